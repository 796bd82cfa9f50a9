package solvers

import (
	"strings"

	"mechbot/solvers/internal/formula"
)

// labelSign stands for an item's label in keys, names, formulas and prose.
const labelSign = "#"

func labelled(text, label string) string { return strings.ReplaceAll(text, labelSign, label) }

// term finds the declaration of a key as a solver writes it, with its #.
func (s *Solver) term(key string) (term *Term, isResult bool) {
	for i := range s.Results {
		if s.Results[i].Key == key {
			return &s.Results[i], true
		}
	}
	for i := range s.Working {
		if s.Working[i].Key == key {
			return &s.Working[i], false
		}
	}
	return nil, false
}

func (o Option) key() string {
	if o.Key != "" {
		return o.Key
	}
	return strings.ReplaceAll(o.Name, "-", "_")
}

// keys lists everything that can stand on the solver's worksheet.
func (s *Solver) keys() []string {
	var keys []string
	for _, terms := range [][]Term{s.Results, s.Working} {
		for _, term := range terms {
			keys = append(keys, term.Key)
		}
	}
	for _, option := range s.Options {
		keys = append(keys, option.key())
		for _, field := range option.Type.Fields {
			keys = append(keys, field.Key)
		}
	}
	return keys
}

// clash returns a key that this label would give a second meaning, or "".
func (s *Solver) clash(label string) string {
	owners := map[string]string{}
	for _, key := range s.keys() {
		full := labelled(key, label)
		if owner, taken := owners[full]; taken && owner != key {
			return full
		}
		owners[full] = key
	}
	return ""
}

// forLabel fills in the label and the symbol.
func (t Term) forLabel(label string) Term {
	t.Key, t.Name, t.Symbol = labelled(t.Key, label), labelled(t.Name, label), labelled(t.Symbol, label)
	if t.Symbol == "" {
		t.Symbol = formula.Symbol(t.Key)
	}
	if label != "" && len(t.Aliases) > 0 {
		aliases := make([]string, len(t.Aliases))
		for i, alias := range t.Aliases {
			aliases[i] = labelled(alias, label)
		}
		t.Aliases = aliases
	}
	return t
}

// Join writes a formula over several labels: Join(" + ", "F_#", "A", "B") is
// "F_A + F_B". With no labels it is "0".
func Join(between, each string, labels ...string) string {
	if len(labels) == 0 {
		return "0"
	}
	parts := make([]string, len(labels))
	for i, label := range labels {
		parts[i] = labelled(each, label)
	}
	return strings.Join(parts, between)
}
