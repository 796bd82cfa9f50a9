package planetary_test

import (
	"testing"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers/planetary"
)

// sensible holds SI values.
var sensible = Bounds{
	"N_S": {18, 40}, "N_P": {18, 42}, "N_A": {18, 42}, "N_B": {18, 42}, "N_R": {54, 140}, "N_D": {54, 110},
	"power": {500, 1e5}, "Wt": {150, 2000}, "torque_D": {50, 3000},
}

func TestExercises(t *testing.T) {
	t.Parallel()
	Exercises(t, planetary.Solver, "b650bf9632fd02ef", sensible.Check)
}

func TestSketches(t *testing.T) {
	t.Parallel()
	Sketches(t, planetary.Solver,
		"/planetary gears: S sun 24; A planet ?; B planet ?; R ring 144 speeds: S=5; R=0",
		"/planetary gears: S sun 16; P planet ?; R ring ? speeds: S=500; arm=100; R=0",
		"/planetary gears: A sun 100; B sun 101; C sun 99; P planet 20 meshes: A-P, B-P, C-P speeds: arm=1; A=0",
		"/planetary gears: S sun 20; P planet 30; R ring ?; T sun 40; Q planet 10; U ring ? meshes: S-P-R; S=T; T-Q-U speeds: S=1000; R=0",
	)
}
