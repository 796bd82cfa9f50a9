package solvers

import (
	"errors"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"mechbot/parsing"
)

const (
	unknownSign = "?"
	// UnknownKey is that of the result which a ? turns out to be.
	UnknownKey = "unknown"
)

// targetOption goes with an input that is ?. Every solver has it.
var targetOption = Option{Name: "target", Help: "With ? in place of an input: a result and the value wanted for it, such as d=40", Example: "d=40",
	Type: Type{About: "a result, = and a value", Read: func(text string, _ parsing.Locale) (Value, error) {
		if key, value, _ := strings.Cut(text, "="); strings.TrimSpace(key) == "" || strings.TrimSpace(value) == "" {
			return Value{}, &parsing.Error{Quote: text, Message: "A target is a result's key, an = sign and the value wanted."}
		}
		return Value{Shown: text}, nil
	}}}

// unknown is the ? of a problem that is run backwards. The solver never knows: it is given numbers until one hits the target.
type unknown struct {
	pairs  []parsing.Pair // the options that hold it
	locale parsing.Locale
	term   Term
	called string       // in a sentence
	unit   parsing.Unit // of the number that takes its place
	counts bool

	target parsing.Pair // a result's key, and the value as typed
	found  func() (*finding, error)
}

// takeUnknown returns the pairs with a number for ? and without the target, if the problem is to be run backwards.
func (p *Problem) takeUnknown(pairs []parsing.Pair, locale parsing.Locale) ([]parsing.Pair, error) {
	var asked, meant []int // the pairs with a ?, apart from those to whose option it means something
	for i, pair := range pairs {
		if option, known := p.Solver.Option(pair.Name); !known || !strings.Contains(pair.Value, unknownSign) {
			continue
		} else if _, err := option.Type.Read(pair.Value, locale); err != nil {
			asked = append(asked, i)
		} else {
			meant = append(meant, i)
		}
	}
	at := slices.IndexFunc(pairs, func(pair parsing.Pair) bool {
		return pair.Name == targetOption.Name && strings.Contains(pair.Value, "=")
	})
	switch _, hasOwn := findOption(p.Solver.Options, targetOption.Name); {
	case p.Solver.OwnUnknown, at < 0 && asked == nil, hasOwn && asked == nil && meant == nil:
		return pairs, nil
	case at < 0 && !readsWithNumber(p.Solver, pairs[asked[0]], locale):
		return pairs, nil // the ? is not what is wrong with it
	case at < 0:
		key := p.Solver.Results[max(0, slices.IndexFunc(p.Solver.Results, func(t Term) bool { return !strings.Contains(t.Key, labelSign) && !declares(p.Solver.Options, t.Key) }))].Key
		return nil, &parsing.Error{Quote: optionStyle.pair(pairs[asked[0]].Name, pairs[asked[0]].Value), Example: "target: " + labelled(key, "A") + "=100",
			Message: "To find a ?, I need a target: a result, and the value that it should have."}
	case asked == nil && meant == nil:
		return nil, &parsing.Error{Quote: optionStyle.pair(targetOption.Name, pairs[at].Value), Message: "A target needs a ? in place of the input to find."}
	case asked == nil:
		asked = meant
	}
	if _, err := readPair(pairs[at], targetOption, locale, optionStyle); err != nil {
		return nil, err
	}
	key, value, _ := strings.Cut(pairs[at].Value, "=")
	u := &unknown{locale: locale, target: parsing.Pair{Name: strings.TrimSpace(key), Value: strings.TrimSpace(value)}}
	u.locale.RealCounts = true
	for _, i := range asked {
		option, _ := p.Solver.Option(pairs[i].Name)
		u.pairs = append(u.pairs, parsing.Pair{Name: option.Name, Value: pairs[i].Value})
	}
	p.unknown, u.found = u, sync.OnceValues(p.findUnknown)
	return slices.DeleteFunc(slices.Clone(pairs), func(pair parsing.Pair) bool { return pair == pairs[at] }), nil
}

// probes are numbers that are easy to find again in what an option makes of them, and one of which it will take.
var probes = []string{"12.34567", "0.1234567", "1.234567", "1234.567", "-12.34567", "37"}

