// Package cylinder solves pressure vessels with thin or thick walls, and press and shrink fits.
package cylinder

import (
	"slices"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/internal/strength"
)

// Solver is the /cylinder command.
var Solver = &solvers.Solver{
	Name:    "cylinder",
	Summary: "Thin and thick cylinders and spheres under pressure; press and shrink fits",
	About: "Both theories are given: the thin wall's, on the bore, and Lamé's. Tension is positive. The failure theories apply at the bore; " +
		"on a solid shaft, at the hub's bore. A joint's efficiency divides only the thin hoop stress. " +
		"In a fit both members are as long as each other and in plane stress, and a working pressure adds to the fit's stresses as on one wall. " +
		"Buckling under external pressure is not checked. To size a wall, write t: ? and give a target.",
	Options: options,
	Examples: []solvers.Example{
		{Title: "A shrink fit on a solid shaft", Command: "/cylinder do: 150 length: 50 modulus: 210 GPa fit: d=100 interference=0.1 mu=0.15 alpha=0.000012"},
		{Title: "A thick hydraulic cylinder", Command: "/cylinder di: 200 do: 300 pressure: 40 at: 125 sy: 350"},
		{Title: "The wall of a boiler", Command: "/cylinder di: 2.5 m t: ? pressure: 1 efficiency: 70% target: hoop_thin=150"},
		{Title: "A compound cylinder", Command: "/cylinder di: 400 do: 600 pressure: 80 ends: open fit: d=500 pressure=6"},
		{Title: "A spherical tank in US units", Command: "/cylinder di: 18 t: 1/4 ends: sphere pressure: 500 modulus: 29 Mpsi units: US"},
	},
	Results:     slices.Concat(results, strength.Results),
	Working:     slices.Concat(working, strength.Principal),
	Conventions: []solvers.Convention{meanDiameter},
	Mistakes:    []solvers.Mistake{thinOnThick, radiusForDiameter, swapped, radialAsTension, diametralAsRadial, rigidShaft, armIsDiameter},
	Ideas:       ideas,
	Solve:       solve,
	Generate:    generate,
}

var (
	length       = solvers.Positive(parsing.Length)
	pressure     = solvers.NonNegative(parsing.Stress).Usually(1e3, 2e9)
	expansion, _ = parsing.Dimension{3: -1}.Kind()
)

var options = []solvers.Option{
	{Name: "di", Help: "Inside diameter; with a fit, leave it out for a solid shaft", Type: solvers.NonNegative(parsing.Length), Example: "200", Aliases: []string{"bore", "id"}},
	{Name: "do", Help: "Outside diameter", Type: length, Example: "300", Aliases: []string{"od"}},
	{Name: "t", Help: "Thickness of the wall", Type: length, Example: "15", Aliases: []string{"thickness", "wall"}},
	{Name: "pressure", Key: "p_i", Help: "Pressure inside", Type: pressure, Example: "10", Aliases: []string{"p", "internal"}},
	{Name: "external", Key: "p_o", Help: "Pressure outside", Type: pressure, Example: "4"},
	{Name: "ends", Help: "Closed ends pull on the wall, and open ones do not; or it is a sphere", Default: "closed", Example: "open",
		Type: solvers.OneOf("closed|capped", "open", "sphere|spherical")},
	{Name: "length", Key: "L", Help: "Length of the shell, or of the fit", Type: length, Example: "50", Aliases: []string{"l"}},
	{Name: "at", Key: "r", Help: "A radius at which to give the stresses", Type: length, Example: "125", Aliases: []string{"radius"}},
	strength.Modulus, strength.Poisson, strength.Material,
	{Name: "sy", Symbol: "Sy", Help: "Yield strength", Type: strength.Stress, Example: "350", Aliases: []string{"yield"}},
	{Name: "efficiency", Key: "eta", Help: "Efficiency of the longitudinal joint", Example: "85%",
		Type: solvers.Positive(parsing.Fraction).Where(func(x float64) bool { return x <= 1 }, "at most 100%; write 0.85 or 85%")},
	{Name: "fit", Help: "A hub on a shaft or a tube: d, and one of interference, radial and pressure", Example: "d=100 interference=0.1 mu=0.15", Type: solvers.Record(
		solvers.Option{Name: "d", Key: "d", Help: "Diameter of the interface", Type: length, Example: "100", Required: true},
		solvers.Option{Name: "interference", Key: "interference", Help: "Interference on the diameter", Type: length, Example: "0.1", Aliases: []string{"delta"}},
		solvers.Option{Name: "radial", Key: "radial", Help: "Interference on the radius", Type: length, Example: "0.05"},
		solvers.Option{Name: "pressure", Key: "p_fit", Help: "Pressure at the interface", Type: solvers.Positive(parsing.Stress), Example: "30", Aliases: []string{"p"}},
		solvers.Option{Name: "mu", Key: "mu", Help: "Coefficient of friction", Type: solvers.Positive(parsing.Number).Usually(0.03, 1), Example: "0.15", Aliases: []string{"friction"}},
		solvers.Option{Name: "alpha", Key: "alpha", Help: "The hub's expansion for each degree (°C, or °F in US units)", Type: solvers.Positive(expansion).Usually(5e-7, 3e-4), Example: "12e-6"},
		solvers.Option{Name: "e2", Key: "E2", Help: "Modulus of the inner member (default the hub's)", Type: strength.Modulus.Type, Example: "207 GPa"},
		solvers.Option{Name: "poisson2", Key: "nu2", Help: "Poisson's ratio of the inner member (default the hub's)", Type: strength.Poisson.Type, Example: "0.29"},
	)},
}

