package diagram

import (
	"regexp"
	"strings"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
	"gonum.org/v1/plot/vg"

	"mechbot/internal/diagram/canvas"
	"mechbot/solvers/figure"
)

const (
	lineHeight = 1.15 * em
	ascent     = 0.85 * em
)

var (
	fonts     = font.NewCache(liberation.Collection())
	regular   = sans(xfont.WeightNormal, em)
	bold      = sans(xfont.WeightBold, em)
	index     = sans(xfont.WeightNormal, 0.78*em)
	boldIndex = sans(xfont.WeightBold, 0.78*em)
)

func sans(weight xfont.Weight, size vg.Length) font.Face {
	return fonts.Lookup(font.Font{Typeface: "Liberation", Variant: "Sans", Weight: weight}, size)
}

// scripts matches a subscript or a superscript. They are set small and moved,
// since the font lacks many of Unicode's own.
var (
	scripts = regexp.MustCompile(`_[\pL\d]+|[₀-₉]+|[⁻⁰¹²³⁴-⁹]+`)
	lowered = strings.NewReplacer("_", "", "⁻", "−",
		"₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9",
		"⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
)

// run is text in one face, placed from the top centre of its block.
type run struct {
	text string
	face font.Face
	pen  vg.Point
}

// textBlock is centred lines of text.
type textBlock struct {
	source     string
	runs       []run
	size       vg.Point
	incomplete bool
}

func typeset(text string, strong bool) textBlock {
	block := textBlock{source: text}
	body, script := regular, index
	if strong {
		body, script = bold, boldIndex
	}
	for line := range strings.SplitSeq(text, "\n") {
		first, pen := len(block.runs), vg.Point{Y: -block.size.Y - ascent}
		add := func(text string, face font.Face, rise vg.Length) {
			advance, complete := canvas.Measure(face, text)
			block.runs = append(block.runs, run{text, face, vg.Point{X: pen.X, Y: pen.Y + rise}})
			pen.X, block.incomplete = pen.X+advance, block.incomplete || !complete
		}
		done := 0
		for _, m := range scripts.FindAllStringIndex(line, -1) {
			add(line[done:m[0]], body, 0)
			rise := vg.Length(-0.18 * em)
			if strings.ContainsAny(line[m[0]:m[1]], "⁻⁰¹²³⁴⁵⁶⁷⁸⁹") {
				rise = 0.3 * em
			}
			add(lowered.Replace(line[m[0]:m[1]]), script, rise)
			done = m[1]
		}
		add(line[done:], body, 0)
		for i := first; i < len(block.runs); i++ {
			block.runs[i].pen.X -= pen.X / 2
		}
		block.size = vg.Point{X: max(block.size.X, pen.X), Y: block.size.Y + lineHeight}
	}
	return block
}

func (s *sheet) write(block textBlock, box vg.Rectangle, ink figure.Ink) {
	if block.incomplete {
		s.flaws = append(s.flaws, "the font lacks a letter of "+block.source)
	}
	s.SetColor(inks[ink])
	top := vg.Point{X: (box.Min.X + box.Max.X) / 2, Y: box.Max.Y}
	for _, r := range block.runs {
		s.FillString(r.face, top.Add(r.pen), r.text)
	}
	s.taken = append(s.taken, box)
}
