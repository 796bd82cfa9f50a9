package solvers

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers/internal/formula"
)

// Section is a part of the working under one heading.
type Section struct {
	Heading string
	Lines   []Line
}

// Line is a sentence, or else a step.
type Line struct {
	Remark string

	Result
	Formula string // m·v²
	Numbers string // 0.2645 kg/m × (15.08 m/s)²
	how     string // in place of those two, for a value that was looked up
}

// Equation prints a step as symbol = formula = numbers = value.
func (l Line) Equation() string {
	switch {
	case l.how != "":
		return l.Symbol + " = " + l.Shown + " (" + l.how + ")"
	case l.Nature == YesNo:
		return "Is " + l.Formula + "? " + l.Numbers + ": " + l.Shown
	}
	parts := []string{l.Symbol}
	for _, part := range []string{l.Formula, l.Numbers} {
		if part != "" && part != l.Shown && part != parts[len(parts)-1] {
			parts = append(parts, part)
		}
	}
	return strings.Join(append(parts, l.Shown), " = ")
}

// Restates reports whether a step has no arithmetic: it repeats another value, or is a constant.
func (l Line) Restates() bool { return l.Numbers == l.Shown }

// Working returns the worked solution, starting with the givens that it uses.
func (s *Solution) Working() []Section {
	var sections []Section
	if givens := s.givens(); givens != nil {
		sections = append(sections, Section{Heading: "Given", Lines: givens})
	}
	heading := "Working"
	for _, line := range s.script {
		if line.heading.text != "" {
			heading = s.fill(line.heading)
			continue
		}
		if heading != "" {
			sections, heading = append(sections, Section{Heading: heading}), ""
		}
		last := &sections[len(sections)-1]
		last.Lines = append(last.Lines, s.line(line))
	}
	return sections
}

// givens has a line for each item with several inputs, then one for all the rest.
func (s *Solution) givens() (lines []Line) {
	var labels, rest []string
	byLabel := map[string][]string{}
	for i, e := range s.entries {
		if !e.given || !e.used || s.idleFactor(i) {
			continue
		}
		if byLabel[e.label] == nil {
			labels = append(labels, e.label)
		}
		text, _ := s.operand(e, formula.Usual, 0)
		byLabel[e.label] = append(byLabel[e.label], e.term.forLabel(e.label).Symbol+" = "+text)
	}
	for _, label := range labels {
		if givens := byLabel[label]; label != "" && len(givens) > 2 {
			lines = append(lines, Line{Remark: strings.Join(givens, ", ")})
		} else {
			rest = append(rest, givens...)
		}
	}
	if rest != nil {
		lines = append(lines, Line{Remark: strings.Join(rest, ", ")})
	}
	return lines
}

// idleFactor reports whether an entry is a factor of 1 that nobody typed and no formula shows.
func (s *Solution) idleFactor(i int) bool {
	e := s.entries[i]
	return e.option == "" && e.term.Kind == parsing.Number && e.value == 1 &&
		!slices.ContainsFunc(s.entries, func(step entry) bool { return slices.Contains(step.operands, i) })
}

func (s *Solution) line(line scriptLine) Line {
	if line.cited != nil {
		return Line{Remark: line.remark.text + " " + s.symbolic(line.cited) + ":"}
	}
	if line.remark.text != "" {
		return Line{Remark: s.fill(line.remark)}
	}
	e := s.entries[line.entry]
	l := Line{Result: s.result(e), how: s.fill(prose{e.how, e.label})}
	if e.root != nil {
		l.how = s.describe(e.root.loop)
	}
	if e.formula != nil {
		l.Formula = e.formula.Symbolic(func(i int) string {
			operand := s.entries[e.operands[i]]
			return operand.term.forLabel(operand.label).Symbol
		})
		l.Numbers = s.numbers(e)
	}
	return l
}

// numbers puts the operands in with four figures, or with more where a student
// who keyed in the line would otherwise miss the result (1000.4 − 1000.1).
func (s *Solution) numbers(e entry) string {
	const least, most, agreement = 4, 12, 1e-3
	rounded := make([]float64, len(e.operands))
	for figures := least; ; figures++ {
		text := e.formula.Numeric(func(i int, view formula.View) (text string) {
			operand := s.entries[e.operands[i]]
			if view == formula.Usual && s.needsRadians(e, operand.term.Kind) {
				view = formula.Radians
			}
			text, rounded[i] = s.operand(operand, view, figures)
			return text
		})
		got := e.formula.Eval(rounded)
		cancels := e.computed == 0 && e.term.Nature != YesNo && e.term.Nature != Exact && !math.IsNaN(got)
		if figures == most || cancels || math.Abs(got-e.computed) <= agreement*math.Abs(e.computed) {
			return text
		}
	}
}

// needsRadians reports whether a step uses an angle or a speed as a plain factor. A built-in solver says so itself, with rad().
func (s *Solution) needsRadians(e entry, kind parsing.Kind) bool {
	return s.Problem.Solver.Adapt != nil && e.term.Kind != kind && (kind == parsing.Spin || kind == parsing.Angle && !e.formula.HasTrigonometry())
}

// operand returns a value as printed, and the SI value of what was printed.
func (s *Solution) operand(e entry, view formula.View, figures int) (string, float64) {
	const givenFigures = 6
	unit := e.term.UnitIn(s.Problem.System)
	if view == formula.Turns && unit.Symbol == "rpm" {
		unit.Symbol = "rev/min"
	}
	if view == formula.Radians {
		if unit = (parsing.Unit{Symbol: "rad", SI: 1}); e.term.Kind == parsing.Spin {
			unit.Symbol = "rad/s"
		}
	} else if e.given || e.term.Nature == Exact {
		figures = max(figures, givenFigures)
	}
	printed, _ := strconv.ParseFloat(strconv.FormatFloat(e.value/unit.SI, 'e', figures-1, 64), 64)
	return unit.Format(e.value, figures), printed * unit.SI
}
