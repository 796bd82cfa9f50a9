package belt_test

import (
	"testing"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers/belt"
)

func TestExercises(t *testing.T) {
	t.Parallel()
	bounds := Bounds{"v": {4, 27}, "theta": {2.6, 3.7}, "P": {700, 60e3}, "width": {0.03, 0.4}, "belts": {2, 6}, "ratio": {1.8, 9}, "F1": {200, 4500}}
	Exercises(t, belt.Solver, "88e40a5aa6d1189a", bounds.Check)
}

func TestSketches(t *testing.T) {
	t.Parallel()
	Sketches(t, belt.Solver)
}
