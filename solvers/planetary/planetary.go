// Package planetary solves epicyclic gear trains on one arm.
package planetary

import (
	"math"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/internal/pose"
)

// Solver is the /planetary command.
var Solver = &solvers.Solver{
	Name:    "planetary",
	Summary: "Epicyclic trains by the tabular method: speeds, teeth, torques, tooth and pin forces",
	About: "Any train of up to 8 spur gears on one arm: simple, compound or meshed planets, with any suns and rings. " +
		"Speeds come from the tabular method and are absolute and signed, anticlockwise being positive; the carrier is called arm. " +
		"Teeth written ? follow from equal modules, or from a third speed. " +
		"Torques are magnitudes, found with no friction or inertia, on three members: the input, the output, and one that is held or also driven. " +
		"Wt and Wr belong to the input gear's mesh, or the output gear's if the arm drives. " +
		"Forces take one module throughout, planet sets that share the load equally, and the planets of a set on one radius.",
	Options: options,
	Examples: []solvers.Example{
		{Title: "A reducer with three planets",
			Command: "/planetary gears: S sun 24; P planet 30; R ring ? speeds: S=1450; R=0 power: 5 kW module: 2 planets: 3"},
		{Title: "Two planets in mesh",
			Command: "/planetary gears: S sun 24; A planet 24; B planet 36; R ring 144 speeds: S=1000; R=0 power: 2 kW module: 2"},
		{Title: "A compound planet and two rings",
			Command: "/planetary gears: S sun 18; A planet 27; B planet 21; R ring ?; D ring ? meshes: S-A; A-R; A=B; B-D speeds: S=1200; R=0 torque: 20 output: D module: 3"},
		{Title: "Two suns and no ring",
			Command: "/planetary gears: S sun 40; A planet 20; B planet 24; T sun 36 meshes: S-A; A=B; B-T speeds: arm=300; S=0"},
		{Title: "Two inputs in US units",
			Command: "/planetary gears: S sun 20; P planet 30; R ring 80 speeds: S=1200; R=100 power: 3 pitch: 10 planets: 2 units: US"},
	},
	Results: results,
	Working: working,
	Mistakes: []solvers.Mistake{
		externalSign, internalSign, teethInverted, compoundAsIdler, armNotAdded, onePlanetAcross,
		rpmAsRadians, torqueInverted, reactionSign, noSharing, diameterAsLever, sineForTangent, oneToothForce,
		solvers.SixtyForgotten,
	},
	Ideas:    ideas,
	Solve:    solve,
	Generate: pose.Generator(kinds),
}

var options = []solvers.Option{
	{Name: "gears", Help: "Each gear as label, kind (sun, planet or ring) and teeth, or ? if unknown", Required: true,
		Type: gearsType, Example: "S sun 24; P planet 30; R ring ?"},
	{Name: "meshes", Help: "S-A mesh, A=B share a shaft; if left out, each gear meshes with the next",
		Type: meshesType, Example: "S-A; A=B; B-R", Aliases: []string{"mesh"}},
	{Name: "speeds", Help: "Two known speeds, anticlockwise positive; 0 is held, and the carrier is arm",
		Type: speedsType, Example: "S=1000; R=0", Aliases: []string{"speed"}},
	{Name: "power", Symbol: "P", Help: "Power at the input", Type: solvers.Positive(parsing.Power).Usually(0.1, 3e7), Example: "2 kW"},
	{Name: "torque", Symbol: "T", Help: "Torque at the input, in place of power", Type: solvers.Positive(parsing.Moment), Example: "100"},
	{Name: "input", Help: "The member that the power or torque drives; if left out, the first moving one in speeds", Type: memberType, Example: "S"},
	{Name: "output", Help: "The member that drives the load; if left out, the one member left", Type: memberType, Example: "arm"},
	{Name: "module", Help: "Module of the teeth, for the forces", Type: solvers.Positive(parsing.Length).Usually(1e-4, 0.05), Example: "2 mm", Aliases: []string{"m"}},
	{Name: "pitch", Symbol: "P_d", Help: "Diametral pitch in teeth an inch, in place of module", Type: solvers.Positive(parsing.PerLength),
		Example: "10", Aliases: []string{"pd", "dp", "diametral-pitch"}},
	{Name: "phi", Help: "Pressure angle", Default: "20", Example: "25", Aliases: []string{"pressure-angle", "φ"},
		Type: solvers.Positive(parsing.Angle).Where(func(a float64) bool { return a <= math.Pi/4 }, "at most 45°").Usually(math.Pi/18, math.Pi/5)},
	{Name: "planets", Symbol: "q", Help: "Number of planet sets that share the load", Default: "1", Example: "3",
		Type: solvers.Positive(parsing.Count).Where(func(q float64) bool { return q <= 24 }, "at most 24")},
}

