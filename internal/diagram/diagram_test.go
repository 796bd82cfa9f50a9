package diagram

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"strconv"
	"strings"
	"testing"

	"mechbot/solvers/figure"
)

func only(p *figure.Panel) figure.Figure {
	return figure.Figure{Name: "test", Panels: []*figure.Panel{p}}
}

func inkBounds(img image.Image, ink figure.Ink) (bounds image.Rectangle) {
	for y := range height {
		for x := range width {
			if color.RGBAModel.Convert(img.At(x, y)) == inks[ink] {
				bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return bounds
}

func TestEqualScaleKeepsACircleRound(t *testing.T) {
	p := &figure.Panel{Equal: true}
	p.Circle(figure.Style{Solid: figure.Blue}, figure.At(7, -3), 0.002)
	pictures, err := DrawAll([]figure.Figure{only(p)})
	if err != nil {
		t.Fatal(err)
	}
	img, err := png.Decode(bytes.NewReader(pictures[0].PNG))
	if err != nil {
		t.Fatal(err)
	}
	if b := inkBounds(img, figure.Blue); math.Abs(float64(b.Dx()-b.Dy())) > 2 || b.Dy() < 0.9*height {
		t.Errorf("the circle covers %v", b)
	}
	if _, _, _, alpha := img.At(0, 0).RGBA(); alpha != 0xffff {
		t.Error("the background is not opaque")
	}
}

func TestAViewCutsOffTheRest(t *testing.T) {
	p := &figure.Panel{View: figure.Rect{X1: 1, Y1: 1}, Box: figure.Rect{X1: 0.5, Y1: 1}}
	p.Circle(figure.Style{Solid: figure.Blue}, figure.At(0, 0), 100)
	if b := inkBounds(paint(only(p)).pixels.Image, figure.Blue); b.Empty() || b.Max.X > width/2+1 {
		t.Errorf("the circle covers %v", b)
	}
}

// The axes are gonum's and the curve is ours: a tick must stand where its value is plotted.
func TestTicksLineUpWithTheData(t *testing.T) {
	p := &figure.Panel{X: &figure.Axis{Title: "x", Unit: 1}, Y: &figure.Axis{Unit: 1}}
	p.Line(figure.Style{}, figure.At(0, 0), figure.At(1000, 10))
	img, fr := paint(only(p)).pixels.Image, layOut([]*figure.Panel{p})[0]
	for _, value := range []float64{0, 400, 800} {
		at := fr.place(figure.At(value, value/100))
		if img.ColorIndexAt(int(at.X), height-int(fr.area.Min.Y)+4) == 0 || img.ColorIndexAt(int(fr.area.Min.X)-4, height-1-int(at.Y)) == 0 {
			t.Errorf("no ticks at %v", value)
		}
	}
}

func crowd(labels int) *figure.Panel {
	p := &figure.Panel{Equal: true}
	p.Circle(figure.Style{Stroke: figure.Blue}, figure.At(0, 0), 1)
	for i := range labels {
		p.Label(figure.Label{At: figure.At(0, 0).Polar(float64(i)/10, 1), Text: "F_" + strconv.Itoa(i) + " = 1234 N"})
	}
	return p
}

func TestCrowdedLabelsTouchNothing(t *testing.T) {
	s := paint(only(crowd(12)))
	if len(s.flaws) > 0 || len(s.taken) != 12 {
		t.Fatalf("%d labels placed; flaws: %q", len(s.taken), s.flaws)
	}
	for i, box := range s.taken {
		for _, other := range s.taken[:i] {
			if overlap(box, other) {
				t.Errorf("%v overlaps %v", box, other)
			}
		}
		under := s.pixels.Image.SubImage(image.Rect(int(box.Min.X), height-int(box.Max.Y), int(box.Max.X), height-int(box.Min.Y)))
		for y := under.Bounds().Min.Y; y < under.Bounds().Max.Y; y++ {
			for x := under.Bounds().Min.X; x < under.Bounds().Max.X; x++ {
				if under.At(x, y) == inks[figure.Blue] {
					t.Fatalf("label %d stands on the circle", i)
				}
			}
		}
	}
}

func TestFlawsAreReported(t *testing.T) {
	for says, p := range map[string]*figure.Panel{
		"no room for the label":   crowd(200),
		"no room for the heading": {Title: strings.Repeat("wide ", 40)},
		"lacks a letter":          {Title: "∛2"},
	} {
		if flaws := strings.Join(paint(only(p)).flaws, "\n"); !strings.Contains(flaws, says) {
			t.Errorf("got %q, want %q", flaws, says)
		}
	}
	if flaws := paint(only(&figure.Panel{Title: "σ₁ τ_max θ μ 10⁻⁵ mm² N·m − × ° Éß Ж"})).flaws; len(flaws) > 0 {
		t.Error(flaws)
	}
}

func TestTextIsLegibleOnAPhone(t *testing.T) {
	const phone, legible = 360, 10
	if size := regular.Font.Size * phone / width; size < legible {
		t.Errorf("text is %.1f pixels high", size)
	}
}

func TestALongHeadingTakesMoreLines(t *testing.T) {
	line := figure.Style{Stroke: figure.Blue}
	p := &figure.Panel{Title: strings.Repeat("a long title ", 8) + "ends", Legend: []figure.Key{{Text: strings.Repeat("key ", 12), Style: line}, {Text: strings.Repeat("key ", 12), Style: line}}}
	s, area := paint(only(p)), layOut([]*figure.Panel{p})[0].area
	if len(s.flaws) > 0 || len(s.taken) != 4 {
		t.Fatalf("%d parts; flaws: %q", len(s.taken), s.flaws)
	}
	for _, box := range s.taken {
		if overlap(box, area) {
			t.Errorf("%v stands on the drawing", box)
		}
	}
}
