package shaft

import (
	"math"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/figure"
)

// mostEndViews is as many elements as fit side by side with their givens.
const mostEndViews = 5

// given is an input and how the question's figure words it, around a % for its value.
type given struct{ name, words string }

var (
	shaftGivens   = []given{{"power", "%"}, {"speed", "%"}, {"torque", "T = %"}, {"diameter", "d = %"}}
	elementGivens = []given{{"d", "D = %"}, {"phi", "φ = %"}, {"force", "%"}, {"tight", "F_1 = %"}, {"slack", "F_2 = %"}, {"ratio", "ratio %"},
		{"mu", "μ = %"}, {"wrap", "wrap %"}, {"weight", "weight %"}, {"power", "%"}, {"torque", "T = %"}, {"role", "power %"}}
)

// typed words those of the givens that the problem has. It reads the inputs, never the worksheet, which holds answers too.
func (s *shaft) typed(givens []given, value func(name string) solvers.Value) (texts []string) {
	for _, g := range givens {
		if v := value(g.name); v.Typed {
			shown := v.Word
			if v.IsQuantity {
				shown = s.Show(v.Kind, v.Number)
			}
			texts = append(texts, strings.Replace(g.words, "%", shown, 1))
		}
	}
	return texts
}

func (s *shaft) question() figure.Figure {
	f := figure.Figure{Name: "shaft-question"}
	if len(s.elements) == 0 {
		f.Panels, f.Alt = s.posedSection(), "A length of shaft with its given loads, and its cross-section."
		return f
	}
	foot := 0.46
	if len(s.elements) > mostEndViews {
		foot = 0.7
	}
	title := strings.Join(append([]string{"Side view"}, s.typed(shaftGivens, s.Option)...), ", ")
	side := &figure.Panel{Title: title, Box: figure.Rect{X1: 1, Y1: foot - 0.12}, Stacked: true}
	s.drawShaft(side, 2.2)
	var names []string
	for _, st := range s.stations {
		label := s.nameLabel(st)
		if label.Optional = len(s.elements) > uncrowded; st.kind == bearing {
			label.At, label.Toward = figure.At(st.x, 0).Shift(0, -1.3), figure.Down
			label.Text, label.Short = "Bearing "+st.item.Label[1:], st.item.Label[1:]
		}
		side.Label(label)
		names = append(names, st.name())
	}
	f.Panels = []*figure.Panel{side, s.dimensions(figure.Rect{Y0: foot - 0.12, X1: 1, Y1: foot})}
	f.Alt = "The shaft and its dimensions. From the left: " + strings.Join(names, ", ") + "."
	if len(s.elements) <= mostEndViews {
		width := min(1/float64(len(s.elements)), 0.4)
		for i, st := range s.elements {
			left := 0.5 + width*(float64(i)-float64(len(s.elements))/2)
			f.Panels = append(f.Panels, s.posedElement(st, figure.Rect{X0: left, Y0: foot + 0.02, X1: left + width, Y1: 1}))
		}
	}
	return f
}

func (s *shaft) posedSection() []*figure.Panel {
	one := func(name, words string) string { return strings.Join(s.typed([]given{{name, words}}, s.Option), "") }
	twist, size, bore := strings.Join(s.typed(shaftGivens[:3], s.Option), ", "), "d = ?", 0.0
	if twist == "" && !s.Typed("moment") {
		twist = "T = ?"
	}
	if s.Typed("diameter") {
		size = one("diameter", "d = %")
	}
	if s.Has("bore") {
		bore = s.Value("bore")
		words := "\nbore % d"
		if s.Has("d_hole") {
			words = "\nbore %"
		}
		size += one("bore", words)
	}
	return sectionPanels(one("moment", "M = %"), twist, size, bore)
}

// posedElement is an end view with the directions of an element's forces, all drawn one length, over its givens.
func (s *shaft) posedElement(st *station, box figure.Rect) *figure.Panel {
	const radius, reach = 0.5, 1.25
	p := &figure.Panel{Box: box, Equal: true}
	centre, ink := figure.At(0, 0), kindInks[st.kind]
	arrow := figure.Style{Stroke: ink, Weight: figure.Thick}
	p.Line(figure.Style{}, figure.At(-reach, -reach), figure.At(reach, reach))
	if st.kind != load {
		p.Circle(figure.Style{Stroke: ink, Tint: ink}, centre, radius)
	}
	p.Line(figure.Guide, figure.At(-0.9, 0), figure.At(0.9, 0))
	p.Circle(partStyle, centre, 0.12)
	lines := append([]string{st.name() + ", end view"}, s.typed(elementGivens, func(name string) solvers.Value { return st.item.Fields[name] })...)
	if len(s.elements) > 3 {
		lines[0] = st.name()
	}
	if st.Has("theta_#") {
		toward := st.Value("theta_#")
		switch st.kind {
		case pulley:
			for _, side := range []float64{figure.Up, figure.Down} {
				from := centre.Polar(toward+side, radius)
				p.Arrow(arrow, from, from.Polar(toward, 1.1))
			}
		case gear:
			inwards := st.Value("psi_#")
			mesh := centre.Polar(inwards, -radius)
			p.Arrow(arrow, mesh, mesh.Polar(toward, 0.9))
			p.Arrow(arrow, mesh.Polar(inwards, -0.7), mesh)
			p.Label(figure.Label{At: mesh.Polar(toward, 0.9), Toward: toward, Ink: ink, Text: "F_t"},
				figure.Label{At: mesh.Polar(inwards, -0.5), Toward: toward + math.Pi, Ink: ink, Text: "F_r"})
		default:
			p.Arrow(arrow, centre, centre.Polar(toward, 1.1))
		}
		if slope := math.Asin(math.Abs(math.Sin(toward))); math.Abs(math.Sin(2*toward)) > 1e-6 {
			lines = append(lines, s.Show(parsing.Angle, slope)+" to horizontal")
		}
	}
	// Every view keeps the same room for text, so that they share one scale.
	below := figure.At(0, -reach)
	p.Line(figure.Style{}, below, below.Shift(0, -1.3*float64(max(len(lines), 6))))
	p.Label(figure.Label{At: below, Toward: figure.Down, Ink: ink, Text: strings.Join(lines, "\n")})
	return p
}
