package bolts_test

import (
	"testing"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers/bolts"
)

// sensible holds SI values.
var sensible = Bounds{
	"force": {300, 5e5}, "F_max": {1e3, 1.5e5}, "d": {0.005, 0.02}, "d_nom": {0.005, 0.02},
	"tau": {20e6, 170e6}, "n": {2, 7}, "sigma_bearing": {15e6, 300e6},
}

func TestExercises(t *testing.T) {
	t.Parallel()
	Exercises(t, bolts.Solver, "42b08e18858cb69e", sensible.Check)
}

func TestSketches(t *testing.T) {
	t.Parallel()
	Sketches(t, bolts.Solver,
		"/bolts pattern: (0, 0)",
		"/bolts pattern: (0, 0) force: 900 at: (0, 0)",
		"/bolts pattern: grid 6x8 pitch=50 force: 9 kN angle: up at: (9000, -7000) moment: 50",
		"/bolts pattern: circle n=24 d=400; (0, 0) force: 900 angle: 135 remove: 3",
		"/bolts pattern: (0, 0); (13, 70); (41, 22); (90, 95); (120, 5); (66, 140); (150, 61); (175, 120) force: 5 kN angle: 200 at: (-90, 30)",
	)
}
