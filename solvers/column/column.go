// Package column solves struts: buckling by Euler, Johnson and Rankine, and eccentric load by the secant formula.
package column

import (
	"slices"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/internal/section"
	"mechbot/solvers/internal/strength"
)

// Solver is the /column command.
var Solver = &solvers.Solver{
	Name:    "column",
	Summary: "Columns and struts: buckling by Euler, Johnson or Rankine, and an eccentric load",
	About: "The slenderness is K·L/k, on the axis where it is greater. The critical load is Rankine's if his constant is given; " +
		"otherwise Johnson's below the transition √(2π²E/Sy), and Euler's above it. K has its theoretical values. " +
		"An eccentric load bends the column in the plane of h, by the secant formula. Local and torsional buckling are not checked. " +
		"To size a column, write ? for a dimension and give a target such as n=3.",
	Options: options,
	Examples: []solvers.Example{
		{Title: "A round strut", Command: "/column length: 1.5 m section: round d=40 sy: 350 load: 30 kN"},
		{Title: "Sizing a cast-iron tube by Rankine", Command: "/column length: 3 m ends: fixed-fixed section: tube d=? ratio=5/8 sy: 550 rankine: 1/1600 load: 800 kN target: n=4"},
		{Title: "A connecting rod, held differently in its two planes", Command: "/column length: 400 ends2: fixed-fixed section: ibeam b=20 h=25 tf=5 tw=5 material: 1045 CD safety: 3"},
		{Title: "An eccentric load in US units",
			Command: "/column length: 25 ft section: A=17.9 I=640 Z=92.2 modulus: 29 Mpsi sy: 36 kpsi load: 150 kip eccentricity: 4 units: US"},
	},
	Results:     slices.Concat(section.Results, results),
	Working:     slices.Concat(section.Working, working),
	Conventions: []solvers.Convention{eulerYield, rootTwo},
	Mistakes:    []solvers.Mistake{strongAxis, noK, kNotSquared, eulerThroughout, halfDiameter, secantInDegrees, safetyOnStress},
	Ideas:       ideas,
	Solve:       solve,
	Generate:    generate,
}

// endFactors are the theoretical ones, as amesweb.info's table of effective length constants gives them.
// It has 0.707 for fixed-pinned, which is the convention root-two; the exact value is 0.699.
var endFactors = map[string]float64{"pinned-pinned": 1, "fixed-free": 2, "fixed-pinned": 0.7, "fixed-fixed": 0.5}

var (
	length = solvers.Positive(parsing.Length)
	ends   = solvers.OneOf("pinned-pinned|pinned|hinged|hinged-hinged|rounded|pinned pinned", "fixed-free|free-fixed|cantilever|fixed free",
		"fixed-pinned|pinned-fixed|fixed-hinged|hinged-fixed|fixed-rounded|fixed pinned", "fixed-fixed|fixed|clamped|fixed fixed").
		Or(solvers.Positive(parsing.Number).Usually(0.5, 3))
)

var options = []solvers.Option{
	{Name: "length", Key: "L", Help: "Length between supports", Type: length, Example: "1.5 m", Aliases: []string{"l"}},
	section.Option,
	{Name: "ends", Key: "K", Help: "How the ends are held, or the factor K on the length", Type: ends, Default: "pinned-pinned", Example: "fixed-free", Aliases: []string{"k"}},
	{Name: "length2", Key: "Ly", Help: "Length for buckling about the other axis, Iy (default the same)", Type: length, Example: "750"},
	{Name: "ends2", Key: "Ky", Help: "Ends for buckling about the other axis (default the same)", Type: ends, Example: "fixed-fixed"},
	strength.Modulus, strength.Material,
	{Name: "sy", Symbol: "Sy", Help: "Yield strength; for Rankine, the crushing stress", Type: strength.Stress, Example: "350", Aliases: []string{"yield"}},
	{Name: "load", Key: "P", Help: "Compressive load", Type: solvers.Positive(parsing.Force), Example: "30 kN", Aliases: []string{"force", "p"}},
	{Name: "safety", Symbol: "n_d", Help: "Factor of safety, for the allowable load", Type: solvers.Positive(parsing.Number).Usually(1, 20), Example: "3", Aliases: []string{"fos"}},
	{Name: "rankine", Key: "a", Help: "Rankine's constant a, for pinned ends", Type: solvers.Positive(parsing.Number).Usually(5e-5, 2e-3), Example: "1/7500"},
	{Name: "eccentricity", Key: "e", Help: "Offset of the load from the centroid, along h", Type: length, Example: "5", Aliases: []string{"offset"}},
}

