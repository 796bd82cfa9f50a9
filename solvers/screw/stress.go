package screw

// mostUsefulThreads is about as many as share the load in practice: the first few take most of it.
const mostUsefulThreads = 20

func (s screw) body() {
	if !s.Has("load", "dr") {
		return
	}
	s.Heading("Stresses in the body")
	s.Assume("The body is in compression, and short enough not to buckle.")
	section := "dr"
	if s.Has("d") && s.Mistake(stressAtMajor) {
		section = "d"
	} else if s.Has("dm") && s.Mistake(stressAtMean) {
		section = "dm"
	}
	s.Step("sigma", "4 * load / (pi * "+section+"^2)")
	torque := "T_raise"
	if (s.Has("dc") || s.collarUnknown()) && s.Has("T_thread") && s.Using(bodyThreadTorque) {
		torque = "T_thread"
	}
	if !s.Has(torque) {
		return
	}
	s.Step("tau", "16 * "+torque+" / (pi * "+section+"^3)")
	s.Explain("The axial stress is compressive, so Mohr's circle has its centre at −σ/2. Its radius is the largest shear.")
	s.Step("tau_max", "sqrt((sigma / 2)^2 + tau^2)", wholeSigma.Gives("sqrt(sigma^2 + tau^2)"))
	s.Step("sigma_1", "-sigma / 2 + tau_max")
	s.Step("sigma_2", "-sigma / 2 - tau_max")
	s.Step("sigma_vm", "sqrt(sigma^2 + 3 * tau^2)")
}

func (s screw) nut() {
	if !s.Has("load", "dm", "pitch") || !s.Has("nut") && !s.Has("p_all") {
		return
	}
	s.Heading("Nut")
	s.Assume("The threads in the nut share the load equally; in a real nut the first few carry most of it.")
	s.Explain("Each thread bears on a ring of diameter d_m and width p/2.")
	ring, spacing := "pi * dm * (pitch / 2)", "pitch"
	if s.Mistake(wholePitchDeep) {
		ring = "pi * dm * pitch"
	}
	if s.Has("starts", "lead") && s.Value("starts") > 1 && s.Mistake(threadsByLead) {
		spacing = "lead"
	}
	s.Relate("nut = threads * " + spacing)
	s.Relate("p_all = load / (" + ring + " * threads)").ByDefault()
	if s.Settle(); !s.Typed("nut") {
		s.Step("nut_std", "ceil(threads) * "+spacing)
	}
	s.Step("p_bearing", "load / ("+ring+" * threads)")
	if s.Typed("nut") && s.Has("p_all") {
		s.Step("nut_min", "nut * p_bearing / p_all")
		if s.holds("p_bearing > p_all") {
			s.Warn("The bearing pressure, {p_bearing}, is above the allowable {p_all}: the nut must be at least {nut_min} high.")
		}
	}
	switch threads := s.Value("threads"); {
	case threads < 1:
		s.Warn("A nut of {nut} holds less than one whole thread.")
	case threads > mostUsefulThreads && !s.Typed("nut"):
		s.Warn("The nut needs {threads} threads, too many to share the load evenly. A larger screw would be better.")
	}
	s.Heading("Stresses in the threads")
	s.Explain("Each thread is a short cantilever, p/2 thick at its root. A sloping flank makes it thicker, so this errs on the safe side.")
	s.Step("tau_screw", "load / (pi * dr * (pitch / 2) * threads)")
	s.Step("tau_nut", "load / (pi * d * (pitch / 2) * threads)")
	s.Step("sigma_b", "6 * load / (pi * dr * pitch * threads)")
}
