// Package shaft sizes or checks a shaft on two bearings, loaded in two planes.
package shaft

import (
	"math"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/internal/strength"
)

// mostElements keeps the figures legible.
const mostElements = 12

// Solver is the /shaft command.
var Solver = &solvers.Solver{
	Name:    "shaft",
	Summary: "Size or check a shaft on two bearings that carries pulleys, gears and loads",
	About: "Torque balances: of two elements that pass torque, an unknown one follows from the other; with more, role=in marks the input " +
		"and one may be unknown; with fewer, the torque acts along the whole shaft. Belt strands are parallel. Reactions are positive up and to the right. " +
		"A section carries Te = √((kb·M)² + (kt·T)²). The allowable shear is tau; else sy/(2·safety); else the ASME code's " +
		"min(0.30 sy, 0.18 su). With sigma, the section must also carry Me = (kb·M + Te)/2. " +
		"The critical section is the one that needs the largest diameter. Axial load, fatigue, deflection and the shaft's own weight are left out. " +
		"Standard diameters are " + standardSizesText + ". Steels are from " + strength.SteelSource + ".",
	Options: options,
	Examples: []solvers.Example{
		{Title: "Two pulleys, by the ASME code",
			Command: "/shaft bearings: 0, 850 pulleys: A at=300 d=250 ratio=5 angle=45; C at=700 d=300 tight=270 slack=50 angle=180 sy: 310 su: 500 kb: 1.5 keyway: true"},
		{Title: "A gear and an overhung pulley",
			Command: "/shaft bearings: 0, 500 gears: G at=200 d=240 angle=right radial=down pulleys: P at=650 d=360 ratio=2.5 angle=down weight=300 power: 12 kW speed: 720 material: 1045 CD safety: 3"},
		{Title: "A hollow shaft from its moment and torque", Command: "/shaft moment: 1.2 kN*m torque: 2 kN*m tau: 50 bore: 0.6"},
		{Title: "Checking a diameter in US units",
			Command: "/shaft bearings: 0, 20 loads: W at=8 force=600; C at=24 torque=1500; K at=0 role=in sy: 54 kpsi diameter: 1 1/4 using: von-mises units: US"},
	},
	Results:     results,
	Working:     working,
	Conventions: []solvers.Convention{vonMises},
	Mistakes: []solvers.Mistake{
		verticalOnly, horizontalOnly, planesAdded, tensionDifference, noWeight, noRadial, diameterAsArm, rpmAsRadians,
		noShock, noTorque, noKeyway, largerLimit, yieldAsShear, solidForHollow,
		shearCriterion, normalCriterion, solvers.SixtyForgotten,
	},
	Ideas:    ideas,
	Solve:    solve,
	Generate: generate,
}

var (
	length       = solvers.Positive(parsing.Length)
	force        = solvers.NonNegative(parsing.Force)
	torque       = solvers.NonNegative(parsing.Moment)
	power        = solvers.Positive(parsing.Power).Usually(1, 5e7)
	strengthType = solvers.Positive(parsing.Stress).Usually(2e7, 2.5e9)
	allowed      = solvers.Positive(parsing.Stress).Usually(5e6, 1.5e9)
	shock        = solvers.Positive(parsing.Number).Usually(1, 4)
)

// Fields that several kinds of element have.
var (
	atField = solvers.Option{Name: "at", Key: "x_#", Help: "Position along the shaft; for an overhang, beyond a bearing", Type: solvers.Any(parsing.Length),
		Example: "300", Required: true, Aliases: []string{"x"}}
	diameterField = solvers.Option{Name: "d", Key: "D_#", Help: "Pitch diameter", Type: length, Example: "250", Aliases: []string{"dia", "diameter"}}
	weightField   = solvers.Option{Name: "weight", Key: "W_#", Help: "Its weight, acting down", Type: force, Example: "200", Aliases: []string{"w"}}
	powerField    = solvers.Option{Name: "power", Key: "P_#", Help: "Power that it passes; needs speed", Type: power, Example: "5 kW"}
	torqueField   = solvers.Option{Name: "torque", Key: "T_#", Help: "Torque that it passes", Type: torque, Example: "40"}
	roleField     = solvers.Option{Name: "role", Help: "Whether power comes in or goes out here", Example: "in",
		Type: solvers.OneOf("in|input", "out|output")}
)

