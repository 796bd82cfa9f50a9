package bulk

import (
	"fmt"
	"regexp"
	"slices"

	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
	"mechbot/solvers"
)

// What a column's cells suggest is a reason to ask or to warn. It never places a column.

const sampled = 9

var (
	numberLike = regexp.MustCompile(`^(?:\pL[\pL\pN_]* ?)?[='≈~ ]*[-−+]?\.?\d`)
	flagLike   = regexp.MustCompile(`(?i)^(?:yes|no|true|false)\b`)
)

// sample returns some of a column's cells that are not blank, from all through the class.
func (m *mapping) sample(column, most int) (cells []sheet.Cell) {
	students := m.sheet.Students
	stride := max(1, len(students)/most)
	for start := range stride {
		for i := start; i < len(students) && len(cells) < most; i += stride {
			if cell := students[i].Cells[column]; cell.Text != "" && cell.Text != "-" {
				cells = append(cells, cell)
			}
		}
	}
	return cells
}

func mostly(cells []sheet.Cell, test func(cell sheet.Cell) bool) bool {
	passed := 0
	for _, cell := range cells {
		if test(cell) {
			passed++
		}
	}
	return passed > 0 && 2*passed >= len(cells)
}

func (m *mapping) holds(column int, pattern *regexp.Regexp) bool {
	return mostly(m.sample(column, sampled), func(cell sheet.Cell) bool { return pattern.MatchString(cell.Text) })
}

func (m *mapping) holdsNumbers(column int) bool { return m.holds(column, numberLike) }

// right counts the cells that would be correct, were the column to hold a result.
func (m *mapping) right(column int, key string, cells []sheet.Cell) (n int) {
	answer := grading.Answer{Key: key, Unit: m.key.ColumnUnit(m.headers[column], key)}
	for _, cell := range cells {
		if m.key.Check([]grading.Answer{withCell(answer, cell, m.decimal)})[0].Verdict == grading.Correct {
			n++
		}
	}
	return n
}

// fitting returns the result not asked for that the most cells are right for, if over half are.
// Of equals it takes a main result, or else the last. Any small number fits a zero, so that shows nothing.
func (m *mapping) fitting(column int, cells []sheet.Cell) (key string) {
	most := len(cells)/2 + 1
	for _, result := range slices.Concat(m.key.Results(), m.key.Solution.Highlights()) {
		if _, ok := m.key.Result(result.Key); !ok || result.Given || result.Value == 0 || m.asks(result.Key) {
			continue
		}
		if n := m.right(column, result.Key, cells); n >= most {
			key, most = result.Key, n
		}
	}
	return key
}

// evident is the result that a column's numbers fit. A count or a yes is too often right by chance.
func (m *mapping) evident(column int) string {
	if !m.holdsNumbers(column) {
		return ""
	}
	key := m.fitting(column, m.sample(column, sampled))
	if r, _ := m.key.Result(key); r.Nature == solvers.YesNo || r.Nature == solvers.Exact && m.key.Unit(r).Symbol == "" {
		return ""
	}
	return key
}

// contradicted returns another result that a question's answers fit, if none is right for the one that it seems to ask for.
func (m *mapping) contradicted(column int, key string) string {
	cells := m.sample(column, sampled)
	if len(cells) < 2 || !m.key.IsQuestion(m.headers[column]) || m.right(column, key, cells) > 0 {
		return ""
	}
	other := m.evident(column)
	if r, _ := m.key.Result(other); r.Nature == solvers.Exact {
		return "" // the standard size in place of the exact one is the students' doing
	}
	return other
}

// looksAsked reports whether a column that matched nothing is still a question on this problem.
func (m *mapping) looksAsked(column int) bool {
	header := m.headers[column]
	if !m.key.IsQuestion(header) || m.isEssay(column) {
		return false
	}
	return m.key.Concerns(header) && (m.holdsNumbers(column) || m.holds(column, flagLike)) || m.evident(column) != ""
}

// noteLeftOut warns of the first few ignored columns that seem to hold answers.
func (m *mapping) noteLeftOut() {
	const most = 30
	columns := m.free(nil)
	for _, column := range columns[:min(len(columns), most)] {
		if key := m.evident(column); key != "" {
			m.notices = append(m.notices, sheet.Notice{Text: fmt.Sprintf("“%.40s” is not marked, but its values fit %s. If it holds that, name every result in ask.",
				m.headers[column], m.key.Describe([]string{key}))})
		}
	}
}
