package gradebook

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/grading"
	"mechbot/parsing/phrase"
)

// OneLine makes text from a file safe to show: line breaks become spaces, and other
// control characters, and those that reverse the text's direction, become �.
func OneLine(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r >= ' ' && r < 0x7f:
			return r
		case r == '\n', r == '\r', r == '\t', r == '\u2028', r == '\u2029':
			return ' '
		case unicode.IsControl(r), r >= '\u202a' && r <= '\u202e', r >= '\u2066' && r <= '\u2069', r == 0xfffe, r == 0xffff:
			return utf8.RuneError
		}
		return r
	}, text)
}

// Shorten cuts text to a number of characters, the last of them an ellipsis.
func Shorten(text string, most int) string {
	if len(text) <= most || utf8.RuneCountInString(text) <= most {
		return text
	}
	return string([]rune(text)[:most-1]) + "…"
}

// Round hides the noise of sharing points, as in 3 × 10/3.
func Round(value float64) float64 { return math.Round(value*1e4) / 1e4 }

func number(value float64) string { return strconv.FormatFloat(Round(value), 'f', -1, 64) }

// Explain says what there is to say about a mark besides its verdict, if anything.
func Explain(mark grading.Mark) string {
	var parts []string
	if mark.First {
		parts = append(parts, "The first step that went wrong.")
	}
	if len(mark.Mistakes) > 0 {
		parts = append(parts, "Likely mistake: "+mark.Mistake()+".")
	}
	if mark.Note != "" {
		parts = append(parts, mark.Note)
	}
	return strings.Join(parts, " ")
}

// feedback returns what went wrong, the earliest step first, and apart from it what still earned credit.
func feedback(marks []grading.Mark) (faults, credited string) {
	var first, later, kept, bare []string
	for i := range marks {
		mark := &marks[i]
		switch says := Explain(*mark); {
		case mark.First:
			first = append(first, mark.Key+": "+says)
		case mark.Verdict == grading.FollowThrough, mark.Verdict == grading.OtherMethod:
			kept = append(kept, mark.Key+": "+says)
		case says != "":
			later = append(later, mark.Key+": "+says)
		case mark.Verdict == grading.Wrong:
			bare = append(bare, mark.Key)
		}
	}
	if len(bare) > 0 {
		later = append(later, "Also wrong: "+phrase.And(bare)+".")
	}
	return strings.Join(append(first, later...), " "), strings.Join(kept, " ")
}

// Fact is one line of what a report rests on.
type Fact struct{ Name, Value string }

// Facts states how a class was marked, leaving out what does not apply.
func Facts(r *bulk.Report, summary bulk.Summary) []Fact {
	percent := func(share float64) string { return number(100*share) + "%" }
	var facts []Fact
	for _, fact := range []Fact{
		{"Problem", r.Spec.Problem},
		{"File", r.Layout},
		{"Students", strconv.Itoa(len(r.Students))},
		{"Mean score", number(math.Round(summary.Mean*100)/100) + " of " + number(r.Points())},
		{"Tolerance", percent(r.Spec.Rules.Tolerance)},
		{"Follow-through credit", percent(r.Spec.Rules.FollowThroughCredit)},
		{"Other-method credit", percent(r.Spec.Rules.OtherMethodCredit)},
		{"Students' own inputs", strings.Join(r.Inputs, "; ")},
		{"Columns ignored", strings.Join(r.Ignored, "; ")},
	} {
		if fact.Value != "" {
			facts = append(facts, fact)
		}
	}
	return facts
}
