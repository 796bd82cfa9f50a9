package bulk

import (
	"regexp"
	"slices"
	"strings"

	"mechbot/parsing"
)

// partLabel matches the "c)" or "Q2:" before a question, which would otherwise pass for a symbol.
var partLabel = regexp.MustCompile(`^(?:\d*\(?[a-z]\)|\d*[a-z]\.|(?i:q|question|part) ?\d+[a-z]?[:.)]?|\d+[:.)])\s+(\pL)`)

// candidates returns the results that a header may ask for. One that is worked out beats
// one that is given, so "Torque to raise the load" is the torque.
func (m *mapping) candidates(header string) []string {
	header = partLabel.ReplaceAllString(header, "$1")
	keys, _ := m.key.Header(header)
	name, unit := splitUnit(header)
	if key, err := m.key.Find(name); err == nil && keys == nil && len(words(name)) > 1 {
		keys = []string{key} // "Size of weld" has the words of "weld size"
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
