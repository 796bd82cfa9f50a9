// Package parsing turns what people type into values: quantities in SI and US
// units, and the notation in which a problem is written.
package parsing

import (
	"strings"
	"unicode/utf8"
)

// Cause tells apart the failures that a marker treats differently.
type Cause int

// The causes of an Error.
const (
	Invalid        Cause = iota // unreadable, or not allowed here
	Ambiguous                   // readable in two ways, such as 3,145
	WrongDimension              // a good quantity of another kind
)

// Error is a fault in someone's input, worded for that person.
type Error struct {
	Quote   string // the part at fault, as typed; may be empty
	Message string // whole sentences that name the cause
	Example string // a form that works; may be empty
	Cause   Cause
	// Unrelated says that Example is another problem altogether, rather than a mend of the part quoted.
	Unrelated bool

	undecided string // the number, such as 1,250, that a decimal mark would settle
}

func (e *Error) Error() string {
	text := e.Message
	if e.Quote != "" {
		text = quoted(e.Quote) + ": " + text
	}
	if e.Example != "" {
		text += " Try: " + e.Example
	}
	return text
}

// quoted cuts long text, so that an error about it stays readable.
func quoted(text string) string {
	const most = 120
	if utf8.RuneCountInString(text) > most {
		text = string([]rune(text)[:most]) + "…"
	}
	return "“" + strings.ToValidUTF8(text, "?") + "”"
}