func readsWithNumber(s *Solver, pair parsing.Pair, locale parsing.Locale) bool {
	option, _ := s.Option(pair.Name)
	return slices.ContainsFunc(probes, func(probe string) bool {
		_, err := option.Type.Read(strings.ReplaceAll(pair.Value, unknownSign, probe), locale)
		return err == nil
	})
}

var fieldBefore = regexp.MustCompile(`(?:^|; )(?:([\pL\d]+) )?[^;]*?([\pL\d_-]+)=\?`)

// readUnknown reads the options with some number for the ?, and learns from that what kind of quantity it is.
func (p *Problem) readUnknown(pairs []parsing.Pair, options []Option) (err error) {
	u := p.unknown
	whole := u.locale
	whole.RealCounts = false
	for _, pair := range pairs {
		if option, known := findOption(options, pair.Name); known && !strings.Contains(pair.Value, unknownSign) {
			if _, err := readPair(pair, option, whole, optionStyle); err != nil {
				return err
			}
		}
	}
	for _, probe := range probes {
		probed := slices.Clone(pairs)
		for i, pair := range probed {
			if slices.ContainsFunc(u.pairs, func(asked parsing.Pair) bool { return asked.Value == pair.Value }) {
				probed[i].Value = strings.ReplaceAll(pair.Value, unknownSign, probe)
			}
		}
		values, fault := readPairs(probed, options, u.locale, optionStyle, "")
		if fault == nil {
			p.values = values
			_, wholeErr := readPairs(probed, options, whole, optionStyle, "")
			u.counts = wholeErr != nil
			u.learn(p, strings.Replace(probe, "-", "−", 1))
			return nil
		}
		if refusal, ok := errors.AsType[*parsing.Error](fault); ok && err == nil {
			refusal.Quote, err = strings.ReplaceAll(refusal.Quote, probe, unknownSign), refusal
		}
	}
	return err
}

var unitAfter = regexp.MustCompile(`^ ?[^\s,;)=]*(?:$|[\s,;)])`)

func (u *unknown) learn(p *Problem, probe string) {
	u.term, u.unit = Term{Key: UnknownKey, Symbol: unknownSign, Nature: Signed}, parsing.Unit{SI: 1}
	for _, pair := range slices.Backward(u.pairs) {
		value := p.values[pair.Name]
		_, after, shown := strings.Cut(value.Shown, probe)
		u.called = "the ? in " + pair.Name
		if value.Shown = strings.ReplaceAll(value.Shown, probe, unknownSign); !shown {
			value.Shown = pair.Value // as in 2*?, which is a plain number
		} else if q, kind, err := parsing.ParseAnyQuantity(probe+strings.TrimRight(unitAfter.FindString(after), " ,;)"), parsing.Locale{}); err == nil {
			u.unit, u.term.Kind = q.Unit, kind
		}
		if value.IsQuantity && shown {
			q, _ := parsing.ParseQuantity(probe+after, value.Kind, u.locale)
			u.called, u.unit = pair.Name, q.Unit
			if u.term.Kind = value.Kind; u.counts {
				u.term.Kind = parsing.Number
			}
		} else if m := fieldBefore.FindStringSubmatch(value.Shown); m != nil && m[1] != "" {
			u.called = m[2] + " of " + m[1]
		} else if m != nil && strings.Count(value.Shown, "=") > len(value.Items) {
			u.called = m[2] + " in " + pair.Name
		} else if m != nil {
			u.called = m[2]
		}
		value.Warnings = nil
		p.values[pair.Name] = value
	}
	u.term.Name, u.term.Aliases = "The unknown, "+u.called, []string{u.called}
}

// valuesAt reads the problem's options with a number for the ?.
func (p *Problem) valuesAt(x float64) (map[string]Value, error) {
	number, values := strconv.FormatFloat(x, 'f', -1, 64), maps.Clone(p.values)
	for _, pair := range p.unknown.pairs {
		option, _ := findOption(p.Solver.Options, pair.Name)
		value, err := option.Type.Read(strings.ReplaceAll(pair.Value, unknownSign, number), p.unknown.locale)
		if err != nil {
			return nil, err
		}
		value.Typed = true
		values[pair.Name] = value
	}
	return values, nil
}
