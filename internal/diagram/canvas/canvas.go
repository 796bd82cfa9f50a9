// Package canvas is a gonum/plot canvas that paints straight into a paletted
// image, with cached glyphs. gonum's own image canvas resamples every letter and
// leaves a full-colour PNG to encode, which takes several times as long.
// One vg point is one pixel, and colours are opaque.
package canvas

import (
	"image"
	"image/color"
	"math"

	"github.com/golang/freetype/raster"
	"github.com/klauspost/compress/zlib"
	xdraw "golang.org/x/image/draw"
	"golang.org/x/image/math/f64"
	"gonum.org/v1/plot/vg"
)

// Canvas implements vg.CanvasSizer.
type Canvas struct {
	Image   *image.Paletted
	palette *Palette
	raster  *raster.Rasterizer
	state
	saved []state

	// Kept between pictures, since they are large.
	rows   []byte
	packer *zlib.Writer
}

type state struct {
	toPixels   f64.Aff3
	ink        uint8
	lineWidth  float64
	dashes     []vg.Length
	dashOffset vg.Length
}

// New returns a white canvas.
func New(width, height int, palette *Palette) *Canvas {
	c := &Canvas{
		Image:   image.NewPaletted(image.Rect(0, 0, width, height), palette.colours),
		palette: palette,
		raster:  raster.NewRasterizer(width, height),
	}
	c.raster.UseNonZeroWinding = true
	c.Clear()
	return c
}

// Clear makes the canvas as new.
func (c *Canvas) Clear() {
	clear(c.Image.Pix)
	c.state, c.saved = state{toPixels: f64.Aff3{1, 0, 0, 0, -1, float64(c.Image.Rect.Dy())}}, nil
	vg.Initialize(c)
}

// Size implements vg.CanvasSizer.
func (c *Canvas) Size() (width, height vg.Length) {
	return vg.Length(c.Image.Rect.Dx()), vg.Length(c.Image.Rect.Dy())
}

// SetLineWidth implements vg.Canvas.
func (c *Canvas) SetLineWidth(width vg.Length) { c.lineWidth = float64(width) }

// SetLineDash implements vg.Canvas.
func (c *Canvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	c.dashes, c.dashOffset = pattern, offset
}

// SetColor implements vg.Canvas, with the nearest colour of the palette.
func (c *Canvas) SetColor(ink color.Color) {
	if ink == nil {
		ink = color.Black
	}
	rgba, _ := color.RGBAModel.Convert(ink).(color.RGBA)
	c.ink = c.palette.nearest(rgba)
}

// Rotate implements vg.Canvas.
func (c *Canvas) Rotate(angle float64) {
	sin, cos := math.Sincos(angle)
	c.transform(f64.Aff3{cos, -sin, 0, sin, cos, 0})
}

// Translate implements vg.Canvas.
func (c *Canvas) Translate(by vg.Point) {
	c.transform(f64.Aff3{1, 0, float64(by.X), 0, 1, float64(by.Y)})
}

// Scale implements vg.Canvas.
func (c *Canvas) Scale(x, y float64) { c.transform(f64.Aff3{x, 0, 0, 0, y, 0}) }

func (c *Canvas) transform(n f64.Aff3) {
	m := c.toPixels
	c.toPixels = f64.Aff3{
		m[0]*n[0] + m[1]*n[3], m[0]*n[1] + m[1]*n[4], m[0]*n[2] + m[1]*n[5] + m[2],
		m[3]*n[0] + m[4]*n[3], m[3]*n[1] + m[4]*n[4], m[3]*n[2] + m[4]*n[5] + m[5],
	}
}

func (c *Canvas) pixel(p vg.Point) vg.Point {
	m, x, y := &c.toPixels, float64(p.X), float64(p.Y)
	return vg.Point{X: vg.Length(m[0]*x + m[1]*y + m[2]), Y: vg.Length(m[3]*x + m[4]*y + m[5])}
}

// Push implements vg.Canvas.
func (c *Canvas) Push() { c.saved = append(c.saved, c.state) }

// Pop implements vg.Canvas.
func (c *Canvas) Pop() {
	last := len(c.saved) - 1
	c.state, c.saved = c.saved[last], c.saved[:last]
}

// Fill implements vg.Canvas.
func (c *Canvas) Fill(path vg.Path) {
	for _, line := range Flatten(path) {
		c.raster.AddPath(rasterPath(append(line, line[0]), c.pixel))
	}
	c.paint()
}

// Stroke implements vg.Canvas.
func (c *Canvas) Stroke(path vg.Path) {
	m := c.toPixels
	width := fix(vg.Length(c.lineWidth * math.Sqrt(math.Abs(m[0]*m[4]-m[1]*m[3]))))
	if width <= 0 {
		return
	}
	for _, line := range Flatten(path) {
		for _, dash := range dashed(line, c.dashes, c.dashOffset) {
			c.raster.AddStroke(rasterPath(dash, c.pixel), width, raster.ButtCapper, raster.BevelJoiner)
		}
	}
	c.paint()
}

func (c *Canvas) paint() {
	blend := c.palette.blends[c.ink]()
	c.raster.Rasterize(raster.PainterFunc(func(spans []raster.Span, _ bool) {
		for _, span := range spans {
			row, shade := c.Image.Pix[span.Y*c.Image.Stride:][span.X0:span.X1], span.Alpha*shades>>16
			for x, under := range row {
				row[x] = blend[under][shade]
			}
		}
	}))
	c.raster.Clear()
}

// DrawImage implements vg.Canvas.
func (c *Canvas) DrawImage(where vg.Rectangle, img image.Image) {
	c.Push()
	defer c.Pop()
	bounds, size := img.Bounds(), where.Size()
	c.Translate(vg.Point{X: where.Min.X, Y: where.Max.Y})
	c.Scale(float64(size.X)/float64(bounds.Dx()), -float64(size.Y)/float64(bounds.Dy()))
	c.Translate(vg.Point{X: vg.Length(-bounds.Min.X), Y: vg.Length(-bounds.Min.Y)})
	xdraw.NearestNeighbor.Transform(c.Image, c.toPixels, img, bounds, xdraw.Over, nil)
}

// Blank reports whether a rectangle lies on the canvas and holds nothing darker than a tint.
func (c *Canvas) Blank(r vg.Rectangle) bool {
	a, b := c.pixel(r.Min), c.pixel(r.Max)
	area := image.Rect(int(a.X), int(a.Y)+1, int(b.X)+1, int(b.Y))
	if !area.In(c.Image.Rect) {
		return false
	}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for _, index := range c.Image.Pix[y*c.Image.Stride:][area.Min.X:area.Max.X] {
			if !c.palette.pale[index] {
				return false
			}
		}
	}
	return true
}
