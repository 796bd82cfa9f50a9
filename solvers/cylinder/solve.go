package cylinder

import (
	"cmp"
	"strings"

	"mechbot/solvers"
	"mechbot/solvers/figure"
	"mechbot/solvers/internal/strength"
)

// thinnest is the least ratio of bore to wall that counts as thin.
const thinnest = 20

// vessel is a cylinder being solved. Its numbers are all on the worksheet.
type vessel struct {
	solvers.Worksheet
	ends           string
	fitted, loaded bool // it has a fit; it has a working pressure
}

func solve(w solvers.Worksheet) error {
	v := vessel{w, w.Option("ends").Word, w.Typed("fit"), w.Has("p_i") || w.Has("p_o")}
	if err := cmp.Or(v.checkLoads(), v.wall()); err != nil {
		return err
	}
	if v.fitted {
		v.fit()
	} else {
		v.thin()
	}
	v.stresses()
	v.holding()
	v.judge()
	v.Draw(func() []figure.Figure { return []figure.Figure{v.wallFigure(), v.question()} })
	v.Sketch(v.question)
	v.answer()
	return nil
}

func (v vessel) solid() bool { return v.Value("di") == 0 }

func (v vessel) thick() bool { return v.Value("di") < thinnest*v.Value("t")*(1-1e-9) }

func (v vessel) checkLoads() error {
	switch {
	case !v.loaded && !v.fitted:
		return v.Refuse("", "Nothing loads it yet. Give pressure, external or fit.", "")
	case v.fitted && v.ends == "sphere":
		return v.Refuse(v.Quote("ends", "fit"), "A fit is between cylinders. Leave ends out.", v.Quote("fit"))
	case v.fitted && !v.Has("interference") && !v.Has("radial") && !v.Has("p_fit"):
		return v.Refuse(v.Quote("fit"), "A fit needs its interference or its pressure. To find one, write ? for it and give a target.", v.Quote("fit")+" interference=0.05")
	}
	return nil
}

func (v vessel) wall() error {
	v.Heading("The wall")
	if v.fitted && !v.Has("di") && !v.Has("t") {
		v.Given("di", 0)
		v.Assume("The shaft is solid.")
	}
	if v.Has("di", "do") && v.Try("di >= do") != 0 || v.Has("do", "t") && v.Try("2 * t > do") != 0 {
		return v.Refuse(v.Quote("di", "do", "t"), "No wall has those sizes: the bore and two walls make the outside diameter.", "di: 200 do: 300")
	}
	v.Relate("do = di + 2 * t")
	switch v.Settle(); {
	case !v.Has("di", "do"):
		return v.Refuse(v.Quote("di", "do", "t"), "Give two of di, do and t; for a hub on a solid shaft, do alone.", "di: 200 do: 300")
	case v.solid() && (!v.fitted || v.Has("p_i")):
		return v.Refuse(v.Quote("di", "do", "t", "pressure"), "That has no bore, so it holds no pressure. Give di. A fit's own pressure goes inside fit.", "di: 200 do: 300")
	case v.fitted && v.Try("d <= di")+v.Try("d >= do") != 0:
		return v.Refuse(v.Quote("di", "do", "t", "fit"), "The fit's diameter, {d}, must lie between the bore of {di} and the outside of {do}.", "do: 150 fit: d=100 interference=0.1")
	case v.Has("r") && v.Try("2 * r < di")+v.Try("2 * r > do") != 0:
		return v.Refuse(v.Quote("at"), "That is outside the wall. at is a radius, not a diameter, and the wall runs from a diameter of {di} to {do}.", "")
	}
	return nil
}

// sum joins the terms that are there.
func sum(terms ...string) string {
	text := ""
	for _, term := range terms {
		if rest, negative := strings.CutPrefix(term, "-"); negative && text != "" {
			text += " - " + rest
		} else if term != "" && text != "" {
			text += " + " + term
		} else {
			text += term
		}
	}
	return cmp.Or(text, "0")
}

// when returns a term if a key is on the worksheet, and is not zero.
func (v vessel) when(key, term string) string {
	if v.Has(key) && v.Value(key) != 0 {
		return term
	}
	return ""
}

func (v vessel) thin() {
	v.Heading("As a thin wall")
	if v.thick() {
		v.Warn("The wall is thick, at more than a twentieth of the bore: use Lamé's stresses, not the thin wall's.")
	}
	if v.Step("p_net", sum(v.when("p_i", "p_i"), v.when("p_o", "-p_o"))) < 0 && !v.thick() {
		v.Warn("A thin shell under external pressure usually buckles long before it yields. That is not checked.")
	}
	across := "di"
	if v.Using(meanDiameter) {
		across = "(di + t)"
	}
	hoop := func(halves string) string { return "p_net * " + across + " / (" + halves + " * t)" }
	plate := map[bool]string{true: "hoop_plate", false: "hoop_thin"}[v.Has("eta")]
	if v.ends == "sphere" {
		for _, key := range []string{plate, "axial_thin"} {
			v.Step(key, hoop("4"), radiusForDiameter.Gives(hoop("8")), swapped.Gives(hoop("2")))
		}
	} else {
		v.Step(plate, hoop("2"), radiusForDiameter.Gives(hoop("4")), swapped.Gives(hoop("4")))
	}
	if v.Has("eta") {
		v.Step("hoop_thin", "hoop_plate / eta")
	}
	switch v.ends {
	case "open":
		v.Pick("axial_thin", 0, "the ends are open")
	case "closed":
		v.Step("axial_thin", "p_net * di / (4 * t)", radiusForDiameter.Gives("p_net * di / (8 * t)"), swapped.Gives("p_net * di / (2 * t)"))
	}
	v.Explain("The third principal stress is nearly zero, so the largest shear is half the hoop stress.")
	if v.Step("tau_thin", "abs(hoop_thin) / 2"); v.Typed("modulus") || v.Typed("poisson") || v.Has("L") {
		v.strains(plate)
	}
}

