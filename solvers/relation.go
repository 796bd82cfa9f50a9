package solvers

import (
	"math"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers/internal/formula"
)

// Relation is an equation on a worksheet, waiting for [Worksheet.Settle].
type Relation struct {
	on           Worksheet
	equation     *formula.Equation // under the conventions that are on
	alternatives []Alternative
	heading      prose

	explanation, assumption        string
	only                           []string
	unchecked, cited, closes, done bool
}

// Relate states an equation, such as "tau = 16 * T / (pi * d^3)". It is solved for whichever declared
// term it turns out to determine. An alternative gives a whole equation.
func (w Worksheet) Relate(equation string, alternatives ...Alternative) *Relation {
	for _, a := range alternatives {
		if a.convention.Name != "" && w.sheet.isOn(a.convention) {
			equation = a.formula
		}
	}
	r := &Relation{on: w, equation: w.parseEquation(equation), alternatives: alternatives, heading: w.sheet.heading}
	w.sheet.relations = append(w.sheet.relations, r)
	return r
}

// Explain gives a sentence of the working, shown if the relation is used.
func (r *Relation) Explain(text string) *Relation {
	r.explanation = text
	return r
}

// Assume gives an assumption, stated if the relation is used.
func (r *Relation) Assume(text string) *Relation {
	r.assumption = text
	return r
}

// Cite has the working show the equation as it is written, before a rearranged form of it.
func (r *Relation) Cite() *Relation {
	r.cited = true
	return r
}

// For limits the relation to finding these keys.
func (r *Relation) For(keys ...string) *Relation {
	r.only = keys
	return r
}

// ByDefault makes the relation a rule of thumb: it fills in what is missing, and givens may depart from it.
func (r *Relation) ByDefault() *Relation {
	r.unchecked = true
	return r
}

// Settle records all that the relations so far determine, as ordinary steps. It takes the first with one unknown,
// rearranged if it can be, and repeats; failing that, it solves a loop of them together. It ends the run
// with an error if the givens contradict one. Those that are left wait for the next Settle.
func (w Worksheet) Settle() {
	for further := true; further; {
		further = w.sheet.settleOne() || w.sheet.settleLoop()
	}
	w.sheet.showHeading(w.sheet.heading)
}

func (s *Solution) settleOne() bool {
	for _, r := range s.relations {
		if r.done {
			continue
		}
		unknown, count := "", 0
		for _, name := range r.equation.Names {
			if _, known := s.index[name]; !known {
				if unknown, count = name, count+1; count > 1 {
					break
				}
			}
		}
		if count == 0 {
			r.check()
		} else if count == 1 && r.finds(unknown) {
			r.nearestTo(unknown).solveFor(unknown)
			r.done = true
			return true
		}
	}
	return false
}

// nearestTo returns the relation by which a student is likeliest to have found a key. Once one unknown
// of a loop is wrong its equations disagree, and going on by the one that closed it is as good as by this.
func (r *Relation) nearestTo(key string) *Relation {
	s := r.on.sheet
	pin, pinned := s.variant.Pins[key]
	miss := func(r *Relation) float64 {
		var values []float64
		for _, name := range r.equation.Names {
			if i, known := s.index[name]; known {
				values = append(values, s.entries[i].value)
			} else if values = append(values, pin); name != key {
				return math.Inf(1)
			}
		}
		difference, size := r.equation.Difference(values)
		return math.Abs(difference) / size
	}
	for _, other := range s.relations {
		if pinned && other.closes && slices.Contains(other.equation.Names, key) && miss(other) < miss(r) {
			return other
		}
	}
	return r
}

// term finds the declaration of a key that has its label filled in.
func (r *Relation) term(key string) (term *Term, isResult bool) {
	s := r.on.sheet.Problem.Solver
	if term, isResult = s.term(key); term != nil || r.on.label == "" {
		return term, isResult
	}
	for _, declared := range s.keys() {
		if labelled(declared, r.on.label) == key {
			return s.term(declared)
		}
	}
	return nil, false
}

func (r *Relation) finds(key string) bool {
	term, _ := r.term(key)
	return term != nil && (r.only == nil || slices.Contains(r.only, term.Key))
}

// use returns the equation with which this run finds some unknowns. A mistake
// can be made only if its equation has the first of them, and needs nothing else that is unknown.
func (r *Relation) use(unknowns ...string) *formula.Equation {
	equation := r.equation
	lacks := func(name string) bool {
		_, known := r.on.sheet.index[name]
		return !known && !slices.Contains(unknowns, name)
	}
	for _, a := range r.alternatives {
		if a.mistake.Name == "" {
			r.on.Using(a.convention)
		} else if variant := r.on.sheet.variant; variant.isPlain() || variant.Mistake == a.mistake.Name {
			if wrong := r.on.parseEquation(a.formula); slices.Contains(wrong.Names, unknowns[0]) && !slices.ContainsFunc(wrong.Names, lacks) && r.on.Mistake(a.mistake) {
				equation = wrong
			}
		}
	}
	return equation
}

