package bulk

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode"

	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/solvers"
)

// inputColumn gives each student their own value of an option.
type inputColumn struct {
	option, unit string
	column       int
}

// setOption is an option that the problem sets.
type setOption struct {
	solvers.Option
	shown string
}

func (m *mapping) setOptions() (set []setOption) {
	problem := m.key.Solution.Problem
	inputs := problem.Inputs()
	for _, o := range problem.Solver.AllOptions() {
		if i := slices.IndexFunc(inputs, func(input parsing.Pair) bool { return input.Name == o.Name }); i >= 0 {
			set = append(set, setOption{o, inputs[i].Value})
		}
	}
	return set
}

// gives reports whether a result is the option's value on the worksheet.
func (o setOption) gives(r solvers.Result) bool {
	return r.Given && r.Key == cmp.Or(o.Key, strings.ReplaceAll(o.Name, "-", "_"))
}

func (m *mapping) placeInput(o setOption, unit string, column int) {
	m.inputs, m.taken[column] = append(m.inputs, inputColumn{o.Name, unit, column}), true
}

// findInputs takes a column for each option that the problem sets: by the option's own name, or else by another.
func (m *mapping) findInputs() error {
	for _, fits := range []func(o setOption, name string) bool{m.isOptionName, m.isGivenName, m.isAlias} {
		for _, o := range m.setOptions() {
			for _, column := range m.free(nil) {
				name, unit := splitUnit(m.headers[column])
				if !fits(o, name) || slices.ContainsFunc(m.inputs, func(c inputColumn) bool { return c.option == o.Name }) {
					continue
				}
				if rivals := m.rivals(name, unit); rivals != nil && !m.isOptionName(o, name) && !m.isGivenName(o, name) {
					return &parsing.Error{Quote: m.headers[column], Example: "ask: " + pair(o.Name, m.headers[column]),
						Message: "That column could be each student's own " + o.Name + ", or their answer for " + m.key.Describe(rivals) +
							". Pair it with the one it holds in ask."}
				}
				m.placeInput(o, unit, column)
			}
		}
	}
	return nil
}

func (m *mapping) isOptionName(o setOption, name string) bool {
	if r, isResult := m.key.Result(name); isResult && !r.Given && name != o.Name {
		return false // kb is an option, but T is a result
	}
	return slices.Equal(words(name), words(o.Name))
}

// isGivenName knows "Centre distance" for center, by its name on the worksheet or the start of its help.
func (m *mapping) isGivenName(o setOption, name string) bool {
	key, _ := m.key.Find(name)
	if r, _ := m.key.Result(key); o.gives(r) {
		return !m.asks(key)
	}
	start, help := words(name), words(o.Help)
	return len(start) > 1 && len(start) <= len(help) && slices.Equal(start, help[:len(start)]) && !m.isAnswer(o, name)
}

// isAlias knows "Speed" for n1.
func (m *mapping) isAlias(o setOption, name string) bool {
	return slices.ContainsFunc(o.Aliases, func(alias string) bool { return slices.Equal(words(name), words(alias)) }) && !m.isAnswer(o, name)
}

// isAnswer reports whether a name is that of a result asked for, or of one that does more than repeat the option.
func (m *mapping) isAnswer(o setOption, name string) bool {
	return slices.ContainsFunc(m.candidates(name), func(key string) bool {
		r, _ := m.key.Result(key)
		return m.asks(key) || !r.Given && r.Shown != o.shown
	})
}

// rivals returns the results without a column of their own that a name could be short for, as "Speed" is for "Driven speed".
func (m *mapping) rivals(name, unit string) (keys []string) {
	for _, r := range m.key.Results() {
		if r.Given || slices.ContainsFunc(words(name), func(word string) bool { return !slices.Contains(words(r.Name), word) }) {
			continue
		}
		_, err := parsing.ParseUnit(unit, r.Kind)
		wanted := len(m.questions) == 0 || slices.ContainsFunc(m.questions, func(q answerColumn) bool { return q.Key == r.Key && q.column < 0 })
		if wanted && (unit == "" || err == nil) && m.naming(r.Key) == nil {
			keys = append(keys, r.Key)
		}
	}
	return keys
}

// words returns a name's words in lower case, without those that only join the others.
func words(name string) []string {
	all := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return slices.DeleteFunc(all, func(word string) bool { return word == "the" || word == "of" })
}

// isOtherUnit reports whether text is a unit, but of another kind.
func isOtherUnit(text string, kind parsing.Kind) bool {
	_, err := parsing.ParseUnit(text, kind)
	fault, refused := errors.AsType[*parsing.Error](err)
	return refused && fault.Cause == parsing.WrongDimension
}

// splitUnit parts "Load (kN)" or "Load in kN" into the name and the unit, if there is one.
func splitUnit(header string) (name, unit string) {
	name = header
	grading.Units(header, func(rest, text string) bool {
		_, err := parsing.ParseUnit(text, parsing.Number)
		isUnit := err == nil || isOtherUnit(text, parsing.Number)
		// A last word of one letter is a label or a symbol, as in "Torque at A".
		if strings.Contains(header, text+")") || strings.Contains(header, text+"]") || isUnit && len(text) > 1 {
			name, unit = rest, text
		}
		return unit != ""
	})
	return name, unit
}
