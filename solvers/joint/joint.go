// Package joint solves a preloaded bolted joint in tension.
package joint

import (
	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/internal/pose"
)

// Solver is the /joint command.
var Solver = &solvers.Solver{
	Name:    "joint",
	Summary: "Preloaded bolted joints in tension: stiffness, bolt force, separation, bolt count and fatigue",
	About: "The bolts share the load equally. While the joint is closed each takes C = kb/(kb + km) of its load P on top of the preload; " +
		"once it separates, the bolt carries P alone and the members nothing. n_load is the textbook's (Fp − Fi)/(C·P), which holds while the joint is closed. " +
		"The members are 30° cones from a washer face of 1.5 d; the bolt is shank and thread in series. " +
		"For a cap screw, give the tapped part as a layer of half its thickness, at most d/2. " +
		"With se the load repeats from zero, on a load line from the preload stress. Prying and thread stripping are not checked. " +
		"Threads follow ISO 261 and ASME B1.1; grades follow SAE J429, ASTM and ISO 898-1 as tabulated in Shigley's Mechanical Engineering Design, " +
		"which also gives the moduli and the endurance strengths of rolled threads.",
	Options: options,
	Examples: []solvers.Example{
		{Title: "Cover of a pressure vessel",
			Command: "/joint thread: M12 grade: 10.9 pressure: 6 bore: 150 bolts: 8 members: t=20 E=207 GPa; t=25 E=100 GPa length: 60"},
		{Title: "Number of bolts for a load factor of 2",
			Command: "/joint thread: 5/8-11 UNC grade: 5 load: 36 kip target: 2 members: t=1.5 E=14 Mpsi length: 2.25 units: US"},
		{Title: "Pressure at which a cover lifts",
			Command: "/joint thread: 1/2-13 UNC sp: 85 kpsi preload: 7500 stiffness-ratio: 3 bolts: 10 bore: 20 pressure: 200 units: US"},
		{Title: "Fatigue under a repeated load", Command: "/joint thread: M16 grade: 8.8 se: table load: 20 kN c: 0.25"},
		{Title: "Torque for a permanent joint", Command: "/joint thread: M10x1.25 grade: 10.9 preload: 90% nut-factor: 0.18 c: 0.2"},
	},
	Results:     results,
	Working:     working,
	Conventions: []solvers.Convention{gerber, oneRow},
	Mistakes: []solvers.Mistake{
		preloadAdded, separationMissed, wholeLoad, separationAtPreload, constantSwapped, constantAsRatio, nominalArea, tensileForProof,
		fullProof, notShared, boreAsRadius, roundedDown, shankOnly, oneCone, conesInParallel, rangeForAmplitude, meanWithoutPreload, lineFromOrigin,
	},
	Ideas:    ideas,
	Solve:    solve,
	Generate: pose.Generator(kinds),
}

var (
	length    = solvers.Positive(parsing.Length)
	stress    = solvers.Positive(parsing.Stress)
	strength  = stress.Usually(1e8, 2.5e9)
	modulus   = stress.Usually(1e9, 7e11)
	stiffness = solvers.Positive(parsing.ForcePerLength).Usually(1e6, 1e11)
	factor    = solvers.Positive(parsing.Number)
)

var options = []solvers.Option{
	{Name: "thread", Help: "The bolt's thread: M12, M8x1.25, 1/2-13 UNC", Type: threadType(), Example: "M12", Aliases: []string{"size", "bolt", "d"}},
	{Name: "area", Key: "At", Help: "Tensile stress area, if not the thread's own", Type: solvers.Positive(parsing.Area).Usually(1e-6, 0.01), Example: "84.3", Aliases: []string{"at"}},
	{Name: "grade", Help: "SAE grade (5, 8), ISO class (8.8, 10.9) or ASTM designation (A325)", Type: gradeType(), Example: "8.8", Aliases: []string{"class"}},
	{Name: "sp", Key: "Sp", Help: "Proof strength, in place of the grade's", Type: strength, Example: "600 MPa", Aliases: []string{"proof"}},
	{Name: "su", Key: "Su", Help: "Tensile strength, in place of the grade's", Type: strength, Example: "830 MPa", Aliases: []string{"sut"}},
	{Name: "se", Key: "Se", Help: "Fully corrected endurance strength, or table for the grade's; the load then repeats from zero", Example: "129 MPa",
		Type: stress.Usually(2e7, 8e8).Or(solvers.OneOf("table|grade|auto")), Aliases: []string{"endurance"}},
	{Name: "preload", Key: "Fi", Help: "Preload of one bolt: a force, or a percentage of the proof load (default 75%)", Type: preloadType(), Example: "90%", Aliases: []string{"fi"}},
	{Name: "load", Key: "P_total", Help: "Total tensile load on all the bolts", Type: solvers.Positive(parsing.Force), Example: "40 kN", Aliases: []string{"force"}},
	{Name: "pressure", Symbol: "p", Help: "Pressure under the cover, in place of load", Type: stress, Example: "2 MPa"},
	{Name: "bore", Symbol: "D", Help: "Sealed diameter on which the pressure acts", Type: length, Example: "150"},
	{Name: "bolts", Help: "Number of bolts (default 1)", Type: solvers.Positive(parsing.Count), Example: "8", Aliases: []string{"n", "count"}},
	{Name: "target", Symbol: "n", Help: "Load factor wanted; sets the number of bolts", Type: factor.Usually(1, 20), Example: "2"},
	{Name: "c", Key: "C", Help: "Joint constant: the bolt's share of the load, kb/(kb + km)", Example: "0.25", Aliases: []string{"constant"},
		Type: factor.Where(func(c float64) bool { return c <= 1 }, "at most 1")},
	{Name: "stiffness-ratio", Key: "ratio", Symbol: "r", Help: "Stiffness of the members over that of the bolt, km/kb", Type: factor, Example: "3", Aliases: []string{"ratio"}},
	{Name: "kb", Help: "Stiffness of one bolt", Type: stiffness, Example: "500 kN/mm"},
	{Name: "km", Help: "Stiffness of the members round one bolt", Type: stiffness, Example: "1500 kN/mm"},
	{Name: "members", Help: "Clamped layers from head to nut, washers too: t=20 E=207 GPa; cast iron t=25", Type: layersType(),
		Example: "t=20 E=207 GPa; t=25 E=100 GPa", Aliases: []string{"layers", "plates"}},
	{Name: "length", Key: "L", Help: "Length of the bolt under its head (default: the shortest that takes a nut)", Type: length, Example: "60", Aliases: []string{"l"}},
	{Name: "modulus", Key: "Eb", Help: "Young's modulus of the bolt (default steel)", Type: modulus, Example: "207 GPa", Aliases: []string{"e", "eb"}},
	{Name: "nut-factor", Key: "K", Help: "K in T = K·Fi·d (default 0.2)", Type: factor.Usually(0.05, 0.5), Default: "0.2", Example: "0.18", Aliases: []string{"k"}},
	{Name: "torque", Key: "T", Help: "Tightening torque, in place of preload", Type: solvers.Positive(parsing.Moment), Example: "90 N·m"},
}

var (
	gerber = solvers.Convention{
		Name: "gerber", Says: "Fatigue is judged on the Gerber parabola",
		Default: "goodman", DefaultSays: "Fatigue is judged on the Goodman line",
	}
	oneRow = solvers.Convention{
		Name: "class-as-m16", Says: "Class 8.8 has the strengths of M16 and above, the only ones that some books list",
		Default: "class-by-size", DefaultSays: "Class 8.8 has its lower strengths below M16",
	}
)
