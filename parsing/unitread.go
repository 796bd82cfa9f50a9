package parsing

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mechbot/parsing/phrase"
)

const (
	longestUnit = 40
	mostFactors = 5
)

var (
	unitPhrases = []struct {
		pattern *regexp.Regexp
		plain   string
	}{
		{regexp.MustCompile(`(?i)\br\.p\.m\b`), "rpm"},
		{regexp.MustCompile(`(?i)\bh\.p\b|\bhorse power\b`), "hp"},
		{regexp.MustCompile(`(?i)\b(?:pounds?[ -]force|lb[_ ]f)\b`), "lbf"},
		{regexp.MustCompile(`(?i)\b(kilo|mega|milli|centi)[ -](\pL)`), "$1$2"},
		{regexp.MustCompile(`mPa[*. -]?s\b`), "cP"},
		{regexp.MustCompile(`(?i)(?:\bdeg(?:rees?)?\.?|°) ?([CF])\b`), "°$1"},
		{regexp.MustCompile(`(?i)\bper cent\b`), "%"},
		{regexp.MustCompile(`(?i)(?:^| )per `), "/"},
		{regexp.MustCompile(`(?i)^(?:teeth|threads) ?/`), "/"},
		{regexp.MustCompile(`(?i)\b(?:sq|square)[. ]+([a-z]+)`), "$1^2"},
		{regexp.MustCompile(`(?i)\b(?:cu|cubic)[. ]+([a-z]+)`), "$1^3"},
	}
	unitFactor = regexp.MustCompile(`^([\pL°%"']+)(?:\^?(-?[1-9]))?(?:[*.・ -]+|$)`)
	brackets   = strings.NewReplacer("(", "", ")", "", "[", "", "]", "")
)

// ParseUnit reads a unit such as N-mm or lb/in2 in the light of the kind expected.
func ParseUnit(text string, kind Kind) (Unit, error) {
	unit, err := readUnit(plainText(text), kind)
	if err != nil {
		err.Quote = text
		return Unit{}, err
	}
	return unit, nil
}

func readUnit(text string, kind Kind) (Unit, *Error) {
	info := kind.info()
	if text == info.si.Symbol {
		return info.si, nil
	}
	meanings := unitMeanings(text)
	for _, unit := range meanings {
		if unit.dim == info.si.dim && kind != Temperature {
			return unit, nil
		}
	}
	for _, unit := range meanings {
		if unit, fits := unit.as(kind); fits {
			return unit, nil
		}
	}
	if len(meanings) == 0 {
		return Unit{}, &Error{Message: quoted(text) + " is not a unit I know." + unitAdvice(text, kind)}
	}
	return Unit{}, meanings[0].refusal(kind)
}

// refusal blames the dimension only for a unit that measures something. One such as mm·min is more likely misread.
func (u Unit) refusal(kind Kind) *Error {
	fault := &Error{Cause: WrongDimension}
	what := "something else"
	if i := slices.IndexFunc(kinds, func(info kindInfo) bool { return info.si.dim == u.dim }); i >= 0 {
		what = kinds[i].name
	} else if strings.ContainsAny(u.Symbol, "·/") {
		fault.Cause = Invalid
	}
	if u.Symbol == "K" || u.Symbol == "L" {
		fault.Cause = Invalid // as likely a thousand, or a symbol
	}
	fault.Message = u.Symbol + " is a unit for " + what + ", but this needs " + kind.String() + "." + unitAdvice("", kind)
	return fault
}

func unitAdvice(typed string, kind Kind) string {
	usual := strings.Fields(kind.info().usual)
	if len(usual) == 0 {
		return " Leave the unit out."
	}
	known := usual
	for _, entry := range simpleUnits {
		if entry.dim == kind.info().si.dim {
			known = append(known, strings.Fields(entry.spellings)...)
		}
	}
	if suggestion := phrase.Suggestion(typed, known); suggestion != "" {
		return suggestion
	}
	return " Use " + phrase.Or(usual) + "."
}

// unitMeanings returns every reading of a unit, the likeliest first.
func unitMeanings(text string) []Unit {
	if len(text) > longestUnit {
		return nil
	}
	if strings.ContainsAny(text, " ._/*-") {
		for _, p := range unitPhrases {
			text = p.pattern.ReplaceAllString(text, p.plain)
		}
	}
	meanings, factors := []Unit{{SI: 1}}, 0
	for i, part := range strings.Split(brackets.Replace(text), "/") {
		part = strings.TrimSpace(part)
		if i > 0 && part == "" {
			return nil
		}
		for part != "" && (i > 0 || part != "1") {
			m := unitFactor.FindStringSubmatch(part)
			if factors++; m == nil || factors > mostFactors {
				return nil
			}
			power, err := strconv.Atoi(m[2])
			if err != nil {
				power = 1
			}
			if i > 0 {
				power = -power
			}
			next := multiply(meanings, wordMeanings(m[1], power), power)
			if i == 0 && power < 0 {
				next = append(next, runTogether(meanings, m[1], power)...)
			}
			meanings, part = next, part[len(m[0]):]
		}
	}
	if factors == 0 {
		return nil
	}
	return meanings
}

// wordMeanings reads one run of letters: a simple unit, or a force and a length run together (Nmm, inlb).
func wordMeanings(word string, power int) []Unit {
	meanings := simpleMeanings(word)
	for cut := 1; cut < len(word) && power == 1; cut++ {
		for _, unit := range multiply(simpleMeanings(word[:cut]), simpleMeanings(word[cut:]), 1) {
			if unit.dim == dimMoment {
				meanings = append(meanings[:len(meanings):len(meanings)], unit)
			}
		}
	}
	return meanings
}

// runTogether reads ms^-1 and Nmm^-2, whose power belongs to the last unit alone.
func runTogether(before []Unit, word string, power int) (meanings []Unit) {
	for cut := 1; cut < len(word); cut++ {
		meanings = append(meanings, multiply(multiply(before, simpleMeanings(word[:cut]), 1), simpleMeanings(word[cut:]), power)...)
	}
	return meanings
}

func simpleMeanings(word string) []Unit {
	if unit, ok := milliUnits[word]; ok {
		return []Unit{unit}
	}
	return unitsBySpelling[strings.ToLower(word)]
}

func multiply(lefts, rights []Unit, power int) []Unit {
	var products []Unit
	for _, left := range lefts {
		for _, right := range rights {
			symbol := withPower(right.Symbol, max(power, -power))
			switch {
			case power < 0 && left.Symbol == "":
				symbol = "1/" + symbol
			case power < 0:
				symbol = left.Symbol + "/" + symbol
			case left.Symbol != "":
				symbol = left.Symbol + "·" + symbol
			}
			products = append(products, unitOf(symbol, left.SI*math.Pow(right.SI, float64(power)), left.dim.times(right.dim, power)))
		}
	}
	return products
}

func withPower(symbol string, power int) string {
	if power == 1 {
		return symbol
	}
	return symbol + raised.Replace(strconv.Itoa(power))
}
