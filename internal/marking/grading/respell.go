package grading

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mechbot/parsing"
)

var (
	markdown    = regexp.MustCompile("^(?:\\*{1,3}|_{1,2}|`)([^*_`].*?)(?:\\*{1,3}|_{1,2}|`)$")
	stated      = regexp.MustCompile(`^(\pL[\pL\pN_]*) ?(?:is |should be |must be |[≥≤]|[<>]=)\s*`)
	minusWord   = regexp.MustCompile(`(?i)^(?:minus|negative) (\.?\d)`)
	toOne       = regexp.MustCompile(`(?i)^([\d.,]+) to 1$`)
	againstOne  = regexp.MustCompile(`(?i)^([^<>]*\d[.,]\d+) ?\(?[<>≥≤] ?1(?:[.,]\d)?\)?(?:[\s,(]*(?:so |hence |therefore )?(?:it is )?(?:safe|ok|okay|unsafe|not safe)\)?)?\.?$`)
	numberWords = strings.Fields("zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty")
)

// respelt takes off what surrounds an answer in a chat or a sentence: "**d is 20**", "5.3 > 1, so safe", "four bolts".
func (v valueReader) respelt(text string) string {
	text = markdown.ReplaceAllString(text, "$1")
	if m := stated.FindStringSubmatch(text); m != nil && slices.Equal(v.key.exact(m[1]), []string{v.step.Key}) {
		text = text[len(m[0]):]
	}
	if v.step.Kind == parsing.Number {
		text = againstOne.ReplaceAllString(toOne.ReplaceAllString(text, "$1:1"), "$1")
	}
	first, rest, _ := strings.Cut(text, " ")
	if n := slices.Index(numberWords, strings.ToLower(first)); n == 0 || n > 0 && v.step.Kind == parsing.Count {
		return strings.TrimSpace(strconv.Itoa(n) + " " + rest)
	}
	return minusWord.ReplaceAllString(text, "-$1")
}
