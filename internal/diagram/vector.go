package diagram

import (
	"gonum.org/v1/plot/vg"

	"mechbot/solvers/figure"
)

// Aspect is a figure's height over its width.
const Aspect = float64(height) / width

// Paint puts a figure on any canvas, from its origin, at a width. It leaves the canvas scaled.
func Paint(f figure.Figure, c vg.Canvas, across vg.Length) {
	// Labels find their places by the pixels, so those are painted too.
	trial := paint(f)
	spare.Put(trial.pixels)
	c.Scale(float64(across)/width, float64(across)/width)
	spare.Put(paintOnce(trial.figure, trial.terse, c).pixels)
}
