package solvers

import (
	"math"
	"regexp"
	"slices"

	"mechbot/parsing"
	"mechbot/solvers/figure"
)

// figureUnits gives the like quantities of one figure one prefix, on its axes and in its words.
// It reads the words as they were printed, so that a solver need not know the largest value before it writes a label.
type figureUnits struct {
	system parsing.System
	pooled []parsing.Kind // a value of another kind takes the prefix that suits it alone
	sizes  map[parsing.Kind]sizes
}

// sizes holds the largest value of a kind, and the largest unit in which a value of one or more was written.
type sizes struct {
	largest float64
	written parsing.Unit
}

var (
	prefixedKinds = []parsing.Kind{parsing.Force, parsing.ForcePerLength, parsing.Moment, parsing.Power, parsing.Stress}
	// Among givens a stress may be a pressure, a strength or a modulus, which are not alike.
	alikeAsGivens = prefixedKinds[:len(prefixedKinds)-1]

	printedQuantity = regexp.MustCompile(`\d[\d.]*(?:×10[⁻⁰¹²³⁴-⁹]+)? [kMG]?(?:N|Pa|W|lbf|kip|psi)\b[·/\pL²³]*`)
)

func withUnits(f figure.Figure, system parsing.System, pooled []parsing.Kind) figure.Figure {
	u := figureUnits{system, pooled, map[parsing.Kind]sizes{}}
	texts := wordsOf(&f)
	read := map[string]printed{}
	for _, text := range texts {
		for _, match := range printedQuantity.FindAllString(*text, -1) {
			if _, seen := read[match]; !seen {
				read[match] = u.read(match)
			}
		}
	}
	for _, p := range f.Panels {
		u.measure(p)
	}
	for _, text := range texts {
		*text = printedQuantity.ReplaceAllStringFunc(*text, func(match string) string { return u.rewrite(match, read[match]) })
	}
	for _, p := range f.Panels {
		u.number(p)
	}
	return f
}

func wordsOf(f *figure.Figure) []*string {
	texts := []*string{&f.Alt}
	for _, p := range f.Panels {
		texts = append(texts, &p.Title)
		for i := range p.Legend {
			texts = append(texts, &p.Legend[i].Text)
		}
		for i := range p.Labels {
			texts = append(texts, &p.Labels[i].Text, &p.Labels[i].Short)
		}
	}
	return texts
}

// printed is a quantity in a figure's words. It is zero for one in a unit of the user's own, such as N in a problem in inches.
type printed struct {
	parsing.Quantity
	kind parsing.Kind
}

func (u figureUnits) read(text string) printed {
	q, kind, err := parsing.ParseAnyQuantity(text, parsing.Locale{Mark: parsing.DecimalPoint})
	if err != nil || !slices.Contains(prefixedKinds, kind) {
		return printed{}
	}
	if thousands := math.Log10(q.Unit.SI/kind.Unit(u.system).SI) / 3; math.Abs(thousands-math.Round(thousands)) > 1e-9 {
		return printed{}
	}
	if slices.Contains(u.pooled, kind) {
		u.note(kind, q.SI, q.Unit)
	}
	return printed{q, kind}
}

func (u figureUnits) note(kind parsing.Kind, si float64, written parsing.Unit) {
	s := u.sizes[kind]
	if s.largest = max(s.largest, math.Abs(si)); written.SI > s.written.SI && math.Abs(si) >= written.SI {
		s.written = written
	}
	u.sizes[kind] = s
}

// measure notes how far a chart's axes reach.
func (u figureUnits) measure(p *figure.Panel) {
	if p.X == nil && p.Y == nil {
		return
	}
	var x, y float64
	for _, path := range p.Paths {
		for _, at := range path.Points {
			x, y = max(x, math.Abs(at.X)), max(y, math.Abs(at.Y))
		}
	}
	for axis, reach := range map[*figure.Axis]float64{p.X: x, p.Y: y} {
		if axis != nil && axis.Unit == 0 {
			u.note(axis.Kind, reach, parsing.Unit{})
		}
	}
}

// unit never turns a given 5 kN into 5000 N.
func (u figureUnits) unit(kind parsing.Kind, own parsing.Quantity) parsing.Unit {
	s, pooled := u.sizes[kind]
	const modulus, mostStress = 5e9, 1.5e9 // a modulus is like no stress
	if !pooled || kind == parsing.Stress && s.largest >= modulus && own.Unit.SI != 0 && math.Abs(own.SI) < mostStress {
		s = sizes{own.SI, own.Unit}
	}
	if unit := kind.UnitFor(s.largest, u.system); unit.SI >= s.written.SI {
		return unit
	}
	return s.written
}

func (u figureUnits) rewrite(text string, q printed) string {
	const typedFigures = 8
	if q.Unit.SI == 0 {
		return text
	}
	if unit := u.unit(q.kind, q.Quantity); math.Abs(unit.SI/q.Unit.SI-1) > 1e-9 {
		return unit.Format(q.SI, typedFigures)
	}
	return text
}

// number gives a chart's axes their units, and its readings their text.
func (u figureUnits) number(p *figure.Panel) {
	settle := func(axis *figure.Axis, title *string) {
		unit := u.unit(axis.Kind, parsing.Quantity{})
		if axis.Unit = unit.SI; *title != "" && unit.Symbol != "" {
			*title += " (" + unit.Symbol + ")"
		}
	}
	if p.X != nil && p.X.Unit == 0 {
		settle(p.X, &p.X.Title)
	}
	if p.Y != nil && p.Y.Unit == 0 {
		settle(p.Y, &p.Title)
	}
	for i, label := range p.Labels {
		if label.Reading && p.Y != nil {
			p.Labels[i].Text = parsing.Unit{SI: p.Y.Unit}.Format(label.At.Y, shownFigures)
		}
	}
}
