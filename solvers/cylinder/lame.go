package cylinder

// lame returns the working pressure's hoop and radial stresses at a radius.
func (v vessel) lame(radius string) (hoop, radial string) {
	switch {
	case !v.loaded:
		return "", ""
	case v.solid():
		return "A", "A"
	case v.ends == "sphere":
		return "A + B_s / (2 * " + radius + "^3)", "A - B_s / " + radius + "^3"
	}
	return "A + B / " + radius + "^2", "A - B / " + radius + "^2"
}

func (v vessel) constants() {
	v.Heading("Lamé's equations")
	power, second := "^2", "B"
	if v.ends == "sphere" {
		power, second = "^3", "B_s"
		v.Explain("The hoop stress is A + B/2r³ and the radial stress A − B/r³, which is minus the pressure on each face.")
	} else {
		v.Explain("The hoop stress is A + B/r² and the radial stress A − B/r², which is minus the pressure on each face.")
	}
	v.Step("ri", "di / 2")
	v.Step("ro", "do / 2")
	inner, outer := "ri"+power, "ro"+power
	pressures := sum(v.when("p_i", "p_i * "+inner), v.when("p_o", "-p_o * "+outer))
	net := sum(v.when("p_i", "p_i"), v.when("p_o", "-p_o"))
	if v.Has("p_i", "p_o") {
		pressures, net = "("+pressures+")", "("+net+")"
	}
	if v.Step("A", pressures+" / ("+outer+" - "+inner+")"); !v.solid() {
		v.Step(second, net+" * "+inner+" * "+outer+" / ("+outer+" - "+inner+")")
	}
}

func (v vessel) stresses() {
	if v.loaded {
		v.constants()
	}
	v.Heading("Stresses through the wall")
	inside, _ := v.lame("ri")
	outside, _ := v.lame("ro")
	switch {
	case !v.fitted && v.thick():
		v.Step("hoop_i", inside, thinOnThick.Gives("hoop_thin"))
	case !v.fitted:
		v.Step("hoop_i", inside)
	default:
		hoop, radial := v.lame("(d / 2)")
		v.Step("hoop_hub", sum(hoop, "p_fit * k_hub"))
		v.Step("hoop_shaft", sum(hoop, "-p_fit * k_shaft"))
		v.Step("hoop_i", map[bool]string{true: "hoop_shaft", false: sum(inside, "-p_fit * (k_shaft + 1)")}[v.solid()])
		v.Step("radial_hub", sum(radial, "-p_fit"), radialAsTension.Gives("-("+sum(radial, "-p_fit")+")"))
		v.Step("vm_hub", "sqrt(hoop_hub^2 - hoop_hub * radial_hub + radial_hub^2)")
	}
	if v.Step("hoop_o", sum(outside, v.when("p_fit", "p_fit * (k_hub - 1)"))); v.Has("r") {
		hoop, radial := v.at("r", v.fitted && v.Try("2 * r >= d") != 0)
		v.Step("hoop_at", hoop)
		v.Step("radial_at", radial)
	}
	switch {
	case v.ends == "sphere":
		v.Step("axial", "hoop_i")
	case v.ends == "closed" && v.loaded:
		v.Step("axial", "A")
		if !v.Typed("ends") {
			v.Assume("The ends are closed, so the wall carries their load.")
		}
	default:
		v.Pick("axial", 0, "nothing pulls along the axis")
	}
}

// at returns the hoop and radial stresses at a radius, in the hub or inside it.
func (v vessel) at(radius string, inHub bool) (hoop, radial string) {
	hoop, radial = v.lame(radius)
	share, face := "-p_fit * d^2 / (d^2 - di^2)", "di"
	switch {
	case !v.fitted:
		return hoop, radial
	case inHub:
		share, face = "p_fit * d^2 / (do^2 - d^2)", "do"
	case v.solid():
		return sum(hoop, "-p_fit"), sum(radial, "-p_fit")
	}
	ratio := "(" + face + " / (2 * " + radius + "))^2"
	return sum(hoop, share+" * (1 + "+ratio+")"), sum(radial, share+" * (1 - "+ratio+")")
}
