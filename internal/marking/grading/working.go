package grading

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
)

const concluding = `so|therefore|thus|hence|say|use|choose|take|select|adopt|donc|also|entonces|quindi|logo|dus|giving|gives|i\.?e\.?|round(?:ed|ing)?(?: up| off)? to`

var (
	conclusion = regexp.MustCompile(`(?i)\b(?:` + concluding + `)(?:\s|$)`)
	stepBreak  = regexp.MustCompile(`(?i)[\s,.(]*(?:(?:\b(?:` + concluding + `)(?:\s|$)|=>|->| ~ |[=≈≅→⇒∴])[\s,]*)`)
	// bracketedValue matches the second value of "19.89 mm (20 mm)".
	bracketedValue = regexp.MustCompile(`^(.*[\d\pL"°%]) \(([^()]*\d[^()]*)\)\.?$`)
	// twoValues matches a number with another in brackets, which may also be their product.
	twoValues     = regexp.MustCompile(`^([^\d()]*[\d.,]+)([^\d()*×·/+^-]*)\(([\d.,]+)([^\d()]*)\)([^\d()]*)$`)
	arguments     = regexp.MustCompile(`\b(?:min|max)\([^()]*\)`)
	hasOperator   = regexp.MustCompile(`[-−+*×·/^(√∛]|\dx\d| x |^\pL[\pL\d_]*$`)
	severalThings = regexp.MustCompile(`(?i);|, |\s(?:and|or)\s`)
)

// ofWorking reads the result of "(270 − 50) × 0.15 = 33 N·m", and of "19.89, so 20 mm" whichever value is asked for.
func (v valueReader) ofWorking(text string) (result typedValue, ok bool) {
	const longest = 400
	parts := workingParts(strings.Join(strings.Fields(text), " "))
	if len(text) > longest || len(parts) < 2 && !conclusion.MatchString(text) {
		return typedValue{}, false
	}
	var values []typedValue // since the last piece of working
	for i, part := range parts {
		value, err := v.workingValue(part)
		switch isLast := i == len(parts)-1; {
		case err == nil && (value.Figures > 0 || value.SI == 0 || isLast || !hasOperator.MatchString(part)):
			values = append(values, value)
		case !strings.ContainsAny(part, "0123456789") && !hedge.MatchString(strings.ToLower(part)):
		case isLast || !v.isWorking(part):
			return typedValue{}, false
		default:
			values = nil
		}
	}
	if len(values) == 0 {
		return typedValue{}, false
	}
	if len(values) == 2 && bracketedValue.MatchString(text) && v.isSizeFor(values[0], values[1]) {
		slices.Reverse(values)
	}
	result = values[0]
	for _, next := range values[1:] {
		if result, ok = v.either(result, next); !ok {
			return typedValue{}, false
		}
	}
	return result, true
}

// isSizeFor reports whether a size comes before the value that it is rounded up from: "M16 (15.95 mm)".
func (v valueReader) isSizeFor(size, value typedValue) bool {
	isWhole := func(a typedValue) bool { return math.Abs(math.Remainder(a.SI/a.Unit.SI, 1)) < 1e-9 }
	if size.SI <= value.SI || size.Unit != value.Unit || isWhole(value) {
		return false
	}
	return isWhole(size) || v.step.Kind == parsing.Length && v.step.Nature == solvers.Exact
}

func workingParts(text string) (parts []string) {
	if m := bracketedValue.FindStringSubmatch(text); m != nil {
		text = m[1] + " = " + m[2]
	}
	for _, part := range stepBreak.Split(text, -1) {
		if strings.Count(part, ")") > strings.Count(part, "(") {
			part = strings.TrimRight(part, ").")
		}
		if part = strings.TrimSpace(part); part != "" {
			parts = append(parts, part)
		}
	}
	return parts
}

// workingValue also takes the M8 of "7.4 mm, so M8", whichever of the two is asked for.
func (v valueReader) workingValue(part string) (typedValue, error) {
	if size, _, _ := strings.Cut(part, " bolt"); v.step.Kind == parsing.Length && metricThread.MatchString(size) {
		part = threadAsLength(size)
	}
	return v.worded(part)
}

// isWorking reports whether text before an = sign is a calculation, not the answer to something else.
func (v valueReader) isWorking(part string) bool {
	_, endsInName := v.key.steps[part[strings.LastIndexByte(part, ' ')+1:]]
	before := strings.TrimSpace(part[:strings.LastIndexByte(part, ' ')+1])
	return hasOperator.MatchString(part) && !severalThings.MatchString(arguments.ReplaceAllString(part, "")) && (!endsInName || before == "" || endsInOperator(before))
}

func endsInOperator(text string) bool { return strings.TrimRight(text, "-−+*×·/^(=≈") != text }

// either chooses between two values of which the second restates the first, or rounds it up to a size.
func (v valueReader) either(first, second typedValue) (typedValue, bool) {
	const rounding, sizing = 1.05, 1.5
	near := func(a typedValue, most float64) bool {
		ratio := second.SI / a.SI
		return a.SI == second.SI || ratio > 1/rounding && ratio < most
	}
	most := rounding
	switch v.step.Kind {
	case parsing.Length, parsing.Area:
		most = sizing
	case parsing.Number, parsing.Count:
		most = max(rounding, (math.Ceil(first.SI)+0.5)/first.SI)
	}
	if shared := first; first.Bare && !second.Bare {
		shared.SI, shared.Unit, shared.Bare = first.SI/first.Unit.SI*second.Unit.SI, second.Unit, false
		if near(shared, most) {
			first = shared
		} else if !near(first, most) && v.key.restates(v.step, first, second) {
			return second, true // 33000 = 33 N·m
		}
	} else if second.Bare && !first.Bare {
		second.SI, second.Unit, second.Bare = second.SI/second.Unit.SI*first.Unit.SI, first.Unit, false
	}
	if v.step.Nature == solvers.Exact {
		// A size converted to the other system is no longer exact: "20 mm (0.79 in)".
		if isUS := v.locale.System == parsing.US; usUnit.MatchString(first.Unit.Symbol) == isUS && usUnit.MatchString(second.Unit.Symbol) != isUS &&
			math.Abs(second.SI/first.SI-1) < 0.01 {
			return first, true
		}
		return second, near(first, most)
	}
	if second.sense != 0 {
		first.SI, first.sense = math.Copysign(first.SI, second.SI), second.sense
	}
	return first, near(first, most)
}

// restates reports whether a bare value is another in some likely unit.
func (k *Key) restates(s *step, bare, written typedValue) bool {
	for _, unit := range k.likelyUnits(s) {
		if math.Abs(bare.SI/bare.Unit.SI*unit.SI/written.SI-1) < 0.01 {
			return true
		}
	}
	return false
}
