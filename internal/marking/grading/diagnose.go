package grading

import (
	"math"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
)

// diagnosisTolerance is tighter than the usual 1%, since a wrong diagnosis is worse than
// none, but still covers working to three figures.
const diagnosisTolerance = 0.006

// The mistakes that can be made in any problem.
const (
	wrongDimension    = "wrong dimension"
	powerOfTen        = "power of ten"
	radiusForDiameter = "radius for diameter"
	wrongSign         = "wrong sign"
)

func (r reading) blame(mistake, hint string) {
	r.Mistakes = append(r.Mistakes, mistake)
	if r.Note != "" {
		hint = r.Note + " " + hint
	}
	r.Note = hint
}

// explains reports whether a value that a mistake leads to is the answer given, and is not the key.
func (s *script) explains(r reading, value float64, ok bool) bool {
	return ok && value != r.step.Value && r.agrees(value, diagnosisTolerance) && (r.Value != 0 || value == 0)
}

// diagnose names the mistakes that give a wrong answer: from the student's own earlier answers, or else from the givens.
func (s *script) diagnose(r reading, earlier []reading) {
	if r.discrete() || r.Value == 0 {
		return // too easily matched by a guess; see corroborate
	}
	for _, m := range s.mistakes() {
		if estimate, ok := m.solution.Estimate(s.pins, r.Key); !s.explains(r, estimate, ok) {
			continue
		}
		if value, ok := s.reworked(r, m.rework()); s.explains(r, value, ok) && !s.ruledOut(m) {
			r.blame(m.Mistake, m.says)
		}
	}
	if r.Mistakes == nil {
		for _, m := range s.mistakes() {
			if value, ok := m.solution.Computed(r.Key); s.explains(r, value, ok) && !s.ruledOut(m) && !s.contradicted(m, earlier) {
				r.blame(m.Mistake, m.says)
			}
		}
	}
	r.diagnoseGeneral(r.step.Value)
	if r.Mistakes == nil && slipped(earlier) {
		if own, ok := s.reworked(r, s.plain()); ok {
			r.diagnoseGeneral(own)
		}
	}
}

// changes reports whether a mistake would have turned an answer into another.
func (s *script) changes(m variant, r reading) bool {
	value, ok := m.solution.Computed(r.Key)
	return ok && value != r.step.Value && !r.agrees(value, max(s.rules.Tolerance, diagnosisTolerance))
}

// ruledOut reports whether a mistake would have changed an answer that the student has right.
func (s *script) ruledOut(m variant) bool {
	return slices.ContainsFunc(s.readings, func(r reading) bool {
		if r.Verdict != FollowThrough {
			return r.Verdict == Correct && s.changes(m, r)
		}
		without, _ := s.reworked(r, s.plain())
		with, ok := s.reworked(r, m.rework())
		return ok && with != without && !r.agrees(with, max(s.rules.Tolerance, diagnosisTolerance))
	})
}

// contradicted reports whether the student's earlier answers are not those that a mistake leads through.
func (s *script) contradicted(m variant, earlier []reading) bool {
	return slices.ContainsFunc(earlier, func(e reading) bool { return e.carries() && s.changes(m, e) })
}

func (r reading) diagnoseGeneral(want float64) {
	if want == 0 {
		return
	}
	is := func(factor float64) bool { return r.agrees(factor*want, diagnosisTolerance) }
	switch tens := math.Round(math.Log10(math.Abs(r.typed.SI / want))); {
	case tens != 0 && math.Abs(tens) <= 12 && is(math.Pow(10, tens)):
		r.blame(powerOfTen, "The digits are right but the size is not. Check your unit conversions.")
	case is(-1) && r.step.Nature == solvers.Signed:
		r.blame(wrongSign, "The size is right. Check the direction.")
	case is(-1):
		r.blame(wrongSign, "This result is a magnitude, so it cannot be negative.")
	case r.step.Kind != parsing.Length:
	case is(0.5) && r.named("diameter"), is(2) && r.named("radius"):
		r.blame(radiusForDiameter, "Check whether a radius or a diameter is asked for.")
	}
}

func (r reading) named(word string) bool { return strings.Contains(strings.ToLower(r.step.Name), word) }

// corroborate names a mistake for a count, a size, a flag or a zero only if it explains
// another answer too, or if that count or size is the first result it changes.
func (s *script) corroborate() {
	for _, r := range s.readings {
		if r.Verdict != Wrong || !r.discrete() && r.Value != 0 {
			continue
		}
		for _, m := range s.mistakes() {
			if value, ok := m.solution.Computed(r.Key); !s.explains(r, value, ok) || s.ruledOut(m) {
				continue
			}
			seen := slices.ContainsFunc(s.readings, func(other reading) bool { return slices.Contains(other.Mistakes, m.Mistake) })
			if seen || r.step.Nature == solvers.Exact && s.firstChanged(m) == r.Key {
				r.blame(m.Mistake, m.says)
			}
		}
	}
}

func (k *Key) firstChanged(m variant) string {
	for _, result := range k.results {
		if value, ok := m.solution.Computed(result.Key); !ok || value != result.Value {
			return result.Key
		}
	}
	return ""
}
