package solvertest

import (
	"slices"

	"mechbot/solvers"
)

// EveryMistakeMatters checks that each of a solver's mistakes is offered for, and
// changes a result of, one of its examples or of some more commands.
func EveryMistakeMatters(t T, s *solvers.Solver, more ...string) {
	t.Helper()
	commands := slices.Clone(more)
	for _, example := range s.Examples {
		commands = append(commands, example.Command)
	}
	matters := map[solvers.Mistake]bool{}
	for _, command := range commands {
		right := Solve(t, s, command)
		for _, m := range right.Mistakes() {
			wrong := right.Problem.Rework(solvers.Variant{Mistake: m.Name})
			matters[m] = matters[m] || slices.ContainsFunc(right.Results(), func(r solvers.Result) bool {
				value, ok := wrong.Computed(r.Key)
				return ok && !Close(value, r.Value, 0)
			})
		}
	}
	for _, m := range s.Mistakes {
		if !matters[m] {
			t.Errorf("/%s: %q changes no result", s.Name, m.Name)
		}
	}
}
