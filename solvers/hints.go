package solvers

import (
	"slices"
	"strings"
	"unicode"
)

// Hint is a step of the method, without any of the problem's values. It has several
// lines where the step is taken for each of several items, or the next steps only restate a value.
type Hint struct {
	Heading string
	Lines   []HintLine
}

// HintLine says how one value is found.
type HintLine struct {
	Key, Name string
	Method    string   // F = m·v², or how it is looked up
	Givens    []string // "v: Belt speed", for each input in the formula
}

// Hints returns the steps that these results need, in the order of the working. With no keys it returns every step.
func (s *Solution) Hints(keys ...string) []Hint {
	needed, heading := s.needed(keys), prose{}
	var hints []Hint
	places := map[*Term]int{} // under the current heading
	for _, line := range s.script {
		if line.heading.text != "" {
			heading = line.heading
			clear(places)
			continue
		}
		if line.remark.text != "" || len(keys) > 0 && !needed[line.entry] {
			continue
		}
		e := s.entries[line.entry]
		switch _, seen := places[e.term]; {
		case seen:
		case len(places) > 0 && len(e.operands) == 1 && e.formula != nil && e.formula.Symbolic(func(int) string { return "" }) == "":
			places[e.term] = len(hints) - 1
		default:
			places[e.term], hints = len(hints), append(hints, Hint{Heading: s.inSymbols(heading)})
		}
		hint := &hints[places[e.term]]
		hint.Lines = append(hint.Lines, s.hintLine(line))
	}
	return hints
}

// needed marks the entries that the keys rest on. A picked value has no operands, so it is taken
// to rest on those that its prose names, and on the earlier ones of its kind under its heading.
func (s *Solution) needed(keys []string) []bool {
	needed := make([]bool, len(s.entries))
	need := func(key string) {
		if i, ok := s.index[key]; ok {
			needed[i] = true
		}
	}
	for _, key := range keys {
		if need(key); key == UnknownKey && s.Problem.unknown != nil {
			found, _ := s.Problem.unknown.found()
			need(found.target.Key)
		}
	}
	isStep := func(line scriptLine) bool { return line.heading.text == "" && line.remark.text == "" }
	for n, line := range slices.Backward(s.script) {
		if !isStep(line) || !needed[line.entry] {
			continue
		}
		e := s.entries[line.entry]
		for _, operand := range e.operands {
			needed[operand] = true
		}
		if e.formula != nil || e.root != nil || e.value == 0 {
			continue
		}
		for _, name := range placeholder.FindAllString(labelled(e.how, e.label), -1) {
			need(strings.Trim(name, "{}"))
		}
		for _, earlier := range slices.Backward(s.script[:n]) {
			if earlier.heading.text != "" {
				break
			}
			if isStep(earlier) && s.entries[earlier.entry].term.Kind == e.term.Kind {
				needed[earlier.entry] = true
			}
		}
	}
	return needed
}

func (s *Solution) hintLine(line scriptLine) HintLine {
	e, step := s.entries[line.entry], s.line(line)
	hint := HintLine{Key: step.Key, Name: step.Name, Method: step.Symbol + " = " + step.Formula}
	switch {
	case e.formula != nil && step.Nature == YesNo:
		hint.Method = "Is " + step.Formula + "?"
	case e.formula != nil:
	case e.root != nil:
		hint.Method = step.Symbol + ": " + step.how
	case step.Nature == YesNo || strings.ContainsFunc(placeholder.ReplaceAllString(labelled(e.how, e.label), ""), unicode.IsDigit):
		// Such prose may state the answer: "of M12", "on weld 2".
		hint.Method = step.Symbol + " has no formula here: look it up, or reason it out from what you have so far."
	default:
		hint.Method = step.Symbol + ": " + s.inSymbols(prose{e.how, e.label})
	}
	for _, i := range e.operands {
		if operand := s.entries[i]; operand.given {
			term := operand.term.forLabel(operand.label)
			hint.Givens = append(hint.Givens, term.Symbol+": "+term.Name)
		}
	}
	return hint
}

// inSymbols fills prose with symbols in place of values.
func (s *Solution) inSymbols(p prose) string {
	return placeholder.ReplaceAllStringFunc(labelled(p.text, p.label), func(match string) string {
		if i, ok := s.index[strings.Trim(match, "{}")]; ok {
			return s.entries[i].term.forLabel(s.entries[i].label).Symbol
		}
		return match
	})
}
