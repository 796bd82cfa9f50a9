package solvers

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"mechbot/parsing"
	"mechbot/solvers/internal/formula"
)

// Worksheet is where a solver records its steps. Every later step must take its
// operands from here, never from a private copy, or follow-through breaks.
// All values are in SI.
type Worksheet struct {
	sheet *Solution
	label string
}

// entry is a given or a step.
type entry struct {
	term     *Term
	label    string
	isResult bool
	aliases  []string // beyond the term's own
	value    float64  // the pin, if there is one
	computed float64

	given    bool
	option   string // that a typed given came from
	required bool
	used     bool
	formula  *formula.Formula
	root     *root  // in place of a formula
	operands []int  // entries, in the order of the formula's names
	how      string // of a picked value
}

// abort carries the end of a run up from a step that cannot be computed.
type abort struct{ err error }

// For returns the same worksheet with # standing for a label.
func (w Worksheet) For(label string) Worksheet { return Worksheet{w.sheet, label} }

// System returns the units of the reply.
func (w Worksheet) System() parsing.System { return w.sheet.Problem.System }

// Option returns an option as it was read.
func (w Worksheet) Option(name string) Value { return w.sheet.values[name] }

// Typed reports whether the user gave an option.
func (w Worksheet) Typed(name string) bool { return w.Option(name).Typed }

// Has reports whether all these keys are on the worksheet, given or found.
func (w Worksheet) Has(keys ...string) bool {
	for _, key := range keys {
		if _, ok := w.sheet.index[labelled(key, w.label)]; !ok {
			return false
		}
	}
	return true
}

// Used reports whether a later step rests on a key.
func (w Worksheet) Used(key string) bool {
	i, ok := w.sheet.index[labelled(key, w.label)]
	return ok && w.sheet.isOperand(i)
}

// Value returns what stands under a key.
func (w Worksheet) Value(key string) float64 {
	return w.sheet.entries[w.sheet.use(labelled(key, w.label))].value
}

// Given records an input that is not an option of its own, such as one number of a list.
func (w Worksheet) Given(key string, value float64) float64 {
	return w.record(key, entry{given: true, computed: value})
}

// Step computes a declared term from a formula over earlier keys, and returns
// its value, or the student's if the step is pinned. Of the alternatives that
// are switched on, the last applies, so list mistakes after conventions.
// A step with no finite value ends the run with an error.
func (w Worksheet) Step(key, text string, alternatives ...Alternative) float64 {
	for _, a := range alternatives {
		if a.mistake.Name != "" && w.Mistake(a.mistake) || a.convention.Name != "" && w.Using(a.convention) {
			text = a.formula
		}
	}
	e := entry{formula: w.parse(text)}
	e.term, e.isResult = w.sheet.Problem.Solver.term(key)
	if e.term != nil {
		w.compute(&e)
	}
	return w.record(key, e)
}

// compute gives a step its operands and its value.
func (w Worksheet) compute(e *entry) {
	var values []float64
	e.operands, values = w.operands(e.formula.Names, make([]float64, 0, 16))
	if w.sheet.convertsSpin(e) && slices.Contains(w.sheet.Problem.Solver.Mistakes, SixtyForgotten) {
		w.Mistake(SixtyForgotten)
	}
	e.computed = w.sheet.compute(e, values)
}

func (e *entry) eval(operands []float64) float64 {
	if e.root != nil {
		return e.root.eval(operands)
	}
	return e.formula.Eval(operands)
}

// Test is Step for a comparison, recorded as yes or no.
func (w Worksheet) Test(key, comparison string, alternatives ...Alternative) bool {
	return w.Step(key, comparison, alternatives...) != 0
}

// Pick records a step that no formula gives: a table's entry, a standard size or
// the root of an equation. how is prose, such as "the next standard size above {d}".
func (w Worksheet) Pick(key string, value float64, how string) float64 {
	return w.record(key, entry{computed: value, how: how})
}

// Alias adds names under which a result may be handed in, for this problem alone.
// A key that is not on the worksheet is passed over.
func (w Worksheet) Alias(key string, names ...string) {
	if i, ok := w.sheet.index[labelled(key, w.label)]; ok {
		w.sheet.entries[i].aliases = append(w.sheet.entries[i].aliases, names...)
	}
}

