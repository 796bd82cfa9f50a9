package typeset

import (
	"cmp"
	"math"

	"gonum.org/v1/plot/vg"

	"mechbot/solvers/maths"
)

const (
	rule    = 1.7  // the thickness of a fraction's line
	axis    = 0.27 // its height, as a share of the size
	lineGap = 0.3 * Em
)

// Formula sets an expression. One that is too wide breaks before an operator, inside its fraction or its brackets if need be.
func Formula(e maths.Expr, s Style, width vg.Length) Box {
	width = max(width, 3*Em)
	switch e.Kind {
	case maths.Symbol:
		return symbol(e.Text, s)
	case maths.Number:
		return Word(longNumber.ReplaceAllString(e.Text, "$1 $2"), s)
	case maths.Word, maths.Operator:
		return Word(e.Text, s)
	case maths.Fraction:
		return fraction(Formula(e.Parts[0], s, width-0.3*Em), Formula(e.Parts[1], s, width-0.3*Em), s)
	case maths.Power:
		exponent := Formula(e.Parts[1], s.script(), width/2)
		b := Formula(e.Parts[0], s, width-exponent.Width)
		b.Put(exponent, cmp.Or(b.overSubscript, b.Width), max(powerRise*s.size(), b.Above-0.45*s.size(), exponent.Below+0.15*s.size()))
		b.overSubscript = 0
		return b
	case maths.Root:
		return root(Formula(e.Parts[0], s, width-1.1*s.size()), e.Text, s)
	case maths.Fence:
		return fenced(Formula(e.Parts[0], s, width-0.9*s.size()), []rune(e.Text)[0], s)
	}
	return row(e.Parts, s, width)
}

// run is what stands between two operators, with the operator before it.
type run struct {
	operator string
	parts    []maths.Expr
}

func row(parts []maths.Expr, s Style, width vg.Length) (all Box) {
	runs := []run{{}}
	for _, part := range parts {
		if part.Kind == maths.Operator {
			runs = append(runs, run{operator: part.Text})
		} else {
			runs[len(runs)-1].parts = append(runs[len(runs)-1].parts, part)
		}
	}
	var line Box
	for _, r := range runs {
		sign, gap := operator(r.operator, s)
		var b Box
		for _, part := range r.parts {
			b.Append(Formula(part, s, width-sign.Width-b.Width), 0)
		}
		if r.operator == "," {
			line.Append(sign, 0)
			sign, gap = Box{}, 0.25*s.size()
		}
		if line.Width > 0 && line.Width+gap+sign.Width+b.Width > width {
			all.Under(line, 0, lineGap)
			line, gap = Box{}, 0
		}
		line.Append(sign, gap)
		line.Append(b, 0)
	}
	all.Under(line, 0, lineGap)
	return all
}

// operator returns a sign with the room after it, and the room to leave before it.
func operator(text string, s Style) (sign Box, gap vg.Length) {
	if text == "" {
		return Box{}, 0
	}
	gap = 0.22 * s.size()
	if sign = plain(text, s); text == "·" || text == "," {
		gap = 0.03 * s.size()
	}
	sign.Width += gap
	return sign, gap
}

func fraction(above, below Box, s Style) (b Box) {
	gap, side := 0.13*s.size(), 0.1*s.size()
	width, bar := max(above.Width, below.Width)+2*side, axis*s.size()
	b.Put(above, (width-above.Width)/2, bar+gap+above.Below)
	b.Put(below, (width-below.Width)/2, bar-gap-below.Above)
	b.stroke(s, rule, vg.Point{X: side / 2, Y: bar}, vg.Point{X: width - side/2, Y: bar})
	b.Width = width
	return b
}

