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
	twins []string // the names of other inputs and of results that differ from its own only by case
}

func setOptions(key *grading.Key) (set []setOption) {
	problem := key.Solution.Problem
	inputs := problem.Inputs()
	for _, o := range problem.Solver.AllOptions() {
		if i := slices.IndexFunc(inputs, func(input parsing.Pair) bool { return input.Name == o.Name }); i >= 0 {
			set = append(set, setOption{Option: o, shown: inputs[i].Value})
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
		set = append(set, setOption{Option: part.Option, shown: part.Shown})
	}
	terms := slices.Concat(problem.Solver.Working, problem.Solver.Results)
	for i, o := range set {
		for _, term := range terms {
			if problem.Solver.Adapt != nil && term.Key != o.Key && slices.Equal(words(term.Key), words(o.Key)) {
				set[i].twins = append(set[i].twins, term.Key)
			}
		}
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
	if o.twins != nil && slices.Equal(typed, wanted) {
		return name == known
	}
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