// Try evaluates a formula without recording it, to choose between ways or to check an input.
func (w Worksheet) Try(text string) float64 {
	f := w.parse(text)
	_, values := w.operands(f.Names, make([]float64, 0, 16))
	return f.Eval(values)
}

// Disagree reports whether a given differs from a formula's value by more than rounding explains.
func (w Worksheet) Disagree(key, text string) bool {
	const rounding = 0.01
	given, found := w.Value(key), w.Try(text)
	return math.Abs(given-found) > rounding*max(math.Abs(given), math.Abs(found))
}

// Mistake reports whether this run is to make a mistake. Ask only where it could be made.
func (w Worksheet) Mistake(m Mistake) bool {
	if !slices.Contains(w.sheet.mistakes, m) {
		w.sheet.mistakes = append(w.sheet.mistakes, m)
	}
	return w.sheet.variant.Mistake == m.Name
}

// Using reports whether a convention is on. Ask only where it matters: the reply states the choice.
func (w Worksheet) Using(c Convention) bool {
	if !slices.Contains(w.sheet.conventions, c) {
		w.sheet.conventions = append(w.sheet.conventions, c)
	}
	return w.sheet.isOn(c)
}

type (
	formulaKey  struct{ text, label string }
	equationKey formulaKey
)

func (w Worksheet) parse(text string) *formula.Formula {
	return cached(w.sheet.Problem, formulaKey{text, w.label}, func() *formula.Formula { return must(formula.Parse(labelled(text, w.label))) })
}

func (w Worksheet) parseEquation(text string) *formula.Equation {
	return cached(w.sheet.Problem, equationKey{text, w.label}, func() *formula.Equation { return must(formula.ParseEquation(labelled(text, w.label))) })
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(abort{err})
	}
	return value
}

// operands returns the entries with these keys, and appends their values.
func (w Worksheet) operands(keys []string, values []float64) ([]int, []float64) {
	operands := make([]int, len(keys))
	for i, name := range keys {
		operands[i] = w.sheet.use(name)
		values = append(values, w.sheet.entries[operands[i]].value)
	}
	return operands, values
}

func (w Worksheet) record(key string, e entry) float64 {
	s, full := w.sheet, labelled(key, w.label)
	if e.term == nil {
		e.term, e.isResult = s.Problem.Solver.term(key)
	}
	if _, taken := s.index[full]; taken || e.term == nil {
		panic(abort{fmt.Errorf("step %s is undeclared or recorded twice", full)})
	}
	if math.IsNaN(e.computed) || math.IsInf(e.computed, 0) {
		panic(abort{&parsing.Error{Message: fmt.Sprintf("With these inputs, “%s” has no finite value. Check their sizes and units.",
			labelled(e.term.Name, w.label))}})
	}
	s.spend(entryWork)
	e.label, e.value = w.label, e.computed
	if !e.given {
		if pin, pinned := s.variant.Pins[full]; pinned {
			e.value = pin
		}
		s.script = append(s.script, scriptLine{entry: len(s.entries)})
	}
	s.index[full] = len(s.entries)
	s.entries = append(s.entries, e)
	return e.value
}

// enterGivens puts every single quantity among the options on the worksheet.
func (w Worksheet) enterGivens() {
	for _, option := range w.sheet.Problem.Solver.Options {
		value := w.Option(option.Name)
		w.enter(option, value, option.Name)
		for _, item := range value.Items {
			for _, field := range option.Type.Fields {
				if field.Key != "" && (item.Label != "" || option.Type.isRecord) {
					w.For(item.Label).enter(field, item.Fields[field.Name], field.Name+" of "+cmp.Or(item.Label, option.Name))
				}
			}
			if option.Type.Keyed {
				w.enter(Option{Name: item.Word, Key: item.Word}, item.Fields[""], item.Word)
			}
		}
	}
}

func (w Worksheet) enter(option Option, value Value, origin string) {
	if !value.IsQuantity {
		return
	}
	key, e := cmp.Or(value.key, option.key()), entry{given: true, computed: value.Number}
	if value.Typed {
		e.option, e.required = origin, option.Required
	}
	if e.term, e.isResult = w.sheet.Problem.Solver.term(key); e.term == nil {
		e.term = &Term{Key: key, Name: option.Help, Kind: value.Kind, Symbol: option.Symbol, Nature: Signed}
	}
	w.record(key, e)
}
