package screw

import (
	"slices"

	"mechbot/parsing"
)

// The force at the mean diameter that moves the load, as a share of that load.
const (
	upRamp   = "(pi * mu_e * dm + lead) / (pi * dm - mu_e * lead)"
	downRamp = "(pi * mu_e * dm - lead) / (pi * dm + mu_e * lead)"
)

// collarUnknown reports whether there is friction at a collar whose torque cannot be found.
func (s screw) collarUnknown() bool {
	if s.Has("dc") {
		return !s.Has("mu_c")
	}
	return s.Has("mu_c") && s.Value("mu_c") > 0
}

func (s screw) collar() error {
	sizes := s.Option("collar").Numbers
	if len(sizes) == 0 {
		if !s.collarUnknown() && s.Has("self_locking") {
			s.Assume("There is no collar friction, as with a rolling thrust bearing.")
		}
		return nil
	}
	s.Heading("Collar")
	if outer, inner := slices.Max(sizes), slices.Min(sizes); outer == inner {
		s.Given("dc", outer)
	} else {
		s.Given("Do", outer)
		s.Given("Di", inner)
		s.Step("dc", "(Do + Di) / 2", collarPressure.Gives("2 * (Do^3 - Di^3) / (3 * (Do^2 - Di^2))"))
	}
	if !s.Has("mu_c") && s.Has("mu") {
		s.Assume("The collar has the thread's coefficient of friction, {mu}; for another, give mu-collar.")
		s.Step("mu_c", "mu")
	}
	return nil
}

// armFormula is the torque to raise a unit of load.
func (s screw) armFormula() string {
	thread := "(dm / 2) * " + upRamp
	switch {
	case !s.Has("dc") || s.Mistake(noCollar):
		return thread
	case s.Mistake(collarDiameter):
		return thread + " + mu_c * dc"
	}
	return thread + " + mu_c * dc / 2"
}

func (s screw) handle() {
	s.Heading("The handle")
	s.Relate("T_raise = effort * lever")
	s.Settle()
}

// load finds the load, where the problem gives what drives or limits it instead.
func (s screw) load() {
	if s.Has("load") {
		return
	}
	s.handle()
	switch s.Heading("Load"); {
	case s.Has("T_raise", "self_locking") && !s.collarUnknown():
		s.Explain("The torque is proportional to the load, so find the torque for a unit of load first.")
		s.Step("arm", s.armFormula())
		s.Step("load", "T_raise / arm")
	case !s.Has("T_raise") && s.Has("nut", "p_all", "dm", "pitch"):
		s.Explain("The load is limited by the pressure on the nut's H/p threads, each a ring p/2 wide.")
		s.Step("load", "p_all * pi * dm * nut / 2")
	}
}

func (s screw) torques() {
	s.Heading("Torque to raise")
	s.Relate("T_thread = (load * dm / 2) * "+upRamp, loweringForRaising.Gives("T_thread = (load * dm / 2) * abs("+downRamp+")")).
		Explain("One turn of the thread, unrolled, is a ramp π·d_m long and l high, up which the load is pushed.")
	s.Relate("T_collar = mu_c * load * dc / 2", collarDiameter.Gives("T_collar = mu_c * load * dc")).For("T_collar").ByDefault()
	if s.Settle(); !s.Has("T_thread") {
		return
	}
	plusCollar := " + T_collar"
	if !s.Has("dc") || s.Mistake(noCollar) {
		plusCollar = ""
	}
	if !s.Has("dc") && !s.collarUnknown() {
		s.Pick("T_collar", 0, "no collar friction")
	}
	if s.Has("T_collar") {
		s.Relate("T_raise = T_thread" + plusCollar)
		s.Settle()
	}
	s.Heading("Torque to lower")
	s.Explain("Going down, the load helps and friction still resists. A negative torque is one needed to hold the load back.")
	s.Step("T_thread_lower", "(load * dm / 2) * "+downRamp)
	switch {
	case !s.Has("T_collar"):
	case s.Step("T_lower", "T_thread_lower"+plusCollar) < 0:
		s.Warn("The load runs down by itself: holding it takes a brake of " + s.Show(parsing.Moment, -s.Value("T_lower")) + ".")
	case s.Value("T_thread_lower") < 0:
		s.Warn("Only friction at the collar keeps the load from running down.")
	}
}

func (s screw) efficiency() {
	if !s.Has("self_locking") {
		return
	}
	s.Heading("Efficiency")
	s.Explain("Efficiency is the work done on the load in one turn over the work put in.")
	if s.Has("T_thread") {
		s.Step("e_thread", "load * lead / (2 * pi * T_thread)")
	} else {
		s.Step("e_thread", "tan(lambda) / tan(lambda + phi)")
	}
	switch {
	case s.collarUnknown():
	case s.Has("load", "T_raise"):
		s.Step("e", "load * lead / (2 * pi * T_raise)")
	case s.Has("dc"):
		s.Step("arm", s.armFormula())
		s.Step("e", "lead / (2 * pi * arm)")
	default:
		s.Step("e", "e_thread")
	}
}

func (s screw) drive() {
	if s.Typed("load") {
		s.handle()
	}
	s.Heading("Driving the screw")
	s.Relate("v = lead * rev(n)")
	s.Relate("P = 2 * pi * rev(n) * T_raise", noTwoPi.Gives("P = rev(n) * T_raise"))
	s.Settle()
}
