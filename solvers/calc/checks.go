package calc

import (
	"regexp"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers/internal/formula"
)

// Textbooks convert units inside their equations. Here that would be done twice, and nothing else would show it.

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

// The constants with which books turn rpm into something else.
var perMinute = []float64{60, 60e3, 60e6, 3600, 9550, 9549, 9.55e6, 9.55, 63025, 63000, 5252, 33000, 4500, 0.1047}

func hasFactor(p formula.Product, constants ...float64) bool {
	return slices.ContainsFunc(p.Numbers, func(x float64) bool { return slices.Contains(constants, x) })
}

func (m *model) checkConversions() error {
	for _, s := range m.steps {
		for _, name := range s.Names {
			for _, product := range s.Products(name) {
				if err := m.checkProduct(s, m.terms[name].Kind, name, product); err != nil {
					return err
				}
			}
		}
		if strings.Contains(s.Text+" ", " 9.81 ") && !strings.Contains(s.Text, "9.81 [") && slices.ContainsFunc(s.Names, m.is(parsing.Mass)) {
			return &parsing.Error{Quote: s.typed, Message: "9.81 has no unit there. Write 9.81[m/s^2], or give g=9.81 m/s^2."}
		}
	}
	return nil
}

func (m *model) checkProduct(s step, kind parsing.Kind, name string, p formula.Product) error {
	const fewNames = 3 // with more, π may belong to an area
	switch {
	case kind == parsing.Spin && (hasFactor(p, perMinute...) || p.Pi && hasFactor(p, 30) || p.PiBeside && !hasFactor(p, 16, 32, 64)):
		why := name + " is already an angular speed, so " + m.symbolic(s) + " converts it twice. " +
			"Write T = P/" + name + " and v = " + name + "*d/2 with no 2π or 60; rev(" + name + ") gives turns in a unit of time, as in v = pi*d*rev(" + name + ")."
		if len(p.Names) <= fewNames || hasFactor(p, perMinute...) {
			return &parsing.Error{Quote: s.typed, Message: why}
		}
		m.warnings = append(m.warnings, strings.Replace(why, "converts it", "may convert it", 1))
	case kind == parsing.Spin:
		m.assumptions = append(m.assumptions, name+" is used in radians a second; rev("+name+") would give turns.")
	case kind == parsing.Angle && (p.Pi && hasFactor(p, 180) || hasFactor(p, 57.3, 57.296, 57.2958, 0.01745)):
		return &parsing.Error{Quote: s.typed, Message: name + " carries its unit, so that converts it twice. Leave out π/180; to see it in radians, add show: " + name + "=rad."}
	case kind.Dimension() != parsing.Dimension{} && hasFactor(p, 1000, 0.001):
		m.warnings = append(m.warnings, m.symbolic(s)+" has a factor of 1000. If that is to convert a unit, leave it out: I convert units myself.")
	}
	return nil
}
