package grading

import (
	"regexp"
	"strings"
)

const latexGroup = `\s*\{([^{}]*)\}`

var (
	latexSigns = strings.NewReplacer(`\(`, "", `\)`, "", `\[`, "", `\]`, "", `$`, "", `\,`, " ", `\;`, " ", `\:`, " ", `\ `, " ", `\!`, "", `\%`, "%", `{,}`, ",", `{.}`, ".",
		`^\circ`, "°", `^{\circ}`, "°", `\rightarrow`, "→", `\Rightarrow`, "→", `\left`, "", `\right`, "", `\displaystyle`, "")
	latexSpace = regexp.MustCompile(`([\d}])~`)
	latexWords = map[string]string{"cdot": "·", "times": "×", "div": "÷", "approx": "≈", "simeq": "≈", "geq": "≥", "ge": "≥", "leq": "≤", "le": "≤", "quad": " ",
		"qquad": " ", "rm": "", "degree": "°", "to": "→", "implies": "→", "therefore": "∴", "pi": "π", "percent": "%", "per": "/"}
	latexWord = regexp.MustCompile(`\\([a-zA-Z]+)`)
	// latexGroups are rewritten from the inside out.
	latexGroups = []struct {
		pattern *regexp.Regexp
		plain   string
	}{
		{regexp.MustCompile(`\\(?:text\w*|math\w+|mbox|operatorname|boxed|num|si|unit)` + latexGroup), "$1"},
		{regexp.MustCompile(`\\(?:SI|qty)` + latexGroup + latexGroup), "$1 $2"},
		{regexp.MustCompile(`\\[dt]?frac\s*\{(\pL[\pL^\d]*)\}\s*\{(\pL[\pL^\d]*)\}`), " $1/$2"},
		{regexp.MustCompile(`(\d)\s*\\[dt]?frac\s*\{(\d+)\}\s*\{(\d+)\}`), "$1 $2/$3"},
		{regexp.MustCompile(`\\[dt]?frac` + latexGroup + latexGroup), "(($1)/($2))"},
		{regexp.MustCompile(`\\sqrt\[3\]` + latexGroup), "cbrt($1)"},
		{regexp.MustCompile(`\\sqrt` + latexGroup), "sqrt($1)"},
		{regexp.MustCompile(`([_^])\{(-?[\pL\d]+)\}`), "$1$2"},
		{regexp.MustCompile(`\^` + latexGroup), "^($1)"},
	}
)

// withoutLaTeX rewrites what an equation editor makes as the text that would be typed.
func withoutLaTeX(text string) string {
	const deepest = 8
	if !strings.ContainsAny(text, `\${`) {
		return text
	}
	text = latexSpace.ReplaceAllString(latexSigns.Replace(text), "$1 ")
	text = latexWord.ReplaceAllStringFunc(text, func(command string) string {
		if plain, known := latexWords[command[1:]]; known {
			return plain
		}
		return command
	})
	for range deepest {
		before := text
		for _, group := range latexGroups {
			text = group.pattern.ReplaceAllString(text, group.plain)
		}
		if text == before {
			break
		}
	}
	return strings.TrimSpace(strings.NewReplacer("{", "", "}", "", `\`, "").Replace(text)) // \tau is tau
}
