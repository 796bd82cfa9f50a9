package sheet

import (
	"context"
	"encoding/xml"
	"path"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

const workbookPart = "xl/workbook.xml"

// reportTabs start a workbook that is mechbot's own report.
var reportTabs = []string{"Summary", "Scores", "Answers", "Review"}

func isReport(tabs []string) bool {
	return len(tabs) >= len(reportTabs) && slices.Equal(tabs[:len(reportTabs)], reportTabs)
}

// workbook streams an XLSX's own XML, because excelize's row iterator gives neither
// a cell's type nor its format, and ends without an error where a sheet is damaged.
type workbook struct {
	files    archive
	strings  []string
	formats  []format // by style
	from1904 bool
}

func readWorkbook(ctx context.Context, files archive) (*Sheet, error) {
	w := &workbook{files: files}
	parts := map[string]string{}
	err := w.walk(ctx, "xl/_rels/workbook.xml.rels", func(e xml.StartElement) error {
		target := strings.ToLower(attribute(e, "Target"))
		if !path.IsAbs(target) {
			target = path.Join("/xl", target)
		}
		if len(parts) > mostParts {
			return damaged()
		}
		parts[attribute(e, "Id")], parts[path.Base(attribute(e, "Type"))] = target[1:], target[1:]
		return nil
	}, nil)
	if err != nil {
		return nil, err
	}
	names, sheets, err := w.listSheets(ctx, parts)
	if err != nil {
		return nil, err
	}
	if isReport(names) {
		return nil, refuse("That is a report that I wrote. Give it as the decisions, and the students' answers again as the file.")
	}
	if err := w.readStyles(ctx, parts["styles"]); err != nil {
		return nil, err
	}
	if err := w.readStrings(ctx, parts["sharedStrings"]); err != nil {
		return nil, err
	}
	return firstWithAnswers(names, "sheet", func(i int) (*Sheet, error) {
		t, err := w.readSheet(ctx, sheets[i])
		if err != nil {
			return nil, err
		}
		return t.sheet(ctx)
	})
}

// listSheets gives the sheets in the order of their tabs, hidden ones last.
func (w *workbook) listSheets(ctx context.Context, parts map[string]string) (names, sheets []string, err error) {
	shown := 0
	err = w.walk(ctx, workbookPart, func(e xml.StartElement) error {
		switch part := parts[attribute(e, "id")]; {
		case e.Name.Local == "workbookPr":
			w.from1904 = w.from1904 || slices.Contains([]string{"1", "true"}, attribute(e, "date1904"))
		case e.Name.Local == "sheet" && !slices.Contains(sheets, part):
			at := len(names)
			if !strings.HasSuffix(attribute(e, "state"), "idden") {
				at = shown
				shown++
			}
			names, sheets = slices.Insert(names, at, attribute(e, "name")), slices.Insert(sheets, at, part)
		}
		return nil
	}, nil)
	return names, sheets, err
}

// walk visits a part's elements. At the end of each, it gives the text of the values since the last cell or string began.
func (w *workbook) walk(ctx context.Context, part string, start func(xml.StartElement) error, end func(name string, text []byte) error) error {
	var text []byte
	inValue, phonetic := false, false
	return w.files.tokens(ctx, part, func(token xml.Token) error {
		if len(text) > longestToken {
			return damaged()
		}
		switch token := token.(type) {
		case xml.StartElement:
			name := token.Name.Local
			inValue, phonetic = name == "v" || name == "t", phonetic || name == "rPh"
			if name == "c" || name == "si" {
				text = text[:0]
			}
			// Without its caret, the raised 4 of 10⁴ would make 104.
			if name == "vertAlign" && attribute(token, "val") == "superscript" {
				text = append(text, '^')
			}
			if start != nil {
				return start(token)
			}
		case xml.CharData:
			if inValue && !phonetic {
				text = append(text, token...)
			}
		case xml.EndElement:
			inValue, phonetic = false, phonetic && token.Name.Local != "rPh"
			if end != nil {
				return end(token.Name.Local, text)
			}
		}
		return nil
	})
}

func (w *workbook) readStrings(ctx context.Context, part string) error {
	if w.files[part] == nil {
		return nil
	}
	return w.walk(ctx, part, nil, func(name string, text []byte) error {
		if name == "si" {
			w.strings = append(w.strings, cellText(string(text)))
		}
		if len(w.strings) > MaxCells {
			return tooManyCells()
		}
		return nil
	})
}

func cellText(text string) string { return trim(strings.ReplaceAll(text, "_x000D_", "")) }

func (w *workbook) readStyles(ctx context.Context, part string) error {
	if w.files[part] == nil {
		return nil
	}
	custom, ofCells := map[string]format{}, false
	return w.walk(ctx, part, func(e xml.StartElement) error {
		switch id := attribute(e, "numFmtId"); {
		case len(custom)+len(w.formats) > 2*excelize.MaxCellStyles:
			return damaged()
		case e.Name.Local == "numFmt" && !ofCells:
			custom[id] = parseFormat(attribute(e, "formatCode"))
		case e.Name.Local == "cellXfs":
			ofCells = true
		case e.Name.Local == "xf" && ofCells:
			f, ok := custom[id]
			if !ok {
				f = builtInFormat(id)
			}
			w.formats = append(w.formats, f)
		}
		return nil
	}, nil)
}

func (w *workbook) readSheet(ctx context.Context, part string) (*table, error) {
	t := &table{source: "XLSX"}
	var r row
	var c rawCell
	return t, w.walk(ctx, part, func(e xml.StartElement) (err error) {
		switch e.Name.Local {
		case "row":
			number := integer(attribute(e, "r"))
			r, c = row{number: max(min(number, excelize.TotalRows), r.number+1), cells: r.cells[:0]}, rawCell{}
		case "c":
			c = rawCell{column: c.column + 1, kind: attribute(e, "t")}
			c.style = integer(attribute(e, "s"))
			if letters := strings.TrimRight(attribute(e, "r"), "0123456789"); letters != "" {
				if c.column, err = excelize.ColumnNameToNumber(letters); err != nil {
					return damaged()
				}
			}
		case "f":
			c.formula = true
		}
		return nil
	}, func(name string, text []byte) error {
		if name == "row" {
			return t.add(r)
		}
		if name != "c" {
			return nil
		}
		cell, err := w.cell(c, string(text))
		if err != nil || cell.Text == "" || c.column < 1 {
			return err
		}
		if c.column > MaxColumns {
			return tooWide(r.number)
		}
		r.cells = padded(r.cells, c.column)
		r.cells[c.column-1] = cell
		return nil
	})
}

func padded(cells []Cell, width int) []Cell {
	return append(cells, make([]Cell, max(0, width-len(cells)))...)
}
