// Package eccentric holds what bolt groups and weld groups share: a load in
// their plane that misses the centroid, the two shears it causes, and their drawing.
//
// A solver puts the centroid on its worksheet as x_c and y_c before it calls Reduce.
package eccentric

import (
	"math"
	"slices"

	"mechbot/parsing"
	"mechbot/solvers"
)

// Options returns force, angle, at and moment.
func Options() []solvers.Option {
	return []solvers.Option{
		{Name: "force", Symbol: "F", Help: "Force in the plane of the group", Example: "10 kN", Aliases: []string{"load", "f", "p"},
			Type: solvers.Any(parsing.Force).Where(func(f float64) bool { return f >= 0 }, "zero or more; give its direction with angle")},
		{Name: "angle", Symbol: "α", Help: "Direction of the force: degrees from the horizontal, 90 being up", Type: solvers.Direction(),
			Default: "down", Example: "240", Aliases: []string{"direction"}},
		{Name: "at", Help: "A point on the force's line of action; the centroid if left out", Type: atType(), Example: "(200, 0)"},
		{Name: "moment", Key: "M0", Help: "A couple added in the plane, positive anticlockwise; or write cw or ccw after it", Type: coupleType(),
			Example: "500 N*m", Aliases: []string{"torque", "couple"}},
	}
}

// Results returns the centroid and the moment about it, followed by a solver's own results.
func Results(own ...solvers.Term) []solvers.Term {
	return slices.Concat([]solvers.Term{
		{Key: "x_c", Name: "Centroid, x", Kind: parsing.Length, Nature: solvers.Signed, Aliases: []string{"x bar", "xbar", "centroid x"}},
		{Key: "y_c", Name: "Centroid, y", Kind: parsing.Length, Nature: solvers.Signed, Aliases: []string{"y bar", "ybar", "centroid y"}},
		{Key: "e", Name: "Eccentricity", Kind: parsing.Length, Aliases: []string{"moment arm", "lever arm"}},
		{Key: "M", Name: "Moment about the centroid", Kind: parsing.Moment, Nature: solvers.Reaction, Aliases: []string{"T", "twisting moment", "turning moment"}},
	}, own)
}

// Working returns the steps that Reduce needs, followed by a solver's own.
func Working(own ...solvers.Term) []solvers.Term {
	return slices.Concat([]solvers.Term{
		{Key: "x_F", Name: "Load point, x", Kind: parsing.Length, Nature: solvers.Signed},
		{Key: "y_F", Name: "Load point, y", Kind: parsing.Length, Nature: solvers.Signed},
	}, own)
}

// Mistakes returns those that Reduce and Combine can make, followed by a solver's own.
func Mistakes(own ...solvers.Mistake) []solvers.Mistake {
	return slices.Concat([]solvers.Mistake{addedAsNumbers, addedAtRightAngles, secondaryLeftOut, primaryLeftOut, secondaryReversed,
		armFromOrigin, coupleReversed}, own)
}

var (
	addedAsNumbers = solvers.Mistake{Name: "primary and secondary shear added as numbers",
		Hint: "The primary and secondary shear are vectors. Draw both at the point and look at the angle between them."}
	addedAtRightAngles = solvers.Mistake{Name: "root of the sum of squares in the plane",
		Hint: "The root of the sum of squares holds only for vectors at right angles. Draw the primary and secondary shear at the point."}
	secondaryLeftOut = solvers.Mistake{Name: "secondary shear left out",
		Hint: "The load also tries to turn the group about its centroid."}
	primaryLeftOut = solvers.Mistake{Name: "primary shear left out",
		Hint: "Moving the force to the centroid leaves a force there as well as a moment."}
	secondaryReversed = solvers.Mistake{Name: "secondary shear the wrong way round",
		Hint: "Take both shears as loads, or both as reactions. Check which way the moment turns, and on which side the two reinforce."}
	armFromOrigin = solvers.Mistake{Name: "moment arm not from the centroid",
		Hint: "About which point does the group turn? Measure the force's arm from there."}
	coupleReversed = solvers.Mistake{Name: "couple with the wrong sign",
		Hint: "Does the couple turn the same way as the force's moment, or against it?"}
)

// Load is the in-plane load moved to the centroid. Its sizes are on the worksheet, as force and M.
type Load struct {
	sheet solvers.Worksheet
	// Pushes and Turns say whether there is a force, and a moment about the centroid.
	Pushes, Turns bool
	sense         float64 // 1 for anticlockwise, −1 for clockwise
}