func stress(key, symbol, name string) solvers.Term {
	return solvers.Term{Key: key, Symbol: symbol, Name: name, Kind: parsing.Stress, Nature: solvers.Signed}
}

var results = []solvers.Term{
	stress("hoop_thin", "σ_h", "Hoop stress in a thin wall"),
	stress("axial_thin", "σ_l", "Axial stress in a thin wall"),
	{Key: "tau_thin", Symbol: "τ", Name: "Shear stress in a thin wall", Kind: parsing.Stress, Nature: solvers.Reaction},
	{Key: "dD", Symbol: "Δd", Name: "Change of diameter", Kind: parsing.Length, Nature: solvers.Signed},
	{Key: "dL", Symbol: "ΔL", Name: "Change of length", Kind: parsing.Length, Nature: solvers.Signed},
	{Key: "dV", Symbol: "ΔV", Name: "Change of volume", Kind: parsing.Volume, Nature: solvers.Signed},
	{Key: "p_fit", Symbol: "p", Name: "Pressure of the fit", Kind: parsing.Stress, Aliases: []string{"contact pressure", "interface pressure"}},
	{Key: "interference", Symbol: "δ", Name: "Diametral interference", Kind: parsing.Length},
	{Key: "radial", Symbol: "δ_r", Name: "Radial interference", Kind: parsing.Length},
	stress("hoop_i", "σ_i", "Hoop stress at the bore"),
	stress("hoop_o", "σ_o", "Hoop stress at the outside"),
	stress("axial", "σ_z", "Axial stress by Lamé"),
	stress("hoop_at", "σ_t", "Hoop stress at the given radius"),
	stress("radial_at", "σ_r", "Radial stress at the given radius"),
	stress("hoop_hub", "σ_hub", "Hoop stress in the hub"),
	stress("hoop_shaft", "σ_shaft", "Hoop stress in the shaft"),
	{Key: "vm_hub", Symbol: "σ_hub′", Name: "Von Mises stress in the hub", Kind: parsing.Stress},
	{Key: "F_fit", Symbol: "F", Name: "Force to press it on", Kind: parsing.Force, Aliases: []string{"press force", "axial force"}},
	{Key: "T_fit", Symbol: "T", Name: "Torque that the fit holds", Kind: parsing.Moment, Aliases: []string{"torque", "torque capacity"}},
	{Key: "dT", Symbol: "ΔT", Name: "Heating to assemble", Kind: parsing.TemperatureChange, Aliases: []string{"temperature rise"}},
}

