package cylinder

import (
	"mechbot/solvers"
	"mechbot/solvers/internal/pose"
)

var generate = pose.Generator(map[solvers.Level][]pose.Kind{
	solvers.Easy:   {airReceiver},
	solvers.Medium: {swellingShell, hydraulicCylinder},
	solvers.Hard:   {shrunkHub, compoundBarrel},
})

// pressureFor gives a round pressure that causes about a stress, in MPa, where the stress is a multiple of it.
func pressureFor(d *pose.Draft, name string, stress, multiple float64) {
	d.Number(name, solvers.Round(stress/multiple*pose.Either(d, 1.0, 145), 2), pose.Either(d, "MPa", "psi"))
}

func shell(d *pose.Draft) {
	bore := d.Length("di", float64(d.Int(8, 36))*pose.Either(d, 50.0, 2))
	wall := d.Length("t", float64(d.Int(3, 8))*pose.Either(d, 2, 0.0625))
	pressureFor(d, "p", d.Steps(50, 120, 5), bore/(2*wall))
}

func elastic(d *pose.Draft) { d.Say("E", pose.Either(d, "207 GPa", "30 Mpsi")) }

func airReceiver(d *pose.Draft) solvers.Exercise {
	shell(d)
	return d.Exercise("/cylinder di: {di} t: {t} pressure: {p}",
		"An air receiver is a closed cylinder with an inside diameter of {di} and a wall of {t}. It holds air at a gauge pressure of {p}. "+
			"Treat the wall as thin, on the inside diameter. Find the hoop stress, the axial stress and the largest shear stress.", "hoop_thin", "axial_thin", "tau_thin")
}

func swellingShell(d *pose.Draft) solvers.Exercise {
	shell(d)
	elastic(d)
	d.Span("L", 2000, 5000)
	return d.Exercise("/cylinder di: {di} t: {t} length: {L} pressure: {p} modulus: {E} poisson: 0.3",
		"A closed cylindrical shell is {L} long, with an inside diameter of {di} and a wall of {t}. The pressure inside rises to {p}. "+
			"The modulus is {E} and Poisson's ratio 0.3. Treat the wall as thin, on the inside diameter. "+
			"Find the hoop stress, and the changes of diameter, length and volume.", "hoop_thin", "dD", "dL", "dV")
}

// diameters gives a bore and larger diameters, each a share more than the last, and returns the first and the last.
func diameters(d *pose.Draft, names ...string) (first, last float64) {
	step := pose.Either(d, 10, 0.5)
	size := d.Int(4, 16)
	for i, name := range names {
		if last = d.Length(name, float64(size)*step); i == 0 {
			first = last
		}
		size += d.Int(1+size/4, 1+2*size/3)
	}
	return first, last
}

func hydraulicCylinder(d *pose.Draft) solvers.Exercise {
	bore, outside := diameters(d, "di", "do")
	pressureFor(d, "p", d.Steps(100, 200, 10), 2*outside*outside/(outside*outside-bore*bore))
	d.Stress("sy", d.Steps(300, 500, 20)*pose.Either(d, 1.0, 150))
	return d.Exercise("/cylinder di: {di} do: {do} pressure: {p} sy: {sy}",
		"A hydraulic cylinder with closed ends has a bore of {di} and an outside diameter of {do}. The oil is at {p}, and the steel yields at {sy}. Use Lamé's equations. "+
			"Find the hoop stress at the bore and at the outside, the von Mises stress at the bore, and the factor of safety by von Mises.", "hoop_i", "hoop_o", "sigma_vm", "n_mises")
}

func shrunkHub(d *pose.Draft) solvers.Exercise {
	shaft, _ := diameters(d, "d", "do")
	d.Length("delta", solvers.Round(shaft*d.Steps(5e-4, 1e-3, 1e-4), 2))
	d.Span("L", 40, 150)
	d.Number("mu", d.Steps(0.1, 0.2, 0.01), "")
	elastic(d)
	return d.Exercise("/cylinder do: {do} length: {L} modulus: {E} fit: d={d} interference={delta} mu={mu}",
		"A steel hub, {do} across and {L} long, is shrunk onto a solid steel shaft of diameter {d}. The interference on the diameter is {delta}. "+
			"Both have a modulus of {E}, and the coefficient of friction is {mu}. "+
			"Find the pressure of the fit, the hoop stress in the hub at its bore, and the torque that the fit holds.", "p_fit", "hoop_hub", "T_fit")
}

func compoundBarrel(d *pose.Draft) solvers.Exercise {
	diameters(d, "di", "d", "do")
	pressureFor(d, "p", d.Steps(80, 160, 10), 1)
	pressureFor(d, "fit", d.Steps(8, 20, 1), 1)
	return d.Exercise("/cylinder di: {di} do: {do} pressure: {p} ends: open fit: d={d} pressure={fit}",
		"A compound cylinder has a bore of {di}, a common diameter of {d} and an outside diameter of {do}. Shrinking the jacket on leaves a pressure of {fit} between the tubes, "+
			"which are of one steel. Then a pressure of {p} acts in the bore. Take tension as positive. "+
			"Find the hoop stress at the bore, in each tube at the interface (the inner tube is the shaft, the jacket the hub), and at the outside.", "hoop_hub", "hoop_shaft", "hoop_i", "hoop_o")
}
