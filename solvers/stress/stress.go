// Package stress combines stresses at a point, or from loads on a section, and applies the theories of failure.
package stress

import (
	"slices"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/internal/section"
	"mechbot/solvers/internal/strength"
)

// Solver is the /stress command.
var Solver = &solvers.Solver{
	Name:    "stress",
	Summary: "Principal stresses, Mohr's circles and failure theories, at a point or on a loaded section",
	About: "Give a state of stress, or a section and its loads. Tension is positive, and σ₁ ≥ σ₂ ≥ σ₃ include plane stress's zero. " +
		"With bending, both extreme fibres and the neutral axis are checked: each factor of safety is the lowest, and the stresses are those where von Mises's is greatest. " +
		"The strengths are the yield strengths or, with none, the ultimate. A rectangle's torsion is T(3 + 1.8c/b)/(bc²), and a box's that of a thin wall. " +
		"A section that lacks its d, b or h is sized for the factor of safety by each theory. Buckling is not checked.",
	Options: options,
	Examples: []solvers.Example{
		{Title: "Plane stress, on turned axes", Command: "/stress state: x=120 y=50 xy=35 angle: 30 sy: 300"},
		{Title: "A crank's shank", Command: "/stress section: round d=30 load: 2 kN arm: 150 lever: 120 sy: 350"},
		{Title: "Sizing a bolt by each theory", Command: "/stress section: round axial: 12 kN shear: 6 kN sy: 300 safety: 3"},
		{Title: "A brittle part in US units", Command: "/stress state: x=9 kpsi y=-27 kpsi xy=6 kpsi su: 31 kpsi suc: 109 kpsi units: US"},
		{Title: "Stress in three dimensions", Command: "/stress state: x=80 y=-30 z=20 xy=40 yz=-15 zx=25 sy: 250"},
	},
	Results:     slices.Concat(section.Results, results, strength.Principal, strength.Results, sizes()),
	Working:     slices.Concat(section.Working, working),
	Conventions: []solvers.Convention{peakShear},
	Mistakes:    []solvers.Mistake{zeroForgotten, twoTheta, signLost, shearAgainstYield, iForJ, stressesAdded, noThree},
	Ideas:       ideas,
	Solve:       solve,
	Generate:    generate,
}

var (
	length = solvers.Positive(parsing.Length)
	force  = solvers.Positive(parsing.Force)
	moment = solvers.Positive(parsing.Moment)
	factor = solvers.Positive(parsing.Number).Usually(1, 20)
)

func component(name, symbol, help string, aliases ...string) solvers.Option {
	aliases = append(aliases, map[int]string{1: "sigma-", 2: "tau-"}[len(name)]+name)
	return solvers.Option{Name: name, Key: "s_" + name, Symbol: symbol, Help: help, Type: solvers.Any(parsing.Stress), Example: "40", Aliases: aliases}
}

var options = []solvers.Option{
	{Name: "state", Help: "The stresses at a point, tension positive: x, y, z, xy, yz, zx", Example: "x=80 y=-40 xy=45", Type: solvers.Record(
		component("x", "σ_x", "Normal stress along x"), component("y", "σ_y", "Normal stress along y"), component("z", "σ_z", "Normal stress along z"),
		component("xy", "τ_xy", "Shear stress, positive along +y on the +x face", "yx"), component("yz", "τ_yz", "Shear stress", "zy"), component("zx", "τ_zx", "Shear stress", "xz"))},
	{Name: "angle", Key: "theta", Help: "With state: give the stresses on axes turned anticlockwise by this", Type: solvers.Any(parsing.Angle), Example: "30", Aliases: []string{"theta"}},
	section.Option,
	{Name: "axial", Key: "N", Help: "Axial force, tension positive", Type: solvers.Any(parsing.Force), Example: "12 kN"},
	{Name: "moment", Key: "M0", Help: "Bending moment, in the plane of h", Type: moment, Example: "150", Aliases: []string{"m"}},
	{Name: "torque", Key: "T0", Help: "Torque", Type: moment, Example: "200"},
	{Name: "shear", Key: "V0", Help: "Transverse force", Type: force, Example: "6 kN", Aliases: []string{"v"}},
	{Name: "load", Key: "F", Help: "A transverse load, with arm, span or lever", Type: force, Example: "2 kN", Aliases: []string{"force"}},
	{Name: "arm", Symbol: "a", Help: "Distance from the load to the section, as on a cantilever", Type: length, Example: "150"},
	{Name: "span", Symbol: "L", Help: "Or the span, with the load in its middle", Type: length, Example: "600"},
	{Name: "lever", Symbol: "l", Help: "Offset of the load from the axis, which twists the section", Type: length, Example: "120"},
	{Name: "power", Key: "P", Help: "Power, which with speed gives the torque", Type: solvers.Positive(parsing.Power), Example: "15 kW"},
	{Name: "speed", Key: "n", Help: "Speed of rotation", Type: solvers.Positive(parsing.Spin), Example: "500"},
	{Name: "offset", Key: "e", Help: "Eccentricity of the axial force", Type: length, Example: "20", Aliases: []string{"eccentricity"}},
	{Name: "moment2", Key: "M_y", Help: "Bending moment in the other plane", Type: moment, Example: "80"},
	{Name: "notch", Help: "Stress concentration: kt on the normal stress, and kts on the torsional", Example: "kt=2.5", Type: solvers.Record(
		solvers.Option{Name: "kt", Key: "Kt", Help: "On the normal stress", Type: factor, Example: "2.5"},
		solvers.Option{Name: "kts", Key: "Kts", Help: "On the torsional stress", Type: factor, Example: "1.8"})},
	{Name: "sy", Symbol: "Sy", Help: "Yield strength", Type: strength.Stress, Example: "300", Aliases: []string{"yield", "syt"}},
	{Name: "syc", Symbol: "Syc", Help: "Yield strength in compression (default sy)", Type: strength.Stress, Example: "320"},
	{Name: "su", Symbol: "Sut", Help: "Ultimate strength, for a brittle material with no sy", Type: strength.Stress, Example: "210", Aliases: []string{"sut"}},
	{Name: "suc", Symbol: "Suc", Help: "Ultimate strength in compression (default su)", Type: strength.Stress, Example: "750"},
	{Name: "safety", Symbol: "n_d", Help: "Factor of safety wanted", Type: factor, Example: "3", Aliases: []string{"fos"}},
	strength.Material, strength.Poisson,
}

