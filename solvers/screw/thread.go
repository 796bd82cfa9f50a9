package screw

import (
	"math"

	"mechbot/parsing"
	"mechbot/solvers"
)

func (s screw) wantsMostStarts() bool { return s.Option("starts").Word == "max" }

func (s screw) pitch() error {
	s.Heading("Thread geometry")
	if s.wantsMostStarts() && s.Has("lead") {
		return s.Refuse(s.Quote("starts", "lead"), "These contradict each other: the lead already fixes the number of starts. Leave one out.", s.Quote("starts"))
	}
	if s.Has("tpi") {
		s.Pick("pitch", 1/s.Value("tpi"), "one over the threads per inch")
	}
	switch {
	case s.Typed("starts"):
	case s.Has("lead", "pitch"):
		s.Pick("starts", max(1, math.Round(s.Try("lead / pitch"))), "the lead over the pitch")
	default:
		s.Given("starts", 1)
		s.Assume("The thread has a single start.")
	}
	var mistakes []solvers.Alternative
	if !s.Has("starts") || s.Value("starts") > 1 {
		mistakes = append(mistakes, pitchForLead.Gives("lead = pitch"))
	}
	s.Relate("lead = starts * pitch", mistakes...)
	s.Settle()
	return nil
}

func (s screw) diameters() error {
	for _, order := range [][3]string{{"d", "dm", "dm > d"}, {"d", "dr", "dr >= d"}, {"dm", "dr", "dr >= dm"}} {
		if s.Has(order[0], order[1]) && s.holds(order[2]) {
			return s.Refuse(s.Quote(order[0], order[1]),
				"These contradict each other: the root diameter is the smallest, then the mean, then the major.", "")
		}
	}
	for _, size := range [][2]string{{"d", "pitch >= d"}, {"dm", "pitch >= 2 * dm"}} {
		if s.Has("pitch", size[0]) && s.holds(size[1]) {
			return s.Refuse(s.Quote("d", "dm", "pitch", "lead"), "A pitch of {pitch} would cut right through a screw of {"+size[0]+"}. "+
				"Check the units; threads per inch are written as 4 tpi.", "pitch: "+s.Show(parsing.Length, s.Value(size[0])/6))
		}
	}
	mean, root := "dm = d - pitch / 2", "dm = d - pitch"
	if s.Has("d", "dr") && (!s.Has("pitch") || s.holds("dr > d - pitch")) {
		mean, root = "dm = (d + dr) / 2", "dm = dr"
	}
	depth := s.Relate(mean, majorForMean.Gives("dm = d"), wholePitchOff.Gives(root)).ByDefault().
		Explain("The thread is half a pitch deep, and its force acts halfway down the flank.")
	if s.Has("d", "dm") && s.holds("dm >= d") {
		depth.For("dm")
	}
	s.Relate("dr = d - pitch").ByDefault()
	s.Relate("dr = dm - pitch / 2").For("pitch").ByDefault()
	if s.Settle(); s.Typed("dm") && s.Has("dr") && s.holds("dm <= dr") {
		s.Warn("The mean diameter, {dm}, is not above the root diameter, {dr}. Check d, dm and pitch, or give dr.")
	}
	return nil
}

func (s screw) friction() error {
	form := s.Option("thread").Word
	square := form == "square" && !s.Has("alpha")
	if square && !s.Typed("thread") {
		s.Assume("The thread is square.")
	}
	if !s.Has("mu") {
		return nil
	}
	s.Heading("Friction in the thread")
	if square {
		s.Step("mu_e", "mu")
	} else {
		if !s.Has("alpha") {
			s.Pick("alpha", flankDegrees[form]*math.Pi/180, form+" thread")
		}
		if form == "buttress" && !s.Typed("flank") {
			s.Assume("The buttress thread's loaded flank slopes at {alpha}, the ASME form; for another, give flank.")
		}
		s.Explain("A sloping flank wedges into the nut, which raises the normal force and so the friction.")
		if form != "buttress" && s.Mistake(fullThreadAngle) {
			s.Step("mu_e", "mu / cos(2 * alpha)")
		} else {
			s.Step("mu_e", "mu / cos(alpha)", flankIgnored.Gives("mu"))
		}
	}
	s.Step("phi", "atan(mu_e)")
	return nil
}

func (s screw) lead() error {
	s.Heading("Lead")
	if s.wantsMostStarts() && s.Has("pitch", "dm", "mu_e") {
		s.Explain("The thread self-locks as long as tan λ = l/(π·d_m) does not exceed μ_e.")
		s.Step("lead_max", "pi * mu_e * dm")
		if s.Step("starts", "floor(lead_max / pitch)", startsRoundedUp.Gives("ceil(lead_max / pitch)")) < 1 {
			return s.Refuse(s.Quote("pitch", "starts", "mu"), "No number of starts self-locks: friction holds a lead of at most {lead_max}, "+
				"and a single start already has {pitch}. Use a finer pitch or a larger diameter, or solve it with one start.", "starts: 1")
		}
	}
	s.Relate("lambda = atan(lead / (pi * dm))")
	s.Settle()
	return nil
}

func (s screw) locking() error {
	if !s.Has("lambda", "mu_e") {
		return nil
	}
	if s.holds("mu_e * lead >= pi * dm") {
		return s.Refuse(s.Quote("pitch", "starts", "lead", "mu"), "The screw jams: its lead angle, {lambda}, and its friction angle, {phi}, "+
			"add up to 90° or more, so no torque can raise the load. Use a shorter lead or less friction.", "")
	}
	s.Heading("Self-locking")
	s.Explain("The thread holds the load by itself if friction is enough to stop it sliding down its own slope.")
	s.Test("self_locking", "mu_e >= tan(lambda)")
	return nil
}
