package homework

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

// MaxNumber is the most characters in a student number.
const MaxNumber = 40

// Terms are what an assignment asks and how it is marked, fixed when it is set.
type Terms struct {
	Plan    Plan                `json:"plan"`
	Points  []float64           `json:"points"` // for each result asked
	Rules   grading.Rules       `json:"rules"`
	Decimal parsing.DecimalMark `json:"decimal,omitempty"`
}

// Total returns the most that a student can score.
func (t Terms) Total() (total float64) {
	for _, points := range t.Points {
		total += points
	}
	return total
}

// Script is all that bears on one student's marks.
type Script struct {
	UserID, Name string
	Number       string
	Disputed     bool // another account has linked the same number
	Problem      string
	Answers      map[string]string // by result key
	Decisions    []bulk.Decision
}

func (s Script) account() string { return "(Discord " + s.UserID + ")" }

// identity leaves a disputed number out, so that nobody's score is imported as someone else's.
func (s Script) identity() sheet.Identity {
	if s.Number == "" || s.Disputed {
		return sheet.Identity{ID: s.Name + " " + s.account(), Name: s.Name}
	}
	return sheet.Identity{ID: s.Number, Number: s.Number, Name: s.Name}
}

// Is reports whether a report's id for a student, perhaps from before they linked a number, is this one's.
func (s Script) Is(id string) bool {
	return id == s.identity().ID || strings.HasSuffix(id, s.account())
}

// Mark marks scripts, in their order. A student's marks are the same alone as with the class.
func (t Terms) Mark(ctx context.Context, catalog solvers.Catalog, scripts []Script, options bulk.Options) (*bulk.Report, error) {
	spec := bulk.Spec{Problem: t.Plan.Sample.Command, Points: t.Points, Rules: t.Rules, Decimal: t.Decimal}
	entries := make([]bulk.Entry, len(scripts))
	var notices []sheet.Notice
	for i, s := range scripts {
		entries[i] = bulk.Entry{Identity: s.identity(), Problem: s.Problem, Answers: s.Answers}
		for _, decision := range s.Decisions {
			if decision.Student = entries[i].ID; decision.Typed == s.Answers[decision.Key] {
				spec.Decisions = append(spec.Decisions, decision)
			}
		}
		if s.Disputed {
			notices = append(notices, sheet.Notice{Text: fmt.Sprintf(
				"Two accounts claim the number %s, so %s is not in the gradebook file. Mend it with /assignment link.", s.Number, s.Name)})
		}
	}
	report, err := bulk.GradeEntries(ctx, catalog, spec, t.Plan.Sample.Ask, entries, options)
	if err == nil {
		report.Notices = slices.Concat(notices, report.Notices)
	}
	return report, err
}

var numberText = regexp.MustCompile(`^[\pL\pN][\pL\pN._/-]*$`)

// ParseNumber reads a student number, which stays text: 0429. The error is a *parsing.Error.
func ParseNumber(text string) (string, error) {
	number := strings.TrimLeft(strings.TrimSpace(text), "#'")
	if !numberText.MatchString(number) || len(number) > MaxNumber {
		return "", &parsing.Error{Quote: text, Example: "0429", Message: "A student number has up to " + phrase.Count(MaxNumber, "character") +
			": letters and digits, perhaps with . _ / or -, and no spaces. Write it as the gradebook has it."}
	}
	return number, nil
}
