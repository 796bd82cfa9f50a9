package grading

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
)

// valueReader reads the text of one answer. It never looks at the key's value.
type valueReader struct {
	key    *Key
	step   *step
	column parsing.Unit // of a bare number, if not the solver's
	locale parsing.Locale
}

// typedValue is a quantity, with the part of the answer that gave it.
type typedValue struct {
	parsing.Quantity
	text  string
	sense float64 // +1 or −1 if a word such as "clockwise" gave a direction
}

var (
	looksDated = regexp.MustCompile(`(?i)^\d{1,4}[-/.]\d{1,2}[-/.]\d{2,4}\b|^\d{4}-\d\d-\d\d|` +
		`^(?:\d{1,2}[-. ]+)?(?:jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*(?:$|[-. ]+\d)`)
	metricThread = regexp.MustCompile(`(?i)^M ?(\d+(?:[.,]\d+)?)(?: ?[x×] ?[\d.,]+)?$`)
	inchThread   = regexp.MustCompile(`(?i)^((?:\d[ -])?\d+/\d+|[1-4]|0?\.\d+) ?(?:in|")?(?: ?- ?\d+(?:\.5)?(?: ?UN[CF]?)?| ?UN[CF]?)$`)
	gaugeThread  = regexp.MustCompile(`(?i)^(?:#|No\.? ?)(\d{1,2})(?: ?- ?\d+)?(?: ?UN[CF]?)?$`)
	perSecond    = regexp.MustCompile(`(?i)(\d) ?(?:(?:s|sec) ?(?:\^? ?[(]?[-−]1[)]?|⁻¹)|(?: 1 ?)?/ ?(?:s|sec))$`)
	usUnit       = regexp.MustCompile(`lb|psi|kip|hp|ft|(?:^|[^m])in`)
)

// read returns the value that an answer gives. The error is a *parsing.Error.
func (v valueReader) read(text string) (typedValue, error) {
	value, err := v.single(text)
	if err == nil && !conclusion.MatchString(text[:max(0, strings.IndexAny(text, "=≈"))]) {
		// As arithmetic, "19.89 (20 mm)" is a product.
		if strings.Contains(text, " (") && twoValues.MatchString(text) {
			if worked, ok := v.ofWorking(text); ok {
				return worked, nil
			}
		}
		return value, nil
	}
	text = v.respelt(withoutLaTeX(text))
	if value, ok := v.ofWorking(text); ok {
		return value, nil
	}
	return v.worded(text)
}

// single reads a quantity that stands alone.
func (v valueReader) single(text string) (typedValue, error) {
	quantity := text
	switch {
	case v.step.Nature == solvers.Exact && v.step.Kind == parsing.Length:
		quantity = threadAsLength(text)
	case v.step.Kind == parsing.Spin && strings.ContainsAny(text, "sS"):
		quantity = perSecond.ReplaceAllString(text, "$1 rev/s")
	}
	q, err := parsing.ParseQuantity(quantity, v.step.Kind, v.locale)
	if faultCause(err) == parsing.Ambiguous {
		// Nobody who works in pounds and inches writes a decimal comma.
		american := v
		american.locale.Mark = parsing.DecimalPoint
		if value, err := american.single(text); err == nil && usUnit.MatchString(value.Unit.Symbol) {
			return value, nil
		}
	}
	switch {
	case err != nil:
	case q.Bare && v.column.SI != 0:
		q.SI, q.Unit = q.SI/q.Unit.SI*v.column.SI, v.column
	case q.Bare && v.step.Kind == parsing.Fraction && math.Abs(q.SI) > 1:
		// A reply shows an efficiency in percent, and no fraction is above 1.
		q.SI, q.Unit = q.SI/100, parsing.Unit{Symbol: "%", SI: 0.01}
	}
	return typedValue{Quantity: q, text: text}, err
}

