package bot

import (
	"slices"
	"strings"

	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/solvers"
)

var unitSystems = map[string]parsing.System{"SI": parsing.SI, "US": parsing.US}

// embargoed reports whether a round or an assignment on a solver is open.
func (r request) embargoed(solver *solvers.Solver) bool {
	return slices.Contains(r.class.Embargoed, solver.Name)
}

// rules are the class's, for marking.
func (r request) rules() grading.Rules {
	rules := grading.DefaultRules()
	if r.class.Tolerance != nil {
		rules.Tolerance = *r.class.Tolerance
	}
	return rules
}

// classProblem reads a problem that someone has typed, and writes the class's units and conventions
// into it where it names none. Its Text then means the same whatever the settings become.
func (b *bot) classProblem(r request, text string) (*solvers.Problem, error) {
	problem, err := parsing.ReadSettled(text, r.class.Decimal, b.catalog.Parse)
	if err != nil {
		return nil, err
	}
	typed := map[string]string{}
	for _, input := range problem.Inputs() {
		typed[input.Name] = input.Value
	}
	var added []parsing.Pair
	if typed[unitsOption] == "" && r.class.System == parsing.US {
		added = append(added, parsing.Pair{Name: unitsOption, Value: "US"})
	}
	using := strings.FieldsFunc(typed[usingOption], func(r rune) bool { return r == ',' || r == ' ' })
	named := len(using)
	for _, c := range problem.Solver.Conventions {
		for _, name := range r.class.Conventions[problem.Solver.Name] {
			if (name == c.Name || name == c.Default) && !slices.Contains(using, c.Name) && !slices.Contains(using, c.Default) {
				using = append(using, name)
			}
		}
	}
	if len(using) > named {
		added = append(added, parsing.Pair{Name: usingOption, Value: strings.Join(using, ", ")})
	}
	if added == nil {
		return problem, nil
	}
	return problem.With(added)
}

// exercise generates a problem in the class's units. Its statement names its own method, so the class's conventions are left out.
func (r request) exercise(solver *solvers.Solver, level solvers.Level, seed uint64) solvers.Exercise {
	return solver.Exercise(seed, level, r.class.System)
}
