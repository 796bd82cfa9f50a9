package diagram

import (
	"math"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"mechbot/internal/diagram/canvas"
	"mechbot/parsing"
	"mechbot/solvers/figure"
)

// drawAxes has gonum/plot draw the scales and the grid around the panel's area.
func (s *sheet) drawAxes(fr *frame) {
	if fr.X == nil && fr.Y == nil {
		return
	}
	p := plot.New()
	p.BackgroundColor = nil
	setAxis(&p.X, fr.X, fr.x, fr.area.Min.X, fr.area.Max.X, 4.2*em)
	setAxis(&p.Y, fr.Y, fr.y, fr.area.Min.Y, fr.area.Max.Y, 1.5*em)
	if fr.X != nil && fr.X.Title != "" {
		p.X.Label.Text = fr.X.Title
		if _, complete := canvas.Measure(regular, fr.X.Title); !complete {
			s.flaws = append(s.flaws, "the font lacks a letter of "+fr.X.Title)
		}
	}
	grid := plotter.NewGrid()
	grid.Vertical = draw.LineStyle{Color: canvas.Tint(inks[figure.Grey]), Width: 1.5}
	grid.Horizontal = grid.Vertical
	around := s.Canvas
	around.Rectangle = fr.area
	grid.Plot(around, p)
	if p.X.Label.Text == "" {
		p.HideX()
	}
	// gonum takes the room for its axes and their end labels from the inside, so start that much further out.
	inner := p.DataCanvas(around)
	around.Min = around.Min.Sub(inner.Min.Sub(around.Min))
	around.Max = around.Max.Add(around.Max.Sub(inner.Max))
	p.Draw(around)
}

func setAxis(axis *plot.Axis, spec *figure.Axis, m mapping, from, to, spacing vg.Length) {
	axis.Padding, axis.Width, axis.Color = 0, 1.5, inks[figure.Grey]
	axis.Tick.Length, axis.Tick.LineStyle = 6, axis.LineStyle
	axis.Tick.Label.Font, axis.Label.TextStyle.Font = regular.Font, regular.Font
	axis.Tick.Label.Color, axis.Label.TextStyle.Color = inks[figure.Black], inks[figure.Black]
	axis.Min, axis.Max, axis.Tick.Marker = 0, 1, plot.ConstantTicks(nil)
	if spec == nil || m.scale == 0 {
		return
	}
	axis.Min, axis.Max = m.part(from)/spec.Unit, m.part(to)/spec.Unit
	// The last label must not hang over the end.
	last := m.part(to-spacing/4) / spec.Unit
	axis.Tick.Marker = ticks(axis.Min, last, float64(spacing/(to-from)))
}

// ticks picks round values at least a share of the range apart.
func ticks(low, high, apart float64) plot.ConstantTicks {
	least := apart * (high - low)
	step := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= least {
			step *= factor
			break
		}
	}
	var marks plot.ConstantTicks
	first := math.Ceil(low / step)
	for i := range int(1/apart) + 1 {
		if value := (first + float64(i)) * step; value <= high {
			marks = append(marks, plot.Tick{Value: value, Label: tickText(value)})
		}
	}
	return marks
}

// tickText writes a power of ten as 2e6, for which an axis has room.
func tickText(value float64) string {
	return lowered.Replace(strings.Replace(parsing.Unit{SI: 1}.Format(value, 8), "×10", "e", 1))
}
