package calc

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

// solve is never reached: adapt gives each problem its own.
func solve(solvers.Worksheet) error { return errors.New("/calc was run without its equations") }

func (m *model) solve(w solvers.Worksheet) error {
	if m.target != "" {
		q, err := parsing.ParseQuantity(w.Option(targetOption).Items[0].Text, m.terms[m.target].Kind, parsing.Locale{System: w.System()})
		if err != nil {
			return err
		}
		w.Given(m.target, q.SI)
	}
	for _, s := range m.steps {
		w.Heading(cmp.Or(s.words, "Working"))
		w.Relate(s.Text, s.alternatives...).Cite()
	}
	w.Settle()
	var found []string
	for _, name := range m.names {
		if !m.given[name] && name != m.target && w.Has(name) {
			found = append(found, name)
		}
	}
	switch open := w.Unsettled(); {
	case open != nil && (found == nil || m.target != "" && !w.Has(solvers.UnknownKey)):
		return w.Refuse("", m.undetermined(w, open), "")
	case open != nil:
		w.Warn(m.undetermined(w, open))
	case found == nil:
		return w.Refuse("", "The equations hold, but every name in them is given. Leave out the one that you want found.", "")
	}
	for _, text := range m.warnings {
		w.Warn(text)
	}
	for _, text := range m.assumptions {
		w.Assume(text)
	}
	m.answer(w, found)
	return nil
}

// answer states the results from which nothing more is found.
func (m *model) answer(w solvers.Worksheet, found []string) {
	const mostStated, mostHighlights = 4, 12
	if m.target != "" {
		w.Answer("For "+m.terms[m.target].Symbol+" = {"+m.target+"}, "+m.terms[m.asked[0]].Symbol+" must be {"+solvers.UnknownKey+"}.",
			slices.DeleteFunc(found, func(name string) bool { return name == solvers.UnknownKey || name == m.asked[0] })...)
		return
	}
	ends := slices.DeleteFunc(slices.Clone(found), w.Used)
	if len(ends) == 0 || len(found) < mostStated {
		ends = found
	}
	ends = ends[max(0, len(ends)-mostStated):]
	stated := make([]string, len(ends))
	for i, name := range ends {
		stated[i] = m.terms[name].Symbol + " = {" + name + "}"
	}
	rest := slices.DeleteFunc(slices.Clone(found), func(name string) bool { return slices.Contains(ends, name) })
	w.Answer(phrase.And(stated)+".", rest[max(0, len(rest)-mostHighlights):]...)
}

// undetermined names what is left open, and the likeliest reason.
func (m *model) undetermined(w solvers.Worksheet, open []string) string {
	open = slices.DeleteFunc(slices.Clone(open), func(name string) bool { return name == solvers.UnknownKey })
	text := "Nothing determines " + phrase.And(open) + "."
	for _, name := range open {
		if why := m.misspelt(name); why != "" {
			return text + " " + why
		}
	}
	return strings.TrimSpace(text + " " + cmp.Or(w.Further(), "It takes as many equations as unknowns, and I solve at most four together."))
}

func (m *model) misspelt(name string) string {
	flat := strings.ReplaceAll(name, "_", "")
	for _, other := range m.names {
		rest, starts := strings.CutPrefix(flat, other)
		switch {
		case other == name:
		case m.given[other] && m.firstWith(other).Equation == nil && strings.EqualFold(strings.ReplaceAll(other, "_", ""), flat):
			return "Is " + name + " the given " + other + "? Names must match letter for letter."
		case starts && m.terms[rest] != nil:
			return "If " + name + " is a product, write " + other + "*" + rest + "."
		}
	}
	return map[string]string{"e": "For a power of Euler's number, write exp(x).", "g": "For gravity, give g=9.81 m/s^2.",
		"x": "If x is a times sign, write *.", "PI": "π is written pi.", "Pi": "π is written pi."}[name]
}
