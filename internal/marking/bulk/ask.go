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

// readAsk also takes a pair such as "n1=Speed", which makes a column each student's own value of an option.
func (m *mapping) readAsk(ask string) error {
	var results []string
	options := m.setOptions()
	for _, part := range splitAsk(m.key, ask) {
		name, title, paired := strings.Cut(part, "=")
		i := slices.IndexFunc(options, func(o setOption) bool { return m.isOptionName(o, strings.TrimSpace(name)) })
		if !paired || i < 0 {
			results = append(results, part)
			continue
		}
		column, err := m.titled(options[i].Name, strings.TrimSpace(title))
		if err != nil {
			return err
		}
		_, unit := splitUnit(m.headers[column])
		m.placeInput(options[i], unit, column)
	}
	all, err := parseAsk(m.key, results)
	if err != nil {
		return err
	}
	for i, a := range all {
		m.questions = append(m.questions, answerColumn{a.Answer, -1})
		if a.column == "" {
			continue
		}
		column, err := m.titled(a.Key, a.column)
		if err != nil {
			return err
		}
		m.place(i, column)
	}
	return nil
}

// titled finds the column that a name is paired with, by all of its header or a part.
func (m *mapping) titled(name, title string) (int, error) {
	found := m.free(func(header string) bool { return strings.EqualFold(header, title) })
	if len(found) == 0 {
		found = m.free(func(header string) bool { return strings.Contains(strings.ToLower(header), strings.ToLower(title)) })
	}
	if len(found) != 1 {
		return 0, m.unclear(name+"="+title, fmt.Sprintf("That fits %s, not one.", phrase.Count(len(found), "column")))
	}
	return found[0], nil
}
