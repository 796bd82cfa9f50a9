package solvers

import (
	"maps"
	"slices"
)

// Suppose runs further steps on a copy of the worksheet that has one more value, as a designer tries a size.
// The copy makes this run's mistakes, and takes no more of a student's values. After an error it holds the steps up to that.
func (w Worksheet) Suppose(key string, value float64, further func(Worksheet) error) (trial Worksheet, err error) {
	s := w.sheet
	trial.sheet = &Solution{Problem: s.Problem, values: s.values, variant: Variant{Mistake: s.variant.Mistake, Convention: s.variant.Convention},
		entries: slices.Clone(s.entries), index: maps.Clone(s.index)}
	err = attempt(func() error {
		trial.Given(key, value)
		return further(trial)
	})
	s.spend(3 * trial.sheet.work) // for the copying, and for trials that end early
	return trial, err
}

// attempt returns the error with which a step ended a run, too.
func attempt(run func() error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case abort:
			err = cause.err
		default:
			panic(cause)
		}
	}()
	return run()
}
