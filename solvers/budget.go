package solvers

import "mechbot/parsing"

// The bot solves before it answers, so a solve has a budget. It is counted, not timed, so that
// every process reaches the same result. A unit is one part of a formula evaluated.
const (
	mostWork  = 1_800_000 // under 50 ms; see BenchmarkWorstSolves
	entryWork = 60        // to record a step or a given
	readWork  = 60        // to read a character of an option again
)

func tooMuchWork() error {
	return &parsing.Error{Message: "That takes more work than I allow one problem. Make it smaller, or solve it in parts."}
}

func (s *Solution) spend(work int) {
	if s.work += work; s.work > mostWork {
		panic(abort{tooMuchWork()})
	}
}
