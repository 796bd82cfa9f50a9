package roots

import (
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

func TestRoots(t *testing.T) {
	for name, c := range map[string]struct {
		f    Func
		want []float64
	}{
		"two in one step of the grid": {func(x float64) float64 { return Miss(x*x+10.2*11.1, 21.3*x) }, []float64{10.2, 11.1}},
		"beside the edge":             {func(x float64) float64 { return Miss(math.Sqrt(x-5), 0.1) }, []float64{5.01}},
		"a jump":                      {func(x float64) float64 { return Miss(math.Ceil(x), 7.5) }, nil},
		"a pole":                      {func(x float64) float64 { return Miss(1/(x-3), 1) }, []float64{4}},
		"steep":                       {func(x float64) float64 { return Miss(math.Pow(x, 30), 2) }, []float64{math.Pow(2, 1.0/30)}},
		"none":                        {func(x float64) float64 { return Miss(x*x+1, 0.5) }, nil},
	} {
		search := Search{F: c.f}
		if diff := cmp.Diff(c.want, slices.Collect(search.Roots(Geometric(0.01, 1000, 2))), cmpopts.EquateApprox(1e-9, 0)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestTogether(t *testing.T) {
	// A 3-4-5 triangle, from its area and its hypotenuse.
	triangle := func(x, differences, sizes []float64) {
		differences[0], differences[1], sizes[0], sizes[1] = x[0]*x[1]-12, x[0]*x[0]+x[1]*x[1]-25, 12, 25
	}
	if diff := cmp.Diff([]float64{3, 4}, Together(triangle, [][]float64{{-1, -2}, {9, 1}, {1, 9}}), cmpopts.EquateApprox(1e-9, 0)); diff != "" {
		t.Error(diff)
	}
	twice := func(x, differences, sizes []float64) {
		differences[0], differences[1], sizes[0], sizes[1] = x[0]+x[1]-3, 2*x[0]+2*x[1]-6, 3, 6
	}
	if got := Together(twice, [][]float64{{1, 2}, {5, 7}}); got != nil {
		t.Errorf("one equation written twice gave %v", got)
	}
}
