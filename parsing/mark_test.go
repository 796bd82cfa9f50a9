package parsing

import (
	"slices"
	"testing"
)

func TestReadSettledRespellsOnlyWhatIsAmbiguous(t *testing.T) {
	t.Parallel()
	read := func(text string) (millimetres []float64, err error) {
		list, err := ParseList(text, Length, 1, 4, Locale{})
		for _, q := range list {
			millimetres = append(millimetres, digits(formatNumber(q.SI*1000, 6)))
		}
		return millimetres, err
	}
	const text = "1,250; 2.500; 0,125; 3,145"
	for mark, want := range map[DecimalMark][]float64{UnknownMark: nil, DecimalPoint: {1250, 2.5, 0.125, 3145}, DecimalComma: {1.25, 2.5, 0.125, 3.145}} {
		if got, err := ReadSettled(text, mark, read); !slices.Equal(got, want) || (err != nil) != (want == nil) {
			t.Errorf("mark %d: got %v (%v), want %v", mark, got, err, want)
		}
	}
	if _, err := ReadSettled("0,850", DecimalComma, read); err == nil {
		t.Error("what could be one value or two was settled by the mark")
	}
}
