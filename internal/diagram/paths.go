package diagram

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"mechbot/internal/diagram/canvas"
	"mechbot/solvers/figure"
)

// inks follows Okabe and Ito's colour-blind-safe set, darkened to carry text.
var inks = [...]color.RGBA{
	figure.None:   {20, 20, 20, 255},
	figure.Black:  {20, 20, 20, 255},
	figure.Grey:   {110, 110, 110, 255},
	figure.Blue:   {0, 100, 175, 255},
	figure.Orange: {205, 85, 0, 255},
	figure.Green:  {0, 128, 94, 255},
	figure.Purple: {160, 70, 130, 255},
	figure.White:  {255, 255, 255, 255},
}

var (
	palette    = canvas.NewPalette(inks[figure.Black:figure.White]...)
	lineWidths = [...]vg.Length{figure.Thin: 1.5, figure.Medium: 2.8, figure.Thick: 4.6}
)

func lineStyle(style figure.Style) draw.LineStyle {
	line := draw.LineStyle{Color: inks[style.Stroke], Width: lineWidths[style.Weight]}
	if style.Dashed {
		line.Dashes = []vg.Length{7 + 2*line.Width, 4 + line.Width}
	}
	return line
}

func (s *sheet) drawPaths(fr *frame) {
	window := s.Canvas
	if fr.View != (figure.Rect{}) {
		window.Rectangle = fr.area
	}
	for _, path := range fr.Paths {
		points := make([]vg.Point, len(path.Points))
		for i, p := range path.Points {
			points[i] = fr.place(p)
		}
		if len(points) > 1 {
			drawPath(window, path, points)
		}
	}
}

func drawPath(c draw.Canvas, path figure.Path, points []vg.Point) {
	inside := !slices.ContainsFunc(points, func(p vg.Point) bool { return !c.Contains(p) })
	fill := func(ink color.RGBA, outline []vg.Point) {
		if !inside {
			outline = c.ClipPolygonXY(outline)
		}
		c.FillPolygon(ink, outline)
	}
	style := path.Style
	if style.Tint != figure.None {
		fill(canvas.Tint(inks[style.Tint]), points)
	}
	if style.Solid != figure.None {
		fill(inks[style.Solid], points)
	}
	if style.Stroke == figure.None {
		return
	}
	if path.Closed {
		// Going one step round again makes the closing corner a proper joint.
		points = append(points, points[0], points[1])
		if style.Dashed {
			points = points[:len(points)-1]
		}
	}
	for _, headed := range []bool{path.Head, path.Tail} {
		if headed {
			var head []vg.Point
			points, head = arrowhead(points, lineWidths[style.Weight], path.Head && path.Tail)
			fill(inks[style.Stroke], head)
		}
		if path.Tail {
			slices.Reverse(points)
		}
	}
	if inside {
		c.StrokeLines(lineStyle(style), points)
	} else {
		c.StrokeLines(lineStyle(style), c.ClipLinesXY(points)...)
	}
}

func norm(p vg.Point) vg.Length { return vg.Length(math.Hypot(float64(p.X), float64(p.Y))) }

// arrowhead returns the line cut back to where its head starts, and that head.
func arrowhead(line []vg.Point, lineWidth vg.Length, twoHeaded bool) (shaft, head []vg.Point) {
	tip, size := line[len(line)-1], 10+2.6*lineWidth
	if twoHeaded {
		size = min(size, norm(tip.Sub(line[0]))/2)
	}
	for len(line) > 1 && norm(tip.Sub(line[len(line)-1])) < size {
		line = line[:len(line)-1]
	}
	back := line[len(line)-1].Sub(tip)
	if norm(back) < 1 {
		return line, nil
	}
	back = back.Scale(min(1, size/norm(back)))
	side := vg.Point{X: -back.Y, Y: back.X}.Scale(0.38)
	return append(slices.Clip(line), tip.Add(back.Scale(0.9))), []vg.Point{tip, tip.Add(back).Add(side), tip.Add(back).Sub(side)}
}
