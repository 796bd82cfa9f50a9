package solvers_test

import (
	"strings"
	"testing"

	. "mechbot/internal/testing/solvertest"
	"mechbot/parsing"
)

func TestWithChangesOnlyWhatItIsGiven(t *testing.T) {
	p := Solve(t, rod(), rod().Examples[0].Command).Problem
	thinner, err := p.With([]parsing.Pair{{Name: "diameter", Value: "10"}})
	if err != nil {
		t.Fatal(err)
	}
	Expect(t, Solve(t, rod(), thinner.Text()), Want{"sigma": "400"})
	if _, err := p.With([]parsing.Pair{{Name: "diameter", Value: "thin"}}); err == nil || !strings.Contains(p.Text(), "diameter: 20") {
		t.Errorf("%v; the original is now %s", err, p.Text())
	}
}

func TestEstimateCarriesPinsForward(t *testing.T) {
	s := Solve(t, rod(), rod().Examples[0].Command)
	got, ok := s.Estimate(map[string]float64{"F_sum": 1000, "area": 1e-5, "sigma": 7, "diameter": 1}, "sigma")
	if !ok || !Close(got, 1e8, 0) {
		t.Errorf("sigma = %v, %v", got, ok)
	}
}