func faultCause(err error) parsing.Cause {
	if fault, ok := errors.AsType[*parsing.Error](err); ok {
		return fault.Cause
	}
	return parsing.Invalid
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

// senses are words for a direction, and the kinds of quantity to which they give a sign.
var senses = []struct {
	plus, minus string
	kinds       []parsing.Kind
}{
	{"anticlockwise counterclockwise ccw acw ↺", "clockwise cw ↻", []parsing.Kind{parsing.Spin, parsing.Angle}},
	{"tensile tension", "compressive compression comp", []parsing.Kind{parsing.Stress, parsing.Force}},
	{"sagging", "hogging", []parsing.Kind{parsing.Moment}},
	{"up upward upwards ↑ right", "down downward downwards ↓ left", []parsing.Kind{parsing.Force, parsing.Length}},
}

// senseOf returns the sign that a word gives the answer, which is 0 where no sign is asked for.
func (v valueReader) senseOf(word string) (sign float64, isSense bool) {
	for _, s := range senses {
		for sign, words := range map[float64]string{1: s.plus, -1: s.minus} {
			if slices.Contains(strings.Fields(words), word) {
				if v.step.Nature != solvers.Signed || !slices.Contains(s.kinds, v.step.Kind) {
					sign = 0
				}
				return sign, true
			}
		}
	}
	return 0, false
}

var (
	// asides are words beside a value that leave it as it is. Any other word leaves the answer to a person.
	asides = strings.Fields(`min minimum max maximum approx approximately about roughly around nearly at least ca ≥ ≤ > < >= <= ≈ ~ ø
		the a an is are of it to in be should must we i get need needs needed required answer ans final rounded standard std size dia diameter
		direction magnitude acting each per total safe ok nos pcs times teeth tooth bolt shaft belt screw gear weld fillet coarse thick wide long ✓ ✔`)
	turningWords = regexp.MustCompile(`(?i)\b(anti|counter)[- ]clock`)
	figuresNote  = regexp.MustCompile(`(?i)\(?(?:to )?\b\d ?(?:s\.? ?f|d\.? ?p|sig\.? figs?)\b\.?\)?`)
	wordAfter    = regexp.MustCompile(`(?:\pL[\pL-]*\.?|[↺↻↑↓✓✔])[\s).,!]*$`)
	wordBefore   = regexp.MustCompile(`^(?:\pL+\.?|[<>]=?|[≥≤≈~])[\s:,]*`)
)

// worded reads a quantity with words round it: "at least 19.9 mm", "580 rpm (clockwise)".
func (v valueReader) worded(text string) (typedValue, error) {
	value, refusal := v.single(text)
	rest, sense := figuresNote.ReplaceAllString(turningWords.ReplaceAllString(text, "${1}clock"), ""), 0.0
	for err := refusal; err != nil; {
		rest = strings.TrimRight(rest, " (,-")
		word := wordAfter.FindString(rest)
		if v.isAside(word) {
			rest = strings.TrimRight(strings.TrimSuffix(rest, word), " (,-")
		} else if word = wordBefore.FindString(rest); v.isAside(word) {
			rest = strings.TrimPrefix(rest, word)
		} else if value, err = v.single(rest); err != nil {
			return typedValue{}, refusal
		} else {
			break
		}
		if said, _ := v.senseOf(bareWord(word)); said*sense < 0 {
			return typedValue{}, refusal
		} else if said != 0 {
			sense = said
		}
		value, err = v.single(rest)
	}
	if sense > 0 && value.SI < 0 {
		return typedValue{}, &parsing.Error{Quote: text, Message: signAndSense}
	}
	if value.sense = sense; sense != 0 && value.SI > 0 { // −580 clockwise says the same thing twice
		value.SI *= sense
	}
	return value, nil
}

func bareWord(word string) string { return strings.ToLower(strings.Trim(word, " \t\n:).,!")) }

func (v valueReader) isAside(word string) bool {
	word = bareWord(word)
	one := strings.TrimSuffix(word, "s")
	switch _, isSense := v.senseOf(word); {
	case word == "":
		return false
	case isSense, slices.Contains(asides, word), len(one) > 2 && slices.Contains(asides, one):
		return true
	case v.step.Kind == parsing.Number && (one == "rev" || one == "turn"), v.step.Nature == solvers.Exact && v.step.Kind != parsing.Length && word == "t":
		return true // 24T
	}
	return len(one) > 2 && slices.ContainsFunc(strings.Fields(strings.ToLower(v.step.Name)), func(own string) bool { return strings.TrimSuffix(own, "s") == one })
}
