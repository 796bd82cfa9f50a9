package solvers

import (
	"math/bits"
	"slices"
	"strings"

	"mechbot/parsing/phrase"
	"mechbot/solvers/internal/formula"
)

// mostTogether is how many unknowns can be guessed at once. A loop that needs one guess may be of any length.
const mostTogether = 4

// web is which unknowns each waiting relation has. Only the first 64 unknowns have a bit.
type web struct {
	relations []*Relation
	names     []string
	unknowns  []uint64
}

func (s *Solution) web() (w web) {
	for _, r := range s.relations {
		if r.done {
			continue
		}
		var mask uint64
		for _, name := range r.equation.Names {
			if _, known := s.index[name]; known {
				continue
			}
			if !slices.Contains(w.names, name) {
				w.names = append(w.names, name)
			}
			if mask |= 1 << slices.Index(w.names, name); len(w.names) > 64 {
				return web{}
			}
		}
		w.relations, w.unknowns = append(w.relations, r), append(w.unknowns, mask)
	}
	return w
}

// loopPlan is the order in which to take a loop's relations and unknowns, as places in a web.
type loopPlan struct {
	relations, unknowns []int
	guessed, backwards  int
}

// planKey holds a web's equations and unknowns, since a rework meets the same ones again.
type planKey string

func (s *Solution) settleLoop() bool {
	w := s.web()
	if len(w.relations) < 2 {
		return false
	}
	var key strings.Builder
	for _, r := range w.relations {
		key.WriteString(r.equation.Text + r.on.label + "\n")
	}
	key.WriteString(strings.Join(w.names, " "))
	plan := cached(s.Problem, planKey(key.String()), func() *loopPlan { return w.findLoop(s.spend) })
	if plan == nil {
		return false
	}
	var relations []*Relation
	var unknowns []string
	var equations []*formula.Equation
	for _, i := range plan.unknowns {
		unknowns = append(unknowns, w.names[i])
	}
	for n, i := range plan.relations {
		finds := unknowns[(plan.guessed+n)%len(unknowns)]
		if names := w.relations[i].equation.Names; !slices.Contains(names, finds) {
			finds = unknowns[slices.IndexFunc(unknowns, func(name string) bool { return slices.Contains(names, name) })]
		}
		relations, equations = append(relations, w.relations[i]), append(equations, w.relations[i].use(append([]string{finds}, unknowns...)...))
	}
	l := newLoop(equations, unknowns, plan.guessed)
	if l == nil {
		return false // a mistake's equation cannot be rearranged
	}
	if !s.recordRoots(l, relations) {
		relations[len(relations)-1].done = true // it only repeats the others
	}
	return true
}

func (w web) findLoop(spend func(work int)) *loopPlan {
	var best *loopPlan
	for guess := range w.names {
		spend(len(w.relations) * len(w.relations))
		plan := w.tear(guess)
		if plan != nil && (best == nil || len(plan.relations) < len(best.relations) || len(plan.relations) == len(best.relations) && plan.backwards < best.backwards) {
			best = plan
		}
	}
	for size := 2; best == nil && size <= mostTogether; size++ {
		best = w.square(nil, 0, size)
	}
	return best
}

// tear guesses one unknown, and follows it until some relation is left to test the guess.
func (w web) tear(guess int) *loopPlan {
	if !w.findable(1 << guess) {
		return nil
	}
	known, taken := uint64(1)<<guess, []int{}
	found := map[int]int{} // the unknown that each relation taken gives
	for {
		next := -1
		for i, mask := range w.unknowns {
			switch left := mask &^ known; {
			case slices.Contains(taken, i):
			case left == 0:
				return w.needed(guess, append(taken, i), found)
			case next < 0 && bits.OnesCount64(left) == 1 && mask&known != 0 && w.rearranges(i, bits.TrailingZeros64(left)):
				next, found[i] = i, bits.TrailingZeros64(left)
			}
		}
		if next < 0 {
			return nil
		}
		taken, known = append(taken, next), known|w.unknowns[next]
	}
}

func (w web) rearranges(relation, unknown int) bool {
	r := w.relations[relation]
	return r.finds(w.names[unknown]) && r.equation.For(slices.Index(r.equation.Names, w.names[unknown])) != nil
}

