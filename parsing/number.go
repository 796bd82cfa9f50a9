package parsing

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// DecimalMark is the character that a writer puts before the decimals.
type DecimalMark int

// The decimal marks. With UnknownMark, 3,145 is ambiguous and 3.145 is a little over three.
const (
	UnknownMark DecimalMark = iota
	DecimalPoint
	DecimalComma
)

type number struct {
	value   float64
	figures int         // significant figures typed; 0 for an exact fraction
	mark    DecimalMark // the mark that this spelling proves, if any
}

var (
	superscripts = regexp.MustCompile(`[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+`)
	vulgar       = regexp.MustCompile(`[¼-¾⅐-⅞]`)
	lookalikes   = strings.NewReplacer(
		"−", "-", "–", "-", "—", "-", "‐", "-", "‑", "-", "×", "*", "·", "*", "⋅", "*", "•", "*", "∙", "*",
		"″", `"`, "”", `"`, "“", `"`, "′", "'", "’", "'", "‘", "'", "º", "°", "˚", "°", "⁄", "/", "∕", "/",
		"\u200b", "", "\u200e", "", "\u200f", "", "\ufeff", "",
	)
)

// plainText rewrites typographic characters as the ASCII that the readers below expect.
func plainText(text string) string {
	if strings.ContainsFunc(text, func(r rune) bool { return r > '~' }) {
		text = superscripts.ReplaceAllString(text, "^$0")
		text = vulgar.ReplaceAllString(text, " $0")
		// NFKC destroys some lookalikes (º) and makes others (⁄ from ½).
		text = lookalikes.Replace(norm.NFKC.String(lookalikes.Replace(text)))
	}
	text = strings.ReplaceAll(strings.ReplaceAll(text, "**", "^"), "''", `"`)
	return strings.Join(strings.Fields(text), " ")
}

var (
	mixedFraction = regexp.MustCompile(`^(\d+)[ -](\d+) ?/ ?(\d+)`)
	fraction      = regexp.MustCompile(`^(\d+(?:\.\d+)?) ?[/:] ?(\d+(?:\.\d+)?)`)
	spacedDigits  = regexp.MustCompile(`^[1-9]\d{0,2}(?:[ ']\d{3})+(?:[.,]\d+)?`)
	exponent      = regexp.MustCompile(`^(?: ?[eE]([+-]?\d{1,3})| ?[xX*] ?10 ?\^ ?(?:([+-]?\d{1,3})|[({]([+-]?\d{1,3})[)}]))`)
	grouped       = regexp.MustCompile(`^[1-9]\d{0,2}(?:(?:_\d{3})*|(?:_\d{2})+)_\d{3}$`) // 1,234,567 or 12,34,567
)

// readNumber reads the number that plain text starts with and returns the rest.
func readNumber(text string, mark DecimalMark) (number, string, *Error) {
	sign := 1.0
	if rest, negative := strings.CutPrefix(text, "-"); negative {
		sign, text = -1, rest
	} else {
		text = strings.TrimPrefix(text, "+")
	}
	text = strings.TrimPrefix(text, " ")
	n, rest, isFraction := readFraction(text)
	if !isFraction {
		var err *Error
		if n, rest, err = readDecimal(text, mark); err != nil {
			return number{}, "", err
		}
	}
	if math.IsInf(n.value, 0) || math.IsNaN(n.value) {
		return number{}, "", &Error{Message: "That is not a finite number."}
	}
	n.value *= sign
	return n, strings.TrimSpace(rest), nil
}

func readFraction(text string) (n number, rest string, ok bool) {
	if !strings.ContainsAny(text, "/:") {
		return number{}, "", false
	}
	if m := mixedFraction.FindStringSubmatch(text); m != nil {
		return number{value: digits(m[1]) + digits(m[2])/digits(m[3])}, text[len(m[0]):], true
	}
	if m := fraction.FindStringSubmatch(text); m != nil {
		return number{value: digits(m[1]) / digits(m[2])}, text[len(m[0]):], true
	}
	return number{}, "", false
}

// digits converts text already known to be a decimal; overflow gives an infinity.
func digits(text string) float64 {
	value, _ := strconv.ParseFloat(text, 64)
	return value
}

func readDecimal(text string, mark DecimalMark) (number, string, *Error) {
	rest := strings.TrimLeft(text, "0123456789.,")
	token := text[:len(text)-len(rest)]
	spaced := false
	if len(rest) > 3 && (rest[0] == ' ' || rest[0] == '\'') {
		if m := spacedDigits.FindString(text); m != "" {
			token, rest, spaced = strings.NewReplacer(" ", "", "'", "").Replace(m), text[len(m):], true
		}
	}
	if token == "10" && strings.HasPrefix(rest, "^") {
		token, rest = "1", "*10"+rest
	}
	power := ""
	if m := exponent.FindStringSubmatch(rest); m != nil {
		power, rest = "e"+m[1]+m[2]+m[3], rest[len(m[0]):]
	}
	whole, decimals, proved, err := splitDecimal(strings.TrimSuffix(token, "."), mark, spaced || power != "")
	if err != nil {
		return number{}, "", err
	}
	return number{digits("0" + whole + "." + decimals + power), countFigures(whole, decimals), proved}, rest, nil
}

// splitDecimal decides which of the points and commas in token marks the decimals.
// With ungrouped, a lone mark is known not to separate thousands.
func splitDecimal(token string, mark DecimalMark, ungrouped bool) (whole, decimals string, proved DecimalMark, err *Error) {
	if strings.Trim(token, ".,") == "" {
		return "", "", 0, &Error{Message: "That does not start with a number."}
	}
	last := strings.LastIndexAny(token, ".,")
	if last < 0 {
		return token, "", UnknownMark, nil
	}
	own, other, otherSign := DecimalPoint, DecimalComma, ","
	if token[last] == ',' {
		own, other, otherSign = DecimalComma, DecimalPoint, "."
	}
	sign := token[last : last+1]
	whole, decimals = token[:last], token[last+1:]
	lone := !strings.ContainsAny(whole, ".,")
	if lone && (ungrouped || len(decimals) != 3 || len(whole) > 3 || whole == "" || whole[0] == '0') {
		return whole, decimals, own, nil
	}
	switch {
	case lone && mark == other:
		return whole + decimals, "", UnknownMark, nil
	case lone && (mark == own || own == DecimalPoint):
		return whole, decimals, UnknownMark, nil
	case lone:
		return "", "", 0, &Error{Cause: Ambiguous, undecided: token, Message: "That could mean " + whole + decimals + " or " +
			whole + "." + decimals + ". Write it one of those two ways."}
	case grouped.MatchString(strings.ReplaceAll(token, sign, "_")):
		return strings.ReplaceAll(token, sign, ""), "", other, nil
	case grouped.MatchString(strings.ReplaceAll(whole, otherSign, "_")):
		return strings.ReplaceAll(whole, otherSign, ""), decimals, own, nil
	}
	return "", "", 0, &Error{Message: "The points and commas do not make one number."}
}

// countFigures takes the zeros that end a whole number as significant only up to the third figure.
func countFigures(whole, decimals string) int {
	all := strings.TrimLeft(whole+decimals, "0")
	if decimals != "" {
		return len(all)
	}
	return max(len(strings.TrimRight(all, "0")), min(len(all), 3))
}
