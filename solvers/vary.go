package solvers

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers/figure"
)

var (
	sweepText  = regexp.MustCompile(`^(\S+?):? +(?:from +|= *)?(.+ to .+|.+\.\..+)$`)
	varyOption = Option{Name: "vary", Help: "Plot the main result against an input, such as: center from 800 to 2000", Example: "d from 20 to 60", Method: true,
		Type: Type{About: "an input, and from … to …", Read: func(text string, _ parsing.Locale) (Value, error) {
			if !sweepText.MatchString(text) {
				return Value{}, &parsing.Error{Quote: text, Message: "Name an input, and then its range: from one value to another."}
			}
			return Value{Shown: text}, nil
		}}}
	plotOption = Option{Name: "plot", Help: "With vary: the result to plot, if not the main one", Example: "d", Method: true,
		Type: Type{About: "a result's key", Read: func(text string, _ parsing.Locale) (Value, error) { return Value{Shown: text}, nil }}}
)

// sweep is a result to plot against an input.
type sweep struct {
	name           string // of an option or a part
	called         string
	kind           parsing.Kind
	low, high, own float64
	result         Result
	isUnknown      bool // the input is the problem's ?, so each point is solved forwards
}

// planSweep reads vary and plot. The error is a *parsing.Error.
func (s *Solution) planSweep() (*sweep, error) {
	p, w := s.Problem, Worksheet{sheet: s}
	m := sweepText.FindStringSubmatch(p.values[varyOption.Name].Shown)
	if _, own := findOption(p.Solver.Options, varyOption.Name); own || m == nil {
		if _, own := findOption(p.Solver.Options, plotOption.Name); !own && p.values[plotOption.Name].Typed {
			return nil, &parsing.Error{Quote: w.Quote(plotOption.Name), Message: "A plot needs an input to vary.", Example: "vary: " + varyOption.Example}
		}
		return nil, nil
	}
	inputs := p.numericInputs()
	i := slices.IndexFunc(inputs, func(in Part) bool { return in.Name == m[1] || slices.Contains(in.Aliases, m[1]) })
	if i < 0 {
		i = slices.IndexFunc(inputs, func(in Part) bool {
			return slices.ContainsFunc(append([]string{in.Name}, in.Aliases...), func(name string) bool { return strings.EqualFold(name, m[1]) })
		})
	}
	if i < 0 {
		i = onlyPartWithKey(inputs, m[1])
	}
	if option, _ := p.Solver.Option(m[1]); i < 0 && p.unknown != nil && (p.unknown.called == option.Name || p.unknown.called == m[1]) {
		return s.sweepOfUnknown(m[1], m[2])
	}
	if i < 0 {
		var names []string
		for _, in := range inputs {
			names = append(names, in.Name)
		}
		return nil, &parsing.Error{Quote: w.Quote(varyOption.Name), Message: "I can vary a number that the problem gives: " + phrase.Or(names) + "."}
	}
	own, kind, _ := parsing.ParseAnyQuantity(inputs[i].Shown, parsing.Locale{})
	if value := p.values[inputs[i].Name]; value.IsQuantity {
		own.SI, kind = value.Number, value.Kind
	}
	return s.sweepOver(&sweep{name: inputs[i].Name, called: m[1], kind: kind, own: own.SI}, m[2], own.Unit, "")
}

// onlyPartWithKey finds circle.d by d, if no other part has that key. It returns -1 otherwise.
func onlyPartWithKey(inputs []Part, key string) int {
	has := func(in Part) bool { return strings.HasSuffix(in.Name, "."+key) }
	if i := slices.IndexFunc(inputs, has); !slices.ContainsFunc(inputs[i+1:], has) {
		return i
	}
	return -1
}

// sweepOfUnknown plots the target against the ?, which shows where the two meet.
func (s *Solution) sweepOfUnknown(called, span string) (*sweep, error) {
	u := s.Problem.unknown
	f, err := u.found()
	if err != nil {
		return nil, err
	}
	return s.sweepOver(&sweep{called: called, kind: u.term.Kind, own: f.x * u.unit.SI, isUnknown: true}, span, u.unit, f.target.Key)
}

// sweepOver reads the range. A bare one is in the input's own unit if that brings it nearer to the input, as 10 to 50 beside 20 kN.
func (s *Solution) sweepOver(w *sweep, span string, typed parsing.Unit, main string) (*sweep, error) {
	low, high, err := parsing.ParseRange(span, w.kind, parsing.Locale{System: s.Problem.System})
	if err == nil && low.SI == high.SI {
		err = &parsing.Error{Quote: Worksheet{sheet: s}.Quote(varyOption.Name), Message: "The two ends of that range are the same."}
	}
	if err != nil {
		return nil, err
	}
	w.low, w.high = low.SI, high.SI
	away := func(scale float64) float64 {
		return math.Abs(math.Log(math.Abs(min(max(w.own, scale*low.SI), scale*high.SI) / w.own)))
	}
	if scale := typed.SI / high.Unit.SI; low.Bare && high.Bare && typed.Symbol != "" && away(scale) < away(1) {
		w.low, w.high = scale*low.SI, scale*high.SI
	}
	w.result, err = s.plotted(main)
	return w, err
}

