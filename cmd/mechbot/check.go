package main

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/gradebook"
	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
	"mechbot/internal/present/report"
	"mechbot/parsing"
	"mechbot/solvers/catalog"
)

type checkCommand struct {
	Problem       string   `required:"" placeholder:"TEXT" help:"The problem as typed in Discord."`
	Answers       string   `placeholder:"TEXT" help:"One student's answers, such as 'M=66 Nm; d=19.55 mm'."`
	Ask           string   `placeholder:"RESULTS" help:"The results asked for, in the columns' order ('T; M; d') or paired with them ('d=Response 3')."`
	JSON          bool     `help:"Print one JSON object instead of text."`
	Out           string   `placeholder:"DIR" help:"Save a class's report, gradebook file and chart there."`
	Tolerance     string   `placeholder:"PERCENT" help:"How far from the key an answer may be (default: 1%)."`
	Points        string   `placeholder:"POINTS" help:"A total, or each question's points as '2; 3; 5' (default: 1 each)."`
	FollowThrough string   `placeholder:"CREDIT" help:"Credit for an answer that is right given the student's earlier ones (default: 100%)."`
	OtherMethod   string   `placeholder:"CREDIT" help:"Credit for an answer that is right by another convention (default: 100%)."`
	Gradebook     string   `placeholder:"FORMAT" help:"The gradebook file's format: canvas (the default), moodle or brightspace."`
	Title         string   `placeholder:"TEXT" help:"The title of the gradebook's column."`
	Decimal       string   `enum:",point,comma" default:"" placeholder:"point|comma" help:"The decimal mark, for a number such as 3,145."`
	Decisions     []string `sep:"none" placeholder:"REPORT.xlsx" help:"An earlier report in which you chose accept or reject on the Review sheet."`
	File          string   `arg:"" optional:"" help:"The class's answers as CSV, TSV, XLSX, ODS or zip, or - for standard input."`
}

// Validate refuses flags that would otherwise be silently ignored.
func (c checkCommand) Validate() error {
	switch {
	case (c.Answers == "") == (c.File == ""):
		return errors.New("give either --answers or a file")
	case c.File == "" && (c.Out != "" || len(c.Decisions) > 0):
		return errors.New("--out and --decisions are for a class's file, not for --answers")
	case c.Out == "" && c.Gradebook+c.Title != "":
		return errors.New("--gradebook and --title need --out, the folder in which to save the file")
	}
	return nil
}

func (c checkCommand) Run(ctx context.Context, p process) error {
	spec, err := c.spec()
	if err != nil {
		return err
	}
	problem, err := catalog.All().Parse(c.Problem)
	if err != nil {
		return err
	}
	// A bad problem is refused before any file is read.
	key, err := grading.NewKey(problem, spec.Rules)
	if err != nil {
		return err
	}
	if c.File == "" {
		return c.checkOne(p, key, spec)
	}
	return printable(c.checkClass(ctx, p, spec))
}

func (c checkCommand) spec() (bulk.Spec, error) {
	marks := map[string]parsing.DecimalMark{"point": parsing.DecimalPoint, "comma": parsing.DecimalComma}
	spec := bulk.Spec{Problem: c.Problem, Ask: c.Ask, Rules: grading.DefaultRules(), Decimal: marks[c.Decimal]}
	err := spec.Read(bulk.Typed{Tolerance: c.Tolerance, FollowThrough: c.FollowThrough, OtherMethod: c.OtherMethod, Points: c.Points})
	return spec, err
}

func (c checkCommand) checkOne(p process, key *grading.Key, spec bulk.Spec) error {
	answers, err := key.ParseAnswers(c.Answers)
	if err != nil {
		return err
	}
	if answers, err = arrange(key, answers, spec.Ask); err != nil {
		return err
	}
	points, err := bulk.Share(spec.Points, len(answers))
	if err != nil {
		return err
	}
	for i := range answers {
		answers[i].Decimal = spec.Decimal
	}
	script := report.Script{Problem: spec.Problem, Rules: spec.Rules, Marks: key.Check(answers)}
	for i, mark := range script.Marks {
		script.Score += points[i] * spec.Rules.Credit(mark.Verdict)
		script.Points += points[i]
	}
	script.Score, script.Points = gradebook.Round(script.Score), gradebook.Round(script.Points)
	if c.JSON {
		return report.WriteScriptJSON(p.out, script)
	}
	return report.WriteScript(p.out, script)
}

// arrange puts answers in the order asked, with a blank for each that is missing.
func arrange(key *grading.Key, answers []grading.Answer, ask string) ([]grading.Answer, error) {
	keys, err := bulk.Asked(key, ask)
	if err != nil || len(keys) == 0 {
		return answers, err
	}
	arranged := make([]grading.Answer, len(keys))
	for i, key := range keys {
		arranged[i].Key = key
	}
	for _, answer := range answers {
		i := slices.Index(keys, answer.Key)
		if i < 0 {
			return nil, &parsing.Error{Quote: ask, Message: answer.Key + " is answered, but is not among the results asked for."}
		}
		arranged[i] = answer
	}
	return arranged, nil
}

func (c checkCommand) checkClass(ctx context.Context, p process, spec bulk.Spec) error {
	format, err := gradebook.ParseFormat(cmp.Or(c.Gradebook, string(gradebook.Canvas)))
	if err != nil {
		return err
	}
	if spec.Decisions, err = p.readDecisions(ctx, c.Decisions); err != nil {
		return err
	}
	class, err := c.markClass(ctx, p, spec, format)
	if err != nil {
		return err
	}
	if c.JSON {
		return report.WriteClassJSON(p.out, class)
	}
	return report.WriteClass(p.out, class)
}

func (c checkCommand) markClass(ctx context.Context, p process, spec bulk.Spec, format gradebook.Format) (class report.Class, err error) {
	data, err := p.readFile(ctx, c.File, sheet.MaxBytes)
	if err != nil {
		return class, err
	}
	answers, err := sheet.Read(ctx, data)
	if err != nil {
		return class, err
	}
	bulk.LimitMemory(answers)
	bar := newProgress(p.err, isTerminal(p.err), len(answers.Students))
	defer bar.close()
	if class.Report, err = bulk.Grade(ctx, catalog.All(), spec, answers, bulk.Options{Progress: bar.advance}); err != nil || c.Out == "" {
		return class, err
	}
	bar.describe("Saving")
	return report.SaveClass(ctx, c.Out, class.Report, format, c.Title)
}

// printable keeps the control characters of a file's headers, which a refusal may quote, from the terminal.
func printable(err error) error {
	fault, ok := errors.AsType[*parsing.Error](err)
	if !ok {
		return err
	}
	message := gradebook.OneLine(fault.Error())
	if unclear, ok := errors.AsType[*bulk.Unclear](err); ok {
		message += listColumns(unclear)
	}
	return &parsing.Error{Message: message, Cause: fault.Cause}
}

func listColumns(unclear *bulk.Unclear) string {
	var text strings.Builder
	text.WriteString("\nThe columns, with a sample of each:")
	for _, column := range unclear.Columns {
		text.WriteString("\n  " + gradebook.OneLine("“"+column.Header+"”: "+cmp.Or(column.Sample, "empty")))
	}
	var results []string
	for _, choice := range unclear.Choices {
		if !choice.IsInput() && choice.Pick != bulk.PickSeveral {
			results = append(results, choice.Pick)
		}
	}
	return text.String() + "\nThe results: " + strings.Join(results, ", ")
}
