package handout

import (
	"strings"
	"testing"

	"mechbot/internal/classroom/homework"
	"mechbot/internal/diagram/typeset"
	"mechbot/internal/marking/grading"
	"mechbot/solvers/catalog"
	"mechbot/solvers/maths"
)

func TestSymbolsInProseGetTheirSubscripts(t *testing.T) {
	t.Parallel()
	c := column{symbols: map[string]bool{"Fc": true, "At": true, "Ixy": true, "Pa": true}}
	for text, want := range map[string]string{
		"(F₁ − Fc)/(F₂ − Fc) = k":         "(F₁ − F_c)/(F₂ − F_c) = k",
		"At rest it is 5 Pa. At most At.": "At rest it is 5 Pa. At most A_t.",
		"Ixy is not zero. So it tilts.":   "I_xy is not zero. So it tilts.",
	} {
		if got := c.subscripted(text); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestASumOfSquaresHasNoSubscript(t *testing.T) {
	t.Parallel()
	set := func(symbol string) typeset.Box {
		return typeset.Formula(maths.Expr{Kind: maths.Symbol, Text: symbol}, typeset.Style{}, paperWidth)
	}
	for _, symbol := range []string{"Σr²", "inv φ"} {
		if got, plain := set(symbol), set("r"); got.Below > plain.Below {
			t.Errorf("%s reaches %.1f below the line, and r %.1f", symbol, got.Below, plain.Below)
		}
	}
}

// spelt writes a formula with braces around each fraction and power.
func spelt(e maths.Expr) string {
	var parts []string
	for _, part := range e.Parts {
		parts = append(parts, spelt(part))
	}
	switch e.Kind {
	case maths.Fraction:
		return "{" + strings.Join(parts, " over ") + "}"
	case maths.Power:
		return "{" + strings.Join(parts, "^") + "}"
	case maths.Fence:
		return "(" + parts[0] + ")"
	}
	return e.Text + strings.Join(parts, "")
}

func TestFormulasAreSetAsInABook(t *testing.T) {
	t.Parallel()
	for steps, want := range map[string]string{"y = a*sin(t)^2": "a·{sin^2}(t)", "y = -a*b/3": "{−a·b over 3}"} {
		sections := solved(t, "/calc given: a=2; b=5; t=30 deg steps: "+steps+"; z = b*sin(t)").Working()
		if got := spelt(sections[1].Lines[0].Sides[0]); got != want {
			t.Errorf("%s is set as %s", steps, got)
		}
	}
}

func TestAQuizOfBareInputsStatesWhatIsAssumed(t *testing.T) {
	t.Parallel()
	for command, want := range map[string]string{
		"/screw load: {20|30} kN d: 40 pitch: 6 mu: 0.12":                                      "The thread is square.",
		"/screw load: {20|30} kN d: 40 pitch: 6 mu: 0.12 collar: 80, 40 mu-collar: 0.1":        "The collar wears uniformly.",
		"/belt d1: {200|250} d2: 400 n1: 1200 center: 1000 mu: 0.3 tension: 900 service: 1.25": "Topic: belt",
	} {
		plan, _, err := homework.Written(catalog.All(), command, catalog.All().Parse,
			func(key *grading.Key) ([]string, error) { return []string{key.Solution.Highlights()[0].Key}, nil })
		if err != nil {
			t.Fatal(err)
		}
		quiz, err := NewQuiz(catalog.All(), plan, 1, "Quiz", "seed")
		if err != nil {
			t.Fatal(err)
		}
		if paper := textOf(t, quiz.Papers)[0]; !strings.Contains(paper, want) || strings.Contains(paper, "using:") || strings.Contains(paper, "nominal") {
			t.Errorf("%s\n%s", command, paper)
		}
	}
}
