package bulk

import (
	"cmp"
	"maps"
	"slices"

	"mechbot/internal/marking/grading"
	"mechbot/parsing/phrase"
)

// readPicks takes the TA's word for every column. Ask still gives the questions' order, which the points follow.
func (m *mapping) readPicks(spec Spec) error {
	results, _ := m.partAsk(spec.Ask)
	asked, err := parseAsk(m.key, results)
	if err != nil {
		return err
	}
	var essays []int
	var twice []string
	for _, column := range slices.Sorted(maps.Keys(spec.Picks)) {
		pick := spec.Picks[column]
		o, isInput := m.inputNamed(pick)
		_, isResult := m.key.Result(pick)
		switch {
		case column < 0 || column >= len(m.headers):
		case pick == PickSeveral:
			essays = append(essays, column)
		case isResult && m.asks(pick), !isResult && isInput && m.hasInput(o.Name):
			twice = append(twice, pick)
		case isResult:
			m.place(m.add(pick), column)
		case isInput:
			m.placeInput(o, column)
		default:
			m.ignore(column)
		}
	}
	for _, column := range essays {
		for _, a := range asked {
			if !m.asks(a.Key) && (len(essays) == 1 || slices.Contains(m.essay(column).usual, a.Key)) {
				m.share(m.add(a.Key), column)
			}
		}
		if asked == nil {
			m.askEssay(column)
		}
		if !m.taken[column] {
			return m.unclear(m.headers[column], "I find no named answers in that column that no other holds.")
		}
	}
	m.arrange(asked)
	switch {
	case twice != nil:
		return m.unclear("", "More than one column was picked for "+phrase.And(twice)+".")
	case len(m.questions) == 0:
		return m.unclear("", "No column was picked for a result.")
	}
	return m.checkVariables()
}

// arrange puts the questions that were asked for first, in that order and with the units asked.
func (m *mapping) arrange(all []asked) {
	for _, a := range slices.Backward(all) {
		if i := m.question(a.Key); i >= 0 {
			q := m.questions[i]
			q.Answer = grading.Answer{Key: q.Key, Unit: cmp.Or(a.Unit, q.Unit)}
			m.questions = slices.Insert(slices.Delete(m.questions, i, i+1), 0, q)
		}
	}
}
