package bulk

import (
	"errors"
	"slices"
	"strings"

	"mechbot/internal/marking/sheet"
	"mechbot/parsing"
	"mechbot/parsing/phrase"
)

// inputColumn gives each student their own value of an option.
type inputColumn struct {
	option, unit string
	column       int
	choice       unitChoice
	assumed      bool // the header gave no unit
}

func (m *mapping) placeInput(o setOption, column int) {
	_, unit := splitUnit(m.headers[column])
	m.inputs, m.taken[column] = append(m.inputs, inputColumn{o.Name, unit, column, o.unitChoice(m.key.Solution.Problem.System), false}), true
}

func (m *mapping) hasInput(name string) bool {
	return slices.ContainsFunc(m.inputs, func(c inputColumn) bool { return c.option == name })
}

// inputNamed finds the input that a name in ask means. One that is also a result's needs the word "input" before it.
func (m *mapping) inputNamed(name string) (setOption, bool) {
	name, said := strings.CutPrefix(name, inputPrefix)
	if strings.HasSuffix(name, ")") {
		name, _ = splitUnit(name)
	}
	for _, o := range m.options {
		r, _ := m.key.Result(name)
		if said && o.isCalled(name, o.Name) || (m.isOptionName(o, name) || o.gives(r) || o.isPart() && m.isAlias(o, name)) && m.workedOut(o, name) == nil {
			return o, true
		}
	}
	return setOption{}, false
}

// findInputs takes a column for each option that the problem sets: by the option's own name, or else by another.
func (m *mapping) findInputs() error {
	names := make([]string, len(m.headers))
	for column, header := range m.headers {
		names[column], _ = splitUnit(header)
	}
	for _, fits := range []func(o setOption, name string) bool{m.isOptionName, m.isGivenName, m.isAlias} {
		for _, o := range m.options {
			for _, column := range m.free(nil) {
				if m.hasInput(o.Name) || !fits(o, names[column]) {
					continue
				}
				if err := m.weighInput(o, column); err != nil {
					return err
				}
			}
		}
	}
	return m.checkVariables()
}

// weighInput takes a column that is named like an option for an input, unless it may hold an answer.
func (m *mapping) weighInput(o setOption, column int) error {
	header := m.headers[column]
	name, unit := splitUnit(header)
	rivals := m.workedOut(o, name)
	if rivals == nil && !m.isOptionName(o, name) && !m.isGivenName(o, name) {
		rivals = m.rivals(name, unit)
	} else if rivals != nil && !slices.ContainsFunc(rivals, func(key string) bool { return !m.hasOtherColumn(key, column) }) {
		rivals = nil
	} else if len(rivals) == 1 && !m.isVariable(column) && m.isAnswerColumn(o, rivals[0], column) {
		return nil
	}
	switch {
	case m.isVariable(column) && (rivals == nil || m.isOptionName(o, name)):
	case slices.ContainsFunc(m.candidates(name), func(key string) bool { return !m.isGiven(key) && m.asks(key) && !m.hasOtherColumn(key, column) }):
		return nil
	case rivals != nil:
		return m.unclearPair(pair(inputPrefix+o.Name, header), header,
			"That column could be each student's own "+o.Name+", or their answer for "+m.key.Describe(rivals)+".")
	case o.isWord() && m.holdsNumbers(column) && !o.Type.IsFlag:
		return m.unclearPair(pair(inputPrefix+o.Name, header), header, "That column holds numbers, but the problem has "+o.Name+": "+o.shown+".")
	}
	m.placeInput(o, column)
	return nil
}

func (m *mapping) unclearPair(example, quote, why string) error {
	err := m.unclear(quote, why)
	if u, ok := errors.AsType[*Unclear](err); ok {
		u.Fault.Example = "ask: " + example
	}
	return err
}

// workedOut returns the results of this name that do more than repeat the option.
func (m *mapping) workedOut(o setOption, name string) (keys []string) {
	named := m.candidates(name)
	if key, err := m.key.Find(name); named == nil && err == nil && o.isWord() {
		named = []string{key}
	}
	for _, key := range named {
		if r, _ := m.key.Result(key); !r.Given && !sameValue(m.key, r, o.shown) {
			keys = append(keys, key)
		}
	}
	return keys
}

// hasOtherColumn reports whether a result is, or will be, found elsewhere than in this column.
func (m *mapping) hasOtherColumn(key string, column int) bool {
	if i := m.question(key); i >= 0 && m.questions[i].column >= 0 {
		return true
	}
	return slices.ContainsFunc(m.naming(key), func(other int) bool { return other != column })
}

// isAnswerColumn reports whether a column named after both an option and a result is plainly the result's.
func (m *mapping) isAnswerColumn(o setOption, key string, column int) bool {
	r, _ := m.key.Result(key)
	_, err := parsing.ParseQuantity(o.shown, r.Kind, parsing.Locale{Mark: parsing.DecimalPoint})
	return m.asks(key) || o.isWord() || err != nil && m.right(column, key, m.sample(column, sampled)) > 0
}

func (m *mapping) isVariable(column int) bool {
	// A question may have the same title, but its cells are as typed.
	return slices.Contains(m.sheet.Variables, m.headers[column]) && mostly(m.sample(column, 1), func(cell sheet.Cell) bool { return cell.Numeric })
}

// checkVariables refuses to mark a formula question against numbers that its students were not given.
func (m *mapping) checkVariables() error {
	for _, column := range m.free(nil) {
		if m.isVariable(column) {
			var names []string
			for _, o := range m.options {
				names = append(names, o.Name)
			}
			header := m.headers[column]
			return m.unclearPair(pair("INPUT", header), header, "Each student had their own value of that variable, and I cannot tell which input it is: "+
				phrase.Or(names)+". If it is none, pair it with "+ignoreWord+".")
		}
	}
	return nil
}

func (m *mapping) isOptionName(o setOption, name string) bool {
	if r, isResult := m.key.Result(name); isResult && !r.Given && name != o.Name {
		return false // kb is an option, but T is a result
	}
	return o.isCalled(name, o.Name)
}

// isGivenName knows "Centre distance" for center, by its name on the worksheet or the start of its help.
func (m *mapping) isGivenName(o setOption, name string) bool {
	key, known := m.found[name]
	if !known {
		key, _ = m.key.Find(name)
		m.found[name] = key
	}
	if r, _ := m.key.Result(key); o.gives(r) {
		return !m.asks(key)
	}
	start, help := words(name), words(o.Help)
	return !o.isPart() && len(start) > 1 && len(start) <= len(help) && slices.Equal(start, help[:len(start)]) && !m.isAnswer(o, name)
}

// isAlias knows "Speed" for n1.
func (m *mapping) isAlias(o setOption, name string) bool {
	return slices.ContainsFunc(o.Aliases, func(alias string) bool { return o.isCalled(name, alias) }) && !m.isAnswer(o, name)
}

// isAnswer reports whether a name is that of a result asked for, or of one that does more than repeat the option.
func (m *mapping) isAnswer(o setOption, name string) bool {
	return slices.ContainsFunc(m.candidates(name), func(key string) bool {
		r, _ := m.key.Result(key)
		return m.asks(key) || !r.Given && !sameValue(m.key, r, o.shown)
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
