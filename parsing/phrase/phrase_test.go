package phrase

import "testing"

func TestClosest(t *testing.T) {
	known := []string{"bearings", "pulleys", "mu", "kb", "thickness", "at"}
	for typed, want := range map[string]string{
		"bearing": "bearings", "PULLIES": "pulleys", "um": "mu", "thick": "thickness", "banana": "", "z": "", "": "",
	} {
		if got := Closest(typed, known); got != want {
			t.Errorf("Closest(%q) = %q, want %q", typed, got, want)
		}
	}
}

func TestWording(t *testing.T) {
	for _, c := range [][2]string{
		{And(nil), ""}, {And([]string{"a"}), "a"}, {Or([]string{"a", "b", "c"}), "a, b or c"},
		{Count(1, "belt"), "1 belt"}, {Count(0, "belt"), "0 belts"}, {Capital("école"), "École"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
