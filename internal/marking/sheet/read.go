package sheet

import (
	"bytes"
	"context"
	"fmt"

	"mechbot/parsing"
)

// The limits of a file, all far above a real class.
const (
	MaxBytes    = 25 << 20  // as uploaded
	maxUnpacked = 100 << 20 // an XLSX or a zip, unpacked
	MaxRows     = 200_000   // that are not blank, besides the header
	MaxColumns  = 1000
	MaxCells    = 2_000_000 // rows × columns
)

const saveAs = "Open it in a spreadsheet and save it as XLSX or CSV."

// Read reads a class's answers. A *parsing.Error explains a file that it cannot use;
// the only other error is the context's.
func Read(ctx context.Context, data []byte) (*Sheet, error) {
	if len(data) > MaxBytes {
		return nil, refuse("The file is larger than %d MiB. Split it into smaller files.", MaxBytes>>20)
	}
	var s *Sheet
	var err error
	if bytes.HasPrefix(data, zipMark) {
		s, err = readArchive(ctx, data)
	} else {
		s, err = readText(ctx, data)
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return s, err
}

func refuse(format string, args ...any) error {
	return &parsing.Error{Message: fmt.Sprintf(format, args...)}
}

// noAnswersError marks a table that is not a class's answers, so that another in the same file may be tried.
type noAnswersError struct{ error }

func (e noAnswersError) Unwrap() error { return e.error }

// table is a file's rows before they are given a meaning.
type table struct {
	rows   []row // none is blank
	source string
	commas bool // a comma that lacks its quotes moves the cells after it
	cells  int

	semicolons bool // part the cells, as where a spreadsheet writes decimal commas
}

type row struct {
	number int
	cells  []Cell
	doubt  string // about how it was cut into cells
}

func (r row) text(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column].Text
}

func (r row) filled() (n int) {
	for _, cell := range r.cells {
		if cell.Text != "" {
			n++
		}
	}
	return n
}

// used is the width of the row without its empty tail.
func (r row) used() int {
	n := len(r.cells)
	for n > 0 && r.cells[n-1].Text == "" {
		n--
	}
	return n
}

// add keeps a copy of the row, unless it is blank.
func (t *table) add(r row) error {
	if r.used() == 0 {
		return nil
	}
	if len(t.rows) > MaxRows {
		return refuse("The file has more than %d rows. Split it into smaller files.", MaxRows)
	}
	if t.cells += len(r.cells); t.cells > MaxCells {
		return tooManyCells()
	}
	r.cells = append([]Cell(nil), r.cells...)
	t.rows = append(t.rows, r)
	return nil
}

func tooManyCells() error {
	return refuse("The file has more than %d cells (rows × columns). Delete the columns that are not needed, or split it.", MaxCells)
}

func tooWide(row int) error {
	return refuse("Row %d has more than %d columns. Delete the columns that are not needed.", row, MaxColumns)
}

func (s *Sheet) tell(row int, format string, args ...any) {
	s.Notices = append(s.Notices, Notice{row, fmt.Sprintf(format, args...)})
}
