package bulk

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
	"mechbot/parsing"
)

// essay is what the cells of a column such as "T = 33 Nm; M = 66 Nm" name. It is empty for any other column.
type essay struct {
	usual []string // the results in at least half of the cells that split
	rare  []string
}

func (m *mapping) isEssay(column int) bool { return m.essay(column).usual != nil }

func (m *mapping) essay(column int) essay {
	e, known := m.essays[column]
	if !known {
		e = m.readEssay(column)
		m.essays[column] = e
	}
	return e
}

func (m *mapping) readEssay(column int) (e essay) {
	const most = 100
	var keys []string
	counts := map[string]int{}
	several, split, plain := 0, 0, 0
	for _, cell := range m.sample(column, most) {
		var answers []grading.Answer
		if strings.ContainsAny(cell.Text, "=:≈;\n") || strings.Contains(cell.Text, ", ") {
			answers, _ = m.key.ParseAnswers(cell.Text)
		}
		if len(answers) > 1 {
			several++
		} else if numberLike.MatchString(cell.Text) && !strings.ContainsAny(cell.Text, ";\n=") {
			plain++
		}
		split += min(1, len(answers))
		for _, answer := range answers {
			if counts[answer.Key]++; counts[answer.Key] == 1 && !m.isGiven(answer.Key) {
				keys = append(keys, answer.Key)
			}
		}
	}
	if several == 0 || several < plain {
		return e
	}
	for _, key := range keys {
		if 2*counts[key] >= split {
			e.usual = append(e.usual, key)
		} else {
			e.rare = append(e.rare, key)
		}
	}
	return e
}

// share places a question in a column of named answers. A header with several units gives none.
func (m *mapping) share(question, column int) {
	q := &m.questions[question]
	own := q.Unit
	m.place(question, column)
	result, _ := m.key.Result(q.Key)
	q.shared = true
	grading.Units(m.headers[column], func(_, text string) bool {
		unit, err := parsing.ParseUnit(text, result.Kind)
		differs := err == nil && unit.SI != q.Unit.SI
		if differs {
			q.Unit = own
		}
		return differs
	})
}

func (m *mapping) essayColumns() []int {
	return slices.DeleteFunc(m.free(nil), func(column int) bool { return !m.isEssay(column) })
}

// placeInEssays finds each question in the one essay that names it.
func (m *mapping) placeInEssays(questions []int) error {
	essays, others := m.essayColumns(), slices.DeleteFunc(m.free(nil), m.isEssay)
	for _, i := range questions {
		key := m.questions[i].Key
		found := slices.DeleteFunc(slices.Clone(essays), func(column int) bool { return !slices.Contains(m.essay(column).usual, key) })
		if len(found) == 0 && !slices.ContainsFunc(others, m.holdsNumbers) {
			found = essays
		}
		if len(found) != 1 {
			return m.unclear("", fmt.Sprintf("I cannot tell which column holds %s.", key))
		}
		m.share(i, found[0])
	}
	return nil
}

// matchEssays asks for what the class names in each essay. One that repeats other columns' results is only working.
func (m *mapping) matchEssays() {
	for _, column := range m.essayColumns() {
		if keys := m.candidates(m.headers[column]); len(keys) == 1 && !m.asks(keys[0]) {
			m.share(m.add(keys[0]), column)
		} else if !slices.ContainsFunc(m.essay(column).usual, m.asks) {
			m.askEssay(column)
		}
	}
}

func (m *mapping) askEssay(column int) {
	e := m.essay(column)
	for _, key := range e.usual {
		if !m.asks(key) {
			m.share(m.add(key), column)
		}
	}
	if rare := slices.DeleteFunc(slices.Clone(e.rare), m.asks); len(rare) > 0 {
		m.notices = append(m.notices, sheet.Notice{Text: fmt.Sprintf("Under half the class gave %s in “%.40s”, so that is not marked. To mark it, name every result in ask.",
			strings.Join(rare, ", "), m.headers[column])})
	}
}

// splitCell is one student's essay.
type splitCell struct {
	answers []grading.Answer
	err     error
}

// splitEssays gives each answer that shares a cell its own part of it. It returns why others cannot have theirs, by question.
func (m *mapping) splitEssays(row sheet.Student, answers []grading.Answer) (doubts map[int]string) {
	var cell splitCell
	column := -1
	for i, q := range m.questions {
		if !q.shared || answers[i].Text == "" {
			continue
		}
		if column < 0 {
			doubts = map[int]string{}
		}
		if q.column != column {
			column = q.column
			cell.answers, cell.err = m.key.ParseAnswers(row.Cells[column].Text)
		}
		doubts[i] = m.fromEssay(q, &answers[i], cell)
	}
	return doubts
}

// fromEssay fills in an answer from a student's essay, or says why a person must read the whole cell.
func (m *mapping) fromEssay(q answerColumn, answer *grading.Answer, cell splitCell) (doubt string) {
	if i := slices.IndexFunc(cell.answers, func(a grading.Answer) bool { return a.Key == q.Key }); i >= 0 {
		if answer.Text = cell.answers[i].Text; cell.answers[i].Unit.SI != 0 {
			answer.Unit = cell.answers[i].Unit
		}
		return ""
	}
	if cell.err != nil {
		if !slices.ContainsFunc(m.questions, func(other answerColumn) bool { return other.column == q.column && other.Key != q.Key }) && !strings.ContainsAny(answer.Text, "=:≈") {
			return "" // the column's only answer needs no name
		}
		doubt = "I could not split this cell into its answers."
		if fault, ok := errors.AsType[*parsing.Error](cell.err); ok {
			doubt += " " + (&parsing.Error{Quote: fault.Quote, Message: fault.Message}).Error()
		}
		return doubt
	}
	for _, other := range cell.answers {
		if !m.asks(other.Key) || strings.Contains(other.Text, "=") {
			return "This cell does not name " + q.Key + ", but may hold it under another name."
		}
	}
	answer.Text = ""
	return ""
}
