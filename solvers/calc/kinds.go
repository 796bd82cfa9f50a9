package calc

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/internal/formula"
)

// Where kinds share a dimension and the equations do not decide, the usual letters do.
var (
	angleName  = regexp.MustCompile(`^(?:theta|phi|psi)(?:$|[\d_])`)
	greekAngle = regexp.MustCompile(`^(?:alpha|beta|gamma|delta|lambda)(?:$|[\d_])`)
	spinName   = regexp.MustCompile(`^(?:n|N|w|omega|Omega)(?:$|[\d_]|[a-z]$|m(?:in|ax)$)`)
	energyName = regexp.MustCompile(`^(?:Delta_|d)?(?:[KP]?E|U|W|Q|H)(?:$|[\d_]|[a-z]$)`)
)

// inferKinds gives each result its kind, from the equations and from the units named for some.
func (m *model) inferKinds(units map[string]string) error {
	plain, angles := &formula.Dimensions{}, &formula.Dimensions{Angles: true}
	for _, name := range m.names {
		if kind := m.terms[name].Kind; m.given[name] {
			plain.Set(name, formula.PowersOf(kind))
			if kind != parsing.Number {
				angles.Set(name, formula.PowersOf(kind))
			}
		}
	}
	if unit := units[m.target]; unit != "" {
		_, kind, _ := parsing.ParseAnyUnit(unit)
		m.terms[m.target].Kind = kind
		plain.Set(m.target, formula.PowersOf(kind))
		angles.Set(m.target, formula.PowersOf(kind))
	}
	for _, s := range m.steps {
		if clash := plain.Add(s.Equation); clash != nil {
			return m.clashError(s, clash)
		}
		angles.Add(s.Equation)
	}
	for _, name := range m.names {
		if _, fixed := angles.Of(name); m.given[name] && !fixed {
			angles.Set(name, formula.Powers{})
		}
	}
	for _, name := range m.names {
		_, fixed := plain.Of(name)
		if _, kind, err := parsing.ParseAnyUnit(units[name]); err == nil && !fixed {
			plain.Set(name, formula.PowersOf(kind))
		}
	}
	for _, name := range m.names {
		if err := m.inferKind(m.terms[name], units[name], plain, angles); err != nil {
			return err
		}
	}
	if m.target != "" {
		unknown, asked := m.terms[solvers.UnknownKey], m.terms[m.asked[0]]
		unknown.Kind, unknown.Unit = asked.Kind, asked.Unit
	}
	m.noteTemperatures()
	return m.checkAngles(angles)
}

func (m *model) inferKind(term *solvers.Term, unit string, plain, angles *formula.Dimensions) error {
	name := term.Key
	powers, fixed := plain.Of(name)
	kind, whole := kindOf(powers)
	named, namedKind, _ := parsing.ParseAnyUnit(unit)
	switch {
	case !fixed && name == m.target && slices.ContainsFunc(m.names, func(n string) bool { return m.terms[n].Kind.Dimension() != parsing.Dimension{} }):
		return &parsing.Error{Quote: targetOption + ": " + name, Message: "The equations do not tell me the unit of " + name + ". Write it after the target's number."}
	case !fixed:
		return nil // it will not be found, or nothing with a dimension bears on it
	case !whole:
		return &parsing.Error{Quote: m.firstWith(name).typed, Message: name + " would have a fraction of a unit, or too high a power of one. " +
			"In an empirical formula, divide each quantity by the unit that the formula expects, as in (Su/[MPa])^-0.265."}
	}
	if unit != "" {
		if typed, err := parsing.ParseUnit(unit, kind); namedKind.Dimension() != kind.Dimension() && err == nil {
			named, namedKind = typed, kind // lb as a mass
		} else if namedKind.Dimension() != kind.Dimension() {
			return &parsing.Error{Quote: name + "=" + unit, Message: "By the equations, " + name + " is " + kind.String() + ", so it cannot be in " + unit + "."}
		}
		if meant := meantKind(name, unit, namedKind); meant == parsing.Frequency {
			named, _ = parsing.ParseUnit(unit, meant)
			namedKind = meant
		}
		if term.Unit = named; !m.given[name] {
			term.Kind = namedKind
		}
		return nil
	}
	if !m.given[name] {
		term.Kind = m.refine(kind, name, angles)
		m.inRadians[name] = countsRadians(term.Kind, angles.Radians(name))
	}
	switch {
	case term.Kind == parsing.Spin && !strings.HasPrefix(strings.ToLower(name), "n"):
		term.Unit, _ = parsing.ParseUnit("rad/s", parsing.Spin)
	case m.given[name]:
	case term.Kind == parsing.PerLength && m.system != parsing.US:
		term.Unit, _ = parsing.ParseUnit("1/m", term.Kind)
	case term.Kind == parsing.Time && strings.HasPrefix(name, "L"): // a life
		term.Unit, _ = parsing.ParseUnit("h", term.Kind)
	}
	if term.Kind == parsing.Number && slices.ContainsFunc(m.steps, func(s step) bool { return s.Names[0] == name && s.Rounds(0) }) && !m.given[name] {
		term.Kind, term.Nature = parsing.Count, solvers.Exact
	}
	return nil
}

