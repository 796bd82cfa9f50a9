// Package grading marks one student's answers to a problem. The solver is the
// marking scheme: it is run again with the student's values for follow-through,
// with another convention for other methods, and with each mistake for a diagnosis.
package grading

import (
	"cmp"
	"math"
	"strings"
	"sync"

	"mechbot/parsing"
	"mechbot/solvers"
)

// Verdict is the outcome for one answer.
type Verdict string

// The verdicts.
const (
	Correct       Verdict = "correct"
	FollowThrough Verdict = "follow-through" // right given the student's own earlier answers
	OtherMethod   Verdict = "other-method"   // right under a convention that the problem leaves open
	Wrong         Verdict = "wrong"
	Review        Verdict = "review" // a person must decide
	Blank         Verdict = "blank"
)

// Verdicts lists them all, best first.
var Verdicts = []Verdict{Correct, FollowThrough, OtherMethod, Wrong, Review, Blank}

// Rules are the TA's to set.
type Rules struct {
	Tolerance float64 `json:"tolerance"` // a fraction of the key
	// The share of an answer's points that these two verdicts earn.
	FollowThroughCredit float64 `json:"follow_through_credit"`
	OtherMethodCredit   float64 `json:"other_method_credit"`
}

// DefaultRules are a tolerance of 1% and full credit for both.
func DefaultRules() Rules {
	return Rules{Tolerance: 0.01, FollowThroughCredit: 1, OtherMethodCredit: 1}
}

// Credit returns the share of an answer's points that a verdict earns.
func (r Rules) Credit(v Verdict) float64 {
	switch v {
	case Correct:
		return 1
	case FollowThrough:
		return r.FollowThroughCredit
	case OtherMethod:
		return r.OtherMethodCredit
	default:
		return 0
	}
}

// Answer is what a student wrote for one result.
type Answer struct {
	Key  string
	Text string
	Unit parsing.Unit // of a bare number, if a column's header gives one
	// Decimal settles a number such as 3,145. Without it, the same student's other answers may.
	Decimal parsing.DecimalMark
	Settled bool // a spreadsheet spelt it, so it says nothing of how the student writes
}

// Mark is the verdict on an Answer. Nothing in it gives the key away.
type Mark struct {
	Key      string   `json:"key"`
	Typed    string   `json:"typed,omitempty"`
	Read     string   `json:"read,omitempty"` // how it was read, with its unit
	Verdict  Verdict  `json:"verdict"`
	Mistakes []string `json:"mistakes,omitempty"` // each known mistake that explains it
	Note     string   `json:"note,omitempty"`     // for the student
	First    bool     `json:"first,omitempty"`    // the earliest wrong answer in the working

	Value  float64 `json:"-"` // SI, if it was read
	IsRead bool    `json:"-"`
}

// Mistake names the likely mistake, or all that fit.
func (m Mark) Mistake() string { return strings.Join(m.Mistakes, ", or ") }

// Key marks answers to one problem. It is safe for concurrent use.
type Key struct {
	Solution *solvers.Solution
	rules    Rules
	results  []solvers.Result
	steps    map[string]*step
	methods  func() []variant
	mistakes func() []variant
	names    func() nameIndex
}

// step is a result with its place in the working.
type step struct {
	solvers.Result
	origin string  // the key of the step that first found this value
	place  int     // of that step
	order  int     // among the results
	scale  float64 // the largest result of its kind, which sizes the band round a key of zero
	sizes  []string
}

func (s *step) compare(other *step) int {
	return cmp.Or(cmp.Compare(s.place, other.place), cmp.Compare(s.order, other.order))
}

// variant is the problem reworked with one mistake or convention, and no pins.
type variant struct {
	solvers.Variant
	solution *solvers.Solution
	name     string
	says     string // the mistake's hint, or what the convention holds
}

// NewKey solves a problem for marking. The error is that of Problem.Solve.
func NewKey(problem *solvers.Problem, rules Rules) (*Key, error) {
	solution, err := problem.Solve()
	if err != nil {
		return nil, err
	}
	k := &Key{Solution: solution, rules: rules, results: solution.Results()}
	scales := map[parsing.Kind]float64{}
	for _, r := range k.results {
		scales[r.Kind] = max(scales[r.Kind], math.Abs(r.Value))
	}
	k.steps = make(map[string]*step, len(k.results))
	for i, r := range k.results {
		origin, place := solution.Origin(r.Key)
		k.steps[r.Key] = &step{r, origin, place, i, cmp.Or(scales[r.Kind], r.Kind.Unit(problem.System).SI), nil}
	}
	for _, s := range k.steps {
		s.sizes = k.sizesOf(s)
	}
	rework := func(v solvers.Variant, says string) variant {
		return variant{v, problem.Rework(v), v.Mistake + v.Convention, says}
	}
	k.methods = sync.OnceValue(func() (all []variant) {
		for _, c := range solution.OtherConventions() {
			all = append(all, rework(solvers.Variant{Convention: c.Name}, c.Says))
		}
		if rounded := problem.WithRoundGravity(); rounded != nil {
			all = append(all, variant{solution: rounded.Rework(solvers.Variant{}), name: "g = 10", says: "A kilogram weighs 10 N"})
		}
		return all
	})
	k.mistakes = sync.OnceValue(func() (all []variant) {
		for _, m := range solution.Mistakes() {
			all = append(all, rework(solvers.Variant{Mistake: m.Name}, m.Hint))
		}
		return all
	})
	k.names = sync.OnceValue(k.indexNames)
	return k, nil
}

// Results returns what can be asked for, in the order of the working.
func (k *Key) Results() []solvers.Result { return k.results }

// Result returns the result with exactly this key.
func (k *Key) Result(key string) (solvers.Result, bool) {
	if s, ok := k.steps[key]; ok {
		return s.Result, true
	}
	return solvers.Result{}, false
}

// Unit returns the unit that the solver shows for a result, which a bare answer takes.
func (k *Key) Unit(r solvers.Result) parsing.Unit { return r.UnitIn(k.Solution.Problem.System) }
