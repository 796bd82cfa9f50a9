package solvers

import (
	"math"
	"slices"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers/internal/formula"
	"mechbot/solvers/internal/roots"
)

// loop is equations that can only be solved together. The first guessed of its unknowns are found by
// iteration, on the last equations. Each other unknown follows by rearranging one of the first, in turn.
type loop struct {
	equations []*formula.Equation
	guessed   int
	names     []string // the unknowns, and then what is known
	steps     []*formula.Formula
	places    [][]int // among names, of each step's operands and then each remaining equation's
	size      int
	isAngle   bool
}

func newLoop(equations []*formula.Equation, unknowns []string, guessed int) *loop {
	l := &loop{equations: equations, guessed: guessed, names: slices.Clone(unknowns)}
	for i, equation := range equations {
		names := equation.Names
		if guessed+i < len(unknowns) {
			l.steps = append(l.steps, equation.For(slices.Index(names, unknowns[guessed+i])))
			if l.steps[i] == nil {
				return nil
			}
			names = l.steps[i].Names
		}
		var places []int
		for _, name := range names {
			if !slices.Contains(l.names, name) {
				l.names = append(l.names, name)
			}
			places = append(places, slices.Index(l.names, name))
		}
		l.places, l.size = append(l.places, places), l.size+equation.Size()
	}
	return l
}

func (l *loop) knowns() []string { return l.names[len(l.equations):] }

func (l *loop) system(knowns []float64, spend func(work int)) roots.System {
	values, operands := append(make([]float64, len(l.equations)), knowns...), make([]float64, 0, len(l.names))
	return func(x, differences, sizes []float64) {
		spend(l.size)
		copy(values, x)
		for i, places := range l.places {
			operands = operands[:0]
			for _, place := range places {
				operands = append(operands, values[place])
			}
			if closing := i - len(l.steps); closing < 0 {
				values[l.guessed+i] = l.steps[i].Eval(operands)
			} else {
				differences[closing], sizes[closing] = l.equations[i].Difference(operands)
			}
		}
	}
}

// Where a root is looked for, in SI: every size of thing, or every angle.
var (
	anySize  = roots.Geometric(1e-14, 1e15, 2)
	anyAngle = func() []float64 {
		grid := roots.Geometric(1e-7, 0.05, 2)
		for degrees := 3.1; degrees < 364; degrees += 3 {
			grid = append(grid, degrees*math.Pi/180)
		}
		return grid
	}()
)

func mirrored(grid []float64) []float64 {
	mirror := []float64{0}
	for _, x := range grid {
		mirror = append(mirror, -x)
	}
	return mirror
}

// solve returns the guessed unknowns: for one, up to most roots, the smallest positive first.
// It reports a loop that holds for any value as loose.
func (l *loop) solve(knowns []float64, most int, spend func(work int)) (found []float64, loose bool) {
	system := l.system(knowns, spend)
	if l.guessed > 1 {
		return roots.Together(system, l.starts(knowns)), false
	}
	var x, difference, size [1]float64
	search := roots.Search{F: func(guess float64) float64 {
		x[0] = guess
		system(x[:], difference[:], size[:])
		return difference[0] / size[0]
	}}
	if !slices.ContainsFunc([]float64{1.234e-3, 0.4321, 765.4}, func(x float64) bool { return !(math.Abs(search.F(x)) < 1e-12) }) {
		return nil, true
	}
	grid := anySize
	if l.isAngle {
		grid = anyAngle
	}
	for side := 0; side < 2 && found == nil; side++ {
		if side == 1 {
			grid = mirrored(grid)
		}
		for root := range search.Roots(grid) {
			// Beside other terms, a tiny one vanishes; that is no root.
			if math.Abs(search.F(1.5*root)) < 1e-12 && root != 0 {
				continue
			}
			if found = append(found, root); len(found) == most {
				break
			}
		}
	}
	return found, false
}

// starts tries the size of each known value, with the unknowns in rising and in falling order.
func (l *loop) starts(knowns []float64) (starts [][]float64) {
	const most = 6
	sizes := []float64{1}
	for _, known := range knowns {
		if size := math.Abs(known); size > 0 && !slices.ContainsFunc(sizes, func(s float64) bool { return size < 10*s && s < 10*size }) {
			sizes = append(sizes, size)
		}
	}
	for _, size := range sizes[:min(len(sizes), most)] {
		rising := roots.Geometric(0.7*size, 3*size, 1.37)[:l.guessed]
		falling := slices.Clone(rising)
		slices.Reverse(falling)
		starts = append(starts, rising, falling)
	}
	return starts
}

// root is one of the unknowns that a loop guesses.
type root struct {
	*loop
	which int
}

func (r *root) eval(knowns []float64) float64 {
	if found, _ := r.solve(knowns, 1, func(int) {}); found != nil {
		return found[r.which]
	}
	return math.NaN()
}

func (s *Solution) describe(l *loop) string {
	var equations []string
	for _, equation := range l.equations {
		equations = append(equations, s.symbolic(equation))
	}
	if len(equations) == 1 {
		return "the root of " + equations[0]
	}
	return "solving " + phrase.And(equations) + " together"
}

// recordRoots records a loop's guessed unknowns, from its relations in order. It reports false if the loop is loose.
func (s *Solution) recordRoots(l *loop, relations []*Relation) bool {
	last, most := relations[len(relations)-1], 1
	if s.variant.isPlain() {
		most = 3
	}
	first, _ := last.term(l.names[0])
	l.isAngle = first != nil && first.Kind == parsing.Angle
	operands, knowns := last.on.operands(l.knowns(), nil)
	found, loose := l.solve(knowns, most, s.spend)
	if loose {
		return false
	}
	if found == nil || found[0] < 0 && first != nil && first.Nature == Magnitude {
		quote, _ := s.givensUnder(operands)
		panic(abort{&parsing.Error{Quote: quote, Message: "With these inputs I find no possible value of " + s.symbol(l.names[0]) +
			" as " + s.describe(l) + ". Check their sizes and units."}})
	}
	for _, r := range relations[len(l.steps):] {
		if r.closes = len(l.steps) > 0; !r.done {
			r.announce()
		}
	}
	for which, key := range l.names[:l.guessed] {
		r := relations[slices.IndexFunc(relations, func(r *Relation) bool { return slices.Contains(r.equation.Names, key) })]
		e := entry{root: &root{l, which}, operands: operands, computed: found[which]}
		e.term, e.isResult = r.term(key)
		r.on.record(e.term.Key, e)
		if l.guessed == 1 && s.variant.isPlain() {
			s.noteRoots(e.term, key, found)
		}
	}
	if l.guessed > 1 {
		last.on.Assume("Equations that are solved together may have other solutions; the one given is positive if I found one that is.")
	}
	return true
}

func (s *Solution) noteRoots(term *Term, key string, found []float64) {
	var others []string
	for _, other := range found[1:] {
		others = append(others, term.format(other, s.Problem.System))
	}
	note := s.symbol(key) + " is the smallest positive root."
	if found[0] <= 0 {
		note = s.symbol(key) + " has no positive root, so the one nearest zero is taken."
	}
	if others != nil {
		note += " It could also be " + phrase.Or(others) + "."
	}
	if others != nil || found[0] <= 0 {
		s.assumptions = append(s.assumptions, prose{text: note})
	}
}
