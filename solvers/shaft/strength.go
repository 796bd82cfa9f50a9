package shaft

import (
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/internal/strength"
)

func (s *shaft) findAllowable() error {
	s.Heading("Allowable stress")
	if err := s.readMaterial(); err != nil {
		return err
	}
	byYield := s.Has("sy") && !s.Has("tau_0") && (s.Has("safety") || s.Has("diameter"))
	s.mises = byYield && !s.Has("sigma_0") && s.Using(vonMises)
	switch {
	case s.Has("tau_0"):
		s.allow("tau_all", "tau_0")
	case s.mises && s.Has("safety"):
		s.allow("sigma_all", "sy / safety")
		s.Step("tau_all", "sigma_all / sqrt(3)")
	case s.mises:
	case s.Has("sy", "safety"):
		if s.Mistake(yieldAsShear) {
			s.allow("tau_all", "sy / safety")
		} else {
			s.allow("tau_all", "sy / (2 * safety)")
		}
	case s.Has("su", "safety") && !s.Has("sigma_0"):
		s.Assume("With only an ultimate strength, the maximum normal stress is held to su/safety, as for a brittle material.")
		s.allow("sigma_all", "su / safety")
	case s.Has("sy") || s.Has("su"):
		s.allowByCode()
	}
	if s.Has("sigma_0") {
		s.allow("sigma_all", "sigma_0")
	}
	return nil
}

func (s *shaft) readMaterial() error {
	if name := s.Option("material").Word; name != "" {
		steel := strength.Steels[name]
		for _, strength := range []struct {
			key string
			mpa float64
		}{{"sy", steel.Yield}, {"su", steel.Ultimate}} {
			if s.Typed(strength.key) {
				s.Warn("Your " + strength.key + " of {" + strength.key + "} is used in place of " + name + "'s " + s.Show(parsing.Stress, strength.mpa*1e6) + ".")
			} else {
				s.Pick(strength.key, strength.mpa*1e6, "AISI "+name)
			}
		}
		s.Assume("AISI " + name + " steel: Sy = {sy}, Su = {su} (" + strength.SteelSource + ").")
	}
	if s.Has("sy", "su") && s.Try("sy > su") != 0 {
		s.Warn("The yield strength, {sy}, is above the ultimate strength, {su}. Check whether they are swapped.")
	}
	if !s.Has("d_hole") {
		return nil
	}
	if !s.Has("diameter") || s.Try("d_hole >= diameter") != 0 {
		return s.Refuse(s.Quote("bore", "diameter"), "bore is the inner diameter over the outer, below 1. As a length it needs a larger diameter to check.", "bore: 0.6")
	}
	s.Step("bore", "d_hole / diameter")
	return nil
}

func (s *shaft) allowByCode() {
	switch {
	case !s.Has("su"):
		s.Assume("ASME code with no su given: the allowable shear is 0.30·Sy.")
		s.allow("tau_all", "0.30 * sy")
	case !s.Has("sy"):
		s.Assume("ASME code with no sy given: the allowable shear is 0.18·Su.")
		s.allow("tau_all", "0.18 * su")
	case s.Mistake(largerLimit):
		s.allow("tau_all", "max(0.30 * sy, 0.18 * su)")
	default:
		s.Assume("ASME code: the allowable shear is the lesser of 0.30·Sy and 0.18·Su.")
		s.allow("tau_all", "min(0.30 * sy, 0.18 * su)")
	}
}

func (s *shaft) allow(key, formula string) { s.Step(key, s.lessKeyway(formula)) }

func (s *shaft) lessKeyway(strength string) string {
	if !s.Option("keyway").Flag || s.Mistake(noKeyway) {
		return strength
	}
	s.Assume("The keyway takes 25% off the strength.")
	return "0.75 * " + strength
}

// shocked writes a moment or torque with its shock factor, if that is not 1.
func (s *shaft) shocked(factor, key string) string {
	if s.Value(factor) == 1 || s.Mistake(noShock) {
		return key
	}
	return factor + " * " + key
}

func squared(term string) string {
	if strings.Contains(term, " ") {
		return "(" + term + ")^2"
	}
	return term + "^2"
}

// combine records the equivalent torque te, and the equivalent moment me if a normal stress is the limit.
func (s *shaft) combine(w solvers.Worksheet, te, me, momentKey, torqueKey string) {
	m, t := s.shocked("kb", momentKey), s.shocked("kt", torqueKey)
	w.Step(te, "sqrt("+squared(m)+" + "+squared(t)+")", noTorque.Gives(m))
	switch {
	case s.mises:
		w.Step(me, "sqrt("+squared(m)+" + 0.75 * "+squared(t)+")", noTorque.Gives(m))
	case s.Has("sigma_all"):
		w.Step(me, "("+m+" + "+te+") / 2")
	}
}

// demand is proportional to the cube of the diameter that a station needs.
func (s *shaft) demand(st *station) float64 {
	switch {
	case s.mises || s.Has("sigma_all") && !s.Has("tau_all"):
		return st.Value("Me_#")
	case s.Has("sigma_all"):
		return st.Try("max(Te_# / tau_all, 2 * Me_# / sigma_all)")
	}
	return st.Value("Te_#")
}

// findSection puts M, T and Te of the critical section on the worksheet.
func (s *shaft) findSection() error {
	if len(s.elements) > 0 {
		s.findCritical()
	} else {
		s.Heading("Load on the section")
		if !s.Has("M") && !s.Has("T_in") {
			return s.Refuse("", "Nothing loads this shaft yet. Give bearings with pulleys, gears or loads; or a moment; or a torque; or power and speed.", "")
		}
		if !s.Has("M") {
			s.Pick("M", 0, "no bending is given")
			s.Assume("No bending is given, so the shaft is in pure torsion.")
		}
		s.Step("T", s.torqueBeside(0, 1))
	}
	s.combine(s.Worksheet, "Te", "Me", "M", "T")
	return nil
}

func (s *shaft) findCritical() {
	s.Heading("Critical section")
	s.Explain("The shaft carries torque only between the places where it enters and leaves. Where the torque steps at an element, its larger side counts.")
	greatest := -1.0
	for _, st := range s.stations {
		torque := s.torqueBeside(st.x, -1)
		if right := s.torqueBeside(st.x, 1); s.Try(right) > s.Try(torque) {
			torque = right
		}
		lastChance := s.critical == nil && st == s.stations[len(s.stations)-1]
		if torque == "0" && st.Value("M_#") == 0 && !lastChance {
			continue
		}
		st.Step("Ts_#", torque)
		s.combine(st.Worksheet, "Te_#", "Me_#", "M_#", "Ts_#")
		if demand := s.demand(st); demand > greatest*(1+1e-9) {
			s.critical, greatest = st, demand
		}
	}
	s.Explain("The section at " + s.critical.name() + " needs the largest diameter.")
	s.critical.Step("x_crit", "x_#")
	s.critical.Step("M", "M_#")
	s.critical.Step("T", "Ts_#")
}
