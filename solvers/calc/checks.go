package calc

import (
	"regexp"
	"slices"

	"mechbot/parsing"
	"mechbot/solvers/internal/formula"
)

// checkUnitNames refuses "d = 50 mm", which would make a result of mm.
func (m *model) checkUnitNames() error {
	for _, name := range m.names {
		if _, _, err := parsing.ParseAnyUnit(name); m.given[name] || err != nil {
			continue
		}
		anywhere, afterNumber := regexp.MustCompile(`(?:^|[^\pL\d_]|\b\d+)`+name+`\b`), regexp.MustCompile(`\d `+name+`\b`)
		uses, asUnit := 0, 0
		for _, s := range m.steps {
			uses, asUnit = uses+len(anywhere.FindAllString(s.typed, -1)), asUnit+len(afterNumber.FindAllString(s.typed, -1))
		}
		if uses > 0 && uses == asUnit && (len(name) > 1 || name == "m" || name == "N") {
			return &parsing.Error{Quote: m.firstWith(name).typed,
				Message: "In an equation a unit stands in square brackets, as in 50[" + name + "]. If " + name + " is a name of yours, write a * before it."}
		}
	}
	return nil
}

func (m *model) checkAngles(angles *formula.Dimensions) error {
	for _, s := range m.steps {
		if number := s.BareAngle(func(name string) bool { return m.terms[name].Kind == parsing.Angle }); number != "" {
			return &parsing.Error{Quote: s.typed, Message: number + " would be taken in radians there. Write " + number + "° or " + number + "[rad]."}
		}
		for _, name := range s.Names {
			if m.given[name] && m.terms[name].Kind == parsing.Number && (angles.IsAngle(name) && s.HasTrigonometry() || angleName.MatchString(name)) {
				m.warnings = append(m.warnings, name+"={"+name+"} has no unit, so it is taken in radians. Write deg or rad after it.")
			}
		}
	}
	return nil
}

var forceName = regexp.MustCompile(`^[FPW](?:$|[\d_]|[a-z]$)`)

// checkWeights warns of a load in kg that nothing turns into a force.
func (m *model) checkWeights() {
	gravity := parsing.Dimension{1, 0, -2}
	if slices.ContainsFunc(m.names, func(name string) bool {
		return m.terms[name].Kind.Dimension() == gravity || !m.given[name] && m.is(parsing.Force)(name)
	}) {
		return
	}
	for _, name := range m.names {
		if m.given[name] && m.is(parsing.Mass)(name) && forceName.MatchString(name) {
			m.warnings = append(m.warnings, name+"={"+name+"} is taken as a mass. If it is a load, give it in kgf or N.")
		}
	}
}
