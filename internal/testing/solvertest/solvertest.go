// Package solvertest holds the checks that every solver's tests share.
package solvertest

import (
	"encoding/json"
	"errors"
	"flag"
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"mechbot/internal/diagram"
	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/figure"
)

// T is a *testing.T or a *rapid.T.
type T interface {
	Helper()
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
}

// Main runs a package's tests with its property tests seeded. -rapid.seed=0 draws a fresh seed.
func Main(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "20261220", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// Solve returns the solution of a command that must have one, after checking that it is sound.
func Solve(t T, s *solvers.Solver, command string) *solvers.Solution {
	t.Helper()
	solution, err := solvers.Catalog{s}.Solve(command)
	if err != nil {
		t.Fatalf("%s\n%v", command, err)
	}
	checkSound(t, solution)
	return solution
}

// Refused checks that a command gets an error for people that says something, and shows a form that works.
func Refused(t T, s *solvers.Solver, command, says string) {
	t.Helper()
	_, err := solvers.Catalog{s}.Solve(command)
	fault, ok := errors.AsType[*parsing.Error](err)
	if !ok || !strings.Contains(fault.Error(), says) || fault.Example == "" || garbage.MatchString(fault.Message+fault.Example) {
		t.Errorf("%s\ngot %v\nwant an explanation with %q", command, err, says)
	}
}

// Get returns a step's SI value.
func Get(t T, s *solvers.Solution, key string) float64 {
	t.Helper()
	value, ok := s.Computed(key)
	if !ok {
		t.Fatalf("%s\nhas no %s", s.Problem.Text(), key)
	}
	return value
}

// Want maps result keys to quantities such as "19.893 mm", or to "yes" or "no".
type Want map[string]string

// Expect checks results to one part in 5,000.
func Expect(t T, s *solvers.Solution, want Want) {
	t.Helper()
	expectWithin(t, s, want, 2e-4)
}

func expectWithin(t T, s *solvers.Solution, want Want, tolerance float64) {
	t.Helper()
	results := s.Results()
	for key, text := range want {
		i := slices.IndexFunc(results, func(r solvers.Result) bool { return r.Key == key })
		if i < 0 {
			t.Errorf("%s\nhas no result %s", s.Problem.Text(), key)
			continue
		}
		got := results[i]
		agrees := got.Shown == text
		if got.Nature != solvers.YesNo {
			q, err := parsing.ParseQuantity(text, got.Kind, parsing.Locale{})
			agrees = err == nil && math.Abs(got.Value-q.SI) <= tolerance*math.Abs(q.SI)
		}
		if !agrees {
			t.Errorf("%s\n%s = %s (%v in SI), want %s", s.Problem.Text(), key, got.Shown, got.Value, text)
		}
	}
}

// Cases solves, draws and sketches each problem in testdata/cases.json. A case's "expect"
// holds unrounded results; "published" holds the figures its source printed,
// which must agree within 1% for the source's own rounding.
func Cases(t *testing.T, s *solvers.Solver) {
	t.Helper()
	var cases []struct {
		ID, Command       string
		Expect, Published Want
	}
	data, err := os.ReadFile("testdata/cases.json")
	if err = errors.Join(err, json.Unmarshal(data, &cases)); err != nil || len(cases) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, c := range cases {
		t.Run(c.ID, func(t *testing.T) {
			solution := Solve(t, s, c.Command)
			Expect(t, solution, c.Expect)
			expectWithin(t, solution, c.Published, 0.01)
			Drawn(t, solution)
			if s.Adapt == nil {
				checkSketch(t, solution)
			}
		})
	}
}

// Close reports whether two values agree but for rounding error in numbers the size of scale.
func Close(a, b, scale float64) bool {
	return math.Abs(a-b) <= 1e-7*max(math.Abs(a), math.Abs(b), math.Abs(scale))
}

// Same checks that two statements of a problem give the same results, but for some keys.
func Same(t T, a, b *solvers.Solution, except ...string) {
	t.Helper()
	scales := map[parsing.Kind]float64{}
	for _, r := range a.Results() {
		scales[r.Kind] = max(scales[r.Kind], math.Abs(r.Value))
	}
	for _, r := range a.Results() {
		if !slices.Contains(except, r.Key) && !Close(r.Value, Get(t, b, r.Key), scales[r.Kind]) {
			t.Errorf("%s is %v in\n%s\nbut %v in\n%s", r.Key, r.Value, a.Problem.Text(), Get(t, b, r.Key), b.Problem.Text())
		}
	}
}

// garbage matches what must never be printed: NaN, an unfilled placeholder, minus zero, rounding error.
var garbage = regexp.MustCompile(`NaN|Inf\b|\{[\pL\d_]+\}|_#|%!|(?:^|[^^])−0(?:[^.\d]|$)|\de[-+]\d`)

// checkSound checks that a solution has an answer, prints no garbage, keeps its
// magnitudes positive, and that every line of working evaluates to the value beside it.
func checkSound(t T, s *solvers.Solution) {
	t.Helper()
	texts := slices.Concat([]string{s.Answer()}, s.Assumptions(), s.Warnings(), s.Missing())
	for _, section := range s.Working() {
		texts = append(texts, section.Heading)
		for _, line := range section.Lines {
			if line.Remark != "" {
				texts = append(texts, line.Remark)
				continue
			}
			texts = append(texts, line.Name, line.Equation())
			if line.Nature == solvers.Magnitude && line.Value < 0 {
				t.Errorf("%s\nhas a negative magnitude: %s", s.Problem.Text(), line.Equation())
			}
			if err := checkLine(line); err != nil {
				t.Errorf("%s\n%s\n%v", s.Problem.Text(), line.Equation(), err)
			}
		}
	}
	for _, text := range texts {
		if text == "" || garbage.MatchString(text) {
			t.Errorf("%s\nprints %q", s.Problem.Text(), text)
		}
	}
}

// Drawn checks that a solution's figures have alt text, every letter, and a free place for every label.
func Drawn(t T, s *solvers.Solution) []diagram.Picture {
	t.Helper()
	return drawn(t, s, s.Figures())
}

func drawn(t T, s *solvers.Solution, figures []figure.Figure) []diagram.Picture {
	t.Helper()
	if all := words(figures); garbage.MatchString(all) || slices.ContainsFunc(figures, func(f figure.Figure) bool { return f.Alt == "" }) {
		t.Errorf("%s\na figure lacks alt text or prints garbage: %q", s.Problem.Text(), all)
	}
	pictures, err := diagram.DrawAll(figures)
	if err != nil {
		t.Fatalf("%s\n%v", s.Problem.Text(), err)
	}
	for _, picture := range pictures {
		if len(picture.Flaws) > 0 {
			t.Errorf("%s\n%s: %q", s.Problem.Text(), picture.Name, picture.Flaws)
		}
	}
	return pictures
}
