package messages

import (
	"regexp"
	"slices"
	"strings"

	"mechbot/internal/discord"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

var sentenceEnd = regexp.MustCompile(`([.?]) (\p{Lu})`)

// practiceQuestion lays a statement out as lists. It keeps every sentence, since even
// the one that asks may hold a given: "the least diameter for a factor of safety of 2".
func practiceQuestion(e solvers.Exercise, s *solvers.Solution) string {
	const findRoom = 1200
	given, find := section{heading: "Given"}, section{heading: "Find"}
	for sentence := range strings.SplitSeq(sentenceEnd.ReplaceAllString(e.Statement, "$1\n$2"), "\n") {
		if asked, asks := strings.CutPrefix(sentence, "Find "); asks && find.blocks == nil {
			find.blocks = append(find.blocks, escape(phrase.Capital(asked)))
		} else if asks || find.blocks != nil || strings.HasSuffix(sentence, "?") {
			find.blocks = append(find.blocks, escape(sentence))
		} else {
			given.blocks = append(given.blocks, "• "+escape(sentence))
		}
	}
	results := s.Results()
	for _, key := range e.Ask {
		i := slices.IndexFunc(results, func(r solvers.Result) bool { return r.Key == key })
		if i < 0 {
			continue
		}
		item := phrase.Label(results[i].Name) + ", " + results[i].Symbol
		if unit := results[i].UnitIn(s.Problem.System).Symbol; unit != "" {
			item += " (" + unit + ")"
		}
		find.blocks = append(find.blocks, "• "+escape(item))
	}
	return paragraphs(given.cut(discord.MaxEmbedDescription-findRoom-len("\n\n"), "…"), find.cut(findRoom, "…"))
}
