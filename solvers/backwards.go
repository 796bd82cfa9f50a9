package solvers

import (
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers/internal/roots"
)

// finding is what a ? turned out to be.
type finding struct {
	x        float64 // in the unknown's unit
	others   []float64
	target   Result          // with the value wanted
	followed map[string]bool // the keys whose values change with x
}

// hunt runs a solver forwards with one number after another.
type hunt struct {
	*Problem
	variant Variant
	work    int
	target  *Result // once some run has had that result
	fault   error   // in the target
	solved  *Solution
	refusal error // the solver's first
}

func (h *hunt) miss(x float64) float64 {
	if h.work > mostWork || h.fault != nil {
		return math.NaN()
	}
	for _, pair := range h.unknown.pairs {
		h.work += (len(pair.Value) + 20) * readWork
	}
	values, err := h.valuesAt(x)
	if err != nil {
		return math.NaN()
	}
	s, err := h.runOn(values, h.variant, nil)
	if h.work += s.work; err != nil && h.variant.isPlain() {
		if h.refusal == nil || x <= 100 {
			h.refusal = err
		}
		return math.NaN()
	}
	if h.solved = s; h.target == nil {
		h.aim(s)
	}
	if h.target == nil {
		return math.NaN()
	}
	got, ok := s.Computed(h.target.Key)
	switch {
	case !ok:
		return math.NaN()
	case h.target.Value == 0:
		return got / (math.Abs(got) + h.target.UnitIn(h.System).SI)
	}
	return roots.Miss(got, h.target.Value)
}

// aim reads the target, if this solution has the result that it names.
func (h *hunt) aim(s *Solution) {
	typed, results := h.unknown.target, s.Results()
	i := indexOfResult(results, typed.Name)
	if i < 0 {
		return
	}
	r, quote := results[i], h.quoteTarget()
	q, err := parsing.ParseQuantity(typed.Value, r.Kind, h.unknown.locale)
	switch {
	case r.Given:
		h.fault = &parsing.Error{Quote: quote, Message: r.Key + " is one of the inputs. A target is a result."}
	case r.Nature == Exact || r.Nature == YesNo:
		h.fault = &parsing.Error{Quote: quote, Message: r.Key + " changes in jumps, so no one value gives it. Aim at the unrounded result that it comes from."}
	case err != nil:
		h.fault = err
	case q.Bare && r.Kind == parsing.Fraction && q.SI > 1:
		r.Value, h.target = q.SI/100, &r
	default:
		r.Value, h.target = q.SI, &r
	}
}

// indexOfResult takes a result's key, or else any name that it has. It returns -1 if there is none.
func indexOfResult(results []Result, typed string) int {
	if i := slices.IndexFunc(results, func(r Result) bool { return r.Key == typed }); i >= 0 {
		return i
	}
	return slices.IndexFunc(results, func(r Result) bool {
		return slices.ContainsFunc(append([]string{r.Key, r.Symbol, r.Name}, r.Aliases...), func(name string) bool { return strings.EqualFold(name, typed) })
	})
}

func (p *Problem) quoteTarget() string {
	return optionStyle.pair(targetOption.Name, p.unknown.target.Name+"="+p.unknown.target.Value)
}

var typedNumber = regexp.MustCompile(`\d+(?:\.\d+)?`)

// grids are tried in turn until one has a root. The problem's own numbers are where its behaviour is likeliest to change.
func (p *Problem) grids() [][]float64 {
	const mostOwn = 16
	coarse, fine := roots.Geometric(1e-4, 1e9, 2.5), roots.Geometric(1e-2, 1e6, 1.15)
	if p.unknown.unit.Symbol == "°" {
		coarse, fine = roots.Geometric(0.01, 8, 3), nil
		for degrees := 10.1; degrees < 370; degrees += 10 {
			coarse = append(coarse, degrees)
		}
	} else {
		for _, text := range typedNumber.FindAllString(p.Text(), mostOwn) {
			if x, _ := strconv.ParseFloat(text, 64); x > 0 {
				coarse = append(coarse, 1.001*x)
			}
		}
	}
	slices.Sort(coarse)
	coarse = slices.Compact(coarse)
	return [][]float64{coarse, fine, mirrored(coarse)}
}

func (p *Problem) findUnknown() (*finding, error) {
	const mostRoots = 3
	h := &hunt{Problem: p}
	search := roots.Search{F: h.miss}
	var found []float64
	for _, grid := range p.grids() {
		for root := range search.Roots(grid) {
			if found = append(found, root); len(found) == mostRoots {
				break
			}
		}
		if found != nil {
			break
		}
	}
	if found == nil {
		return nil, h.explain(search)
	}
	h.work = 0 // a search cut short has still found the smallest
	beside := found[0]*1.003 + math.Copysign(1e-9, found[0])
	moved, level := h.solutionAt(beside), math.Abs(h.miss(beside)) < 1e-12
	if level || math.Abs(h.miss(found[0]/1.003)) < 1e-12 && found[0] != 0 {
		return nil, &parsing.Error{Quote: p.quoteTarget(), Message: h.target.Key + " has that value over a whole range of " + p.unknown.called + ", so it does not determine it."}
	}
	f := &finding{x: found[0], others: found[1:], target: *h.target, followed: map[string]bool{}}
	exact := h.solutionAt(f.x)
	for key, i := range exact.index {
		value, ok := moved.Computed(key)
		f.followed[key] = !ok || value != exact.entries[i].computed ||
			slices.ContainsFunc([]Nature{Exact, YesNo}, func(n Nature) bool { return exact.entries[i].term.Nature == n })
	}
	return f, nil
}

