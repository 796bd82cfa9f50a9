package report

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/gradebook"
	"mechbot/internal/marking/grading"
	"mechbot/parsing/phrase"
)

// page lays out text for a terminal. Everything passes through line, which lets no control character by.
type page struct{ *bufio.Writer }

func (p page) line(text string) {
	_, _ = p.WriteString(strings.TrimRight(gradebook.OneLine(text), " ")) // Flush reports any error
	_ = p.WriteByte('\n')
}

// table writes rows in columns under a heading, or nothing if there are none.
func (p page) table(heading string, rows [][]string) {
	if len(rows) == 0 {
		return
	}
	if heading != "" {
		p.line("")
		p.line(heading)
	}
	const widest = 40 // one long cell must not push every row off the screen
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			if n := utf8.RuneCountInString(cell); n <= widest {
				widths[i] = max(widths[i], n)
			}
		}
	}
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			fmt.Fprintf(&line, "  %-*s", widths[i], cell)
		}
		p.line(line.String())
	}
}

func (p page) list(heading string, lines []string) {
	rows := make([][]string, len(lines))
	for i, line := range lines {
		rows[i] = []string{line}
	}
	p.table(heading, rows)
}

func outOf(score, points float64) string {
	return fmt.Sprintf("%g of %g", gradebook.Round(score), gradebook.Round(points))
}

func (p page) marks(marks []grading.Mark) {
	const longest = 80
	rows := make([][]string, len(marks))
	for i, mark := range marks {
		var reading string
		if mark.Typed != "" {
			reading = "“" + gradebook.Shorten(mark.Typed, longest) + "”"
		}
		if mark.Read != "" {
			reading += " read as " + mark.Read
		}
		rows[i] = []string{mark.Key, string(mark.Verdict), reading, gradebook.Explain(mark)}
	}
	p.table("", rows)
}

// WriteScript writes one student's marks for a person to read.
func WriteScript(w io.Writer, s Script) error {
	p := page{bufio.NewWriter(w)}
	p.line("Score: " + outOf(s.Score, s.Points))
	p.marks(s.Marks)
	return p.Flush()
}

// WriteClass writes a class's marks for a person to read, with the summary last, where it stays in view.
// If the report was saved, that has each student's marks, and only the summary is written.
func WriteClass(w io.Writer, c Class) error {
	p, summary := page{bufio.NewWriter(w)}, c.Summarise()
	if len(c.Files) == 0 {
		for _, s := range c.Students {
			p.line(strings.Join(slices.Compact([]string{s.ID, cmp.Or(s.Name, s.ID)}), " ") + ": " + outOf(s.Score, c.Points()))
			p.marks(s.Marks)
			p.line("")
		}
	}
	var facts, mistakes [][]string
	for _, fact := range gradebook.Facts(c.Report, summary) {
		facts = append(facts, []string{fact.Name, fact.Value})
	}
	for _, tally := range summary.Mistakes {
		mistakes = append(mistakes, []string{phrase.Count(tally.Students, "student"), tally.Mistake})
	}
	p.line("Summary")
	p.table("", facts)
	p.table("Questions", questionRows(c.Questions, summary))
	p.table("Likely mistakes", mistakes)
	p.list("To review", c.abridge(reviewLines(summary.Reviews)))
	p.list("Notices", c.abridge(noticeLines(c.Report)))
	p.list("Warnings", c.Warnings)
	p.list("Files", c.Files)
	return p.Flush()
}

func (c Class) abridge(lines []string) []string {
	const most = 20
	if len(c.Files) == 0 || len(lines) <= most {
		return lines
	}
	return append(lines[:most], fmt.Sprintf("… and %d more, in the report.", len(lines)-most))
}

func questionRows(questions []bulk.Question, summary bulk.Summary) [][]string {
	rows := [][]string{{"column", "result", "unit", "points"}}
	for _, verdict := range grading.Verdicts {
		rows[0] = append(rows[0], string(verdict))
	}
	const longest = 40
	for i, q := range questions {
		row := []string{gradebook.Shorten(q.Header, longest), q.Key, q.Unit, fmt.Sprint(gradebook.Round(q.Points))}
		for _, verdict := range grading.Verdicts {
			row = append(row, strconv.Itoa(summary.Verdicts[i][verdict]))
		}
		rows = append(rows, row)
	}
	return rows
}

func reviewLines(reviews []bulk.Review) (lines []string) {
	const longest = 60
	for _, r := range reviews {
		lines = append(lines, fmt.Sprintf("%s “%s” (%s): %s", r.Key, gradebook.Shorten(r.Typed, longest), phrase.Count(r.Students, "student"), r.Note))
	}
	return lines
}

func noticeLines(r *bulk.Report) (lines []string) {
	for _, notice := range r.Notices {
		if notice.Row > 0 {
			notice.Text = fmt.Sprintf("Row %d: %s", notice.Row, notice.Text)
		}
		lines = append(lines, notice.Text)
	}
	return lines
}
