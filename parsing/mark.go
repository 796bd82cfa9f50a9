package parsing

import (
	"errors"
	"regexp"
	"strings"
)

var commaBeforeThree = regexp.MustCompile(`\b\d{1,3},\d{3}\b`)

// ReadSettled reads text. While a number such as 1,250 is refused as ambiguous, it respells
// that number by the mark and reads again, so the text that read last saw means the same to anyone.
// A point is never respelt: it is what commands and examples use, whatever the class.
func ReadSettled[T any](text string, mark DecimalMark, read func(text string) (T, error)) (T, error) {
	comma := ""
	if mark == DecimalComma {
		comma = "."
	}
	for {
		value, err := read(text)
		fault, refused := errors.AsType[*Error](err)
		if !refused || mark == UnknownMark {
			return value, err
		}
		settled := commaBeforeThree.ReplaceAllStringFunc(text, func(number string) string {
			if number != fault.undecided {
				return number
			}
			return strings.Replace(number, ",", comma, 1)
		})
		if settled == text {
			return value, err
		}
		text = settled
	}
}