// announce comes just before the first step that rests on the relation.
func (r *Relation) announce() {
	r.done = true
	if r.on.sheet.showHeading(r.heading); r.explanation != "" {
		r.on.Explain(r.explanation)
	}
	if r.assumption != "" {
		r.on.Assume(r.assumption)
	}
}

func (r *Relation) solveFor(key string) {
	equation := r.use(key)
	r.announce()
	at, e := slices.Index(equation.Names, key), entry{}
	e.term, e.isResult = r.term(key)
	if e.formula = equation.For(at); e.formula != nil {
		r.on.compute(&e)
		if equation.Defines(at) || r.satisfied(equation, &e) {
			if r.cited && !equation.Defines(at) && r.on.sheet.variant.isPlain() {
				r.on.sheet.script = append(r.on.sheet.script, scriptLine{remark: prose{text: "From"}, cited: equation})
			}
			r.on.record(e.term.Key, e)
			return
		}
	}
	if !r.on.sheet.recordRoots(newLoop([]*formula.Equation{equation}, []string{key}, 1), []*Relation{r}) {
		panic(abort{&parsing.Error{Message: r.on.sheet.symbolic(equation) + " holds whatever " + r.on.sheet.symbol(key) + " is, so it does not determine it."}})
	}
}

// satisfied reports whether a rearranged formula gave a true root that its term can have.
func (r *Relation) satisfied(equation *formula.Equation, e *entry) bool {
	s := r.on.sheet
	if math.IsNaN(e.computed) || math.IsInf(e.computed, 0) || e.computed < 0 && e.term.Nature == Magnitude {
		return false
	}
	if s.variant.Mistake == SixtyForgotten.Name {
		return true // which is made outside the equation
	}
	values := make([]float64, 0, 16)
	for _, name := range equation.Names {
		if i, known := s.index[name]; known {
			values = append(values, s.entries[i].value)
		} else {
			values = append(values, e.computed)
		}
	}
	difference, size := equation.Difference(values)
	return math.Abs(difference) <= 1e-6*size
}

// check lets a rework be: a student's values and mistakes are bound to contradict something.
func (r *Relation) check() {
	const rounding = 0.01
	s := r.on.sheet
	if r.done = true; r.unchecked || !s.variant.isPlain() {
		return
	}
	for _, a := range r.alternatives {
		if a.convention.Name != "" {
			r.on.Using(a.convention)
		}
	}
	operands, values := r.on.operands(r.equation.Names, nil)
	if difference, size := r.equation.Difference(values); math.Abs(difference) <= rounding*size/2 {
		return
	}
	left, right := r.equation.Sides(values)
	sides := " does not hold"
	if r.equation.Defines(0) {
		first := s.entries[operands[0]].term
		sides = " makes it " + first.format(right, s.Problem.System) + ", not " + first.format(left, s.Problem.System)
	}
	quote, givens := s.givensUnder(operands)
	panic(abort{&parsing.Error{Quote: quote, Message: "These contradict each other: with " + phrase.And(givens) + ", " + s.symbolic(r.equation) + sides + ". Leave one of them out."}})
}

// givensUnder returns the inputs on which some entries rest: their options as typed, and their symbols.
func (s *Solution) givensUnder(entries []int) (quote string, symbols []string) {
	under := make([]bool, len(s.entries))
	for _, i := range entries {
		under[i] = true
	}
	var options []string
	for i, e := range slices.Backward(s.entries) {
		if !under[i] {
			continue
		}
		for _, operand := range e.operands {
			under[operand] = true
		}
		if e.given {
			option := e.option[strings.LastIndex(e.option, " ")+1:] // a record's key is "d of fit"
			options, symbols = append(slices.DeleteFunc(options, func(o string) bool { return o == option }), option), append(symbols, e.term.forLabel(e.label).Symbol+" = "+s.shown(e))
		}
	}
	slices.Reverse(options)
	slices.Reverse(symbols)
	return Worksheet{sheet: s}.Quote(options...), symbols
}

func (s *Solution) symbol(key string) string {
	if i, known := s.index[key]; known {
		return s.symbolOf(i)
	}
	if term, _ := s.Problem.Solver.term(key); term != nil {
		return term.forLabel("").Symbol
	}
	return formula.Symbol(key)
}

func (s *Solution) symbolic(equation *formula.Equation) string {
	return equation.Symbolic(func(i int) string { return s.symbol(equation.Names[i]) })
}