// findable reports whether each of some unknowns may be found by a relation that has it.
func (w web) findable(mask uint64) bool {
	for i, name := range w.names {
		if mask&(1<<i) != 0 && !slices.ContainsFunc(w.relations, func(r *Relation) bool { return slices.Contains(r.equation.Names, name) && r.finds(name) }) {
			return false
		}
	}
	return true
}

// tests reports whether a relation may decide a guess. A rule of thumb may not, nor one that is meant for other keys.
func (w web) tests(relation int) bool {
	r := w.relations[relation]
	return !r.unchecked && slices.ContainsFunc(r.equation.Names, func(name string) bool { return slices.Contains(w.names, name) && r.finds(name) })
}

// needed keeps the relations that the last rests on.
func (w web) needed(guess int, taken []int, found map[int]int) *loopPlan {
	last := taken[len(taken)-1]
	if !w.tests(last) {
		return nil
	}
	plan, wanted := &loopPlan{relations: []int{last}, guessed: 1}, w.unknowns[last]
	for _, i := range slices.Backward(taken[:len(taken)-1]) {
		if wanted&(1<<found[i]) == 0 {
			continue
		}
		plan.relations, plan.unknowns, wanted = append(plan.relations, i), append(plan.unknowns, found[i]), wanted|w.unknowns[i]
		if equation := w.relations[i].equation; !equation.Defines(slices.Index(equation.Names, w.names[found[i]])) {
			plan.backwards++
		}
	}
	plan.unknowns = append(plan.unknowns, guess)
	slices.Reverse(plan.relations)
	slices.Reverse(plan.unknowns)
	return plan
}

// square looks for as many relations as they have unknowns, starting with those chosen.
func (w web) square(chosen []int, mask uint64, size int) *loopPlan {
	if len(chosen) == size {
		plan := &loopPlan{relations: slices.Clone(chosen), guessed: size}
		for i := range w.names {
			if mask&(1<<i) != 0 {
				plan.unknowns = append(plan.unknowns, i)
			}
		}
		if len(plan.unknowns) < size || !w.findable(mask) {
			return nil
		}
		return plan
	}
	from := 0
	if chosen != nil {
		from = chosen[len(chosen)-1] + 1
	}
	for i := from; i < len(w.unknowns); i++ {
		if more := mask | w.unknowns[i]; bits.OnesCount64(more) <= size && w.tests(i) {
			if plan := w.square(append(chosen, i), more, size); plan != nil {
				return plan
			}
		}
	}
	return nil
}

// Unsettled returns the names in the relations that nothing has determined.
func (w Worksheet) Unsettled() []string { return w.sheet.web().names }

// Further says which one input would let the relations determine most, or returns "".
func (w Worksheet) Further() string {
	web, solver := w.sheet.web(), w.sheet.Problem.Solver
	var inputs []string
	var most uint64
	for i, name := range web.names {
		if at := slices.IndexFunc(solver.Options, func(o Option) bool { return o.key() == name }); at >= 0 {
			name = solver.Options[at].Name
		} else if solver.Adapt == nil {
			continue
		}
		switch reach := web.reach(1 << i); {
		case bits.OnesCount64(reach) > max(1, bits.OnesCount64(most)):
			inputs, most = []string{name}, reach
		case reach == most:
			inputs = append(inputs, name)
		}
	}
	if inputs == nil {
		return ""
	}
	var reached []string
	for i, name := range web.names {
		if most&(1<<i) != 0 && (len(inputs) > 1 || most != web.reach(1<<i)) {
			reached = append(reached, w.sheet.symbol(name))
		}
	}
	return "For " + phrase.And(reached) + ", give " + phrase.Or(inputs) + "."
}

// reach adds to some unknowns those that would follow from them, one relation at a time.
func (w web) reach(known uint64) uint64 {
	for before := uint64(0); before != known; {
		before = known
		for i, mask := range w.unknowns {
			if left := mask &^ known; bits.OnesCount64(left) == 1 && w.relations[i].finds(w.names[bits.TrailingZeros64(left)]) {
				known |= left
			}
		}
	}
	return known
}
