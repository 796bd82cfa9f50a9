package canvas

import (
	"image"
	"math"
	"sync"

	"github.com/golang/freetype/raster"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

type glyph struct {
	outline vg.Path // from the pen's position, y up
	mask    *image.Alpha
	advance vg.Length
	missing bool
}

type glyphKey struct {
	font *sfnt.Font
	size vg.Length
	char rune
}

// glyphs remembers each letter's shape: glyphKey → *glyph.
var glyphs sync.Map

func glyphOf(face font.Face, char rune) *glyph {
	key := glyphKey{face.Face, face.Font.Size, char}
	cached, _ := glyphs.Load(key)
	g, ok := cached.(*glyph)
	if !ok {
		g = loadGlyph(key)
		glyphs.Store(key, g)
	}
	return g
}

// loadGlyph gives the font's empty box for a letter that it lacks.
func loadGlyph(key glyphKey) *glyph {
	var buffer sfnt.Buffer
	index, _ := key.font.GlyphIndex(&buffer, key.char)
	advance, _ := key.font.GlyphAdvance(&buffer, index, fix(key.size), 0)
	segments, err := key.font.LoadGlyph(&buffer, index, fix(key.size), nil)
	g := &glyph{advance: vg.Length(advance) / 64, missing: index == 0 || err != nil}
	point := func(p fixed.Point26_6) vg.Point { return vg.Point{X: vg.Length(p.X) / 64, Y: -vg.Length(p.Y) / 64} }
	for _, s := range segments {
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			g.outline.Move(point(s.Args[0]))
		case sfnt.SegmentOpLineTo:
			g.outline.Line(point(s.Args[0]))
		case sfnt.SegmentOpQuadTo:
			g.outline.QuadTo(point(s.Args[0]), point(s.Args[1]))
		case sfnt.SegmentOpCubeTo:
			g.outline.CubeTo(point(s.Args[0]), point(s.Args[1]), point(s.Args[2]))
		}
	}
	b := segments.Bounds()
	bounds := image.Rect(b.Min.X.Floor(), b.Min.Y.Floor(), b.Max.X.Ceil(), b.Max.Y.Ceil())
	g.mask = image.NewAlpha(bounds)
	r := raster.NewRasterizer(bounds.Dx(), bounds.Dy())
	r.UseNonZeroWinding, r.Dx, r.Dy = true, bounds.Min.X, bounds.Min.Y
	for _, line := range Flatten(g.outline) {
		r.AddPath(rasterPath(append(line, line[0]), func(p vg.Point) vg.Point {
			return vg.Point{X: p.X - vg.Length(bounds.Min.X), Y: -p.Y - vg.Length(bounds.Min.Y)}
		}))
	}
	r.Rasterize(raster.NewAlphaSrcPainter(g.mask))
	return g
}

// Measure returns the width of text as FillString paints it, and whether the font has all its letters.
func Measure(face font.Face, text string) (width vg.Length, complete bool) {
	complete = true
	for _, char := range text {
		g := glyphOf(face, char)
		width, complete = width+g.advance, complete && !g.missing
	}
	return width, complete
}

// FillString implements vg.Canvas.
func (c *Canvas) FillString(face font.Face, pen vg.Point, text string) {
	upright := c.toPixels[0] == 1 && c.toPixels[4] == -1
	for _, char := range text {
		g := glyphOf(face, char)
		if upright {
			at := c.pixel(pen)
			c.stamp(g.mask, image.Pt(int(math.Round(float64(at.X))), int(math.Round(float64(at.Y)))))
		} else {
			c.Push()
			c.Translate(pen)
			c.Fill(g.outline)
			c.Pop()
		}
		pen.X += g.advance
	}
}

func (c *Canvas) stamp(mask *image.Alpha, at image.Point) {
	blend, area := c.palette.blends[c.ink](), mask.Rect.Add(at).Intersect(c.Image.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := c.Image.Pix[y*c.Image.Stride:][area.Min.X:area.Max.X]
		coverage := mask.Pix[mask.PixOffset(area.Min.X-at.X, y-at.Y):]
		for x, under := range row {
			row[x] = blend[under][coverage[x]/(256/shades)]
		}
	}
}
