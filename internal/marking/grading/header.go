package grading

import (
	"slices"
	"strings"

	"mechbot/parsing"
)

// Header returns the results that a column's header may ask for, and the unit that it
// gives, if any. One key is a match; several are for a person to choose from.
func (k *Key) Header(header string) (keys []string, unit parsing.Unit) {
	if keys = k.exact(header); keys != nil && !bracketed.MatchString(header) {
		return keys, unit
	}
	if k.IsQuestion(header) {
		if keys = k.askedBy(header); len(keys) == 1 {
			unit = k.ColumnUnit(header, keys[0])
		}
		return keys, unit
	}
	keys, header = nil, withoutGivens(header)
	Units(header, func(rest, text string) bool {
		if found := k.mentions(rest); len(found) == 1 && text != found[0] {
			if parsed, err := parsing.ParseUnit(text, k.steps[found[0]].Kind); err == nil {
				keys, unit = found, parsed
			}
		}
		return keys != nil
	})
	if keys == nil {
		keys = k.mentions(bracketed.ReplaceAllString(header, " "))
	}
	if whole := k.mentions(header); len(keys) != 1 && len(whole) == 1 && (keys != nil || !hasUnit(header)) {
		keys = whole // the brackets held the symbol: "Answer (M_A)"
	}
	return keys, unit
}

// mentions returns the results that a column's header may ask for, such as d for "903: Shaft diameter d".
// One key is a match; several are for a person to choose from.
func (k *Key) mentions(header string) []string {
	if keys := k.exact(strings.TrimSpace(header)); keys != nil {
		return keys
	}
	index, text := k.names(), " "+words(header)+" "
	var found []string
	for name := range index.phrases {
		if strings.Contains(text, " "+name+" ") {
			found = append(found, name)
		}
	}
	var byName, bySymbol []string
	for _, name := range found {
		// "Bending moment at A" holds "bending moment", and means only the longer.
		if !slices.ContainsFunc(found, func(other string) bool { return other != name && strings.Contains(" "+other+" ", " "+name+" ") }) {
			byName = append(byName, index.phrases[name]...)
		}
	}
	subject := subjectOf(header)
	byName = slices.DeleteFunc(byName, func(key string) bool { return !subject.fits(k.steps[key].Result) })
	for _, token := range tokens(header) {
		keys := index.symbols[squeeze(token)]
		if keys == nil && (byName != nil || strings.ContainsAny(token, "_0123456789")) {
			keys = index.folded[strings.ToLower(squeeze(token))]
		}
		// In prose, "A" or "e" is a word or a label unless the name agrees.
		if len(token) > 1 || byName != nil || !strings.Contains("AaIe", token) {
			bySymbol = append(bySymbol, keys...)
		}
	}
	bySymbol = slices.DeleteFunc(bySymbol, func(key string) bool { return !subject.allowsSymbol(k.steps[key].Result) })
	both := slices.DeleteFunc(slices.Clone(byName), func(key string) bool { return !slices.Contains(bySymbol, key) })
	if len(both) == 0 {
		both = k.reconcile(byName, bySymbol)
	}
	if last := header[strings.LastIndexByte(header, ' ')+1:]; strings.Contains(last, "_") && slices.Contains(both, last) {
		return []string{last}
	}
	slices.SortFunc(both, func(a, b string) int { return k.steps[a].order - k.steps[b].order })
	return slices.Compact(both)
}

// reconcile prefers a symbol that narrows a name down, as M_A does "bending moment"; otherwise all stay in doubt.
func (k *Key) reconcile(byName, bySymbol []string) []string {
	if len(bySymbol) == 1 && len(byName) == 1 && k.steps[bySymbol[0]].Kind == k.steps[byName[0]].Kind && len(bySymbol[0]) > 1 {
		return bySymbol
	}
	return slices.Concat(byName, bySymbol)
}
