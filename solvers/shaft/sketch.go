package shaft

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers/figure"
)

// Sizes on the page, in ems.
const (
	shaftRadius = 0.22
	arrowLength = 2.5
)

// uncrowded is the most elements for which every label is sure of a place.
const uncrowded = 6

var (
	kindInks  = map[kind]figure.Ink{pulley: figure.Blue, gear: figure.Purple, load: figure.Orange, bearing: figure.Green}
	partStyle = figure.Style{Stroke: figure.Black, Weight: figure.Thin, Tint: figure.Grey}
)

func (s *shaft) figures() []figure.Figure {
	switch {
	case len(s.elements) == 0:
		return []figure.Figure{s.sectionFigure()}
	case !s.loaded(vertical) && !s.loaded(horizontal):
		return []figure.Figure{s.resultantFigure()}
	}
	return []figure.Figure{s.loadsFigure(), s.bendingFigure(), s.resultantFigure()}
}

func (s *shaft) ends() (left, right figure.Point) {
	return figure.At(s.stations[0].x, 0), figure.At(s.stations[len(s.stations)-1].x, 0)
}

// halfHeight draws wheels in proportion to one another, though not to the shaft's length.
func (s *shaft) halfHeight(st *station) float64 {
	largest := 0.0
	for _, e := range s.elements {
		largest = max(largest, e.item.Fields["d"].Number)
	}
	switch {
	case st.kind == bearing || st.kind == load:
		return 0.65
	case st.item.Has("d"):
		return max(0.8, 1.3*st.item.Fields["d"].Number/largest)
	}
	return 1.1
}

// drawShaft draws the side view, with margin ems kept clear beyond each end.
func (s *shaft) drawShaft(p *figure.Panel, margin float64) {
	left, right := s.ends()
	p.Line(figure.Style{}, left.Shift(-margin, 0), right.Shift(margin, 0))
	p.Rectangle(partStyle, left.Shift(-0.7, -shaftRadius), right.Shift(0.7, shaftRadius))
	for _, st := range s.stations {
		at, ink, half := figure.At(st.x, 0), kindInks[st.kind], s.halfHeight(st)
		style := figure.Style{Stroke: ink, Tint: ink}
		switch {
		case st.kind == bearing:
			for _, side := range []float64{-1, 1} {
				p.Rectangle(style, at.Shift(-0.5, side*(shaftRadius+0.06)), at.Shift(0.5, side*half))
			}
		case st.kind == load && !st.Has("T_#"):
			p.Dot(ink, at)
		default:
			p.Rectangle(style, at.Shift(-0.36, -half), at.Shift(0.36, half))
			if st.kind == gear {
				for _, rim := range []float64{0.3 - half, half - 0.3} {
					p.Line(figure.Style{Stroke: ink, Weight: figure.Thin}, at.Shift(-0.36, rim), at.Shift(0.36, rim))
				}
			}
		}
	}
}

func (st *station) symbol() string {
	if st.kind == bearing {
		return "R_" + st.item.Label[1:]
	}
	return st.item.Label
}

func (s *shaft) nameLabel(st *station) figure.Label {
	return figure.Label{At: figure.At(st.x, 0).Shift(0, s.halfHeight(st)), Text: st.symbol(), Toward: figure.Up, Ink: kindInks[st.kind], Bold: true}
}

func (s *shaft) freeBody(pl plane, box figure.Rect) *figure.Panel {
	title := "Vertical plane (side view)"
	if pl == horizontal {
		title = "Horizontal plane (rightward forces drawn up)"
	}
	p := &figure.Panel{Title: title, Box: box, Stacked: true}
	s.drawShaft(p, 2.2)
	// Loads at one place that act the same way share an arrow.
	var lesser []figure.Label
	for _, group := range groups(s.stations, func(a, b *station) bool {
		return a.side(b.x) == 0 && cmp.Compare(a.force(pl), 0) == cmp.Compare(b.force(pl), 0)
	}) {
		f, first := 0.0, group[0]
		for _, st := range group {
			f += st.force(pl)
		}
		if f == 0 {
			label := s.nameLabel(first)
			label.Text, label.Optional = names(group, ", "), len(s.elements) > uncrowded
			lesser = append(lesser, label)
			continue
		}
		toward, ink, at := math.Copysign(figure.Up, f), kindInks[first.kind], figure.At(first.x, 0)
		tip, name := at.Step(toward, arrowLength), names(group, " + ")
		p.Arrow(figure.Style{Stroke: ink, Weight: figure.Thick}, at, tip)
		p.Label(figure.Label{At: tip, Toward: toward, Ink: ink, Bold: true, Text: name + "\n" + s.Show(parsing.Force, math.Abs(f)), Short: name})
	}
	p.Label(lesser...)
	return p
}

