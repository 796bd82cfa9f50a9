package bulk

import (
	"fmt"
	"slices"
	"strings"

	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/parsing/phrase"
)

type asked struct {
	grading.Answer
	column string
}

// splitAsk parts a list at semicolons, or failing those at commas, "and" or spaces.
func splitAsk(key *grading.Key, ask string) []string {
	if strings.ContainsAny(ask, ";=\n") {
		return strings.FieldsFunc(ask, func(r rune) bool { return r == ';' || r == '\n' })
	}
	unknown := func(name string) bool { _, err := key.Named(name); return err != nil }
	var names []string
	for name := range strings.SplitSeq(strings.ReplaceAll(ask, " and ", ","), ",") {
		if each := strings.Fields(name); unknown(name) && !slices.ContainsFunc(each, func(word string) bool { _, ok := key.Result(word); return !ok }) {
			names = append(names, each...)
		} else {
			names = append(names, name)
		}
	}
	return names
}

func parseAsk(key *grading.Key, parts []string) (all []asked, err error) {
	for _, part := range parts {
		name, column, _ := strings.Cut(part, "=")
		if name = strings.TrimSpace(name); name == "" {
			continue
		}
		answer, err := key.Named(name)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(all, func(a asked) bool { return a.Key == answer.Key }) {
			return nil, &parsing.Error{Quote: name, Message: answer.Key + " is asked for twice."}
		}
		all = append(all, asked{answer, strings.TrimSpace(column)})
	}
	return all, nil
}

// Asked returns the keys of the results that "T; M; d" names. The error is a *parsing.Error.
func Asked(key *grading.Key, ask string) (keys []string, err error) {
	all, err := parseAsk(key, splitAsk(key, ask))
	for _, a := range all {
		keys = append(keys, a.Key)
	}
	return keys, err
}

// ignoreWord pairs with a column to leave out: "ignore=Hours spent".
const ignoreWord = "ignore"

// partAsk parts the results from the pairs that give a column to an input, as "n1=Speed" does, or to nothing.
func (m *mapping) partAsk(ask string) (results []string, others []parsing.Pair) {
	for _, part := range splitAsk(m.key, ask) {
		name, title, paired := strings.Cut(part, "=")
		name = strings.TrimSpace(name)
		if _, isInput := m.inputNamed(name); paired && (isInput || strings.EqualFold(name, ignoreWord)) {
			others = append(others, parsing.Pair{Name: name, Value: strings.TrimSpace(title)})
		} else {
			results = append(results, part)
		}
	}
	return results, others
}

// CountAsked returns how many results a sheet's ask names, beside its inputs. The error is a *parsing.Error.
func CountAsked(key *grading.Key, ask string) (int, error) {
	m := &mapping{key: key, options: setOptions(key), named: map[string][]string{}}
	results, _ := m.partAsk(ask)
	all, err := parseAsk(key, results)
	return len(all), err
}

func (m *mapping) readAsk(ask string) error {
	results, others := m.partAsk(ask)
	all, err := parseAsk(m.key, results)
	if err != nil {
		return err
	}
	for _, a := range all {
		m.questions = append(m.questions, answerColumn{Answer: a.Answer, column: -1})
	}
	for _, other := range others {
		column, err := m.titled(other.Name, other.Value)
		if err != nil {
			return err
		}
		if o, isInput := m.inputNamed(other.Name); !isInput {
			m.ignore(column)
		} else if m.hasInput(o.Name) {
			return &parsing.Error{Quote: other.Name, Message: o.Name + " is paired twice."}
		} else {
			m.placeInput(o, column)
			if _, unit := splitUnit(other.Name); strings.HasSuffix(other.Name, ")") {
				m.inputs[len(m.inputs)-1].unit = unit
			}
		}
	}
	for i, a := range all {
		if a.column == "" {
			continue
		}
		// Results paired with one column share it.
		if first := slices.IndexFunc(all, func(b asked) bool { return strings.EqualFold(b.column, a.column) }); first < i {
			m.questions[first].Unit = all[first].Unit
			m.share(first, m.questions[first].column)
			m.share(i, m.questions[first].column)
			continue
		}
		column, err := m.titled(a.Key, a.column)
		if err != nil {
			return err
		}
		if m.isEssay(column) {
			m.share(i, column)
		} else {
			m.place(i, column)
		}
	}
	return nil
}

// titled finds the column that a name is paired with.
func (m *mapping) titled(name, title string) (int, error) {
	found := m.entitled(title, m.taken)
	if len(found) != 1 {
		return 0, m.unclear(name+"="+title, fmt.Sprintf("That fits %s, not one.", phrase.Count(len(found), "column")))
	}
	return found[0], nil
}

// entitled returns the columns, other than those taken, whose header is a title or, failing that, holds it.
func (m *mapping) entitled(title string, taken []bool) (columns []int) {
	holds := func(header, title string) bool {
		return strings.Contains(strings.ToLower(header), strings.ToLower(title))
	}
	for _, fits := range []func(header, title string) bool{func(header, title string) bool { return header == title }, strings.EqualFold, holds} {
		for i, header := range m.headers {
			if (taken == nil || !taken[i]) && fits(header, title) {
				columns = append(columns, i)
			}
		}
		if columns != nil {
			break
		}
	}
	return columns
}
