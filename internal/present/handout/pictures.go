package handout

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"mechbot/internal/diagram"
	"mechbot/internal/diagram/canvas"
	"mechbot/internal/diagram/typeset"
	"mechbot/solvers"
)

// A picture is twice a phone's width. A computer shows one at most 300 high, so a page is several short ones.
const (
	pictureWidth    = 720
	pictureHeight   = 600
	pictureMargin   = 18
	tallestPicture  = 4000
	picturesPerPage = 4
)

var palette = canvas.NewPalette(typeset.Black, typeset.Grey, typeset.Blue)

// ErrUnfit is for working that is better read as text: it has letters that the font lacks, or a formula too large for a picture.
var ErrUnfit = errors.New("the working cannot be typeset")

// Page is a page of the working.
type Page struct {
	Pictures   []diagram.Picture
	Number, Of int
}

func (c *column) solution(s *solvers.Solution) {
	c.working(s)
	c.heading("Answer")
	c.prose(s.Answer(), strong)
	c.section("Warnings", s.Warnings()...)
	c.section("Assumptions", s.Assumptions()...)
}

// Draw returns page n, counted from 1, or the nearest that exists.
func Draw(s *solvers.Solution, n int) (Page, error) {
	c := column{width: pictureWidth - 2*pictureMargin}
	c.solution(s)
	if slices.ContainsFunc(c.blocks, func(b block) bool {
		return b.Incomplete || b.Width > c.width+pictureMargin/2 || b.Height() > tallestPicture
	}) {
		return Page{}, ErrUnfit
	}
	pictures := paginate(c.blocks, pictureHeight-2*pictureMargin)
	if last := len(pictures) - 1; last > 0 && stack(pictures[last]).Height() < pictureHeight/5 {
		pictures = append(pictures[:last-1], slices.Concat(pictures[last-1:]...))
	}
	pages := slices.Collect(slices.Chunk(pictures, picturesPerPage))
	page := Page{Number: max(1, min(n, len(pages))), Of: len(pages)}
	for i, blocks := range pages[page.Number-1] {
		all := stack(blocks)
		height := int(all.Height()) + 2*pictureMargin
		pixels := canvas.New(pictureWidth, height, palette)
		all.Paint(pixels, vg.Point{X: pictureMargin, Y: vg.Length(height - pictureMargin)})
		file, err := pixels.PNG()
		if err != nil {
			return Page{}, err
		}
		var alt []string
		for _, b := range blocks {
			alt = append(alt, b.text)
		}
		page.Pictures = append(page.Pictures, diagram.Picture{Name: fmt.Sprintf("working-%d-%d.png", page.Number, i+1), Alt: strings.Join(alt, " "), PNG: file})
	}
	return page, nil
}
