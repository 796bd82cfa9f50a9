package shaft_test

import (
	"testing"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers/shaft"
)

func TestExercises(t *testing.T) {
	t.Parallel()
	bounds := Bounds{"d": {0.014, 0.11}, "n": {1.5, 8}, "T": {0, 2500}, "R1": {0, 25e3}, "R2": {0, 25e3}, "tau_all": {35e6, 160e6}}
	Exercises(t, shaft.Solver, "8565cc68910de80e", bounds.Check)
}

func TestSketches(t *testing.T) {
	t.Parallel()
	Sketches(t, shaft.Solver)
}
