package weld

import (
	"cmp"
	"slices"
	"strings"

	"mechbot/solvers"
)

// mostCompared keeps the working of a large group readable.
const mostCompared = 6

// rivals returns the distinct points that could be the worst: that one first, then the rest by their loads.
func (g *group) rivals(worst vector) []vector {
	points, apart := []vector{worst}, negligible*g.reach()
	for _, w := range g.welds {
		for _, at := range g.field.candidates(w) {
			if !slices.ContainsFunc(points, func(seen vector) bool { return seen.Minus(at).Size() <= apart }) {
				points = append(points, at)
			}
		}
	}
	slices.SortStableFunc(points[1:], func(a, b vector) int {
		const figures = 9 // so that rounding does not reorder equals
		return cmp.Compare(solvers.Round(g.field.resultant(b), figures), solvers.Round(g.field.resultant(a), figures))
	})
	return points
}

// compare records the resultant at each rival point, lettered from the worst, and reports whether there were several.
func (g *group) compare(worst vector) bool {
	points := g.rivals(worst)
	if len(points) == 1 {
		return false
	}
	if len(points) > mostCompared {
		points = points[:mostCompared]
		g.Explain("Only the most loaded points are shown.")
	}
	squares := g.shearSquares()
	for i, at := range points {
		point := g.For(string(rune('A' + i)))
		point.Given("xe_#", at.X)
		point.Given("ye_#", at.Y)
		point.Explain("Point # is at ({xe_#}, {ye_#}).")
		normal := "fn_#"
		if g.field.weight != 1 {
			normal = "(fn_# / 2)"
		}
		if g.pulled() {
			point.Step("fn_#", g.normalAtPoint())
		}
		switch {
		case squares == "":
			point.Step("fe_#", "abs("+strings.Trim(normal, "()")+")")
		case g.pulled():
			point.Step("fe_#", "sqrt("+squares+" + "+normal+"^2)")
		default:
			point.Step("fe_#", "sqrt("+squares+")")
		}
	}
	g.Explain("No point carries more than A, so it is worked in full.")
	return true
}

// shearSquares writes the square of the shear in the plane at point #, or "" if there is none.
func (g *group) shearSquares() string {
	alongX, alongY := "M * (ye_# - y_c) / Ju", "M * (xe_# - x_c) / Ju"
	switch {
	case !g.sheared():
		return ""
	case !g.load.Turns:
		return "(force / L)^2"
	case !g.load.Pushes:
		return "(" + alongX + ")^2 + (" + alongY + ")^2"
	}
	g.Explain("Add the shears by their x and y parts. The force gives the same parts everywhere; the moment gives M·Δy/Ju along x and M·Δx/Ju along y, signed by the way it turns.")
	g.Step("fp_x", "force * cos(angle) / L")
	g.Step("fp_y", "force * sin(angle) / L")
	if g.load.Moment() < 0 {
		return "(fp_x + " + alongX + ")^2 + (fp_y - " + alongY + ")^2"
	}
	return "(fp_x - " + alongX + ")^2 + (fp_y + " + alongY + ")^2"
}

// armsAtPoint rewrites the worst point's distance from an axis as that of point #.
var armsAtPoint = strings.NewReplacer("x_w", "xe_#", "y_w", "ye_#",
	"u_w", "((xe_# - x_c) * cos(phi) + (ye_# - y_c) * sin(phi))", "v_w", "((ye_# - y_c) * cos(phi) - (xe_# - x_c) * sin(phi))")

// normalAtPoint writes the force per length out of the plane at point #.
func (g *group) normalAtPoint() string {
	var terms []string
	if g.field.axial != 0 {
		terms = append(terms, "axial / L")
	}
	for _, a := range g.axes {
		terms = append(terms, a.moment+" * "+armsAtPoint.Replace(a.arm)+" / "+a.inertia)
	}
	return strings.Join(terms, " + ")
}
