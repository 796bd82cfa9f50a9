package sheet

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// profile is a sample of what a column holds, without its blanks.
type profile []string

// profileOf samples rows from the whole table, so that its cost does not grow with the class.
func profileOf(rows []row, column int) (p profile) {
	const most, longest = 200, 400
	for i := 0; i < len(rows); i += 1 + len(rows)/most {
		if text := rows[i].text(column); text != "" && text != "-" {
			p = append(p, text[:min(len(text), longest)])
		}
	}
	return p
}

// mostly reports whether over half of the cells pass, which allows for typing slips and rows that are no student's.
func (p profile) mostly(test func(string) bool) bool {
	passed, failed := 0, 0
	for _, text := range p {
		if test(text) {
			passed++
		} else if failed++; 2*failed >= len(p) {
			return false
		}
	}
	return passed > 0
}

func (p profile) all(test func(string) bool) bool {
	return len(p) > 0 && !slices.ContainsFunc(p, func(text string) bool { return !test(text) })
}

func (p profile) distinct() int { return len(slices.Compact(slices.Sorted(slices.Values(p)))) }

// varied tells what students are called from what they answer, on which many agree.
func (p profile) varied() bool { return 2*p.distinct() >= len(p) && (p.distinct() > 1 || len(p) == 1) }

var (
	emailText    = whole(`[^@\s]+@[^@\s]+\.\pL+`)
	idText       = whole(`[#']?\pL{0,5}[-/]?\d{4,}(?:[-/]?[\pL\d]+){0,3}|\d{1,3}[-/]?\pL{2,5}[-/]?\d{3,}|\pL{1,8}\d{3,}`)
	roundAmount  = whole(`\d+00|\d+\pL{2,}`) // 33000, 1440rpm
	durationText = whole(`(?:\d+ ?\pL[\pL\pM]*\.? ?){1,4}|\d+:\d\d(?::\d\d)?`)
	scoreText    = whole(`[\d.,]+ / [\d.,]+`)
	countText    = whole(`(?:0|[1-9]\d{0,4})(?:\.0)?`)
	serialDay    = whole(`[45]\d{4}[.,]\d+`) // a time of this century, from a spreadsheet that lost its format
)

func isEmail(text string) bool { return strings.Contains(text, "@") && emailText.MatchString(text) }

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

func isID(text string) bool { return idText.MatchString(text) && !roundAmount.MatchString(text) }

func isDate(text string) bool {
	return len(text) >= len("1/2/26") && strings.Count(text, ",") < 4 && !plainNumber.MatchString(text) && readTime(text) != moment{}
}

func isTime(text string) bool { return hasClock(text) && isDate(text) }

func isWords(text string) bool {
	return !hasDigit(text) && strings.IndexFunc(text, unicode.IsLetter) >= 0 && !strings.ContainsAny(text, "@=?")
}

// isFullName takes capitals, or a script that has none, to tell "Ann de Vries" from "Not self locking".
func isFullName(text string) bool {
	words := strings.Fields(text)
	if !isWords(text) || len(words) > 6 {
		return false
	}
	first, _ := utf8.DecodeRuneInString(text)
	last, _ := utf8.DecodeRuneInString(words[len(words)-1])
	return unicode.Is(unicode.Lo, first) && utf8.RuneCountInString(text) > 1 || len(words) > 1 && unicode.IsUpper(first) && unicode.IsUpper(last)
}

// countsRows reports whether a column numbers the rows from 0 or 1, in any order.
func countsRows(rows []row, column int) bool {
	seen := make([]bool, len(rows)+1)
	for _, r := range rows {
		n := integer(strings.TrimSuffix(r.text(column), ".0"))
		if !countText.MatchString(r.text(column)) && n < 100_000 || n > len(rows) || seen[n] {
			return false
		}
		seen[n] = true
	}
	return len(rows) > 1 && seen[0] != seen[len(rows)]
}

var (
	shortSymbol = whole(`[\x00-\x7f\p{Greek}]{1,3}`)
	unitOrIndex = regexp.MustCompile(`_|[(\[][^)\]]{0,6}[)\]]`)
)

// likeAResult reports whether a header looks like "d", "T_raise" or "Torque (N·m)".
func likeAResult(header string) bool {
	return shortSymbol.MatchString(header) || unitOrIndex.MatchString(header)
}
