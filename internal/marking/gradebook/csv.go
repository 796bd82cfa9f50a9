// Package gradebook turns a marked class into what a TA takes away: a workbook,
// a chart, and a file for the course's gradebook.
package gradebook

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/parsing/phrase"
)

// Format is a learning platform's import format.
type Format string

// The formats.
const (
	Canvas      Format = "canvas"
	Moodle      Format = "moodle"
	Brightspace Format = "brightspace"
)

// Formats lists them all.
var Formats = []Format{Canvas, Moodle, Brightspace}

// ParseFormat reads a format's name. The error is a *parsing.Error.
func ParseFormat(text string) (Format, error) {
	format := Format(strings.ToLower(strings.TrimSpace(text)))
	if format == "d2l" {
		return Brightspace, nil
	}
	if !slices.Contains(Formats, format) {
		return "", &parsing.Error{Quote: text, Message: "A gradebook is canvas, moodle or brightspace.", Example: string(Canvas)}
	}
	return format, nil
}

// LeftOutName is the name of the file that [LeftOut] returns, by which the warnings point to it.
const LeftOutName = "enter-by-hand.csv"

// CSV returns a file to import into a gradebook, and what the TA should know first. It holds only the students
// whom the importer can tell apart. With no title, the column is named after the problem's command.
func CSV(r *bulk.Report, format Format, title string) (file []byte, warnings []string) {
	command, _, _ := strings.Cut(strings.TrimLeft(OneLine(r.Spec.Problem), " /"), " ")
	title = cmp.Or(strings.TrimSpace(OneLine(title)), phrase.Capital(strings.TrimSpace(command+" problem")))
	var titleWarning string
	if format == Canvas {
		title, titleWarning = canvasTitle(title)
	}
	l := layoutOf(r, format)
	rows := l.head(title)
	var leftOut []string
	for i := range r.Students {
		if s := &r.Students[i]; l.takes(s) {
			rows = append(rows, l.row(s))
		} else {
			leftOut = append(leftOut, s.ID)
		}
	}
	if len(leftOut) > 0 {
		warnings = append(warnings, fmt.Sprintf("See %s: the gradebook file leaves out %s (%s) whom %s could not match safely.",
			LeftOutName, phrase.Count(len(leftOut), "student"), some(leftOut), phrase.Capital(string(format))))
	}
	if len(leftOut) < len(r.Students) && l.advice != "" {
		warnings = append(warnings, l.advice)
	}
	if titleWarning != "" {
		warnings = append(warnings, titleWarning)
	}
	if waiting := countVerdict(r, grading.Review); waiting > 0 {
		warnings = append(warnings, fmt.Sprintf("The scores give nothing for %s still to review.", phrase.Count(waiting, "answer")))
	}
	return encode(rows), warnings
}

// LeftOut lists the students who are not in the file that [CSV] returns, with their scores and why. It is nil if there are none.
func LeftOut(r *bulk.Report, format Format) []byte {
	l := layoutOf(r, format)
	rows := [][]string{{"Student", "Name", "Email", "Row in the file", "Score (of " + number(r.Points()) + ")", "Why it is not in the gradebook file"}}
	for i := range r.Students {
		if s := &r.Students[i]; !l.takes(s) {
			row := ""
			if s.Row > 0 {
				row = strconv.Itoa(s.Row)
			}
			rows = append(rows, []string{s.ID, s.Name, s.Email, row, number(s.Score), l.whyNot(s)})
		}
	}
	if len(rows) == 1 {
		return nil
	}
	return append([]byte("\ufeff"), encode(rows)...) // a person opens it, and without the mark Excel garbles names
}

func encode(rows [][]string) []byte {
	var out bytes.Buffer
	writer := csv.NewWriter(&out)
	for _, row := range rows {
		for i, cell := range row {
			row[i] = inert(cell)
		}
		_ = writer.Write(row) // a buffer takes everything
	}
	writer.Flush()
	return out.Bytes()
}

func countVerdict(r *bulk.Report, verdict grading.Verdict) (n int) {
	for i := range r.Students {
		for j := range r.Students[i].Marks {
			if r.Students[i].Marks[j].Verdict == verdict {
				n++
			}
		}
	}
	return n
}

// some names the first few.
func some(ids []string) string {
	const shown, longest = 3, 40
	var named []string
	for _, id := range ids[:min(len(ids), shown)] {
		named = append(named, Shorten(OneLine(id), longest))
	}
	if len(ids) > shown {
		named = append(named, fmt.Sprintf("%d more", len(ids)-shown))
	}
	return phrase.And(named)
}

var negativeNumber = regexp.MustCompile(`^-\d+(?:\.\d+)?$`)

// inert keeps a spreadsheet from taking a cell for a formula.
func inert(cell string) string {
	cell = strings.TrimSpace(OneLine(cell))
	if cell != "" && strings.ContainsRune("=+-@", rune(cell[0])) && !negativeNumber.MatchString(cell) {
		return "'" + cell
	}
	return cell
}
