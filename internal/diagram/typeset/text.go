package typeset

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/plot/vg"
)

// Subscripts and powers are set small and moved, since the font lacks many of Unicode's own.
var (
	scripts = regexp.MustCompile(`[₀-₉]+|[⁻⁰¹²³⁴-⁹]+|∛`)
	lowered = strings.NewReplacer("⁻", "−",
		"₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9",
		"⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
	standIns = strings.NewReplacer("⌈", "ceil(", "⌉", ")", "⌊", "floor(", "⌋", ")", "⚠️", "")
)

const subscriptDrop, powerRise = 0.2, 0.38 // of the size

// Word sets text on one line.
func Word(text string, s Style) (b Box) {
	text, done := standIns.Replace(text), 0
	for _, m := range scripts.FindAllStringIndex(text, -1) {
		b.Append(plain(text[done:m[0]], s), 0)
		switch script := text[m[0]:m[1]]; {
		case script == "∛":
			b.Append(Word("³√", s), 0)
		case strings.ContainsAny(script, "₀₁₂₃₄₅₆₇₈₉"):
			b.Put(plain(lowered.Replace(script), s.script()), b.Width, -subscriptDrop*s.size())
		default:
			b.Put(plain(lowered.Replace(script), s.script()), b.Width, powerRise*s.size())
		}
		done = m[1]
	}
	b.Append(plain(text[done:], s), 0)
	return b
}

// symbolParts finds the letter of a symbol and what is its subscript: F in Fv_A, r in ra₁, and all of a word such as arc or TPI.
var symbolParts = regexp.MustCompile(`^(Δ\pL|\p{Lu}{2,}|[a-z]{3,}|d\p{Lu}|.)([^_′]*)(?:_([^′]*))?(.*)$`)

// applied finds a symbol that is a sum or a function of another, as Σr² and inv φ are.
var applied = regexp.MustCompile(`^(Σ|[a-z]+ )(\pL.*?)([²³]?)$`)

func symbol(text string, s Style) Box {
	if m := applied.FindStringSubmatch(text); m != nil {
		b := plain(m[1], s)
		b.Append(symbol(m[2], s), 0)
		b.Append(Word(m[3], s), 0)
		b.overSubscript = 0
		return b
	}
	m := symbolParts.FindStringSubmatch(text)
	if m == nil {
		return Box{}
	}
	letter := s
	letter.Italic = !s.Sans && (utf8.RuneCountInString(m[1]) == 1 || m[1][0] == 'd' && len(m[1]) == 2)
	b := plain(m[1], letter)
	afterLetter := b.Width
	if sub := strings.Trim(lowered.Replace(m[2])+","+strings.ReplaceAll(m[3], "_", ","), ","); sub != "" {
		b.Put(plain(sub, s.script()), afterLetter, -1.15*subscriptDrop*s.size())
		if m[4] == "" {
			b.overSubscript = afterLetter + 0.1*s.size()
		}
	} else {
		b.Width += 0.06 * s.size() // for the slant
	}
	if m[4] != "" {
		b.Put(plain(m[4], s), afterLetter+0.08*s.size(), 0)
	}
	return b
}

var (
	inProse = regexp.MustCompile(`\pL[\pL\d]*(?:_[\pL\d]+|[₀-₉]+)+|^\pL[\pL\d]{0,4}′?\x{a0}=`)
	// A number keeps its unit on its line, and in a list of givens its symbol too.
	withUnit   = regexp.MustCompile(`(\d|[⁰¹²³⁴-⁹]) ([a-zA-Zµ]{1,4}\b)`)
	withSymbol = regexp.MustCompile(`(^|, | and )(\S+) = `)
	longNumber = regexp.MustCompile(`^(−?\d{2,3})(\d{3})\b`)
)

const noBreak = "\u00a0"

// proseWord sets the symbols in a word as they are in formulas.
func proseWord(word string, s Style) (b Box) {
	done := 0
	for _, m := range inProse.FindAllStringIndex(word, -1) {
		name := strings.TrimSuffix(word[m[0]:m[1]], noBreak+"=")
		b.Append(Word(word[done:m[0]], s), 0)
		b.Append(symbol(name, s), 0)
		done = m[0] + len(name)
	}
	b.Append(Word(strings.ReplaceAll(word[done:], noBreak, " "), s), 0)
	return b
}

// Prose breaks text into lines.
func Prose(text string, s Style, width vg.Length) Box {
	return lines(withSymbol.ReplaceAllString(withUnit.ReplaceAllString(text, "$1"+noBreak+"$2"), "$1$2"+noBreak+"="+noBreak), s, width, proseWord)
}

// Verbatim is Prose for what someone typed, in which nothing is a symbol.
func Verbatim(text string, s Style, width vg.Length) Box { return lines(text, s, width, Word) }

func lines(text string, s Style, width vg.Length, set func(word string, s Style) Box) (all Box) {
	var line Box
	baseline, space := vg.Length(0), plain(" ", s)
	words := strings.FieldsFunc(text, func(r rune) bool { return r <= ' ' })
	for i := 0; i < len(words); i++ {
		word := set(words[i], s)
		if letters := []rune(words[i]); word.Width > width && len(letters) > 1 {
			words = slices.Replace(words, i, i+1, string(letters[:len(letters)/2]), string(letters[len(letters)/2:]))
			i--
			continue
		}
		if line.Width > 0 && line.Width+space.Width+word.Width > width {
			all.Put(line, 0, baseline)
			line, baseline = Box{}, baseline-1.24*s.size()
		} else if line.Width > 0 {
			line.Append(space, 0)
		}
		line.Append(word, 0)
	}
	all.Put(line, 0, baseline)
	return all
}
