// Package screw solves power screws: torques, efficiency, self-locking and stresses.
package screw

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
)

// Solver is the /screw command.
var Solver = &solvers.Solver{
	Name:    "screw",
	Summary: "Power screws: torque to raise and lower, efficiency, self-locking, stresses and nut height",
	About: "One turn of the thread is a ramp at the mean diameter, d − p/2 unless given; the root diameter is d − p. " +
		"A sloping flank raises the friction to mu/cos α, with α = 0° (square), 14.5° (Acme), 15° (trapezoidal, DIN 103) " +
		"or 7° (buttress, ASME); flank sets any other. Self-locking is that of the thread alone. " +
		"The body is in compression and torsion at its root diameter; buckling is not checked. " +
		"The threads in the nut share the load equally, each p/2 deep and p/2 thick. " +
		"With no load, a torque, an effort on a lever, or a nut and its allowable pressure give the load.",
	Options: options,
	Examples: []solvers.Example{
		{Title: "Torque and efficiency of a screw jack",
			Command: "/screw load: 20 kN d: 40 pitch: 6 mu: 0.12 collar: 50 mu-collar: 0.1 lever: 600"},
		{Title: "A press with the most starts that self-lock",
			Command: "/screw load: 60 kN d: 70 pitch: 12 starts: max mu: 0.12 collar: 60 mu-collar: 0.125 nut: 240"},
		{Title: "Nut height and motor power",
			Command: "/screw load: 30 kN d: 48 pitch: 8 thread: trapezoidal mu: 0.1 collar: 80, 40 mu-collar: 0.08 pressure: 6 speed: 60"},
		{Title: "An Acme screw in US units",
			Command: "/screw load: 2500 d: 2 pitch: 0.25 thread: acme mu: 0.05 collar: 3.5 mu-collar: 0.08 units: US"},
		{Title: "Clamping force from a hand's effort", Command: "/screw d: 16 pitch: 4 thread: trapezoidal mu: 0.15 effort: 100 lever: 150"},
	},
	Results:     results,
	Working:     working,
	Conventions: []solvers.Convention{collarPressure, bodyThreadTorque},
	Mistakes: []solvers.Mistake{
		pitchForLead, majorForMean, wholePitchOff, startsRoundedUp, flankIgnored, fullThreadAngle, loweringForRaising, noCollar,
		collarDiameter, stressAtMajor, stressAtMean, wholeSigma, threadsByLead, wholePitchDeep, noTwoPi,
		solvers.SixtyForgotten,
	},
	Ideas:    ideas,
	Solve:    solve,
	Generate: generate,
}

// flankDegrees is the slope of the loaded flank. Acme and trapezoidal are half of the 29° and
// 30° (DIN 103) thread angles, as bravocnc.com/threads and probsee.com/p/Thread_angle both give
// them; buttress is the ASME inch form, after iac-instruments.com. The standards were not opened.
var flankDegrees = map[string]float64{"square": 0, "acme": 14.5, "trapezoidal": 15, "buttress": 7}

var (
	length   = solvers.Positive(parsing.Length)
	diameter = length.Usually(0.002, 1)
	force    = solvers.Positive(parsing.Force)
	friction = solvers.NonNegative(parsing.Number).Usually(0.001, 0.6)
)

// startsType also takes the words that problems use: a double thread has two starts.
func startsType() solvers.Type {
	t := solvers.Positive(parsing.Count).Usually(1, 20).Or(solvers.OneOf("max|most|maximum"))
	read := t.Read
	t.Read = func(text string, locale parsing.Locale) (solvers.Value, error) {
		if i := slices.Index([]string{"single", "double", "triple", "quadruple"}, strings.ToLower(text)); i >= 0 {
			text = strconv.Itoa(i + 1)
		}
		return read(text, locale)
	}
	return t
}

