package canvas

import (
	"math"
	"slices"

	"github.com/golang/freetype/raster"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/vg"
)

func fix(length vg.Length) fixed.Int26_6 { return fixed.Int26_6(math.Round(float64(length) * 64)) }

func distance(a, b vg.Point) vg.Length {
	return vg.Length(math.Hypot(float64(b.X-a.X), float64(b.Y-a.Y)))
}

func between(a, b vg.Point, t vg.Length) vg.Point { return a.Add(b.Sub(a).Scale(t)) }

// Flatten turns a path into runs of straight lines, each with at least one point.
func Flatten(path vg.Path) [][]vg.Point {
	var lines [][]vg.Point
	for _, part := range path {
		if part.Type == vg.MoveComp || len(lines) == 0 {
			lines = append(lines, nil)
		}
		line := lines[len(lines)-1]
		switch {
		case part.Type == vg.ArcComp:
			line = append(line, arc(part)...)
		case part.Type == vg.CurveComp && len(line) > 0:
			line = append(line, curve(slices.Concat(line[len(line)-1:], part.Control, []vg.Point{part.Pos}))...)
		case part.Type == vg.CloseComp && len(line) > 0:
			line = append(line, line[0])
		default:
			line = append(line, part.Pos)
		}
		lines[len(lines)-1] = line
	}
	return lines
}

func arc(part vg.PathComp) []vg.Point {
	points := make([]vg.Point, 2+int(math.Abs(part.Angle)*16))
	for i := range points {
		sin, cos := math.Sincos(part.Start + part.Angle*float64(i)/float64(len(points)-1))
		points[i] = part.Pos.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(part.Radius))
	}
	return points
}

// curve samples a Bézier curve by de Casteljau's construction.
func curve(controls []vg.Point) []vg.Point {
	points := make([]vg.Point, 12)
	for i := range points {
		level, t := slices.Clone(controls), vg.Length(i+1)/vg.Length(len(points))
		for ; len(level) > 1; level = level[:len(level)-1] {
			for j := range len(level) - 1 {
				level[j] = between(level[j], level[j+1], t)
			}
		}
		points[i] = level[0]
	}
	return points
}

// dashed cuts a line into the dashes of a pattern of on and off lengths.
func dashed(line []vg.Point, pattern []vg.Length, offset vg.Length) [][]vg.Point {
	if len(pattern) == 0 || slices.Min(pattern) <= 0 {
		return [][]vg.Point{line}
	}
	var dashes [][]vg.Point
	turn, left := 0, pattern[0]-offset
	for ; left <= 0; left += pattern[turn%len(pattern)] {
		turn++
	}
	dash := []vg.Point{line[0]}
	for _, to := range line[1:] {
		from := dash[len(dash)-1]
		for distance(from, to) > left {
			from = between(from, to, left/distance(from, to))
			if turn%2 == 0 {
				dashes = append(dashes, append(dash, from))
			}
			turn++
			dash, left = []vg.Point{from}, pattern[turn%len(pattern)]
		}
		dash, left = append(dash, to), left-distance(from, to)
	}
	if turn%2 == 0 {
		dashes = append(dashes, dash)
	}
	return dashes
}

// rasterPath drops steps too short for the stroker to find their direction, but always reaches the end.
func rasterPath(line []vg.Point, toPixel func(vg.Point) vg.Point) raster.Path {
	const shortest = 0.2
	kept := make([]vg.Point, 0, len(line))
	for i, p := range line {
		switch p = toPixel(p); {
		case i == 0 || distance(kept[len(kept)-1], p) >= shortest:
			kept = append(kept, p)
		case i == len(line)-1:
			kept[len(kept)-1] = p
		}
	}
	if len(kept) < 2 {
		return nil
	}
	path := make(raster.Path, 0, 4*len(kept))
	path.Start(fixed.Point26_6{X: fix(kept[0].X), Y: fix(kept[0].Y)})
	for _, p := range kept[1:] {
		path.Add1(fixed.Point26_6{X: fix(p.X), Y: fix(p.Y)})
	}
	return path
}
