package diagram

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"mechbot/solvers/figure"
)

const (
	nearestGap = 0.45 * em
	leaderGap  = 1.3 * em // a label further off than this gets a leader line
	slack      = 0.01     // for rounding error
)

// clearance is kept free around all text.
var clearance = vg.Point{X: 5, Y: 1.5}

// spot is a place for a label: a turn from its preferred side, and a gap from its point.
type spot struct {
	turn float64
	gap  vg.Length
}

// spots are ordered from the best to the worst.
var spots = func() []spot {
	var all []spot
	for gap := vg.Length(nearestGap); gap < 22*em; gap += max(0.4*em, gap/7) {
		sides := 8
		if gap > 3*em {
			sides = 24
		}
		for i := -sides + 1; i <= sides; i++ {
			all = append(all, spot{math.Pi * float64(i) / float64(sides), gap})
		}
	}
	cost := func(s spot) float64 { return float64(s.gap) + 0.55*em*math.Abs(s.turn) }
	slices.SortStableFunc(all, func(a, b spot) int { return cmp.Compare(cost(a), cost(b)) })
	return all
}()

func boxAround(centre, size vg.Point) vg.Rectangle {
	return vg.Rectangle{Min: centre.Sub(size.Scale(0.5)), Max: centre.Add(size.Scale(0.5))}
}

// boxBeside returns a box whose nearest edge or corner is a gap away from a point, and where it is touched.
func boxBeside(at, size vg.Point, angle float64, gap vg.Length) (box vg.Rectangle, touch vg.Point) {
	sin, cos := math.Sincos(angle)
	touch = at.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(gap))
	edge := 2 * max(math.Abs(sin), math.Abs(cos))
	return boxAround(touch.Add(vg.Point{X: size.X * vg.Length(cos/edge), Y: size.Y * vg.Length(sin/edge)}), size), touch
}

func preferredBox(label figure.Label, at, size vg.Point) vg.Rectangle {
	if label.Centred {
		return boxAround(at, size)
	}
	box, _ := boxBeside(at, size, label.Toward, nearestGap)
	return box
}

// placeLabel never writes over anything: a label with no place is left out, as a flaw.
func (s *sheet) placeLabel(fr *frame, label figure.Label) {
	reach, asked := vg.Length(math.Inf(1)), label
	if label.Optional {
		reach = 2 * nearestGap
	}
	if label.Short != "" {
		if !s.terse && s.placeWithin(min(reach, 2.5*em), fr, label) {
			return
		}
		label.Text = label.Short
	}
	if !s.placeWithin(reach, fr, label) && !label.Optional {
		s.flaws = append(s.flaws, "no room for the label "+label.Text)
		s.unplaced = append(s.unplaced, asked)
	}
}

// withFirst returns a copy of the figure in which these labels are placed before the others.
func withFirst(f figure.Figure, first []figure.Label) figure.Figure {
	f.Panels = slices.Clone(f.Panels)
	for i, panel := range f.Panels {
		var early, late []figure.Label
		for _, label := range panel.Labels {
			if slices.Contains(first, label) {
				early = append(early, label)
			} else {
				late = append(late, label)
			}
		}
		reordered := *panel
		reordered.Labels = slices.Concat(early, late)
		f.Panels[i] = &reordered
	}
	return f
}

func (s *sheet) placeWithin(reach vg.Length, fr *frame, label figure.Label) bool {
	block, at := typeset(label.Text, label.Bold), fr.place(label.At)
	room := vg.Rectangle{Min: vg.Point{X: fr.box.Min.X, Y: fr.area.Min.Y}, Max: fr.box.Max}
	if fr.Y != nil {
		room.Min.X = fr.area.Min.X
	}
	if box := preferredBox(label, at, block.size); s.free(box, room) {
		s.write(block, box, label.Ink)
		return true
	}
	for _, spot := range spots {
		if spot.gap > reach {
			continue
		}
		box, touch := boxBeside(at, block.size, label.Toward+spot.turn, spot.gap)
		far := spot.gap > leaderGap
		if !s.free(box, room) || far && s.crossesText(at, touch) {
			continue
		}
		if far {
			end := touch.Add(at.Sub(touch).Scale(0.2 * em / spot.gap))
			s.StrokeLines(lineStyle(figure.Style{Stroke: cmp.Or(label.Ink, figure.Grey), Weight: figure.Thin}), []vg.Point{at, end})
		}
		s.write(block, box, label.Ink)
		return true
	}
	return false
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

// free reports whether text in a box would lie within room and touch nothing drawn so far.
func (s *sheet) free(box, room vg.Rectangle) bool {
	if box.Min.X < room.Min.X-slack || box.Max.X > room.Max.X+slack || box.Min.Y < room.Min.Y-slack || box.Max.Y > room.Max.Y+slack {
		return false
	}
	padded := vg.Rectangle{Min: box.Min.Sub(clearance), Max: box.Max.Add(clearance)}
	// Side by side, two labels need more than that to read as two.
	apart := vg.Rectangle{Min: box.Min.Sub(vg.Point{X: 0.5 * em}), Max: box.Max.Add(vg.Point{X: 0.5 * em})}
	return !slices.ContainsFunc(s.taken, func(other vg.Rectangle) bool { return overlap(apart, other) }) && s.pixels.Blank(padded)
}

func (s *sheet) crossesText(from, to vg.Point) bool {
	steps := 1 + int(norm(to.Sub(from))/4)
	for i := range steps + 1 {
		dot := boxAround(from.Add(to.Sub(from).Scale(vg.Length(i)/vg.Length(steps))), vg.Point{X: 4, Y: 4})
		if slices.ContainsFunc(s.taken, func(other vg.Rectangle) bool { return overlap(dot, other) }) {
			return true
		}
	}
	return false
}
