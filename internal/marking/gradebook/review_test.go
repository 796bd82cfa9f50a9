package gradebook

import (
	"slices"
	"strings"
	"testing"
)

func TestReviewShowsTheKeyAndWrapsTheAnswer(t *testing.T) {
	t.Parallel()
	r := smallClass()
	r.Questions[1].Answer = "19.89 mm"
	r.Students[1].Marks[1].Typed = strings.Repeat("see my working ", 20) + "overleaf"
	for want, own := range map[string][]string{"19.89 mm": nil, "21.73 mm": {"66 N·m", "21.73 mm"}} {
		r.Students[1].Expected = own
		file := open(t, must(Workbook(t.Context(), r)))
		rows := must(file.GetRows("Review"))
		if got := rows[1][slices.Index(rows[0], "Right answer")]; got != want {
			t.Errorf("the key is %q, want %q", got, want)
		}
		if style := must(file.GetStyle(must(file.GetCellStyle("Review", "D2")))); !style.Alignment.WrapText || must(file.GetRowHeight("Review", 2)) < 100 {
			t.Error("the answer does not wrap, or has no room to")
		}
	}
}
