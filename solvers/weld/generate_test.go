package weld_test

import (
	"testing"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers/weld"
)

// sensible holds SI values.
var sensible = Bounds{
	"force": {1e3, 5e5}, "leg": {0.002, 0.01}, "tau_max": {30e6, 140e6}, "n": {1.05, 2.2}, "f_max": {1e5, 1e6},
}

func TestExercises(t *testing.T) {
	t.Parallel()
	Exercises(t, weld.Solver, "037f70e473147feb", sensible.Check)
}

func TestSketches(t *testing.T) {
	t.Parallel()
	Sketches(t, weld.Solver,
		"/weld welds: line (0, 0) (0, 100)",
		"/weld welds: circle d=50; circle d=50 x=200 force: 2 kN angle: left offset: -50 axial: -3 kN mx: 100 my: -40 leg: 6 tau: 90 thickness: 10",
		"/weld welds: line (0, 0) (60, 80) force: 1 kN angle: 30 at: (5000, 0) moment: -20",
	)
}
