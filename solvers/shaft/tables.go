package shaft

import (
	"math"

	"mechbot/parsing"
)

const standardSizesText = "whole millimetres to 12, then 14, 16, 18, 20, 22, 25, 28, 30, 32, 35, then steps of 5 mm to 110 and of 10 mm beyond; " +
	"in inches, sixteenths to 1, eighths to 3 and quarters beyond"

// standardDiameter returns the first standard size that is at least d.
func standardDiameter(d float64, system parsing.System) float64 {
	unit := parsing.Length.Unit(system).SI
	size := d / unit * (1 - 1e-9)
	upTo := func(step float64) float64 { return math.Ceil(size/step) * step * unit }
	if system == parsing.US {
		switch {
		case size <= 1:
			return upTo(1.0 / 16)
		case size <= 3:
			return upTo(1.0 / 8)
		}
		return upTo(1.0 / 4)
	}
	if size <= 12 {
		return upTo(1)
	}
	for _, standard := range []float64{14, 16, 18, 20, 22, 25, 28, 30, 32} {
		if size <= standard {
			return standard * unit
		}
	}
	if size <= 110 {
		return upTo(5)
	}
	return upTo(10)
}
