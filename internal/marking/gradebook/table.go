package gradebook

import (
	"context"
	"errors"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// longestCell is far more than a person will read, and far under a spreadsheet's limit.
const longestCell = 2000

// styles holds a workbook's style ids.
type styles struct{ heading, text, wrappedText, prose, figure int }

func newStyles(file *excelize.File) (s styles, err error) {
	const asText = 49 // the number format under which even editing 0429 or =1+1 leaves it text
	add := func(style excelize.Style) int {
		id, failed := file.NewStyle(&style)
		err = errors.Join(err, failed)
		return id
	}
	wrapped := &excelize.Alignment{Horizontal: "left", Vertical: "top", WrapText: true}
	s.heading = add(excelize.Style{Font: &excelize.Font{Bold: true, Family: "Calibri", Size: 11}, Fill: fill("E3E8EE"), Alignment: wrapped})
	s.text = add(excelize.Style{NumFmt: asText, Alignment: &excelize.Alignment{Vertical: "top"}})
	s.wrappedText = add(excelize.Style{NumFmt: asText, Alignment: wrapped})
	s.prose = add(excelize.Style{Alignment: wrapped})
	s.figure = add(excelize.Style{Alignment: &excelize.Alignment{Horizontal: "center", Vertical: "top"}})
	return s, err
}

func fill(colour string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
}

type column struct {
	heading string
	width   float64 // in characters; 0 hides it
	style   int
}

// table streams one sheet, and keeps its first error for close.
type table struct {
	stream  *excelize.StreamWriter
	styles  styles
	cells   []any // as excelize takes them
	columns []column
	rows    int
	err     error
}

func cellName(column, row int) string {
	name, _ := excelize.ColumnNumberToName(column) // a sheet has far fewer columns than the limit
	return name + strconv.Itoa(row)
}

// open starts a sheet. Anything set on the sheet as a whole must be set before.
func (b *book) open(sheet string, columns []column) *table {
	t := &table{styles: b.styles, columns: columns}
	unsized := b.file.SetSheetDimension(sheet, "") // else it claims to hold only A1, which some readers believe
	// On paper, a row stays on one page.
	printed := errors.Join(b.file.SetSheetProps(sheet, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		b.file.SetPageLayout(sheet, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}))
	if t.stream, t.err = b.file.NewStreamWriter(sheet); t.err != nil {
		return t
	}
	t.err = errors.Join(printed, unsized)
	for i, c := range slices.Backward(columns) { // excelize puts each in front, and Excel wants them in order
		t.err = errors.Join(t.err, t.stream.SetColStyle(i+1, i+1, c.style), t.stream.SetColWidth(i+1, i+1, c.width))
		if c.width == 0 {
			t.err = errors.Join(t.err, t.stream.SetColVisible(i+1, i+1, false))
		}
	}
	return t
}

// openList starts a sheet with filters, whose headings and first column stay in view.
func (b *book) openList(sheet string, columns []column, rows int) *table {
	filtered := b.file.AutoFilter(sheet, "A1:"+cellName(len(columns), rows+1), nil)
	t := b.open(sheet, columns)
	if t.err = errors.Join(t.err, filtered); t.err != nil {
		return t
	}
	t.err = t.stream.SetPanes(&excelize.Panes{Freeze: true, XSplit: 1, YSplit: 1, TopLeftCell: "B2", ActivePane: "bottomRight"})
	for _, c := range columns {
		t.headings(c.heading)
	}
	t.endRow()
	return t
}

func shown(text string) string { return OneLine(Shorten(text, longestCell)) }

func (t *table) headings(texts ...string) {
	for _, text := range texts {
		t.cells = append(t.cells, excelize.Cell{StyleID: t.styles.heading, Value: shown(text)})
	}
}

func (t *table) text(texts ...string) {
	for _, text := range texts {
		if text == "" {
			t.cells = append(t.cells, excelize.Cell{}) // not a gap: see compactFrom
		} else {
			t.cells = append(t.cells, shown(text))
		}
	}
}

func (t *table) number(value float64) { t.cells = append(t.cells, Round(value)) }

func (t *table) endRow() {
	if t.rows++; t.err == nil {
		t.err = t.stream.SetRow("A"+strconv.Itoa(t.rows), t.cells, excelize.RowOpts{Height: t.height()})
	}
	t.cells = t.cells[:0]
}

// height makes room for a row's wrapped text, which LibreOffice would not. Zero is the usual height.
func (t *table) height() float64 {
	const pointsPerLine, lostAtEnd = 15, 3
	lines := 1.0
	for i, c := range t.columns[:min(len(t.columns), len(t.cells))] {
		if text, ok := t.cells[i].(string); ok && (c.style == t.styles.prose || c.style == t.styles.wrappedText) {
			lines = max(lines, math.Ceil(float64(utf8.RuneCountInString(text))/(c.width-lostAtEnd)))
		}
	}
	if lines == 1 {
		return 0
	}
	return min(pointsPerLine*lines, excelize.MaxRowHeight)
}

// fillRows adds n rows, unless ctx ends first, and closes the table.
func (t *table) fillRows(ctx context.Context, n int, row func(i int)) error {
	for i := 0; i < n && t.err == nil; i++ {
		row(i)
		t.err = context.Cause(ctx)
		t.endRow()
	}
	return t.close()
}

func (t *table) close() error {
	if t.err != nil {
		return t.err
	}
	return t.stream.Flush()
}