func (h *hunt) solutionAt(x float64) *Solution {
	values, err := h.valuesAt(x)
	if err != nil {
		return &Solution{}
	}
	s, _ := h.runOn(values, Variant{}, nil)
	return s
}

// explain says why there is no root.
func (h *hunt) explain(search roots.Search) error {
	u, fault := h.unknown, &parsing.Error{Quote: h.quoteTarget()}
	switch {
	case h.fault != nil:
		return h.fault
	case h.work > mostWork:
		return tooMuchWork()
	case h.solved == nil && h.refusal != nil:
		return h.refusal
	case h.solved == nil:
		fault.Message = "I find no value of " + u.called + " for which this problem can be solved."
	case h.target == nil:
		var keys []string
		for _, r := range slices.DeleteFunc(h.solved.Results(), func(r Result) bool { return r.Given }) {
			keys = append(keys, r.Key)
		}
		fault.Message = "This problem has no result of that name." + phrase.Suggestion(u.target.Name, keys) + " It has " + phrase.And(keys) + "."
	default:
		fault.Message = "No value of " + u.called + " gives " + h.target.Symbol + " = " + h.target.format(h.target.Value, h.System) + ". " + h.nearest(search)
	}
	return fault
}

// nearest says how near the result comes to its target.
func (h *hunt) nearest(search roots.Search) string {
	at := func(x float64) float64 {
		if got, ok := h.solutionAt(x).Computed(h.target.Key); ok {
			return got
		}
		return math.NaN()
	}
	point := func(x float64) string {
		return h.target.format(at(x), h.System) + " at " + h.unknown.term.format(x*h.unknown.unit.SI, h.System)
	}
	if search.Jump == nil {
		x := search.Nearest.X
		if !slices.ContainsFunc([]float64{1e-3, 0.5, 2, 1e3}, func(times float64) bool { return !(math.Abs(at(times*x)-at(x)) <= 1e-9*math.Abs(at(x))) }) && x != 0 {
			return "It stays at " + h.target.format(at(x), h.System) + "."
		}
		return "The nearest that it comes is " + strings.Replace(point(x), " at ", ", at ", 1) + "."
	}
	x := search.Jump.X
	for _, n := range []float64{math.Round(x) - 1, math.Round(x)} {
		if h.unknown.counts && (at(n)-h.target.Value)*(at(n+1)-h.target.Value) < 0 {
			return "It jumps past that value, from " + point(n) + " to " + point(n+1) + "."
		}
	}
	return "It jumps past that value, from or to " + strings.Replace(point(x), " at ", ", at ", 1) + "."
}

// runBackwards solves the problem with the value of ? that hits the target. A rework looks for its own
// value, from the pins of what does not depend on it, and then goes on from the student's if that is pinned.
func (p *Problem) runBackwards(v Variant) (*Solution, error) {
	u := p.unknown
	f, err := u.found()
	if err != nil {
		return &Solution{Problem: p}, err
	}
	before := Variant{Mistake: v.Mistake, Convention: v.Convention, Pins: maps.Clone(v.Pins)}
	maps.DeleteFunc(before.Pins, func(key string, _ float64) bool { return key == UnknownKey || f.followed[key] })
	x, found := f.x, true
	if !before.isPlain() {
		h := &hunt{Problem: p, variant: before, target: &f.target}
		x, found = (&roots.Search{F: h.miss}).Near(f.x)
	}
	computed := x * u.unit.SI
	if pin, pinned := v.Pins[UnknownKey]; pinned && found {
		x = pin / u.unit.SI
	}
	values, err := p.valuesAt(x)
	if !found || err != nil {
		return &Solution{Problem: p}, err
	}
	s, err := p.runOn(values, v, func(w Worksheet) {
		w.Heading(unknownHeading)
		w.record(UnknownKey, entry{term: &u.term, isResult: true, computed: computed,
			how: "the value of " + u.called + " for which the steps below give the " + f.target.Symbol + " wanted"})
		w.Heading("Working")
	})
	s.followed, s.sketch = f.followed, nil // which would show it among the givens
	s.answer.text = u.sentence(f, p.System) + s.answer.text
	if len(f.others) > 0 {
		var others []string
		for _, other := range f.others {
			others = append(others, u.term.format(other*u.unit.SI, p.System))
		}
		s.answer.text += " That is the smallest such value; " + phrase.Or(others) + " would do too."
	}
	return s, err
}

func (u *unknown) sentence(f *finding, system parsing.System) string {
	text := "For " + f.target.Symbol + " = " + f.target.format(f.target.Value, system) + ", " + u.called + " must be {" + UnknownKey + "}"
	if whole := math.Ceil(f.x - 1e-6); u.counts && whole-f.x > 1e-6 {
		text += ", or " + strconv.Itoa(int(whole)) + " rounded up"
	}
	return text + ". "
}
