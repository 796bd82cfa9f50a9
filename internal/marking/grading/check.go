package grading

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"mechbot/parsing"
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
	problem             *solvers.Problem
	mistake, convention string
	fromOrigins         bool
}

func (v variant) rework() rework {
	return rework{problem: v.solution.Problem, mistake: v.Mistake, convention: v.Convention}
}

func (s *script) plain() rework { return rework{problem: s.Solution.Problem} }

// Check marks one student's answers, and returns a mark for each in the same order.
func (k *Key) Check(answers []Answer) []Mark {
	marks, readings := make([]Mark, len(answers)), make([]reading, 0, len(answers))
	ownMark := sync.OnceValue(func() parsing.DecimalMark { return k.ownMark(answers) })
	allCorrect := true
	for i, answer := range answers {
		if answer.Decimal == parsing.UnknownMark && ambiguous(answer.Text) {
			answer.Decimal = ownMark()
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
		readings, allCorrect = append(readings, r), allCorrect && r.Verdict == Correct
	}
	if !allCorrect {
		slices.SortStableFunc(readings, func(a, b reading) int { return a.step.compare(b.step) })
		k.judgeFairly(readings)
	}
	if first := k.FirstWrong(marks); first >= 0 {
		marks[first].First = true
	}
	return marks
}

// judgeFairly judges the answers as they were read. If bare numbers look to be in another unit, it
// judges them so too, and keeps whichever finds less wrong. A number so taken earns no more than a review.
func (k *Key) judgeFairly(readings []reading) {
	var others []reading
	for i, r := range readings {
		if unit, ok := k.nearerUnit(r); ok && r.Verdict == "" {
			if others == nil {
				others = detached(readings)
			}
			others[i] = others[i].in(unit)
		}
	}
	(&script{Key: k, readings: readings}).judge()
	if others == nil {
		return
	}
	if (&script{Key: k, readings: others}).judge(); faults(others) >= faults(readings) {
		return
	}
	for i, other := range others {
		switch *readings[i].Mark = *other.Mark; {
		case other.typed.Unit == readings[i].typed.Unit:
		case other.Verdict == Wrong:
			readings[i].Note = strings.TrimSpace("It has no unit, and seems to be in " + other.typed.Unit.Symbol + ". " + other.Note)
		default:
			readings[i].Verdict, readings[i].Note = Review, other.unitDoubt()
		}
	}
}

func detached(readings []reading) []reading {
	copies := slices.Clone(readings)
	for i, r := range copies {
		mark := *r.Mark
		copies[i].Mark = &mark
	}
	return copies
}

// faults weighs the wrong answers; one without an explanation counts for a little more.
func faults(readings []reading) (weight int) {
	for _, r := range readings {
		if r.Verdict == Wrong {
			weight += MaxAnswers + 1 - min(1, len(r.Mistakes))
		}
	}
	return weight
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

// FirstWrong returns the index of the wrong answer that comes earliest in the working, or −1.
func (k *Key) FirstWrong(marks []Mark) int {
	first := -1
	for i, m := range marks {
		if m.Verdict != Wrong {
			continue
		}
		if s := k.steps[m.Key]; first < 0 || s != nil && (k.steps[marks[first].Key] == nil || s.compare(k.steps[marks[first].Key]) < 0) {
			first = i
		}
	}
	return first
}

// judge gives every verdict before any diagnosis, since a diagnosis must fit them all.
func (s *script) judge() {
	for i, r := range s.readings {
		// Its later steps were worked from the right value, whatever it was read as.
		if r.Verdict == "" && r.step.Value != 0 && s.inOtherUnit(r, r.step.Value) {
			r.Verdict, r.Note = Review, r.unitDoubt()
			s.readings[i].typed.SI = r.step.Value
		}
	}
	s.collectPins()
	for i, r := range s.readings {
		if r.Verdict == "" {
			s.judgeOne(r, s.readings[:i])
		}
	}
	for i, r := range s.readings {
		if r.Verdict == Wrong {
			s.diagnose(r, s.readings[:i])
		}
	}
	s.corroborate()
}

func slipped(earlier []reading) bool {
	return slices.ContainsFunc(earlier, func(e reading) bool { return e.carries() && e.Verdict == Wrong })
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
	if how.fromOrigins && s.standsForOrigin(r) {
		return s.rework(how).Computed(r.step.origin)
	}
	return s.rework(how).Computed(r.Key)
}

func (s *script) rework(how rework) *solvers.Solution {
	pins := s.pins
	if how.fromOrigins {
		pins = s.originPins
	}
	solution, ok := s.reworks[how]
	if !ok {
		solution = how.problem.Rework(solvers.Variant{Pins: pins, Mistake: how.mistake, Convention: how.convention})
		if s.reworks == nil {
			s.reworks = map[rework]*solvers.Solution{}
		}
		s.reworks[how] = solution
	}
	return solution
}

// standsForOrigin reports whether r is the first answer to pin its origin, and so must not be judged against itself.
func (s *script) standsForOrigin(r reading) bool {
	first := slices.IndexFunc(s.readings, func(other reading) bool {
		return other.step.origin == r.step.origin && other.carries() && other.Verdict != Correct
	})
	return first >= 0 && s.readings[first].Mark == r.Mark
}

// follows reports whether an answer is what some rework gives. A rework that gives zero earns nothing.
func (s *script) follows(r reading, how rework, test func(want float64) bool) bool {
	for _, how.fromOrigins = range []bool{false, true} {
		if how.fromOrigins && s.originPins == nil {
			break
		}
		want, ok := s.reworked(r, how)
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
	slipped := slipped(earlier)
	if slipped && s.followThrough(r, earlier, s.plain()) {
		return
	}
	for _, method := range s.methods() {
		if want, ok := method.solution.Computed(r.Key); ok && agrees(want) {
			r.Verdict, r.Note = OtherMethod, "Right by another textbook's convention. "+method.says+" ("+method.name+")."
			return
		}
	}
	if moved && !slipped && s.followThrough(r, earlier, s.plain()) {
		return
	}
	if slipped && s.followThroughByOtherMethod(r, earlier) {
		return
	}
	r.Note = cmp.Or(s.doubt(r, r.step.Value), s.sizeDoubt(r, r.step.Value, func() *solvers.Solution { return s.Solution }))
	if r.Note == "" && slipped {
		s.follows(r, s.plain(), func(want float64) bool {
			r.Note = cmp.Or(s.doubt(r, want), s.sizeDoubt(r, want, func() *solvers.Solution { return s.sizedFrom(r, want) }))
			return r.Note != ""
		})
	}
	if r.Verdict = Wrong; r.Note != "" {
		r.Verdict = Review
	}
}

// sizedFrom reworks the problem with the value that an answer should have had.
func (s *script) sizedFrom(r reading, want float64) *solvers.Solution {
	return s.Solution.Problem.Rework(solvers.Variant{Pins: map[string]float64{r.Key: want}})
}

func (s *script) followThroughByOtherMethod(r reading, earlier []reading) bool {
	for _, method := range s.methods() {
		want, ok := method.solution.Estimate(s.pins, r.Key)
		if ok && r.agrees(want, s.rules.Tolerance) && s.followThrough(r, earlier, method.rework()) {
			r.Note += " It uses another textbook's convention (" + method.name + ")."
			return true
		}
	}
	return false
}

func (s *script) followThrough(r reading, earlier []reading, how rework) bool {
	if !s.follows(r, how, func(want float64) bool { return r.agrees(want, s.rules.Tolerance) }) {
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