var working = []solvers.Term{
	{Key: "sy", Symbol: "Sy", Name: "Yield strength", Kind: parsing.Stress},
	{Key: "di", Name: "Inside diameter", Kind: parsing.Length},
	{Key: "do", Name: "Outside diameter", Kind: parsing.Length},
	{Key: "t", Name: "Wall", Kind: parsing.Length},
	{Key: "ri", Name: "Inside radius", Kind: parsing.Length},
	{Key: "ro", Name: "Outside radius", Kind: parsing.Length},
	stress("p_net", "p_net", "Net pressure"),
	stress("hoop_plate", "σ_p", "Hoop stress away from the joint"),
	{Key: "eps_h", Symbol: "ε_h", Name: "Hoop strain", Nature: solvers.Signed},
	{Key: "eps_l", Symbol: "ε_l", Name: "Axial strain", Nature: solvers.Signed},
	stress("A", "A", "Lamé's first constant"),
	{Key: "B", Name: "Lamé's second constant", Kind: parsing.Force, Nature: solvers.Signed},
	{Key: "B_s", Symbol: "B", Name: "Lamé's second constant for a sphere", Kind: parsing.Moment, Nature: solvers.Signed},
	{Key: "k_hub", Name: "Hoop stress in the hub for a unit of pressure"},
	{Key: "k_shaft", Name: "The same for the inner member"},
	stress("radial_hub", "σ_rhub", "Radial stress at the interface"),
	stress("radial_i", "σ_ri", "Radial stress at the bore"),
}

var (
	// Shigley gives p·(di + t)/2t as the largest hoop stress in a thin wall. It is Lamé's value to first order in t/di, which a test shows.
	meanDiameter = solvers.Convention{Name: "mean-diameter", Says: "The thin wall's hoop stress is on the mean diameter",
		Default: "inside-diameter", DefaultSays: "The thin wall's stresses are on the inside diameter"}

	thinOnThick       = solvers.Mistake{Name: "thin formula on a thick wall", Hint: "Compare the wall with the bore. Is the hoop stress the same all through it?"}
	radiusForDiameter = solvers.Mistake{Name: "radius in the thin wall's formula", Hint: "Cut the shell in half along its length. Across what width does the pressure push?"}
	swapped           = solvers.Mistake{Name: "hoop and axial swapped", Hint: "Draw both cuts, along and across. Which one has the larger stress?"}
	radialAsTension   = solvers.Mistake{Name: "radial stress taken as tension", Hint: "A pressure pushes on the wall. Check the sign of the radial stress."}
	diametralAsRadial = solvers.Mistake{Name: "diametral interference as radial", Hint: "Is your interference on the radius or on the diameter, and which does your formula take?"}
	rigidShaft        = solvers.Mistake{Name: "shaft taken as rigid", Hint: "The hub grows, but the inner member also shrinks. The interference is shared between them."}
	armIsDiameter     = solvers.Mistake{Name: "diameter as the torque's arm", Hint: "How far from the axis does the friction act?"}
)

var ideas = []solvers.Idea{
	{Stage: "The wall", Heading: "The wall", Says: "Find the bore, the outside and the wall. A wall of under a twentieth of the bore counts as thin."},
	{Stage: "The wall", Heading: "As a thin wall", Says: "Cut the vessel in half. The pressure on the open face is balanced by an even stress in the cut wall."},
	{Stage: "Strains", Heading: "Change of size", Says: "Each stress stretches the wall in its own direction, and shortens it in the other by Poisson's ratio."},
	{Stage: "The fit", Heading: "The fit", Says: "The pressure between the parts expands the hub and squeezes what is inside it. Together these take up the interference."},
	{Stage: "Through the wall", Heading: "Lamé", Says: "Through a thick wall the sum of the stresses stays the same. Fit the two constants to the pressure on each face, which is a compressive radial stress."},
	{Stage: "Through the wall", Heading: "Stresses", Says: "The hoop stress is largest at a bore. The stresses from a fit and from a working pressure simply add."},
	{Stage: "What the fit holds", Heading: "Holding", Says: "Friction acts on the whole surface of the interface. To assemble it hot, the hub must grow by the interference."},
	strength.Idea,
}
