package section

import (
	"regexp"
	"slices"
	"strings"

	"mechbot/solvers"
	"mechbot/solvers/figure"
)

var (
	metal  = figure.Style{Stroke: figure.Black, Tint: figure.Grey}
	hollow = figure.Style{Stroke: figure.Black, Solid: figure.White}
)

// Panel shows the section to scale, over what was typed for it. Call it after [Properties].
func Panel(w solvers.Worksheet, box figure.Rect) *figure.Panel {
	p := &figure.Panel{Title: "Section", Box: box, Equal: true}
	typed := strings.ReplaceAll(keyAfterSpace.ReplaceAllString(w.Option(name).Shown, "\n$1 = "), "shape = ", "")
	for key, symbol := range map[string]string{"\na =": "\nA =", "\ni =": "\nI =", "\niy =": "\nI_y =", "\nz =": "\nZ ="} {
		typed = strings.ReplaceAll(typed, key, symbol)
	}
	label := figure.Label{Text: strings.TrimSpace(typed), Toward: figure.Down}
	if Shape(w) == "" {
		p.View, label.Centred = figure.Rect{X0: -1, Y0: -1, X1: 1, Y1: 1}, true
	} else {
		outline(p, w)
	}
	p.Label(label)
	return p
}

var keyAfterSpace = regexp.MustCompile(`(?:^| )([a-z]+)=`)

// outline stands the section on the origin.
func outline(p *figure.Panel, w solvers.Worksheet) {
	v, at := w.Value, figure.At
	mirrored := func(half ...figure.Point) {
		for _, point := range slices.Backward(half) {
			half = append(half, at(-point.X, point.Y))
		}
		p.Shape(metal, half...)
	}
	switch word := Shape(w); word {
	case "round", "tube":
		if p.Circle(metal, at(0, v("d")/2), v("d")/2); word == "tube" {
			p.Circle(hollow, at(0, v("d")/2), v("di")/2)
		}
	case "square":
		mirrored(at(v("b")/2, 0), at(v("b")/2, v("b")))
	case "rect", "box":
		x, h := v("b")/2, v("h")
		if mirrored(at(x, 0), at(x, h)); word == "box" {
			p.Rectangle(hollow, at(v("t")-x, v("t")), at(x-v("t"), h-v("t")))
		} else if w.Has("hole") {
			p.Rectangle(hollow, at(-v("hole")/2, 0), at(v("hole")/2, h))
		}
	case "ibeam":
		x, web, h, tf := v("b")/2, v("tw")/2, v("h"), v("tf")
		mirrored(at(x, 0), at(x, tf), at(web, tf), at(web, h-tf), at(x, h-tf), at(x, h))
	case "tee":
		x, web, h, tf := v("b")/2, v("tw")/2, v("h"), v("tf")
		mirrored(at(web, 0), at(web, h-tf), at(x, h-tf), at(x, h))
	case "channel":
		x, h, t := v("b")/2, v("h"), v("t")
		mirrored(at(x-t, h-t), at(x-t, 0), at(x, 0), at(x, h))
	}
}