var results = []solvers.Term{
	{Key: "k", Name: "Radius of gyration", Kind: parsing.Length, Aliases: []string{"least radius of gyration"}},
	{Key: "slenderness", Symbol: "λ", Name: "Slenderness ratio", Aliases: []string{"lambda"}},
	{Key: "transition", Symbol: "λ_t", Name: "Transition slenderness", Aliases: []string{"critical slenderness ratio", "column constant", "Cc"}},
	{Key: "P_euler", Name: "Euler's load", Kind: parsing.Force, Aliases: []string{"Euler load", "Pe"}},
	{Key: "P_johnson", Name: "Johnson's load", Kind: parsing.Force, Aliases: []string{"Johnson load"}},
	{Key: "P_rankine", Name: "Rankine's load", Kind: parsing.Force, Aliases: []string{"Rankine load"}},
	{Key: "P_cr", Name: "Critical load", Kind: parsing.Force, Aliases: []string{"buckling load", "crippling load"}},
	{Key: "sigma_cr", Name: "Critical stress", Kind: parsing.Stress, Nature: solvers.Reaction, Aliases: []string{"buckling stress"}},
	{Key: "P_allow", Name: "Allowable load", Kind: parsing.Force, Aliases: []string{"safe load"}},
	{Key: "n", Name: "Factor of safety against buckling", Aliases: []string{"factor of safety"}},
	{Key: "y_max", Name: "Largest deflection", Kind: parsing.Length, Nature: solvers.Reaction, Aliases: []string{"deflection", "maximum deflection"}},
	{Key: "sigma_max", Name: "Largest compressive stress", Kind: parsing.Stress, Nature: solvers.Reaction, Aliases: []string{"maximum stress"}},
	{Key: "P_yield", Name: "Load at first yield", Kind: parsing.Force},
	{Key: "n_yield", Name: "Factor of safety against yield"},
}

var working = []solvers.Term{
	{Key: "sy", Symbol: "Sy", Name: "Yield strength", Kind: parsing.Stress},
	{Key: "K", Name: "End factor"},
	{Key: "Ky", Name: "End factor about the other axis"},
	{Key: "Le", Name: "Effective length", Kind: parsing.Length},
	{Key: "Le_y", Name: "Effective length about the other axis", Kind: parsing.Length},
	{Key: "lambda_x", Name: "Slenderness about the axis of I"},
	{Key: "lambda_y", Name: "Slenderness about the axis of Iy"},
	{Key: "phi", Name: "Angle of the secant", Kind: parsing.Angle},
}

var (
	eulerYield = solvers.Convention{Name: "euler-yield", Says: "A short column carries the lesser of Euler's load and Sy·A",
		Default: "johnson", DefaultSays: "Below the transition, Johnson's parabola applies"}
	rootTwo = solvers.Convention{Name: "root-two", Says: "Fixed and pinned ends give K = 1/√2",
		Default: "point-seven", DefaultSays: "Fixed and pinned ends give K = 0.7"}

	strongAxis      = solvers.Mistake{Name: "strong axis", Hint: "A column can buckle either way. Which way is it more slender?"}
	noK             = solvers.Mistake{Name: "end factor forgotten", Hint: "Sketch the buckled shape. How long is the part between its points of zero moment?"}
	kNotSquared     = solvers.Mistake{Name: "end factor not squared", Hint: "K multiplies the length, and it is the whole effective length that is squared."}
	eulerThroughout = solvers.Mistake{Name: "Euler below the transition", Hint: "Compare your critical stress with the yield strength. Is this column slender enough for that formula?"}
	halfDiameter    = solvers.Mistake{Name: "radius for radius of gyration", Hint: "The radius of gyration comes from I and A. It is not the radius of the bar."}
	secantInDegrees = solvers.Mistake{Name: "secant in degrees", Hint: "The angle in the secant formula comes out in radians. Check your calculator's mode."}
	safetyOnStress  = solvers.Mistake{Name: "safety on the stress", Hint: "Here stress grows faster than load, so the factor of safety must compare loads."}
)

var ideas = []solvers.Idea{
	section.Idea,
	{Stage: "Slenderness", Heading: "Slenderness",
		Says: "A column buckles like a pinned one as long as the part between its points of zero moment. Compare that length with the section's radius of gyration, in the weaker direction."},
	{Stage: "Critical load", Heading: "Critical load",
		Says: "A slender column buckles while it is still elastic. A stockier one starts to yield first, so it carries less than Euler's formula says."},
	{Stage: "Eccentric load", Heading: "Eccentric load",
		Says: "An offset load bends the column, which lengthens its own lever. The secant is the factor by which the moment grows."},
}
