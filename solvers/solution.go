package solvers

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers/figure"
)

// Solution is a finished worksheet.
type Solution struct {
	Problem *Problem

	variant     Variant
	entries     []entry
	index       map[string]int
	script      []scriptLine
	mistakes    []Mistake
	conventions []Convention

	answer                         prose
	highlights                     []string
	assumptions, warnings, missing []prose
	figures                        func() []figure.Figure
	sketch                         func() figure.Figure
}

// Result is a value on the worksheet, with its label filled in.
type Result struct {
	Term
	Value float64 // SI; 1 or 0 for yes or no
	Shown string  // rounded, in the reply's units
	Given bool    // an input, not something found
}

// Solve works the problem. A *parsing.Error explains a problem that has no
// answer; any other error is a fault in the solver.
func (p *Problem) Solve() (*Solution, error) {
	s, err := p.run(Variant{})
	if fault, ok := errors.AsType[*parsing.Error](err); ok {
		// An input in the wrong unit is the commonest cause of an impossible problem.
		fault.Message = strings.Join(append([]string{fault.Message}, p.inputWarnings()...), " ")
		if fault.Example == "" {
			fault.Example, fault.Unrelated = p.nearestExample(), fault.Quote != ""
		}
	}
	if err != nil {
		return nil, err
	}
	return s, nil
}

// Rework runs the solver with pins, a mistake or a convention. If these make
// the problem impossible, the solution holds the steps up to that point.
func (p *Problem) Rework(v Variant) *Solution {
	s, _ := p.run(v)
	return s
}

func (p *Problem) run(v Variant) (s *Solution, err error) {
	const usualSteps = 64
	s = &Solution{Problem: p, variant: v, index: make(map[string]int, usualSteps), entries: make([]entry, 0, usualSteps)}
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case abort:
			err = cause.err
		default:
			panic(cause)
		}
	}()
	w := Worksheet{sheet: s}
	w.enterGivens()
	return s, p.Solver.Solve(w)
}

func (s *Solution) use(key string) int {
	i, ok := s.index[key]
	if !ok {
		panic(abort{fmt.Errorf("%s is not on the worksheet", key)})
	}
	s.entries[i].used = true
	return i
}

func (s *Solution) isOn(c Convention) bool {
	return s.variant.Convention == c.Name || slices.Contains(s.Problem.using, c.Name)
}

func (s *Solution) shown(e entry) string {
	switch {
	case e.term.Nature != YesNo:
		return e.term.Kind.Format(e.value, s.Problem.System)
	case e.value != 0:
		return "yes"
	}
	return "no"
}

func (s *Solution) result(e entry) Result {
	term := e.term.forLabel(e.label)
	term.Aliases = append(slices.Clip(term.Aliases), e.aliases...)
	return Result{Term: term, Value: e.value, Shown: s.shown(e), Given: e.given}
}

// Computed returns the SI value that a step's own formula gave. For a pinned
// step, that is what follows from the pins before it.
func (s *Solution) Computed(key string) (si float64, ok bool) {
	i, ok := s.index[key]
	if !ok {
		return 0, false
	}
	return s.entries[i].computed, true
}

// Results returns every declared result that the inputs determine, in the order found.
func (s *Solution) Results() []Result {
	var results []Result
	for _, e := range s.entries {
		if e.isResult {
			results = append(results, s.result(e))
		}
	}
	return results
}

// Answer returns the sentence that answers the problem.
func (s *Solution) Answer() string { return s.fill(s.answer) }

// Highlights returns the few results to show under the answer.
func (s *Solution) Highlights() []Result {
	var results []Result
	for _, key := range s.highlights {
		if i, ok := s.index[key]; ok && !s.entries[i].given {
			results = append(results, s.result(s.entries[i]))
		}
	}
	return results
}

// Assumptions returns what the solver took for granted, each convention that
// mattered, and the inputs that played no part.
func (s *Solution) Assumptions() []string {
	texts := s.fillAll(s.assumptions)
	for _, c := range s.conventions {
		if s.isOn(c) {
			texts = append(texts, fmt.Sprintf("%s (using: %s).", c.Says, c.Name))
		} else {
			texts = append(texts, fmt.Sprintf("%s (the other way is using: %s).", c.DefaultSays, c.Name))
		}
	}
	var unused []string
	for _, e := range s.entries {
		if e.option != "" && !e.used {
			unused = append(unused, e.option)
		}
	}
	for _, c := range s.Problem.Solver.Conventions {
		if s.isOn(c) && !slices.Contains(s.conventions, c) {
			unused = append(unused, c.Name)
		}
	}
	if len(unused) > 0 {
		texts = append(texts, "Not used here: "+phrase.And(unused)+".")
	}
	return texts
}

// Warnings returns what is odd or unsafe, in the inputs and in the design.
func (s *Solution) Warnings() []string {
	return append(s.Problem.inputWarnings(), s.fillAll(s.warnings)...)
}

// Missing says which further inputs would give further results.
func (s *Solution) Missing() []string { return s.fillAll(s.missing) }

// Mistakes returns the solver's mistakes that can be made on this problem.
func (s *Solution) Mistakes() []Mistake { return slices.Clone(s.mistakes) }

// OtherConventions returns the conventions that matter to this problem and that it does not settle.
func (s *Solution) OtherConventions() []Convention {
	return slices.DeleteFunc(slices.Clone(s.conventions), func(c Convention) bool {
		return slices.Contains(s.Problem.using, c.Name) || slices.Contains(s.Problem.using, c.Default)
	})
}

// Figures describes the solution's pictures.
func (s *Solution) Figures() []figure.Figure {
	if s.figures == nil {
		return nil
	}
	return s.figures()
}

// Sketch describes the picture that goes with the question, if there is one. It gives no answer away.
func (s *Solution) Sketch() []figure.Figure {
	if s.sketch == nil {
		return nil
	}
	return []figure.Figure{s.sketch()}
}
