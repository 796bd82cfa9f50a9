package calc

import (
	"slices"
	"strconv"

	"mechbot/parsing"
	"mechbot/solvers/internal/formula"
)

// Textbooks convert units inside their equations. Here that would be done twice, and nothing else would show it.

var (
	perMinute = []float64{60, 60e3, 60e6, 3600, 9550, 9549, 9.55e6, 9.55, 63025, 63000, 5252, 33000, 4500, 0.1047}
	perDegree = []float64{57.3, 57.296, 57.2958, 0.01745, 584, 583.6}
	gravities = []float64{9.81, 9.807, 9.8, 9810, 32.2, 32.17, 386, 386.1, 386.4}

	// converters are the numbers that likely change the unit of a kind, though they may be meant.
	converters = map[parsing.Kind][]float64{
		parsing.Length:   {25.4},
		parsing.Velocity: {12, 60, 3.6, 60e3},
		parsing.Power:    {33000, 550, 746, 745.7, 4500, 75, 60},
		parsing.Stress:   {1e6, 1e-6, 1e9},
		parsing.Time:     {60, 3600},
	}
)

func factorAmong(p formula.Product, constants ...float64) string {
	if i := slices.IndexFunc(p.Numbers, func(x float64) bool { return slices.Contains(constants, x) }); i >= 0 {
		return strconv.FormatFloat(p.Numbers[i], 'f', -1, 64)
	}
	return ""
}

func hasFactor(p formula.Product, constants ...float64) bool {
	return factorAmong(p, constants...) != ""
}

// checkConversions takes the givens first, so that a refusal names the speed that was typed.
func (m *model) checkConversions() error {
	for _, s := range m.steps {
		for _, name := range m.names {
			if !slices.Contains(s.Names, name) {
				continue
			}
			for _, product := range s.Products(name) {
				if err := m.checkProduct(s, name, product); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (m *model) warn(text string) {
	if !slices.Contains(m.warnings, text) {
		m.warnings = append(m.warnings, text)
	}
}

func (m *model) checkProduct(s step, name string, p formula.Product) error {
	term := m.terms[name]
	kind, plain := term.Kind, term.Kind.Dimension() == parsing.Dimension{}
	if g := factorAmong(p, gravities...); g != "" && !plain {
		why := g + " has no unit there. For gravity write 9.81[m/s^2], or give g=9.81 m/s^2."
		if kind == parsing.Mass {
			return &parsing.Error{Quote: s.typed, Message: why}
		}
		m.warn(why)
	}
	if factor := factorAmong(p, append([]float64{1000, 0.001}, converters[kind]...)...); factor != "" && !plain {
		m.warn(m.symbolic(s) + " has a factor of " + factor + ". If that is to convert a unit, leave it out: I convert units myself.")
	}
	switch {
	case kind == parsing.Spin:
		return m.checkSpin(s, name, p)
	case kind != parsing.Angle || p.Turns:
	case p.Pi && hasFactor(p, 180) || hasFactor(p, perDegree...):
		return &parsing.Error{Quote: s.typed, Message: name + " carries its unit, so that converts it twice. Leave out π/180, or the number that holds it; " +
			"to see it in radians, add show: " + name + "=rad."}
	case term.Unit.Symbol == "rev" && m.given[name] && !angleName.MatchString(name) && !s.HasTrigonometry():
		m.warn(name + " is given in turns, but " + m.symbolic(s) + " takes it in radians. To count turns, write rev(" + name + ").")
	}
	return nil
}

func (m *model) checkSpin(s step, name string, p formula.Product) error {
	const fewNames = 3 // with more, π may belong to an area
	advice := " Write T = P/" + name + " and v = " + name + "*d/2 with no 2π or 60; rev(" + name + ") gives turns in a unit of time, as in v = pi*d*rev(" + name + ")."
	hasPi := !p.Turns && (p.Pi && hasFactor(p, 30) || p.PiBeside && !hasFactor(p, 16, 32, 64))
	isRatio := slices.ContainsFunc(p.Names, func(other string) bool { return other != name && m.is(parsing.Spin)(other) })
	counted := slices.IndexFunc(p.Names, func(other string) bool { return m.inRadians[other] })
	switch {
	case hasFactor(p, perMinute...) && p.Turns:
		return &parsing.Error{Quote: s.typed, Message: "rev(" + name + ") carries its unit, so " + factorAmong(p, perMinute...) + " converts it twice. Leave that number out."}
	case hasFactor(p, perMinute...) || hasPi && len(p.Names) <= fewNames:
		return &parsing.Error{Quote: s.typed, Message: name + " is already an angular speed, so " + m.symbolic(s) + " converts it twice." + advice}
	case hasPi:
		m.warn(name + " is already an angular speed, so " + m.symbolic(s) + " may convert it twice." + advice)
	case p.Turns || isRatio:
	case counted >= 0 && !p.Pi:
		m.warn(m.symbolic(s) + " counts radians. If " + p.Names[counted] + " rests on turns, write rev(" + name + ") there.")
	default:
		m.assumptions = append(m.assumptions, name+" counts as an angular speed, 2π for each turn; rev("+name+") would count the turns.")
	}
	return nil
}

// countsRadians reports whether a result is a number, a frequency or a period in which a radian is left over.
func countsRadians(kind parsing.Kind, radians float64) bool {
	return radians == 1 && (kind == parsing.Number || kind == parsing.Frequency) || radians == -1 && kind == parsing.Time
}
