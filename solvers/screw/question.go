package screw

import (
	"math"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers/figure"
)

// The question's screw is the same for every size, so that no length can be measured from it.
const (
	crestRadius, rootRadius = 1.0, 0.7
	drawnPitch, drawnTurns  = 0.6, 10
	threadTop               = drawnPitch * drawnTurns
)

var (
	steelStyle = figure.Style{Stroke: figure.Black, Tint: figure.Grey}
	nutStyle   = figure.Style{Stroke: figure.Blue, Tint: figure.Blue}
	forceStyle = figure.Style{Stroke: figure.Orange, Weight: figure.Thick}
)

// givens words those of the inputs that were typed, a line each, from pairs of an option and what goes before its value.
// It never reads the worksheet, which holds answers too.
func (s screw) givens(pairs ...[2]string) (lines string) {
	for _, pair := range pairs {
		value := s.Option(pair[0])
		var shown []string
		for _, size := range value.Numbers {
			shown = append(shown, s.Show(parsing.Length, size))
		}
		switch {
		case !value.Typed:
			continue
		case value.Kind == parsing.PerLength:
			shown = []string{s.Show(parsing.Number, value.Number*0.0254) + " threads per inch"}
		case value.IsQuantity:
			shown = []string{s.Show(value.Kind, value.Number)}
		case value.Word != "":
			shown = []string{value.Word}
		}
		lines += "\n" + pair[1] + strings.Join(shown, " and ")
	}
	return lines
}

// outline is the threaded length in section.
func (s screw) outline() []figure.Point {
	const depth = crestRadius - rootRadius
	form := s.Option("thread").Word
	upper := depth * math.Tan(flankDegrees[form]*math.Pi/180)
	lower := upper
	if form == "buttress" {
		upper = 0.8 * depth
	}
	var right []figure.Point
	for turn := range drawnTurns {
		from, to := drawnPitch*(float64(turn)+0.25), drawnPitch*(float64(turn)+0.75)
		right = append(right, figure.At(rootRadius, from-lower/2), figure.At(crestRadius, from+lower/2),
			figure.At(crestRadius, to-upper/2), figure.At(rootRadius, to+upper/2))
	}
	points := append(append([]figure.Point{figure.At(rootRadius, 0)}, right...), figure.At(rootRadius, threadTop), figure.At(-rootRadius, threadTop))
	for i := range right {
		mirrored := right[len(right)-1-i]
		points = append(points, figure.At(-mirrored.X, mirrored.Y))
	}
	return append(points, figure.At(-rootRadius, 0))
}

func (s screw) question() figure.Figure {
	const head, seat, pad = threadTop + 1, threadTop + 1.3, threadTop + 1.8
	p := &figure.Panel{Equal: true, Title: "Power screw, not to scale"}
	note := func(x, y float64, ink figure.Ink, text string) {
		toward := float64(figure.Right)
		if x < 0 {
			toward = figure.Left
		}
		p.Label(figure.Label{At: figure.At(x, y), Toward: toward, Ink: ink, Text: strings.TrimSpace(text)})
	}
	p.Line(figure.Style{}, figure.At(-7, 0), figure.At(7, 0))
	p.Rectangle(nutStyle, figure.At(-2, 0.6), figure.At(2, 2.7))
	p.Shape(steelStyle, s.outline()...)
	p.Rectangle(steelStyle, figure.At(-1.3, threadTop), figure.At(1.3, head))
	top := head
	if s.Typed("collar") || s.Typed("mu-collar") {
		top = pad
		p.Rectangle(figure.Style{Stroke: figure.Green, Tint: figure.Green}, figure.At(-1.3, head), figure.At(1.3, seat))
		p.Rectangle(steelStyle, figure.At(-1.3, seat), figure.At(1.3, pad))
		sizes := "mean diameter "
		if len(s.Option("collar").Numbers) == 2 {
			sizes = "diameters "
		}
		note(-1.3, seat, figure.Green, "Collar"+s.givens([2]string{"collar", sizes}, [2]string{"mu-collar", "μ_c = "}))
	}
	p.Line(figure.Guide, figure.At(0, -0.3), figure.At(0, top))
	p.Arrow(forceStyle, figure.At(0, top+1.5), figure.At(0, top))
	note(0, top+1, figure.Orange, "Load"+strings.Replace(s.givens([2]string{"load", ""}), "\n", " ", 1))
	drive := s.givens([2]string{"lever", "length from the axis "}, [2]string{"effort", "force "}, [2]string{"torque", "torque "}, [2]string{"speed", "speed "})
	if s.Typed("lever") || s.Typed("effort") {
		p.Rectangle(steelStyle, figure.At(1.3, threadTop+0.35), figure.At(6.5, threadTop+0.65))
		p.Label(figure.Label{At: figure.At(4.5, threadTop+0.35), Toward: figure.Down, Text: "Handle" + drive})
	} else if drive != "" {
		note(1.3, threadTop+0.5, figure.Black, "Drive"+drive)
	}
	note(2, 1.65, figure.Blue, "Nut"+s.givens([2]string{"nut", "height "}, [2]string{"pressure", "pressure limit "}, [2]string{"mu", "μ = "}))
	pitch := "pitch "
	if s.Option("pitch").Kind == parsing.PerLength {
		pitch = ""
	}
	note(-2, 4.3, figure.Black, "Thread: "+s.Option("thread").Word+s.givens([2]string{"d", "major diameter "}, [2]string{"dm", "mean diameter "},
		[2]string{"dr", "root diameter "}, [2]string{"pitch", pitch}, [2]string{"lead", "lead "}, [2]string{"starts", "starts: "}, [2]string{"flank", "flank "}))
	p.Line(axisLine, figure.At(-2, 4.3), figure.At(-crestRadius, 4.5))
	return figure.Figure{Name: "screw-question", Panels: []*figure.Panel{p}, Alt: "An upright power screw in its nut, under an axial load, with the givens marked."}
}
