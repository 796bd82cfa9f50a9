package solvers

import (
	"math"
	"slices"
	"strings"

	"mechbot/parsing"
)

// restatements knows the steps that only rename a value, add zero to it, or work it out again.
type restatements struct {
	origin  []int            // of each entry: the one that found its value, which may be itself
	symbols []string         // under which later formulas show each entry
	also    map[int][]string // by origin: the symbols that repeat it, which its line or the givens name too
	shown   map[int]bool     // the origins that a kept step uses
}

func (r restatements) symbol(entry int) string { return r.symbols[entry] }

// idle reports whether a step says nothing: it repeats another, or is a sum of no terms that no line shows.
func (r restatements) idle(s *Solution, i int) bool {
	e := s.entries[i]
	return r.origin[i] != i || e.formula != nil && len(e.operands) == 0 && e.value == 0 && !r.shown[i]
}

func (s *Solution) restatements() restatements {
	r, found := restatements{also: map[int][]string{}, shown: map[int]bool{}}, map[string]int{}
	for i, e := range s.entries {
		r.origin, r.symbols = append(r.origin, i), append(r.symbols, s.symbolOf(i))
		if e.formula == nil || len(e.operands) == 0 {
			continue
		}
		text := e.formula.Symbolic(func(n int) string { return s.symbolOf(r.origin[e.operands[n]]) })
		source, repeated := s.repeated(e, text)
		if earlier, again := found[text]; !repeated && again && s.entries[earlier].value == e.value && s.entries[earlier].term != e.term && s.entries[earlier].term.Kind == e.term.Kind {
			source, repeated = earlier, true
		}
		ofGiven := repeated && s.entries[r.origin[source]].given
		switch {
		case !repeated, ofGiven && e.isResult && !e.formula.IsName(): // a radius that happens to equal a coordinate is still worked out
			found[text] = i
			for _, operand := range e.operands {
				r.shown[r.origin[operand]] = true
			}
		case ofGiven && s.isOperand(i) && r.symbols[i] != r.symbols[source], !ofGiven && e.isResult:
			r.origin[i] = r.origin[source]
			r.also[r.origin[i]] = slices.Insert(r.also[r.origin[i]], 0, r.symbols[i])
		default:
			r.origin[i], r.symbols[i] = r.origin[source], r.symbols[source]
		}
	}
	if sought := s.sought(); sought >= 0 {
		at := s.index[UnknownKey]
		r.origin[sought], r.also[at] = at, append(r.also[sought], r.symbols[sought])
	}
	return r
}

// sought returns the given that was typed as ?, or -1 if there is not exactly one.
func (s *Solution) sought() int {
	at, found := s.index[UnknownKey]
	if !found || s.Problem.unknown == nil {
		return -1
	}
	sought, value := -1, s.entries[at].value
	for i, e := range s.entries {
		if e.given && math.Abs(e.value-value) <= 1e-9*math.Abs(value) && slices.ContainsFunc(s.Problem.unknown.pairs, func(p parsing.Pair) bool { return p.Name == e.option }) {
			if sought >= 0 {
				return -1
			}
			sought = i
		}
	}
	return sought
}

func (s *Solution) isOperand(i int) bool {
	return slices.ContainsFunc(s.entries, func(step entry) bool { return slices.Contains(step.operands, i) })
}

// repeated returns the operand whose value a step has, if its others are all zero.
func (s *Solution) repeated(e entry, text string) (source int, ok bool) {
	at := slices.IndexFunc(e.operands, func(i int) bool { return s.entries[i].value == e.value && s.entries[i].term.Kind == e.term.Kind })
	if at < 0 || e.term.Nature == YesNo || len(e.operands) == 1 && !e.formula.IsName() && !strings.HasPrefix(text, "|") {
		return 0, false
	}
	source = e.operands[at]
	return source, (e.value != 0 || e.formula.IsName()) && !slices.ContainsFunc(e.operands, func(i int) bool { return i != source && s.entries[i].value != 0 })
}
