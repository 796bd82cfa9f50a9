package messages

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"mechbot/internal/marking/bulk"
	"mechbot/parsing/phrase"
)

// The room for each part of a summary. With the headline they share one embed's 4096 characters.
const (
	questionsRoom = 1100
	columnsRoom   = 410
	noticesRoom   = 550
	mistakesRoom  = 500
	reviewsRoom   = 450
	filesRoom     = 690

	headerRoom = 40
	lineRoom   = 160
)

// Summary words a class's marks for a TA. tooLarge names the files that cannot be posted.
func Summary(report *bulk.Report, summary bulk.Summary, tooLarge, warnings []string) string {
	const more = "… the rest is in the workbook."
	headline := bold(fmt.Sprintf("%s, mean %s of %s", phrase.Count(len(report.Students), "student"), points(summary.Mean), points(report.Points()))) +
		"\nRead as: " + escape(clip(report.Layout, typedRoom)) + ". Tolerance " + points(100*report.Spec.Rules.Tolerance) + "%."
	if len(tooLarge) > 0 {
		warnings = append([]string{"Too large for Discord: " + clip(phrase.And(tooLarge), lineRoom) +
			". Split the sheet, or run mechbot check in a terminal."}, warnings...)
	}
	return paragraphs(headline, questions(report, summary).cut(questionsRoom, more), otherColumns(report).cut(columnsRoom, more),
		rowNotices(report).cut(noticesRoom, more), mistakes(summary).cut(mistakesRoom, more), reviews(summary).cut(reviewsRoom, more),
		bullets("⚠️ Before you import the grades", warnings).cut(filesRoom, "… and more."))
}

func points(x float64) string { return strconv.FormatFloat(math.Round(x*100)/100, 'f', -1, 64) }

func questions(report *bulk.Report, summary bulk.Summary) section {
	s := section{heading: "Columns, and what I took them for"}
	if report.Direct {
		s.heading = "Questions"
	}
	for i, q := range report.Questions {
		line := bold(q.Key) + ", " + escape(q.Name)
		if !report.Direct {
			line = code(clip(q.Header, headerRoom)) + " → " + line
		}
		if q.Unit != "" {
			line += ", in " + escape(q.Unit)
		}
		s.blocks = append(s.blocks, line+" ("+points(q.Points)+" pt): "+tally(summary.Verdicts[i]))
	}
	return s
}

func otherColumns(report *bulk.Report) section {
	s := section{heading: "Other columns"}
	list := func(label string, headers []string) {
		const room = 70 // two lists fit in columnsRoom even if escaping doubles them
		if len(headers) > 0 {
			s.blocks = append(s.blocks, fmt.Sprintf("%s (%d): %s", label, len(headers), code(clip(strings.Join(headers, "; "), room))))
		}
	}
	if list("Ignored", report.Ignored); len(report.Ignored) > 0 {
		s.blocks[0] += "\nIf one holds an answer or an input, name them all in `ask`."
	}
	if !report.Direct {
		list("Own inputs", report.Inputs)
	}
	return s
}

func rowNotices(report *bulk.Report) section {
	s := section{heading: "⚠️ " + phrase.Count(len(report.Notices), "notice")}
	if !report.Direct {
		s.heading += " about the file"
	}
	for _, n := range firstFew(report.Notices) {
		line := "• "
		if n.Row > 0 {
			line += fmt.Sprintf("Row %d: ", n.Row)
		}
		s.blocks = append(s.blocks, line+escape(clip(n.Text, lineRoom)))
	}
	return s
}

func mistakes(summary bulk.Summary) section {
	s := section{heading: "Commonest mistakes"}
	for _, m := range firstFew(summary.Mistakes) {
		s.blocks = append(s.blocks, "• "+escape(clip(phrase.Capital(m.Mistake), lineRoom))+": "+phrase.Count(m.Students, "student"))
	}
	return s
}

func reviews(summary bulk.Summary) section {
	total := 0
	for _, r := range summary.Reviews {
		total += r.Students
	}
	s := section{heading: phrase.Count(total, "answer") + " to review, with no points until settled"}
	for _, r := range firstFew(summary.Reviews) {
		s.blocks = append(s.blocks, "• "+escape(r.Key)+" = "+code(clip(r.Typed, headerRoom))+": "+phrase.Count(r.Students, "student"))
	}
	return s
}

// firstFew keeps more lines than any section has room for, to spare wording thousands.
func firstFew[T any](all []T) []T { return all[:min(len(all), 200)] }
