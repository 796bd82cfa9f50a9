package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"mechbot/internal/classroom/homework"
	"mechbot/internal/classroom/study"
	"mechbot/internal/marking/grading"
	"mechbot/internal/present/handout"
	"mechbot/internal/present/messages"
	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers/catalog"
)

type quizCommand struct {
	Topic    string `xor:"topic" required:"" help:"Have mechbot make up the problems, on a topic such as shaft."`
	Problem  string `xor:"topic,level,units" required:"" help:"Or your own command; braces vary by version: '/belt d1: {400..500 step 10} …'."`
	Ask      string `help:"The results that your own problem asks for, such as 'T; M; d'. By default, its main ones."`
	Level    string `xor:"level" help:"Of a made-up problem: easy, medium or hard. By default, medium."`
	US       bool   `xor:"units" name:"us" help:"Make up problems in US units."`
	Versions string `default:"4" placeholder:"N" help:"How many, up to 100."`
	Title    string `default:"Quiz" help:"Printed on every sheet. The same title gives the same versions, and another gives others."`
	Out      string `default:"." placeholder:"DIR" help:"Save quiz.pdf and quiz-key.pdf there."`
}

func (c quizCommand) plan() (homework.Plan, []string, error) {
	all := catalog.All()
	if c.Problem != "" {
		return homework.Written(all, c.Problem, all.Parse, func(key *grading.Key) ([]string, error) { return messages.AskedOrMain(key, c.Ask) })
	}
	solver, level := study.Generators(all).Find(strings.ToLower(strings.TrimPrefix(c.Topic, "/"))), study.ParseLevel(cmp.Or(c.Level, "medium"))
	switch {
	case solver == nil:
		return homework.Plan{}, nil, &parsing.Error{Quote: c.Topic, Message: "A topic is " + phrase.Or(study.Topics(all)) + "."}
	case level == 0:
		return homework.Plan{}, nil, &parsing.Error{Quote: c.Level, Message: "A level is easy, medium or hard."}
	case c.Ask != "":
		return homework.Plan{}, nil, &parsing.Error{Message: "A problem that I make up says itself what to find. Leave --ask out."}
	}
	return homework.Generated(solver, level, map[bool]parsing.System{true: parsing.US}[c.US], c.Title, true), nil, nil
}

func (c quizCommand) Run(p process) error {
	versions, err := handout.ReadVersions(c.Versions)
	if err != nil {
		return err
	}
	plan, notes, err := c.plan()
	if err != nil {
		return err
	}
	quiz, err := handout.NewQuiz(catalog.All(), plan, versions, c.Title, c.Title)
	if err = cmp.Or(err, os.MkdirAll(c.Out, 0o750)); err != nil {
		return err
	}
	papers, key := filepath.Join(c.Out, "quiz.pdf"), filepath.Join(c.Out, "quiz-key.pdf")
	if err = cmp.Or(os.WriteFile(papers, quiz.Papers, 0o600), os.WriteFile(key, quiz.Key, 0o600)); err != nil {
		return err
	}
	_, err = fmt.Fprintln(p.out, strings.Join(append(append(notes, quiz.Notes(versions)...), papers, key), "\n"))
	return err
}
