package sheet

import (
	"context"
	"encoding/xml"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

const odsPart = "content.xml"

// odsReader streams an OpenDocument spreadsheet, which writes a run of like rows or cells once, with a count.
type odsReader struct {
	names  []string
	tables []*table
	cells  int // in all the tables, since all are held at once
	bytes  int // of text, with each repeat counted

	row            row
	rowsRepeated   int
	column         int
	cell           xml.StartElement
	text           []byte
	inCell, inNote bool
	paragraphs     int
	style          string
	raised         map[string]bool // the text styles that are superscripts
}

func readODS(ctx context.Context, files archive) (*Sheet, error) {
	o := &odsReader{raised: map[string]bool{}}
	spreadsheet := false
	err := files.tokens(ctx, odsPart, func(token xml.Token) error {
		switch token := token.(type) {
		case xml.StartElement:
			if spreadsheet = spreadsheet || token.Name.Local == "spreadsheet"; spreadsheet || token.Name.Space == "style" {
				return o.start(token)
			}
		case xml.CharData:
			if o.inCell && !o.inNote && o.paragraphs > 0 {
				return o.write(string(token))
			}
		case xml.EndElement:
			return o.end(token.Name.Local)
		}
		return nil
	})
	switch {
	case err != nil:
		return nil, err
	case !spreadsheet:
		return nil, refuse("That OpenDocument file is not a spreadsheet. Paste its table into one and save that as ODS, XLSX or CSV.")
	case isReport(o.names):
		return nil, refuse("That is a report that I wrote. Save it as XLSX to give it as the decisions, and give the students' answers again as the file.")
	}
	return firstWithAnswers(o.names, "sheet", func(i int) (*Sheet, error) { return o.tables[i].sheet(ctx) })
}

func repeats(e xml.StartElement, name string) int {
	return min(max(1, integer(attribute(e, name))), excelize.TotalRows)
}

func (o *odsReader) start(e xml.StartElement) error {
	switch name := e.Name.Local; {
	case name == "style":
		o.style = attribute(e, "name")
	case name == "text-properties":
		if position := attribute(e, "text-position"); len(o.raised) < excelize.MaxCellStyles && position != "" && strings.ContainsAny(position[:1], "s123456789") {
			o.raised[o.style] = !strings.HasPrefix(position, "sub")
		}
	case name == "annotation":
		o.inNote = true
	case o.inNote:
	case o.inCell:
		return o.startInCell(e)
	case name == "table":
		if len(o.tables) == mostParts {
			return damaged()
		}
		o.names, o.tables, o.row = append(o.names, attribute(e, "name")), append(o.tables, &table{source: "ODS"}), row{}
	case name == "table-row":
		o.row.cells, o.rowsRepeated, o.column = o.row.cells[:0], repeats(e, "number-rows-repeated"), 0
	case name == "table-cell" || name == "covered-table-cell":
		o.cell, o.text, o.inCell, o.paragraphs = e.Copy(), o.text[:0], true, 0
	}
	return nil
}

func (o *odsReader) startInCell(e xml.StartElement) error {
	switch e.Name.Local {
	case "p":
		if o.paragraphs++; o.paragraphs == 1 {
			o.text = o.text[:0]
			return nil
		}
		return o.write("\n")
	case "line-break":
		return o.write("\n")
	case "s", "tab":
		return o.write(" ")
	case "span":
		if o.raised[attribute(e, "style-name")] {
			return o.write("^") // else the raised 4 of 10⁴ would make 104
		}
	}
	return nil
}

func (o *odsReader) write(text string) error {
	if o.text = append(o.text, text...); len(o.text) > longestToken {
		return damaged()
	}
	return nil
}

func (o *odsReader) end(name string) error {
	switch {
	case name == "annotation":
		o.inNote = false
	case o.inNote || len(o.tables) == 0:
	case o.inCell && (name == "table-cell" || name == "covered-table-cell"):
		cell, from := o.value(), o.column
		if o.inCell, o.column = false, from+repeats(o.cell, "number-columns-repeated"); cell.Text == "" {
			return nil
		}
		if o.column > MaxColumns {
			return tooWide(o.row.number + 1)
		}
		o.row.cells = append(padded(o.row.cells, from), slices.Repeat([]Cell{cell}, o.column-from)...)
	case name == "table-row" && !o.inCell:
		return o.endRow()
	}
	return nil
}

func (o *odsReader) endRow() error {
	if len(o.row.cells) == 0 {
		o.row.number = min(o.row.number+o.rowsRepeated, math.MaxInt32)
		return nil
	}
	for range o.rowsRepeated {
		for _, cell := range o.row.cells {
			o.bytes += len(cell.Text)
		}
		if o.bytes > maxUnpacked {
			return tooMuchUnpacked()
		}
		if o.cells += len(o.row.cells); o.cells > MaxCells {
			return tooManyCells()
		}
		o.row.number++
		if err := o.tables[len(o.tables)-1].add(o.row); err != nil {
			return err
		}
	}
	o.row.cells = o.row.cells[:0]
	return nil
}

// value prefers what a cell holds to how it is shown, which may be rounded or in any locale.
func (o *odsReader) value() Cell {
	shown := trim(string(o.text))
	number, err := strconv.ParseFloat(attribute(o.cell, "value"), 64)
	isNumber := err == nil && !math.IsNaN(number) && !math.IsInf(number, 0)
	switch kind := attribute(o.cell, "value-type"); {
	case kind == "date":
		when, _, _ := strings.Cut(strings.Replace(attribute(o.cell, "date-value"), "T", " ", 1), ".")
		return Cell{Text: strings.TrimSuffix(when, " 00:00:00")}
	case kind == "boolean":
		return Cell{Text: attribute(o.cell, "boolean-value")}
	case kind == "percentage" && isNumber:
		return Cell{Text: numberText(number*100) + "%", Numeric: true}
	case (kind == "float" || kind == "currency") && isNumber && !strings.HasPrefix(shown, "#"):
		text := attribute(o.cell, "value")
		if strings.Trim(text, "0123456789") != "" {
			text = numberText(number)
		} else if strings.TrimLeft(shown, "0") == text {
			text = shown // an id padded with zeros
		}
		return Cell{Text: text, Numeric: true}
	case shown == "" && kind == "" && attribute(o.cell, "formula") != "" && o.paragraphs == 0:
		return Cell{Text: unsavedFormula}
	case shown == "":
		return Cell{Text: trim(attribute(o.cell, "string-value"))}
	}
	return Cell{Text: shown}
}
