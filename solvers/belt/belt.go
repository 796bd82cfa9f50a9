// Package belt solves flat-belt and V-belt drives between two pulleys.
package belt

import (
	"math"

	"mechbot/parsing"
	"mechbot/solvers"
)

// Solver is the /belt command.
var Solver = &solvers.Solver{
	Name:    "belt",
	Summary: "Flat and V-belt drives: tensions, power, belt count, width, length and the best speed",
	About: "A limit (stress or tension) or an initial tension gives the power. A power gives the tensions. " +
		"Both give the number of V-belts or the width of a flat belt; if that is known too, the friction needed is checked. " +
		"F1 and F2 include the centrifugal tension Fc, and at the point of slip (F1 − Fc)/(F2 − Fc) = exp(mu_e·θ). " +
		"Creep and the belt's thickness are left out of the speeds.",
	Options: options,
	Examples: []solvers.Example{
		{Title: "Power of three V-belts",
			Command: "/belt d1: 240 d2: 400 n1: 1200 center: 1000 mu: 0.13 groove: 38 area: 230 density: 1150 stress: 2 belts: 3"},
		{Title: "Width of a flat belt",
			Command: "/belt d1: 300 d2: 750 n1: 960 center: 2.4 m power: 15 kW mu: 0.3 thickness: 6 density: 1000 stress: 2.2"},
		{Title: "Length of a crossed belt", Command: "/belt d1: 450 d2: 200 center: 1.95 m crossed: true"},
		{Title: "Checking a flat belt in US units",
			Command: "/belt d1: 6 d2: 18 n1: 1750 center: 8 ft width: 6 thickness: 0.13 density: 0.042 tension: 70 lbf/in mu: 0.8 power: 15 service: 1.25 units: US"},
	},
	Results:     results,
	Working:     working,
	Conventions: []solvers.Convention{initialLessCentrifugal},
	Mistakes: []solvers.Mistake{
		noCentrifugal, wrapInDegrees, largerWrap, crossedAsOpen, fullGroove, grooveIgnored, oneBelt, noService, tensionsAdded,
		tightSideAlone, solvers.SixtyForgotten,
	},
	Ideas:    ideas,
	Solve:    solve,
	Generate: generate,
}

var (
	length = solvers.Positive(parsing.Length)
	spin   = solvers.Positive(parsing.Spin)
	force  = solvers.Positive(parsing.Force)
)