func angleField(help string) solvers.Option {
	return solvers.Option{Name: "angle", Key: "theta_#", Help: help, Type: solvers.Direction(), Example: "45", Aliases: []string{"direction", "dir"}}
}

var options = []solvers.Option{
	{Name: "bearings", Help: "Positions of the two bearings, such as 0, 850 or A=0, B=850; or the span alone", Type: bearingsType(), Example: "0, 850", Aliases: []string{"bearing", "supports"}},
	{Name: "pulleys", Help: "Such as A at=300 d=250 ratio=5 angle=45; C at=700 d=300 tight=270 slack=50", Aliases: []string{"pulley"},
		Example: "A at=300 d=250 tight=330 slack=66 angle=down",
		Type: solvers.Items("P", mostElements, atField, diameterField,
			solvers.Option{Name: "tight", Key: "F1_#", Help: "Tight-side tension", Type: force, Example: "270", Aliases: []string{"t1", "f1", "tmax"}},
			solvers.Option{Name: "slack", Key: "F2_#", Help: "Slack-side tension", Type: force, Example: "50", Aliases: []string{"t2", "f2"}},
			solvers.Option{Name: "ratio", Key: "r_#", Help: "Tight over slack; below 1, slack over tight", Type: solvers.Positive(parsing.Number), Example: "3"},
			solvers.Option{Name: "mu", Key: "mu_#", Help: "Coefficient of friction, for the ratio", Type: solvers.Positive(parsing.Number).Usually(0.03, 1.2), Example: "0.3"},
			solvers.Option{Name: "wrap", Key: "beta_#", Help: "Angle of wrap, with mu", Type: solvers.Positive(parsing.Angle).Usually(math.Pi/3, 2*math.Pi), Example: "180", Default: "180"},
			angleField("Direction of the belt's pull; down if left out"), weightField, powerField, torqueField, roleField)},
	{Name: "gears", Help: "Such as G at=300 d=200 angle=right radial=down", Example: "G at=300 d=200 angle=right radial=down", Aliases: []string{"gear"},
		Type: solvers.Items("G", mostElements, atField, diameterField,
			solvers.Option{Name: "phi", Key: "phi_#", Help: "Pressure angle", Example: "20", Default: "20",
				Type: solvers.NonNegative(parsing.Angle).Where(func(a float64) bool { return a <= math.Pi/4 }, "at most 45°")},
			solvers.Option{Name: "force", Key: "Ft_#", Help: "Tangential force", Type: force, Example: "1500", Aliases: []string{"ft", "wt"}},
			angleField("Direction of the tangential force"),
			solvers.Option{Name: "radial", Key: "psi_#", Help: "Direction of the radial force", Type: solvers.Direction(), Example: "down"},
			weightField, powerField, torqueField, roleField)},
	{Name: "loads", Help: "Forces and couplings, such as W at=400 force=900; K at=0 power=5 role=in", Example: "W at=400 force=900 angle=down", Aliases: []string{"load", "couplings", "coupling"},
		Type: solvers.Items("W", mostElements, atField,
			solvers.Option{Name: "force", Key: "F_#", Help: "Size of the force", Example: "900", Aliases: []string{"f", "load"},
				Type: solvers.Any(parsing.Force).Where(func(f float64) bool { return f >= 0 }, "zero or more; give its direction with angle")},
			angleField("Direction of the force; down if left out"), weightField, powerField, torqueField, roleField)},
	{Name: "power", Key: "P", Help: "Power that the shaft transmits; needs speed", Type: power, Example: "25 kW"},
	{Name: "speed", Help: "Speed of the shaft", Type: solvers.Positive(parsing.Spin), Example: "600", Aliases: []string{"rpm"}},
	{Name: "torque", Key: "T_in", Help: "Torque that the shaft transmits", Type: torque, Example: "400"},
	{Name: "moment", Key: "M", Help: "Bending moment at the section, in place of a layout", Type: torque, Example: "1200"},
	{Name: "material", Help: "A steel by name, such as 1045 CD, for sy and su", Type: strength.Material.Type, Example: "1045 CD", Aliases: []string{"steel"}},
	{Name: "sy", Help: "Yield strength", Type: strengthType, Example: "310 MPa", Aliases: []string{"syt", "yield"}},
	{Name: "su", Help: "Ultimate tensile strength", Type: strengthType, Example: "500 MPa", Aliases: []string{"sut", "ultimate"}},
	{Name: "safety", Symbol: "n_d", Help: "Factor of safety on yield; without it, the ASME code applies", Example: "2",
		Type: solvers.Positive(parsing.Number).Usually(1, 20), Aliases: []string{"fos", "fs"}},
	{Name: "tau", Key: "tau_0", Help: "Allowable shear stress", Type: allowed, Example: "42 MPa"},
	{Name: "sigma", Key: "sigma_0", Help: "Allowable normal stress", Type: allowed, Example: "56 MPa"},
	{Name: "kb", Help: "Shock and fatigue factor in bending", Type: shock, Example: "1.5", Default: "1", Aliases: []string{"km", "cm"}},
	{Name: "kt", Help: "Shock and fatigue factor in torsion", Type: shock, Example: "1.5", Default: "1", Aliases: []string{"ct"}},
	{Name: "keyway", Help: "A keyway takes 25% off the allowable stress", Type: solvers.Flag(), Example: "true"},
	{Name: "bore", Symbol: "k", Help: "For a hollow shaft: inner over outer diameter, or the inner diameter of one to check", Example: "0.6",
		Type: solvers.NonNegative(parsing.Number).Where(func(k float64) bool { return k < 1 }, "below 1").Or(length.As("d_hole"))},
	{Name: "diameter", Symbol: "d_o", Help: "A diameter to check, instead of sizing", Type: length, Example: "25"},
}

