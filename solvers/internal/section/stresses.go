package section

import (
	"cmp"
	"slices"

	"mechbot/solvers"
)

// What follows gives formulas for the stresses in a section, after [Properties].

// Bending returns the greatest tension and compression, as sizes, under a sagging moment and one in the other plane.
// Either key may be "". It reports false if it lacks what it needs.
func Bending(w solvers.Worksheet, moment, other string) (tension, compression string, ok bool) {
	word := Shape(w)
	switch {
	case w.Has("y_c"):
		w.Assume("The moment stretches the side away from the flat one.")
		return moment + " * (h - y_c) / I", moment + " * y_c / I", other == ""
	case !ExtremeFibre(w), other != "" && word == "":
		return "", "", false
	case other == "":
		tension = moment + " * c / I"
	case word == "round" || word == "tube":
		tension = "sqrt(" + cmp.Or(moment, "0") + "^2 + " + other + "^2) * c / I"
	case moment == "":
		tension = other + " * b / (2 * Iy)"
	default:
		tension = "(" + moment + " * c / I + " + other + " * b / (2 * Iy))"
	}
	return tension, tension, true
}

// Torsion returns the greatest shear stress under a torque, or "", and whether that comes from a polar moment.
func Torsion(w solvers.Worksheet, torque string) (formula string, polar bool) {
	switch word := Shape(w); {
	case word == "round":
		return "16 * " + torque + " / (pi * d^3)", true
	case word == "tube":
		return "16 * " + torque + " * d / (pi * (d^4 - di^4))", true
	case word == "box":
		return torque + " / (2 * (b - t) * (h - t) * t)", false
	case word == "square":
		return "4.8 * " + torque + " / b^3", false
	case word != "rect" || w.Has("hole"):
		return "", false
	case w.Value("b") >= w.Value("h"):
		return torque + " * (3 + 1.8 * h / b) / (b * h^2)", false
	}
	return torque + " * (3 + 1.8 * b / h) / (h * b^2)", false
}

// PeakShear returns VQ/Ib at the neutral axis under a transverse force, or "" for a section given by its properties.
func PeakShear(w solvers.Worksheet, force string) string {
	switch word := Shape(w); word {
	case "":
		return ""
	case "round":
		return "4 * " + force + " / (3 * A)"
	case "tube":
		return force + " * (d^2 + d * di + di^2) / (12 * I)"
	case "box":
		return force + " * (b * h^2 - (b - 2 * t) * (h - 2 * t)^2) / (16 * I * t)"
	case "ibeam":
		return force + " * (b * h^2 - (b - tw) * (h - 2 * tf)^2) / (8 * I * tw)"
	case "tee", "channel":
		if w.Value("y_c") < w.Value(map[string]string{"tee": "tf", "channel": "t"}[word]) {
			return force + " * y_c^2 / (2 * I)"
		}
		return force + " * (h - y_c)^2 / (2 * I)"
	}
	return "3 * " + force + " / (2 * A)"
}

// Lacking returns the one of d, b and h that is all a shape still needs, or "". Call it before [Properties].
func Lacking(w solvers.Worksheet) string {
	word := Shape(w)
	missing := slices.DeleteFunc(slices.Clone(shapes[word].sizes), func(key string) bool { return w.Has(key) })
	if linked := word == "tube" && w.Has("t") || (word == "tube" || word == "rect") && w.Has("ratio"); linked && missing != nil {
		missing = missing[:max(0, len(missing)-1)]
	}
	if len(missing) == 1 && slices.Contains([]string{"d", "b", "h"}, missing[0]) {
		return missing[0]
	}
	return ""
}