var options = []solvers.Option{
	{Name: "d1", Help: "Diameter of the driver pulley", Type: length.Usually(0.005, 6), Example: "240"},
	{Name: "d2", Help: "Diameter of the driven pulley", Type: length.Usually(0.005, 6), Example: "400"},
	{Name: "n1", Help: "Speed of the driver in rpm, or of the belt itself with its unit (15 m/s)", Example: "1200",
		Type: spin.Or(solvers.Positive(parsing.Velocity).As("v")), Aliases: []string{"speed", "rpm", "v", "velocity"}},
	{Name: "n2", Help: "Speed of the driven pulley; any three of d1, d2, n1 and n2 give the fourth", Type: spin, Example: "720"},
	{Name: "center", Help: "Distance between the pulleys' centres", Type: length, Example: "1000", Aliases: []string{"centre", "c", "distance"}},
	{Name: "length", Key: "L", Help: "Length of the belt, in place of center", Type: length, Example: "3000", Aliases: []string{"l"}},
	{Name: "crossed", Help: "The belt is crossed, not open", Type: solvers.Flag(), Example: "true", Aliases: []string{"cross"}},
	{Name: "wrap", Key: "theta", Help: "Angle of wrap; overrides the geometry", Example: "165", Aliases: []string{"theta", "lap"},
		Type: solvers.Positive(parsing.Angle).Usually(math.Pi/3, 2*math.Pi)},
	{Name: "mu", Help: "Coefficient of friction", Type: solvers.Positive(parsing.Number).Usually(0.03, 1.2), Example: "0.3", Aliases: []string{"friction", "μ"}},
	{Name: "groove", Symbol: "β", Help: "Full included angle of the groove; makes it a V-belt", Example: "38",
		Type: solvers.Positive(parsing.Angle).Where(func(a float64) bool { return a <= math.Pi }, "at most 180°").Usually(math.Pi/7.2, math.Pi/3)},
	{Name: "area", Help: "Cross-section of one belt", Type: solvers.Positive(parsing.Area).Usually(2e-6, 0.05), Example: "230"},
	{Name: "width", Help: "Width of the belt", Type: length, Example: "100", Aliases: []string{"b"}},
	{Name: "thickness", Help: "Thickness of the belt", Type: length, Example: "6", Aliases: []string{"t"}},
	{Name: "mass", Key: "m", Help: "Mass of one belt for each unit of its length", Type: solvers.NonNegative(parsing.MassPerLength), Example: "0.8 kg/m", Aliases: []string{"m"}},
	{Name: "density", Symbol: "ρ", Help: "Density of the belt", Type: solvers.NonNegative(parsing.Density).Usually(500, 8500), Example: "1150 kg/m3", Aliases: []string{"rho"}},
	{Name: "stress", Symbol: "σ_all", Help: "Allowable stress in the belt", Type: solvers.Positive(parsing.Stress).Usually(2e5, 5e8), Example: "2 MPa", Aliases: []string{"sigma"}},
	{Name: "tension", Symbol: "F_all", Help: "Largest tension in one belt: a force, or a force per width (10 N/mm)", Example: "1000 N",
		Type: force.Or(solvers.Positive(parsing.ForcePerLength).As("f_all"))},
	{Name: "initial", Key: "Fi", Help: "Initial tension in one belt", Type: force, Example: "800 N", Aliases: []string{"fi"}},
	{Name: "power", Symbol: "P₀", Help: "Power to transmit", Type: solvers.Positive(parsing.Power).Usually(1, 3e6), Example: "15 kW", Aliases: []string{"p"}},
	{Name: "service", Symbol: "Ks", Help: "Service factor; multiplies the power", Type: serviceType, Example: "1.25", Aliases: []string{"ks"}},
	{Name: "belts", Help: "Number of belts side by side", Type: solvers.Positive(parsing.Count), Example: "3"},
}

var initialLessCentrifugal = solvers.Convention{
	Name: "initial-less-centrifugal", Says: "Initial tension is (F₁ + F₂)/2 − Fc",
	Default: "initial-mean", DefaultSays: "Initial tension is (F₁ + F₂)/2",
}

var (
	noCentrifugal = solvers.Mistake{Name: "centrifugal tension left out",
		Hint: "The belt has mass. Part of each strand's tension only keeps it on its curved path and does not press it on the pulley."}
	wrapInDegrees = solvers.Mistake{Name: "wrap in degrees",
		Hint: "Look at the unit of the angle in the exponent of the belt equation."}
	largerWrap = solvers.Mistake{Name: "wrap of the larger pulley",
		Hint: "On which pulley does the belt slip first? Use that pulley's angle of wrap."}
	crossedAsOpen = solvers.Mistake{Name: "open and crossed mixed up",
		Hint: "Check whether this drive is open or crossed: one uses the sum of the diameters, the other their difference."}
	fullGroove = solvers.Mistake{Name: "full groove angle for half",
		Hint: "Draw the forces on the belt's two flanks. Which angle belongs in the sine?"}
	grooveIgnored = solvers.Mistake{Name: "groove ignored",
		Hint: "This is a V-belt. Wedging in the groove raises the friction above that of a flat belt."}
	oneBelt = solvers.Mistake{Name: "number of belts forgotten",
		Hint: "The tensions are those of one belt, and the power is that of all of them."}
	noService = solvers.Mistake{Name: "service factor forgotten",
		Hint: "Design for more than the nominal power: the problem gives a service factor."}
	tightSideAlone = solvers.Mistake{Name: "power from the tight side alone",
		Hint: "Both strands pull on the pulley. Which force is left over to turn it?"}
	tensionsAdded = solvers.Mistake{Name: "tensions added for power",
		Hint: "The two strands turn the pulley in opposite directions."}
)

var serviceType = solvers.Positive(parsing.Number).
	Where(func(k float64) bool { return k > 0.5 }, "a factor above 0.5; for an overload of 20%, write 1.2").Usually(1, 4)
