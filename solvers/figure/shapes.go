package figure

import "math"

// Directions, for Label.Toward and Point.Step.
const (
	Right = 0
	Up    = math.Pi / 2
	Left  = math.Pi
	Down  = 3 * math.Pi / 2
)

// Guide is the style of centre lines and construction lines.
var Guide = Style{Stroke: Grey, Weight: Thin, Dashed: true}

// At returns the point (x, y) of the part.
func At(x, y float64) Point { return Point{X: x, Y: y} }

// Shift moves the point on the page, in ems.
func (p Point) Shift(dx, dy float64) Point { return Point{p.X, p.Y, p.DX + dx, p.DY + dy} }

// Step moves the point on the page, by ems in a direction.
func (p Point) Step(angle, ems float64) Point {
	return p.Shift(ems*math.Cos(angle), ems*math.Sin(angle))
}

// Polar moves the point on the part, by a distance in a direction.
func (p Point) Polar(angle, distance float64) Point {
	return Point{p.X + distance*math.Cos(angle), p.Y + distance*math.Sin(angle), p.DX, p.DY}
}

// Between returns the point a fraction of the way from p to q.
func (p Point) Between(q Point, t float64) Point {
	return Point{p.X + t*(q.X-p.X), p.Y + t*(q.Y-p.Y), p.DX + t*(q.DX-p.DX), p.DY + t*(q.DY-p.DY)}
}

// Arc returns points along an arc of the part, anticlockwise if to exceeds from.
func Arc(centre Point, radius, from, to float64) []Point {
	return sweep(from, to, 3, func(angle float64) Point { return centre.Polar(angle, radius) })
}

// PageArc is Arc with a radius in ems.
func PageArc(centre Point, ems, from, to float64) []Point {
	return sweep(from, to, 12, func(angle float64) Point { return centre.Step(angle, ems) })
}

func sweep(from, to, stepDegrees float64, at func(angle float64) Point) []Point {
	steps := 1 + int(min(math.Abs(to-from)*180/math.Pi, 720)/stepDegrees)
	points := make([]Point, steps+1)
	for i := range points {
		points[i] = at(from + (to-from)*float64(i)/float64(steps))
	}
	return points
}

// Line adds an open path.
func (p *Panel) Line(style Style, points ...Point) {
	p.Paths = append(p.Paths, Path{Points: points, Style: style})
}

// Shape adds a closed path.
func (p *Panel) Shape(style Style, points ...Point) {
	p.Paths = append(p.Paths, Path{Points: points, Style: style, Closed: true})
}

// Arrow adds a path with a head at its last point. With PageArc it shows a couple or a rotation.
func (p *Panel) Arrow(style Style, points ...Point) {
	p.Paths = append(p.Paths, Path{Points: points, Style: style, Head: true})
}

// Circle adds a circle of the part.
func (p *Panel) Circle(style Style, centre Point, radius float64) {
	p.Shape(style, Arc(centre, radius, 0, 2*math.Pi)...)
}

// Rectangle adds the rectangle with opposite corners a and b.
func (p *Panel) Rectangle(style Style, a, b Point) {
	p.Shape(style, a, Point{b.X, a.Y, b.DX, a.DY}, b, Point{a.X, b.Y, a.DX, b.DY})
}

// Dot marks a point.
func (p *Panel) Dot(ink Ink, at Point) {
	p.Shape(Style{Solid: ink}, PageArc(at, 0.27, 0, 2*math.Pi)...)
}

// Label adds labels. Earlier ones get the better places.
func (p *Panel) Label(labels ...Label) { p.Labels = append(p.Labels, labels...) }

// Mark adds a dot with a bold label: the governing point of a chart.
func (p *Panel) Mark(ink Ink, at Point, toward float64, text string) {
	p.Dot(ink, at)
	p.Label(Label{At: at, Text: text, Toward: toward, Ink: ink, Bold: true})
}

// Dimension adds a line with a head at each end and its text on one side.
func (p *Panel) Dimension(from, to Point, toward float64, text string) {
	p.Paths = append(p.Paths, Path{Points: []Point{from, to}, Style: Style{Stroke: Grey, Weight: Thin}, Head: true, Tail: true})
	p.Label(Label{At: from.Between(to, 0.5), Text: text, Toward: toward})
}
