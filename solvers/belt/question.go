package belt

import (
	"strings"

	"mechbot/parsing"
	"mechbot/solvers/figure"
	"mechbot/solvers/internal/pose"
)

// ifTyped words an input, around a % for its value. It never reads the worksheet, which holds answers too.
func (d drive) ifTyped(option, words string) string {
	if !d.Typed(option) {
		return ""
	}
	return strings.Replace(words, "%", d.Show(d.Option(option).Kind, d.Option(option).Number), 1)
}

// question draws the drive to scale only if all its sizes are given.
func (d drive) question() figure.Figure {
	drawing := &figure.Panel{Equal: true, Title: "Belt on its pulley"}
	text := captions{slack: "Slack side", tight: "Tight side",
		driver: "Driver" + d.ifTyped("d1", ", %"), driven: "Driven" + d.ifTyped("d2", ", %") + d.ifTyped("n2", "\n%"),
		span: "C" + d.ifTyped("center", " = %") + d.ifTyped("length", ", belt length %")}
	notes, pulley := "", d.ifTyped("d1", "Pulley %\n")
	if d.Option("n1").Kind == parsing.Velocity {
		notes = d.ifTyped("n1", "Belt speed %\n")
	} else {
		text.driver += d.ifTyped("n1", "\n%")
		pulley += d.ifTyped("n1", "Speed %\n")
	}
	switch {
	case d.Typed("d1") && d.Typed("d2") && d.Typed("center"):
		d.drawDrive(drawing, d.Value("d1")/2, d.Value("d2")/2, d.Value("center"), text)
		drawing.Title += ", to scale"
		notes += d.ifTyped("wrap", "Wrap %\n")
	case d.Typed("wrap") && !d.crossed && d.Quote("d2", "n2", "center", "length") == "":
		d.drawOnePulley(drawing, text)
		notes += pulley
	default:
		d.drawDrive(drawing, 1, 1, 6, text)
		drawing.Title += ", not to scale"
		notes += d.ifTyped("wrap", "Wrap %\n")
	}
	for _, given := range [][2]string{{"power", "Power %"}, {"service", "Service factor %"}, {"belts", "Belts: %"}, {"mu", "μ = %"}, {"groove", "Groove %"},
		{"width", "Width %"}, {"thickness", "Thickness %"}, {"area", "Section %"}, {"mass", "Mass %"}, {"density", "Density %"},
		{"stress", "Stress limit %"}, {"tension", "Tension limit %"}, {"initial", "Initial tension %"}} {
		notes += d.ifTyped(given[0], given[1]+"\n")
	}
	return pose.Captioned(figure.Figure{Name: "belt-question", Panels: []*figure.Panel{drawing}, Alt: drawing.Title + ", with the givens marked."},
		strings.FieldsFunc(notes, func(r rune) bool { return r == '\n' }))
}
