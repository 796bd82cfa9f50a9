package solvers

import (
	"slices"
	"strings"
	"unicode"

	"mechbot/parsing/phrase"
)

// HintLine says how one value is found, or the same value of several items.
type HintLine struct {
	Key, Name string
	Also      []string // the other keys that are found in this way
	Method    string   // F = m·v², or how it is looked up
	Givens    []string // "v: Belt speed", for each input in the formula
}

// anyLabel stands for each item's label in a formula that holds for several.
const anyLabel = "ᵢ"

// hintLines gives steps that differ only in their item one line, and sets apart those with no arithmetic.
func (s *Solution) hintLines(steps []hintStep, asked []string) (lines []HintLine, same []string) {
	var groups [][]hintStep
	places := map[string]int{}
	for _, step := range steps {
		e, method := s.entries[step.entry], step.form
		if method == "" && restates(e) && !slices.Contains(asked, labelled(e.term.Key, e.label)) {
			restated := s.hintLine(step.entry).Method
			if left, right, _ := strings.Cut(restated, " = "); left != right {
				same = append(same, restated)
			}
			continue
		}
		if method == "" {
			method = s.generalLine(step.entry).Method
		}
		if _, seen := places[method]; !seen {
			places[method], groups = len(groups), append(groups, nil)
		}
		groups[places[method]] = append(groups[places[method]], step)
	}
	for _, group := range groups {
		lines = append(lines, s.groupLine(group))
	}
	return lines, same
}

func (s *Solution) groupLine(group []hintStep) HintLine {
	first := group[0]
	line := s.hintLine(first.entry)
	var labels, names []string
	for i, step := range group {
		e := s.entries[step.entry]
		labels, names = appendNew(labels, e.label), appendNew(names, labelled(e.term.Name, "i"))
		if i > 0 {
			line.Also = append(line.Also, labelled(e.term.Key, e.label))
		}
	}
	switch {
	case first.form != "":
		line.Name, line.Method, line.Givens = strings.Join(names[max(0, len(names)-2):], "; "), first.form, nil
	case len(group) > 1:
		general := s.generalLine(first.entry)
		line.Name, line.Method, line.Givens = names[0], general.Method, general.Givens
		line.Name += ", for i = " + phrase.And(labels)
	}
	return line
}

// generalLine is an entry's line with i for its own item.
func (s *Solution) generalLine(i int) HintLine {
	e := s.entries[i]
	if e.label == "" {
		return s.hintLine(i)
	}
	general := *s
	general.entries = slices.Clone(s.entries)
	for _, j := range append([]int{i}, e.operands...) {
		if s.entries[j].label == e.label {
			general.entries[j].label = anyLabel
		}
	}
	line := general.hintLine(i)
	tidy := strings.NewReplacer("_"+anyLabel, anyLabel, " "+anyLabel, " i")
	line.Method = tidy.Replace(line.Method)
	for n, given := range line.Givens {
		line.Givens[n] = tidy.Replace(given)
	}
	return line
}

// restates reports whether a step repeats another value, or is a plain number.
func restates(e entry) bool {
	if e.formula == nil || len(e.operands) > 1 {
		return false
	}
	return len(e.operands) == 0 || e.formula.Symbolic(func(int) string { return "" }) == ""
}

func (s *Solution) hintLine(i int) HintLine {
	e, step := s.entries[i], s.line(scriptLine{entry: i})
	hint := HintLine{Key: step.Key, Name: step.Name, Method: step.Symbol + " = " + step.Formula}
	switch {
	case e.formula != nil && step.Nature == YesNo:
		hint.Method = "Is " + step.Formula + "?"
	case e.formula != nil:
	case e.root != nil || step.Key == UnknownKey:
		hint.Method = step.Symbol + ": " + step.How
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
			return s.symbolOf(i)
		}
		return match
	})
}
