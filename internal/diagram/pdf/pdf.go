// Package pdf is a gonum/plot canvas that writes A4 pages. gonum's own knows only Western European letters.
package pdf

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"slices"
	"strings"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"codeberg.org/go-fonts/liberation/liberationserifbolditalic"
	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"codeberg.org/go-pdf/fpdf"
	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"mechbot/internal/diagram/canvas"
)

// The size of a page, in points.
const (
	Width  = 595.28
	Height = 841.89
)

var fontFiles = map[string][]byte{
	"Sans": liberationsansregular.TTF, "SansBold": liberationsansbold.TTF,
	"Serif": liberationserifregular.TTF, "SerifBold": liberationserifbold.TTF,
	"SerifItalic": liberationserifitalic.TTF, "SerifBoldItalic": liberationserifbolditalic.TTF,
}

// Document implements vg.Canvas for its latest page. Text is scaled, but never rotated or stretched.
type Document struct {
	file   *fpdf.Fpdf
	loaded map[string]bool
	state
	saved []state
}

type state struct {
	origin, across, up vg.Point
	ink                color.RGBA
	lineWidth          vg.Length
	dashes             []vg.Length
}

// New returns a document with no page yet.
func New(title string) *Document {
	d := &Document{file: fpdf.New("P", "pt", "A4", ""), loaded: map[string]bool{}}
	d.file.SetAutoPageBreak(false, 0)
	d.file.SetTitle(printable(title), true)
	d.file.SetCreator("mechbot", true)
	return d
}

// AddPage starts a page, with its origin at the bottom left.
func (d *Document) AddPage() {
	d.file.AddPage()
	d.file.SetLineJoinStyle("round")
	d.state, d.saved = state{origin: vg.Point{Y: Height}, across: vg.Point{X: 1}, up: vg.Point{Y: -1}}, nil
	vg.Initialize(d)
}

// Bytes ends the document.
func (d *Document) Bytes() ([]byte, error) {
	var out bytes.Buffer
	err := d.file.Output(&out)
	return out.Bytes(), err
}

func (d *Document) place(p vg.Point) vg.Point {
	return d.origin.Add(d.across.Scale(p.X)).Add(d.up.Scale(p.Y))
}

func (d *Document) scale() float64 {
	return math.Sqrt(math.Abs(float64(d.across.X*d.up.Y - d.across.Y*d.up.X)))
}

// SetLineWidth implements vg.Canvas.
func (d *Document) SetLineWidth(width vg.Length) { d.lineWidth = width }

// SetLineDash implements vg.Canvas, without the offset.
func (d *Document) SetLineDash(pattern []vg.Length, _ vg.Length) { d.dashes = pattern }

// SetColor implements vg.Canvas. Colours are opaque.
func (d *Document) SetColor(ink color.Color) {
	if ink == nil {
		ink = color.Black
	}
	d.ink, _ = color.RGBAModel.Convert(ink).(color.RGBA)
}

// Rotate implements vg.Canvas.
func (d *Document) Rotate(angle float64) {
	sin, cos := math.Sincos(angle)
	d.across, d.up = d.across.Scale(vg.Length(cos)).Add(d.up.Scale(vg.Length(sin))), d.up.Scale(vg.Length(cos)).Sub(d.across.Scale(vg.Length(sin)))
}

// Translate implements vg.Canvas.
func (d *Document) Translate(by vg.Point) { d.origin = d.place(by) }

// Scale implements vg.Canvas.
func (d *Document) Scale(x, y float64) {
	d.across, d.up = d.across.Scale(vg.Length(x)), d.up.Scale(vg.Length(y))
}

// Push implements vg.Canvas.
func (d *Document) Push() { d.saved = append(d.saved, d.state) }

// Pop implements vg.Canvas.
func (d *Document) Pop() { d.state, d.saved = d.saved[len(d.saved)-1], d.saved[:len(d.saved)-1] }

// Stroke implements vg.Canvas.
func (d *Document) Stroke(path vg.Path) {
	if d.lineWidth <= 0 {
		return
	}
	var dashes []float64
	for _, dash := range d.dashes {
		dashes = append(dashes, float64(dash)*d.scale())
	}
	d.file.SetDashPattern(dashes, 0)
	d.file.SetLineWidth(float64(d.lineWidth) * d.scale())
	d.file.SetDrawColor(int(d.ink.R), int(d.ink.G), int(d.ink.B))
	d.trace(path, "D")
}

// Fill implements vg.Canvas.
func (d *Document) Fill(path vg.Path) {
	d.file.SetFillColor(int(d.ink.R), int(d.ink.G), int(d.ink.B))
	d.trace(path, "F")
}

func (d *Document) trace(path vg.Path, paint string) {
	lines := canvas.Flatten(path)
	for _, line := range lines {
		to := d.file.MoveTo
		for _, p := range line {
			p = d.place(p)
			to(float64(p.X), float64(p.Y))
			to = d.file.LineTo
		}
	}
	if lines != nil {
		d.file.DrawPath(paint)
	}
}

// FillString implements vg.Canvas, for the Liberation fonts that figures and pages use.
func (d *Document) FillString(face font.Face, pen vg.Point, text string) {
	if strings.TrimSpace(text) == "" {
		return
	}
	name := string(face.Font.Variant)
	if face.Font.Weight == xfont.WeightBold {
		name += "Bold"
	}
	if face.Font.Style == xfont.StyleItalic {
		name += "Italic"
	}
	if !d.loaded[name] {
		d.file.AddUTF8FontFromBytes(name, "", slices.Clone(fontFiles[name])) // which it writes to
		d.loaded[name] = true
	}
	pen = d.place(pen)
	d.file.SetFont(name, "", float64(face.Font.Size)*d.scale())
	d.file.SetTextColor(int(d.ink.R), int(d.ink.G), int(d.ink.B))
	d.file.Text(float64(pen.X), float64(pen.Y), printable(text))
}

// printable replaces what fpdf's 16-bit tables cannot hold.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r >= 0xFFFD {
			return '?'
		}
		return r
	}, text)
}

// DrawImage implements vg.Canvas by failing the document: all that mechbot draws is vectors.
func (d *Document) DrawImage(vg.Rectangle, image.Image) { d.file.SetErrorf("a PDF takes no pictures") }