func signed(key, symbol, name string, aliases ...string) solvers.Term {
	return solvers.Term{Key: key, Symbol: symbol, Name: name, Kind: parsing.Stress, Nature: solvers.Signed, Aliases: aliases}
}

func shear(key, name string, aliases ...string) solvers.Term {
	return solvers.Term{Key: key, Name: name, Kind: parsing.Stress, Nature: solvers.Reaction, Aliases: aliases}
}

var results = []solvers.Term{
	signed("sigma", "", "Normal stress", "bending stress"),
	shear("tau", "Shear stress"),
	shear("tau_na", "Shear stress at the neutral axis"),
	shear("tau_plane", "Largest shear in the plane", "radius of Mohr's circle"),
	signed("sigma_A", "", "Larger principal stress in the plane"),
	signed("sigma_B", "", "Smaller principal stress in the plane"),
	{Key: "theta_p", Name: "Principal angle", Kind: parsing.Angle, Nature: solvers.Signed, Aliases: []string{"principal direction"}},
	signed("sigma_x1", "", "Normal stress along the turned x"),
	signed("sigma_y1", "", "Normal stress along the turned y"),
	signed("tau_x1y1", "", "Shear stress on the turned axes"),
	{Key: "n_coulomb", Name: "Factor of safety by Coulomb-Mohr"},
	{Key: "n_mohr", Name: "Factor of safety by modified Mohr"},
}

func sizes() (terms []solvers.Term) {
	for _, theory := range strength.Theories {
		terms = append(terms, solvers.Term{Key: "size_" + theory.Key, Symbol: "s_" + theory.Key, Name: "Size by " + theory.Name, Kind: parsing.Length})
	}
	return terms
}

var working = []solvers.Term{
	{Key: "sy", Symbol: "Sy", Name: "Yield strength", Kind: parsing.Stress},
	{Key: "M", Name: "Bending moment", Kind: parsing.Moment},
	{Key: "T", Name: "Torque", Kind: parsing.Moment},
	{Key: "V", Name: "Transverse force", Kind: parsing.Force},
	signed("sigma_n", "", "Axial stress"),
	signed("sigma_t", "", "Normal stress on the tension side"),
	signed("sigma_c", "", "Normal stress on the compression side"),
	shear("tau_t", "Torsional stress"),
	signed("sigma_m", "", "Mean normal stress"),
	signed("d_#", "σ_d#", "Normal stress along #, less the mean"),
	signed("p1_#", "σ_1#", "Largest principal stress at point #"),
	signed("p3_#", "σ_3#", "Least principal stress at point #"),
	{Key: "psi", Name: "Angle that solves the cubic", Kind: parsing.Angle},
}

var (
	peakShear = solvers.Convention{Name: "peak-shear", Says: "A transverse force with no bending gives its peak stress, VQ/Ib",
		Default: "mean-shear", DefaultSays: "A transverse force with no bending gives its mean stress, V/A"}

	zeroForgotten     = solvers.Mistake{Name: "zero principal stress forgotten", Hint: "Plane stress has three principal stresses. Draw all three of Mohr's circles."}
	twoTheta          = solvers.Mistake{Name: "2θ for θ", Hint: "An angle on Mohr's circle is not the same angle on the element."}
	signLost          = solvers.Mistake{Name: "compression's sign lost", Hint: "Look again at which of the normal stresses pull, and which push."}
	shearAgainstYield = solvers.Mistake{Name: "shear compared with the tensile strength", Hint: "What is the largest shear stress in a tensile specimen as it yields?"}
	iForJ             = solvers.Mistake{Name: "I for J", Hint: "Torsion turns the section about its own axis. Which second moment belongs to that?"}
	stressesAdded     = solvers.Mistake{Name: "normal and shear stress added", Hint: "A normal and a shear stress act in different directions, so they cannot simply be added."}
	noThree           = solvers.Mistake{Name: "von Mises without its 3", Hint: "Check the weight that von Mises's formula gives to a shear stress."}
)

var ideas = []solvers.Idea{
	{Stage: "Loads", Heading: "Loads", Says: "Cut the part at the section, and move the loads there: a force along it, a force across it, a bending moment and a torque."},
	{Stage: "Size", Heading: "Size", Says: "Write the stresses below with the missing size as a symbol. Each theory then gives one equation for it."},
	section.Idea,
	{Stage: "Stresses", Heading: "Stresses on the section", Says: "Each load gives its own stress. Normal stresses add to each other, and so do shear stresses. Look for the point where they are worst together."},
	{Stage: "Principal stresses", Heading: "Principal stresses", Says: "Mohr's circle is centred on the mean normal stress. Its radius is the largest shear in the plane, and its ends are principal stresses."},
	{Stage: "Principal stresses", Heading: "Turned axes", Says: "Turning the element by an angle moves its point round the circle by twice that angle."},
	strength.Idea,
}
