package solvers

import (
	"regexp"
	"strings"

	"mechbot/parsing"
)

// An item's fields are key=value, but people also write key: value and key value.

var (
	nameAndColon  = regexp.MustCompile(`(?:^|[ ,;])(\pL[\pL\d_-]*) ?:`)
	lineBreak     = regexp.MustCompile(`[\s;]*[\r\n][\s;]*`)
	startsWithKey = regexp.MustCompile(`^ ?(?:\pL[\pL\d_-]* ?[=:]|\()`)
)

// hiddenColon stands for a colon in verbatim text while a command is split.
const hiddenColon = "\x1f"

func declares(options []Option, name string) bool {
	_, ok := findOption(options, strings.ToLower(name))
	return ok
}

// keysForColons turns "pulleys: A at: 300" into "pulleys: A at= 300". It leaves
// an option's name alone, and a label that is spelt like a key, as in "D: at=300".
func keysForColons(text string, options []Option) string {
	mended := []byte(text)
	var current Option
	for _, m := range nameAndColon.FindAllStringSubmatchIndex(text, -1) {
		name := strings.ToLower(strings.ReplaceAll(text[m[2]:m[3]], "_", "-"))
		if option, ok := findOption(options, name); ok {
			current = option
		} else if name == MoreOption {
			current = Option{}
		} else if current.Type.Verbatim {
			mended[m[1]-1] = hiddenColon[0]
		} else if declares(current.Type.Fields, name) && !startsWithKey.MatchString(text[m[1]:]) {
			mended[m[1]-1] = '='
		}
	}
	return string(mended)
}

// keysForWords reads "A at 300, d 250" as "A at=300, d=250".
func keysForWords(item parsing.Item, fields []Option) parsing.Item {
	words := strings.Fields(item.Text)
	for i := range len(words) - 1 {
		if next, _, _ := strings.Cut(words[i+1], "="); next != "" && declares(fields, words[i]) && !declares(fields, next) {
			words[i] += "="
		}
	}
	mended := parsing.SplitItems(strings.Join(words, " "))[0]
	mended.Text = item.Text
	return mended
}
