package bulk

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
	"mechbot/parsing"
)

// Spec says how to mark a sheet. It is stored with jobs, so a field's JSON name never changes.
type Spec struct {
	Problem   string              `json:"problem"`
	Ask       string              `json:"ask,omitempty"`    // "T; M; d" in the columns' order, or pairs such as "d=Response 3"
	Points    []float64           `json:"points,omitempty"` // for each question, or one total to share equally; else 1 each
	Rules     grading.Rules       `json:"rules"`
	Decimal   parsing.DecimalMark `json:"decimal,omitempty"` // outranks the file's own, and each student's
	Decisions []Decision          `json:"decisions,omitempty"`
	// Picks says what each column holds, by its place from 0. With it nothing is taken from the headers but units.
	Picks map[int]string `json:"picks,omitempty"`
}

// Decision settles the answers under review that read exactly like this.
type Decision struct {
	Student string `json:"student,omitempty"` // an id; empty for everyone who gave the answer
	Key     string `json:"key"`
	Typed   string `json:"typed"`
	Accept  bool   `json:"accept"`
}

func (d Decision) subject() Decision { return Decision{Student: d.Student, Key: d.Key, Typed: d.Typed} }

// Unused tells the TA that a decision met no answer.
func (d Decision) Unused() sheet.Notice {
	return sheet.Notice{Text: fmt.Sprintf("The decision on %s = “%.40s” fits no answer under review, and was not used.", d.Key, d.Typed)}
}

// Typed is a TA's marking options, as written in Discord or on the command line.
type Typed struct{ Tolerance, FollowThrough, OtherMethod, Points string }

// Read takes the options that are not blank. The error is a *parsing.Error.
func (s *Spec) Read(typed Typed) error {
	return cmp.Or(
		parseIfSet(&s.Rules.Tolerance, typed.Tolerance, ParseTolerance),
		parseIfSet(&s.Rules.FollowThroughCredit, typed.FollowThrough, parseCredit),
		parseIfSet(&s.Rules.OtherMethodCredit, typed.OtherMethod, parseCredit),
		parseIfSet(&s.Points, typed.Points, parsePoints))
}

func parseIfSet[T any](to *T, text string, parse func(string) (T, error)) (err error) {
	if text = strings.TrimSpace(text); text != "" {
		*to, err = parse(text)
	}
	return err
}

var (
	plusOrMinus = regexp.MustCompile(`^\s*(?:±|\+/?-)`)
	pointsWord  = regexp.MustCompile(`(?i)\s*(?:pts?|points?|marks?)\b`)
)

// ParseTolerance reads "2%" or "2" as a fraction. The error is a *parsing.Error.
func ParseTolerance(text string) (float64, error) {
	const widest = 0.25
	q, err := parsing.ParseQuantity(plusOrMinus.ReplaceAllString(text, ""), parsing.Fraction, parsing.Locale{})
	if q.Bare {
		q.SI /= 100
	}
	switch {
	case err != nil || q.SI < 0 || q.SI > widest:
		return 0, &parsing.Error{Quote: text, Message: "A tolerance is a percentage from 0 to 25.", Example: "2%"}
	case q.Bare && q.SI > 0 && q.SI <= 0.001:
		return 0, &parsing.Error{Quote: text, Cause: parsing.Ambiguous, Message: "That could be a fraction or a percentage. Write the % sign.", Example: "2%"}
	}
	return q.SI, nil
}

// parseCredit reads "50%" or "0.5". The error is a *parsing.Error.
func parseCredit(text string) (float64, error) {
	q, err := parsing.ParseQuantity(text, parsing.Fraction, parsing.Locale{})
	if q.Bare && q.SI > 1 {
		q.SI /= 100
	}
	if err != nil || q.SI < 0 || q.SI > 1 {
		return 0, &parsing.Error{Quote: text, Message: "A credit is a share of the points, from 0 to 100%.", Example: "50%"}
	}
	return q.SI, nil
}

// parsePoints reads a total, "10", or each question's points, "2; 3; 5". The error is a *parsing.Error.
func parsePoints(text string) ([]float64, error) {
	const most = 10000
	var points []float64
	for part := range strings.FieldsSeq(strings.NewReplacer(", ", " ", ";", " ", "+", " ").Replace(pointsWord.ReplaceAllString(text, ""))) {
		q, err := parsing.ParseQuantity(part, parsing.Number, parsing.Locale{})
		if err != nil || q.SI < 0 || q.SI > most || strings.Contains(part, "/") {
			points = nil
			break
		}
		points = append(points, q.SI)
	}
	if len(points) == 0 || slices.Max(points) == 0 {
		return nil, &parsing.Error{Quote: text, Message: "Points are one total, or a number for each question with ; between them.", Example: "2; 3; 5"}
	}
	return points, nil
}

// Share returns the points of each of n questions. The error is a *parsing.Error.
func Share(points []float64, n int) ([]float64, error) {
	switch len(points) {
	case n:
		return points, nil
	case 0:
		return slices.Repeat([]float64{1}, n), nil
	case 1:
		return slices.Repeat([]float64{points[0] / float64(n)}, n), nil
	}
	return nil, &parsing.Error{Example: "points: 10",
		Message: fmt.Sprintf("There are points for %d questions, but %d are asked. Give one total, or a number for each.", len(points), n)}
}
