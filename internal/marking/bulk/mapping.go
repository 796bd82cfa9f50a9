package bulk

import (
	"cmp"
	"fmt"
	"slices"

	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
	"mechbot/parsing"
)

// mapping says what each column of a sheet holds.
type mapping struct {
	key       *grading.Key
	sheet     *sheet.Sheet
	decimal   parsing.DecimalMark
	headers   []string
	taken     []bool
	questions []answerColumn
	inputs    []inputColumn
	ignored   []int // the columns that the TA said to leave out
	picked    bool  // the TA has said what every column holds
	notices   []sheet.Notice

	options []setOption
	named   map[string][]string // the candidates of each header so far
	found   map[string]string   // likewise, the result that each name is of
	essays  map[int]essay
}

type answerColumn struct {
	grading.Answer      // its key and unit
	column         int  // −1 until it is found
	shared         bool // the column's cells name their answers, and are split
}

func mapColumns(key *grading.Key, s *sheet.Sheet, spec Spec) (*mapping, error) {
	m := &mapping{key: key, sheet: s, decimal: cmp.Or(spec.Decimal, s.Decimal), headers: s.Columns, taken: make([]bool, len(s.Columns)),
		options: setOptions(key), named: map[string][]string{}, found: map[string]string{}, essays: map[int]essay{}}
	if spec.Picks != nil {
		m.picked = true
		return m, m.readPicks(spec)
	}
	if err := m.readAsk(spec.Ask); err != nil {
		return nil, err
	}
	if err := m.findInputs(); err != nil {
		return nil, err
	}
	if len(m.questions) > 0 {
		return m, m.placeAsked()
	}
	return m, m.matchHeaders()
}

// free returns the columns not yet spoken for whose header passes a test.
func (m *mapping) free(test func(header string) bool) (columns []int) {
	for i, header := range m.headers {
		if !m.taken[i] && (test == nil || test(header)) {
			columns = append(columns, i)
		}
	}
	return columns
}

func (m *mapping) ignore(column int) { m.ignored, m.taken[column] = append(m.ignored, column), true }

func (m *mapping) place(question, column int) {
	q := &m.questions[question]
	q.column, q.Unit, m.taken[column] = column, cmp.Or(q.Unit, m.key.ColumnUnit(m.headers[column], q.Key)), true
}

// add asks for one more result, and returns its place among the questions.
func (m *mapping) add(key string) int {
	m.questions = append(m.questions, answerColumn{Answer: grading.Answer{Key: key}, column: -1})
	return len(m.questions) - 1
}

func (m *mapping) question(key string) int {
	return slices.IndexFunc(m.questions, func(q answerColumn) bool { return q.Key == key })
}

func (m *mapping) asks(key string) bool { return m.question(key) >= 0 }

// placeAsked goes by the headers where they say, and by order or by the names in the cells for the rest.
func (m *mapping) placeAsked() error {
	var unplaced []int
	for i, q := range m.questions {
		if q.column >= 0 {
			continue
		}
		if found := m.naming(q.Key); len(found) == 1 && !m.isEssay(found[0]) {
			m.place(i, found[0])
		} else {
			unplaced = append(unplaced, i)
		}
	}
	if len(unplaced) == 0 {
		return nil
	}
	columns := m.free(nil)
	if len(columns) != len(unplaced) {
		// Columns that plainly hold other results were not asked for.
		columns = m.free(func(header string) bool { return len(m.candidates(header)) != 1 })
	}
	// Beside an essay, as many columns as results is chance, unless the others hold numbers.
	inOrder := len(columns) == len(unplaced) && (!slices.ContainsFunc(columns, m.isEssay) ||
		!slices.ContainsFunc(columns, func(column int) bool { return !m.isEssay(column) && !m.holdsNumbers(column) }))
	if !inOrder {
		return m.placeInEssays(unplaced)
	}
	for i, question := range unplaced {
		if m.isEssay(columns[i]) {
			m.share(question, columns[i])
		} else {
			m.place(question, columns[i])
		}
	}
	return nil
}

// matchHeaders places every column that it can before it asks about the first that it cannot.
func (m *mapping) matchHeaders() error {
	var quote, why string
	doubt := func(column int, reason string) {
		if why == "" {
			quote, why = m.headers[column], reason
		}
	}
	for _, column := range m.free(nil) {
		keys := m.candidates(m.headers[column])
		switch {
		case len(keys) == 0 || m.isGiven(keys[0]) || m.isEssay(column):
		case len(keys) > 1:
			doubt(column, "That column could hold "+m.key.Describe(keys)+".")
		case m.asks(keys[0]):
			doubt(column, "That column and “"+m.headers[m.questions[m.question(keys[0])].column]+"” both seem to hold "+m.key.Describe(keys)+".")
		default:
			if other := m.contradicted(column, keys[0]); other != "" {
				doubt(column, fmt.Sprintf("That seems to ask for %s, but the answers fit %s.", m.key.Describe(keys), m.key.Describe([]string{other})))
			} else {
				m.place(m.add(keys[0]), column)
			}
		}
	}
	m.matchEssays()
	if len(m.questions) == 0 && why == "" {
		why = "No column's header names a result of this problem."
	}
	for _, column := range m.free(nil) {
		if m.looksAsked(column) {
			doubt(column, "I cannot tell which result that question asks for.")
		}
	}
	if why != "" {
		return m.unclear(quote, why)
	}
	m.noteLeftOut()
	return nil
}
