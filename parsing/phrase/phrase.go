// Package phrase holds the small pieces of English that messages share.
package phrase

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// And joins words as "a, b and c".
func And(words []string) string { return join(words, " and ") }

// Or joins words as "a, b or c".
func Or(words []string) string { return join(words, " or ") }

func join(words []string, last string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + last + words[len(words)-1]
}

// Count gives "1 belt" or "3 belts".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Capital starts text with a capital letter.
func Capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// Closest returns the known word that typed most likely stands for, or "" if
// none is near. Of equally near words the earliest wins.
func Closest(typed string, known []string) string {
	typed = strings.ToLower(typed)
	length := utf8.RuneCountInString(typed)
	if length > 40 {
		return ""
	}
	best, bestDistance := "", min(1+(length+1)/3, length)
	for _, word := range known {
		lower := strings.ToLower(word)
		distance := levenshtein.ComputeDistance(typed, lower)
		if distance > 1 && (swapped(typed, lower) || length >= 3 && strings.HasPrefix(lower, typed)) {
			distance = 1
		}
		if distance < bestDistance {
			best, bestDistance = word, distance
		}
	}
	return best
}

// swapped reports whether a and b differ by one pair of neighbouring letters.
func swapped(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	for i := 0; i+1 < len(a); i++ {
		if a[i] != b[i] {
			return a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:]
		}
	}
	return false
}

// Suggestion gives " Did you mean x?", or "" if no known word is near.
func Suggestion(typed string, known []string) string {
	if word := Closest(typed, known); word != "" {
		return " Did you mean " + word + "?"
	}
	return ""
}

// Label gives a quantity's name a capital, unless it is one word: that may be a symbol, and d is not D.
func Label(name string) string {
	if !strings.Contains(name, " ") {
		return name
	}
	return Capital(name)
}
