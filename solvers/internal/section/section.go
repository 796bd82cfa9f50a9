// Package section reads a cross-section, works out its properties and draws it.
package section

import (
	"cmp"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

const name = "section"

var (
	length = solvers.Positive(parsing.Length)
	moment = solvers.Positive(parsing.SecondMoment)
)

// Option puts the section's keys on the worksheet. h lies in the plane of bending.
var Option = solvers.Option{Name: name, Example: "round d=40",
	Help: "A shape and its sizes, such as round d=40 or rect b=20 h=50; or its properties, as A=7500 I=61e6",
	Type: solvers.Record(
		solvers.Option{Name: "shape", Help: "The word before the keys; a tee or a channel has its flat side up", Example: "tube",
			Type: solvers.OneOf("round|circle|circular|solid", "tube|pipe|hollow", "square", "rect|rectangle|rectangular", "box", "ibeam|i-beam|i", "tee|t", "channel")},
		solvers.Option{Name: "d", Key: "d", Help: "Outside diameter", Type: length, Example: "40", Aliases: []string{"do", "od"}},
		solvers.Option{Name: "di", Key: "di", Help: "Inside diameter", Type: length, Example: "30", Aliases: []string{"id"}},
		solvers.Option{Name: "t", Key: "t", Help: "Wall of a tube, a box or a channel", Type: length, Example: "5"},
		solvers.Option{Name: "ratio", Key: "ratio", Help: "di/d of a tube, or h/b of a rectangle", Type: solvers.Positive(parsing.Number), Example: "0.8"},
		solvers.Option{Name: "b", Key: "b", Help: "Width", Type: length, Example: "20"},
		solvers.Option{Name: "h", Key: "h", Help: "Depth, in the plane of bending", Type: length, Example: "50"},
		solvers.Option{Name: "hole", Key: "hole", Help: "A hole through a rectangle, taken off b", Type: length, Example: "6"},
		solvers.Option{Name: "tf", Key: "tf", Help: "Flange thickness", Type: length, Example: "10"},
		solvers.Option{Name: "tw", Key: "tw", Help: "Web thickness", Type: length, Example: "6"},
		solvers.Option{Name: "a", Key: "A", Help: "Area", Type: solvers.Positive(parsing.Area), Example: "7500", Aliases: []string{"area"}},
		solvers.Option{Name: "i", Key: "I", Help: "Second moment, for bending in the plane of h", Type: moment, Example: "61e6", Aliases: []string{"ix"}},
		solvers.Option{Name: "iy", Key: "Iy", Help: "Second moment about the other axis (default I)", Type: moment, Example: "23e6"},
		solvers.Option{Name: "r", Key: "r", Help: "Radius of gyration, in place of I", Type: length, Example: "90", Aliases: []string{"rx"}},
		solvers.Option{Name: "ry", Key: "ry", Help: "Radius of gyration, in place of Iy", Type: length, Example: "55"},
		solvers.Option{Name: "c", Key: "c", Help: "Distance to the extreme fibre", Type: length, Example: "100"},
		solvers.Option{Name: "z", Key: "Z", Help: "Section modulus I/c, in place of c", Type: solvers.Positive(parsing.Volume), Example: "6e5"},
	)}

// Results and Working are the terms that [Properties] records.
var (
	Results = []solvers.Term{
		{Key: "A", Name: "Area", Kind: parsing.Area},
		{Key: "I", Name: "Second moment of area", Kind: parsing.SecondMoment, Aliases: []string{"Ix", "moment of inertia"}},
		{Key: "Iy", Name: "Second moment about the other axis", Kind: parsing.SecondMoment},
	}
	Working = []solvers.Term{
		{Key: "d", Name: "Outside diameter", Kind: parsing.Length},
		{Key: "di", Name: "Inside diameter", Kind: parsing.Length},
		{Key: "b", Name: "Width", Kind: parsing.Length},
		{Key: "h", Name: "Depth", Kind: parsing.Length},
		{Key: "y_c", Name: "Centroid, from the flat side", Kind: parsing.Length},
		{Key: "c", Name: "Distance to the extreme fibre", Kind: parsing.Length},
	}
	// Idea is for the heading that [Properties] opens.
	Idea = solvers.Idea{Stage: "The section", Heading: "The section",
		Says: "Build the section from rectangles or circles, adding what is there and taking away what is not. Second moments are about the centroid."}
)

type shape struct {
	sizes  []string // that it needs
	links  []string // equations between its sizes
	fits   []string // comparisons that a real one passes
	a, i   string
	iy, yc string
}

var shapes = map[string]shape{
	"round":  {sizes: []string{"d"}, a: "pi * d^2 / 4", i: "pi * d^4 / 64"},
	"tube":   {sizes: []string{"d", "di"}, links: []string{"di = d - 2 * t", "di = ratio * d"}, fits: []string{"di < d"}, a: "pi * (d^2 - di^2) / 4", i: "pi * (d^4 - di^4) / 64"},
	"square": {sizes: []string{"b"}, a: "b^2", i: "b^4 / 12"},
	"rect":   {sizes: []string{"b", "h"}, links: []string{"h = ratio * b"}, a: "b * h", i: "b * h^3 / 12", iy: "h * b^3 / 12"},
	"holed": {sizes: []string{"b", "h"}, links: []string{"h = ratio * b"}, fits: []string{"hole < b"},
		a: "(b - hole) * h", i: "(b - hole) * h^3 / 12", iy: "h * (b^3 - hole^3) / 12"},
	"box": {sizes: []string{"b", "h", "t"}, fits: []string{"2 * t < min(b, h)"}, a: "b * h - (b - 2 * t) * (h - 2 * t)",
		i: "(b * h^3 - (b - 2 * t) * (h - 2 * t)^3) / 12", iy: "(h * b^3 - (h - 2 * t) * (b - 2 * t)^3) / 12"},
	"ibeam": {sizes: []string{"b", "h", "tf", "tw"}, fits: []string{"2 * tf < h", "tw <= b"}, a: "2 * b * tf + (h - 2 * tf) * tw",
		i: "(b * h^3 - (b - tw) * (h - 2 * tf)^3) / 12", iy: "(2 * tf * b^3 + (h - 2 * tf) * tw^3) / 12"},
	"tee": {sizes: []string{"b", "h", "tf", "tw"}, fits: []string{"tf < h", "tw <= b"}, a: "b * tf + (h - tf) * tw",
		yc: "(b * tf^2 + tw * (h^2 - tf^2)) / (2 * A)", i: "(b * tf^3 + tw * (h^3 - tf^3)) / 3 - A * y_c^2", iy: "(tf * b^3 + (h - tf) * tw^3) / 12"},
	"channel": {sizes: []string{"b", "h", "t"}, fits: []string{"t < h", "2 * t < b"}, a: "b * t + 2 * (h - t) * t",
		yc: "(b * t^2 + 2 * t * (h^2 - t^2)) / (2 * A)", i: "(b * t^3 + 2 * t * (h^3 - t^3)) / 3 - A * y_c^2", iy: "(h * b^3 - (h - t) * (b - 2 * t)^3) / 12"},
}

// Shape returns the section's word, or "" if it is given by its properties.
func Shape(w solvers.Worksheet) string { return w.Option(name).Field("shape").Word }

// Properties records A, I and Iy.
func Properties(w solvers.Worksheet) error {
	w.Heading("The section")
	word := Shape(w)
	if word == "" {
		return fromProperties(w)
	}
	s := shapes[word]
	if word == "rect" && w.Has("hole") {
		s = shapes["holed"]
	}
	if slices.ContainsFunc([]string{"A", "I", "Iy", "r", "ry", "c", "Z"}, func(key string) bool { return w.Has(key) }) {
		return w.Refuse(w.Quote(name), "Give a shape with its sizes, or properties such as A and I, but not both.", name+": round d=40")
	}
	if word == "tube" && w.Has("d", "t") && w.Try("2 * t >= d") != 0 || word == "tube" && w.Has("ratio") && w.Value("ratio") >= 1 {
		return w.Refuse(w.Quote(name), "That tube has no bore, or no wall. Check its sizes.", name+": tube d=40 t=5")
	}
	for _, link := range s.links {
		w.Relate(link)
	}
	if w.Settle(); !w.Has(s.sizes...) {
		return w.Refuse(w.Quote(name), "A "+word+" section needs "+phrase.And(s.sizes)+". To find one of them, write ? for it and give a target.",
			name+": "+word+" "+strings.Join(s.sizes, "=… ")+"=…")
	}
	if slices.ContainsFunc(s.fits, func(test string) bool { return w.Try(test) == 0 }) {
		return w.Refuse(w.Quote(name), "No "+word+" section has those sizes: a wall or a hole is larger than the section.", "")
	}
	if w.Step("A", s.a); s.yc != "" {
		w.Explain("Take moments of area about the flat side for the centroid. The second moment about that side, less A·y_c², is the one about the centroid.")
		w.Step("y_c", s.yc)
	}
	w.Step("I", s.i)
	w.Step("Iy", cmp.Or(s.iy, "I"))
	return nil
}

func fromProperties(w solvers.Worksheet) error {
	w.Relate("I = A * r^2")
	w.Relate("Iy = A * ry^2")
	if w.Settle(); !w.Has("A", "I") {
		return w.Refuse(w.Quote(name), "A section starts with its shape, or else gives A and one of I and r.", name+": round d=40")
	}
	if !w.Has("Iy") {
		w.Assume("The section is as stiff about its other axis; if it is not, give Iy or ry.")
		w.Step("Iy", "I")
	}
	return nil
}

// ExtremeFibre records c, the larger if there are two, and reports whether it is known.
func ExtremeFibre(w solvers.Worksheet) bool {
	switch word := Shape(w); {
	case w.Has("c"):
	case w.Has("Z"):
		w.Step("c", "I / Z")
	case w.Has("y_c"):
		w.Assume("The stress is taken at the fibre furthest from the centroid.")
		w.Step("c", "max(y_c, h - y_c)")
	case word != "":
		w.Step("c", cmp.Or(map[string]string{"round": "d", "tube": "d", "square": "b"}[word], "h")+" / 2")
	}
	return w.Has("c")
}
