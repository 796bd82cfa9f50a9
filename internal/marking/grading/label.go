package grading

import (
	"regexp"
	"slices"
	"strings"

	"mechbot/parsing"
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
			return k.narrower(r.Key, questionWords(part), header) != nil || k.placesElsewhere(part, slices.Concat(known, impliedByKind[r.Kind]))
		}
	}
	return true
}

// usualPlaces say where a result is found anyway.
var usualPlaces = strings.Fields("critical section point smaller small heavily most loaded worst bolt member members")

// placesElsewhere reports whether the words after a preposition may make another quantity: "Diameter of pulley A", "Moment at midspan".
func (k *Key) placesElsewhere(label string, known []string) bool {
	_, place := cutAt(labelEnd, label)
	known = slices.Concat(known, without(k.idle(), []string{"per"}), usualPlaces)
	for _, input := range k.Solution.Problem.Inputs() {
		if on, err := parsing.ParseFlag(input.Value); err == nil && on {
			known = append(known, input.Name) // "of the crossed belt"
		}
	}
	if strings.Contains(place, "small") {
		known = append(known, "pulley")
	}
	return slices.ContainsFunc(without(questionWords(place), known), func(word string) bool {
		if word == "per" {
			return k.hasShare(known)
		}
		return len(word) > 2 && !isUnit(word) && !strings.ContainsAny(word, "0123456789")
	})
}

// hasShare reports whether some result is one element's share of the quantity named, as "power per belt" is.
func (k *Key) hasShare(named []string) bool {
	return slices.ContainsFunc(k.results, func(r solvers.Result) bool {
		return slices.ContainsFunc(namesOf(r), func(name string) bool {
			return slices.Equal(without(strings.Fields(words(name)), named), []string{"per"})
		})
	})
}
