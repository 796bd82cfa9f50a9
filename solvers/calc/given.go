package calc

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
)

// assignment is name=value, perhaps after a name in words.
type assignment struct{ words, name, value, text string }

func (a assignment) shown(value string) string {
	return strings.TrimPrefix(a.words+": "+a.name+"="+value, ": ")
}

var nameAndSign = regexp.MustCompile(`(?:^|[\s,:])([\pL][\pL\d_₀-₉]*['′]*) ?=`)

// assignments takes a comma or a space for a semicolon, too.
func assignments(text string) (all []assignment, err error) {
	for part := range strings.SplitSeq(text, ";") {
		part = strings.TrimSpace(bullet.ReplaceAllString(strings.TrimSpace(part), ""))
		found := nameAndSign.FindAllStringSubmatchIndex(part, -1)
		if found == nil && part != "" {
			return nil, &parsing.Error{Quote: part, Message: "That should be a name, an = sign and a value."}
		}
		for i, m := range found {
			end := len(part)
			if i+1 < len(found) {
				end = found[i+1][0]
			}
			a := assignment{name: spellNames(part[m[2]:m[3]]), value: strings.Trim(part[m[1]:end], " ,"), text: strings.Trim(part[m[2]:end], " ,")}
			if i == 0 {
				a.words = tidyWords(part[:m[2]])
			}
			switch {
			case !plainName.MatchString(a.name) || isReserved(a.name):
				return nil, &parsing.Error{Quote: a.text, Message: part[m[2]:m[3]] + " cannot be a name: it already means something. Choose another."}
			case slices.ContainsFunc(all, func(b assignment) bool { return b.name == a.name }):
				return nil, &parsing.Error{Quote: a.text, Message: a.name + " is given twice."}
			case a.value == "":
				return nil, &parsing.Error{Quote: a.text, Message: "It has no value."}
			}
			all = append(all, a)
		}
	}
	if len(all) == 0 || len(all) > mostGivens {
		return nil, &parsing.Error{Quote: text, Message: fmt.Sprintf("That has %d items; I take 1 to %d.", len(all), mostGivens)}
	}
	return all, nil
}

// An item of given keeps its name in words, and the unit typed, as fields that no user can name.
const (
	wordsField = " words"
	unitField  = " unit"
)

// withName matches a value that would be misread, with t as a tonne or h as an hour.
var withName = regexp.MustCompile(`^[\d.]+ ?\* ?\pL+$|^\pL+ ?(?:$|[-+*/])`)

var givenType = solvers.Type{About: "name=value items", Keyed: true, Verbatim: true, Read: func(text string, locale parsing.Locale) (solvers.Value, error) {
	all, err := assignments(text)
	if err != nil {
		return solvers.Value{}, err
	}
	var v solvers.Value
	var shown []string
	for _, a := range all {
		value, unit, err := readGiven(a, locale)
		if err != nil {
			if slices.ContainsFunc(all, func(b assignment) bool { return slices.Contains(operands(a.value), b.name) }) {
				err = &parsing.Error{Quote: a.text, Message: onlyNumbers}
			}
			return solvers.Value{}, err
		}
		item := solvers.Item{Word: a.name, Text: a.text, Fields: map[string]solvers.Value{"": value, wordsField: {Shown: a.words}, unitField: {Shown: unit}}}
		if value.IsQuantity {
			item.Numbers = []float64{value.Number}
		}
		v.Items, shown = append(v.Items, item), append(shown, a.shown(value.Shown))
	}
	v.Shown = strings.Join(shown, "; ")
	return v, nil
}}

const onlyNumbers = "A given is a number with its unit, or a ? alone. An equation belongs in steps."

// operands returns what stands between the signs of a formula.
func operands(text string) []string {
	return strings.FieldsFunc(spellNames(text), func(r rune) bool { return strings.ContainsRune("+-*/^()", r) })
}

// Books leave out a degree sign, and the brackets of J/(kg·K).
var (
	bareScale   = regexp.MustCompile(`([\d./]) ?(?:deg )?([CF])$`)
	perDegreeOf = regexp.MustCompile(`/ ?(kg|lb|m\^?2|m²|m)[ ·.*-]?(K|°[CF])$`)
)

// readGiven reads a quantity, or a ? with or without a unit.
func readGiven(a assignment, locale parsing.Locale) (_ solvers.Value, unit string, _ error) {
	if unit, asked := strings.CutPrefix(a.value, "?"); asked && unit == "" {
		return solvers.Value{Shown: a.value}, "", nil
	} else if asked {
		_, _, err := parsing.ParseAnyUnit(strings.TrimSpace(unit))
		return solvers.Value{Shown: a.value}, strings.TrimSpace(unit), err
	}
	if withName.MatchString(a.value) && !strings.Contains(spellNames(a.value), "pi") || strings.Contains(a.value, "?") {
		return solvers.Value{}, "", &parsing.Error{Quote: a.text, Message: onlyNumbers}
	}
	a.value = perDegreeOf.ReplaceAllString(bareScale.ReplaceAllString(a.value, "$1 °$2"), "/($1*$2)")
	q, kind, err := parsing.ParseAnyQuantity(a.value, locale)
	if meant := meantKind(a.name, a.value, kind); err == nil && meant != kind {
		kind = meant
		q, err = parsing.ParseQuantity(a.value, kind, locale)
	}
	if err != nil {
		return solvers.Value{}, "", err
	}
	value, err := solvers.Any(kind).Read(a.value, locale)
	value.Typed = true
	return value, q.Unit.Symbol, err
}

var showType = solvers.Type{About: "name=unit items", Verbatim: true, Read: func(text string, _ parsing.Locale) (solvers.Value, error) {
	all, err := assignments(text)
	var v solvers.Value
	var shown []string
	for _, a := range all {
		if _, _, err := parsing.ParseAnyUnit(a.value); err != nil {
			return solvers.Value{}, err
		}
		v.Items = append(v.Items, solvers.Item{Word: a.name, Text: a.text, Fields: map[string]solvers.Value{unitField: {Shown: a.value}}})
		shown = append(shown, a.shown(a.value))
	}
	v.Shown = strings.Join(shown, "; ")
	return v, err
}}

// targetType keeps the value as its item's Text, since a bare one takes the unit of a result that is not yet known.
var targetType = solvers.Type{About: "a result, = and a value", Read: func(text string, locale parsing.Locale) (solvers.Value, error) {
	all, err := assignments(text)
	if err != nil {
		return solvers.Value{}, err
	}
	if len(all) > 1 {
		return solvers.Value{}, &parsing.Error{Quote: text, Message: "A problem has one target."}
	}
	q, _, err := parsing.ParseAnyQuantity(all[0].value, locale)
	item := solvers.Item{Word: all[0].name, Text: all[0].value, Fields: map[string]solvers.Value{unitField: {Shown: q.Unit.Symbol}}}
	return solvers.Value{Shown: all[0].shown(all[0].value), Items: []solvers.Item{item}}, err
}}
