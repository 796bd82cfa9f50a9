package solvers

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
)

// MaxProblemLength is the most characters that a problem's text may have.
const MaxProblemLength = 1800

// MoreOption only holds other options, where a solver has more than Discord shows.
const MoreOption = "more"

// Catalog is the solvers that a program offers.
type Catalog []*Solver

// Find returns the solver of that name, or nil.
func (c Catalog) Find(name string) *Solver {
	if i := slices.IndexFunc(c, func(s *Solver) bool { return s.Name == name }); i >= 0 {
		return c[i]
	}
	return nil
}

// Parse reads a problem such as "/belt d1: 240 …". The error is a *parsing.Error.
func (c Catalog) Parse(text string) (*Problem, error) {
	if err := checkLength(text); err != nil {
		return nil, c[0].withExample(err)
	}
	name, rest := parsing.SplitCommand(text)
	s := c.Find(name)
	if s == nil {
		return nil, c.unknownCommand(name)
	}
	options := s.AllOptions()
	if slices.ContainsFunc(options, func(o Option) bool { return o.Type.Verbatim }) {
		_, rest = parsing.SplitCommand(lineBreak.ReplaceAllString(strings.TrimSpace(text), " ; "))
		rest = strings.TrimLeft(rest, "; ")
	}
	pairs, err := parsing.SplitOptions(keysForColons(rest, options), func(name string) bool { return declares(options, name) })
	for i, pair := range pairs {
		pairs[i].Value = strings.ReplaceAll(pair.Value, hiddenColon, ":")
	}
	pairs = slices.DeleteFunc(pairs, func(pair parsing.Pair) bool { return pair == parsing.Pair{Name: MoreOption} })
	if i := slices.IndexFunc(pairs, func(pair parsing.Pair) bool { return pair.Name == MoreOption }); i >= 0 {
		err = &parsing.Error{Quote: optionStyle.pair(MoreOption, pairs[i].Value), Example: "more: vary: " + varyOption.Example,
			Message: "more holds further options, each with its name and a colon."}
	}
	if err == nil && len(pairs) == 0 {
		err = &parsing.Error{Quote: "/" + s.Name, Message: "That has no inputs yet."}
	}
	if err != nil {
		return nil, s.withExample(err)
	}
	return s.read(pairs)
}

func checkLength(text string) error {
	if length := utf8.RuneCountInString(text); length > MaxProblemLength {
		return &parsing.Error{Message: fmt.Sprintf("That problem has %d characters; the most I take is %d.", length, MaxProblemLength)}
	}
	return nil
}

// Solve parses and solves a problem.
func (c Catalog) Solve(text string) (*Solution, error) {
	p, err := c.Parse(text)
	if err != nil {
		return nil, err
	}
	return p.Solve()
}

func (c Catalog) unknownCommand(name string) error {
	names := make([]string, len(c))
	for i, s := range c {
		names[i] = "/" + s.Name
	}
	closest := c.Find(strings.TrimPrefix(phrase.Closest("/"+name, names), "/"))
	fault := &parsing.Error{Quote: name, Message: "A problem starts with " + phrase.Or(names) + "." + phrase.Suggestion("/"+name, names)}
	if closest == nil {
		closest = c[0]
		fault.Message += " I cannot read a textbook's wording: give its numbers as that command's options."
	}
	return closest.withExample(fault)
}
