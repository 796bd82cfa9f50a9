package solvers

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
)

// Type is what an option accepts. A solver with a notation of its own fills in Read itself.
type Type struct {
	About   string   // for the reference: "a length"
	Choices []string // offered by autocomplete
	Fields  []Option // of each item, for a list
	IsFlag  bool
	// Verbatim text may hold colons, and new lines in place of semicolons.
	Verbatim bool
	// Keyed items each put one quantity on the worksheet: their Word is its key, and their one field has no name.
	Keyed bool
	// Read returns a *parsing.Error for text it cannot use.
	Read func(text string, locale parsing.Locale) (Value, error)

	isRecord bool
}

// Value is an option as it was read. The zero Value is an option left out.
type Value struct {
	Typed    bool   // the user gave it, rather than a default
	Shown    string // how it was read, with every unit spelt out
	Warnings []string

	IsQuantity bool
	Kind       parsing.Kind
	Number     float64   // SI, if IsQuantity
	Numbers    []float64 // SI, for a list of quantities or a point
	Flag       bool
	Word       string
	Items      []Item

	key string // overrides the option's
}

// Limits on the size of an SI value, far outside any machine, that keep every formula finite.
const (
	smallest = 1e-12
	largest  = 1e15
)

// Any accepts a quantity of either sign.
func Any(kind parsing.Kind) Type {
	return Type{About: kind.String(), Read: func(text string, locale parsing.Locale) (Value, error) {
		q, err := parsing.ParseQuantity(text, kind, locale)
		if err != nil {
			return Value{}, err
		}
		return quantityValue(text, q, kind, locale)
	}}
}

func quantityValue(text string, q parsing.Quantity, kind parsing.Kind, locale parsing.Locale) (Value, error) {
	switch size := math.Abs(q.SI); {
	case size > largest || size != 0 && size < smallest:
		return Value{}, &parsing.Error{Quote: text, Message: "That is far outside the size of any machine part."}
	case kind == parsing.Count && q.SI != math.Round(q.SI) && (!locale.RealCounts || q.SI < 1):
		return Value{}, &parsing.Error{Quote: text, Message: "That must be a whole number."}
	}
	return Value{IsQuantity: true, Kind: kind, Number: q.SI, Shown: q.String()}, nil
}

// Positive accepts a quantity above zero.
func Positive(kind parsing.Kind) Type {
	return Any(kind).Where(func(x float64) bool { return x > 0 }, "more than zero")
}

// NonNegative accepts a quantity of zero or more.
func NonNegative(kind parsing.Kind) Type {
	return Any(kind).Where(func(x float64) bool { return x >= 0 }, "zero or more")
}

// Where refuses SI values that fail a test. must completes "That must be …".
func (t Type) Where(ok func(si float64) bool, must string) Type {
	return t.then(func(text string, v *Value, _ parsing.System) error {
		if slices.ContainsFunc(v.quantities(), func(x float64) bool { return !ok(x) }) {
			return &parsing.Error{Quote: text, Message: "That must be " + must + "."}
		}
		return nil
	})
}

// Usually warns of a value outside a range of SI values: most often a wrong unit.
func (t Type) Usually(low, high float64) Type {
	return t.then(func(_ string, v *Value, system parsing.System) error {
		if slices.ContainsFunc(v.quantities(), func(x float64) bool { return x != 0 && (x < low || x > high) }) {
			v.Warnings = append(v.Warnings, fmt.Sprintf("%s is unusual: most lie between %s and %s. Check the number and its unit.",
				v.Shown, v.Kind.UnitFor(low, system).Format(low, 2), v.Kind.UnitFor(high, system).Format(high, 2)))
		}
		return nil
	})
}

func (v Value) quantities() []float64 {
	if v.IsQuantity {
		return []float64{v.Number}
	}
	return v.Numbers
}

func (t Type) then(check func(text string, v *Value, system parsing.System) error) Type {
	read := t.Read
	t.Read = func(text string, locale parsing.Locale) (Value, error) {
		v, err := read(text, locale)
		if err == nil {
			err = check(text, &v, locale.System)
		}
		return v, err
	}
	return t
}

