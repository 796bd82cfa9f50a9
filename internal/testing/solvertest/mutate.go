package solvertest

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"mechbot/parsing"
	"mechbot/solvers"
)

var (
	typedNumber = regexp.MustCompile(`\b\d+(?:\.\d+)?`)
	stepName    = regexp.MustCompile(`\b[A-Z][a-z ]+: `)
)

// Mangled draws one of a solver's examples with options dropped and added, fields dropped and numbers changed.
func Mangled(t *rapid.T, s *solvers.Solver) string {
	_, rest := parsing.SplitCommand(rapid.SampledFrom(s.Examples).Draw(t, "example").Command)
	pairs, err := parsing.SplitOptions(stepName.ReplaceAllString(rest, ""), func(string) bool { return true })
	if err != nil {
		t.Fatal(err)
	}
	options := s.AllOptions()
	for range rapid.IntRange(1, 5).Draw(t, "changes") {
		option := rapid.SampledFrom(options).Draw(t, "option")
		at := slices.IndexFunc(pairs, func(p parsing.Pair) bool { return p.Name == option.Name })
		switch change := rapid.IntRange(0, 2).Draw(t, "change"); {
		case at < 0:
			pairs = append(pairs, parsing.Pair{Name: option.Name, Value: option.Example})
		case change == 0:
			pairs = slices.Delete(pairs, at, at+1)
		case change == 1 && option.Type.Fields != nil:
			pairs[at].Value = changeField(t, pairs[at].Value, option.Type.Fields)
		default:
			pairs[at].Value = changeNumber(t, pairs[at].Value)
		}
	}
	command := "/" + s.Name
	for _, pair := range pairs {
		command += " " + pair.Name + ": " + pair.Value
	}
	return command
}

func changeField(t *rapid.T, list string, fields []solvers.Option) string {
	items := strings.Split(list, ";")
	i, field := rapid.IntRange(0, len(items)-1).Draw(t, "item"), rapid.SampledFrom(fields).Draw(t, "field")
	if present := regexp.MustCompile(` ` + field.Name + `=\S+`); present.MatchString(items[i]) {
		items[i] = present.ReplaceAllString(items[i], "")
	} else {
		items[i] += " " + field.Name + "=" + field.Example
	}
	return strings.Join(items, ";")
}

func changeNumber(t *rapid.T, text string) string {
	numbers := typedNumber.FindAllStringIndex(text, -1)
	if len(numbers) == 0 {
		return text
	}
	at := rapid.SampledFrom(numbers).Draw(t, "number")
	value, _ := strconv.ParseFloat(text[at[0]:at[1]], 64)
	value *= rapid.SampledFrom([]float64{0, -1, 0.001, 0.1, 0.5, 2, 10, 1000}).Draw(t, "factor")
	return text[:at[0]] + strconv.FormatFloat(value, 'f', -1, 64) + text[at[1]:]
}

// AnsweredOrExplained checks that a command gets either a sound solution that
// survives every mistake and convention, or an explanation (then it returns nil).
func AnsweredOrExplained(t T, catalog solvers.Catalog, command string) *solvers.Solution {
	t.Helper()
	solution, err := catalog.Solve(command)
	if err != nil {
		Explained(t, command, err)
		return nil
	}
	checkSound(t, solution)
	for _, m := range solution.Mistakes() {
		solution.Problem.Rework(solvers.Variant{Mistake: m.Name})
	}
	for _, c := range solution.OtherConventions() {
		solution.Problem.Rework(solvers.Variant{Convention: c.Name})
	}
	return solution
}

// Explained checks that an error is one for people.
func Explained(t T, command string, err error) {
	t.Helper()
	if fault, ok := errors.AsType[*parsing.Error](err); !ok || fault.Example == "" || strings.Contains(fault.Message+fault.Example, "_#") {
		t.Fatalf("%s\nis not explained: %v", command, err)
	}
}
