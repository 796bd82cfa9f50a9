// Package weld solves groups of fillet welds, treated as lines.
package weld

import (
	"slices"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/internal/eccentric"
	"mechbot/solvers/internal/pose"
)

// Solver is the /weld command.
var Solver = &solvers.Solver{
	Name:    "weld",
	Summary: "Fillet weld groups in shear, torsion and bending: the worst point, the throat and the leg",
	About: "Each weld is a line, and all have one leg, with throat = 0.707·leg. A weld listed twice counts twice, as on both faces of a plate. " +
		"Direct shear, torsion, tension and bending add as vectors at the worst point, which need not be the farthest. " +
		"Unsymmetric groups bend about their principal axes; welds on one straight line cannot carry a moment about that line. " +
		"The parts are rigid and do not bear on each other, and the load is static. " +
		"leg is what strength needs; leg_std is the next whole millimetre or sixteenth of an inch, and at least the smallest practical leg. " +
		"The practical limits are those of the AISC Specification, Table J2.4 and section J2.2b.",
	Options: options,
	Examples: []solvers.Example{
		{Title: "A bracket welded on three sides",
			Command: "/weld welds: line (0, 0) (80, 0); line (0, 150) (80, 150); line (0, 0) (0, 150) force: 25 kN at: (250, 75) tau: 95 thickness: 12"},
		{Title: "A tube in bending and torsion", Command: "/weld welds: circle d=80 force: 6 kN at: (150, 0) offset: 200 tau: 90"},
		{Title: "An unsymmetric group in bending",
			Command: "/weld welds: line (0, 0) (100, 0); line (0, 0) (0, 150) force: 8 kN offset: 120 axial: 5 kN tau: 100"},
		{Title: "Checking a weld all round, in US units",
			Command: "/weld welds: rect b=4 h=6 force: 5 kip at: (6, 0) moment: 8 kip*in offset: 8 leg: 1/4 tau: 13.6 ksi units: US"},
	},
	Results:     results,
	Working:     working,
	Conventions: []solvers.Convention{maxShear},
	Mistakes: eccentric.Mistakes(legForThroat, throatInverted, noParallelAxis, noOwnMoment, polarForBending,
		principalAxesIgnored, normalAddedAsNumber, bendingLeftOut),
	Ideas:    ideas,
	Solve:    solve,
	Generate: pose.Generator(kinds),
}

var (
	length = solvers.Positive(parsing.Length)
	moment = solvers.Any(parsing.Moment)
)

var options = slices.Concat(
	[]solvers.Option{{Name: "welds", Help: "The welds, with ; between them: line (0, 0) (50, 0), circle d=200 or rect b=100 h=150",
		Type: weldsType(), Required: true, Example: "line (0, 0) (50, 0); line (0, 100) (50, 100)", Aliases: []string{"weld", "pattern"}}},
	eccentric.Options(),
	[]solvers.Option{
		{Name: "offset", Symbol: "z", Help: "Distance of the force in front of the welds' plane; pulling down puts the top in tension",
			Type: solvers.Any(parsing.Length), Example: "100"},
		{Name: "axial", Symbol: "P", Help: "Tension through the centroid, at right angles to the plane", Type: solvers.Any(parsing.Force), Example: "4 kN"},
		{Name: "mx", Key: "M0_x", Help: "Bending moment that puts the +y side in tension", Type: moment, Example: "800 N*m"},
		{Name: "my", Key: "M0_y", Help: "Bending moment that puts the +x side in tension", Type: moment, Example: "300 N*m"},
		{Name: "tau", Symbol: "τ_all", Help: "Allowable shear stress on the throat", Type: solvers.Positive(parsing.Stress).Usually(5e6, 1e9),
			Example: "100 MPa", Aliases: []string{"allowable"}},
		{Name: "leg", Key: "leg_0", Help: "A leg to check", Type: length.Usually(0.001, 0.06), Example: "6", Aliases: []string{"size"}},
		{Name: "thickness", Symbol: "t", Help: "Thickness of the thinner part, for the smallest and largest practical leg",
			Type: length.Usually(0.0005, 0.3), Example: "12", Aliases: []string{"plate", "t"}},
	})

var maxShear = solvers.Convention{
	Name: "max-shear", Says: "Normal and shear components combine as the greatest shear stress, √((σ/2)² + τ²)",
	Default: "vector-sum", DefaultSays: "Normal and shear components add as vectors, √(σ² + τ²)",
}

var (
	legForThroat = solvers.Mistake{Name: "leg for throat",
		Hint: "A fillet fails across its narrowest section. Is that as wide as the leg?"}
	throatInverted = solvers.Mistake{Name: "0.707 the wrong way round",
		Hint: "Sketch the fillet's section. Which is longer, the leg or the throat?"}
	noParallelAxis = solvers.Mistake{Name: "parallel-axis term left out",
		Hint: "Each weld's second moment must be moved from its own middle to the centroid of the group."}
	noOwnMoment = solvers.Mistake{Name: "weld's own second moment left out",
		Hint: "A weld is not a point: it has a second moment about its own middle too."}
	polarForBending = solvers.Mistake{Name: "polar moment used for bending",
		Hint: "Bending turns the group about an axis in its plane. Which second moment belongs to that axis?"}
	principalAxesIgnored = solvers.Mistake{Name: "principal axes ignored",
		Hint: "M·c/I holds only about a principal axis. Is this group symmetric about x or y?"}
	normalAddedAsNumber = solvers.Mistake{Name: "normal and shear added as numbers",
		Hint: "One component lies in the plane of the welds and the other stands out of it. What is the angle between them?"}
	bendingLeftOut = solvers.Mistake{Name: "bending left out",
		Hint: "Look at the joint from the side: the load also tries to peel the part away."}
)
