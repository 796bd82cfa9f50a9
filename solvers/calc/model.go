package calc

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
	"mechbot/solvers/internal/formula"
)

// model is all that follows from a problem's equations and the units of its givens, whatever their values.
type model struct {
	steps    []step
	names    []string // of the givens, then the results
	terms    map[string]*solvers.Term
	given    map[string]bool
	asked    []string // the givens that are ?, if there is a target
	target   string
	mistakes []solvers.Mistake

	system    parsing.System
	inRadians map[string]bool // the results that are likely 2π out if a speed of rotation goes into them

	warnings, assumptions []string
}

var models memo[*solvers.Solver]

// adapt returns the solver that a problem's own equations make.
func adapt(p *solvers.Problem) (*solvers.Solver, error) {
	if !p.Option(stepsOption).Typed {
		return nil, &parsing.Error{Message: "That has no equations yet. Write them after steps:, with ; between them."}
	}
	var key strings.Builder
	for _, option := range []string{givenOption, showOption, targetOption} {
		for _, item := range p.Option(option).Items {
			key.WriteString(item.Word + "\n" + item.Fields[wordsField].Shown + "\n" + item.Fields[unitField].Shown + "\n")
			if item.Numbers == nil {
				key.WriteString("?")
			}
		}
		key.WriteString("\x00")
	}
	fmt.Fprintln(&key, p.System)
	key.WriteString(p.Option(stepsOption).Word + "\x00" + p.Option(wrongOption).Word)
	return models.get(key.String(), func() (*solvers.Solver, error) {
		m, err := newModel(p)
		if err != nil {
			return nil, err
		}
		solver := *p.Solver
		solver.Results, solver.Working, solver.Mistakes, solver.Solve = nil, nil, m.mistakes, m.solve
		for _, name := range m.names {
			if m.given[name] && !m.hasTwin(name) {
				solver.Working = append(solver.Working, *m.terms[name])
			} else {
				solver.Results = append(solver.Results, *m.terms[name])
			}
		}
		return &solver, nil
	})
}

// hasTwin reports whether a result differs from a given only in case. Marking must then know both, or it takes d for D.
func (m *model) hasTwin(given string) bool {
	return slices.ContainsFunc(m.names, func(name string) bool { return !m.given[name] && strings.EqualFold(name, given) })
}

func newModel(p *solvers.Problem) (*model, error) {
	m := &model{terms: map[string]*solvers.Term{}, given: map[string]bool{}, inRadians: map[string]bool{}, system: p.System}
	units := map[string]string{} // that were named for results
	for _, item := range p.Option(givenOption).Items {
		term, unit := m.declare(item.Word), item.Fields[unitField].Shown
		term.Name = cmp.Or(item.Fields[wordsField].Shown, term.Name)
		if item.Numbers == nil {
			m.asked, units[item.Word] = append(m.asked, item.Word), unit
			continue
		}
		m.given[item.Word], term.Kind = true, item.Fields[""].Kind
		if unit != "" {
			term.Unit, _ = parsing.ParseUnit(unit, term.Kind)
		}
	}
	steps, _ := parseSteps(p.Option(stepsOption).Word) // which was read before
	m.steps = withEuler(steps, func(name string) bool { return m.terms[name] != nil })
	for i, s := range m.steps {
		for at, name := range s.Names {
			if term := m.declare(name); s.Defines(at) && !m.given[name] && term.Name == term.Symbol && s.words != "" {
				term.Name, m.steps[i].words = s.words, ""
			}
		}
	}
	if err := m.aim(p, units); err != nil {
		return nil, err
	}
	for _, item := range p.Option(showOption).Items {
		if m.terms[item.Word] == nil {
			return nil, &parsing.Error{Quote: showOption + ": " + item.Text, Message: "No equation has that name." + phrase.Suggestion(item.Word, m.names)}
		}
		units[item.Word] = item.Fields[unitField].Shown
	}
	if err := cmp.Or(m.checkUnitNames(), m.inferKinds(units)); err != nil {
		return nil, err
	}
	m.checkWeights()
	if err := m.checkConversions(); err != nil {
		return nil, err
	}
	return m, m.addMistakes(p.Option(wrongOption).Word)
}

func (m *model) declare(name string) *solvers.Term {
	if m.terms[name] == nil {
		base, _, _ := strings.Cut(name, prime)
		symbol := formula.Symbol(base) + strings.ReplaceAll(name[len(base):], prime, "′")
		term := &solvers.Term{Key: name, Name: symbol, Symbol: symbol, Nature: solvers.Signed}
		if base != name {
			term.Aliases = []string{strings.ReplaceAll(name, prime, "'")}
		}
		m.names, m.terms[name] = append(m.names, name), term
	}
	return m.terms[name]
}

// aim makes the target one more given, and adds the steps that make every ? the one unknown.
// Without a target, a ? only marks what to find.
func (m *model) aim(p *solvers.Problem, units map[string]string) error {
	target := p.Option(targetOption)
	if !target.Typed {
		m.asked = nil
		return nil
	}
	m.target = target.Items[0].Word
	fault := &parsing.Error{Quote: targetOption + ": " + target.Shown}
	switch {
	case m.asked == nil:
		fault.Message = "A target needs a ? in place of the given to find."
	case m.given[m.target] || slices.Contains(m.asked, m.target):
		fault.Message = m.target + " is one of the givens. A target is a result."
	case m.terms[m.target] == nil:
		fault.Message = "No equation has that name." + phrase.Suggestion(m.target, m.names)
	}
	if fault.Message != "" {
		return fault
	}
	units[m.target] = target.Items[0].Fields[unitField].Shown
	m.declare(solvers.UnknownKey).Name = "The unknown, " + m.terms[m.asked[0]].Symbol
	m.terms[solvers.UnknownKey].Symbol = "?"
	for _, name := range append([]string{solvers.UnknownKey}, m.asked[1:]...) {
		equation, err := formula.ParseEquation(name + " = " + m.asked[0])
		if err != nil {
			return err
		}
		m.steps = append(m.steps, step{Equation: equation, typed: equation.Text})
	}
	return nil
}

// symbolic prints a step as the working does.
func (m *model) symbolic(s step) string {
	return s.Symbolic(func(i int) string { return m.terms[s.Names[i]].Symbol })
}

func (m *model) is(kind parsing.Kind) func(name string) bool {
	return func(name string) bool { return m.terms[name].Kind == kind }
}
