// Package gears solves a pair of involute spur gears: geometry, contact, interference and tooth forces.
package gears

import (
	"math"
	"regexp"

	"mechbot/parsing"
	"mechbot/solvers"
)

// Solver is the /gears command.
var Solver = &solvers.Solver{
	Name:    "gears",
	Summary: "Spur gear pairs: geometry, contact ratio, interference, fewest teeth and tooth forces",
	About: "Involute spur teeth, external or internal, of 3 to 1000 teeth. The pinion (1) drives the gear (2), without friction. " +
		"The path of contact is the part of the line of action between the two addendum circles. " +
		"There is interference if it runs past a base circle's point of tangency; the theoretical path and contact ratio are still given. " +
		"Away from the standard centre distance, d1 and d2 stay module times teeth, while the arc of contact, the velocity and the forces " +
		"are taken on the operating pitch circles, at the operating pressure angle. With center and no module, the centres are taken as standard. " +
		"The fewest teeth are for this ratio and these addenda (in modules) at standard centres. Tooth strength is not checked.",
	Options: options,
	Examples: []solvers.Example{
		{Title: "Contact ratio and interference", Command: "/gears teeth: 24, 36 module: 2"},
		{Title: "Tooth forces in US units", Command: "/gears teeth: 17, 46 dp: 10 power: 10 speed: 1750 units: US"},
		{Title: "A pinion in an internal gear", Command: "/gears teeth: 24, 60 module: 3 internal: true torque: 80 speed: 900"},
		{Title: "Extended centres", Command: "/gears teeth: 20, 50 module: 5 center: 177 power: 7.5 speed: 960"},
		{Title: "Fewest teeth for a ratio", Command: "/gears ratio: 3 phi: 14.5"},
	},
	Results: results,
	Working: working,
	Mistakes: []solvers.Mistake{
		addendumOnDiameter, dedendumForAddendum, baseBySine, diametersAdded, internalAsExternal, standardAngleKept, pathOverCircularPitch,
		arcTimesCosine, rackLimit, teethRoundedDown, ratioInverted, noTwoPi, diameterForRadius, gearRadius, radialBySine, totalTimesCosine,
		solvers.SixtyForgotten,
	},
	Ideas:    ideas,
	Solve:    solve,
	Generate: generate,
}

const fewestTeeth, mostTeeth = 3, 1000

var (
	toothWord    = regexp.MustCompile(`(?i)(\d) ?(?:teeth|t)\b`)
	betweenTeeth = regexp.MustCompile(`(\d) ?[/:] ?(\d)`)
)

// teethType also takes 20T, 40T and 20/40, which is a pair and not a fraction.
func teethType() solvers.Type {
	t := solvers.List(parsing.Count, 1, 2).Where(func(n float64) bool { return n >= fewestTeeth && n <= mostTeeth }, "from 3 to 1000 teeth")
	read := t.Read
	t.Read = func(text string, locale parsing.Locale) (solvers.Value, error) {
		return read(betweenTeeth.ReplaceAllString(toothWord.ReplaceAllString(text, "$1"), "$1, $2"), locale)
	}
	return t
}

