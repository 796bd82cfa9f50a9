package localdiscord

import (
	"fmt"
	"net/http"
	"strings"
	"unicode/utf8"
)

// refusal is Discord's error response.
type refusal struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
	Errors  object `json:"errors,omitempty"`

	status    int
	detail    string
	blameless bool // a correct bot can meet it, so it is no violation
}

func refuse(status, code int, message string) *refusal {
	return &refusal{status: status, Code: code, Message: message}
}

func tooLarge() *refusal {
	return refuse(http.StatusRequestEntityTooLarge, 40005, "Request entity too large")
}

func unknownMessage() *refusal { return refuse(http.StatusNotFound, 10008, "Unknown Message") }

func missingAccess() *refusal { return refuse(http.StatusForbidden, 50001, "Missing Access") }

// form gathers what is wrong with a body, each at a dotted path.
type form struct{ problems []problem }

type problem struct{ path, code, message string }

func at(path string, index int) string { return strings.TrimPrefix(fmt.Sprint(path, ".", index), ".") }

func (f *form) require(ok bool, path, message string) {
	if !ok {
		f.problems = append(f.problems, problem{path, "BASE_TYPE_INVALID", message})
	}
}

func (f *form) count(path string, n, least, most int) {
	if n < least || n > most {
		message := fmt.Sprintf("Must be between %d and %d in length, not %d.", least, most, n)
		f.problems = append(f.problems, problem{path, "BASE_TYPE_BAD_LENGTH", message})
	}
}

// text checks a length in characters and returns it, for the limits on totals.
func (f *form) text(path, text string, least, most int) int {
	n := utf8.RuneCountInString(text)
	f.count(path, n, least, most)
	return n
}

func (f *form) unique(seen map[string]bool, path, value string) {
	f.require(!seen[value], path, fmt.Sprintf("%q is used twice.", value))
	seen[value] = true
}

// refusal nests the problems as Discord does. It is nil if there are none.
func (f *form) refusal() *refusal {
	if len(f.problems) == 0 {
		return nil
	}
	r := refuse(http.StatusBadRequest, 50035, "Invalid Form Body")
	r.Errors = object{}
	for _, p := range f.problems {
		node := r.Errors
		for key := range strings.FieldsFuncSeq(p.path, func(r rune) bool { return r == '.' }) {
			child, ok := node[key].(object)
			if !ok {
				child = object{}
				node[key] = child
			}
			node = child
		}
		earlier, _ := node["_errors"].([]object)
		node["_errors"] = append(earlier, object{"code": p.code, "message": p.message})
		r.detail += "; " + p.path + ": " + p.message
	}
	return r
}

func invalid(path, message string) *refusal {
	var f form
	f.require(false, path, message)
	return f.refusal()
}