// Reduce records the force's eccentricity e and the size M of the moment about the centroid.
func Reduce(w solvers.Worksheet) (Load, error) {
	l := Load{sheet: w, sense: 1}
	if !w.Has("force") {
		if w.Typed("at") {
			return l, w.Refuse(w.Quote("at"), "That says where a force acts, but no force is given. "+
				"To find the greatest force allowed, give any force and read the allowable one. A couple alone needs no point.", "force: 10 kN "+w.Quote("at"))
		}
		if !w.Has("M0") {
			return l, nil
		}
	}
	w.Heading("The load, moved to the centroid")
	l.Pushes = w.Has("force") && w.Value("force") > 0
	if l.Pushes && !w.Typed("angle") {
		w.Assume("The force acts downwards (change that with angle).")
	}
	switch {
	case w.Typed("at"):
		if err := checkDistance(w); err != nil {
			return l, err
		}
		l.sense = eccentricMoment(w)
	case w.Has("M0"):
		l.sense = math.Copysign(1, w.Value("M0"))
		w.Step("M", "abs(M0)")
	default:
		w.Pick("M", 0, "the force passes through the centroid")
	}
	if l.Pushes && !w.Typed("at") {
		w.Assume("The force passes through the centroid (change that with at).")
	}
	if l.Turns = w.Value("M") != 0; l.Turns {
		w.Explain("The moment turns " + l.way() + ".")
	}
	return l, nil
}

// checkDistance refuses at: 300 unless its two meanings, x = 300 and 300 from the centroid, give one line of action.
func checkDistance(w solvers.Worksheet) error {
	at := w.Option("at")
	switch {
	case at.Word != loneDistance:
	case w.Try("abs(cos(angle))") > 1e-9:
		return w.Refuse(w.Quote("at"), "A force that is not vertical needs a point (x, y) on its line of action. The centroid is at ({x_c}, {y_c}).", "at: (200, 50)")
	case w.Try("abs(x_c)") > 1e-9*math.Abs(at.Numbers[0]):
		point := "(" + w.Show(parsing.Length, w.Value("x_c")+at.Numbers[0]) + ", 0)"
		return w.Refuse(w.Quote("at"), "That could be measured from the origin or from the centroid, which is at ({x_c}, {y_c}). "+
			"Write "+at.Shown+" for the first, or "+point+" for the second.", "at: "+point)
	}
	return nil
}

// eccentricMoment records e and M for a force with a line of action, and returns the sense of M.
func eccentricMoment(w solvers.Worksheet) float64 {
	at := w.Option("at").Numbers
	w.Given("x_F", at[0])
	w.Given("y_F", at[1])
	arm, fromOrigin := "(x_F - x_c) * sin(angle) - (y_F - y_c) * cos(angle)", "x_F * sin(angle) - y_F * cos(angle)"
	if w.Try("abs(x_c) + abs(y_c)") != 0 && w.Mistake(armFromOrigin) {
		arm = fromOrigin
	}
	w.Explain("A force off the centroid acts like the same force at the centroid, plus a moment. Its arm is the perpendicular distance to its line of action.")
	w.Step("e", "abs("+arm+")")
	sense := math.Copysign(1, w.Try(arm))
	if !w.Has("M0") {
		w.Step("M", "force * e")
		return sense
	}
	if w.Mistake(coupleReversed) {
		sense = -sense
	}
	moment := "M0 + force * e"
	if sense < 0 {
		moment = "M0 - force * e"
	}
	w.Explain("Anticlockwise moments count as positive.")
	w.Step("M", "abs("+moment+")")
	if w.Mistake(coupleReversed) {
		return -math.Copysign(1, w.Try(moment))
	}
	return math.Copysign(1, w.Try(moment))
}

func (l Load) way() string {
	if l.sense < 0 {
		return "clockwise"
	}
	return "anticlockwise"
}

// Vector is a point of the plane, or a force in it.
type Vector struct{ X, Y float64 }

// Plus returns v + u.
func (v Vector) Plus(u Vector) Vector { return Vector{v.X + u.X, v.Y + u.Y} }

// Minus returns v − u.
func (v Vector) Minus(u Vector) Vector { return Vector{v.X - u.X, v.Y - u.Y} }

// Times returns k·v.
func (v Vector) Times(k float64) Vector { return Vector{k * v.X, k * v.Y} }

// Dot returns the scalar product.
func (v Vector) Dot(u Vector) float64 { return v.X*u.X + v.Y*u.Y }

// Turned returns v turned a right angle anticlockwise.
func (v Vector) Turned() Vector { return Vector{-v.Y, v.X} }

// Size returns the length of v.
func (v Vector) Size() float64 { return math.Hypot(v.X, v.Y) }

// Angle returns the direction of v.
func (v Vector) Angle() float64 { return math.Atan2(v.Y, v.X) }

// Toward returns the unit vector at an angle, exact along the axes.
func Toward(angle float64) Vector {
	const noise = 1e-12
	sin, cos := math.Sincos(angle)
	switch {
	case math.Abs(sin) < noise:
		sin = 0
	case math.Abs(cos) < noise:
		cos = 0
	}
	return Vector{cos, sin}
}

// Centroid returns the centroid on the worksheet.
func (l Load) Centroid() Vector { return Vector{l.sheet.Value("x_c"), l.sheet.Value("y_c")} }

// Force returns the force as a vector.
func (l Load) Force() Vector {
	if !l.Pushes {
		return Vector{}
	}
	return Toward(l.sheet.Value("angle")).Times(l.sheet.Value("force"))
}

// Moment returns the moment about the centroid, positive anticlockwise.
func (l Load) Moment() float64 {
	if !l.Turns {
		return 0
	}
	return l.sense * l.sheet.Value("M")
}
