package solvers

import (
	"slices"

	"mechbot/parsing"
)

// With returns the problem with other values for some options that it sets: one student's own numbers.
// A name may also be that of one of its [Problem.Parts]. The error is a *parsing.Error.
func (p *Problem) With(options []parsing.Pair) (*Problem, error) {
	return p.with(parsing.Locale{}, options)
}

func (p *Problem) with(locale parsing.Locale, options []parsing.Pair) (*Problem, error) {
	options, err := p.withParts(options)
	if err != nil {
		return nil, err
	}
	pairs := slices.Clone(p.typed)
	for _, option := range options {
		if i := slices.IndexFunc(pairs, func(pair parsing.Pair) bool { return pair.Name == option.Name }); i >= 0 {
			pairs[i] = option
		} else {
			pairs = append(pairs, option)
		}
	}
	changed, err := p.Solver.readIn(locale, pairs)
	if err != nil {
		return nil, err
	}
	changed.Private, changed.formulas = p.Private, p.formulas
	return changed, nil
}

// Origin follows a step that only repeats an earlier one (M = M_A) back to the
// step that found the value, and returns that step's key and its place in the working.
func (s *Solution) Origin(key string) (origin string, place int) {
	place = s.index[key]
	for e := s.entries[place]; e.formula != nil && e.formula.IsName() && !s.entries[e.operands[0]].given; e = s.entries[place] {
		place = e.operands[0]
	}
	// The unknown is recorded first, but is found after all that does not depend on it.
	origin = labelled(s.entries[place].term.Key, s.entries[place].label)
	if s.followed != nil && (origin == UnknownKey || s.followed[origin]) {
		place += len(s.entries)
	}
	return origin, place
}

// Estimate is what Computed would return after a Rework with these pins, if the
// solver took the same branches and picked the same values. It costs a small part of a Rework.
func (s *Solution) Estimate(pins map[string]float64, key string) (si float64, ok bool) {
	last, ok := s.index[key]
	if !ok {
		return 0, false
	}
	values := make([]float64, 0, 128)
	for _, e := range s.entries[:last+1] {
		values = append(values, e.value)
	}
	pinned := append(make([]bool, 0, 128), make([]bool, last+1)...)
	for pin, value := range pins {
		if i, ok := s.index[pin]; ok && i < last && !s.entries[i].given {
			values[i], pinned[i] = value, true
		}
	}
	operands := make([]float64, 0, 32)
	for i := range values {
		e, stale := &s.entries[i], false
		operands = operands[:0]
		for _, operand := range e.operands {
			operands, stale = append(operands, values[operand]), stale || values[operand] != s.entries[operand].value
		}
		if stale && !pinned[i] {
			values[i] = s.compute(e, operands)
		}
	}
	return values[last], true
}
