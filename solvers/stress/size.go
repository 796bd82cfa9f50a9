package stress

import (
	"cmp"
	"math"

	"mechbot/solvers"
	"mechbot/solvers/internal/roots"
	"mechbot/solvers/internal/strength"
)

var anySize = roots.Geometric(2e-4, 20, 3)

// size finds a missing dimension by each theory, and goes on with that of the theory which answers.
func (p part) size(key string) error {
	if tension, _ := p.strengths(); tension == "" || !p.Has("safety") {
		return p.Refuse(p.Quote("section"), "That section lacks its "+key+". Give it; or, to have it sized, give a strength and safety.", p.Quote("section")+" sy: 300 safety: 2")
	}
	p.Heading("Size")
	p.Explain("By each theory, the size is the smallest at which the steps below give the factor of safety wanted.")
	var fault error
	trials := map[float64]solvers.Worksheet{}
	for _, theory := range strength.Theories {
		search := roots.Search{F: func(x float64) float64 {
			if _, tried := trials[x]; !tried {
				trials[x], fault = p.Suppose(key, x, func(w solvers.Worksheet) error { return part{w}.check() })
			}
			if !trials[x].Has("n_" + theory.Key) {
				return math.NaN()
			}
			return math.Log(trials[x].Value("n_"+theory.Key) / p.Value("safety"))
		}}
		size, found := smallest(search)
		if !found {
			return cmp.Or(fault, p.Refuse(p.Quote("section"), "No "+key+" gives that section the factor of safety wanted. Check the loads and the other sizes.", ""))
		}
		p.Pick("size_"+theory.Key, size, "found by trial")
	}
	p.Pick(key, p.Value("size_"+p.theory().Key), "the size by "+p.theory().Name)
	p.Assume("The stresses are those at the size by " + p.theory().Name + ".")
	return nil
}

// smallest follows secants on a logarithmic scale, where a factor of safety is nearly straight.
// If that leaves the sizes that the section can have, it tries them all.
func smallest(search roots.Search) (size float64, found bool) {
	before, size := 0.1, 0.05
	for range 12 {
		miss := search.F(size)
		if math.Abs(miss) < 1e-12 {
			return size, true
		}
		if before, size = size, size*math.Pow(before/size, miss/(miss-search.F(before))); !(size > anySize[0] && size < anySize[len(anySize)-1]) {
			break
		}
	}
	for size = range search.Roots(anySize) {
		return size, true
	}
	return 0, false
}