var (
	massName = regexp.MustCompile(`^(?:m|M|mass)(?:$|[\d_]|[a-z]$)`)
	pounds   = regexp.MustCompile(`(?i)(?:lb|pound)s?$`)
	hertz    = regexp.MustCompile(`(?i)hz$`)
)

// meantKind lets the name decide where a unit has two senses: f in Hz counts cycles, and m in lb is a mass.
func meantKind(name, typed string, kind parsing.Kind) parsing.Kind {
	switch {
	case kind == parsing.Spin && hertz.MatchString(typed) && !spinName.MatchString(name):
		return parsing.Frequency
	case kind == parsing.Force && pounds.MatchString(typed) && massName.MatchString(name):
		return parsing.Mass
	}
	return kind
}

func kindOf(p formula.Powers) (_ parsing.Kind, whole bool) {
	var d parsing.Dimension
	for i := range d {
		if d[i] = int(p[i]); p[i] != math.Trunc(p[i]) || math.Abs(p[i]) > 99 {
			return 0, false
		}
	}
	return d.Kind()
}

// refine chooses between the kinds of one dimension.
func (m *model) refine(kind parsing.Kind, name string, angles *formula.Dimensions) parsing.Kind {
	turning := angles.IsAngle(name)
	switch {
	case kind == parsing.Number && (turning && m.takenAsAngle(name) || angleName.MatchString(name)):
		return parsing.Angle
	case kind == parsing.Frequency && (spinName.MatchString(name) || turning && !strings.HasPrefix(name, "f")):
		return parsing.Spin
	case kind == parsing.Moment && energyName.MatchString(name):
		return parsing.Energy
	}
	return kind
}

// takenAsAngle leaves out what an angle only multiplies, as μ·θ or a number of turns.
func (m *model) takenAsAngle(name string) bool {
	return greekAngle.MatchString(name) || slices.ContainsFunc(m.steps, func(s step) bool {
		return slices.Contains(s.Names, name) && (s.HasTrigonometry() || !strings.ContainsAny(s.Text, "*/"))
	})
}

func (m *model) firstWith(name string) step {
	if i := slices.IndexFunc(m.steps, func(s step) bool { return slices.Contains(s.Names, name) }); i >= 0 {
		return m.steps[i]
	}
	return step{}
}

func (m *model) clashError(s step, clash *formula.Clash) error {
	by := "a fraction of a unit"
	if kind, whole := kindOf(clash.By); whole {
		by = kind.String()
	}
	message := "The dimensions clash: " + clash.Parts[0] + " and " + clash.Parts[1] + " cannot be added or equal, since their ratio is " + by + ". " +
		"A number has no unit unless you give it one, as in 5[mm]; in an empirical formula, divide by the unit, as in Su/[MPa]."
	if clash.Parts[1] == "" {
		message = "The dimensions clash: " + clash.Parts[0] + " must be a plain number there, but is " + by + ". Divide it by the unit that the formula expects, as in d/[mm]."
	}
	return &parsing.Error{Quote: s.typed, Message: message}
}

// noteTemperatures shows results on the scale of the givens, which is right for a temperature and for a rise.
func (m *model) noteTemperatures() {
	var scales []parsing.Unit
	for _, name := range m.names {
		switch term := m.terms[name]; {
		case term.Kind != parsing.TemperatureChange:
		case m.given[name] && !slices.Contains(scales, term.Unit):
			scales = append(scales, term.Unit)
		case term.Unit.SI == 0 && scales != nil:
			term.Unit = scales[0]
		}
	}
	if len(scales) > 1 {
		m.warnings = append(m.warnings, "The temperatures are on different scales, and I convert them as differences. Put them all on one scale.")
	} else if scales != nil && strings.HasPrefix(scales[0].Symbol, "°") {
		m.assumptions = append(m.assumptions, "Temperatures are counted from the zero of their own scale. Where a formula needs absolute ones, give them in K.")
	}
}
