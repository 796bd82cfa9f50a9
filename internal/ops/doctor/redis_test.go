package doctor

import "testing"

func TestVersionsAreComparedAsNumbers(t *testing.T) {
	t.Parallel()
	for version, want := range map[string]Verdict{"5.0.14": Fail, "6.0.20": Fail, "6.2.0": OK, "7.0.15": OK, "10.0.0": OK, "": Warn} {
		if got := checkVersion(version); got.Verdict != want {
			t.Errorf("%q: got %+v, want %s", version, got, want)
		}
	}
}
