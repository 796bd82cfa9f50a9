package grading

import (
	"math"
	"regexp"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
)

// misreadings are spellings that can mean a second value. An answer that is right only so is for a person to decide.
var misreadings = []struct {
	pattern     *regexp.Regexp
	meant, note string
}{
	{regexp.MustCompile(`^(\D*[1-9]\d{0,2})\.(\d{3})(\D.*)?$`), "$1$2$3", "The point may mark thousands. Write the number without it."},
	{regexp.MustCompile(`^(\D*[1-9]\d{0,2})\.(\d{3})(\D.*)?$`), "$1.${2}0$3", "The point was taken to mark thousands. Write a decimal with a comma."},
	{regexp.MustCompile(`^([\d.,]+) ?: ?([\d.,]+)$`), "$2:$1", "A ratio can be written either way round. Give it as one number."},
	{perSecond, "$1 rad/s", "Per second can mean turns or radians. Write rev/s or rad/s."},
	{regexp.MustCompile(`(?i)([x×*] ?10) ?([-−]?\d{1,2})\b`), "$1^$2", "The power of ten may have lost its superscript. Write it as 10^4."},
	{regexp.MustCompile(`^([\d.,(][\d\s.,()*/^]*[-+][-+\d\s.,()*/^]+)(\pL.*)$`), "($1) $2", "The unit may belong to the whole sum. Write it on each term."},
	{regexp.MustCompile(`^(\D*\d+)[·⋅'’](\d+)(\D*|\s*\pL.*)$`), "$1.$2$3", "The raised mark may be a decimal point. Write it on the line."},
	{regexp.MustCompile(`^\(([\d.,]+)\)(\D*)$`), "-$1$2", "The brackets may mean a negative number. Write a minus sign."},
	{twoValues, "$1$2$4$5", productOrAside},
	{twoValues, "$3$2$4$5", productOrAside},
}

const (
	productOrAside = "The number in brackets may be a second value, not a factor. Give one value."
	signAndSense   = "It has both a minus sign and a direction, which may cancel. Give one or the other."
)

// scaleZero returns the zero of a scale of temperature, in kelvin.
func scaleZero(unit parsing.Unit) float64 {
	zero, _ := parsing.ParseQuantity("0 "+unit.Symbol, parsing.Temperature, parsing.Locale{})
	return zero.SI
}

// doubt says why an answer that misses a value may still be right, or returns "".
func (s *script) doubt(r reading, want float64) string {
	agrees := func(value float64) bool { return r.with(value).agrees(want, s.rules.Tolerance) }
	switch {
	case want == 0 || r.step.Nature == solvers.YesNo:
		return ""
	case s.inOtherUnit(r, want):
		return r.unitDoubt()
	case r.typed.sense != 0 && r.Value < 0 && strings.ContainsAny(r.typed.text, "-−") && agrees(-r.Value):
		return signAndSense
	case r.step.Kind == parsing.TemperatureChange && !r.typed.Bare && agrees(r.typed.SI+scaleZero(r.typed.Unit)-scaleZero(s.Unit(r.step.Result))):
		return "It is right as a temperature on another scale, but not as a difference. Use the problem's scale."
	}
	for i, m := range misreadings {
		// A writer who is known to use a decimal point does not mark thousands with it.
		if i == 0 && r.reader.locale.Mark == parsing.DecimalPoint || !strings.ContainsAny(r.typed.text, ".:sSxX×*+-·⋅'’(") || !m.pattern.MatchString(r.typed.text) {
			continue
		}
		other, err := r.reader.single(m.pattern.ReplaceAllString(r.typed.text, m.meant))
		if r.typed.sense != 0 {
			other.SI = math.Copysign(other.SI, r.Value)
		}
		if err == nil && agrees(other.SI) {
			return "It was read as " + r.Read + ". " + m.note
		}
	}
	if r.isToTwoFigures(want) {
		return "It is right to two figures, which is outside the tolerance. Give at least three."
	}
	return ""
}

// with returns a copy of the reading that has another value.
func (r reading) with(si float64) reading {
	r.typed.SI = si
	return r
}

func (r reading) isToTwoFigures(want float64) bool {
	wroteMore := r.typed.Figures > 2 && strings.ContainsAny(r.typed.text, ".,")
	unit := r.typed.Unit.SI
	return !r.discrete() && !wroteMore && r.typed.Figures > 0 && r.agrees(solvers.Round(want/unit, 2)*unit, 0)
}

// sizeDoubt notices a size, given where the unrounded value is asked: the solver's standard one, or the next whole number.
func (s *script) sizeDoubt(r reading, want float64, solution func() *solvers.Solution) string {
	const note = "That is a size to specify. The value that it is rounded up from is asked for here."
	if r.discrete() || r.step.Nature != solvers.Magnitude || r.Value <= want || want <= 0 {
		return ""
	}
	for _, size := range r.step.sizes {
		whole := math.Ceil(want/r.typed.Unit.SI) * r.typed.Unit.SI
		if r.agrees(whole, 0) && (r.step.Kind == parsing.Number || whole < 1.25*want) {
			return note
		}
		if r.Value > 2*want {
			break
		}
		if standard, ok := solution().Computed(size); ok && r.agrees(standard, 0) {
			return note
		}
	}
	return ""
}

// sizesOf returns the counts and standard sizes, found after a result, that it may be rounded up to.
func (k *Key) sizesOf(s *step) (keys []string) {
	for _, r := range k.results {
		counted := s.Kind == parsing.Number && r.Kind == parsing.Count && math.Abs(r.Value-s.Value) < 1
		measured := s.Kind == parsing.Length && r.Kind == parsing.Length && r.Value < 2*s.Value
		if r.Nature == solvers.Exact && !r.Given && k.steps[r.Key].place > s.place && r.Value >= s.Value && (counted || measured) {
			keys = append(keys, r.Key)
		}
	}
	return keys
}
