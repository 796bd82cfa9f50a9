package solvers

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers/figure"
)

// Solution is a finished worksheet.
type Solution struct {
	Problem *Problem

	values                map[string]Value // the problem's, with a number for any ?
	variant               Variant
	entries               []entry
	index                 map[string]int
	script                []scriptLine
	mistakes              []Mistake
	conventions           []Convention
	relations             []*Relation
	heading, shownHeading prose           // the solver's last, and the working's, which a relation from an earlier section changes
	followed              map[string]bool // the keys that depend on the unknown
	work                  int
	sweep                 *sweep
	unused                func() []string // nil for a rework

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
	Shown string  // rounded, in the reply's units, with the prefix that suits its size
	Given bool    // an input, not something found

	system parsing.System
}

// Solve works the problem. A *parsing.Error explains a problem that has no
// answer; any other error is a fault in the solver.
func (p *Problem) Solve() (*Solution, error) {
	s, err := p.run(Variant{})
	if err == nil {
		s.unused = sync.OnceValue(s.unusedWarning)
		s.sweep, err = s.planSweep()
	}
	if fault, ok := errors.AsType[*parsing.Error](err); ok {
		// An input in the wrong unit is the commonest cause of an impossible problem.
		fault.Message = strings.Join(append([]string{fault.Message}, p.inputWarnings(p.values)...), " ")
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

func (p *Problem) run(v Variant) (*Solution, error) {
	if p.unknown != nil {
		return p.runBackwards(v)
	}
	return p.runOn(p.values, v, nil)
}

// runOn calls first, if it is set, before anything is on the worksheet.
func (p *Problem) runOn(values map[string]Value, v Variant, first func(Worksheet)) (s *Solution, err error) {
	steps := min(64, len(p.Solver.Results)+len(p.Solver.Working)+len(p.typed))
	s = &Solution{Problem: p, values: values, variant: v, index: make(map[string]int, steps), entries: make([]entry, 0, steps)}
	return s, attempt(func() error {
		w := Worksheet{sheet: s}
		if first != nil {
			first(w)
		}
		w.enterGivens()
		return p.Solver.Solve(w)
	})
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
		return e.term.format(e.value, s.Problem.System)
	case e.value != 0:
		return "yes"
	}
	return "no"
}

func (s *Solution) result(e entry) Result {
	term := e.term.forLabel(e.label)
	term.Aliases = append(slices.Clip(term.Aliases), e.aliases...)
	return Result{Term: term, Value: e.value, Shown: s.shown(e), Given: e.given, system: s.Problem.System}
}

// AsKey prints the result in the unit that a bare answer takes, so that its digits can be compared with a student's.
func (r Result) AsKey() string {
	if unit := r.UnitIn(r.system); unit != r.Kind.UnitFor(r.Value, r.system) {
		return unit.Format(r.Value, shownFigures)
	}
	return r.Shown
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

// Givens returns the [Problem.Inputs] that a student who is set the problem may see, with a target's unit spelt out.
func (s *Solution) Givens() (givens []parsing.Pair) {
	for _, input := range s.Problem.Inputs() {
		if key, _, aims := strings.Cut(input.Value, "="); aims && input.Name == targetOption.Name {
			if key = strings.TrimSpace(key); s.Problem.unknown != nil {
				found, _ := s.Problem.unknown.found()
				key = found.target.Key
			}
			input.Value = key + "=" + s.inFull(s.entries[s.index[key]])
		}
		if option, _ := s.Problem.Solver.Option(input.Name); !option.Method {
			givens = append(givens, input)
		}
	}
	return givens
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
// mattered, and those that were chosen and did not.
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

// Warnings returns what is odd or unsafe, in the inputs and in the design, and names the inputs that played no part.
func (s *Solution) Warnings() []string {
	texts := append(s.Problem.inputWarnings(s.values), s.fillAll(s.warnings)...)
	if s.unused != nil {
		texts = append(texts, s.unused()...)
	}
	return texts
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

// HasFigures reports, at no cost, whether there may be any.
func (s *Solution) HasFigures() bool { return s.sweep != nil || s.figures != nil }

// Figures describes the solution's pictures.
func (s *Solution) Figures() (figures []figure.Figure) {
	if s.sweep != nil {
		figures = append(figures, s.sweep.figure(s.Problem))
	}
	if s.figures != nil {
		for _, f := range s.figures() {
			figures = append(figures, withUnits(f, s.Problem.System, prefixedKinds))
		}
	}
	return figures
}

// Sketch describes the picture that goes with the question, if there is one. It gives no answer away.
func (s *Solution) Sketch() []figure.Figure {
	if s.sketch == nil {
		return nil
	}
	return []figure.Figure{withUnits(s.sketch(), s.Problem.System, alikeAsGivens)}
}
