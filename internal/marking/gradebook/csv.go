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

// layout is what one importer wants.
type layout struct {
	head      [][]string
	row       func(s *bulk.Student, score string) []string
	matchesOn string
	ids       func(s *bulk.Student) string // empty if the importer cannot match the student
}

func layoutOf(format Format, title, points string) layout {
	switch format {
	case Moodle:
		return layout{
			[][]string{{"ID number", "Email address", "Username", "Full name", title}},
			func(s *bulk.Student, score string) []string {
				return []string{s.Number, s.Email, s.Username, s.Name, score}
			},
			"email address, ID number or user name", func(s *bulk.Student) string { return cmp.Or(s.Email, s.Number, s.Username) },
		}
	case Brightspace:
		return layout{
			[][]string{{"OrgDefinedId", "Username", title + " Points Grade", "End-of-Line Indicator"}},
			func(s *bulk.Student, score string) []string {
				if s.Number == "" && s.Username == "" {
					return []string{"", s.ID, score, "#"} // so that the TA can see whose row it is
				}
				return []string{s.Number, s.Username, score, "#"}
			},
			"student number or user name", func(s *bulk.Student) string { return cmp.Or(s.Number, s.Username) },
		}
	default:
		return layout{
			[][]string{{"Student", "ID", "SIS User ID", "SIS Login ID", "Section", title}, {"Points Possible", "", "", "", "", points}},
			func(s *bulk.Student, score string) []string {
				return []string{cmp.Or(s.Name, s.ID), s.CanvasID, s.Number, cmp.Or(s.Username, s.Email), s.Section, score}
			},
			"Canvas ID, student number or login", func(s *bulk.Student) string { return cmp.Or(s.CanvasID, s.Number, s.Username) },
		}
	}
}

// CSV returns a file to import into a gradebook, and what the TA should know first.
// With no title, the column is named after the problem's command.
func CSV(r *bulk.Report, format Format, title string) (file []byte, warnings []string) {
	command, _, _ := strings.Cut(strings.TrimLeft(OneLine(r.Spec.Problem), " /"), " ")
	title = cmp.Or(strings.TrimSpace(OneLine(title)), phrase.Capital(strings.TrimSpace(command+" problem")))
	if format == Canvas && canvasTotals.MatchString(title) {
		warnings = append(warnings, fmt.Sprintf("Canvas drops a column whose title contains “%s”. Choose another title.", canvasTotals.FindString(title)))
	}
	l := layoutOf(format, title, number(r.Points()))
	var out bytes.Buffer
	writer := csv.NewWriter(&out)
	write := func(row []string) {
		for i, cell := range row {
			row[i] = inert(cell)
		}
		_ = writer.Write(row) // a buffer takes everything
	}
	for _, row := range l.head {
		write(row)
	}
	var unmatched []string
	for i := range r.Students {
		s := &r.Students[i]
		write(l.row(s, number(s.Score)))
		if l.ids(s) == "" {
			unmatched = append(unmatched, s.ID)
		}
	}
	writer.Flush()
	if len(unmatched) > 0 {
		warnings = append(warnings, fmt.Sprintf("%s matches students by %s, which the file does not give for %s (%s). Those rows may not import.",
			phrase.Capital(string(format)), l.matchesOn, phrase.Count(len(unmatched), "student"), some(unmatched)))
	}
	if waiting := countVerdict(r, grading.Review); waiting > 0 {
		warnings = append(warnings, fmt.Sprintf("The scores give nothing for %s still to review.", phrase.Count(waiting, "answer")))
	}
	return out.Bytes(), warnings
}

// canvasTotals matches the titles of the columns that Canvas works out for itself.
var canvasTotals = regexp.MustCompile(`(?i)(?:Final|Current) (?:Score|Points|Grade)`)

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
