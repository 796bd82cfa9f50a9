package calc

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/internal/formula"
)

// step is an equation of steps, or of wrong.
type step struct {
	*formula.Equation
	words, typed string
	alternatives []solvers.Alternative
}

var readSteps memo[[]step]

// parseSteps returns a slice that is shared. The error is a *parsing.Error.
func parseSteps(text string) ([]step, error) {
	return readSteps.get(text, func() (steps []step, err error) {
		for line := range strings.SplitSeq(text, ";") {
			line = bullet.ReplaceAllString(strings.TrimSpace(line), "")
			words, rest, named := strings.Cut(line, ":")
			if !named || strings.Contains(words, "=") {
				words, rest = "", line
			}
			for _, typed := range splitAtCommas(rest) {
				s := step{words: tidyWords(words), typed: typed}
				if s.Equation, err = parseEquation(typed); err != nil {
					return nil, err
				}
				steps, words = append(steps, s), ""
			}
		}
		return steps, nil
	})
}

// splitAtCommas parts "a = 1, b = 2", and nothing inside brackets.
func splitAtCommas(text string) (parts []string) {
	depth, start := 0, 0
	for i, r := range text {
		switch {
		case r == '(':
			depth++
		case r == ')':
			depth--
		case r == ',' && depth == 0 && strings.Contains(text[start:i], "=") && strings.Contains(text[i:], "="):
			parts, start = append(parts, strings.TrimSpace(text[start:i])), i+1
		}
	}
	return slices.DeleteFunc(append(parts, strings.TrimRight(strings.TrimSpace(text[start:]), ",.")), func(part string) bool { return part == "" })
}

func parseEquation(typed string) (*formula.Equation, error) {
	text, err := strict(typed)
	if err != nil {
		return nil, err
	}
	equation, err := formula.ParseEquation(text)
	if fault, ok := errors.AsType[*formula.SyntaxError](err); ok {
		where := "at its end"
		if rest := []rune(strings.TrimSpace(fault.Rest)); len(rest) > 0 {
			where = "at “" + string(rest[:min(len(rest), 20)]) + "”"
		}
		return nil, &parsing.Error{Quote: typed, Message: "That equation needs " + fault.Wanted + " " + where + "."}
	}
	if len(equation.Names) == 0 || slices.Contains(equation.Names, solvers.UnknownKey) {
		return nil, &parsing.Error{Quote: typed, Message: "An equation needs a name in it, other than “unknown”."}
	}
	return equation, nil
}

func equationsType(most int) solvers.Type {
	return solvers.Type{About: fmt.Sprintf("up to %d equations", most), Verbatim: true, Read: func(text string, _ parsing.Locale) (solvers.Value, error) {
		steps, err := parseSteps(text)
		if err == nil && (len(steps) == 0 || len(steps) > most) {
			err = &parsing.Error{Message: fmt.Sprintf("That has %d equations; I take 1 to %d.", len(steps), most)}
		}
		shown := make([]string, len(steps))
		for i, s := range steps {
			shown[i] = strings.TrimPrefix(s.words+": "+s.typed, ": ")
		}
		return solvers.Value{Shown: strings.Join(shown, "; "), Word: text}, err
	}}
}

var (
	nameE      = regexp.MustCompile(`(?:^| )e(?: |$)`)
	eulerPower = regexp.MustCompile(`(^| )e \^ \(`)
)

// withEuler reads e^(…) as exp(…), if e is not given and stands nowhere else.
func withEuler(steps []step, given func(name string) bool) []step {
	mended := slices.Clone(steps)
	for i, s := range steps {
		text := eulerPower.ReplaceAllString(s.Text, "${1}exp (")
		if given("e") || nameE.MatchString(text) {
			return slices.Clone(steps)
		}
		if equation, err := formula.ParseEquation(text); text != s.Text && err == nil {
			mended[i].Equation = equation
		}
	}
	return mended
}
