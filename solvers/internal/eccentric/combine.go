package eccentric

import (
	"math"

	"mechbot/solvers"
)

// Shears names the steps at one point of a group.
type Shears struct {
	X, Y, Radius                         string // where the point is
	Primary, Secondary, Angle, Resultant string
}

// ExplainAngle says where the formula for the angle between the shears comes from.
func (l Load) ExplainAngle() {
	direction := "(−Δy, Δx)/r"
	if l.sense < 0 {
		direction = "(Δy, −Δx)/r"
	}
	l.sheet.Explain("The primary shear points along (cos α, sin α). At Δx and Δy from the centroid, the secondary shear points along " +
		direction + ", which is the radius turned 90° " + l.way() + ". The scalar product of the two is cos θ.")
}

// angleFormula writes the angle between the force and a radius turned a right angle in this sense.
func angleFormula(w solvers.Worksheet, s Shears, radius, sense float64) string {
	dx, dy, r := "("+s.X+" - x_c)", "("+s.Y+" - y_c)", s.Radius
	if math.Abs(w.Value(r)-radius) > 1e-12*radius {
		r = "sqrt(" + dx + "^2 + " + dy + "^2)" // a student's rounded radius could take the cosine past 1
	}
	plus, minus := dx+" * sin(angle)", dy+" * cos(angle)"
	if sense < 0 {
		plus, minus = minus, plus
	}
	return "acos((" + plus + " - " + minus + ") / " + r + ")"
}

// Combine records the angle between the two shears at a point, and their vector sum.
// The secondary shear is on the worksheet only if the load turns the group.
func (l Load) Combine(w solvers.Worksheet, at Vector, s Shears) {
	switch {
	case !l.Turns:
		w.Step(s.Resultant, s.Primary)
		return
	case !l.Pushes:
		w.Step(s.Resultant, s.Secondary)
		return
	case w.Value(s.Secondary) == 0:
		w.Step(s.Resultant, s.Primary, primaryLeftOut.Gives(s.Secondary))
		return
	}
	sense := l.sense
	if w.Mistake(secondaryReversed) {
		sense = -sense
	}
	primary, secondary := l.Force(), at.Minus(l.Centroid()).Turned().Times(sense)
	const noise = 1e-6 // nearer to a straight line, a cosine no longer tells the angle
	var sum string
	switch angle := math.Abs(math.Atan2(primary.Turned().Dot(secondary), primary.Dot(secondary))); {
	case angle < noise:
		w.Pick(s.Angle, 0, "the radius is square to the force, and the shears point the same way")
		sum = s.Primary + " + " + s.Secondary
	case angle > math.Pi-noise:
		w.Pick(s.Angle, math.Pi, "the radius is square to the force, and the shears point opposite ways")
		sum = "abs(" + s.Primary + " - " + s.Secondary + ")"
	default:
		w.Step(s.Angle, angleFormula(w, s, secondary.Size(), sense))
		sum = "sqrt((" + s.Primary + " + " + s.Secondary + " * cos(" + s.Angle + "))^2 + (" + s.Secondary + " * sin(" + s.Angle + "))^2)"
	}
	w.Step(s.Resultant, sum,
		addedAsNumbers.Gives(s.Primary+" + "+s.Secondary),
		addedAtRightAngles.Gives("sqrt("+s.Primary+"^2 + "+s.Secondary+"^2)"),
		secondaryLeftOut.Gives(s.Primary), primaryLeftOut.Gives(s.Secondary))
}
