package report

import (
	"bufio"
	"bytes"
	"io"

	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/gradebook"
	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
)

type answer struct {
	Verdict grading.Verdict `json:"verdict"`
	Typed   string          `json:"typed,omitempty"`
	Read    string          `json:"read,omitempty"`
	First   bool            `json:"first_wrong,omitempty"`
	Mistake string          `json:"mistake,omitempty"`
	Note    string          `json:"note,omitempty"`
}

func answersOf(marks []grading.Mark) map[string]answer {
	answers := make(map[string]answer, len(marks))
	for _, m := range marks {
		answers[m.Key] = answer{m.Verdict, m.Typed, m.Read, m.First, m.Mistake(), m.Note}
	}
	return answers
}

// Script is one student's marked answers.
type Script struct {
	Problem       string
	Rules         grading.Rules
	Marks         []grading.Mark
	Score, Points float64
}

// WriteScriptJSON writes one student's marks as one object.
func WriteScriptJSON(w io.Writer, s Script) error {
	return newEncoder(w, "  ").Encode(struct {
		Version int               `json:"version"`
		Command string            `json:"command"`
		Rules   grading.Rules     `json:"rules"`
		Score   float64           `json:"score"`
		Points  float64           `json:"points"`
		Answers map[string]answer `json:"answers"`
	}{formatVersion, s.Problem, s.Rules, s.Score, s.Points, answersOf(s.Marks)})
}

// Class is a marked class, with the files that were saved and what the TA should know about them.
type Class struct {
	*bulk.Report
	Files, Warnings []string
}

type question struct {
	bulk.Question
	Verdicts map[grading.Verdict]int `json:"verdicts"`
}

type classDocument struct {
	Version  int            `json:"version"`
	Command  string         `json:"command"`
	Layout   string         `json:"layout"`
	Rules    grading.Rules  `json:"rules"`
	Points   float64        `json:"points"`
	Mean     float64        `json:"mean"`
	Mapping  []question     `json:"mapping"`
	Inputs   []string       `json:"inputs"`
	Ignored  []string       `json:"ignored"`
	Mistakes []bulk.Tally   `json:"mistakes"`
	Notices  []sheet.Notice `json:"notices"`
	Warnings []string       `json:"warnings"`
	Files    []string       `json:"files,omitempty"`
}

type student struct {
	sheet.Identity
	Row     int               `json:"row,omitempty"`
	Command string            `json:"command,omitempty"`
	Score   float64           `json:"score"`
	Answers map[string]answer `json:"answers"`
}

// WriteClassJSON writes a class as one object, a student to a line, without holding it all in memory.
func WriteClassJSON(w io.Writer, c Class) error {
	summary := c.Summarise()
	doc := classDocument{
		Version: formatVersion, Command: c.Spec.Problem, Layout: c.Layout, Rules: c.Spec.Rules, Points: gradebook.Round(c.Points()), Mean: gradebook.Round(summary.Mean),
		Inputs: list(c.Inputs), Ignored: list(c.Ignored), Mistakes: list(summary.Mistakes), Notices: list(c.Notices), Warnings: list(c.Warnings), Files: c.Files,
	}
	for i, q := range c.Questions {
		doc.Mapping = append(doc.Mapping, question{q, summary.Verdicts[i]})
	}
	var part bytes.Buffer
	if err := newEncoder(&part, "  ").Encode(doc); err != nil {
		return err
	}
	out := bufio.NewWriter(w) // it keeps its first error for Flush
	_, _ = out.Write(bytes.TrimSuffix(part.Bytes(), []byte("\n}\n")))
	_, _ = out.WriteString(",\n  \"students\": [")
	encoder, separator := newEncoder(&part, ""), "\n    "
	for _, s := range c.Students {
		part.Reset()
		if err := encoder.Encode(student{s.Identity, s.Row, s.Problem, s.Score, answersOf(s.Marks)}); err != nil {
			return err
		}
		_, _ = out.WriteString(separator)
		_, _ = out.Write(bytes.TrimSpace(part.Bytes()))
		separator = ",\n    "
	}
	_, _ = out.WriteString("\n  ]\n}\n")
	return out.Flush()
}
