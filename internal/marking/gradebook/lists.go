package gradebook

import (
	"errors"
	"fmt"

	"github.com/xuri/excelize/v2"
)

// Cells is a row of a [List]. Each is a string, which stays text, an int, or nil for a gap.
type Cells []any

// List is a sheet whose first row holds its headings.
type List struct {
	Name string
	Rows []Cells
}

// Lists returns an XLSX file of plain lists, in the style of the report's.
func Lists(lists ...List) (xlsx []byte, err error) {
	b := &book{file: excelize.NewFile()}
	defer func() {
		if err = errors.Join(err, b.file.Close()); err != nil {
			xlsx, err = nil, fmt.Errorf("write a workbook: %w", err)
		}
	}()
	if b.styles, err = newStyles(b.file); err != nil {
		return nil, err
	}
	err = b.file.SetSheetName(b.file.GetSheetName(0), lists[0].Name)
	for _, list := range lists {
		_, failed := b.file.NewSheet(list.Name)
		err = errors.Join(err, failed)
	}
	for _, list := range lists {
		err = errors.Join(err, b.writeList(list))
	}
	buffer, failed := b.file.WriteToBuffer()
	if err = errors.Join(err, failed); err != nil {
		return nil, err
	}
	return buffer.Bytes(), nil
}

func (b *book) writeList(list List) error {
	const widest, filterButton = 60, 4
	columns := make([]column, len(list.Rows[0]))
	for i, heading := range list.Rows[0] {
		columns[i] = column{heading: fmt.Sprint(heading), style: b.styles.figure}
		for n, row := range list.Rows {
			if text, ok := row[i].(string); ok {
				if columns[i].width = max(columns[i].width, float64(min(len(text)+filterButton, widest))); n > 0 {
					columns[i].style = b.styles.text
				}
			}
		}
	}
	t := b.openList(list.Name, columns, len(list.Rows)-1)
	for _, row := range list.Rows[1:] {
		for _, cell := range row {
			if number, ok := cell.(int); ok {
				t.number(float64(number))
			} else {
				text, _ := cell.(string)
				t.text(text)
			}
		}
		t.endRow()
	}
	return t.close()
}
