package bulk

import (
	"strings"

	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
	"mechbot/parsing"
)

// ownKeys remembers the keys of students' own problems, for a class in a few groups.
type ownKeys map[string]*grading.Key

func (r *run) keyFor(row sheet.Student, keys ownKeys) (*grading.Key, error) {
	const mostRemembered = 64
	if text, ok := r.problems[row.ID]; ok {
		return keyOf(r.catalog, text, r.report.Spec.Rules)
	}
	own, err := r.ownOptions(row)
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

// ownOptions returns the options in which a student's problem differs.
func (r *run) ownOptions(row sheet.Student) ([]parsing.Pair, error) {
	var own []parsing.Pair
	for _, input := range r.inputs {
		cell := row.Cells[input.column]
		text := strings.TrimSpace(cell.Text)
		if text == "" {
			return nil, &parsing.Error{Quote: r.headers[input.column], Message: "That cell is empty."}
		}
		mark := r.decimal
		if cell.Numeric {
			mark = parsing.DecimalPoint
		}
		// A bare number takes the file's decimal mark and the column's unit.
		if q, err := parsing.ParseQuantity(text, parsing.Number, parsing.Locale{Mark: mark}); err == nil && q.Bare {
			text = strings.TrimSpace(parsing.Unit{SI: 1}.Format(q.SI, 15) + " " + input.unit)
		}
		own = append(own, parsing.Pair{Name: input.option, Value: text})
	}
	return own, nil
}