var options = []solvers.Option{
	{Name: "teeth", Help: "Teeth on the pinion, then on the gear", Example: "24, 36", Aliases: []string{"z"},
		Type: teethType()},
	{Name: "module", Help: "Module: pitch diameter over teeth", Type: solvers.Positive(parsing.Length).Usually(1e-4, 0.05), Example: "2 mm", Aliases: []string{"m"}},
	{Name: "dp", Symbol: "P_d", Help: "Diametral pitch in teeth per inch, in place of module", Example: "10", Aliases: []string{"pd", "diametral-pitch"},
		Type: solvers.Positive(parsing.PerLength).Usually(19, 1e4)},
	{Name: "phi", Help: "Pressure angle", Default: "20", Example: "25", Aliases: []string{"pressure-angle", "angle", "φ"},
		Type: solvers.Positive(parsing.Angle).Where(func(a float64) bool { return a >= math.Pi/180 && a <= math.Pi/4 }, "from 1° to 45°").Usually(math.Pi/18, math.Pi/6)},
	{Name: "addendum", Help: "Addendum of both, or of the pinion and then the gear (default: one module)", Example: "2.4, 1.6", Aliases: []string{"a"},
		Type: solvers.List(parsing.Length, 1, 2).Where(func(a float64) bool { return a >= 0 }, "zero or more")},
	{Name: "internal", Help: "The gear is a ring with its teeth inside", Type: solvers.Flag(), Example: "true", Aliases: []string{"ring", "annular"}},
	{Name: "center", Help: "Distance between the centres, if not the standard one", Type: solvers.Positive(parsing.Length), Example: "61",
		Aliases: []string{"centre", "c", "distance"}},
	{Name: "power", Key: "P", Help: "Power transmitted", Type: solvers.Positive(parsing.Power).Usually(0.01, 5e7), Example: "7.5 kW"},
	{Name: "speed", Key: "n1", Help: "Speed of the pinion in rpm, or of the pitch line with its unit (1.2 m/s)", Example: "1440", Aliases: []string{"n1", "rpm"},
		Type: solvers.Positive(parsing.Spin).Or(solvers.Positive(parsing.Velocity).As("v"))},
	{Name: "torque", Key: "torque1", Help: "Torque on the pinion", Type: solvers.Positive(parsing.Moment), Example: "50 N·m", Aliases: []string{"torque1"}},
	{Name: "ratio", Help: "Gear's teeth over pinion's, in place of the gear's teeth; alone, it gives the fewest teeth", Example: "3",
		Type: solvers.Positive(parsing.Number)},
}

var (
	addendumOnDiameter = solvers.Mistake{Name: "addendum added to the diameter once",
		Hint: "The addendum is a radial height. How many times does it fit into a diameter?"}
	dedendumForAddendum = solvers.Mistake{Name: "dedendum for addendum",
		Hint: "A standard tooth reaches further below its pitch circle than above it. Check which height you used."}
	baseBySine = solvers.Mistake{Name: "base circle by the sine",
		Hint: "Draw the right triangle of the centre, the pitch point and the line of action. Which side is the base radius?"}
	diametersAdded = solvers.Mistake{Name: "diameters for radii in the centre distance",
		Hint: "The pitch circles touch. How far is each centre from the pitch point?"}
	internalAsExternal = solvers.Mistake{Name: "internal gear taken as external",
		Hint: "This gear is a ring: its teeth point towards its centre, and the pinion sits inside it."}
	standardAngleKept = solvers.Mistake{Name: "standard pressure angle kept",
		Hint: "The centres have moved but the base circles have not changed. What happens to their common tangent?"}
	pathOverCircularPitch = solvers.Mistake{Name: "path over circular pitch",
		Hint: "The path lies on the line of action, the circular pitch on the pitch circle. Compare lengths measured along the same line."}
	arcTimesCosine = solvers.Mistake{Name: "path multiplied by the cosine",
		Hint: "The pitch circle is larger than the base circle. Should the arc of contact be longer or shorter than the path?"}
	rackLimit = solvers.Mistake{Name: "fewest teeth for a rack",
		Hint: "Your limit is for a pinion that meshes with a rack. Here the gear ratio matters."}
	teethRoundedDown = solvers.Mistake{Name: "fewest teeth rounded down",
		Hint: "The limit is a least value. Does your whole number of teeth still satisfy it?"}
	ratioInverted = solvers.Mistake{Name: "ratio upside down",
		Hint: "Which of the two turns faster, and which carries the larger torque?"}
	noTwoPi = solvers.Mistake{Name: "turns for radians",
		Hint: "Power is torque times angular speed. Check the unit of your speed."}
	diameterForRadius = solvers.Mistake{Name: "pitch diameter for radius",
		Hint: "Look at the moment arm of the tangential force about the pinion's centre."}
	gearRadius = solvers.Mistake{Name: "gear's radius with the pinion's torque",
		Hint: "The torque and the radius must belong to the same wheel."}
	radialBySine = solvers.Mistake{Name: "radial force by the sine",
		Hint: "Draw the force triangle. The tangential force is one of its sides, not its hypotenuse."}
	totalTimesCosine = solvers.Mistake{Name: "tangential force multiplied by the cosine",
		Hint: "The whole tooth force cannot be smaller than one of its components."}
)
