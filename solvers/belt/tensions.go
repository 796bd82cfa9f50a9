package belt

// tensions finds F1, F2 and the power from whichever of the limit, the initial
// tension and the power are known.
func (d drive) tensions() error {
	d.Heading("Tensions and power")
	if d.Has("power") {
		if d.Has("service") {
			d.Step("P", "service * power", noService.Gives("power"))
		} else {
			d.Step("P", "power")
		}
	}
	duty, fitted := d.Has("P", "v"), d.Has("F_all") || d.Has("Fi")
	if !fitted && !duty {
		return nil
	}
	if !fitted {
		return d.fromPower()
	}
	if known, err := d.centrifugal(); !known {
		return err
	}
	counting := duty && d.vee && !d.Has("belts") && d.Has("ratio")
	switch {
	case duty && !counting:
		return d.checkGrip()
	case d.Has("ratio"):
		return d.atSlip()
	case !d.Has("Fi"):
		d.Step("F1", "F_all")
	}
	return nil
}

// centrifugal puts Fc on the worksheet, if it can be known.
func (d drive) centrifugal() (known bool, err error) {
	switch {
	case d.Has("Fc"):
	case d.Has("m"):
		return false, nil
	case d.Has("density"):
		return false, d.needSection()
	default:
		d.Pick("Fc", 0, "no mass is given")
		d.Assume("No mass or density is given, so centrifugal tension is zero.")
	}
	return true, nil
}

// allBelts multiplies a formula for one belt by their number.
func (d drive) allBelts(one string) string {
	if d.several() {
		return "belts * " + one
	}
	return one
}

func (d drive) several() bool { return d.Has("belts") && d.Value("belts") != 1 && !d.Mistake(oneBelt) }

func (d drive) drivingForce() {
	if d.several() {
		d.Step("Fe", "P / (belts * v)")
	} else {
		d.Step("Fe", "P / v")
	}
}

// fromPower finds the least tensions that carry the power, and the section they need.
func (d drive) fromPower() error {
	d.drivingForce()
	if !d.Has("ratio") {
		return nil
	}
	d.Assume("The belt is on the point of slipping: these are the least tensions that carry the power.")
	d.Step("F1_eff", "Fe * ratio / (ratio - 1)", tightSideAlone.Gives("Fe"))
	d.Step("F2_eff", "F1_eff / ratio")
	sizing := d.sizable()
	if sizing && d.Has("density") && !d.Has("m") {
		if err := d.sizeForMass(); err != nil {
			return err
		}
		sizing = false
	}
	if known, err := d.centrifugal(); !known {
		return err
	}
	d.Step("F1", "F1_eff + Fc")
	d.Step("F2", "F2_eff + Fc")
	if sizing {
		d.sizeForTension()
	}
	return nil
}

// lessCentrifugal reports whether the initial tension is counted without Fc.
func (d drive) lessCentrifugal() bool { return d.Value("Fc") > 0 && d.Using(initialLessCentrifugal) }

// atSlip finds what a belt at its limit, or at its initial tension, can carry.
func (d drive) atSlip() error {
	if d.Has("Fi") {
		d.Explain("The belt keeps its length, so the tight side gains what the slack side loses.")
		grip := "(Fi - Fc)"
		if d.lessCentrifugal() {
			grip = "Fi"
		}
		if d.Try(grip) <= 0 {
			return d.tooFast("{Fc}", "{Fi}")
		}
		d.Step("F1_eff", "2 * "+grip+" * ratio / (ratio + 1)")
		d.Step("F1", "F1_eff + Fc")
		d.checkLimit()
	} else {
		d.Step("F1", "F_all")
		d.Step("F1_eff", "F1 - Fc")
	}
	d.Step("F2_eff", "F1_eff / ratio")
	d.Step("F2", "F2_eff + Fc")
	switch {
	case !d.Has("v"):
	case d.Has("P"):
		d.Step("P_belt", "(F1 - F2) * v", tensionsAdded.Gives("(F1 + F2) * v"), tightSideAlone.Gives("F1 * v"))
		d.Step("belts_exact", "P / P_belt")
		d.Step("belts", "ceil(belts_exact)")
		d.Assume("The tensions are those of a fully loaded belt, on the point of slipping.")
	default:
		d.Step("P", d.allBelts("(F1 - F2) * v"), tensionsAdded.Gives(d.allBelts("(F1 + F2) * v")), tightSideAlone.Gives(d.allBelts("F1 * v")))
		if d.Has("belts") {
			d.Step("P_belt", "P / belts")
		}
		if d.Has("service") {
			d.Step("P_rated", "P / service")
			d.Assume("With the service factor, the drive is good for a nominal {P_rated}.")
		}
	}
	return nil
}

// checkLimit compares an F1 that came from the initial tension with the limit, or sizes the belt for it.
func (d drive) checkLimit() {
	if d.sizable() {
		d.sizeForTension()
	} else if d.Has("F_all") && d.Try("F1 > F_all") != 0 {
		d.Warn("This initial tension puts {F1} in the tight side, more than the {F_all} allowed.")
	}
}

// checkGrip finds the tensions of a fully specified belt under its load, and the friction they need.
func (d drive) checkGrip() error {
	d.drivingForce()
	switch {
	case !d.Has("Fi"):
		d.Assume("The belt is tightened until its tight side is at the limit.")
		d.Step("F1", "F_all")
	case d.lessCentrifugal():
		d.Step("F1", "Fi + Fc + Fe / 2")
		d.checkLimit()
	default:
		d.Step("F1", "Fi + Fe / 2")
		d.checkLimit()
	}
	if d.Try("F1 - Fe <= Fc") != 0 {
		return d.Refuse(d.Quote("power", "service", "belts", "width", "stress", "tension", "initial"),
			"No friction is enough for this belt to carry {P} at {v}: the strands must differ by {Fe}, "+
				"which leaves nothing of the tight side's {F1} to press the slack side on the pulley. Use a wider or tighter belt, or more belts.", "")
	}
	d.Step("F2", "F1 - Fe")
	d.Step("F1_eff", "F1 - Fc")
	d.Step("F2_eff", "F2 - Fc")
	if !d.Has("theta") {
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
		if d.lessCentrifugal() {
			d.Step("Fi", "(F1 + F2) / 2 - Fc")
		} else {
			d.Step("Fi", "(F1 + F2) / 2")
		}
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
