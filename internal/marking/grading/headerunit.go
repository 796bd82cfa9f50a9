package grading

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"mechbot/parsing"
)

// These words stand in a header for the givens that were taken out of it.
const (
	givenValue  = "givenvalue"
	givenLength = "givenlength"
)

const unitWords = `[^\s?,;:()\[\]]{1,16}`

var (
	bracketed = regexp.MustCompile(`[(\[](?:(?i:in|units?:?)\s+)?([^()\[\]]{1,40})[)\]]`)
	// unitPlaces match where a header may give a unit, the surest first.
	unitPlaces = []*regexp.Regexp{
		bracketed,
		regexp.MustCompile(`(?i)\bin\s+(` + unitWords + ` (?:per|/) ` + unitWords + `)`),
		regexp.MustCompile(`(?i)\bin\s+(` + unitWords + ` (?:[cm]?m|in|ft|lbf?|met(?:re|er)s?)\b)\.?\s*(?:$|[?,;:)]|\s(?:to|for|at|on|if|when|is|that)\b)`),
		regexp.MustCompile(`(?i)\b(?:in|how many|nearest|units?:)\s+(` + unitWords + `)`),
		regexp.MustCompile(`(?:[,?]|\s/)\s*([^,?]{1,16}?)[\s?:]*$`),
	}
	lastWord = regexp.MustCompile(`[\s_/]([^\s_]{1,16}?)[\s?:]*$`)

	// amount matches a number, or the placeholder of one, that is not part of a symbol or a unit.
	amount = regexp.MustCompile(`(?:^|[\s(\[=≈~:,;@])([-−]?\.?\d(?:[\d.,/]*\d)?(?:[eE][-+]?\d+)?|[\[{]\w+[\]}])[ -]?`)
	// numbered matches the end of a text whose next number only counts: "bearing 1".
	numbered  = regexp.MustCompile(`(?i)(?:^|\b(?:bearing|bolt|rivet|gear|pulley|weld|layer|mesh|q|question|part|problem|response|answer|reaction) )$`)
	unitStart = regexp.MustCompile(`^(?:\(` + unitWords + `\)|` + unitWords + `(?: ` + unitWords + `){0,2})`)
	// givensUnit matches a unit that is said to be that of the data: "dimensions in mm", "the load (kN) is 20".
	givensUnit = regexp.MustCompile(`(?i)\b(?:dimensions|data|lengths|loads|coordinates|given|shown|drawn)(?: are| is)? in ` + unitWords +
		`|(?:\bin ` + unitWords + `|\(` + unitWords + `\)) (?:is|are|of|=) \d[\d.,]*`)
	speaksOfAnswer = regexp.MustCompile(`(?i)\b(?:answers?|results?|express|units?)\b|^\W*(?:in\s)?` + unitWords + `\W*$|^\s*[(\[]`)
)

func isUnit(text string) bool {
	_, err := parsing.ParseUnit(text, parsing.Number)
	fault, refused := errors.AsType[*parsing.Error](err)
	return !refused || fault.Cause == parsing.WrongDimension
}

// withoutGivens puts a word in the place of each quantity that a header states, such as "20 kN".
func withoutGivens(header string) string {
	header = givensUnit.ReplaceAllString(header, givenValue)
	var kept strings.Builder
	from := 0
	for _, m := range amount.FindAllStringSubmatchIndex(header, -1) {
		unit := leadingUnit(header[m[1]:])
		if m[2] < from || unit == "" || m[3]-m[2] <= 2 && numbered.MatchString(header[:m[2]]) && (m[2] > 0 || len(unit) == 1) {
			continue
		}
		word := givenValue
		if _, err := parsing.ParseUnit(unit, parsing.Length); err == nil {
			word = givenLength
		}
		kept.WriteString(header[from:m[2]] + word)
		from = m[1] + len(unit)
	}
	return kept.String() + header[from:]
}

// leadingUnit returns the longest unit that text starts with. The "in" of "in kN" is not one.
func leadingUnit(text string) string {
	parts := strings.Split(unitStart.FindString(text), " ")
	if len(parts) > 1 && parts[0] == "in" && isUnit(parts[1]) && !strings.HasPrefix(parts[1], "lb") {
		return ""
	}
	for n := len(parts); n > 0; n-- {
		unit := strings.TrimRight(strings.Join(parts[:n], " "), ".")
		if unit != "" && unit[0] != '/' && (n == 1 || parts[n-1] != "in" || n == len(parts)) && !slices.Contains(parts[1:max(1, n-1)], "in") && isUnit(unit) {
			return unit
		}
	}
	return ""
}

// Units calls try with each part of a header that may be its answers' unit, and the rest of the header, until it returns true.
func Units(header string, try func(rest, unit string) bool) {
	header = withoutGivens(header)
	places := unitPlaces
	if opener.MatchString(header) {
		// The sentences that set the scene speak of the data.
		header = strings.Join(slices.DeleteFunc(sentences(header), func(s string) bool { return !opener.MatchString(s) && !speaksOfAnswer.MatchString(s) }), " ")
	} else {
		places = append(slices.Clip(places), lastWord)
	}
	for _, place := range places {
		for _, m := range place.FindAllStringSubmatchIndex(header, -1) {
			if try(strings.TrimSpace(bracketed.ReplaceAllString(header[:m[0]]+" "+header[m[1]:], " ")), header[m[2]:m[3]]) {
				return
			}
		}
	}
}

// hasUnit reports whether a header's brackets hold a unit, as in "Question 1 (N)", and so name no result.
func hasUnit(header string) bool {
	return slices.ContainsFunc(bracketed.FindAllStringSubmatch(header, -1), func(m []string) bool { return isUnit(m[1]) })
}

// ColumnUnit returns the unit that a header gives for a result, or the zero Unit.
func (k *Key) ColumnUnit(header, key string) (unit parsing.Unit) {
	Units(header, func(_, text string) bool {
		parsed, err := parsing.ParseUnit(text, k.steps[key].Kind)
		if err == nil && text != key {
			unit = parsed
		}
		return unit.SI != 0
	})
	return unit
}