var options = []solvers.Option{
	{Name: "load", Help: "Axial load on the screw", Type: force, Example: "20 kN", Aliases: []string{"force", "f", "w"}},
	{Name: "d", Help: "Major (outside) diameter", Type: diameter, Example: "40", Aliases: []string{"diameter", "major"}},
	{Name: "pitch", Help: "Distance from one thread to the next, or threads per inch (4 tpi)", Example: "6", Aliases: []string{"p"},
		Type: length.Usually(0.0002, 0.06).Or(solvers.Positive(parsing.PerLength).As("tpi"))},
	{Name: "dm", Help: "Mean diameter, if not d − p/2", Type: diameter, Example: "37", Aliases: []string{"mean"}},
	{Name: "thread", Help: "Thread form", Default: "square", Example: "acme", Aliases: []string{"form"},
		Type: solvers.OneOf("square|sq", "acme", "trapezoidal|trapezoid|trap|tr", "buttress")},
	{Name: "starts", Help: "Number of starts (default 1), or max for the most that self-lock", Example: "2",
		Type: startsType()},
	{Name: "mu", Help: "Coefficient of friction in the thread", Type: friction, Example: "0.12", Aliases: []string{"friction", "μ"}},
	{Name: "collar", Help: "Mean diameter of the thrust collar, or its outer and inner diameters", Example: "80, 40", Aliases: []string{"dc"},
		Type: collarType()},
	{Name: "mu-collar", Key: "mu_c", Help: "Coefficient of friction at the collar (default: that of the thread)", Type: friction,
		Example: "0.1", Aliases: []string{"muc", "mu-c", "fc"}},
	{Name: "nut", Help: "Height of the nut", Type: length, Example: "60", Aliases: []string{"height"}},
	{Name: "pressure", Key: "p_all", Help: "Allowable bearing pressure on the threads", Example: "12 MPa", Aliases: []string{"pb"},
		Type: solvers.Positive(parsing.Stress).Usually(3e5, 2e8)},
	{Name: "speed", Key: "n", Help: "Speed of the screw in rpm, or of the load with its unit (10 mm/s)", Example: "60", Aliases: []string{"rpm"},
		Type: solvers.Positive(parsing.Spin).Or(solvers.Positive(parsing.Velocity).As("v"))},
	{Name: "lever", Help: "Length of the handle, from the screw's axis", Type: length, Example: "600", Aliases: []string{"handle"}},
	{Name: "effort", Help: "Force on the handle; gives the lever, or with it the load", Type: force, Example: "200 N"},
	{Name: "torque", Key: "T_raise", Help: "Torque applied to raise, in place of load", Type: solvers.Positive(parsing.Moment), Example: "50 N·m"},
	{Name: "lead", Help: "Advance in one turn, in place of starts", Type: length, Example: "12"},
	{Name: "dr", Help: "Root diameter, if not d − p", Type: diameter, Example: "33", Aliases: []string{"root", "core", "minor"}},
	{Name: "flank", Key: "alpha", Help: "Slope of the loaded flank, if not the thread form's: half the angle of a symmetric thread", Example: "3",
		Type: solvers.NonNegative(parsing.Angle).Where(func(a float64) bool { return a <= math.Pi/3 }, "at most 60°")},
}

var (
	collarPressure = solvers.Convention{
		Name: "collar-pressure", Says: "The collar is under uniform pressure",
		Default: "collar-wear", DefaultSays: "The collar wears uniformly",
	}
	bodyThreadTorque = solvers.Convention{
		Name: "body-thread-torque", Says: "The body carries only the thread torque",
		Default: "body-total-torque", DefaultSays: "The body carries the total torque",
	}
)

var (
	pitchForLead = solvers.Mistake{Name: "pitch for lead",
		Hint: "This screw has more than one start. How far does the nut move in one turn?"}
	majorForMean = solvers.Mistake{Name: "major diameter for mean",
		Hint: "The thread force acts halfway down the flank, not at the outside of the screw."}
	wholePitchOff = solvers.Mistake{Name: "root diameter for mean",
		Hint: "Sketch the thread and mark its depth. The thread force acts halfway up the flank, not at the root."}
	startsRoundedUp = solvers.Mistake{Name: "starts rounded up",
		Hint: "Each added start makes the thread steeper. Test your number of starts for self-locking."}
	flankIgnored = solvers.Mistake{Name: "thread angle ignored",
		Hint: "This thread is not square. A sloping flank presses harder on the nut than the axial load alone."}
	fullThreadAngle = solvers.Mistake{Name: "full thread angle for half",
		Hint: "The thread angle is measured between two flanks. Which angle does one flank make with the radius?"}
	loweringForRaising = solvers.Mistake{Name: "raising and lowering mixed up",
		Hint: "Draw the block on its ramp. Friction opposes the motion: check the signs in your torque equation."}
	noCollar = solvers.Mistake{Name: "collar forgotten",
		Hint: "The thread is not the only surface that slides under the load."}
	collarDiameter = solvers.Mistake{Name: "collar diameter for radius",
		Hint: "Look at the moment arm of the friction force on the collar."}
	stressAtMajor = solvers.Mistake{Name: "stress on the major diameter",
		Hint: "The thread is cut into the bar. Which section is left to carry the load?"}
	stressAtMean = solvers.Mistake{Name: "stress on the mean diameter",
		Hint: "The diameter that gives the torque is not that of the body's weakest section."}
	wholeSigma = solvers.Mistake{Name: "normal stress not halved",
		Hint: "Sketch Mohr's circle. How far from the origin is its centre?"}
	threadsByLead = solvers.Mistake{Name: "threads counted by lead",
		Hint: "Every start carries load. What is the distance from one thread in the nut to the next?"}
	wholePitchDeep = solvers.Mistake{Name: "pitch for thread depth",
		Hint: "Look at the width of the ring on which one thread bears."}
	noTwoPi = solvers.Mistake{Name: "turns for radians",
		Hint: "Power is torque times angular speed. Check the unit of your speed."}
)

// outerByInner matches 60x30, but not 6x10^1.
var outerByInner = regexp.MustCompile(`^([^xX×]+?) ?(?:[xX×]|by) ?([\d.][\d./ ]*)([a-zA-Z"]*)$`)

func collarType() solvers.Type {
	t := solvers.List(parsing.Length, 1, 2).Where(func(d float64) bool { return d >= 0 }, "zero or more")
	list := t.Read
	t.Read = func(text string, locale parsing.Locale) (solvers.Value, error) {
		m := outerByInner.FindStringSubmatch(text)
		switch {
		case m == nil:
		case strings.Trim(m[1], "0123456789./ ") == "":
			text = "(" + m[1] + ", " + m[2] + ") " + m[3] // in 6x3 cm, the unit is for both
		default:
			text = m[1] + ", " + m[2] + m[3]
		}
		return list(text, locale)
	}
	return t
}
