package solvers

import (
	"regexp"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers/figure"
	"mechbot/solvers/internal/formula"
)

// In all prose, {key} stands for that key's value with its unit, and # for the
// worksheet's label. Prose is filled in only when someone reads it.

type prose struct{ text, label string }

// scriptLine is a line of the working: a heading, a remark, or else an entry.
type scriptLine struct {
	heading, remark prose
	cited           *formula.Equation // which ends the remark
	entry           int
}

// Heading starts a section of the working. A heading with nothing under it is left out.
func (w Worksheet) Heading(text string) {
	w.sheet.heading, w.sheet.shownHeading = prose{text, w.label}, prose{}
	w.sheet.showHeading(w.sheet.heading)
}

func (s *Solution) showHeading(heading prose) {
	if heading != s.shownHeading && heading.text != "" {
		s.script, s.shownHeading = append(s.script, scriptLine{heading: heading}), heading
	}
}

// Explain adds a sentence to the working.
func (w Worksheet) Explain(text string) {
	w.sheet.script = append(w.sheet.script, scriptLine{remark: prose{text, w.label}})
}

// Assume states an assumption in the reply.
func (w Worksheet) Assume(text string) {
	w.sheet.assumptions = append(w.sheet.assumptions, prose{text, w.label})
}

// Warn tells of something odd or unsafe in a problem that can still be solved.
func (w Worksheet) Warn(text string) {
	w.sheet.warnings = append(w.sheet.warnings, prose{text, w.label})
}

// Missing says which input would take the solution further.
func (w Worksheet) Missing(text string) {
	w.sheet.missing = append(w.sheet.missing, prose{text, w.label})
}

// Answer sets the sentence that opens the reply, and the few results shown
// under it. Keys that are not on the worksheet are passed over.
func (w Worksheet) Answer(text string, highlights ...string) {
	w.sheet.answer, w.sheet.highlights = prose{text, w.label}, highlights
}

// Draw sets the function that describes the figures, called only if they are wanted.
func (w Worksheet) Draw(figures func() []figure.Figure) { w.sheet.figures = figures }

// Sketch sets the function that describes the problem as it is posed: the givens, and none of the answers.
func (w Worksheet) Sketch(sketch func() figure.Figure) { w.sheet.sketch = sketch }

// Fill returns prose with its values filled in.
func (w Worksheet) Fill(text string) string { return w.sheet.fill(prose{text, w.label}) }

// Show prints an SI value in the reply's units.
func (w Worksheet) Show(kind parsing.Kind, si float64) string { return kind.Format(si, w.System()) }

// Quote returns those of these options that were typed, as typed.
func (w Worksheet) Quote(options ...string) string {
	var quoted []string
	for _, name := range options {
		for _, pair := range w.sheet.Problem.typed {
			if pair.Name == name {
				quoted = append(quoted, optionStyle.pair(pair.Name, pair.Value))
			}
		}
	}
	return strings.Join(quoted, " ")
}

// Refuse returns the error for a problem that has no answer: the part at fault,
// prose that explains why, and a form that works ("" for the solver's nearest example).
func (w Worksheet) Refuse(quote, why, example string) error {
	return &parsing.Error{Quote: quote, Message: w.Fill(why), Example: w.Fill(example)}
}

var placeholder = regexp.MustCompile(`\{[\pL\d_]+\}`)

func (s *Solution) fill(p prose) string {
	return placeholder.ReplaceAllStringFunc(labelled(p.text, p.label), func(match string) string {
		if i, ok := s.index[match[1:len(match)-1]]; ok {
			return s.shown(s.entries[i])
		}
		return match
	})
}

func (s *Solution) fillAll(list []prose) []string {
	var texts []string
	seen := map[string]bool{}
	for _, p := range list {
		if text := s.fill(p); !seen[text] {
			texts, seen[text] = append(texts, text), true
		}
	}
	return texts
}
