package grading

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

// nameIndex leads from the ways a result is written to its key. Several keys mean that a spelling is unclear.
type nameIndex struct {
	symbols map[string][]string // keys and symbols, letter case kept
	folded  map[string][]string // the same in lower case
	phrases map[string][]string // names and aliases, as lower-case words
}

var synonyms = map[string]string{
	"centre": "center", "centres": "centers", "permissible": "allowable", "torsion": "torsional",
	"dia": "diameter", "pcd": "pitch diameter", "bm": "bending moment", "annulus": "ring", "each": "per",
	"max": "maximum", "greatest": "maximum", "largest": "maximum", "min": "minimum", "smallest": "minimum", "least": "minimum",
}

// squeeze makes one of τ_all, τ all and τall.
func squeeze(symbol string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, norm.NFKC.String(symbol))
}

func tokens(text string) []string {
	return strings.FieldsFunc(norm.NFKC.String(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
}

var fillerWords = []string{"the", "of", "at", "in", "on", "for"}

func words(text string) string {
	kept := slices.DeleteFunc(tokens(strings.ToLower(strings.ReplaceAll(text, "_", " "))), func(w string) bool { return slices.Contains(fillerWords, w) })
	for i, word := range kept {
		kept[i] = cmp.Or(synonyms[word], word)
	}
	return strings.ReplaceAll(strings.Join(kept, " "), "pitch circle diameter", "pitch diameter")
}

func namesOf(r solvers.Result) []string { return append([]string{r.Name}, r.Aliases...) }

func (k *Key) indexNames() nameIndex {
	index := nameIndex{map[string][]string{}, map[string][]string{}, map[string][]string{}}
	add := func(to map[string][]string, name, key string) {
		if name != "" && !slices.Contains(to[name], key) {
			to[name] = append(to[name], key)
		}
	}
	for _, r := range k.results {
		add(index.symbols, squeeze(r.Key), r.Key)
		add(index.folded, strings.ToLower(squeeze(r.Key)), r.Key)
	}
	for _, r := range k.results {
		// A symbol never takes a spelling from a key.
		if symbol := squeeze(r.Symbol); index.symbols[symbol] == nil {
			add(index.symbols, symbol, r.Key)
		}
		for _, subscript := range []string{"min", "req"} {
			if symbol := squeeze(r.Key) + subscript; strings.HasSuffix(r.Name, " needed") && index.symbols[symbol] == nil {
				add(index.symbols, symbol, r.Key)
			}
		}
		for _, name := range namesOf(r) {
			add(index.phrases, words(name), r.Key)
		}
	}
	return index
}

// exact returns the keys that a whole name can mean. Letter case counts only where it tells two apart.
func (k *Key) exact(name string) []string {
	index := k.names()
	if _, ok := k.steps[name]; ok {
		return []string{name}
	}
	folded := index.folded[strings.ToLower(squeeze(name))]
	var sameStart []string
	for _, key := range folded {
		if key[0] == name[0] {
			sameStart = append(sameStart, key)
		}
	}
	for _, keys := range [][]string{index.symbols[squeeze(name)], sameStart, folded, index.phrases[words(name)]} {
		if keys != nil {
			return keys
		}
	}
	return nil
}

// Find returns the key of the result that a student means by a key, a symbol or an ordinary name.
// The error is a *parsing.Error.
func (k *Key) Find(name string) (string, error) {
	keys := k.exact(strings.TrimSpace(name))
	sure := keys != nil
	if !sure {
		keys, sure = k.partial(name)
	}
	if len(keys) == 1 && sure {
		return keys[0], nil
	}
	if keys == nil {
		keys = k.subscripted(strings.TrimSpace(name))
	}
	if len(keys) > 0 && len(keys) <= 8 {
		return "", &parsing.Error{Quote: name, Message: "That could mean " + k.Describe(keys) + ".", Example: keys[0] + "=…"}
	}
	var all, known []string
	for _, r := range k.results {
		all, known = append(all, r.Key), append(append(known, r.Key, r.Name), r.Aliases...)
	}
	return "", &parsing.Error{Quote: name, Example: k.typical().Key + "=…",
		Message: "This problem has no result of that name." + phrase.Suggestion(name, known) + " It has " + phrase.And(all) + "."}
}

// subscripted returns the keys that are this symbol with a subscript, as T_raise is for T.
func (k *Key) subscripted(symbol string) (keys []string) {
	for _, r := range k.results {
		if strings.HasPrefix(r.Key, symbol+"_") {
			keys = append(keys, r.Key)
		}
	}
	return keys
}

// partial returns the keys of the results whose name or an alias has all of these whole words.
// It is not sure if they lack a word that makes another quantity, as "polar moment" lacks "unit".
func (k *Key) partial(name string) (keys []string, sure bool) {
	wanted := strings.Fields(words(name))
	if len(wanted) == 0 {
		return nil, false
	}
	var reordered []string
	for _, r := range k.results {
		for _, known := range namesOf(r) {
			has := strings.Fields(words(known))
			if len(without(wanted, has)) > 0 {
				continue
			}
			keys = append(keys, r.Key)
			lacking := without(has, wanted)
			sure = sure || !slices.ContainsFunc(lacking, isQualifier)
			if len(lacking) == 0 {
				reordered = append(reordered, r.Key)
			}
		}
	}
	if reordered != nil {
		keys = reordered
	}
	keys = slices.Compact(keys)
	// Nobody hands in an input.
	if found := slices.DeleteFunc(slices.Clone(keys), func(key string) bool { return k.steps[key].Given }); len(found) > 0 {
		return found, sure
	}
	return keys, sure
}

func without(list, others []string) []string {
	return slices.DeleteFunc(slices.Clone(list), func(word string) bool { return slices.Contains(others, word) })
}

// Describe lists results as "M (Bending moment) or T (Torque)".
func (k *Key) Describe(keys []string) string {
	described := make([]string, len(keys))
	for i, key := range keys {
		described[i] = key + " (" + k.steps[key].Name + ")"
	}
	return phrase.Or(described)
}
