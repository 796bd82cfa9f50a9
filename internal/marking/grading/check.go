package grading

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

// script is one student's answers while they are being marked.
type script struct {
	*Key
	readings []reading // those with a value, in the order of the working
	// pins holds the answers that carry. With originPins, an answer also stands for the
	// step that it only repeats, so that a wrong T reaches the tensions found from the torque.
	pins, originPins map[string]float64
	reworks          map[rework]*solvers.Solution
}

type rework struct {
	mistake, convention string
	fromOrigins         bool
}

// Check marks answers, and returns a mark for each in the same order.
func (k *Key) Check(answers []Answer) []Mark {
	marks := make([]Mark, len(answers))
	s := script{Key: k, readings: make([]reading, 0, len(answers))}
	allCorrect := true
	for i, answer := range answers {
		if !answer.Settled && ambiguous(answer.Text) {
			answer.Decimal = cmp.Or(k.DecimalMark(slices.Values(answers)), answer.Decimal)
		}
		r := k.read(answer, &marks[i])
		if !r.IsRead {
			continue
		}
		if r.agrees(r.step.Value, k.rules.Tolerance) {
			r.Verdict = Correct
			if r.Value*r.step.Value < 0 {
				r.Note = "The sign is opposite to mine, which is only a different sign convention."
			}
		}
		s.readings, allCorrect = append(s.readings, r), allCorrect && r.Verdict == Correct
	}
	if !allCorrect {
		s.judge()
	}
	k.markFirstWrong(marks)
	return marks
}

// Unmarked sends every answer that is not blank to review, for a reason that concerns them all.
func Unmarked(answers []Answer, why string) []Mark {
	marks := make([]Mark, len(answers))
	for i, answer := range answers {
		marks[i] = Mark{Key: answer.Key, Typed: strings.TrimSpace(answer.Text), Verdict: Review, Note: why}
		if isBlank(marks[i].Typed) {
			marks[i].Verdict, marks[i].Note = Blank, ""
		}
	}
	return marks
}

func (k *Key) markFirstWrong(marks []Mark) {
	var first *Mark
	for i := range marks {
		if m := &marks[i]; m.Verdict == Wrong && (first == nil || k.steps[m.Key].compare(k.steps[first.Key]) < 0) {
			first = m
		}
	}
	if first != nil {
		first.First = true
	}
}

func (s *script) judge() {
	slices.SortStableFunc(s.readings, func(a, b reading) int { return a.step.compare(b.step) })
	for _, r := range s.readings {
		if r.Verdict == "" && s.inOtherUnit(r, r.step.Value) {
			r.sendForUnit()
		}
	}
	s.collectPins()
	for i, r := range s.readings {
		if r.Verdict == "" {
			s.judgeOne(r, s.readings[:i])
		}
	}
	s.corroborate()
}

func (s *script) collectPins() {
	s.pins = make(map[string]float64, len(s.readings))
	for _, r := range s.readings {
		if r.carries() {
			s.pins[r.Key] = r.pin()
		}
	}
	for _, r := range s.readings {
		if _, answered := s.pins[r.step.origin]; answered || !r.carries() || r.Verdict == Correct {
			continue
		}
		if s.originPins == nil {
			s.originPins = maps.Clone(s.pins)
		}
		if _, taken := s.originPins[r.step.origin]; !taken {
			s.originPins[r.step.origin] = r.pin()
		}
	}
}

// reworked returns what the solver gets for an answer from the student's own earlier answers.
func (s *script) reworked(r reading, how rework) (float64, bool) {
	pins, key := s.pins, r.Key
	if how.fromOrigins {
		pins = s.originPins
		if s.standsForOrigin(r) {
			key = r.step.origin
		}
	}
	solution, ok := s.reworks[how]
	if !ok {
		solution = s.Solution.Problem.Rework(solvers.Variant{Pins: pins, Mistake: how.mistake, Convention: how.convention})
		if s.reworks == nil {
			s.reworks = map[rework]*solvers.Solution{}
		}
		s.reworks[how] = solution
	}
	return solution.Computed(key)
}

// standsForOrigin reports whether r is the first answer to pin its origin, and so must not be judged against itself.
func (s *script) standsForOrigin(r reading) bool {
	first := slices.IndexFunc(s.readings, func(other reading) bool {
		return other.step.origin == r.step.origin && other.carries() && other.Verdict != Correct
	})
	return first >= 0 && s.readings[first].Mark == r.Mark
}

// follows reports whether an answer is what some rework gives. A rework that gives zero earns nothing.
func (s *script) follows(r reading, convention string, test func(want float64) bool) bool {
	for _, fromOrigins := range []bool{false, true} {
		if fromOrigins && s.originPins == nil {
			break
		}
		want, ok := s.reworked(r, rework{convention: convention, fromOrigins: fromOrigins})
		if ok && (want != 0 || r.step.Nature == solvers.YesNo) && r.carries() && test(want) {
			return true
		}
	}
	return false
}

func (s *script) judgeOne(r reading, earlier []reading) {
	agrees := func(want float64) bool { return r.agrees(want, s.rules.Tolerance) }
	// Exact answers leave the key as it is; rounded ones may not.
	moved := slices.ContainsFunc(earlier, func(e reading) bool { return e.carries() && e.pin() != e.step.Value })
	slipped := slices.ContainsFunc(earlier, func(e reading) bool { return e.carries() && e.Verdict == Wrong })
	if slipped && s.followThrough(r, earlier, "") {
		return
	}
	for _, method := range s.methods() {
		if want, ok := method.solution.Computed(r.Key); ok && agrees(want) {
			r.Verdict, r.Note = OtherMethod, "Right by another textbook's convention. "+method.says+" ("+method.Convention+")."
			return
		}
	}
	if moved && !slipped && s.followThrough(r, earlier, "") {
		return
	}
	if slipped && s.followThroughByOtherMethod(r, earlier) {
		return
	}
	if slipped && r.quantity.Bare && s.follows(r, "", func(want float64) bool { return s.inOtherUnit(r, want) }) {
		r.sendForUnit()
		return
	}
	r.Verdict = Wrong
	s.diagnose(r, slipped)
}

func (s *script) followThroughByOtherMethod(r reading, earlier []reading) bool {
	for _, method := range s.methods() {
		want, ok := method.solution.Estimate(s.pins, r.Key)
		if ok && r.agrees(want, s.rules.Tolerance) && s.followThrough(r, earlier, method.Convention) {
			r.Note += " It uses another textbook's convention (" + method.Convention + ")."
			return true
		}
	}
	return false
}

func (s *script) followThrough(r reading, earlier []reading, convention string) bool {
	if !s.follows(r, convention, func(want float64) bool { return r.agrees(want, s.rules.Tolerance) }) {
		return false
	}
	var sources, slips []string
	for _, e := range earlier {
		if !e.carries() || e.Verdict == Correct {
			continue
		}
		slips = append(slips, e.Key)
		if moved, _ := s.Solution.Estimate(map[string]float64{e.step.origin: e.pin()}, r.Key); moved != r.step.Value {
			sources = append(sources, e.Key)
		}
	}
	if sources == nil {
		sources = slips
	}
	r.Verdict, r.Note = FollowThrough, "Right given your own "+cmp.Or(phrase.And(sources), "rounded answers before it")+"."
	return true
}