var results = []solvers.Term{
	{Key: "N_#", Name: "Teeth of #", Kind: parsing.Number, Nature: solvers.Exact, Aliases: []string{"z_#", "teeth_#", "teeth on #"}},
	{Key: "e_#", Name: "Turns of #, arm held", Kind: parsing.Number, Nature: solvers.Signed},
	{Key: "n_arm", Name: "Speed of the arm", Kind: parsing.Spin, Nature: solvers.Signed,
		Aliases: []string{"arm speed", "carrier speed", "n_carrier", "omega_arm", "w_arm"}},
	{Key: "n_#", Name: "Speed of #", Kind: parsing.Spin, Nature: solvers.Signed, Aliases: []string{"omega_#", "w_#", "speed_#"}},
	{Key: "ratio", Symbol: "i", Name: "Speed ratio, input to output", Kind: parsing.Number, Nature: solvers.Signed,
		Aliases: []string{"gear ratio", "speed ratio", "reduction"}},
	{Key: "torque_arm", Symbol: "T_arm", Name: "Torque on the arm", Kind: parsing.Moment, Nature: solvers.Reaction, Aliases: []string{"arm torque", "carrier torque", "T_carrier"}},
	{Key: "torque_#", Symbol: "T_#", Name: "Torque on #", Kind: parsing.Moment, Nature: solvers.Reaction, Aliases: []string{"torque of #"}},
	{Key: "power_#", Symbol: "P_#", Name: "Power through #", Kind: parsing.Power},
	{Key: "module", Symbol: "m", Name: "Module", Kind: parsing.Length},
	{Key: "d_#", Name: "Pitch diameter of #", Kind: parsing.Length},
	{Key: "Wt", Name: "Tangential tooth force", Kind: parsing.Force, Nature: solvers.Reaction, Aliases: []string{"Ft", "tangential force", "transmitted load"}},
	{Key: "Wr", Name: "Radial tooth force", Kind: parsing.Force, Nature: solvers.Reaction, Aliases: []string{"Fr", "radial force", "separating force"}},
	{Key: "Wt_#", Name: "Tangential force in mesh #", Kind: parsing.Force, Nature: solvers.Reaction, Aliases: []string{"Ft_#"}},
	{Key: "Fpin_#", Name: "Tangential load on the pin of #", Kind: parsing.Force, Nature: solvers.Reaction, Aliases: []string{"pin force #", "pin load #"}},
	{Key: "Frad_#", Name: "Radial load on the pin of #", Kind: parsing.Force},
}

var working = []solvers.Term{
	{Key: "x", Name: "Speed relative to the arm", Kind: parsing.Spin, Nature: solvers.Signed},
}

var (
	externalSign = solvers.Mistake{Name: "external mesh with the wrong sign",
		Hint: "Check the sign of the train value. With the arm held, which way does each gear turn the next?"}
	internalSign = solvers.Mistake{Name: "ring mesh with the wrong sign",
		Hint: "Check the sign of the train value. A ring has its teeth inside: does that mesh reverse the rotation?"}
	teethInverted = solvers.Mistake{Name: "tooth ratio upside down",
		Hint: "Of two gears in mesh, which turns faster: the larger or the smaller?"}
	compoundAsIdler = solvers.Mistake{Name: "compound planet taken as an idler",
		Hint: "Two planets on one shaft have different teeth, so they do not cancel from the train value."}
	armNotAdded = solvers.Mistake{Name: "speed relative to the arm",
		Hint: "That is the speed seen from the arm. The table has one more row."}
	onePlanetAcross = solvers.Mistake{Name: "planet counted once across the ring",
		Hint: "Sketch a diameter of the ring. How many planet diameters lie along it?"}
	rpmAsRadians = solvers.Mistake{Name: "rpm taken as rad/s",
		Hint: "Look at the unit of the speed when you turn power into torque."}
	torqueInverted = solvers.Mistake{Name: "torque ratio upside down",
		Hint: "The same power passes through both shafts. Which has the larger torque, the faster or the slower?"}
	reactionSign = solvers.Mistake{Name: "holding torque with a wrong sign",
		Hint: "The three outside torques add to zero with their signs. Check which way the load acts on the output."}
	noSharing = solvers.Mistake{Name: "load not shared between planets",
		Hint: "The train has several planet sets. How much of the torque passes through one mesh?"}
	diameterAsLever = solvers.Mistake{Name: "diameter as the lever arm",
		Hint: "How far from the gear's axis does the tooth force act?"}
	sineForTangent = solvers.Mistake{Name: "sine for tangent",
		Hint: "Draw the triangle of tooth forces. Wt is one of its sides, not its hypotenuse."}
	oneToothForce = solvers.Mistake{Name: "one tooth force on the pin",
		Hint: "Draw the planet as a free body. It is in mesh at more than one place."}
)