func (p *Problem) numericInputs() (inputs []Part) {
	for _, option := range p.Solver.Options {
		if value := p.values[option.Name]; value.IsQuantity {
			inputs = append(inputs, Part{Option: option, Shown: value.Shown})
		}
	}
	return slices.DeleteFunc(append(inputs, p.Parts()...), func(in Part) bool {
		_, _, err := parsing.ParseAnyQuantity(in.Shown, parsing.Locale{})
		return err != nil
	})
}

// plotted returns the result that plot names, or else main, or else the first that the answer states and that is not rounded to a size.
func (s *Solution) plotted(main string) (Result, error) {
	results := slices.DeleteFunc(s.Results(), func(r Result) bool { return r.Given })
	var keys []string
	for _, r := range results {
		keys = append(keys, r.Key)
	}
	if named := cmp.Or(s.Problem.values[plotOption.Name].Shown, main); named != "" {
		i := indexOfResult(results, named)
		if i < 0 {
			return Result{}, &parsing.Error{Quote: optionStyle.pair(plotOption.Name, named), Message: "This problem has no result of that name. It has " + phrase.And(keys) + "."}
		}
		return results[i], nil
	}
	stated := placeholder.FindAllString(labelled(s.answer.text, s.answer.label), -1)
	for _, key := range slices.Concat(stated, s.highlights, keys) {
		if i := slices.Index(keys, strings.Trim(key, "{}")); i >= 0 && results[i].Nature != Exact && results[i].Nature != YesNo {
			return results[i], nil
		}
	}
	return Result{}, &parsing.Error{Message: "This problem has no result to plot."}
}

// sample solves the problem along the range. A point with no result has a Y that is NaN.
func (w *sweep) sample(p *Problem) (points []figure.Point) {
	samples := 80
	if p.unknown != nil && !w.isUnknown {
		samples = 24 // each is a search of its own
	}
	for i := range samples + 1 {
		at := figure.At(w.low+(w.high-w.low)*float64(i)/float64(samples), math.NaN())
		if s, err := w.solveAt(p, at.X); err == nil {
			if y, ok := s.Computed(w.result.Key); ok {
				at.Y = y
			}
		}
		points = append(points, at)
	}
	return points
}

func (w *sweep) solveAt(p *Problem, x float64) (*Solution, error) {
	if w.isUnknown {
		values, err := p.valuesAt(x / p.unknown.unit.SI)
		if err != nil {
			return nil, err
		}
		return p.runOn(values, Variant{}, nil)
	}
	changed, err := p.with(parsing.Locale{RealCounts: true}, []parsing.Pair{{Name: w.name, Value: w.kind.Unit(p.System).Format(x, 12)}})
	if err != nil {
		return nil, err
	}
	return changed.run(Variant{})
}

func (w *sweep) figure(p *Problem) figure.Figure {
	points := w.sample(p)
	bottom, top := w.result.Value, w.result.Value
	for _, at := range points {
		if !math.IsNaN(at.Y) {
			bottom, top = min(bottom, at.Y), max(top, at.Y)
		}
	}
	x, y := w.kind.UnitFor(max(-w.low, w.high), p.System), cmp.Or(w.result.Unit, w.result.Kind.UnitFor(max(-bottom, top), p.System))
	if w.result.Kind == parsing.Fraction {
		y = parsing.Unit{Symbol: "%", SI: 0.01}
	}
	titled := func(name string, unit parsing.Unit) string {
		return strings.TrimSuffix(name+" ("+unit.Symbol+")", " ()")
	}
	panel := &figure.Panel{Title: titled(phrase.Label(w.result.Name), y), X: &figure.Axis{Title: titled(w.called, x), Unit: x.SI}, Y: &figure.Axis{Unit: y.SI}}
	if top == bottom {
		bottom, top = bottom-y.SI, top+y.SI
	}
	alt := w.result.Name + " against " + w.called + ", from " + w.kind.Format(w.low, p.System) + " to " + w.kind.Format(w.high, p.System) + "."
	for start := 0; start < len(points); {
		end, impossible := start+1, math.IsNaN(points[start].Y)
		for end < len(points) && math.IsNaN(points[end].Y) == impossible {
			end++
		}
		if from, to := points[max(start-1, 0)].X, points[min(end, len(points)-1)].X; impossible {
			panel.Rectangle(figure.Style{Tint: figure.Grey}, figure.At(from, bottom), figure.At(to, top))
			panel.Label(figure.Label{At: figure.At((from+to)/2, (bottom+top)/2), Text: "no\nsolution", Centred: true, Ink: figure.Grey})
			alt += " There is no solution from about " + w.kind.Format(from, p.System) + " to " + w.kind.Format(to, p.System) + "."
		} else {
			panel.Line(figure.Style{Stroke: figure.Blue, Weight: figure.Thick}, points[start:end]...)
		}
		start = end
	}
	own := onAxis(w.result.Shown, w.result.Value, y) + " at " + onAxis(w.kind.Format(w.own, p.System), w.own, x)
	panel.Mark(figure.Orange, figure.At(w.own, w.result.Value), figure.Up, own)
	return figure.Figure{Name: p.Solver.Name + "-what-if", Alt: alt + " This problem has " + own + ".", Panels: []*figure.Panel{panel}}
}

// onAxis prints a value in its axis's unit, or leaves it as shown if that has none.
func onAxis(shown string, si float64, unit parsing.Unit) string {
	if unit.Symbol == "" {
		return shown
	}
	return unit.Format(si, shownFigures)
}
