package handout

import (
	"regexp"
	"strings"

	"mechbot/solvers"
	"mechbot/solvers/maths"
)

// wordlike is a symbol whose subscript nothing marks, such as Fc or Ixy.
var wordlike = regexp.MustCompile(`\b[A-Z][a-z]{1,2}\b`)

func wordlikeSymbols(sections []solvers.Section) map[string]bool {
	symbols := map[string]bool{}
	var collect func(parts []maths.Expr)
	collect = func(parts []maths.Expr) {
		for _, e := range parts {
			if collect(e.Parts); e.Kind == maths.Symbol {
				symbols[e.Text] = true
			}
		}
	}
	for _, section := range sections {
		for _, line := range section.Lines {
			symbols[line.Symbol] = true
			collect(line.Sides)
		}
	}
	return symbols
}

var (
	sentenceOpens = regexp.MustCompile(`(^|[.:] )$`)
	afterNumber   = regexp.MustCompile(`[\d⁰¹²³⁴-⁹] $`)
	wordFollows   = regexp.MustCompile(`^ \pL`)
	scriptFollows = regexp.MustCompile(`^[₀-₉]`)
)

// subscripted marks the subscripts of such symbols in prose. At may also open a sentence, and Pa be a unit.
func (c *column) subscripted(text string) string {
	var marked strings.Builder
	done := 0
	for _, m := range wordlike.FindAllStringIndex(text, -1) {
		before, word, after := text[:m[0]], text[m[0]:m[1]], text[m[1]:]
		isWord := len(word) == 2 && sentenceOpens.MatchString(before) && wordFollows.MatchString(after)
		if c.symbols[word] && !isWord && !afterNumber.MatchString(before) && !scriptFollows.MatchString(after) {
			marked.WriteString(text[done:m[0]+1] + "_")
			done = m[0] + 1
		}
	}
	return marked.String() + text[done:]
}
