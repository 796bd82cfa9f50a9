// Package solvers holds what every machine element's solver is made of.
//
// A [Solver] is one declarative value. Its Solve function records named steps
// on a [Worksheet], and that one function gives the answer, the working,
// follow-through marks (run again with a student's values pinned) and a
// diagnosis (run again with a [Mistake] or a [Convention] switched on).
// The solvers themselves are in the folders below, and listed in package catalog.
package solvers

import (
	"strings"

	"mechbot/parsing"
)

// Solver describes one command.
type Solver struct {
	Name     string // the slash command
	Summary  string // one line, at most 100 characters
	About    string // the method and its assumptions, for help and the reference
	Options  []Option
	Examples []Example

	Results []Term // what it can find; these keys are a promise to users
	Working []Term // the steps on the way

	Conventions []Convention
	Mistakes    []Mistake
	Ideas       []Idea // for hints

	// Solve returns a *parsing.Error for a problem that has no answer.
	Solve func(w Worksheet) error

	// Adapt, if set, returns the solver for one problem, where its results depend on what was typed.
	Adapt func(p *Problem) (*Solver, error)
	// OwnUnknown says that the solver itself reads ? and a target option.
	OwnUnknown bool

	// Generate makes up a problem from the dice alone, never by solving, so
	// that a seed gives the same problem in every release. See [Solver.Exercise].
	Generate func(d *Dice, level Level) Exercise
}

// Example is a command to paste.
type Example struct {
	Title, Command string
}

// In returns the command so that it keeps its meaning where bare numbers are read in this system.
func (e Example) In(system parsing.System) string {
	if system == parsing.US && !strings.Contains(e.Command, " units:") {
		return e.Command + " units: SI"
	}
	return e.Command
}

// Option is an input of a command, or a field of the items in a list.
type Option struct {
	Name     string
	Aliases  []string
	Help     string // at most 100 characters
	Type     Type
	Example  string // a value that works, offered in errors and autocomplete
	Default  string // read like a typed value
	Required bool
	Method   bool // it says how to solve the problem, so a student who is set the problem is not shown it

	// A single quantity goes on the worksheet as a given. Key is its name in
	// formulas if not Name (with _ for -); in a field, # stands for the item's label.
	Key    string
	Symbol string // how it is printed, if not as its key suggests
}

// Term declares a step. In Key, Name, Symbol and Aliases, # stands for a label, as in F1_#.
type Term struct {
	Key     string
	Name    string
	Kind    parsing.Kind
	Nature  Nature
	Symbol  string       // how it is printed, if not as its key suggests
	Aliases []string     // other names under which students hand it in
	Unit    parsing.Unit // in which it is shown, if not its kind's usual one
}

// UnitIn returns the unit that a bare answer takes. Prose may show the term with another prefix.
func (t Term) UnitIn(system parsing.System) parsing.Unit {
	if t.Unit.SI != 0 {
		return t.Unit
	}
	return t.Kind.Unit(system)
}

// shownFigures is the number of significant figures that a reply prints.
const shownFigures = 4

func (t *Term) format(si float64, system parsing.System) string {
	if t.Unit.SI != 0 {
		return t.Unit.Format(si, shownFigures)
	}
	return t.Kind.Format(si, system)
}

// Nature says what values a step can have, and so how an answer is compared with it.
type Nature int

// The natures of a step.
const (
	Magnitude Nature = iota // never negative
	Signed                  // the sign is part of the answer
	Reaction                // either sign is only a convention: a reaction, a bending moment, a compressive stress
	Exact                   // a count or a standard size
	YesNo                   // 1 or 0
)

// Convention is a point on which textbooks differ. A problem chooses with using:.
type Convention struct {
	Name        string // switches it on
	Says        string // the sentence a reply carries when it is on
	Default     string // the name of what holds otherwise
	DefaultSays string
}

// Mistake is an error that students make.
type Mistake struct {
	Name string
	Hint string // what to look at, without the answer
}

// Alternative is a formula that replaces a step's own under a convention or a mistake.
type Alternative struct {
	convention Convention
	mistake    Mistake
	formula    string
}

// Gives returns the formula that a step has under this convention.
func (c Convention) Gives(formula string) Alternative {
	return Alternative{convention: c, formula: formula}
}

// Gives returns the formula that a student who makes this mistake uses for a step.
func (m Mistake) Gives(formula string) Alternative { return Alternative{mistake: m, formula: formula} }

// Variant is a way to rework a problem.
type Variant struct {
	Pins       map[string]float64 // SI values that replace those of the steps with these keys
	Mistake    string             // the name of a mistake to make
	Convention string             // the name of a convention to switch on
}

func (v Variant) isPlain() bool { return len(v.Pins) == 0 && v.Mistake == "" && v.Convention == "" }
