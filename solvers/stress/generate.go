package stress

import (
	"mechbot/solvers"
	"mechbot/solvers/internal/pose"
)

var generate = pose.Generator(map[solvers.Level][]pose.Kind{
	solvers.Easy:   {planeElement},
	solvers.Medium: {ductilePoint, crankShank},
	solvers.Hard:   {brittleBracket, roundBar},
})

// stressOf gives a stress whose limits are in MPa.
func stressOf(d *pose.Draft, name string, low, high float64) float64 {
	return d.Stress(name, d.Steps(low, high, 5)*pose.Either(d, 1.0, 200))
}

const plane = "At a point in plane stress, with tension positive, σx = {x}, σy = {y} and τxy = {xy}. "

func planeElement(d *pose.Draft) solvers.Exercise {
	stressOf(d, "x", 40, 150)
	stressOf(d, "y", -90, -10)
	stressOf(d, "xy", 15, 70)
	return d.Exercise("/stress state: x={x} y={y} xy={xy}",
		plane+"Find the largest shear stress in the plane, both principal stresses in it, and the angle anticlockwise from x to the larger.", "tau_plane", "sigma_A", "sigma_B", "theta_p")
}

func ductilePoint(d *pose.Draft) solvers.Exercise {
	stressOf(d, "x", 90, 160)
	stressOf(d, "y", 30, 80)
	stressOf(d, "xy", 10, 45)
	stressOf(d, "sy", 280, 450)
	return d.Exercise("/stress state: x={x} y={y} xy={xy} sy: {sy}",
		plane+"The steel yields at {sy}. Find the maximum shear stress on any plane, the von Mises stress, and the factor of safety by maximum shear and by von Mises.",
		"tau_max", "sigma_vm", "n_shear", "n_mises")
}

// crank gives a round shank, and a load that bends it to about a stress in MPa.
func crank(d *pose.Draft, stress float64) {
	diameter := d.Length("d", float64(d.Int(4, 10))*pose.Either(d, 5, 0.25))
	d.Span("lever", 80, 200)
	d.Force("F", stress*pose.Either(d, 1.0, 145)*diameter*diameter*diameter/(10*d.Span("arm", 120, 300)))
}

const cranked = "A round bar of diameter {d} is built in at one end. A force of {F} acts across it, {arm} from the wall, on a crank that reaches {lever} to the side. "

func crankShank(d *pose.Draft) solvers.Exercise {
	crank(d, d.Steps(60, 120, 10))
	stressOf(d, "sy", 280, 450)
	return d.Exercise("/stress section: round d={d} load: {F} arm: {arm} lever: {lever} sy: {sy}",
		cranked+"The steel yields at {sy}. At the tension side of the wall, find the normal stress, the shear stress, the von Mises stress and the factor of safety by von Mises.",
		"sigma", "tau", "sigma_vm", "n_mises")
}

func brittleBracket(d *pose.Draft) solvers.Exercise {
	crank(d, d.Steps(30, 60, 5))
	stressOf(d, "su", 170, 260)
	stressOf(d, "suc", 650, 900)
	return d.Exercise("/stress section: round d={d} load: {F} arm: {arm} lever: {lever} su: {su} suc: {suc}",
		cranked+"It is of cast iron, which breaks at {su} in tension and {suc} in compression. "+
			"At the tension side of the wall, find the largest and the least principal stress, and the factor of safety by Coulomb-Mohr and by modified Mohr.",
		"sigma_1", "sigma_3", "n_coulomb", "n_mohr")
}

func roundBar(d *pose.Draft) solvers.Exercise {
	d.Moment("T", d.Moment("M", d.Steps(2, 40, 1)*pose.Either(d, 1e5, 1000))*d.Steps(0.5, 1.5, 0.1))
	stressOf(d, "sy", 280, 450)
	d.Number("n", d.Steps(1.5, 3, 0.5), "")
	return d.Exercise("/stress section: round moment: {M} torque: {T} sy: {sy} safety: {n}",
		"A solid round bar carries a steady bending moment of {M} and a torque of {T}. The steel yields at {sy}, and the factor of safety is to be {n}. "+
			"Find the least diameter by maximum shear, by von Mises and by maximum normal stress.", "size_shear", "size_mises", "size_normal")
}
