// Package figure describes a drawing in the units of the part itself. A solver
// says what to show; the worker chooses the scale and finds each label a free place.
package figure

import "mechbot/parsing"

// Figure is one picture, about 35 ems wide and 29 high.
type Figure struct {
	Name   string // a file name without its ending
	Alt    string // what it shows, for someone who cannot see it
	Panels []*Panel
}

// Rect is a range of X and Y.
type Rect struct{ X0, Y0, X1, Y1 float64 }

// Panel is a part of a figure with a scale of its own.
type Panel struct {
	Title   string // for a chart, name the y quantity here
	Box     Rect   // its place, in fractions of the figure from the top left; zero is all of it
	Equal   bool   // true geometry: one scale for X and Y
	Stacked bool   // share the x scale with the figure's other stacked panels
	View    Rect   // the range to show, cutting off the rest; zero shows everything
	X, Y    *Axis  // nil for a sketch
	Legend  []Key  // shown beside the title
	Paths   []Path // painted in order
	Labels  []Label
}

// Axis is a numbered scale. Give it a Kind, and the solution picks the unit and adds it to the
// title (the panel's, for a y axis). Or give it a Unit, and name that in the title.
type Axis struct {
	Title string  // under an x axis; with "", an x axis shows only its grid lines
	Unit  float64 // the SI size of the unit in which the ticks are numbered
	Kind  parsing.Kind
}

// Key is one entry of a legend.
type Key struct {
	Text  string
	Style Style
}

// Point is a place on the part, moved by DX and DY ems (text heights) on the
// page. The move gives symbols and arrows one size at any scale. Y points up.
type Point struct{ X, Y, DX, DY float64 }

// Ink is a colour. They stay distinct to colour-blind readers.
type Ink int

// The inks.
const (
	None Ink = iota
	Black
	Grey
	Blue
	Orange
	Green
	Purple
	White
)

// Weight is the thickness of a line.
type Weight int

// The weights.
const (
	Medium Weight = iota
	Thin
	Thick
)

// Style says how a path is painted.
type Style struct {
	Stroke Ink
	Weight Weight
	Dashed bool
	Tint   Ink // a pale, opaque fill, over which labels may stand
	Solid  Ink // a full fill, which labels avoid
}

// Path is a run of straight lines.
type Path struct {
	Points     []Point
	Style      Style
	Closed     bool
	Head, Tail bool // arrowheads at the last and the first point
}

// Label is text that belongs to a point. It goes to the nearest free place,
// with a leader line if that is far. F_max prints with a subscript, and \n breaks the line.
type Label struct {
	At       Point
	Text     string
	Short    string  // stands in for Text if that finds no place nearby
	Toward   float64 // the side preferred, as an angle
	Centred  bool    // on the point itself, if there is room
	Ink      Ink     // black if None
	Bold     bool
	Optional bool // left out if there is no room close by
	Reading  bool // the solution sets Text to the point's Y, as the y axis is numbered
}