// groups gathers stations that are alike, keeping their order.
func groups(stations []*station, alike func(a, b *station) bool) (all [][]*station) {
	for _, st := range stations {
		if i := slices.IndexFunc(all, func(group []*station) bool { return alike(group[0], st) }); i >= 0 {
			all[i] = append(all[i], st)
		} else {
			all = append(all, []*station{st})
		}
	}
	return all
}

func names(group []*station, between string) string {
	if len(group) > 2 {
		return group[0].symbol() + between + "…"
	}
	symbols := make([]string, len(group))
	for i, st := range group {
		symbols[i] = st.symbol()
	}
	return strings.Join(symbols, between)
}

func (s *shaft) dimensions(box figure.Rect) *figure.Panel {
	p := &figure.Panel{Box: box, Stacked: true}
	unit := parsing.Length.Unit(s.System())
	thin := figure.Style{Stroke: figure.Grey, Weight: figure.Thin}
	for i, st := range s.stations {
		at := figure.At(st.x, 0)
		p.Line(thin, at.Shift(0, -0.5), at.Shift(0, 0.5))
		if i == 0 || st.side(s.stations[i-1].x) == 0 {
			continue
		}
		from := figure.At(s.stations[i-1].x, 0)
		p.Paths = append(p.Paths, figure.Path{Points: []figure.Point{from, at}, Style: thin, Head: true, Tail: true})
		p.Label(figure.Label{At: from.Between(at, 0.5), Toward: figure.Down, Optional: true, Text: unit.Format(st.x-from.X, 4)})
	}
	left, _ := s.ends()
	p.Line(figure.Style{}, left, left.Shift(0, -1.6))
	return p
}

func (s *shaft) endView(box figure.Rect) *figure.Panel {
	p := &figure.Panel{Title: "End view", Box: box, Equal: true}
	centre := figure.At(0, 0)
	p.Line(figure.Guide, figure.At(-1, 0), figure.At(1, 0))
	p.Line(figure.Guide, figure.At(0, -1), figure.At(0, 1))
	direction := func(st *station) float64 {
		return math.Mod(math.Atan2(st.force(vertical), st.force(horizontal))+2*math.Pi, 2*math.Pi)
	}
	loads := slices.DeleteFunc(slices.Clone(s.elements), func(st *station) bool { return st.force(vertical) == 0 && st.force(horizontal) == 0 })
	for _, group := range groups(loads, func(a, b *station) bool { return math.Abs(direction(a)-direction(b)) < 1e-6 }) {
		first, name := group[0], names(group, ", ")
		tip := centre.Polar(direction(first), 0.9)
		label := figure.Label{At: tip, Toward: direction(first), Ink: kindInks[first.kind], Bold: true, Text: name, Optional: len(loads) > uncrowded}
		if len(loads) <= 4 {
			if len(group) == 1 {
				label.Text += "\n" + s.Show(parsing.Force, math.Hypot(first.force(vertical), first.force(horizontal)))
			}
			label.Text += "\nat " + s.Show(parsing.Angle, direction(first))
			label.Short, label.Toward = name, math.Copysign(figure.Up, first.force(vertical))
		} else {
			p.Line(figure.Style{}, centre.Polar(0, 0.9).Shift(1.5, 0), centre.Polar(math.Pi, 0.9).Shift(-1.5, 0))
		}
		p.Arrow(figure.Style{Stroke: label.Ink, Weight: figure.Thick}, centre, tip)
		p.Label(label)
	}
	p.Circle(partStyle, centre, 0.13)
	return p
}

func (s *shaft) loadsFigure() figure.Figure {
	const split, foot = 0.72, 0.9
	var loaded []plane
	for _, pl := range planes {
		if s.loaded(pl) {
			loaded = append(loaded, pl)
		}
	}
	var panels []*figure.Panel
	for i, pl := range loaded {
		share := foot / float64(len(loaded))
		panels = append(panels, s.freeBody(pl, figure.Rect{Y0: float64(i) * share, X1: split - 0.01, Y1: float64(i+1) * share}))
	}
	panels = append(panels, s.dimensions(figure.Rect{Y0: foot, X1: split - 0.01, Y1: 1}), s.endView(figure.Rect{X0: split, X1: 1, Y1: 1}))
	return figure.Figure{Name: "shaft-loads", Panels: panels,
		Alt: s.Fill("Free-body diagrams of the shaft in each loaded plane, and an end view of the loads. The bearing reactions are {R1} and {R2}.")}
}
