// Package report gives a solution or marks to a terminal, to a program and to a folder.
package report

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

// Text returns the answer, the results and the full working.
func Text(s *solvers.Solution) string {
	var out strings.Builder
	section := func(heading string, lines []string) {
		if len(lines) > 0 {
			fmt.Fprintf(&out, "\n%s\n  %s\n", heading, strings.Join(lines, "\n  "))
		}
	}
	out.WriteString(s.Answer() + "\n")
	section("Warnings", s.Warnings())
	section("Results", resultTable(s.Results()))
	section("To go further", s.Missing())
	section("Assumptions", s.Assumptions())
	var inputs []string
	for _, input := range s.Problem.Inputs() {
		inputs = append(inputs, input.Name+": "+input.Value)
	}
	section("Inputs as read", inputs)
	for _, part := range s.Working() {
		var lines []string
		for _, line := range part.Lines {
			if line.Remark != "" {
				lines = append(lines, line.Remark)
			} else {
				if line.Name != line.Symbol {
					lines = append(lines, phrase.Label(line.Name))
				}
				lines = append(lines, "    "+line.Equation())
			}
		}
		section(part.Heading, lines)
	}
	return out.String()
}

func resultTable(results []solvers.Result) []string {
	var keyWidth, valueWidth int
	for _, r := range results {
		keyWidth, valueWidth = max(keyWidth, utf8.RuneCountInString(r.Key)), max(valueWidth, utf8.RuneCountInString(r.Shown))
	}
	rows := make([]string, len(results))
	for i, r := range results {
		rows[i] = fmt.Sprintf("%-*s  %-*s  %s", keyWidth, r.Key, valueWidth, r.Shown, phrase.Label(r.Name))
	}
	return rows
}
