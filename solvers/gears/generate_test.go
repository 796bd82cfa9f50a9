package gears_test

import (
	"testing"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers/gears"
)

func TestExercises(t *testing.T) {
	t.Parallel()
	bounds := Bounds{"contact_ratio": {1.25, 2.1}, "v": {1, 20}, "Wt": {250, 6000}, "P": {400, 100e3}, "center": {0.03, 0.6}, "teeth_min": {9, 32}}
	Exercises(t, gears.Solver, "e774a2db4e7bed49", bounds.Check)
}

func TestSketches(t *testing.T) {
	t.Parallel()
	Sketches(t, gears.Solver)
}
