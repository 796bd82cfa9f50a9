package bulk

import (
	"strings"
	"testing"

	"mechbot/internal/marking/grading"
	"mechbot/solvers/catalog"
)

func TestAPanicWhileMarkingIsAnError(t *testing.T) {
	spec := Spec{Problem: shaft, Rules: grading.DefaultRules()}
	_, err := Grade(t.Context(), catalog.All(), spec, table("T", "33"), Options{Progress: func(int, int) { panic("no progress") }})
	if err == nil || !strings.Contains(err.Error(), "no progress") {
		t.Errorf("got %v", err)
	}
}
