package main

import (
	"slices"
	"testing"

	"mechbot/solvers/catalog"
)

func TestAQuizDoesNotAskForTheTargetThatItStates(t *testing.T) {
	t.Parallel()
	plan, _, err := quizCommand{Problem: "/screw load: ? d: {40|50} pitch: 6 mu: 0.12 target: T_raise=100"}.plan()
	if err != nil {
		t.Fatal(err)
	}
	for exercise := range plan.Problems(catalog.All(), "seed") {
		if len(exercise.Ask) == 0 || slices.Contains(exercise.Ask, "T_raise") || slices.Contains(exercise.Ask, "T_thread") {
			t.Errorf("asks for %q", exercise.Ask)
		}
		break
	}
}
