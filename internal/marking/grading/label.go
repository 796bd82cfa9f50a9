package grading

import (
	"regexp"
	"slices"
	"strings"

	"mechbot/solvers"
)

var (
	// titleEnd sets a header's title apart: "Homework 3 - Torque".
	titleEnd = regexp.MustCompile(`:\s|\s[-–—|]\s`)
	labelEnd = regexp.MustCompile(`(?i)\s(?:of|on|at|in|for|to|by|about|against|between|per|\w+ing (?:the|this|that|an?))\s|,`)
)

// onlyMentions reports whether a short header holds a result's name but is about something else, as "Bending moment arm" is.
func (k *Key) onlyMentions(header, prose string) bool {
	keys := k.mentions(prose)
	if len(keys) != 1 {
		return false
	}
	r := k.steps[keys[0]].Result
	if r.Nature == solvers.YesNo {
		return negation.MatchString(prose)
	}
	known := slices.Concat(vocabulary(r), questionWords(r.Key+" "+r.Symbol))
	if r.Nature == solvers.Exact {
		known = append(known, "number")
	}
	if !slices.Contains(vocabulary(r), r.Key) && slices.ContainsFunc(tokens(header), func(token string) bool { return token == r.Key }) {
		return false
	}
	for _, part := range titleEnd.Split(prose, -1) {
		// The last word before a preposition is the thing itself. A short one is a symbol or a unit.
		head := slices.DeleteFunc(without(questionWords(labelEnd.Split(part, 2)[0]), k.idle()), func(word string) bool {
			return !slices.Contains(known, word) && (len(word) < 3 || isUnit(word) || strings.ContainsAny(word, "0123456789"))
		})
		if len(without(questionWords(part), known)) < len(questionWords(part)) && (len(head) == 0 || slices.Contains(known, head[len(head)-1])) {
			return k.narrower(r.Key, questionWords(part), header) != nil
		}
	}
	return true
}
