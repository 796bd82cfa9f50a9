package calc

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/internal/formula"
)

// This file turns what is written on a board, 16T/(πd³), into a formula's strict notation.

var (
	bullet    = regexp.MustCompile(`^(?:\(?\d{1,2}[.):]|•|[-*])\s+`)
	plainName = regexp.MustCompile(`^\pL[\pL\d_]*$`)
	token     = regexp.MustCompile(`(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|\[[^\]]*\]|\pL[\pL\d_]*|\S`)
	raised    = regexp.MustCompile(`[⁻⁰¹²³⁴-⁹]+`)
	inverse   = regexp.MustCompile(`\b(?:arc(sin|cos|tan)|(sin|cos|tan) ?\^ ?(?:-1|\(-1\)))`)
	degrees   = regexp.MustCompile(`(\d) ?(?:°|deg\b)`)
	bareRoot  = regexp.MustCompile(`([√∛]) ?([\d.]+|\pL[\pL\d_]*)`)
	thirds    = regexp.MustCompile(`\^ ?-?1/\d+`)
	signs     = strings.NewReplacer("**", "^", "×", "*", "·", "*", "⋅", "*", "∗", "*", "÷", "/", "−", "-", "–", "-", "PI()", "pi", "cosec", "csc", "pi()", "pi",
		"½", "(1/2)", "¼", "(1/4)", "¾", "(3/4)", "⅓", "(1/3)", "%", "[%]")
	digits = strings.NewReplacer("⁻", "-", "⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9",
		"₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9")
)

const prime = "_prime"

func isReserved(name string) bool {
	return name == "pi" || name == solvers.UnknownKey || formula.IsFunction(name)
}

// spellNames spells Greek letters and primes out. A letter after a Greek one is its subscript, but π stands alone.
func spellNames(text string) string {
	var spelt strings.Builder
	last, lastGreek := ' ', false
	for _, r := range text {
		name := formula.Spell(string(r))
		switch greek := name != string(r); {
		case r == '\'' || r == '′' || r == '’':
			name = prime
		case last == 'π' && unicode.IsLetter(r), greek && last != 'Δ' && (unicode.IsLetter(last) || unicode.IsDigit(last)):
			name, lastGreek = " "+name, greek
		case lastGreek && unicode.IsLetter(r):
			name, lastGreek = "_"+name, greek
		default:
			lastGreek = greek
		}
		spelt.WriteString(name)
		last = r
	}
	return digits.Replace(spelt.String())
}

// tidyWords makes a name in words safe to put in prose, where braces and # have a meaning.
func tidyWords(text string) string {
	const longest = 60
	words := []rune(strings.Join(strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("{}#:", r) }), " "))
	return strings.Trim(string(words[:min(len(words), longest)]), " ,")
}

// strict returns an equation in a formula's notation. The error is a *parsing.Error.
func strict(text string) (string, error) {
	refuse := func(why string) (string, error) { return "", &parsing.Error{Quote: text, Message: why} }
	switch {
	case strings.ContainsAny(text, "<>≤≥"):
		return refuse("Write a limit as the equation that just meets it.")
	case strings.Count(text, "=") != 1:
		return refuse("A step is an equation, with one = sign. Put ; or a new line between steps.")
	}
	tokens := token.FindAllStringIndex(spelt(text), -1)
	b := board{text: spelt(text), divides: []bool{false}}
	if thirds.MatchString(b.text) {
		return refuse("Put brackets round a power that is a fraction: x^(1/3).")
	}
	for i, at := range tokens {
		next := ""
		if i+1 < len(tokens) {
			next = b.text[tokens[i+1][0]:tokens[i+1][1]]
		}
		if why := b.add(b.text[at[0]:at[1]], next, at[0] > 0 && b.text[at[0]-1] == ' '); why != "" {
			return refuse(why)
		}
	}
	return strings.Join(b.tokens, " "), nil
}

var unitOrRest = regexp.MustCompile(`\[[^\]]*\]|[^\[]+`)

// spelt leaves units in square brackets as they are.
func spelt(text string) string {
	return unitOrRest.ReplaceAllStringFunc(text, func(part string) string {
		if part[0] == '[' {
			return part
		}
		part = spellNames(raised.ReplaceAllString(signs.Replace(part), "^$0 "))
		part = strings.NewReplacer("√", " sqrt", "∛", " cbrt").Replace(bareRoot.ReplaceAllString(part, "$1($2)"))
		return degrees.ReplaceAllString(inverse.ReplaceAllString(part, "a$1$2"), "$1[deg]")
	})
}

// board puts in the multiplication signs that were left out.
type board struct {
	text    string
	tokens  []string
	divides []bool // for each open bracket, whether its last sign was a division
}

func isNumber(t string) bool { return t != "" && t != "." && strings.ContainsAny(t[:1], "0123456789.") }

// back returns a token from the end, counted from 1.
func (b *board) back(n int) string {
	if n > len(b.tokens) {
		return ""
	}
	return b.tokens[len(b.tokens)-n]
}

var otherFunction = regexp.MustCompile(`^(?:[a-z]{3,}|[A-Z]{3,}|lg|tg)$`)

// add returns why it cannot take a token, or "".
func (b *board) add(t, next string, spaced bool) (why string) {
	last, level := b.back(1), len(b.divides)-1
	if lower := strings.ToLower(t); next == "(" && formula.IsFunction(lower) {
		t = lower
	}
	switch {
	case strings.EqualFold(t, "log"):
		return "Write ln for the natural logarithm, or log10."
	case formula.IsFunction(t) && next != "(":
		return t + " is a function: write " + t + "(x), and " + t + "(x)^2 for its square."
	case next == "(" && otherFunction.MatchString(t) && !formula.IsFunction(t) && formula.Symbol(t) == t:
		return "I know no function called " + t + ". If it is a factor, write a * after it."
	case t == "," && isNumber(last) && isNumber(next) && !slices.Contains(b.tokens, "min") && !slices.Contains(b.tokens, "max"):
		return "In an equation, write decimals with a point, and thousands without a comma."
	}
	ends := isNumber(last) || last == ")" || strings.HasSuffix(last, "]") || plainName.MatchString(last) && !formula.IsFunction(last)
	if ends && (t == "(" || plainName.MatchString(t) || t[0] == '[' && !isNumber(last)) {
		fraction := isNumber(last) && b.back(2) == "/" && (isNumber(b.back(3)) || b.back(3) == "pi") && (spaced || t == "(")
		if b.divides[level] && !fraction {
			return "I cannot tell how much of that is under the line. Put brackets round the divisor, or write * before " + t + "."
		}
		b.tokens, b.divides[level] = append(b.tokens, "*"), false
	}
	switch {
	case t == "(":
		b.divides = append(b.divides, false)
	case t == ")" && level > 0:
		b.divides = b.divides[:level]
	case strings.Contains("*/+=,", t), t == "-" && ends:
		b.divides[level] = t == "/"
	}
	b.tokens = append(b.tokens, t)
	return ""
}
