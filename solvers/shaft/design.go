package shaft

// design sizes the shaft, checks a given diameter, or both.
func (s *shaft) design() error {
	where := ""
	if s.critical != nil {
		where = ", at " + s.critical.name()
	}
	if s.Value("Te") == 0 {
		s.Answer("The shaft is neither bent nor twisted, so strength sets no diameter.", "R1", "R2")
		return nil
	}
	limited := s.Has("tau_all") || s.Has("sigma_all")
	if limited {
		s.size()
	}
	highlights := []string{"M", "T", "Te", "tau_all", "R1", "R2"}
	if s.sizedByNormalStress() {
		highlights[2], highlights[3] = "Me", "sigma_all"
	}
	switch {
	case s.Has("diameter"):
		s.check()
		s.Answer(s.verdict(where), "sigma", "tau", s.judgedStress(), "M", "T")
	case !limited:
		s.Answer("The worst section carries M = {M} and T = {T}"+where+".", highlights...)
	case s.Has("d_inner"):
		s.Answer("Use a {d_std} hollow shaft ({d} outside and {d_inner} inside needed"+where+").", highlights...)
	default:
		s.Answer("Use a {d_std} shaft ({d} needed"+where+").", highlights...)
	}
	if !limited && !s.Has("n") {
		s.Missing("To size or judge the shaft, give a material, or sy and su, or sy and safety, or an allowable stress tau.")
	}
	return nil
}

// sizedByNormalStress reports whether the equivalent moment sets the diameter, and not the equivalent torque.
func (s *shaft) sizedByNormalStress() bool {
	if s.Has("d_tau") {
		return s.Value("d_sigma") > s.Value("d_tau")
	}
	return s.Has("sigma_all")
}

// judgedStress returns the key of the combined stress on which a given diameter's factor of safety rests.
func (s *shaft) judgedStress() string {
	switch {
	case s.mises:
		return "sigma_vm"
	case s.sizedByNormalStress():
		return "sigma_1"
	}
	return "tau_max"
}

// hollow is the factor that a bore takes off the section modulus, to follow a product.
func (s *shaft) hollow() string {
	if !s.Has("bore") || s.Value("bore") == 0 || s.Mistake(solidForHollow) {
		return ""
	}
	return " * (1 - bore^4)"
}

func (s *shaft) size() {
	s.Heading("Diameter")
	forShear := "cbrt(16 * Te / (pi * tau_all" + s.hollow() + "))"
	forNormal := "cbrt(32 * Me / (pi * sigma_all" + s.hollow() + "))"
	switch {
	case s.mises || !s.Has("tau_all"):
		s.Step("d", forNormal)
	case s.Has("sigma_all"):
		s.Explain("Each limit needs its own diameter, and the larger meets both.")
		s.Step("d_tau", forShear)
		s.Step("d_sigma", forNormal)
		s.Step("d", "max(d_tau, d_sigma)", shearCriterion.Gives("d_tau"), normalCriterion.Gives("d_sigma"))
	default:
		s.Step("d", forShear)
	}
	if s.hollow() != "" {
		s.Step("d_inner", "bore * d")
	}
	s.Pick("d_std", standardDiameter(s.Value("d"), s.System()), "the next standard size")
}

// capacity finds what an unloaded shaft can transmit in pure torsion.
func (s *shaft) capacity() {
	s.Heading("Capacity in pure torsion")
	s.Assume("No bending is given, so the shaft is in pure torsion.")
	s.Given("M", 0)
	s.Step("T", "pi * tau_all * diameter^3"+s.hollow()+" / (16 * kt)")
	s.Draw(s.figures)
	if !s.Has("speed") {
		s.Answer("The {diameter} shaft can carry a torque of {T}.", "tau_all")
		return
	}
	s.Step("P", "2 * pi * rev(speed) * T", rpmAsRadians.Gives("60 * rev(speed) * T"))
	s.Answer("The {diameter} shaft can transmit {P}, a torque of {T}.", "tau_all")
}

func (s *shaft) check() {
	s.Heading("Stresses in the {diameter} shaft")
	section := " / (pi * diameter^3" + s.hollow() + ")"
	s.Step("sigma", "32 * "+s.shocked("kb", "M")+section)
	s.Step("tau", "16 * "+s.shocked("kt", "T")+section)
	s.Step("tau_max", "sqrt((sigma / 2)^2 + tau^2)", noTorque.Gives("sigma / 2"))
	s.Step("sigma_1", "sigma / 2 + tau_max")
	switch {
	case s.mises:
		s.Step("sigma_vm", "sqrt(sigma^2 + 3 * tau^2)", noTorque.Gives("sigma"))
		s.Step("n", s.lessKeyway("sy / sigma_vm"))
	case s.Has("sy") && !s.Has("tau_0") && !s.Has("sigma_0"):
		s.Step("n", s.lessKeyway("sy / (2 * tau_max)"), yieldAsShear.Gives(s.lessKeyway("sy / tau_max")))
	case s.Has("sigma_all") && !s.Has("sigma_0"):
		s.Step("n", s.lessKeyway("su / sigma_1"))
	case s.Has("tau_all") || s.Has("sigma_all"):
		s.Assume("The factor of safety is measured against the allowable stress.")
		switch {
		case !s.Has("sigma_all"):
			s.Step("n", "tau_all / tau_max")
		case !s.Has("tau_all"):
			s.Step("n", "sigma_all / sigma_1")
		default:
			s.Step("n", "min(tau_all / tau_max, sigma_all / sigma_1)")
		}
	}
}

func (s *shaft) verdict(where string) string {
	switch {
	case !s.Has("n"):
		return "The greatest shear stress in the {diameter} shaft is {tau_max}" + where + "."
	case !s.Has("d") && s.Value("n") < 1:
		return "The {diameter} shaft yields: its factor of safety is {n}" + where + "."
	case !s.Has("d"):
		return "The {diameter} shaft has a factor of safety of {n}" + where + "."
	case s.Try("d > diameter") != 0:
		return "The {diameter} shaft is too small: {d} is needed" + where + " (factor of safety {n})."
	}
	return "The {diameter} shaft is enough: {d} is needed" + where + " (factor of safety {n})."
}
