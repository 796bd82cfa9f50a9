package messages

import (
	"fmt"

	"mechbot/internal/classroom/store"
	"mechbot/internal/marking/sheet"
)

// The commands that mark answers.
const (
	CheckCommand = "check"
	CheckSummary = "Check your answers in private, and find where you went wrong"
	GradeCommand = "grade"
	GradeSummary = "For TAs: mark a whole class's answers from a file, in private"
)

const helpProblem = "problem: /belt d1: 450 mm d2: 200 mm center: 1.95 m crossed: true"

var verdictsHelp = section{"Verdicts", []string{
	"**correct**: within the tolerance, which is 1% unless a TA sets another",
	"**follow-through**: right given the student's own earlier answers",
	"**other-method**: right by another textbook's convention",
	"**wrong**: with the likely mistake, if a known one gives that number",
	"**review**: unreadable, ambiguous, or right only in a unit that was not written",
	"**blank**: no answer",
}}

func checkHelp() []section {
	return []section{{CheckSummary, []string{
		"`problem` is the whole command that solves it. `answers` are `name=value`, with `;` between them; a name is a result's key or its ordinary name.",
		"Leave `answers` out, or press **Check my answers** under a solution, to get a form.",
		"Write your units, and give your earlier steps too: I can then find the first slip. I never show the right answer here.",
	}}, verdictsHelp}
}

func gradeHelp() []section {
	return []section{{GradeSummary, []string{
		"Attach as `file` a CSV, TSV, XLSX, ODS or zip with a row for each student, or the export of a quiz or a form. You need to be a TA: see /class.",
		"I match columns to results by their headers. Where those do not say, `ask: T; M; d` gives the results in the columns' order, and `ask: d=Response 3` pairs them.",
		"`tolerance`, `points`, `follow-through` and `other-method` set the marks; `gradebook` and `title` the file to import; `decimal` how to read 3,145.",
		"You get a summary, a chart, a workbook and a gradebook file. Press **Settle reviews**, then **" + totalsLabel + "**; or fill in the workbook's Review sheet and attach it as `decisions`.",
		"If the report vanishes, `/reopen report` brings it back.",
		fmt.Sprintf("The limits are %d MiB, %d rows, %d columns and %d cells. Files and reports are deleted %.0f hours after they last changed.",
			sheet.MaxBytes>>20, sheet.MaxRows, sheet.MaxColumns, sheet.MaxCells, store.GradingLife.Hours()),
	}}, verdictsHelp}
}
