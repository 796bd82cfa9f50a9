package grading

import (
	"cmp"
	"errors"
	"math"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
)

// reading is an answer on its way to a Mark.
type reading struct {
	*Mark
	step   *step
	reader valueReader
	typed  typedValue // what is judged: the Mark's value, unless the marker is trying another unit
}

var blankWords = map[string]bool{"": true, "-": true, "–": true, "—": true, "--": true, "n/a": true, "<unanswered>": true, "(blank)": true}

func isBlank(text string) bool {
	return len(text) <= len("<unanswered>") && blankWords[strings.ToLower(text)]
}

// ambiguous reports whether text may hold a mark with exactly three digits after it.
func ambiguous(text string) bool {
	for at := strings.IndexAny(text, ".,"); at >= 0; at = strings.IndexAny(text, ".,") {
		if text = text[at+1:]; len(text)-len(strings.TrimLeft(text, "0123456789")) == 3 {
			return true
		}
	}
	return false
}

// ownMark returns the decimal mark that one student's answers prove, if they all agree.
func (k *Key) ownMark(answers []Answer) parsing.DecimalMark {
	proved := parsing.UnknownMark
	for _, answer := range answers {
		s := k.steps[answer.Key]
		if s == nil || answer.Settled || !strings.ContainsAny(answer.Text, ".,") {
			continue
		}
		switch value, _ := (valueReader{key: k, step: s}).read(answer.Text); {
		case value.Mark == parsing.UnknownMark:
		case proved == parsing.UnknownMark:
			proved = value.Mark
		case proved != value.Mark:
			return parsing.UnknownMark
		}
	}
	return proved
}

// read fills in how an answer was read. It leaves the verdict empty if there is a value to judge.
func (k *Key) read(answer Answer, mark *Mark) reading {
	text, problem := strings.TrimSpace(answer.Text), k.Solution.Problem
	*mark = Mark{Key: answer.Key, Typed: text}
	r := reading{Mark: mark, step: k.steps[answer.Key]}
	switch {
	case isBlank(text):
		mark.Verdict = Blank
	case r.step == nil:
		mark.Verdict, mark.Note = Review, "This problem's inputs do not determine that result."
	case r.step.Nature == solvers.YesNo:
		r.readFlag(problem.Solver.Name)
	default:
		r.reader = valueReader{k, r.step, cmp.Or(answer.Unit, r.step.Unit), parsing.Locale{System: problem.System, Mark: answer.Decimal}}
		r.readQuantity()
	}
	return r
}

func (r *reading) readFlag(thing string) {
	flag, ok := readFlag(r.Typed, r.step.Result, thing)
	switch r.IsRead = ok; {
	case !ok:
		r.Verdict, r.Note = Review, "That should be yes or no."
	case flag:
		r.Read, r.Value, r.typed.SI = "yes", 1, 1
	default:
		r.Read = "no"
	}
}

func (r *reading) readQuantity() {
	value, err := r.reader.read(r.Typed)
	if fault, ok := errors.AsType[*parsing.Error](err); ok {
		switch r.Verdict, r.Note = Review, fault.Message; {
		case looksDated.MatchString(r.Typed):
			r.Note = "That looks like a date: a spreadsheet may have made it from a fraction or a decimal."
		case fault.Cause == parsing.WrongDimension:
			r.Verdict, r.Mistakes = Wrong, []string{wrongDimension}
		}
		return
	}
	r.typed, r.Value, r.IsRead, r.Read = value, value.SI, true, value.String()
}

// agrees reports whether the answer is within a tolerance of a value, or is that value rounded to the three or more figures typed.
func (r reading) agrees(want, tolerance float64) bool {
	got := r.typed.SI
	if r.step.Nature == solvers.Reaction {
		got, want = math.Abs(got), math.Abs(want)
	}
	if r.discrete() {
		tolerance = 0
	}
	band := math.Abs(want)
	if want == 0 {
		band = r.step.scale
	}
	miss := math.Abs(got - want)
	if miss <= (tolerance+1e-9)*band {
		return true
	}
	if r.typed.Figures < 3 || r.step.Kind == parsing.Count || want == 0 || miss > 0.01*band {
		return false
	}
	unit := r.typed.Unit.SI
	lastPlace := math.Pow(10, math.Floor(math.Log10(band/unit))+1-float64(r.typed.Figures))
	return miss/unit <= lastPlace/2*(1+1e-9)
}

func (r reading) discrete() bool {
	return r.step.Nature == solvers.Exact || r.step.Nature == solvers.YesNo
}

// carries reports whether later steps may be reworked from this answer: zero and impossible values earn nothing.
func (r reading) carries() bool {
	switch {
	case !r.IsRead || r.step.Given:
		return false
	case r.step.Nature == solvers.YesNo:
		return true
	case r.step.Kind == parsing.Fraction && r.typed.SI > 1, r.step.Kind == parsing.Count && r.typed.SI != math.Round(r.typed.SI):
		return false
	}
	return r.typed.SI > 0 || r.typed.SI < 0 && (r.step.Nature == solvers.Signed || r.step.Nature == solvers.Reaction)
}

// pin is the answer in the solver's own sign convention.
func (r reading) pin() float64 {
	if r.step.Nature == solvers.Reaction && r.step.Value != 0 {
		return math.Copysign(r.typed.SI, r.step.Value)
	}
	return r.typed.SI
}
