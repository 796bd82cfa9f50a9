// Package typeset lays out prose and formulas as boxes, which paint themselves on any gonum/plot canvas.
// Lengths are pixels of a page that a phone shows at half size.
package typeset

import (
	"image/color"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
	"gonum.org/v1/plot/vg"

	"mechbot/internal/diagram/canvas"
)

// Em is the size of the text.
const Em = 31

// The inks, of which a page's palette is made.
var (
	Black = color.RGBA{20, 20, 20, 255}
	Grey  = color.RGBA{95, 95, 95, 255}
	Blue  = color.RGBA{0, 100, 175, 255}
)

// Style says how text is set. The zero Style is black prose.
type Style struct {
	Scale        float64 // of Em; 0 is 1
	Bold, Italic bool
	Sans         bool
	Ink          color.RGBA
}

var fonts = font.NewCache(liberation.Collection())

func (s Style) size() vg.Length {
	if s.Scale == 0 {
		return Em
	}
	return vg.Length(int(Em*s.Scale + 0.5))
}

// script is the style of a subscript or a power. It shrinks only once, to stay legible.
func (s Style) script() Style {
	s.Scale = max(0.68, 0.72*float64(s.size())/Em)
	return s
}

func (s Style) ink() color.RGBA {
	if s.Ink.A == 0 {
		return Black
	}
	return s.Ink
}

func (s Style) face() font.Face {
	f := font.Font{Typeface: "Liberation", Variant: "Serif"}
	if s.Sans {
		f.Variant = "Sans"
	}
	if s.Bold {
		f.Weight = xfont.WeightBold
	}
	if s.Italic {
		f.Style = xfont.StyleItalic
	}
	return fonts.Lookup(f, s.size())
}

// Box is something laid out, measured from the left end of its first baseline.
type Box struct {
	Width, Above, Below vg.Length
	// Incomplete says that the font lacks a letter in it.
	Incomplete bool

	marks         []mark
	overSubscript vg.Length // where a symbol's power goes
}

// mark is a run of text, or else a drawing.
type mark struct {
	at   vg.Point
	text string
	face font.Face
	ink  color.RGBA
	draw func(c vg.Canvas)
}

// Height is all of it.
func (b Box) Height() vg.Length { return b.Above + b.Below }

// Put adds another box, with its origin at a point. Y points up.
func (b *Box) Put(other Box, x, y vg.Length) {
	for _, m := range other.marks {
		m.at = m.at.Add(vg.Point{X: x, Y: y})
		b.marks = append(b.marks, m)
	}
	b.Width, b.Above, b.Below = max(b.Width, x+other.Width), max(b.Above, y+other.Above), max(b.Below, other.Below-y)
	b.Incomplete = b.Incomplete || other.Incomplete
}

// Append adds another box at the right, after a gap.
func (b *Box) Append(other Box, gap vg.Length) { b.Put(other, b.Width+gap, 0) }

// Under adds another box at the bottom, after a gap. The first takes the baseline.
func (b *Box) Under(other Box, x, gap vg.Length) {
	if b.Height() == 0 {
		b.Put(other, x, 0)
	} else {
		b.Put(other, x, -b.Below-gap-other.Above)
	}
}

// Drawing makes a box of whatever draw paints between (0, 0) and (width, height).
func Drawing(width, height vg.Length, draw func(c vg.Canvas)) Box {
	return Box{Width: width, Above: height, marks: []mark{{draw: draw}}}
}

// Paint puts the box on a canvas with its top left corner at a point.
func (b Box) Paint(c vg.Canvas, topLeft vg.Point) {
	for _, m := range b.marks {
		at := m.at.Add(vg.Point{X: topLeft.X, Y: topLeft.Y - b.Above})
		if m.draw == nil {
			c.SetColor(m.ink)
			c.FillString(m.face, at, m.text)
			continue
		}
		c.Push()
		c.Translate(at)
		m.draw(c)
		c.Pop()
	}
}

func plain(text string, s Style) Box {
	face := s.face()
	width, complete := canvas.Measure(face, text)
	return Box{Width: width, Above: 0.76 * s.size(), Below: 0.24 * s.size(), Incomplete: !complete, marks: []mark{{text: text, face: face, ink: s.ink()}}}
}

// stroke adds a line through some points, which takes no room.
func (b *Box) stroke(s Style, weight vg.Length, points ...vg.Point) {
	var path vg.Path
	path.Move(points[0])
	for _, p := range points[1:] {
		path.Line(p)
	}
	b.marks = append(b.marks, mark{draw: func(c vg.Canvas) {
		c.SetColor(s.ink())
		c.SetLineWidth(weight)
		c.Stroke(path)
	}})
}
