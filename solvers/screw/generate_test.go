package screw_test

import (
	"testing"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers/screw"
)

func TestExercises(t *testing.T) {
	t.Parallel()
	bounds := Bounds{"sigma": {5e6, 80e6}, "tau_max": {8e6, 80e6}, "effort": {50, 350}, "lever": {0.1, 1}, "p_bearing": {2e6, 16e6}, "threads": {3, 20}, "starts": {1, 4}, "P": {200, 12e3}}
	Exercises(t, screw.Solver, "e1f6d7782873cf26", bounds.Check)
}

func TestSketches(t *testing.T) {
	t.Parallel()
	Sketches(t, screw.Solver)
}
