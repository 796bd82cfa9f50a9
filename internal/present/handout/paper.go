package handout

import (
	"fmt"

	"gonum.org/v1/plot/vg"

	"mechbot/internal/diagram"
	"mechbot/internal/diagram/pdf"
	"mechbot/internal/diagram/typeset"
	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/figure"
)

// The margins also leave all of an A4 page on US Letter.
const (
	points      = 11.0 / em // to a pixel
	sideMargin  = 56 / points
	endMargin   = 58 / points
	paperWidth  = pdf.Width/points - 2*sideMargin
	paperHeight = pdf.Height/points - 2*endMargin
)

// printOut puts a column on pages of its own.
func (c *column) printOut(d *pdf.Document, footer string) {
	pages := paginate(c.blocks, paperHeight)
	for i, blocks := range pages {
		d.AddPage()
		d.Scale(points, points)
		note := typeset.Verbatim(fmt.Sprintf("%s  ·  page %d of %d", footer, i+1, len(pages)), labelStyle, paperWidth)
		note.Paint(d, vg.Point{X: sideMargin, Y: endMargin - 0.6*em})
		all := stack(blocks)
		d.Translate(vg.Point{X: sideMargin, Y: endMargin + paperHeight})
		shrink := float64(min(1, paperHeight/all.Height(), (paperWidth+em)/all.Width))
		d.Scale(shrink, shrink)
		all.Paint(d, vg.Point{})
	}
}

func titled(title string) *column {
	c := &column{width: paperWidth}
	c.add(typeset.Verbatim(title, titleStyle, c.width), 0, title)
	return c
}

func (c *column) inputs(inputs []parsing.Pair) {
	var rows []string // of short inputs, none of which is split between two
	for _, input := range inputs {
		if text := input.Name + ": " + input.Value; len(text) >= 30 {
			c.add(typeset.Verbatim(text, remarkStyle, c.width), 0.3*em, text)
		} else if last := len(rows) - 1; last >= 0 && typeset.Word(rows[last]+" • "+text, remarkStyle).Width < c.width {
			rows[last] += " • " + text
		} else {
			rows = append(rows, text)
		}
	}
	for _, row := range rows {
		c.add(typeset.Verbatim(row, remarkStyle, c.width), 0.3*em, row)
	}
}

func (c *column) figures(figures []figure.Figure) {
	const share = 0.56 // of the width, at which a figure's text is a little smaller than the page's
	for _, f := range figures {
		var centred typeset.Box
		centred.Put(drawing(f, share*c.width), (1-share)/2*c.width, 0)
		c.add(centred, 0.6*em, "")
	}
}

// PDF returns the problem, its figures and its working.
func PDF(s *solvers.Solution, title string) ([]byte, error) {
	c, d := titled(title), pdf.New(title)
	c.heading("Problem")
	c.inputs(s.Givens())
	c.figures(s.Sketch())
	c.solution(s)
	if figures := s.Figures(); figures != nil {
		c.heading("Figures")
		c.figures(figures)
	}
	c.printOut(d, title)
	return d.Bytes()
}

func drawing(f figure.Figure, width vg.Length) typeset.Box {
	return typeset.Drawing(width, width*vg.Length(diagram.Aspect), func(c vg.Canvas) { diagram.Paint(f, c, width) })
}
