package parsing

import (
	"regexp"
	"strings"
	"unicode"
)

// Pair is a name with its value: an option of a command, or a field of an item.
type Pair struct {
	Name, Value string
}

var unescape = strings.NewReplacer(`\*`, "*", `\_`, "_")

// SplitCommand separates "/shaft bearings: 0, 850" into "shaft" and the rest.
// The slash is optional, and the code fences and escapes of a copied command are dropped.
func SplitCommand(text string) (name, rest string) {
	text = strings.Join(strings.Fields(strings.Trim(strings.TrimSpace(text), "`")), " ")
	name, rest, _ = strings.Cut(strings.TrimPrefix(unescape.Replace(text), "/"), " ")
	return strings.ToLower(name), rest
}

var (
	optionName = regexp.MustCompile(`(\pL[\pL\d_-]*) ?:`)
	itemBody   = regexp.MustCompile(`^ ?(?:\pL[\pL\d_-]* ?=|\(|\pL+ [\d(?\pL])`)
)

// SplitOptions separates "bearings: 0, 850 kb: 1.5" into its options, with
// names in lower case. known tells an option from an item's label written
// with a colon, as in "pulleys: A: at=300". The error is an *Error.
func SplitOptions(text string, known func(name string) bool) ([]Pair, error) {
	var options []Pair
	start := 0
	for _, m := range optionName.FindAllStringSubmatchIndex(text, -1) {
		name, before := keyName(text[m[2]:m[3]]), strings.TrimSpace(text[start:m[0]])
		startsItem := len(options) > 0 && (before == "" || strings.HasSuffix(before, ";"))
		if !startsWord(text, m[0]) || startsItem && !known(name) && itemBody.MatchString(text[m[1]:]) {
			continue
		}
		if len(options) == 0 && before != "" {
			return nil, strayText(before)
		}
		options, start = append(closeLast(options, before), Pair{Name: name}), m[1]
	}
	if len(options) == 0 && strings.TrimSpace(text) != "" {
		return nil, strayText(text)
	}
	return closeLast(options, text[start:]), nil
}

func strayText(text string) error {
	return &Error{Quote: text, Message: "Each value needs an option's name and a colon before it."}
}

func keyName(typed string) string { return strings.ToLower(strings.ReplaceAll(typed, "_", "-")) }

func startsWord(text string, at int) bool {
	return at == 0 || strings.ContainsRune(" ,;", rune(text[at-1]))
}

// closeLast gives the last pair its value, without the punctuation people put between pairs.
func closeLast(pairs []Pair, value string) []Pair {
	if len(pairs) > 0 {
		pairs[len(pairs)-1].Value = strings.TrimSpace(strings.TrimRightFunc(value, func(r rune) bool {
			return r == ',' || r == ';' || unicode.IsSpace(r)
		}))
	}
	return pairs
}

// Item is one member of a list, such as "A at=300 d=250".
type Item struct {
	Text   string // all of it, as typed
	Head   string // what stands before the first key: a label, or words and points
	Fields []Pair // with names in lower case
}

var fieldName = regexp.MustCompile(`(\pL[\pL\d_-]*) ?=`)

// SplitItems separates a list at its semicolons, and each item into its head and fields.
func SplitItems(text string) []Item {
	var items []Item
	for part := range strings.SplitSeq(text, ";") {
		if part = strings.Join(strings.Fields(part), " "); part != "" {
			items = append(items, splitItem(part))
		}
	}
	return items
}

func splitItem(text string) Item {
	item := Item{Text: text, Head: text}
	start := 0
	for _, m := range fieldName.FindAllStringSubmatchIndex(text, -1) {
		if !startsWord(text, m[0]) {
			continue
		}
		if item.Fields == nil {
			item.Head = strings.TrimRight(text[:m[0]], " ,:")
		}
		item.Fields = append(closeLast(item.Fields, text[start:m[0]]), Pair{Name: keyName(text[m[2]:m[3]])})
		start = m[1]
	}
	item.Fields = closeLast(item.Fields, text[start:])
	return item
}
