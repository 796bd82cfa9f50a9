package joint_test

import (
	"testing"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers/joint"
)

// sensible holds SI values.
var sensible = Bounds{
	"C": {0.12, 0.42}, "n_proof": {1.05, 1.3}, "n_sep": {1.5, 10}, "n_load": {1.5, 7}, "n_fatigue": {1.3, 5},
	"bolts": {1, 24}, "pressure": {0.5e6, 25e6}, "bore": {0.1, 0.9}, "T": {15, 900}, "ld": {0.003, 0.07},
}

func TestExercises(t *testing.T) {
	t.Parallel()
	Exercises(t, joint.Solver, "068b74ace798683c", sensible.Check)
}

func TestSketches(t *testing.T) {
	t.Parallel()
	Sketches(t, joint.Solver,
		"/joint thread: M12",
		"/joint area: 100 sp: 600 members: t=10; t=20 length: 50",
		"/joint thread: M8 members: t=2; cast iron t=60; gasket t=1 E=2 GPa; t=5 E=copper length: 80 bolts: 6 bore: 90 pressure: 1 grade: 8.8 se: table",
	)
}
