package homework

import (
	"cmp"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mechbot/parsing"
)

const rangeNumber = `([-−]?(?:\d{1,9}(?:[.,]\d{1,6})?|\.\d{1,6}))`

var (
	braces    = regexp.MustCompile(`\{([^{}]*)\}`)
	rangeText = regexp.MustCompile(`(?i)^` + rangeNumber + `\s*(?:\.\.\.?|…|to|[-–])\s*` + rangeNumber + `(?:,?\s*(?:step|by)\s*` + rangeNumber + `)?\s*([\pL°%"][^\s|]*)?$`)
	thousands = regexp.MustCompile(`\d,\d{3}(?:\D|$)`)
)

// template is a problem's text with a slot between each two of its parts.
type template struct {
	parts []string
	slots []slot
}

// slot is what one pair of braces stands for.
type slot struct {
	count int64
	value func(n int64) string
}

func notationFault(quote, message string) error {
	return &parsing.Error{Quote: quote, Message: message, Example: "power: {10..20} speed: {600..900 step 50} keyway: {true|false}"}
}

func parseTemplate(text string) (template, error) {
	t := template{parts: braces.Split(text, -1)}
	if i := slices.IndexFunc(t.parts, func(part string) bool { return strings.ContainsAny(part, "{}") }); i >= 0 {
		return t, notationFault(t.parts[i], "A brace there has no partner, or one pair is inside another.")
	}
	for _, m := range braces.FindAllStringSubmatch(text, -1) {
		s, why := parseSlot(strings.TrimSpace(m[1]))
		if why != "" {
			return t, notationFault(m[0], why)
		}
		t.slots = append(t.slots, s)
	}
	return t, nil
}

func parseSlot(text string) (s slot, why string) {
	if m := rangeText.FindStringSubmatch(text); m != nil {
		if thousands.MatchString(text) {
			return s, "That comma could mark decimals or thousands. Use a point, or leave it out."
		}
		return parseRange(m[1], m[2], m[3], m[4])
	}
	choices := strings.Split(text, "|")
	if len(choices) == 1 {
		choices = strings.Split(text, ", ")
	}
	for i := range choices {
		choices[i] = strings.TrimSpace(choices[i])
	}
	if len(choices) < 2 || slices.Contains(choices, "") || strings.Contains(text, "..") {
		return s, "Braces hold a range with .. in it, or choices with | between them. A unit goes after the braces."
	}
	return slot{int64(len(choices)), func(n int64) string { return choices[n] }}, ""
}

// parseRange counts in the last decimal place written, which is also the default step.
func parseRange(lowText, highText, stepText, unit string) (s slot, why string) {
	plain, places := strings.NewReplacer(",", ".", "−", "-"), 0
	for _, text := range []string{lowText, highText, stepText} {
		_, decimals, _ := strings.Cut(plain.Replace(text), ".")
		places = max(places, len(decimals))
	}
	scale := math.Pow10(places)
	scaled := func(text string) int64 {
		value, _ := strconv.ParseFloat(plain.Replace(text), 64) // rangeText has vouched for it
		return int64(math.Round(value * scale))
	}
	low, high, step := scaled(lowText), scaled(highText), int64(1)
	if stepText != "" {
		step = scaled(stepText)
	}
	if step <= 0 || high-low < step {
		return s, "A range runs from the smaller number to the larger, with a step of " + cmp.Or(stepText, "one") + " that must be positive and fit between them."
	}
	return slot{(high-low)/step + 1, func(n int64) string {
		return strings.TrimSpace(strconv.FormatFloat(float64(low+n*step)/scale, 'f', -1, 64) + " " + unit)
	}}, ""
}

func (t template) fill(dice *rand.Rand) string {
	var text strings.Builder
	for i, part := range t.parts {
		if text.WriteString(part); i < len(t.slots) {
			text.WriteString(t.slots[i].value(dice.Int64N(t.slots[i].count)))
		}
	}
	return text.String()
}