func root(inside Box, index string, s Style) (b Box) {
	size := s.size()
	top, bottom, sign := inside.Above+0.14*size, -inside.Below, 0.72*size
	hook := bottom + min(0.75*size, 0.5*(top-bottom))
	if index != "" {
		b.Put(plain(index, s.script()), 0.04*size, max(hook+0.14*size, (top+bottom)/2+0.05*size))
		sign += 0.1 * size
	}
	left := sign - 0.72*size
	b.Put(inside, sign+0.06*size, 0)
	b.Width, b.Above = b.Width+0.1*size, max(b.Above, top+rule)
	knee, foot := vg.Point{X: left + 0.16*size, Y: hook}, vg.Point{X: left + 0.38*size, Y: bottom}
	b.stroke(s, rule, vg.Point{X: left, Y: hook - 0.1*size}, knee, foot, vg.Point{X: sign - 0.04*size, Y: top}, vg.Point{X: b.Width, Y: top})
	b.stroke(s, 1.7*rule, knee, foot)
	return b
}

// fenced takes the font's own round brackets, unless they would be too short.
func fenced(inside Box, opening rune, s Style) (b Box) {
	size := s.size()
	if opening == '(' && inside.Height() < 1.45*size {
		b = plain("(", s)
		b.Append(inside, 0)
		b.Append(plain(")", s), 0)
		return b
	}
	// Several lines are centred on the line that their brackets stand in.
	if lift := (inside.Below-inside.Above)/2 + axis*size; lift > 0.4*size {
		var centred Box
		centred.Put(inside, 0, lift)
		inside = centred
	}
	top, bottom, room := inside.Above+0.04*size, -inside.Below-0.04*size, 0.4*size
	b.Put(inside, room, 0)
	b.Width, b.Above, b.Below = b.Width+room, top, -bottom
	for _, side := range [][2]vg.Length{{0.12 * size, 1}, {b.Width - 0.12*size, -1}} {
		outer, inner := side[0], side[0]+side[1]*0.22*size
		points := []vg.Point{{X: outer, Y: top}, {X: outer, Y: bottom}}
		switch opening {
		case '⌈':
			points = append([]vg.Point{{X: inner, Y: top}}, points...)
		case '⌊':
			points = append(points, vg.Point{X: inner, Y: bottom})
		case '(':
			points = nil
			for t := -1.0; t < 1.01; t += 0.1 {
				points = append(points, vg.Point{X: outer + (inner-outer)*vg.Length(math.Pow(math.Abs(t), 2.5)), Y: (top+bottom)/2 + (top-bottom)/2*vg.Length(t)})
			}
		}
		b.stroke(s, 1.1*rule, points...)
	}
	return b
}

// Chain sets left = side = side = result: on one line if it fits, and otherwise with the = signs under each other.
func Chain(left Box, sides []maths.Expr, result Box, width vg.Length) (all Box) {
	equals, gap := operator("=", Style{})
	indent := left.Width + gap
	var boxes []Box
	set := func() (total vg.Length, broken bool) {
		boxes, total = nil, left.Width
		for _, side := range sides {
			whole := Formula(side, Style{}, vg.Length(math.Inf(1)))
			if room := width - indent - equals.Width; whole.Width > room {
				whole, broken = Formula(side, Style{}, room), true
			}
			boxes, total = append(boxes, whole), total+gap+equals.Width+whole.Width
		}
		boxes = append(boxes, result)
		return total + gap + equals.Width + result.Width, broken
	}
	total, broken := set()
	// A long left side would leave the rest too little room.
	if hanging := vg.Length(0.8 * Em); indent > hanging && (broken || indent+equals.Width+result.Width > width) {
		indent = hanging
		set()
	}
	line := left
	for i, b := range boxes {
		shares := i == 0 || total <= width || i == len(boxes)-1 && boxes[i-1].Below < 1.6*Em
		if !shares || line.Width+gap+equals.Width+b.Width > width {
			all.Under(line, 0, lineGap)
			line = Box{Width: indent - gap}
		}
		line.Append(equals, gap)
		line.Append(b, 0)
	}
	all.Under(line, 0, lineGap)
	return all
}