var vonMises = solvers.Convention{
	Name: "von-mises", Says: "Yield is judged by the von Mises stress",
	Default: "max-shear", DefaultSays: "Yield is judged by the maximum shear stress",
}

var (
	verticalOnly = solvers.Mistake{Name: "one bending plane only (vertical)",
		Hint: "The loads also bend the shaft in the horizontal plane. Combine both planes."}
	horizontalOnly = solvers.Mistake{Name: "one bending plane only (horizontal)",
		Hint: "The loads also bend the shaft in the vertical plane. Combine both planes."}
	planesAdded = solvers.Mistake{Name: "moments of the two planes added as numbers",
		Hint: "The two bending moments are at right angles to each other."}
	tensionDifference = solvers.Mistake{Name: "tension difference used as the shaft load",
		Hint: "The difference of the tensions turns the pulley, but both strands pull on the shaft the same way."}
	noWeight = solvers.Mistake{Name: "weight forgotten",
		Hint: "A pulley or gear has a weight here, which bends the shaft too."}
	noRadial = solvers.Mistake{Name: "radial gear force forgotten",
		Hint: "Teeth push along the line of action, so a gear has a second component of force."}
	diameterAsArm = solvers.Mistake{Name: "diameter used as the lever arm",
		Hint: "Look at the distance from the shaft's axis to the force that makes the torque."}
	rpmAsRadians = solvers.Mistake{Name: "rpm used as rad/s",
		Hint: "Power is torque times angular speed. Look at the unit of your speed."}
	noShock = solvers.Mistake{Name: "shock factors forgotten",
		Hint: "The problem gives shock and fatigue factors. Apply them to the moment and the torque."}
	noTorque = solvers.Mistake{Name: "torque left out of the combined load",
		Hint: "The critical section is twisted as well as bent."}
	noKeyway = solvers.Mistake{Name: "keyway forgotten",
		Hint: "The shaft has a keyway, which lowers the allowable stress."}
	largerLimit = solvers.Mistake{Name: "larger of the ASME limits",
		Hint: "The code sets one limit from yield and one from ultimate strength. Which of two limits governs?"}
	yieldAsShear = solvers.Mistake{Name: "tensile yield used in shear",
		Hint: "Steel yields in shear at a lower stress than in tension."}
	shearCriterion = solvers.Mistake{Name: "sized for shear stress alone",
		Hint: "The problem limits the normal stress too. Find the diameter that each limit needs, and take the one that satisfies both."}
	normalCriterion = solvers.Mistake{Name: "sized for normal stress alone",
		Hint: "The problem limits the shear stress too. Find the diameter that each limit needs, and take the one that satisfies both."}
	solidForHollow = solvers.Mistake{Name: "bore ignored",
		Hint: "The shaft is hollow, so its section modulus is less than a solid one's."}
)
