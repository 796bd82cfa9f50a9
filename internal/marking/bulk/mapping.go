package bulk

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/parsing/phrase"
)

// mapping says what each column of a sheet holds.
type mapping struct {
	key       *grading.Key
	headers   []string
	taken     []bool
	questions []answerColumn
	inputs    []inputColumn
}

type answerColumn struct {
	grading.Answer     // its key and unit
	column         int // −1 until it is found
}

func mapColumns(key *grading.Key, headers []string, ask string) (*mapping, error) {
	m := &mapping{key: key, headers: headers, taken: make([]bool, len(headers))}
	if err := m.readAsk(ask); err != nil {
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

func (m *mapping) place(question, column int) {
	q := &m.questions[question]
	q.column, q.Unit, m.taken[column] = column, cmp.Or(q.Unit, m.key.ColumnUnit(m.headers[column], q.Key)), true
}

func (m *mapping) asks(key string) bool {
	return slices.ContainsFunc(m.questions, func(q answerColumn) bool { return q.Key == key })
}

// placeAsked goes by the headers where they say, and by order for the rest.
func (m *mapping) placeAsked() error {
	var unplaced []int
	for i, q := range m.questions {
		if q.column >= 0 {
			continue
		}
		if found := m.naming(q.Key); len(found) == 1 {
			m.place(i, found[0])
		} else {
			unplaced = append(unplaced, i)
		}
	}
	columns := m.free(nil)
	if len(unplaced) > 0 && len(columns) != len(unplaced) {
		// Columns that plainly hold other results were not asked for.
		columns = m.free(func(header string) bool { return len(m.candidates(header)) != 1 })
		if len(columns) != len(unplaced) {
			return m.unclear("", fmt.Sprintf("I cannot tell which column holds %s.", m.questions[unplaced[0]].Key))
		}
	}
	for i, question := range unplaced {
		m.place(question, columns[i])
	}
	return nil
}

func (m *mapping) matchHeaders() error {
	for _, column := range m.free(nil) {
		header := m.headers[column]
		keys := m.candidates(header)
		if len(keys) == 0 || m.isGiven(keys[0]) {
			continue
		}
		if len(keys) > 1 {
			return m.unclear(header, "That column could hold "+m.key.Describe(keys)+".")
		}
		if i := slices.IndexFunc(m.questions, func(q answerColumn) bool { return q.Key == keys[0] }); i >= 0 {
			return m.unclear(header, "That column and “"+m.headers[m.questions[i].column]+"” both seem to hold "+m.key.Describe(keys)+".")
		}
		m.questions = append(m.questions, answerColumn{Answer: grading.Answer{Key: keys[0]}})
		m.place(len(m.questions)-1, column)
	}
	if len(m.questions) == 0 {
		return m.unclear("", "No column's header names a result of this problem.")
	}
	return nil
}

// unclear asks the TA rather than guess.
func (m *mapping) unclear(quote, why string) error {
	const shown, longest = 12, 40
	var headers []string
	for _, header := range m.headers[:min(len(m.headers), shown)] {
		headers = append(headers, fmt.Sprintf("“%.*s”", longest, header))
	}
	if len(m.headers) > shown {
		headers = append(headers, fmt.Sprintf("%d more", len(m.headers)-shown))
	}
	if len(m.headers) == 0 {
		return &parsing.Error{Message: "The file has no columns of answers."}
	}
	return &parsing.Error{Quote: quote, Example: "ask: " + strings.Join(m.guess(), "; "),
		Message: why + " The columns are " + phrase.And(headers) + ". Use ask to give the results in the columns' order, or to pair each with its column."}
}

// guess starts the TA's ask for them: with what the headers suggest or, if nothing, the main results.
func (m *mapping) guess() (parts []string) {
	const most = 8
	var used []string
	for column, header := range m.headers {
		keys := slices.DeleteFunc(slices.Clone(m.candidates(header)), func(key string) bool { return m.isGiven(key) || slices.Contains(used, key) })
		if len(keys) > 0 && len(parts) < most && !slices.ContainsFunc(m.inputs, func(c inputColumn) bool { return c.column == column }) {
			used, parts = append(used, keys[0]), append(parts, pair(keys[0], header))
		}
	}
	if parts != nil {
		return parts
	}
	results := m.key.Solution.Highlights()
	for i, r := range results[:min(len(results), len(m.headers), most)] {
		parts = append(parts, pair(r.Key, m.headers[i]))
	}
	return parts
}

// pair writes "d=Response 3", with as much of the header as ask can take.
func pair(name, header string) string {
	return strings.TrimSpace(fmt.Sprintf("%s=%.40s", name, header[:strings.IndexAny(header+";", ";\n")]))
}
