package solvers

import (
	"maps"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
)

// unusedWarning names the inputs that were given and played no part.
func (s *Solution) unusedWarning() []string {
	var names []string
	for _, pair := range s.Problem.typed {
		if option, own := findOption(s.Problem.Solver.Options, pair.Name); own && s.values[pair.Name].Typed && !s.depends(option) {
			names = append(names, pair.Name)
		}
	}
	for _, e := range s.entries {
		if e.option != "" && !s.values[e.option].IsQuantity && !e.used && !e.required && !slices.ContainsFunc(names, func(name string) bool { return s.hasItem(name, e.label) }) {
			names = append(names, e.option)
		}
	}
	if names == nil {
		return nil
	}
	return []string{"Given, but not used: " + phrase.And(names) + "."}
}

func (s *Solution) hasItem(option, label string) bool {
	return slices.ContainsFunc(s.values[option].Items, func(item Item) bool { return item.Label == label })
}

// depends reports whether the solution would be another without an option. One that only repeats its default is let be,
// and so is one from which the solver itself is made.
func (s *Solution) depends(option Option) bool {
	typed, usual := s.values[option.Name], Value{}
	if option.Default != "" {
		usual, _ = option.Type.Read(option.Default, parsing.Locale{System: s.Problem.System})
	}
	i := slices.IndexFunc(s.entries, func(e entry) bool { return e.option == option.Name })
	if i >= 0 && s.entries[i].used || option.Required || s.Problem.Solver.Adapt != nil || typed.Shown == usual.Shown || option.Type.IsFlag && !typed.Flag {
		return true
	}
	values := maps.Clone(s.values)
	values[option.Name] = usual
	without, err := s.Problem.runOn(values, Variant{}, nil)
	return err != nil || !slices.Equal(s.steps(), without.steps()) || len(s.warnings) < len(without.warnings) || len(s.assumptions) < len(without.assumptions) ||
		slices.ContainsFunc(s.warnings, func(w prose) bool { return !slices.Contains(without.warnings, w) }) || !strings.Contains(s.answer.text, without.answer.text)
}

type stepValue struct {
	term  *Term
	label string
	value float64
}

func (s *Solution) steps() (all []stepValue) {
	for _, e := range s.entries {
		if !e.given && e.term.Key != UnknownKey {
			all = append(all, stepValue{e.term, e.label, e.value})
		}
	}
	return all
}
