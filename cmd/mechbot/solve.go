package main

import (
	"io"
	"os"
	"strings"

	"mechbot/internal/diagram"
	"mechbot/internal/present/handout"
	"mechbot/internal/present/report"
	"mechbot/solvers/catalog"
)

type solveCommand struct {
	JSON    bool     `help:"Print one JSON object instead of text."`
	Out     string   `placeholder:"DIR" help:"Save the figures there as PNG files."`
	PDF     string   `placeholder:"FILE" help:"Save the problem, the figures and the working there, as a handout."`
	Problem []string `arg:"" sep:"none" help:"The problem as typed in Discord, such as '/belt d1: 450 d2: 200 center: 1.95 m'. Quote it if it holds a semicolon."`
}

func (c solveCommand) Run(p process) error {
	solution, err := catalog.All().Solve(strings.Join(c.Problem, " "))
	if err != nil {
		return err
	}
	var paths []string
	if c.Out != "" {
		pictures, err := diagram.DrawAll(solution.Figures())
		if err != nil {
			return err
		}
		if paths, err = report.SavePictures(c.Out, pictures); err != nil {
			return err
		}
	}
	if c.PDF != "" {
		file, err := handout.PDF(solution, "Working for /"+solution.Problem.Solver.Name)
		if err == nil {
			err = os.WriteFile(c.PDF, file, 0o600)
		}
		if err != nil {
			return err
		}
	}
	if c.JSON {
		return report.WriteJSON(p.out, solution, paths)
	}
	text := report.Text(solution)
	if len(paths) > 0 {
		text += "\nFigures\n  " + strings.Join(paths, "\n  ") + "\n"
	}
	_, err = io.WriteString(p.out, text)
	return err
}
