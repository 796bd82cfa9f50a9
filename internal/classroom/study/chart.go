package study

import (
	"fmt"
	"strconv"
	"strings"

	"mechbot/internal/marking/gradebook"
	"mechbot/parsing/phrase"
	"mechbot/solvers/figure"
)

// The chart is laid out in ems, from its bottom left corner.
const (
	chartWidth, chartHeight = 33.5, 27.5
	legendHeight            = 2.0
	titleHeight             = 1.9
	labelWidth              = 8.6
	tightRow, roomyRow      = 1.45, 14.0
)

var (
	keyPaint      = figure.Style{Solid: figure.Blue}
	creditedPaint = figure.Style{Tint: figure.Blue, Stroke: figure.Blue, Weight: figure.Thin}
	otherPaint    = figure.Style{Solid: figure.Orange}
	beforePaint   = figure.Style{Solid: figure.Grey}
)

type chart struct {
	*figure.Panel
	discussed bool
	most      int // students in the longest bar, so that all share a scale
}

// Chart shows how many students gave which answer to each asked result, before and after any discussion.
func (m Marked) Chart() figure.Figure {
	const mostBars = 10
	c := chart{Panel: &figure.Panel{View: figure.Rect{X1: chartWidth, Y1: chartHeight}}, discussed: len(m.Polls) > 1, most: 1}
	rows, columns := min(len(m.Asked), 2), (len(m.Asked)+1)/2
	width, height := chartWidth/float64(columns), (chartHeight-legendHeight)/float64(rows)
	var spreads [][]bar
	longest, credited := 1, false
	for i := range m.Asked {
		bars := m.spread(i, min(mostBars, int((height-titleHeight-0.4)/tightRow)))
		spreads, longest = append(spreads, bars), max(longest, len(bars))
		for _, b := range bars {
			c.most, credited = max(c.most, b.students[0], b.students[1]), credited || !b.key && b.credited > 0
		}
	}
	c.legend(credited)
	pitch := min(roomyRow, (height-titleHeight-0.4)/float64(longest))
	used := titleHeight + 0.4 + pitch*float64(longest)
	spare := float64(rows) * (height - used)
	c.View.Y0, c.View.Y1 = spare/2, chartHeight+spare/2 // a short chart sits in the middle
	alt := []string{"The spread of " + phrase.Count(len(m.Final()), "answer") + "."}
	for i, r := range m.Asked {
		left, top := float64(i%columns)*width, chartHeight-legendHeight-float64(i/columns)*used
		name := gradebook.Shorten(phrase.Label(r.Name), int(1.7*width))
		c.Label(figure.Label{At: figure.At(left, top-0.9), Text: name, Short: r.Key, Toward: figure.Right, Bold: true})
		var said []string
		for n, b := range spreads[i] {
			c.draw(b, left+labelWidth, left+width, top-titleHeight-(float64(n)+0.5)*pitch, 0.72*pitch)
			said = append(said, b.label+": "+c.count(b))
		}
		alt = append(alt, fmt.Sprintf("%s is %s; %s.", r.Key, r.AsKey(), strings.Join(said, ", ")))
	}
	return figure.Figure{Name: "spread", Alt: strings.Join(alt, " "), Panels: []*figure.Panel{c.Panel}}
}

func (c chart) legend(credited bool) {
	x, y := 0.4, chartHeight-0.8
	entry := func(paint figure.Style, text string) {
		c.Rectangle(paint, figure.At(x, y-0.4), figure.At(x+1.2, y+0.4))
		c.Label(figure.Label{At: figure.At(x+1.2, y), Text: text, Toward: figure.Right})
		x += 2.5 + 0.45*float64(len(text))
	}
	entry(keyPaint, "right")
	if credited {
		entry(creditedPaint, "right by own steps")
	}
	entry(otherPaint, "not right")
	if c.discussed {
		entry(beforePaint, "before discussing")
	}
}

func (c chart) count(b bar) string {
	if c.discussed {
		return fmt.Sprintf("%d → %d", b.students[0], b.students[1])
	}
	return fmt.Sprint(b.students[0])
}

func (c chart) draw(b bar, left, right, y, height float64) {
	digits := 0.6 * float64(len(strconv.Itoa(c.most)))
	countWidth, now, top, bottom := 1+digits, b.students[0], y+height/2, y-height/2
	if c.discussed {
		countWidth, now = 2.4+2*digits, b.students[1]
	}
	x := func(students int) float64 { return left + (right-countWidth-left)*float64(students)/float64(c.most) }
	fill := func(paint figure.Style, from, to int, low, high float64) {
		if to > from {
			c.Rectangle(paint, figure.At(x(from), low), figure.At(x(to), high))
		}
	}
	c.Line(figure.Style{Stroke: figure.Grey, Weight: figure.Thin}, figure.At(left, bottom), figure.At(left, top))
	if c.discussed {
		fill(beforePaint, 0, b.students[0], top-0.3*height, top)
		top -= 0.38 * height
	}
	ink := figure.Black
	if b.key {
		ink = figure.Blue
		fill(keyPaint, 0, now, bottom, top)
	} else {
		fill(creditedPaint, 0, b.credited, bottom, top)
		fill(otherPaint, b.credited, now, bottom, top)
	}
	c.Label(figure.Label{At: figure.At(left, y), Text: b.label, Short: gradebook.Shorten(b.label, 12), Toward: figure.Left, Bold: b.key, Ink: ink},
		figure.Label{At: figure.At(x(max(b.students[0], now)), y), Text: c.count(b), Toward: figure.Right, Bold: b.key, Ink: ink})
}
