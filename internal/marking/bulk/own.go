package bulk

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
	"mechbot/parsing"
)

// ownKeys remembers the keys of students' own problems, for a class in a few groups.
type ownKeys map[string]*grading.Key

func (r *run) keyFor(row sheet.Student, answers []grading.Answer, keys ownKeys) (*grading.Key, error) {
	const mostRemembered = 64
	if text, ok := r.problems[row.ID]; ok {
		return keyOf(r.catalog, text, r.report.Spec.Rules)
	}
	own, err := r.ownOptions(row, answers)
	if err != nil || len(own) == 0 {
		return r.key, err
	}
	var name strings.Builder
	for _, option := range own {
		name.WriteString(option.Name + "\x00" + option.Value + "\x00")
	}
	if key := keys[name.String()]; key != nil {
		return key, nil
	}
	problem, err := r.key.Solution.Problem.With(own)
	if err != nil {
		return nil, err
	}
	key, err := grading.NewKey(problem, r.report.Spec.Rules)
	if err == nil && len(keys) < mostRemembered {
		keys[name.String()] = key
	}
	return key, err
}

// numberAndUnit matches "1,250" and "1.5 kN", but not a list, a fraction or a thread.
var numberAndUnit = regexp.MustCompile(`^'?([-−+]?[\d.,]*\d)\s*([\pL°%"][^\d,;]*\d?)?$`)

// ownOptions returns the options in which a student's problem differs.
func (r *run) ownOptions(row sheet.Student, answers []grading.Answer) ([]parsing.Pair, error) {
	var own []parsing.Pair
	for _, input := range r.inputs {
		cell := row.Cells[input.column]
		text := strings.TrimSpace(cell.Text)
		switch {
		case text == "":
			return nil, &parsing.Error{Quote: r.headers[input.column], Message: "That cell is empty."}
		case cell.Doubtful:
			return nil, &parsing.Error{Quote: r.headers[input.column], Message: "The file does not show which value is this student's."}
		}
		number, unit := text, ""
		if strings.ContainsAny(text, ".,") {
			if m := numberAndUnit.FindStringSubmatch(text); m != nil && !strings.EqualFold(strings.TrimRight(m[2], "0123456789-+"), "e") {
				number, unit = m[1], m[2]
			}
		}
		mark := r.decimal
		if cell.Numeric {
			mark = parsing.DecimalPoint
		} else if mark == parsing.UnknownMark && threeAfterMark.MatchString(number) {
			mark = r.ownMark(row, answers)
		}
		// The number is respelt so that it means the same in any command, and takes the column's unit if it has none.
		if q, err := parsing.ParseQuantity(number, parsing.Number, parsing.Locale{Mark: mark}); err == nil && q.Bare {
			if unit == "" && input.doubts(q.SI) {
				return nil, &parsing.Error{Quote: r.headers[input.column], Message: "The column is in " + input.unit + ", but " + text + " looks to be in another unit."}
			}
			text = strings.TrimSpace(parsing.Unit{SI: 1}.Format(q.SI, 15) + " " + cmp.Or(unit, input.unit))
		} else if unit == "" && threeAfterMark.MatchString(number) {
			text = strings.TrimSpace(text + " " + input.unit)
		}
		own = append(own, parsing.Pair{Name: input.option, Value: text})
	}
	return own, nil
}

var threeAfterMark = regexp.MustCompile(`^[-−+]?\d+[.,]\d{3}$`)

// ownMark returns the decimal mark that a student's own cells prove, if they all agree.
func (r *run) ownMark(row sheet.Student, answers []grading.Answer) parsing.DecimalMark {
	texts := make([]string, 0, len(answers)+len(r.inputs))
	for _, answer := range answers {
		if !answer.Settled {
			texts = append(texts, answer.Text)
		}
	}
	for _, input := range r.inputs {
		if cell := row.Cells[input.column]; !cell.Numeric {
			texts = append(texts, cell.Text)
		}
	}
	var marks []parsing.DecimalMark
	for _, text := range texts {
		if m := numberAndUnit.FindStringSubmatch(strings.TrimSpace(text)); m != nil {
			if q, _ := parsing.ParseQuantity(m[1], parsing.Number, parsing.Locale{}); q.Mark != parsing.UnknownMark {
				marks = append(marks, q.Mark)
			}
		}
	}
	if marks = slices.Compact(marks); len(marks) != 1 {
		return parsing.UnknownMark
	}
	return marks[0]
}
