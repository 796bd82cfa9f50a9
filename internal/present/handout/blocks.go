// Package handout sets a worked solution as a lecturer would: as pictures for a phone, and as a PDF for paper.
package handout

import (
	"cmp"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"mechbot/internal/diagram/typeset"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
	"mechbot/solvers/maths"
)

const em = typeset.Em

var (
	titleStyle   = typeset.Style{Sans: true, Bold: true, Scale: 1.35}
	headingStyle = typeset.Style{Sans: true, Bold: true, Scale: 0.97, Ink: typeset.Blue}
	labelStyle   = typeset.Style{Sans: true, Scale: 0.78, Ink: typeset.Grey}
	remarkStyle  = typeset.Style{Scale: 0.94}
	strong       = typeset.Style{Bold: true}
)

// block is never split between pages.
type block struct {
	typeset.Box
	gap   vg.Length // above it
	leads bool      // it stays with the next
	text  string    // for someone who cannot see it
}

// column is blocks of one width.
type column struct {
	width  vg.Length
	blocks []block
	// symbols are those of the solution that prose would take for words.
	symbols map[string]bool
}

func (c *column) add(box typeset.Box, gap vg.Length, text string) {
	c.blocks = append(c.blocks, block{Box: box, gap: gap, text: text})
}

func (c *column) lead() { c.blocks[len(c.blocks)-1].leads = true }

func (c *column) heading(text string) {
	c.add(typeset.Prose(text, headingStyle, c.width), 0.95*em, text+":")
	c.lead()
}

func (c *column) prose(text string, style typeset.Style) {
	c.add(typeset.Prose(c.subscripted(text), style, c.width), 0.45*em, text)
}

func (c *column) section(heading string, texts ...string) {
	for i, text := range texts {
		if i == 0 {
			c.heading(heading)
		}
		c.prose(text, remarkStyle)
	}
}

func (c *column) working(s *solvers.Solution) {
	sections := s.Working()
	c.symbols = wordlikeSymbols(sections)
	for _, section := range sections {
		c.heading(section.Heading)
		for i, line := range section.Lines {
			switch {
			case line.Remark == "":
				c.add(c.step(line), 0.55*em, line.Equation()+".")
				continue
			case line.Sides != nil:
				word, _, _ := strings.Cut(line.Remark, " ")
				b := typeset.Word(word, remarkStyle)
				b.Append(typeset.Formula(line.Sides[0], typeset.Style{}, c.width-b.Width-0.4*em), 0.4*em)
				c.add(b, 0.5*em, line.Remark)
			default:
				c.prose(line.Remark, remarkStyle)
			}
			if i+1 < len(section.Lines) && section.Lines[i+1].Remark == "" {
				c.lead()
			}
		}
	}
}

func (c *column) step(line solvers.Line) (b typeset.Box) {
	const indent = 0.4 * em
	width := c.width
	if line.Name != line.Symbol {
		b = typeset.Prose(c.subscripted(phrase.Label(line.Name)), labelStyle, width)
	}
	width -= indent
	result := typeset.Formula(maths.Expr{Kind: maths.Number, Text: line.Shown}, strong, width)
	if line.Nature == solvers.YesNo && line.How == "" {
		for _, side := range line.Sides {
			question := typeset.Word("Is", typeset.Style{})
			question.Append(typeset.Formula(side, typeset.Style{}, width-2*em), 0.3*em)
			question.Append(typeset.Word("?", typeset.Style{}), 0.1*em)
			b.Under(question, indent, 0.3*em)
		}
		b.Under(typeset.Word(phrase.Capital(line.Shown), strong), indent, 0.3*em)
		return b
	}
	var left maths.Expr
	for _, symbol := range append(slices.Clip(line.Also), line.Symbol) {
		left.Parts = append(left.Parts, maths.Expr{Kind: maths.Operator, Text: "="}, maths.Expr{Kind: maths.Symbol, Text: symbol})
	}
	left.Parts = left.Parts[1:]
	if line.Direct != "" {
		shown := result
		result = typeset.Formula(maths.Expr{Kind: maths.Number, Text: line.Direct + " = "}, typeset.Style{}, width)
		result.Append(shown, 0)
	}
	chain := typeset.Chain(typeset.Formula(left, typeset.Style{}, width), line.Sides, result, width)
	if line.How != "" {
		if how := typeset.Prose("("+line.How+")", remarkStyle, width); chain.Width+0.5*em+how.Width <= width && how.Below < em {
			chain.Append(how, 0.5*em)
		} else {
			chain.Under(how, 0, 0.2*em)
		}
	}
	b.Under(chain, indent, 0.22*em)
	return b
}

// paginate fills each page up to a height. A block that is taller has a page to itself.
func paginate(blocks []block, height vg.Length) (pages [][]block) {
	room := vg.Length(0)
	for start := 0; start < len(blocks); {
		end, needed := start, vg.Length(0)
		for end < len(blocks) && (end == start || blocks[end-1].leads && needed+blocks[end].gap+blocks[end].Height() <= height) {
			needed, end = needed+blocks[end].gap+blocks[end].Height(), end+1
		}
		if needed > room {
			pages, room = append(pages, nil), height+blocks[start].gap
		}
		pages[len(pages)-1], room = append(pages[len(pages)-1], blocks[start:end]...), room-needed
		start = end
	}
	return pages
}

func stack(blocks []block) (all typeset.Box) {
	for _, b := range blocks {
		all.Under(b.Box, 0, b.gap)
	}
	return all
}

// asked words a result to find, with the unit that a bare answer takes.
func asked(r solvers.Result, s *solvers.Solution) string {
	unit := r.UnitIn(s.Problem.System).Symbol
	if r.Nature == solvers.YesNo {
		unit = "yes or no"
	}
	return strings.TrimSuffix(cmp.Or(phrase.Label(r.Name), r.Symbol)+" ("+unit+")", " ()")
}
