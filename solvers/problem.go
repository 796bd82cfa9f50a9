package solvers

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"sync"

	"mechbot/parsing"
)

// Problem is a command that has been read. It is safe for concurrent use.
type Problem struct {
	Solver  *Solver
	System  parsing.System
	Private bool

	typed    []parsing.Pair // in the order typed, under the options' own names
	values   map[string]Value
	using    []string
	unknown  *unknown  // nil unless it is to be run backwards
	formulas *sync.Map // what is parsed or planned once, however often the problem is reworked
}

// withExample makes sure that an error shows a form that works.
func (s *Solver) withExample(err error) error {
	if fault, ok := errors.AsType[*parsing.Error](err); ok && fault.Example == "" {
		fault.Example = s.Examples[0].Command
	}
	return err
}

// nearestExample returns the example that differs from this problem in the fewest options.
func (p *Problem) nearestExample() string {
	distance := func(e Example) (n int) {
		for _, option := range p.Solver.Options {
			if strings.Contains(e.Command, " "+option.Name+":") != p.values[option.Name].Typed {
				n++
			}
		}
		return n
	}
	return slices.MinFunc(p.Solver.Examples, func(a, b Example) int { return distance(a) - distance(b) }).In(p.System)
}

var unitsOption = Option{Name: "units", Help: "Units of bare numbers and of the reply: SI (mm, N, MPa, kW) or US (in, lbf, psi, hp)",
	Type: OneOf("SI|metric|mm", "US|imperial|english|inch|in|ips"), Example: "US", Aliases: []string{"unit"}}

// AllOptions returns the solver's own options, then those that every command has.
func (s *Solver) AllOptions() []Option {
	options := append(slices.Clip(s.Options), unitsOption)
	if len(s.Conventions) > 0 {
		options = append(options, Option{Name: "using", Help: "Conventions where textbooks differ, with commas between them",
			Type: s.conventionsType(), Example: s.Conventions[0].Name, Aliases: []string{"convention"}})
	}
	options = append(options, Option{Name: "private", Help: "Show the reply only to you", Type: Flag(), Example: "true"})
	for _, option := range []Option{targetOption, varyOption, plotOption} {
		if !declares(s.Options, option.Name) {
			options = append(options, option)
		}
	}
	return options
}

// Option finds one of [Solver.AllOptions] by its name or an alias, in lower case.
func (s *Solver) Option(name string) (Option, bool) { return findOption(s.AllOptions(), name) }

func (s *Solver) conventionsType() Type {
	var names []string
	for _, c := range s.Conventions {
		names = append(names, c.Name, c.Default)
	}
	spacing := strings.NewReplacer(" ", "-", "_", "-")
	return Type{About: "names of conventions", Choices: names, Read: func(text string, locale parsing.Locale) (Value, error) {
		var chosen []string
		for _, part := range strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ';' }) {
			words := strings.Fields(part)
			if joined := spacing.Replace(strings.ToLower(strings.TrimSpace(part))); slices.Contains(names, joined) {
				words = []string{joined}
			}
			for _, word := range words {
				v, err := OneOf(names...).Read(word, locale)
				if err != nil {
					return Value{}, err
				}
				chosen = append(chosen, v.Word)
			}
		}
		for _, c := range s.Conventions {
			if slices.Contains(chosen, c.Name) && slices.Contains(chosen, c.Default) {
				return Value{}, &parsing.Error{Quote: text, Message: c.Name + " and " + c.Default + " contradict each other. Choose one."}
			}
		}
		return Value{Shown: strings.Join(chosen, ", ")}, nil
	}}
}

func (s *Solver) read(pairs []parsing.Pair) (*Problem, error) {
	return s.readIn(parsing.Locale{}, pairs)
}

// readIn takes the system of units from the pairs, and the rest from the locale.
func (s *Solver) readIn(locale parsing.Locale, pairs []parsing.Pair) (*Problem, error) {
	p := &Problem{Solver: s, formulas: new(sync.Map)}
	options := s.AllOptions()
	for _, pair := range pairs {
		option, known := findOption(options, pair.Name)
		if known && option.Name != "private" {
			p.typed = append(p.typed, parsing.Pair{Name: option.Name, Value: pair.Value})
		}
		if option.Name == unitsOption.Name {
			units, err := readPair(pair, option, parsing.Locale{}, optionStyle)
			if err != nil {
				return nil, err
			}
			if units.Word == "US" {
				p.System = parsing.US
			}
		}
	}
	locale.System = p.System
	pairs, err := p.takeUnknown(pairs, locale)
	if err == nil && p.unknown != nil {
		err = p.readUnknown(pairs, options)
	} else if err == nil {
		p.values, err = readPairs(pairs, options, locale, optionStyle, "")
	}
	if err != nil {
		return nil, s.withExample(err)
	}
	p.Private = p.values["private"].Flag
	p.using = strings.FieldsFunc(p.values["using"].Shown, func(r rune) bool { return r == ',' || r == ' ' })
	// Text spells aliases out, and must still be short enough to read again.
	if err := cmp.Or(p.checkLabels(), checkLength(p.Text())); err != nil {
		return nil, s.withExample(err)
	}
	if s.Adapt != nil {
		if p.Solver, err = s.Adapt(p); err != nil {
			return nil, s.withExample(err)
		}
	}
	return p, nil
}

// Option returns an option as it was read.
func (p *Problem) Option(name string) Value { return p.values[name] }

// cached returns what build gives for a key, making it once for the problem and its reworks.
func cached[K comparable, V any](p *Problem, key K, build func() V) V {
	if stored, ok := p.formulas.Load(key); ok {
		return stored.(V)
	}
	value := build()
	p.formulas.Store(key, value)
	return value
}

// checkLabels refuses labels that would give two steps one key.
func (p *Problem) checkLabels() error {
	seen := map[string]bool{}
	for _, option := range p.Solver.Options {
		for _, item := range p.values[option.Name].Items {
			if item.Label == "" {
				continue
			}
			if seen[strings.ToLower(item.Label)] {
				return &parsing.Error{Quote: item.Text, Message: "The label " + item.Label + " is used twice. Give each item its own."}
			}
			seen[strings.ToLower(item.Label)] = true
			if key := p.Solver.clash(item.Label); key != "" {
				return &parsing.Error{Quote: item.Text,
					Message: "The label " + item.Label + " would be confused with the quantity " + key + ". Choose another, such as a capital letter."}
			}
		}
	}
	return nil
}

// Text returns the command that gives this problem, without private:.
func (p *Problem) Text() string {
	text := "/" + p.Solver.Name
	for _, pair := range p.typed {
		text += " " + optionStyle.pair(pair.Name, pair.Value)
	}
	return text
}

// Inputs returns the options as they were read, with every unit spelt out.
func (p *Problem) Inputs() []parsing.Pair {
	inputs := make([]parsing.Pair, len(p.typed))
	for i, pair := range p.typed {
		inputs[i] = parsing.Pair{Name: pair.Name, Value: p.values[pair.Name].Shown}
		if p.unknown != nil && pair.Name == targetOption.Name && strings.Contains(pair.Value, "=") {
			inputs[i].Value = pair.Value
		}
	}
	return inputs
}

func (p *Problem) inputWarnings(values map[string]Value) (texts []string) {
	for _, pair := range p.typed {
		for _, warning := range values[pair.Name].Warnings {
			texts = append(texts, optionStyle.pair(pair.Name, warning))
		}
	}
	return texts
}
