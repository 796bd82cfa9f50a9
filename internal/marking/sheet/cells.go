package sheet

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

const unsavedFormula = "(a formula that was saved without its value)"

// rawCell is what a workbook says about a cell besides its value.
type rawCell struct {
	column, style int
	kind          string
	formula       bool
}

// format is the part of a number format that changes what a number means.
type format struct {
	date, percent bool
	digits        int // padded with zeros to this many
}

var formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general)`)

func parseFormat(code string) format {
	code, _, _ = strings.Cut(formatLiterals.ReplaceAllString(code, ""), ";")
	f := format{date: strings.ContainsAny(code, "ymdhsYMDHS"), percent: strings.Contains(code, "%")}
	if strings.Trim(code, "0") == "" {
		f.digits = min(len(code), 32)
	}
	return f
}

// builtInFormat knows the formats that a workbook gives only by number.
func builtInFormat(id string) format {
	n := integer(id)
	within := func(low, high int) bool { return low <= n && n <= high }
	return format{percent: within(9, 10), date: within(14, 22) || within(27, 36) || within(45, 47) || within(50, 58)}
}

func (w *workbook) cell(c rawCell, value string) (Cell, error) {
	switch {
	case value == "" && c.formula && c.kind != "str":
		return Cell{Text: unsavedFormula}, nil
	case value == "":
		return Cell{}, nil
	case c.kind == "s":
		i, err := strconv.Atoi(trim(value))
		if err != nil || i < 0 || i >= len(w.strings) {
			return Cell{}, damaged()
		}
		return Cell{Text: w.strings[i]}, nil
	case c.kind == "b":
		return Cell{Text: strconv.FormatBool(value == "1" || value == "true")}, nil
	}
	number, err := strconv.ParseFloat(value, 64)
	if isNumber := err == nil && (c.kind == "" || c.kind == "n"); !isNumber || math.IsNaN(number) || math.IsInf(number, 0) {
		return Cell{Text: cellText(value)}, nil
	}
	var f format
	if c.style >= 0 && c.style < len(w.formats) {
		f = w.formats[c.style]
	}
	const lastDate = 2958465 // in the year 9999
	if f.date && number >= 0 && number <= lastDate {
		if when, err := excelize.ExcelDateToTime(number, w.from1904); err == nil {
			return Cell{Text: strings.TrimSuffix(when.Round(time.Second).Format(time.DateTime), " 00:00:00")}, nil
		}
	}
	if f.percent {
		return Cell{Text: numberText(number*100) + "%", Numeric: true}, nil
	}
	if strings.Trim(value, "0123456789") == "" {
		return Cell{Text: zeroPadded(value, f.digits), Numeric: true}, nil // exact, however long an id
	}
	if value = numberText(number); number >= 0 && !strings.ContainsAny(value, ".e") {
		value = zeroPadded(value, f.digits)
	}
	return Cell{Text: value, Numeric: true}, nil
}

func zeroPadded(digits string, width int) string {
	return strings.Repeat("0", max(0, width-len(digits))) + digits
}

// numberText keeps the 15 figures that a spreadsheet does, which drops the noise of binary fractions.
func numberText(number float64) string {
	return strconv.FormatFloat(number, 'g', 15, 64)
}
