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
		{"∛(16 × 104300 N·mm / (π × 67.5 MPa))", "19.89 mm", true},
		{"∛(16 × 104.3 N·m / (π × 67.5 MPa))", "19.89 mm", false},
		{"60 × 20000 W / (2 × π × 200 rpm)", "954.9 N·m", true},
		{"20 kW / (2 × π × 200 rev/min)", "954.9 N·m", false},
		{"396 N × sin(30°)", "198 N", true},
		{"396 N × sin(0.5236 rad)", "198 N", false},
		{"−(280 N + (−98.83 N))", "−181.2 N", true},
		{"1000 N − 999.9 N", "0.14 N", false},
		{"1 N 2", "1 N", false},
	} {
		err := checkLine(solvers.Line{Numbers: c.numbers, Result: solvers.Result{Shown: c.shown}})
		if (err == nil) != c.right {
			t.Errorf("%s = %s: %v", c.numbers, c.shown, err)
		}
	}
}
