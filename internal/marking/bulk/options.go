package bulk

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/solvers"
)

// setOption is an option that the problem sets, or an input inside one of its lists.
type setOption struct {
	solvers.Option
	shown string
}

func setOptions(key *grading.Key) (set []setOption) {
	problem := key.Solution.Problem
	inputs := problem.Inputs()
	for _, o := range problem.Solver.AllOptions() {
		if i := slices.IndexFunc(inputs, func(input parsing.Pair) bool { return input.Name == o.Name }); i >= 0 {
			set = append(set, setOption{o, inputs[i].Value})
		}
	}
	for _, part := range problem.Parts() {
		// The worksheet has teeth.1 as N1, and speeds.S as n_S.
		_, label, _ := strings.Cut(part.Name, ".")
		for _, r := range key.Results() {
			if part.Key == "" && r.Given && strings.HasSuffix(r.Key, label) && sameValue(key, r, part.Shown) {
				part.Key = r.Key
			}
		}
		set = append(set, setOption{part.Option, part.Shown})
	}
	return set
}

// sameValue reports whether an input, as it was read, is a result's value.
func sameValue(key *grading.Key, r solvers.Result, shown string) bool {
	q, err := parsing.ParseQuantity(shown, r.Kind, parsing.Locale{Mark: parsing.DecimalPoint})
	return err == nil && q.Bare == (key.Unit(r).Symbol == "") && math.Abs(q.SI-r.Value) <= 1e-6*math.Abs(r.Value)
}

func (o setOption) isPart() bool { return strings.Contains(o.Name, ".") }

// gives reports whether a result is the option's value on the worksheet.
func (o setOption) gives(r solvers.Result) bool {
	return r.Given && r.Key == cmp.Or(o.Key, strings.ReplaceAll(o.Name, "-", "_"))
}

// isCalled takes the label and the field of a part in either order: A.tight, A tight or tight_A.
func (o setOption) isCalled(name, known string) bool {
	typed, wanted := words(name), words(known)
	if o.isPart() {
		if len(typed) == 3 && typed[1] == "at" {
			typed = slices.Delete(typed, 1, 2)
		}
		slices.Sort(typed)
		slices.Sort(wanted)
	}
	return slices.Equal(typed, wanted)
}

// isWord reports whether the option leaves its value to the solver, as "max" and "?" do, or has no number at all.
func (o setOption) isWord() bool {
	return strings.Contains(o.shown, "?") || !strings.ContainsAny(o.shown, "0123456789")
}

// posedUnit is the unit in which the problem gives an input, where a bare number would take another.
type posedUnit struct {
	symbol    string
	low, high float64 // between these, a number is nearer to the problem's own in this unit than in the other
}

func (o setOption) posedUnit(system parsing.System) (posed posedUnit) {
	if o.Type.Read == nil {
		return posed
	}
	locale := parsing.Locale{System: system, Mark: parsing.DecimalPoint}
	value, err := o.Type.Read(o.shown, locale)
	q, quantityErr := parsing.ParseQuantity(o.shown, value.Kind, locale)
	if err != nil || quantityErr != nil || !value.IsQuantity || q.Bare || value.Kind == parsing.Fraction {
		return posed
	}
	ratio := q.Unit.SI / value.Kind.Unit(system).SI
	spread, number := math.Sqrt(max(ratio, 1/ratio)), math.Abs(q.SI/q.Unit.SI)
	return posedUnit{q.Unit.Symbol, number / spread, number * spread}
}

// unitOf returns kN for 25 if the problem says 20 kN, and nothing for 25000.
func (p posedUnit) unitOf(number float64) string {
	if size := math.Abs(number); p.low < size && size < p.high {
		return p.symbol
	}
	return ""
}
