package diagram

import (
	"math"

	"gonum.org/v1/plot/vg"

	"mechbot/solvers/figure"
)

// Room that a panel gives up, in pixels.
const (
	yAxisRoom = 3.7 * em
	xAxisRoom = 2.6 * em
	padding   = 0.3 * em
)

// frame is a panel with its place on the page.
type frame struct {
	*figure.Panel
	box     vg.Rectangle // all of it
	area    vg.Rectangle // what is left for the drawing
	x, y    mapping
	heading heading
}

// mapping takes one coordinate of the part to the page.
type mapping struct{ scale, offset float64 }

func (m mapping) page(v, ems float64) vg.Length { return vg.Length(m.scale*v + m.offset + ems*em) }
func (m mapping) part(at vg.Length) float64     { return (float64(at) - m.offset) / m.scale }

func (f *frame) place(p figure.Point) vg.Point {
	return vg.Point{X: f.x.page(p.X, p.DX), Y: f.y.page(p.Y, p.DY)}
}

func layOut(panels []*figure.Panel) []*frame {
	frames := make([]*frame, len(panels))
	across, up := make([]extent, len(panels)), make([]extent, len(panels))
	var stacked extent
	left, right := vg.Length(0), vg.Length(width)
	for i, panel := range panels {
		frames[i] = newFrame(panel)
		across[i], up[i] = extents(panel)
		if panel.Stacked {
			stacked = append(stacked, across[i]...)
			left, right = max(left, frames[i].area.Min.X), min(right, frames[i].area.Max.X)
		}
	}
	for i, f := range frames {
		if f.Stacked {
			across[i], f.area.Min.X, f.area.Max.X = stacked, left, right
		}
		f.x.scale, f.y.scale = across[i].fit(f.area.Size().X), up[i].fit(f.area.Size().Y)
		if f.Equal {
			f.x.scale = min(f.x.scale, f.y.scale)
			f.y.scale = f.x.scale
		}
		f.x.centre(across[i], f.area.Min.X, f.area.Max.X)
		f.y.centre(up[i], f.area.Min.Y, f.area.Max.Y)
	}
	return frames
}

func newFrame(panel *figure.Panel) *frame {
	box := panel.Box
	if box == (figure.Rect{}) {
		box = figure.Rect{X1: 1, Y1: 1}
	}
	at := func(x, y float64) vg.Point {
		return vg.Point{X: vg.Length(margin + x*(width-2*margin)), Y: vg.Length(margin + (1-y)*(height-2*margin))}
	}
	f := &frame{Panel: panel, box: vg.Rectangle{Min: at(box.X0, box.Y1), Max: at(box.X1, box.Y0)}}
	f.area = f.box
	f.heading = newHeading(panel, f.box.Size().X)
	f.area.Max.Y -= f.heading.height
	if panel.Y != nil {
		f.area.Min.X += yAxisRoom
		f.area.Min.Y += padding
	}
	if panel.X != nil && panel.X.Title != "" {
		f.area.Min.Y += xAxisRoom
	}
	return f
}

// reach is a coordinate of the part and the pixels needed on either side of it.
type reach struct{ at, low, high float64 }

// extent is everything that a panel must fit in along one direction.
type extent []reach

func extents(panel *figure.Panel) (across, up extent) {
	if v := panel.View; v != (figure.Rect{}) {
		return extent{{at: v.X0}, {at: v.X1}}, extent{{at: v.Y0}, {at: v.Y1}}
	}
	for _, path := range panel.Paths {
		for _, p := range path.Points {
			across, up = across.with(p.X, p.DX*em), up.with(p.Y, p.DY*em)
		}
	}
	for _, label := range panel.Labels {
		if label.Optional || label.Text == "" {
			continue
		}
		at := vg.Point{X: vg.Length(label.At.DX * em), Y: vg.Length(label.At.DY * em)}
		box := preferredBox(label, at, typeset(label.Text, label.Bold).size)
		up = append(up, reach{label.At.Y, float64(box.Min.Y), float64(box.Max.Y)})
		// On a chart a label can slide sideways, which beats an axis that runs on past the data.
		if panel.X == nil && !panel.Stacked {
			across = append(across, reach{label.At.X, float64(box.Min.X), float64(box.Max.X)})
		}
	}
	return across, up
}

// with adds a point. Of a run of points with the same shift only the outermost two matter.
func (e extent) with(at, shift float64) extent {
	if n := len(e); n >= 2 && e[n-1].low == shift && e[n-2].low == shift {
		low, high := min(e[n-1].at, e[n-2].at, at), max(e[n-1].at, e[n-2].at, at)
		e[n-2].at, e[n-1].at = low, high
		return e
	}
	return append(e, reach{at, shift, shift})
}

func (e extent) bounds(scale float64) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, r := range e {
		low, high = min(low, scale*r.at+r.low), max(high, scale*r.at+r.high)
	}
	return low, high
}

// fit returns the largest scale at which the extent fits a length; infinite if it has no size of its own.
func (e extent) fit(room vg.Length) float64 {
	first, last := math.Inf(1), math.Inf(-1)
	for _, r := range e {
		first, last = min(first, r.at), max(last, r.at)
	}
	if last-first <= 1e-12*math.Abs(last) {
		return math.Inf(1)
	}
	usable := float64(room) - 2*padding
	small, large := 0.25*usable/(last-first), usable/(last-first)
	for range 12 {
		scale := (small + large) / 2
		if low, high := e.bounds(scale); high-low <= usable {
			small = scale
		} else {
			large = scale
		}
	}
	return small
}

func (m *mapping) centre(e extent, from, to vg.Length) {
	if math.IsInf(m.scale, 1) {
		m.scale = 0
	}
	low, high := e.bounds(m.scale)
	m.offset = (float64(from+to) - low - high) / 2
}
