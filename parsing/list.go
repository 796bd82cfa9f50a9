package parsing

import (
	"fmt"
	"regexp"
	"strings"
)

var (
	clearSeparator = regexp.MustCompile(` ?; ?| ?, | , ?| and `)
	beforeNumber   = regexp.MustCompile(` ([-+]?[\d.])`)
	commaInDigits  = regexp.MustCompile(`\d,\d`)
)

// ParseList reads between least and most quantities, such as "0, 3 m" or the
// point "(-75, 60)". A comma with no space beside it separates values only
// where it cannot be part of one number. The error is an *Error.
func ParseList(text string, kind Kind, least, most int, locale Locale) ([]Quantity, error) {
	plain := plainText(text)
	var shared string // the unit in "(0, 2) m"
	if end := strings.LastIndex(plain, ")"); strings.HasPrefix(plain, "(") && end > 0 && enclosesList(plain[1:end], plain[end+1:]) {
		plain, shared = strings.TrimSpace(plain[1:end]), plain[end+1:]
	}
	parts := clearSeparator.Split(plain, -1)
	if len(parts) == 1 {
		var err *Error
		if parts, err = splitTight(plain, kind, least, most, locale); err != nil {
			err.Quote = text
			return nil, err
		}
	}
	if len(parts) < least || len(parts) > most {
		wanted := fmt.Sprintf("%d to %d values", least, most)
		if least == most {
			wanted = fmt.Sprintf("%d values", least)
		}
		return nil, &Error{Quote: text, Message: fmt.Sprintf("This needs %s with commas between them, not %d.", wanted, len(parts))}
	}
	list := make([]Quantity, len(parts))
	for i, part := range parts {
		var err error
		if list[i], err = ParseQuantity(part+shared, kind, locale); err != nil {
			return nil, err
		}
	}
	return list, nil
}

// enclosesList tells the brackets of (0, 2) m from those of arithmetic, as in (1+2)*3, 4*(5+6).
func enclosesList(inside, after string) bool {
	opens, closes := strings.Index(inside, "("), strings.Index(inside, ")")
	return opens <= closes && (opens >= 0 || closes < 0) && !strings.ContainsAny(after, ",;") && strings.TrimLeft(after, "*/+-^ ") == strings.TrimLeft(after, " ")
}

// splitTight splits a list written as "0,850" or "0 850".
func splitTight(text string, kind Kind, least, most int, locale Locale) ([]string, *Error) {
	if _, err := readQuantity(text, kind, locale); least <= 1 && (err == nil || err.Cause == Ambiguous) {
		switch {
		case most == 1 || !commaInDigits.MatchString(text):
			return []string{text}, nil
		case kind != Count:
			return nil, &Error{Cause: Ambiguous, Message: "That could be one value or two. Write " +
				strings.Replace(text, ",", ".", 1) + " for one, or " + strings.Replace(text, ",", ", ", 1) + " for two."}
		}
	}
	if !strings.Contains(text, ",") {
		text = beforeNumber.ReplaceAllString(text, ",$1")
	}
	return strings.Split(text, ","), nil
}
