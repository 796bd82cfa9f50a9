package bulk

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"mechbot/internal/marking/grading"
	"mechbot/parsing"
)

// partLabel matches the "c)" or "Q2:" before a question, which would otherwise pass for a symbol.
var partLabel = regexp.MustCompile(`^(?:\d*\(?[a-z]\)|\d*[a-z]\.|(?i:q|question|part) ?\d+[a-z]?[:.)]?|\d+[:.)])\s+(\pL)`)

// itemLabel matches the "on pulley A" that a result's name has as "at A".
var itemLabel = regexp.MustCompile(` (?:on|at|of|in|for) (?:pulley|gear|coupling|point|section) ([A-Z]\d?)$`)

// candidates returns the results that a header may ask for. One that is worked out beats
// one that is given, so "Torque to raise the load" is the torque.
func (m *mapping) candidates(header string) []string {
	keys, known := m.named[header]
	if !known {
		keys = m.readHeader(header)
		m.named[header] = keys
	}
	return keys
}

func (m *mapping) readHeader(header string) []string {
	header = partLabel.ReplaceAllString(header, "$1")
	keys, _ := m.key.Header(header)
	name, unit := splitUnit(header)
	if key, err := m.key.Find(name); err == nil && keys == nil && len(words(name)) > 1 && !m.key.IsQuestion(header) {
		keys = []string{key} // "Size of weld" has the words of "weld size"
	}
	if label := itemLabel.FindStringSubmatch(name); keys == nil && label != nil {
		if key, err := m.key.Find(itemLabel.ReplaceAllString(name, " at $1")); err == nil && strings.HasSuffix(key, "_"+label[1]) {
			keys = []string{key}
		}
	}
	if _, err := m.key.Find(unit); err != nil && len(unit) > 1 && strings.ContainsAny(header, "([") {
		keys = slices.DeleteFunc(slices.Clone(keys), func(key string) bool {
			r, _ := m.key.Result(key)
			return r.Kind != parsing.Number && isOtherUnit(unit, r.Kind) // "Throat area (mm²)" is not the throat
		})
	}
	if found := slices.DeleteFunc(slices.Clone(keys), m.isGiven); len(found) > 0 {
		return found
	}
	return keys
}

func (m *mapping) isGiven(key string) bool {
	r, _ := m.key.Result(key)
	return r.Given
}

// naming returns the free columns whose header names this result and no other.
func (m *mapping) naming(key string) []int {
	return m.free(func(header string) bool { return slices.Equal(m.candidates(header), []string{key}) })
}

// words returns a name's words in lower case, without those that only join the others.
func words(name string) []string {
	all := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return slices.DeleteFunc(all, func(word string) bool { return word == "the" || word == "of" })
}

// isOtherUnit reports whether text is a unit, but of another kind.
func isOtherUnit(text string, kind parsing.Kind) bool {
	_, err := parsing.ParseUnit(text, kind)
	fault, refused := errors.AsType[*parsing.Error](err)
	return refused && fault.Cause == parsing.WrongDimension
}

// splitUnit parts "Load (kN)" or "Load in kN" into the name and the unit, if there is one.
func splitUnit(header string) (name, unit string) {
	name = header
	grading.Units(header, func(rest, text string) bool {
		_, err := parsing.ParseUnit(text, parsing.Number)
		isUnit := err == nil || isOtherUnit(text, parsing.Number)
		// A last word of one letter is a label or a symbol, as in "Torque at A".
		if strings.Contains(header, text+")") || strings.Contains(header, text+"]") || isUnit && len(text) > 1 {
			name, unit = rest, text
		}
		return unit != ""
	})
	return name, unit
}
