package solvers

import (
	"reflect"
	"regexp"
	"slices"

	"mechbot/parsing"
)

// SixtyForgotten is the mistake of taking rpm for turns a second. A solver need only list
// it among its Mistakes: the worksheet makes it wherever a speed of rotation meets another kind.
var SixtyForgotten = Mistake{Name: "the 60 forgotten", Hint: "A speed in rpm counts the turns in a minute, and this step works in seconds."}

// compute evaluates a step's formula, and may change the values. It makes [SixtyForgotten] if this run is to.
func (s *Solution) compute(e *entry, values []float64) float64 {
	if s.variant.Mistake != SixtyForgotten.Name || !s.convertsSpin(e) {
		return e.eval(values)
	}
	for i, operand := range e.operands {
		if s.entries[operand].term.Kind == parsing.Spin {
			values[i] *= 60
		}
	}
	if e.term.Kind == parsing.Spin {
		return e.eval(values) / 60
	}
	return e.eval(values)
}

func (s *Solution) convertsSpin(e *entry) bool {
	isSpin := func(operand int) bool { return s.entries[operand].term.Kind == parsing.Spin }
	return e.term.Kind != parsing.Number && (e.term.Kind == parsing.Spin) != slices.ContainsFunc(e.operands, isSpin)
}

var mayWeigh = regexp.MustCompile(`kgf|tf|N/`)

// WithRoundGravity returns the problem as read by someone who takes g as 10 m/s², or nil if g plays no part in it.
func (p *Problem) WithRoundGravity() *Problem {
	if !slices.ContainsFunc(p.typed, func(pair parsing.Pair) bool { return mayWeigh.MatchString(p.values[pair.Name].Shown) }) {
		return nil
	}
	rounded, err := p.Solver.readIn(parsing.Locale{RoundGravity: true}, p.typed)
	if err != nil || reflect.DeepEqual(rounded.values, p.values) {
		return nil
	}
	rounded.formulas = p.formulas
	return rounded
}
