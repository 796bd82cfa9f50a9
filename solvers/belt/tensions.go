package belt

// tensions finds F1, F2 and the power from whichever of the limit, the initial
// tension and the power are known.
func (d drive) tensions() error {
	d.Heading("Tensions and power")
	if d.Has("power", "service") {
		d.Step("P", "service * power", noService.Gives("power"))
	} else if d.Has("power") {
		d.Step("P", "power")
	}
	duty, fitted := d.Has("P", "v"), d.Has("F_all") || d.Has("Fi")
	if !fitted {
		return d.fromPower()
	}
	if known, err := d.centrifugal(); !known {
		return err
	}
	switch counting := d.vee && !d.Has("belts") && d.Has("ratio"); {
	case duty && !counting:
		return d.checkGrip()
	case d.Has("ratio"):
		return d.atSlip()
	case !d.Has("Fi"):
		d.Step("F1", "F_all")
	}
	return nil
}

// strands finds the rest of the tensions, and the section if only its limit is known.
func (d drive) strands() {
	d.Relate("F1 = F1_eff + Fc")
	d.Relate("F2 = F2_eff + Fc")
	if sized := d.sizable(); sized || d.Has("F_all") && !d.Has("F1_eff") {
		if limit := d.Relate("F1 = F_all").ByDefault(); sized {
			limit.Explain("The least section is the one whose limit the tight side just reaches.")
		}
	}
	if d.Settle(); d.Typed("initial") && d.Has("F_all") && d.Try("F1 > F_all") != 0 {
		d.Warn("This initial tension puts {F1} in the tight side, more than the {F_all} allowed.")
	}
}

// allBelts multiplies a formula for one belt by their number.
func (d drive) allBelts(one string) string {
	if d.Has("belts") && d.Value("belts") != 1 && !d.Mistake(oneBelt) {
		return "belts * " + one
	}
	return one
}

func (d drive) drivingForce() {
	d.Relate("P = " + d.allBelts("Fe * v"))
	d.Settle()
}

// fromPower finds the least tensions that carry the power, and the section they need.
func (d drive) fromPower() error {
	if !d.Has("P", "v") {
		return nil
	}
	if d.drivingForce(); !d.Has("ratio") {
		return nil
	}
	d.Assume("The belt is on the point of slipping: these are the least tensions that carry the power.")
	d.Step("F1_eff", "Fe * ratio / (ratio - 1)", tightSideAlone.Gives("Fe"))
	d.Step("F2_eff", "F1_eff / ratio")
	if d.sizable() && d.Has("density") && !d.Has("m") {
		if err := d.sizeForMass(); err != nil {
			return err
		}
	}
	known, err := d.centrifugal()
	if known {
		d.strands()
	}
	return err
}

// meanTension is that of the two strands, in terms of the initial tension.
func (d drive) meanTension() string {
	if d.Value("Fc") > 0 && d.Using(initialLessCentrifugal) {
		return "Fi + Fc"
	}
	return "Fi"
}

// atSlip finds what a belt at its limit, or at its initial tension, can carry.
func (d drive) atSlip() error {
	if d.Has("Fi") {
		d.Explain("The belt keeps its length, so the tight side gains what the slack side loses.")
		grip := map[string]string{"Fi": "(Fi - Fc)", "Fi + Fc": "Fi"}[d.meanTension()]
		if d.Try(grip) <= 0 {
			return d.tooFast("{Fc}", "{Fi}")
		}
		d.Step("F1_eff", "2 * "+grip+" * ratio / (ratio + 1)")
	}
	d.Relate("F1_eff = ratio * F2_eff")
	if d.strands(); !d.Has("v") {
		return nil
	}
	if d.Has("P") {
		d.Step("P_belt", "(F1 - F2) * v", tensionsAdded.Gives("(F1 + F2) * v"), tightSideAlone.Gives("F1 * v"))
		d.Step("belts_exact", "P / P_belt")
		d.Step("belts", "ceil(belts_exact)")
		d.Assume("The tensions are those of a fully loaded belt, on the point of slipping.")
		return nil
	}
	d.Step("P", d.allBelts("(F1 - F2) * v"), tensionsAdded.Gives(d.allBelts("(F1 + F2) * v")), tightSideAlone.Gives(d.allBelts("F1 * v")))
	d.Relate("P_belt = P / belts")
	d.Relate("P_rated = P / service").Assume("With the service factor, the drive is good for a nominal {P_rated}.")
	d.Settle()
	return nil
}

// checkGrip finds the tensions of a fully specified belt under its load, and the friction they need.
func (d drive) checkGrip() error {
	if d.drivingForce(); d.Has("Fi") {
		d.Step("F1", d.meanTension()+" + Fe / 2")
	} else {
		d.Assume("The belt is tightened until its tight side is at the limit.")
		d.Step("F1", "F_all")
	}
	if d.Try("F1 - Fe <= Fc") != 0 {
		return d.Refuse(d.Quote("power", "service", "belts", "width", "stress", "tension", "initial"),
			"No friction is enough for this belt to carry {P} at {v}: the strands must differ by {Fe}, "+
				"which leaves nothing of the tight side's {F1} to press the slack side on the pulley. Use a wider or tighter belt, or more belts.", "")
	}
	d.Step("F2", "F1 - Fe")
	if d.strands(); !d.Has("theta") {
		return nil
	}
	needed := "ln(F1_eff / F2_eff) / rad(theta)"
	if d.vee {
		needed = "sin(groove / 2) * " + needed
	}
	d.Step("mu_needed", needed)
	if d.vee && d.Has("ratio", "F_all") && !d.Has("Fi") {
		d.Step("P_belt", "F1_eff * (1 - 1 / ratio) * v")
		d.Step("belts_exact", "P / P_belt")
	}
	return nil
}

func (d drive) loads() {
	if d.Has("F2") && !d.Has("Fi") {
		d.Relate(d.meanTension() + " = (F1 + F2) / 2")
		d.Settle()
	}
	if d.Has("F1", "area") {
		d.Step("sigma", "F1 / area")
	}
	d.Heading("Loads on the shafts")
	for _, i := range []string{"1", "2"} {
		switch pulley := d.For(i); {
		case pulley.Has("P", "v", "d#"):
			pulley.Step("torque"+i, "P / v * d# / 2")
		case pulley.Has("P", "n#"):
			pulley.Step("torque"+i, "P / (2 * pi * rev(n#))")
		case pulley.Has("F2", "d#"):
			pulley.Step("torque"+i, d.allBelts("(F1 - F2) * d# / 2"))
		}
	}
	if d.Has("F2", "theta") {
		d.Explain("Centrifugal tension is balanced by the belt's own inertia, so it does not reach the shaft.")
		d.Step("F_shaft", d.allBelts("sqrt(F1_eff^2 + F2_eff^2 - 2 * F1_eff * F2_eff * cos(theta))"))
	}
}