// As puts what this type reads on the worksheet under a declared key other than
// the option's: for the second meaning of an option that takes either of two kinds.
func (t Type) As(key string) Type {
	return t.then(func(_ string, v *Value, _ parsing.System) error {
		v.key = key
		return nil
	})
}

// Or accepts what either type does. A bare number goes to the first.
func (t Type) Or(other Type) Type {
	return Type{
		About:   t.About + ", or " + other.About,
		Choices: slices.Concat(t.Choices, other.Choices),
		Read: func(text string, locale parsing.Locale) (Value, error) {
			v, err := t.Read(text, locale)
			if err == nil {
				return v, nil
			}
			v, otherErr := other.Read(text, locale)
			if otherErr == nil {
				return v, nil
			}
			if wrongDimension(err) && !wrongDimension(otherErr) && other.Choices == nil {
				return Value{}, otherErr
			}
			return Value{}, err
		},
	}
}

func wrongDimension(err error) bool {
	fault, ok := errors.AsType[*parsing.Error](err)
	return ok && fault.Cause == parsing.WrongDimension
}

// Direction accepts an angle from the horizontal, or right, up, left or down.
func Direction() Type {
	return Type{About: "a direction", Choices: []string{"down", "up", "left", "right"},
		Read: func(text string, locale parsing.Locale) (Value, error) {
			q, err := parsing.ParseDirection(text, locale)
			if err != nil {
				return Value{}, err
			}
			v, err := quantityValue(text, q, parsing.Angle, locale)
			if math.Abs(q.SI) > 2*math.Pi*(1+1e-9) {
				v.Warnings = []string{v.Shown + " is more than a full turn. This is a direction, not the size of a force."}
			}
			return v, err
		}}
}

// Flag accepts true or false.
func Flag() Type {
	return Type{About: "true or false", IsFlag: true, Read: func(text string, _ parsing.Locale) (Value, error) {
		flag, err := parsing.ParseFlag(text)
		return Value{Flag: flag, Shown: strconv.FormatBool(flag)}, err
	}}
}

// OneOf accepts one of some words in any letter case. In "in|input|driver", the first stands for all.
func OneOf(choices ...string) Type {
	var words []string
	for _, choice := range choices {
		word, _, _ := strings.Cut(choice, "|")
		words = append(words, word)
	}
	return Type{About: phrase.Or(words), Choices: words, Read: func(text string, _ parsing.Locale) (Value, error) {
		for i, choice := range choices {
			if slices.ContainsFunc(strings.Split(choice, "|"), func(s string) bool { return strings.EqualFold(s, text) }) {
				return Value{Word: words[i], Shown: words[i]}, nil
			}
		}
		return Value{}, &parsing.Error{Quote: text, Message: "That must be " + phrase.Or(words) + "." + phrase.Suggestion(text, words)}
	}}
}

// List accepts between least and most quantities of either sign, with commas between them.
func List(kind parsing.Kind, least, most int) Type {
	about := fmt.Sprintf("%d values, each %v", most, kind)
	if least < most {
		about = fmt.Sprintf("%d to %s", least, about)
	}
	return Type{About: about, Read: func(text string, locale parsing.Locale) (Value, error) {
		list, err := parsing.ParseList(text, kind, least, most, locale)
		if err != nil {
			return Value{}, err
		}
		v := Value{Kind: kind}
		shown := make([]string, len(list))
		for i, q := range list {
			if _, err := quantityValue(text, q, kind, locale); err != nil {
				return Value{}, err
			}
			v.Numbers, shown[i] = append(v.Numbers, q.SI), q.String()
			if last := list[len(list)-1]; q.Bare && q.SI != 0 && last.Unit != q.Unit {
				v.Warnings = append(v.Warnings, fmt.Sprintf("a value with no unit was read as %v. If you meant %s, write the unit on each value.",
					q, last.Unit.Symbol))
			}
		}
		v.Shown = strings.Join(shown, ", ")
		return v, nil
	}}
}

// Point accepts (x, y).
func Point() Type {
	t := List(parsing.Length, 2, 2).then(func(_ string, v *Value, _ parsing.System) error {
		v.Shown = "(" + v.Shown + ")"
		return nil
	})
	t.About = "a point (x, y)"
	return t
}
