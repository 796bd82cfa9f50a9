package belt

// section relates the belt's size, mass and allowable tension. What is not found now may be once the tensions are known.
func (d drive) section() error {
	d.Heading("The belt")
	if rectangle := d.Relate("area = width * thickness"); d.vee {
		rectangle.For("area").ByDefault().Assume("The width of the V-belt is taken as its mean width.")
	}
	if mass := d.Relate("m = density * area"); d.Has("m", "density") && d.Try("m * density") == 0 {
		mass.For("m").ByDefault()
	}
	d.Relate("Fc = m * v^2", noCentrifugal.Gives("Fc = 0")).For("Fc").ByDefault()
	d.Relate("F_all = tension")
	if d.Has("f_all") {
		d.Relate("F_all = f_all * width")
	}
	d.Relate("F_all = stress * area")
	if d.Has("f_all", "stress", "thickness") {
		d.Relate("f_all = stress * thickness")
	}
	if d.Settle(); d.Has("F_all", "Fc") && d.Try("Fc >= F_all") != 0 {
		return d.tooFast("{Fc}", "{F_all}")
	}
	return nil
}

func (d drive) tooFast(centrifugal, limit string) error {
	return d.Refuse(d.Quote("n1", "n2", "mass", "density", "stress", "tension", "initial"),
		"At {v} the centrifugal tension alone is "+centrifugal+", which uses up all of the "+limit+
			" the belt has. It cannot grip the pulley at that speed: slow it down, or use a lighter or stronger belt.", "")
}

// sizable reports whether there is a limit on stress or on tension per width, but no section to apply it to.
func (d drive) sizable() bool { return !d.Has("F_all") && (d.Has("stress") || d.Has("f_all")) }

// sizeForMass finds the section when the centrifugal tension itself depends on it.
func (d drive) sizeForMass() error {
	size, limit, share, formula := "area", "stress", "sigma_c", "density * v^2"
	if d.Has("f_all", "thickness") {
		size, limit, share, formula = "width", "f_all", "fc", "density * thickness * v^2"
	} else if !d.Has("stress") {
		return nil
	}
	d.Explain("The centrifugal tension grows with the section, so take it off the limit first.")
	if d.Step(share, formula, noCentrifugal.Gives("0")) >= d.Value(limit) {
		return d.tooFast("{"+share+"}", "{"+limit+"}")
	}
	d.Step(size, "F1_eff / ("+limit+" - "+share+")")
	d.Settle()
	return nil
}

// centrifugal puts Fc on the worksheet, if it can be known.
func (d drive) centrifugal() (known bool, err error) {
	switch {
	case d.Has("Fc"):
	case d.Has("m"):
		return false, nil
	case d.Has("density"):
		return false, d.Refuse(d.Quote("density"), "A density gives the belt's mass only with its section. "+
			"Add area, or width and thickness, or give mass instead.", d.Quote("density")+" area: 230 mm2")
	default:
		d.Pick("Fc", 0, "no mass is given")
		d.Assume("No mass or density is given, so centrifugal tension is zero.")
	}
	return true, nil
}
