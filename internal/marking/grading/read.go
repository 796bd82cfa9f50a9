package grading

import (
	"errors"
	"iter"
	"math"
	"regexp"
	"strconv"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
)

// reading is an answer on its way to a Mark.
type reading struct {
	*Mark
	step     *step
	quantity parsing.Quantity
}

var (
	blankWords = map[string]bool{"": true, "-": true, "–": true, "—": true, "--": true, "n/a": true, "<unanswered>": true, "(blank)": true}
	looksDated = regexp.MustCompile(`(?i)^\d{1,4}[-/.]\d{1,2}[-/.]\d{2,4}\b|^\d{4}-\d\d-\d\d|` +
		`^(?:\d{1,2}[-. ]+)?(?:jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*(?:$|[-. ]+\d)`)
	firstWord    = regexp.MustCompile(`^\pL+`)
	metricThread = regexp.MustCompile(`(?i)^M ?(\d+(?:[.,]\d+)?)(?: ?[x×] ?[\d.,]+)?$`)
	inchThread   = regexp.MustCompile(`(?i)^((?:\d[ -])?\d+/\d+|[1-4]|0?\.\d+) ?(?:in|")?(?: ?- ?\d+(?:\.5)?(?: ?UN[CF]?)?| ?UN[CF]?)$`)
	gaugeThread  = regexp.MustCompile(`(?i)^(?:#|No\.? ?)(\d{1,2})(?: ?- ?\d+)?(?: ?UN[CF]?)?$`)
)

func isBlank(text string) bool {
	return len(text) <= len("<unanswered>") && blankWords[strings.ToLower(text)]
}

// ambiguous reports whether text may hold a mark with exactly three digits after it.
func ambiguous(text string) bool {
	at := strings.IndexAny(text, ".,")
	return at > 0 && len(text[at+1:])-len(strings.TrimLeft(text[at+1:], "0123456789")) == 3
}

// DecimalMark returns the mark that answers prove, if they all agree.
func (k *Key) DecimalMark(answers iter.Seq[Answer]) parsing.DecimalMark {
	proved := parsing.UnknownMark
	for answer := range answers {
		s := k.steps[answer.Key]
		if s == nil || answer.Settled || !strings.ContainsAny(answer.Text, ".,") {
			continue
		}
		switch q, _ := parsing.ParseQuantity(answer.Text, s.Kind, parsing.Locale{}); {
		case q.Mark == parsing.UnknownMark:
		case proved == parsing.UnknownMark:
			proved = q.Mark
		case proved != q.Mark:
			return parsing.UnknownMark
		}
	}
	return proved
}

// read fills in how an answer was read. It leaves the verdict empty if there is a value to judge.
func (k *Key) read(answer Answer, mark *Mark) reading {
	text := strings.TrimSpace(answer.Text)
	*mark = Mark{Key: answer.Key, Typed: text}
	r := reading{Mark: mark, step: k.steps[answer.Key]}
	switch {
	case isBlank(text):
		mark.Verdict = Blank
	case r.step == nil:
		mark.Verdict, mark.Note = Review, "This problem's inputs do not determine that result."
	case r.step.Nature == solvers.YesNo:
		r.readFlag()
	default:
		r.readQuantity(answer.Unit, parsing.Locale{System: k.Solution.Problem.System, Mark: answer.Decimal})
	}
	return r
}

func (r *reading) readFlag() {
	flag, err := parsing.ParseFlag(r.Typed)
	if err != nil {
		flag, err = parsing.ParseFlag(firstWord.FindString(r.Typed)) // "Yes, it locks"
	}
	switch r.IsRead = err == nil; {
	case err != nil:
		r.Verdict, r.Note = Review, "That should be yes or no."
	case flag:
		r.Read, r.Value = "yes", 1
	default:
		r.Read = "no"
	}
}

func (r *reading) readQuantity(column parsing.Unit, locale parsing.Locale) {
	text := r.Typed
	if r.step.Nature == solvers.Exact && r.step.Kind == parsing.Length {
		text = threadAsLength(text)
	}
	q, err := parsing.ParseQuantity(text, r.step.Kind, locale)
	if fault, ok := errors.AsType[*parsing.Error](err); ok {
		switch r.Verdict, r.Note = Review, fault.Message; {
		case looksDated.MatchString(text):
			r.Note = "That looks like a date: a spreadsheet may have made it from a fraction or a decimal."
		case fault.Cause == parsing.WrongDimension:
			r.Verdict, r.Mistakes = Wrong, []string{wrongDimension}
		}
		return
	}
	if q.Bare && column.SI != 0 {
		q.SI, q.Unit = q.SI/q.Unit.SI*column.SI, column
	} else if q.Bare && r.step.Kind == parsing.Fraction && math.Abs(q.SI) > 1 {
		// A reply shows an efficiency in percent, and no fraction is above 1.
		q.SI, q.Unit = q.SI/100, parsing.Unit{Symbol: "%", SI: 0.01}
	}
	r.quantity, r.Value, r.IsRead, r.Read = q, q.SI, true, q.String()
}

// threadAsLength rewrites a size such as M8 or 1/2-13 UNC as its nominal diameter.
func threadAsLength(text string) string {
	if m := metricThread.FindStringSubmatch(text); m != nil {
		return m[1] + " mm"
	}
	if m := inchThread.FindStringSubmatch(text); m != nil {
		return m[1] + " in"
	}
	if m := gaugeThread.FindStringSubmatch(text); m != nil {
		gauge, _ := strconv.Atoi(m[1])
		return strconv.Itoa(60+13*gauge) + "e-3 in"
	}
	return text
}

// agrees reports whether the answer is within a tolerance of a value, or is that value rounded to the three or more figures typed.
func (r reading) agrees(want, tolerance float64) bool {
	got := r.Value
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
	if r.quantity.Figures < 3 || r.step.Kind == parsing.Count || want == 0 || miss > 0.01*band {
		return false
	}
	unit := r.quantity.Unit.SI
	lastPlace := math.Pow(10, math.Floor(math.Log10(band/unit))+1-float64(r.quantity.Figures))
	return miss/unit <= lastPlace/2*(1+1e-9)
}

func (r reading) discrete() bool {
	return r.step.Nature == solvers.Exact || r.step.Nature == solvers.YesNo
}

// carries reports whether later steps may be reworked from this answer: zero and impossible values earn nothing.
func (r reading) carries() bool {
	switch {
	case !r.IsRead || r.Verdict == Review || r.step.Given:
		return false
	case r.step.Nature == solvers.YesNo:
		return true
	case r.step.Kind == parsing.Fraction && r.Value > 1, r.step.Kind == parsing.Count && r.Value != math.Round(r.Value):
		return false
	}
	return r.Value > 0 || r.Value < 0 && (r.step.Nature == solvers.Signed || r.step.Nature == solvers.Reaction)
}

// pin is the answer in the solver's own sign convention.
func (r reading) pin() float64 {
	if r.step.Nature == solvers.Reaction && r.step.Value != 0 {
		return math.Copysign(r.Value, r.step.Value)
	}
	return r.Value
}
