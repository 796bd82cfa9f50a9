// Package diagram draws a figure as a PNG with gonum/plot.
package diagram

import (
	"errors"
	"fmt"
	"runtime/debug"
	"sync"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"mechbot/internal/diagram/canvas"
	"mechbot/internal/redact"
	"mechbot/solvers/figure"
)

// A picture is 35 ems wide, so that its text is 10 pixels high on a phone that shows it 360 wide,
// and twice the height of Discord's preview.
const (
	width  = 840
	height = 700
	em     = 24
	margin = 0.5 * em
)

// Picture is a drawn figure.
type Picture struct {
	Name string // with its ending
	Alt  string
	PNG  []byte
	// Flaws lists text left out for want of a place, or that the font lacks. Tests hold it empty.
	Flaws []string
}

// sheet is a picture being drawn.
type sheet struct {
	draw.Canvas
	figure figure.Figure
	pixels *canvas.Canvas
	taken  []vg.Rectangle // by text
	flaws  []string
	terse  bool

	unplaced []figure.Label
}

// DrawAll draws figures side by side on the cores that are free.
func DrawAll(figures []figure.Figure) ([]Picture, error) {
	pictures, errs := make([]Picture, len(figures)), make([]error, len(figures))
	var group sync.WaitGroup
	for i, f := range figures {
		group.Go(func() {
			// A caller cannot recover from a panic on this goroutine.
			defer func() {
				if cause := recover(); cause != nil {
					errs[i] = fmt.Errorf("drawing %s: panic: %s\n%s", f.Name, redact.Panic(cause), debug.Stack())
				}
			}()
			pictures[i], errs[i] = encode(f, paint(f))
		})
	}
	group.Wait()
	return pictures, errors.Join(errs...)
}

// paint starts again with every label's short form if the long ones crowd another out,
// and then with those that still have no place going first.
func paint(f figure.Figure) *sheet {
	const reorderings = 2
	s := paintOnce(f, false)
	if len(s.flaws) > 0 {
		s = paintOnce(f, true)
	}
	for i := 0; i < reorderings && len(s.unplaced) > 0; i++ {
		f = withFirst(f, s.unplaced)
		s = paintOnce(f, true)
	}
	return s
}

// paintOnce paints on the sheet's pixels, and on any other canvases too.
func paintOnce(f figure.Figure, terse bool, others ...vg.Canvas) *sheet {
	s := &sheet{figure: f, pixels: blankCanvas(), terse: terse}
	s.Canvas = draw.NewCanvas(vg.MultiCanvas(append(others, s.pixels)...), width, height)
	frames := layOut(f.Panels)
	for _, fr := range frames {
		s.drawHeading(fr)
		s.drawAxes(fr)
		s.drawPaths(fr)
	}
	for _, optional := range []bool{false, true} {
		for _, fr := range frames {
			for _, label := range fr.Labels {
				if label.Optional == optional && label.Text != "" {
					s.placeLabel(fr, label)
				}
			}
		}
	}
	return s
}

// spare holds canvases between pictures: each is megabytes, which the collector would otherwise chase.
var spare sync.Pool

func blankCanvas() *canvas.Canvas {
	c, ok := spare.Get().(*canvas.Canvas)
	if !ok {
		return canvas.New(width, height, palette)
	}
	c.Clear()
	return c
}

func encode(f figure.Figure, s *sheet) (Picture, error) {
	defer spare.Put(s.pixels)
	file, err := s.pixels.PNG()
	return Picture{Name: f.Name + ".png", Alt: f.Alt, PNG: file, Flaws: s.flaws}, err
}