func (v vessel) strains(hoop string) {
	v.Heading("Change of size")
	strength.AssumeElastic(v.Worksheet)
	v.Step("eps_h", "("+hoop+" - nu * axial_thin) / E")
	v.Step("dD", "eps_h * di")
	if v.ends == "sphere" {
		v.Step("dV", "3 * eps_h * pi * di^3 / 6")
	} else if v.Has("L") {
		v.Step("eps_l", "(axial_thin - nu * "+hoop+") / E")
		v.Step("dL", "eps_l * L")
		v.Step("dV", "(2 * eps_h + eps_l) * pi * di^2 * L / 4")
	}
}

func (v vessel) fit() {
	v.Heading("The fit")
	strength.AssumeElastic(v.Worksheet)
	v.Step("k_hub", "(do^2 + d^2) / (do^2 - d^2)")
	if v.solid() {
		v.Pick("k_shaft", 1, "a solid shaft is under the same pressure throughout")
	} else {
		v.Step("k_shaft", "(d^2 + di^2) / (d^2 - di^2)")
	}
	hub := "(k_hub + nu) / E"
	both := "p_fit * d * (" + hub + " + (k_shaft - " + cmp.Or(map[bool]string{true: "nu2"}[v.Has("nu2")], "nu") + ") / " + cmp.Or(v.when("E2", "E2"), "E") + ")"
	v.Relate("interference = 2 * radial")
	v.Relate("interference = "+both, diametralAsRadial.Gives("2 * interference = "+both), rigidShaft.Gives("interference = p_fit * d * "+hub)).Cite().
		Explain("The hub's growth and the inner member's shrinkage together take up the interference.")
	if v.Settle(); v.Try("interference > 0.01 * d") != 0 {
		v.Warn("An interference of {interference} is over 1% of the diameter: most are about 0.1%. Check its unit.")
	}
}

func (v vessel) holding() {
	v.Heading("Holding and assembling")
	if v.Has("mu", "L") {
		v.Step("F_fit", "pi * mu * p_fit * d * L")
		v.Step("T_fit", "F_fit * d / 2", armIsDiameter.Gives("F_fit * d"))
	} else if v.fitted {
		v.Missing("For the force and the torque that the fit holds, give length, and mu in fit.")
	}
	if v.Has("alpha") {
		v.Step("dT", "interference / (alpha * d)")
		v.Assume("The heating only just takes up the interference; a shop would add a clearance.")
	}
}

func (v vessel) judge() {
	v.Heading(strength.Idea.Heading)
	hoop, radial := "hoop_i", "radial_i"
	switch {
	case v.solid():
		hoop, radial = "hoop_hub", "radial_hub"
	case v.when("p_i", "p_i") != "":
		v.Step(radial, "-p_i", radialAsTension.Gives("p_i"))
	default:
		v.Pick(radial, 0, "no pressure inside")
	}
	strength.Order(v.Worksheet, hoop, radial, "axial")
	shear := v.Step("tau_max", strength.MaxShear)
	v.Step("sigma_vm", strength.VonMises)
	if strength.Yield(v.Worksheet); !v.Has("sy") || shear == 0 {
		return
	}
	strength.AssumePoisson(v.Worksheet)
	for _, theory := range strength.Theories[:len(strength.Theories)-2] {
		v.Step("n_"+theory.Key, theory.Formula(v.Worksheet, strength.Ordered, "sy", "sy"))
	}
	if v.Has("eta") && !v.fitted {
		v.Warn("The factors of safety are those of the plate. At the joint, multiply them by its efficiency of {eta}.")
	}
	if v.Value("n_mises") < 1 {
		v.Warn("The von Mises stress, {sigma_vm}, is above the yield strength.")
	}
	if v.Has("vm_hub") && v.Try("vm_hub > sigma_vm") != 0 && !v.solid() {
		v.Warn("The factors of safety are at the bore, but the hub is worse off: its von Mises stress is {vm_hub}.")
	}
}

func (v vessel) answer() {
	text, keys := "The hoop stress is {hoop_i} at the bore and {hoop_o} at the outside", []string{"axial", "hoop_at", "radial_at", "tau_max", "sigma_vm", "n_shear"}
	switch {
	case v.fitted:
		text, keys = "The fit has a pressure of {p_fit}"+v.when("T_fit", " and holds {T_fit}"), []string{"interference", "hoop_hub", "hoop_shaft", "hoop_i", "vm_hub", "F_fit", "dT"}
	case !v.thick():
		text, keys = "The hoop stress is {hoop_thin}", []string{"axial_thin", "tau_thin", "dD", "dL", "dV", "hoop_i"}
	}
	// What a student means by the bare name is the theory that applies.
	if hoop, axial := "hoop_thin", "axial_thin"; !v.fitted {
		if v.thick() {
			hoop, axial = "hoop_i", "axial"
		}
		v.Alias(hoop, "hoop stress", "circumferential stress", "tangential stress")
		v.Alias(axial, "axial stress", "longitudinal stress")
	}
	v.Answer(text+v.when("n_mises", "; the factor of safety is {n_mises}, by von Mises")+".", keys...)
}
