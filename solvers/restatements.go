package solvers

import (
	"slices"
	"strings"
)

// restatements knows the steps that only rename a value, add zero to it, or work it out again.
type restatements struct {
	origin  []int            // of each entry: the one that found its value, which may be itself
	symbols []string         // under which later formulas show each entry
	also    map[int][]string // by origin: the results that repeat it, which its line names too
}

func (r restatements) symbol(entry int) string { return r.symbols[entry] }

// idle reports whether a step says nothing: it repeats another, or is a sum of no terms.
func (r restatements) idle(s *Solution, i int) bool {
	e := s.entries[i]
	return r.origin[i] != i || e.formula != nil && len(e.operands) == 0 && e.value == 0
}

func (s *Solution) restatements() restatements {
	r, found := restatements{also: map[int][]string{}}, map[string]int{}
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
		switch {
		case !repeated:
			found[text] = i
		case e.isResult && !s.entries[r.origin[source]].given:
			r.origin[i] = r.origin[source]
			r.also[r.origin[i]] = slices.Insert(r.also[r.origin[i]], 0, r.symbols[i])
		default:
			r.origin[i], r.symbols[i] = r.origin[source], r.symbols[source]
		}
	}
	return r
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
