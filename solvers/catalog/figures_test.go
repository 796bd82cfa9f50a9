package catalog_test

import (
	"strings"
	"testing"

	"mechbot/solvers/catalog"
	"mechbot/solvers/figure"
)

func figureWords(f figure.Figure) string {
	var texts []string
	for _, p := range f.Panels {
		if texts = append(texts, p.Title); p.X != nil {
			texts = append(texts, p.X.Title)
		}
		for _, label := range p.Labels {
			texts = append(texts, label.Text)
		}
	}
	return "|" + strings.Join(texts, "|") + "|"
}

// The values are by hand: a load a fifth of the way along a span puts four fifths of itself on the nearer bearing.
func TestLikeQuantitiesOfAFigureShareAPrefix(t *testing.T) {
	t.Parallel()
	const heavy, joint = "/shaft bearings: 0, 5000 loads: W at=1000 force=20 kN", "/joint thread: M12 members: t=20 e=207000; t=25 e=2000 load: 5 kN"
	for _, c := range []struct {
		command, name string
		want          []string
		yUnit         float64
	}{
		{heavy, "shaft-loads", []string{"\n20 kN|", "\n16 kN|", "\n4 kN|", "|4000 mm|"}, 0},
		{heavy, "shaft-bending", []string{"|Shear force (kN)|", "|16|", "|−4|", "|Bending moment (kN·m)|", "|Position (mm)|"}, 1e3},
		{"/shaft bearings: 0, 500 loads: W at=100 force=2 kN", "shaft-bending", []string{"|Shear force (N)|", "|1600|", "|Bending moment (N·m)|"}, 1},
		{"/shaft bearings: 0, 50 loads: W at=10 force=20000 units: US", "shaft-bending", []string{"|Shear force (kip)|", "|−4|", "|Bending moment (kip·in)|", "|160|"}, 0},
		{joint, "joint-section", []string{"E = 207 GPa|", "E = 2 GPa|"}, 0},
		{joint, "joint-question", []string{"E = 207 GPa|", "E = 2000 MPa|", "total load 5 kN"}, 0},
		{"/calc steps: F = k*x given: k = 50 N/mm; x = 100 mm vary: x from 0 to 400 mm", "calc-what-if", []string{"(kN)|", "|5 kN at 100 mm|"}, 1e3},
		{"/calc steps: F = k*x given: k = 50 N/mm; x = 100 mm vary: x from 0 to 400 mm show: F=N", "calc-what-if", []string{"(N)|", "|5000 N at 100 mm|"}, 1},
	} {
		solution, err := catalog.All().Solve(c.command)
		if err != nil {
			t.Errorf("%s: %v", c.command, err)
			continue
		}
		words := ""
		for _, f := range append(solution.Figures(), solution.Sketch()...) {
			if f.Name != c.name {
				continue
			}
			words = figureWords(f)
			if last := f.Panels[len(f.Panels)-1]; c.yUnit != 0 && last.Y.Unit != c.yUnit {
				t.Errorf("%s: %s is numbered in units of %v", c.command, c.name, last.Y.Unit)
			}
		}
		for _, want := range c.want {
			if !strings.Contains(words, want) {
				t.Errorf("%s: %s lacks %q in %q", c.command, c.name, want, words)
			}
		}
	}
}
