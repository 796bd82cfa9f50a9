package solvertest

import (
	"testing"

	"mechbot/solvers"
)

func TestCalculatorTellsRightLinesFromWrong(t *testing.T) {
	for _, c := range []struct {
		numbers, shown string
		right          bool
	}{
		{"0.2645 kg/m × (15.08 m/s)²", "60.15 N", true},
		{"0.2645 kg/m × (15.08 m/s)²", "60.5 N", false},
		{"0.2645 kg/m × (15.08 m/s)²", "60.15 N·m", false},
		{"∛(16 × 104.3 N·m / (π × 67.5 MPa))", "19.89 mm", true},
		{"π × 2 in × 1750 rev/min", "916.3 ft/min", true},
		{"π × 2 in × 1750 rpm", "916.3 ft/min", false},
		{"−(280 N + (−98.83 N))", "−181.2 N", true},
		{"1000 N − 999.9 N", "0.14 N", false},
		{"1 N + 1 mm", "1.001 N", false},
		{"1 N 2", "1 N", false},
	} {
		err := checkLine(solvers.Line{Numbers: c.numbers, Result: solvers.Result{Shown: c.shown}})
		if (err == nil) != c.right {
			t.Errorf("%s = %s: %v", c.numbers, c.shown, err)
		}
	}
}
