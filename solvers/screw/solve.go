package screw

import (
	"mechbot/solvers"
	"mechbot/solvers/figure"
)

// screw is a power screw being solved. Its numbers are all on the worksheet.
type screw struct{ solvers.Worksheet }

func solve(w solvers.Worksheet) error {
	s := screw{w}
	for _, stage := range []func() error{s.pitch, s.diameters, s.friction, s.lead, s.locking, s.collar} {
		if err := stage(); err != nil {
			return err
		}
	}
	s.load()
	s.torques()
	s.efficiency()
	s.drive()
	s.body()
	s.nut()
	s.Draw(func() []figure.Figure { return append(s.efficiencyFigure(), s.mohrFigure()...) })
	s.Sketch(s.question)
	return s.answer()
}

// found reports whether a key was worked out rather than given by the option of that name.
func (s screw) found(key string) bool { return s.Has(key) && !s.Typed(key) }

func (s screw) holds(comparison string) bool { return s.Try(comparison) != 0 }

func (s screw) answer() error {
	sentence, missing := s.sentence(), s.missing()
	if sentence == "" {
		return s.Refuse("", "These inputs do not determine anything yet. "+missing, "")
	}
	if missing != "" {
		s.Missing(missing)
	}
	s.Answer(sentence, "lambda", "T_thread", "T_collar", "T_lower", "e_thread", "effort", "P", "tau_max", "p_bearing")
	return nil
}

func (s screw) sentence() string {
	var main string
	switch {
	case s.found("load") && s.Has("e"):
		main = "A torque of {T_raise} raises {load} at an efficiency of {e}"
	case s.found("load"):
		main = "The nut can carry {load}"
	case s.Has("load", "e"):
		main = "Raising {load} takes {T_raise} at an efficiency of {e}"
	case s.Has("T_thread"):
		main = "Raising {load} takes {T_thread} in the thread alone"
	case s.Has("e"):
		main = "The efficiency is {e}"
	case s.Has("e_thread"):
		main = "The thread's efficiency is {e_thread}"
	case s.Has("sigma"):
		main = "The axial stress in the body is {sigma}"
	case s.Has("lambda"):
		main = "The lead angle is {lambda}, on a mean diameter of {dm}"
	case s.Has("dm", "dr"):
		main = "The mean diameter is {dm} and the root diameter {dr}"
	case s.Has("T_collar"):
		main = "Friction at the collar takes {T_collar}"
	case s.Has("n", "v"):
		main = "At {n} the load moves at {v}"
	case s.Has("T_raise", "effort", "lever"):
		main = "A force of {effort} on a handle of {lever} gives {T_raise}"
	case s.Has("P"):
		main = "Turning the screw takes {P}"
	case s.Has("lead") && s.Typed("starts"):
		main = "The lead is {lead} and the pitch {pitch}"
	default:
		return ""
	}
	switch {
	case s.Has("nut_std"):
		main += ", with a nut at least {nut} high"
	case s.found("lever") && s.Has("load"):
		main += ", with a handle {lever} long"
	}
	return main + s.lockingClause() + "."
}

func (s screw) lockingClause() string {
	switch {
	case !s.Has("self_locking"):
		return ""
	case s.Has("lead_max") && s.Value("starts") == 1:
		return "; only a single start self-locks"
	case s.Has("lead_max"):
		return "; {starts} starts are the most that self-lock"
	case s.Value("self_locking") != 0:
		return "; the thread is self-locking"
	}
	return "; the thread is not self-locking"
}

// missing names the first thing that stands between these inputs and a full answer.
func (s screw) missing() string {
	switch {
	case !s.Has("dm", "pitch"):
		return "For the thread's geometry, give pitch and a diameter (d, dm or dr)."
	case !s.Has("mu"):
		return "For the torques and the efficiency, give the coefficient of friction, mu."
	case s.collarUnknown():
		return "For the total torque, give the collar's diameter, collar: mu-collar alone does not fix its friction."
	case !s.Has("load"):
		return "For the torques and the stresses, give load (or torque, or effort and lever)."
	case !s.Has("nut"):
		return "For the stresses in the threads, give nut; for the nut's height, give pressure."
	}
	return ""
}
