// Package bolts solves bolt and rivet groups in eccentric shear, by the elastic method.
package bolts

import (
	"slices"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/internal/eccentric"
	"mechbot/solvers/internal/pose"
	"mechbot/solvers/internal/threads"
)

// Solver is the /bolts command.
var Solver = &solvers.Solver{
	Name:    "bolts",
	Summary: "Bolt and rivet groups in eccentric shear: each bolt's force, the size needed, the stresses",
	About: "The elastic method: the plates are rigid, the bolts are equal, and friction is left out. Each bolt takes an equal share of the force, " +
		"and a share of the moment in proportion to its distance from the centroid; the two add as vectors. " +
		"Bolts are numbered from 1 as listed: a grid row by row from the top left, a circle anticlockwise from its first bolt. " +
		"Both are centred on the origin unless given x and y, and grid 2x3 has 2 rows of 3. " +
		"d is the diameter that must be sheared, d_nom the nominal diameter that gives it, and d_std the next first-choice ISO metric size (UNC in US units). " +
		"n is measured against yield in shear if sy is given, and against the allowable if tau is. Tearing of the plates is not checked.",
	Options: options,
	Examples: []solvers.Example{
		{Title: "Size the bolts of a bracket", Command: "/bolts pattern: (-75, 60); (75, 60); (-75, -60); (75, -60) force: 16 kN at: (425, 0) sy: 420 safety: 2"},
		{Title: "Check a grid under a slanting load",
			Command: "/bolts pattern: grid cols=2 rows=3 dx=80 dy=60 force: 30 kN angle: -60 at: (220, 60) size: M16 plate: 10 sy: 640 using: thread-root"},
		{Title: "Double shear, with a bolt removed",
			Command: "/bolts pattern: (0, 0); (100, 0); (200, 0) force: 10 kN at: (200, 0) remove: 2 planes: 2 core: 0.85 sy: 400 safety: 1.7"},
		{Title: "A bolt circle in US units",
			Command: "/bolts pattern: circle n=6 d=8 force: 3 kip at: (10, 0) moment: -12 kip*in size: 1/2-13 tau: 17 ksi units: US"},
	},
	Results:     results,
	Working:     working,
	Conventions: []solvers.Convention{vonMises, threadRoot},
	Mistakes: eccentric.Mistakes(sharedEqually, wrongPlanes, yieldAsShear, noSafety, coreIgnored, radiusForDiameter,
		roundBearing, removedCounted),
	Ideas:    ideas,
	Solve:    solve,
	Generate: pose.Generator(kinds),
}

var (
	length = solvers.Positive(parsing.Length)
	stress = solvers.Positive(parsing.Stress)
)

var options = slices.Concat(
	[]solvers.Option{{Name: "pattern", Help: "Points, as (0, 0); (80, 0), or grid cols=2 rows=3 dx=80 dy=60, or circle n=6 d=200",
		Type: patternType(), Required: true, Example: "(-75, 60); (75, 60); (-75, -60); (75, -60)", Aliases: []string{"bolts", "rivets", "points"}}},
	eccentric.Options(),
	[]solvers.Option{
		{Name: "planes", Symbol: "m", Help: "Shear planes through each bolt: 2 for double shear", Type: solvers.Positive(parsing.Count).Usually(1, 6), Default: "1", Example: "2"},
		{Name: "remove", Help: "Bolts to leave out, with commas between them; the rest keep their numbers", Type: namesType(), Example: "2", Aliases: []string{"without"}},
		{Name: "tau", Key: "tau_all", Help: "Allowable shear stress", Type: stress.Usually(5e6, 1.5e9), Example: "100 MPa", Aliases: []string{"allowable"}},
		{Name: "sy", Symbol: "Sy", Help: "Yield strength of the bolts", Type: stress.Usually(3e7, 2.5e9), Example: "400 MPa", Aliases: []string{"syt", "yield"}},
		{Name: "safety", Symbol: "n_d", Help: "Factor of safety on yield", Type: solvers.Positive(parsing.Number).Usually(1, 15), Example: "2", Aliases: []string{"fos", "fs"}},
		{Name: "size", Key: "d_b", Help: "A bolt to check: M8, 1/2-13 or a diameter", Type: threads.Type().Or(length.Usually(0.001, 0.15)), Example: "M12",
			Aliases: []string{"diameter", "thread"}},
		{Name: "core", Symbol: "k", Help: "Sheared diameter over nominal diameter; 1 if left out", Example: "0.85",
			Type: solvers.Positive(parsing.Fraction).Where(func(k float64) bool { return k <= 1.25 }, "a ratio of diameters, such as 0.85").Usually(0.6, 1.1)},
		{Name: "plate", Symbol: "t", Help: "Thickness of the thinnest plate, for the bearing stress", Type: length.Usually(0.0003, 0.3), Example: "10", Aliases: []string{"thickness", "t"}},
	})

var (
	vonMises = solvers.Convention{Name: "von-mises", Says: "Yield in shear is 0.577·Sy, by distortion energy",
		Default: "max-shear", DefaultSays: "Yield in shear is Sy/2, by maximum shear stress"}
	threadRoot = solvers.Convention{Name: "thread-root", Says: "The bolts shear through the thread's minor diameter",
		Default: "shank", DefaultSays: "The bolts shear through the full shank"}
)

var (
	sharedEqually = solvers.Mistake{Name: "moment shared equally",
		Hint: "As the plate turns, do near and far bolts move by the same amount?"}
	wrongPlanes = solvers.Mistake{Name: "single shear for double",
		Hint: "Count the sections of one bolt that must be cut before the joint comes apart."}
	yieldAsShear = solvers.Mistake{Name: "tensile yield used for shear",
		Hint: "Sy comes from a tension test. These bolts are in shear."}
	noSafety = solvers.Mistake{Name: "factor of safety forgotten",
		Hint: "The allowable stress is not the stress at which the bolt yields."}
	coreIgnored = solvers.Mistake{Name: "nominal and sheared diameter mixed up",
		Hint: "The section that is sheared is not as wide as the bolt's nominal size."}
	radiusForDiameter = solvers.Mistake{Name: "area of a circle as πd²",
		Hint: "Look at the area of the bolt's section: did you put in a radius or a diameter?"}
	roundBearing = solvers.Mistake{Name: "bearing on the curved area",
		Hint: "Bearing stress is taken on the projected area of the hole."}
	removedCounted = solvers.Mistake{Name: "removed bolt still counted",
		Hint: "How many bolts are left to share the force?"}
)
