package weld

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
	"mechbot/solvers/internal/eccentric"
)

const mostWelds = 24

type vector = eccentric.Vector

// form is a kind of weld: the formulas of its length, and of its second moments about its own middle.
type form struct {
	name               string
	spellings          []string
	fields             []solvers.Option
	sizes              []string // the keys that a short form such as 100x150 leaves out
	length, j, ix, iy  string
	ixy, middleAndSize string
}

var (
	line = &form{name: "line", spellings: []string{"line"},
		length: "sqrt(b#^2 + h#^2)", j: "L_#^3 / 12", ix: "L_# * h#^2 / 12", iy: "L_# * b#^2 / 12", ixy: "L_# * b# * h# / 12",
		middleAndSize: "A straight weld has its middle at (x, y), and rises h in a run of b."}
	circle = &form{name: "circle", spellings: []string{"circle", "ring"},
		fields: eccentric.CircleFields(), sizes: []string{"d"},
		length: "pi * d#", j: "pi * d#^3 / 4", ix: "pi * d#^3 / 8", iy: "pi * d#^3 / 8",
		middleAndSize: "A circle has its centre at (x, y) and a diameter d."}
	rect = &form{name: "rect", spellings: []string{"rect", "rectangle", "box"}, sizes: []string{"b", "h"},
		fields: []solvers.Option{
			{Name: "b", Help: "Width of a rectangle", Type: length, Required: true, Example: "100", Aliases: []string{"width", "w"}},
			{Name: "h", Help: "Height of a rectangle", Type: length, Required: true, Example: "150", Aliases: []string{"height", "depth"}},
		},
		length: "2 * (b# + h#)", j: "(b# + h#)^3 / 6", ix: "h#^2 * (3 * b# + h#) / 6", iy: "b#^2 * (3 * h# + b#) / 6",
		middleAndSize: "A rectangle has its centre at (x, y), a width b and a height h."}
	forms = []*form{line, circle, rect}
)

func formNamed(word string) *form {
	for _, f := range forms {
		if slices.Contains(f.spellings, strings.ToLower(word)) {
			return f
		}
	}
	return nil
}

func weldsType() solvers.Type {
	return solvers.Type{
		About:  fmt.Sprintf("up to %d lines, circles and rectangles, with ; between them", mostWelds),
		Fields: eccentric.Optional(circle.fields, rect.fields),
		Read:   readWelds,
	}
}

func readWelds(text string, locale parsing.Locale) (solvers.Value, error) {
	var all solvers.Value
	items := parsing.SplitItems(text)
	if len(items) == 0 || len(items) > mostWelds {
		return all, &parsing.Error{Quote: text, Message: fmt.Sprintf("That has %d welds; I take 1 to %d.", len(items), mostWelds)}
	}
	shown := make([]string, len(items))
	for i, typed := range items {
		v, err := readWeld(typed, locale)
		if err != nil {
			return all, err
		}
		if v.Items[0].Label == "" {
			v.Items[0].Label = strconv.Itoa(i + 1)
		}
		all.Items, all.Warnings, shown[i] = append(all.Items, v.Items[0]), append(all.Warnings, v.Warnings...), v.Shown
	}
	all.Shown = strings.Join(shown, "; ")
	return all, nil
}

func readWeld(typed parsing.Item, locale parsing.Locale) (v solvers.Value, err error) {
	head, err := eccentric.ReadHead(typed.Head, locale)
	if err != nil {
		return v, err
	}
	words, label := slices.DeleteFunc(head.Words, func(word string) bool { return word == "to" || word == "from" || word == "-" }), ""
	if len(words) >= 2 && formNamed(words[0]) == nil && solvers.CheckLabel(words[0]) == nil && (len(words) == 2 || formNamed(words[1]) != nil) {
		label, words = words[0], words[1:]
	}
	if v, err = readForm(typed, head, words, locale); err != nil {
		return v, err
	}
	v.Items[0].Label, v.Shown = label, strings.TrimSpace(label+" "+v.Shown)
	return v, nil
}

