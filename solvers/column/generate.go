package column

import (
	"mechbot/solvers"
	"mechbot/solvers/internal/pose"
)

var generate = pose.Generator(map[solvers.Level][]pose.Kind{
	solvers.Easy:   {slenderRod},
	solvers.Medium: {tubularPost, connectingLink},
	solvers.Hard:   {offsetLoad, castPillar},
})

// steel gives a modulus and a yield strength, and returns the strength.
func steel(d *pose.Draft) float64 {
	d.Say("E", pose.Either(d, "207 GPa", "30 Mpsi"))
	return d.Stress("sy", d.Steps(250, 450, 10)*pose.Either(d, 1.0, 150))
}

func size(d *pose.Draft, name string, low, high int) float64 {
	return d.Length(name, float64(d.Int(low, high))*pose.Either(d, 5, 0.25))
}

// lengthFor gives a round length, for a slenderness within a range on some ends.
func lengthFor(d *pose.Draft, radius, low, high float64, ends ...string) {
	word := solvers.Choose(d.Dice, ends...)
	d.Say("ends", word)
	d.Say("held", map[string]string{"pinned-pinned": "pinned at both ends", "fixed-free": "fixed at its foot and free at its head",
		"fixed-fixed": "fixed at both ends"}[word])
	d.Length("L", solvers.Round(d.Steps(low, high, 1)*radius/endFactors[word], 2))
}

func slenderRod(d *pose.Draft) solvers.Exercise {
	lengthFor(d, size(d, "d", 3, 14)/4, 110, 220, "pinned-pinned", "fixed-free", "fixed-fixed")
	d.Say("E", solvers.Choose(d.Dice, pose.Either(d, []string{"207 GPa", "200 GPa", "70 GPa"}, []string{"30 Mpsi", "29 Mpsi", "10 Mpsi"})...))
	d.Number("n", d.Steps(2, 4, 0.5), "")
	return d.Exercise("/column length: {L} ends: {ends} section: round d={d} modulus: {E} safety: {n}",
		"A round rod is {d} in diameter and {L} long, and is {held}. Its modulus is {E}, and it stays elastic until it buckles. "+
			"Find the slenderness ratio, the critical load, and the allowable load for a factor of safety of {n}.", "slenderness", "P_cr", "P_allow")
}

func tubularPost(d *pose.Draft) solvers.Exercise {
	diameter := size(d, "d", 10, 24)
	wall := d.Length("t", float64(d.Int(2, 4))*pose.Either(d, 2, 0.125))
	lengthFor(d, 0.35*(diameter-wall), 45, 150, "pinned-pinned", "fixed-free", "fixed-fixed")
	d.Force("P", 3.1*(diameter-wall)*wall*steel(d)*d.Steps(0.06, 0.13, 0.01))
	return d.Exercise("/column length: {L} ends: {ends} section: tube d={d} t={t} modulus: {E} sy: {sy} load: {P}",
		"A steel tube has an outside diameter of {d} and a wall of {t}. It is {L} long, is {held}, and carries {P} along its axis. "+
			"The modulus is {E} and the yield strength {sy}. Use Euler's or Johnson's formula, whichever applies. "+
			"Find the radius of gyration, the slenderness ratio, the critical load and the factor of safety.", "k", "slenderness", "P_cr", "n")
}

func connectingLink(d *pose.Draft) solvers.Exercise {
	width := size(d, "b", 2, 6)
	depth := d.Length("h", width*solvers.Choose(d.Dice, 1.5, 2.5, 3))
	lengthFor(d, depth/3.46, 50, 120, "pinned-pinned")
	steel(d)
	return d.Exercise("/column length: {L} ends: pinned-pinned ends2: fixed-fixed section: rect b={b} h={h} modulus: {E} sy: {sy}",
		"A link of rectangular section, {b} by {h}, is {L} long between its pins. It is pinned at both ends for bending in the plane of its {h} side, "+
			"and fixed at both for the other plane. The modulus is {E} and the yield strength {sy}. Use Euler's or Johnson's formula, whichever applies. "+
			"Find the governing slenderness ratio, the transition slenderness and the critical load.", "slenderness", "transition", "P_cr")
}

func offsetLoad(d *pose.Draft) solvers.Exercise {
	side := size(d, "b", 6, 16)
	lengthFor(d, side/3.46, 60, 110, "pinned-pinned", "fixed-free")
	d.Length("e", solvers.Round(side*d.Steps(0.1, 0.3, 0.05), 1))
	d.Force("P", side*side*steel(d)*d.Steps(0.08, 0.15, 0.01))
	return d.Exercise("/column length: {L} ends: {ends} section: square b={b} modulus: {E} sy: {sy} load: {P} eccentricity: {e}",
		"A square steel bar of side {b} is {L} long, and is {held}. A load of {P} acts along it, {e} from the centroid towards the middle of one face. "+
			"The modulus is {E} and the yield strength {sy}. Use the secant formula. "+
			"Find the largest deflection, the largest stress, and the factor of safety on the load against first yield.", "y_max", "sigma_max", "n_yield")
}

func castPillar(d *pose.Draft) solvers.Exercise {
	diameter := float64(d.Int(10, 24)) * pose.Either(d, 10, 0.5)
	ratio := d.Number("ratio", d.Steps(0.6, 0.8, 0.05), "")
	lengthFor(d, 0.3*diameter, 40, 80, "pinned-pinned", "fixed-fixed")
	d.Force("P", 0.785*diameter*diameter*(1-ratio*ratio)*d.Stress("sy", pose.Either(d, 550.0, 80e3))/d.Number("n", float64(d.Int(3, 6)), "")/3)
	return d.Exercise("/column length: {L} ends: {ends} section: tube d=? ratio={ratio} sy: {sy} rankine: 1/1600 load: {P} target: n={n}",
		"A hollow cast-iron pillar is {L} long, and is {held}. Its bore is {ratio} of its outside diameter. It must carry {P} with a factor of safety of {n}. "+
			"Use Rankine's formula, with a crushing stress of {sy} and a constant of 1/1600. Find the outside diameter, and the slenderness ratio.", solvers.UnknownKey, "slenderness")
}
