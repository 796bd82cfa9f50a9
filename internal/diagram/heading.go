package diagram

import (
	"strings"

	"gonum.org/v1/plot/vg"

	"mechbot/solvers/figure"
)

// A legend's entry is a sample of its line, a gap and its text.
const keySample, keyGap = 1.3 * em, 0.3 * em

// heading is a panel's title and legend, on as many lines as they need.
type heading struct {
	parts  []headingPart
	height vg.Length
}

type headingPart struct {
	block  textBlock
	corner vg.Point     // its top left, from the panel's
	sample figure.Style // of a legend's entry
}

// newHeading puts the legend at the right of the title if it fits there, and otherwise under it.
func newHeading(panel *figure.Panel, room vg.Length) (h heading) {
	const above, below, between = 0.15 * em, 0.2 * em, 2.5 * keyGap
	pen := vg.Point{Y: -above}
	add := func(block textBlock, sample figure.Style) {
		h.parts = append(h.parts, headingPart{block, pen, sample})
		pen.X, h.height = pen.X+block.size.X+between, lineHeight+below-pen.Y
	}
	newLine := func() {
		if pen.X > 0 {
			pen = vg.Point{Y: pen.Y - lineHeight - 2*clearance.Y}
		}
	}
	for _, line := range wrapped(panel.Title, room-between) {
		newLine()
		add(line, figure.Style{})
	}
	keys, length := make([]textBlock, len(panel.Legend)), vg.Length(-between)
	for i, key := range panel.Legend {
		keys[i] = typeset(key.Text, false)
		length += keySample + keyGap + keys[i].size.X + between
	}
	if pen.X+length <= room {
		pen.X = room - length
	} else {
		newLine()
	}
	for i, key := range keys {
		if pen.X+keySample+keyGap+key.size.X > room+slack {
			newLine()
		}
		pen.X += keySample + keyGap
		add(key, panel.Legend[i].Style)
	}
	return h
}

// wrapped breaks a title between words. More than two lines would crowd the drawing out.
func wrapped(title string, room vg.Length) []textBlock {
	if title == "" {
		return nil
	}
	for first := title; ; {
		if block := typeset(first, true); block.size.X <= room || !strings.Contains(first, " ") {
			if first == title {
				return []textBlock{block}
			}
			return []textBlock{block, typeset(title[len(first)+1:], true)}
		}
		first = first[:strings.LastIndex(first, " ")]
	}
}

func (s *sheet) drawHeading(fr *frame) {
	for _, part := range fr.heading.parts {
		left, top := fr.box.Min.X+part.corner.X, fr.box.Max.Y+part.corner.Y
		box := vg.Rectangle{Min: vg.Point{X: left, Y: top - part.block.size.Y}, Max: vg.Point{X: left + part.block.size.X, Y: top}}
		if !s.free(box, fr.box) {
			s.flaws = append(s.flaws, "no room for the heading "+part.block.source)
		}
		s.write(part.block, box, part.sample.Stroke)
		if middle := top - part.block.size.Y/2; part.sample.Stroke != figure.None {
			s.StrokeLine2(lineStyle(part.sample), left-keyGap-keySample, middle, left-keyGap, middle)
		}
	}
}
