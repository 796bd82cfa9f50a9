package eccentric

import (
	"math"
	"slices"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/figure"
)

// Question draws a group as it is posed. It reads only the options, so it shows neither the centroid nor the force's arm.
type Question struct {
	*figure.Panel
	sheet     solvers.Worksheet
	low, high Vector // corners of the box round the group
	at, drawn Vector // the load point, and where it is drawn: nearer, if it is very far
}

// NewQuestion starts a panel with the plate that joins a group's points to its load, and reaches some ems beyond them.
func NewQuestion(w solvers.Worksheet, points []Vector, edge float64) Question {
	q := Question{Panel: &figure.Panel{Equal: true}, sheet: w}
	q.low, q.high = Bounds(points)
	a, c := q.low.Point().Shift(-edge, -edge), q.high.Point().Shift(edge, edge)
	b, d := figure.At(q.high.X, q.low.Y).Shift(edge, -edge), figure.At(q.low.X, q.high.Y).Shift(-edge, edge)
	plate := figure.Style{Tint: figure.Grey}
	q.Shape(plate, a, b, c, d)
	q.drawn = q.low
	if !w.Typed("at") {
		return q
	}
	const farthest = 3
	q.at = Vector{w.Option("at").Numbers[0], w.Option("at").Numbers[1]}
	q.drawn = q.at
	if reach := farthest * q.high.Minus(q.low).Size(); reach > 0 {
		q.drawn = Vector{min(max(q.at.X, q.low.X-reach), q.high.X+reach), min(max(q.at.Y, q.low.Y-reach), q.high.Y+reach)}
	}
	q.Shape(plate, a, q.drawn.Point(), c)
	q.Shape(plate, b, q.drawn.Point(), d)
	return q
}

// Bounds returns the lower left and upper right corners of the box round some points.
func Bounds(points []Vector) (low, high Vector) {
	low, high = points[0], points[0]
	for _, at := range points {
		low, high = Vector{min(low.X, at.X), min(low.Y, at.Y)}, Vector{max(high.X, at.X), max(high.Y, at.Y)}
	}
	return low, high
}

// Place prints a point in the reply's units.
func (q Question) Place(v Vector) string { return Load{sheet: q.sheet}.Place(v) }

// DrawLoad adds the force and the couple. A force with no point is returned in words, since to draw it would show the centroid.
func (q Question) DrawLoad() (undrawn []string) {
	w := q.sheet
	if couple := w.Option("moment").Number; couple != 0 {
		// A couple acts anywhere, so it stands clear of the group, on the side that has no dimensions.
		const gap = 5
		drawCouple(q.Panel, w, figure.At(max(q.high.X, q.drawn.X), q.high.Y).Shift(gap, 0), figure.Right, couple)
	}
	if w.Option("force").Number == 0 {
		return nil
	}
	direction := w.Option("angle").Number
	text, slant := "F = "+w.Option("force").Shown, math.Abs(math.Remainder(direction, math.Pi))
	if !w.Typed("at") {
		return []string{text + " through the centroid, at " + w.Show(parsing.Angle, direction) + " from +x"}
	}
	const arrowEms, arcEms = 4.5, 2.2
	at := q.drawn.Point()
	tip := at.Step(direction, arrowEms)
	q.Arrow(loadStyle, at, tip)
	q.Dot(loadStyle.Stroke, at)
	q.Label(figure.Label{At: tip, Toward: direction, Ink: loadStyle.Stroke, Bold: true, Text: text + "\nat " + q.Place(q.at), Short: text})
	if along := Toward(direction); along.X != 0 && along.Y != 0 {
		level := direction - math.Remainder(direction, math.Pi)
		q.Line(figure.Guide, at, at.Step(level, arrowEms))
		q.Line(thin, figure.PageArc(at, arcEms, level, direction)...)
		middle := (level + direction) / 2
		q.Label(figure.Label{At: at.Step(middle, arcEms), Toward: middle, Text: w.Show(parsing.Angle, slant)})
	}
	return nil
}

var thin = figure.Style{Stroke: figure.Grey, Weight: figure.Thin}

// DrawDimensions chains the distances between some points of the group and the load, across the top and up the left.
// It reports whether every one had room.
func (q Question) DrawDimensions(points []Vector) (complete bool) {
	var xs, ys []station
	for _, at := range points {
		xs, ys = append(xs, station{at.X, at.X}), append(ys, station{at.Y, at.Y})
	}
	if q.sheet.Typed("at") {
		xs, ys = append(xs, station{q.at.X, q.drawn.X}), append(ys, station{q.at.Y, q.drawn.Y})
	}
	const gap = 3.2
	low, high := Bounds([]Vector{q.low, q.high, q.drawn})
	size := max(high.X-low.X, high.Y-low.Y)
	across := q.chain(xs, size, figure.Up, func(x float64) figure.Point { return figure.At(x, high.Y).Shift(0, gap) })
	up := q.chain(ys, size, figure.Left, func(y float64) figure.Point { return figure.At(low.X, y).Shift(-gap, 0) })
	return across && up
}

// station is a coordinate, and where it is drawn.
type station struct{ real, drawn float64 }

func (q Question) chain(stations []station, size, side float64, place func(float64) figure.Point) (complete bool) {
	const most, narrowest, same = 7, 0.07, 1e-6
	slices.SortFunc(stations, func(a, b station) int { return int(math.Copysign(1, a.real-b.real)) })
	stations = slices.CompactFunc(stations, func(a, b station) bool { return math.Abs(a.real-b.real) <= same*size })
	if complete = len(stations) <= most; !complete {
		stations = []station{stations[0], stations[len(stations)-1]}
	}
	for i, to := range stations[1:] {
		from := stations[i]
		text := q.sheet.Show(parsing.Length, to.real-from.real)
		if from.real != from.drawn || to.real != to.drawn {
			text += "\n(not to scale)"
		}
		a, b := place(from.drawn), place(to.drawn)
		for _, end := range []figure.Point{a, b} {
			q.Line(thin, end.Step(side, -1.4), end.Step(side, 0.3))
		}
		if to.drawn-from.drawn < narrowest*size {
			// Two arrowheads would not fit.
			q.Line(thin, a, b)
			q.Label(figure.Label{At: a.Between(b, 0.5), Toward: side, Text: text})
		} else {
			q.Dimension(a, b, side, text)
		}
	}
	return complete
}
