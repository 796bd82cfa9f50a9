package solvers

import (
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers/maths"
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
	Also    []string // the symbols of later results that only repeat this one
	Formula string   // m·v²
	Numbers string   // 0.2645 kg/m × (15.08 m/s)², whose digits alone give the result on a calculator set to degrees
	Direct  string   // what they give, if Shown has it in another unit
	How     string   // in place of those, for a value that was looked up or searched for

	// Sides holds Formula and Numbers, where they say something, for a page. For a Remark it may hold the equation that ends it.
	Sides []maths.Expr

	conversions []string
}

// Equation prints a step as symbol = formula = numbers = value.
func (l Line) Equation() string {
	parts := append(slices.Clone(l.Also), l.Symbol)
	switch {
	case l.How != "":
		return strings.Join(parts, " = ") + " = " + l.Shown + " (" + l.How + ")"
	case l.Nature == YesNo:
		return "Is " + l.Formula + "? " + l.Numbers + ": " + l.Shown
	}
	for _, part := range []string{l.Formula, l.Numbers, l.Direct} {
		if part != "" && part != l.Shown && part != parts[len(parts)-1] {
			parts = append(parts, part)
		}
	}
	return strings.Join(append(parts, l.Shown), " = ")
}

// Restates reports whether a step has no arithmetic: it repeats another value, or is a constant.
func (l Line) Restates() bool { return l.Numbers == l.Shown || l.Numbers == l.Direct && l.Direct != "" }

// Working returns the worked solution, starting with the givens that it uses. It leaves out the steps that only repeat a value.
func (s *Solution) Working() []Section {
	var sections []Section
	heading, names, converted := "Working", s.restatements(), map[string]bool{}
	if givens := s.givens(names); givens != nil {
		sections = append(sections, Section{Heading: "Given", Lines: givens})
	}
	for _, step := range s.script {
		if step.heading.text != "" {
			heading = s.fill(step.heading)
			continue
		}
		if step.remark.text == "" && names.idle(s, step.entry) {
			continue
		}
		if heading != "" && (sections == nil || heading != sections[len(sections)-1].Heading) {
			sections = append(sections, Section{Heading: heading})
		}
		last, line := &sections[len(sections)-1], s.lineWith(step, names.symbol)
		for _, text := range line.conversions {
			if !converted[text] {
				last.Lines, converted[text] = append(last.Lines, Line{Remark: text}), true
			}
		}
		if heading = ""; line.Remark == "" {
			line.Also = names.also[step.entry]
		}
		last.Lines = append(last.Lines, line)
	}
	return sections
}

// givens has a line for each item with several inputs, then one for all the rest.
func (s *Solution) givens(names restatements) (lines []Line) {
	var labels, rest []string
	byLabel := map[string][]string{}
	for i, e := range s.entries {
		if !e.given || !e.used || s.idleFactor(i) || names.origin[i] != i {
			continue
		}
		if byLabel[e.label] == nil {
			labels = append(labels, e.label)
		}
		byLabel[e.label] = append(byLabel[e.label], strings.Join(slices.Concat(names.also[i], []string{s.symbolOf(i), s.asGiven(e)}), " = "))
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

// Premises returns the assumptions that a question may state: the conventions, and those that quote nothing that is worked out.
func (s *Solution) Premises() []string {
	names := s.restatements()
	texts := s.fillAll(slices.DeleteFunc(slices.Clone(s.assumptions), func(p prose) bool {
		return slices.ContainsFunc(placeholder.FindAllString(labelled(p.text, p.label), -1), func(match string) bool {
			i, known := s.index[strings.Trim(match, "{}")]
			e := s.entries[names.origin[i]]
			return known && (e.formula != nil || e.root != nil || e.term.Key == UnknownKey)
		})
	}))
	for _, c := range s.conventions {
		texts = append(texts, map[bool]string{true: c.Says, false: c.DefaultSays}[s.isOn(c)]+".")
	}
	return texts
}

// idleFactor reports whether an entry is a factor of 1 that nobody typed and no formula shows.
func (s *Solution) idleFactor(i int) bool {
	e := s.entries[i]
	return e.option == "" && e.term.Kind == parsing.Number && e.value == 1 && !s.isOperand(i)
}

// asGiven shows a given with its usual prefix, after what was typed if that needs converting.
func (s *Solution) asGiven(e entry) string {
	unit := e.term.UnitIn(s.Problem.System)
	if e.term.Unit.SI == 0 {
		unit = e.term.Kind.UnitFor(e.value, s.Problem.System)
	}
	text := unit.Format(e.value, givenFigures)
	if typed := s.values[e.option]; typed.IsQuantity && typed.Number == e.value {
		if q, err := parsing.ParseQuantity(typed.Shown, typed.Kind, parsing.Locale{Mark: parsing.DecimalPoint}); err == nil && conversionCost(q.Unit, unit) > 1 {
			return typed.Shown + " = " + text
		}
	}
	return text
}

func (s *Solution) symbolOf(entry int) string {
	return s.entries[entry].term.forLabel(s.entries[entry].label).Symbol
}

func (s *Solution) line(line scriptLine) Line { return s.lineWith(line, s.symbolOf) }

func (s *Solution) lineWith(line scriptLine, symbol func(entry int) string) Line {
	if cited := line.cited; cited != nil {
		side := cited.Maths(func(i int) maths.Expr { return maths.Expr{Kind: maths.Symbol, Text: s.symbol(cited.Names[i])} }, "·")
		return Line{Remark: line.remark.text + " " + s.symbolic(cited) + ":", Sides: []maths.Expr{side}}
	}
	if line.remark.text != "" {
		return Line{Remark: s.fill(line.remark)}
	}
	e := s.entries[line.entry]
	l := Line{Result: s.result(e), How: s.fill(prose{e.how, e.label})}
	if e.root != nil {
		l.How = s.describe(e.root.loop)
	}
	if e.formula != nil {
		s.putNumbers(&l, e, symbol)
	}
	return l
}

func (s *Solution) putNumbers(l *Line, e entry, symbol func(entry int) string) {
	keyed := s.key(e)
	quantities, numbers, unit := s.quantities(e, keyed), keyed.Formula, e.term.UnitIn(s.Problem.System)
	if conversionCost(unit, keyed.gives) > 0 && e.term.Nature != YesNo && e.value != 0 {
		numbers = numbers.Times(equalAmounts(unit, keyed.gives))
	}
	named := func(i int) maths.Expr {
		if in := keyed.Inputs[i]; in.Name >= 0 {
			return maths.Expr{Kind: maths.Symbol, Text: symbol(e.operands[in.Name])}
		}
		return maths.Expr{Kind: maths.Number, Text: keyed.Inputs[i].Text}
	}
	l.Formula, l.Numbers = keyed.Symbolic(func(i int) string { return named(i).Text }), numbers.Numeric(func(i int) string { return quantities[i] })
	if direct := unit.Format(e.value, shownFigures); direct != l.Shown && e.term.Nature != YesNo && e.term.Kind != parsing.Count {
		l.Direct = direct
	}
	if l.conversions = s.conversions(e, keyed, quantities, symbol); len(e.operands) > 0 {
		l.Sides = append(l.Sides, keyed.Maths(named, "·"))
	}
	if len(keyed.Inputs) == 0 && e.value == 0 {
		l.Formula, l.Numbers = "", l.Shown
	}
	if !l.Restates() {
		l.Sides = append(l.Sides, numbers.Maths(func(i int) maths.Expr { return maths.Expr{Kind: maths.Number, Text: quantities[i]} }, "×"))
	}
}
