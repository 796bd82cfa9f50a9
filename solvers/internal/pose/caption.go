package pose

import (
	"strings"
	"unicode/utf8"

	"mechbot/solvers"
	"mechbot/solvers/figure"
)

// Typed words the options that were typed. Each form names one, as in "S_y = <sy>".
// It reads the options and not the worksheet, so it cannot show anything that was found.
func Typed(w solvers.Worksheet, forms ...string) (givens []string) {
	for _, form := range forms {
		before, rest, _ := strings.Cut(form, "<")
		option, after, _ := strings.Cut(rest, ">")
		if w.Typed(option) {
			givens = append(givens, before+w.Option(option).Shown+after)
		}
	}
	return givens
}

// Captioned lists, under a figure's panels, the givens that they cannot show.
func Captioned(f figure.Figure, givens []string) figure.Figure {
	if len(givens) == 0 {
		return f
	}
	const lineLength, lineHeight, margin = 58, 0.045, 0.04
	lines := []string{givens[0]}
	for _, given := range givens[1:] {
		if last := &lines[len(lines)-1]; utf8.RuneCountInString(*last+given) < lineLength {
			*last += ";  " + given
		} else {
			lines = append(lines, given)
		}
	}
	top := 1 - margin - lineHeight*float64(len(lines))
	for _, p := range f.Panels {
		if p.Box == (figure.Rect{}) {
			p.Box = figure.Rect{X1: 1, Y1: 1}
		}
		p.Box.Y0, p.Box.Y1 = p.Box.Y0*top, p.Box.Y1*top
	}
	caption := &figure.Panel{Box: figure.Rect{Y0: top, X1: 1, Y1: 1}, View: figure.Rect{X0: -1, Y0: -1, X1: 1, Y1: 1}}
	caption.Label(figure.Label{Centred: true, Text: strings.Join(lines, "\n")})
	f.Panels = append(f.Panels, caption)
	f.Alt += " Given: " + strings.Join(givens, "; ") + "."
	return f
}
