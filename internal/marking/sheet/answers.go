package sheet

import (
	"cmp"
	"html"
	"regexp"
	"strings"
)

// question names a column that comes from the rows. Letter case counts: n_S is not N_S.
type question struct {
	text  string
	twins int // earlier questions in the same row with the same text
}

func (l *layout) long() bool { return len(l.columns[responseRole]) > 0 }

// answers returns a row's cells in the order of Columns, valid until the next call.
// In the long layout the row's one answer comes last, and the attempt names its column.
func (b *builder) answers(r row, a *attempt) (cells []Cell, err error) {
	cells = b.scratch[:0]
	for _, column := range b.columns[answerRole] {
		cells = append(cells, b.answer(r, column))
	}
	if b.long() {
		cell := b.answer(r, b.columns[responseRole][0])
		cell = withUnit(cell, b.first(r, unitRole))
		text := b.first(r, questionRole)
		if text == "" {
			b.tell(r.number, "The row names no question, so its answer %s is not marked.", quote(cell.Text))
			a.column = noColumn
		} else if a.column, err = b.columnOf(question{text: oneLine(withoutHTML(text))}); err != nil {
			return nil, err
		}
		cells = append(cells, cell)
	} else if len(b.pairs) > 0 && b.shifted(r) {
		cells = padded(cells, len(b.Columns))
	} else if len(b.pairs) > 0 {
		if cells, err = b.pairedAnswers(r, cells); err != nil {
			return nil, err
		}
	}
	b.scratch = cells
	return cells, nil
}

func (b *builder) pairedAnswers(r row, cells []Cell) ([]Cell, error) {
	seen := map[string]int{}
	for _, pair := range b.pairs {
		text, cell := "", b.answer(r, pair[1])
		if w := b.wordings[r.text(pair[0])]; w != nil {
			text = w.title
		} else if b.wordings == nil {
			text = oneLine(withoutHTML(r.text(pair[0])))
		}
		if text == "" && cell.Text == "" {
			continue
		}
		text = cmp.Or(text, b.title(pair[1]))
		column, err := b.columnOf(question{text, seen[text]})
		if err != nil {
			return nil, err
		}
		if len(b.Students)*len(b.Columns) > MaxCells {
			return nil, tooManyCells()
		}
		seen[text]++
		cells = padded(cells, column+1)
		cells[column] = cell
	}
	return cells, nil
}

func (b *builder) columnOf(q question) (int, error) {
	column, ok := b.questions[q]
	if !ok {
		if column = len(b.Columns); column == MaxColumns {
			return 0, refuse("The file has more than %d different questions. Keep only those of one problem.", MaxColumns)
		}
		b.questions[q], b.Columns = column, append(b.Columns, q.text)
	}
	return column, nil
}

func (l *layout) answer(r row, column int) Cell {
	text := r.text(column)
	if text == "" || l.name == moodle && text == "-" || strings.EqualFold(text, "<Unanswered>") {
		return Cell{}
	}
	if strings.HasSuffix(text, ">") || l.name == blackboard {
		text = withoutHTML(text)
	}
	return Cell{Text: text, Numeric: r.cells[column].Numeric, Doubtful: r.cells[column].Doubtful}
}

var (
	blockTag  = regexp.MustCompile(`(?i)</?(?:p|div|br|li|ul|ol|h[1-6]|table|tbody|tr|td)(?:\s[^<>]*|/)?>`)
	inlineTag = regexp.MustCompile(`(?i)</?(?:span|b|i|u|em|strong|font|a|code)(?:\s[^<>]*)?>|</su[bp]>`)
	raised    = regexp.MustCompile(`(?i)<sup(?:\s[^<>]*)?>`)
	lowered   = regexp.MustCompile(`(?i)<sub(?:\s[^<>]*)?>`)
)

// withoutHTML drops only the tags that editors put around text, so that "d < 20" stays,
// and so does a picture, which a person must look at.
func withoutHTML(text string) string {
	if strings.Contains(text, "<") {
		text = lowered.ReplaceAllString(raised.ReplaceAllString(text, "^"), "_")
		text = blockTag.ReplaceAllString(inlineTag.ReplaceAllString(text, ""), "\n")
	}
	return trim(html.UnescapeString(text))
}