// readForm reads a weld whose words are its form and then any bare sizes.
func readForm(typed parsing.Item, head eccentric.Head, words []string, locale parsing.Locale) (solvers.Value, error) {
	word := strings.Join(words, " ")
	if formNamed(word) == line || word == "" && len(head.Points) > 0 {
		return readLine(typed, head)
	}
	fault := &parsing.Error{Quote: typed.Text, Message: "A weld is line (0, 0) (50, 0), circle d=200 or rect b=100 h=150, with ; before the next."}
	first, _, _ := strings.Cut(word, " ")
	if f := formNamed(first); f == nil {
		fault.Message += phrase.Suggestion(word, []string{line.name, circle.name, rect.name})
	} else if sized, ok := eccentric.WithSizes(typed, words[1:], f.sizes...); ok {
		if i := slices.IndexFunc(sized.Fields, func(p parsing.Pair) bool { return p.Name == "d" }); f == rect && i >= 0 {
			sized.Fields[i].Name = "h" // Shigley's tables call the depth d
		}
		return eccentric.ReadShape(sized, f.name, head, f.fields, locale)
	}
	return solvers.Value{}, fault
}

func readLine(typed parsing.Item, head eccentric.Head) (solvers.Value, error) {
	if len(head.Points) != 2 || len(typed.Fields) > 0 {
		return solvers.Value{}, &parsing.Error{Quote: typed.Text, Message: "A line takes its two ends and nothing else, with ; before the next weld."}
	}
	from, to := head.Points[0], head.Points[1]
	if to.Minus(from).Size() <= 1e-9*from.Size() {
		return solvers.Value{}, &parsing.Error{Quote: typed.Text, Message: "That line has no length: its two ends are the same point."}
	}
	return solvers.Value{Shown: line.name + " " + strings.Join(head.Shown, " "), Warnings: head.Warnings,
		Items: []solvers.Item{{Text: typed.Text, Word: line.name, Numbers: []float64{from.X, from.Y, to.X, to.Y}}}}, nil
}

// weld is one member of the group.
type weld struct {
	*form
	label   string
	middle  vector
	span    vector   // of a line or a rectangle; never leftwards
	radius  float64  // of a circle
	corners []vector // of a line or a rectangle, in order along it
}

func newWeld(item solvers.Item) weld {
	w := weld{form: formNamed(item.Word), label: item.Label, middle: vector{X: item.Numbers[0], Y: item.Numbers[1]}}
	switch w.form {
	case line:
		from, to := w.middle, vector{X: item.Numbers[2], Y: item.Numbers[3]}
		w.middle, w.span, w.corners = from.Plus(to).Times(0.5), to.Minus(from), []vector{from, to}
		if w.span.X < 0 || w.span.X == 0 && w.span.Y < 0 {
			w.span = from.Minus(to)
		}
	case circle:
		w.radius = eccentric.Radius(item)
	case rect:
		w.span = vector{X: item.Fields["b"].Number, Y: item.Fields["h"].Number}
		right, left := w.span.Times(0.5), vector{X: -w.span.X / 2, Y: w.span.Y / 2}
		w.corners = []vector{w.middle.Plus(right), w.middle.Plus(left), w.middle.Minus(right), w.middle.Minus(left), w.middle.Plus(right)}
	}
	return w
}

// trace returns points close enough together along the weld to draw it, or a curve along it.
func (w weld) trace() []vector {
	const perCircle, perSide = 180, 32
	var points []vector
	if w.form == circle {
		for i := range perCircle + 1 {
			points = append(points, w.middle.Plus(eccentric.Toward(2*math.Pi*float64(i)/perCircle).Times(w.radius)))
		}
		return points
	}
	for side, to := range w.corners[1:] {
		from := w.corners[side]
		for i := range perSide {
			points = append(points, from.Plus(to.Minus(from).Times(float64(i)/perSide)))
		}
	}
	return append(points, w.corners[len(w.corners)-1])
}
