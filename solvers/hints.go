package solvers

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"mechbot/parsing/phrase"
)

// Idea is what hints say about a part of the working. It teaches the method, and gives no answer away.
type Idea struct {
	Stage   string // the hint's title; neighbouring parts with the same one make one hint
	Heading string // how the part's heading starts
	Says    string
	// Forms has a general form for each key whose own formula would be long, or would give
	// a result away. Keys with the same form share a line.
	Forms map[string]string
}

// Hint is a stage of the method: an idea, then its formulas.
type Hint struct {
	Heading string
	Idea    string
	Lines   []HintLine
	Same    []string // "T_A = T_in", for each step that has no arithmetic
	Check   *Result  // a value to compare with; only [Solution.CheckedHints] sets it
}

// stage is a hint in the making.
type stage struct {
	titles, ideas []string
	steps         []hintStep
}

// hintStep is an entry, and its general form if the solver gives one.
type hintStep struct {
	entry int
	form  string
}

const (
	mostHints      = 6
	unknownHeading = "The unknown"
)

var unknownIdea = Idea{Stage: unknownHeading, Says: "One input is missing, and a result is given in its place. " +
	"Carry that input as a symbol through the stages that follow, set the result equal to the value wanted, and solve. " +
	"If it will not rearrange, try two values and close in."}

// Hints returns the few stages that these results need, in the order of the working, and
// without any of the problem's values. With no keys it covers every step.
func (s *Solution) Hints(keys ...string) []Hint {
	var hints []Hint
	for _, st := range s.stages(keys) {
		hints = append(hints, s.hint(st, keys))
	}
	return hints
}

// CheckedHints is [Solution.Hints] with a value to compare with, at each stage that has one unlike the results asked for.
func (s *Solution) CheckedHints(asked ...string) []Hint {
	var hints []Hint
	for _, st := range s.stages(asked) {
		hint := s.hint(st, asked)
		if len(asked) > 0 { // or else every result is wanted
			hint.Check = s.checkpoint(st, asked)
		}
		hints = append(hints, hint)
	}
	return hints
}

func (s *Solution) stages(keys []string) (stages []stage) {
	needed, heading, last := s.needed(keys), prose{}, ""
	for _, line := range s.script {
		if line.heading.text != "" {
			heading = line.heading
			continue
		}
		if line.remark.text != "" || len(keys) > 0 && !needed[line.entry] {
			continue
		}
		term := s.entries[line.entry].term
		idea, taught := s.idea(heading)
		group := idea.Stage
		if !taught && len(s.Problem.Solver.Ideas) == 0 {
			group += "\n" + term.Key // with nothing to tie them together, each step is a stage
		}
		if stages == nil || group != last {
			stages, last = append(stages, stage{titles: []string{idea.Stage}}), group
		}
		st := &stages[len(stages)-1]
		st.ideas = appendNew(st.ideas, idea.Says)
		st.steps = append(st.steps, hintStep{line.entry, idea.Forms[term.Key]})
	}
	for len(stages) > mostHints {
		stages = joinShortest(stages)
	}
	return stages
}

func (s *Solution) idea(heading prose) (idea Idea, taught bool) {
	if heading.text == unknownHeading && s.Problem.unknown != nil {
		return unknownIdea, true
	}
	for _, idea := range s.Problem.Solver.Ideas {
		if strings.HasPrefix(heading.text, idea.Heading) {
			return idea, true
		}
	}
	return Idea{Stage: s.inSymbols(heading)}, false
}

// joinShortest makes one stage of the two neighbours with the fewest steps. The unknown keeps its own.
func joinShortest(stages []stage) []stage {
	at, fewest := 0, math.MaxInt
	for i, st := range stages[:len(stages)-1] {
		if n := len(st.steps) + len(stages[i+1].steps); n < fewest && (i > 0 || st.titles[0] != unknownHeading) {
			at, fewest = i, n
		}
	}
	first, second := &stages[at], stages[at+1]
	first.titles, first.ideas = appendNew(first.titles, second.titles...), appendNew(first.ideas, second.ideas...)
	first.steps = append(first.steps, second.steps...)
	return slices.Delete(stages, at+1, at+2)
}

func appendNew(list []string, texts ...string) []string {
	for _, text := range texts {
		if text != "" && !slices.Contains(list, text) {
			list = append(list, text)
		}
	}
	return list
}

func (s *Solution) hint(st stage, asked []string) Hint {
	hint := Hint{Heading: strings.Join(st.titles, "; ")}
	hint.Lines, hint.Same = s.hintLines(st.steps, asked)
	hint.Idea = cmp.Or(strings.Join(st.ideas, "\n"), s.plainIdea(st))
	return hint
}

// plainIdea says what a stage finds and from what, for working that has no ideas of its own.
func (s *Solution) plainIdea(st stage) string {
	var found, from []string
	for _, step := range st.steps {
		found = appendNew(found, s.result(s.entries[step.entry]).Symbol)
	}
	for _, step := range st.steps {
		for _, i := range s.entries[step.entry].operands {
			if symbol := s.result(s.entries[i]).Symbol; !slices.Contains(found, symbol) {
				from = appendNew(from, symbol)
			}
		}
	}
	if from == nil {
		return "Next find " + phrase.And(found) + "."
	}
	return "You know " + phrase.And(from) + " by now. That is enough to find " + phrase.And(found) + "."
}

// checkpoint returns a stage's last result that gives nothing away, or failing that its last such step.
func (s *Solution) checkpoint(st stage, asked []string) (check *Result) {
	for _, step := range slices.Backward(st.steps) {
		e := s.entries[step.entry]
		r := s.result(e)
		if e.formula == nil || restates(e) || r.Value == 0 || r.Nature == YesNo || s.followed[r.Key] || s.resembles(r, asked) {
			continue
		}
		if e.isResult {
			return &r
		}
		check = cmp.Or(check, &r)
	}
	return check
}

// resembles reports whether a value is one of these results, or near enough in size to pass for one.
func (s *Solution) resembles(r Result, keys []string) bool {
	const near = 0.1
	return slices.ContainsFunc(keys, func(key string) bool {
		i, ok := s.index[key]
		if !ok {
			return false
		}
		size := math.Abs(s.entries[i].value)
		return s.entries[i].term.Kind == r.Kind && math.Abs(math.Abs(r.Value)-size) <= near*size
	})
}

// needed marks the entries that the keys rest on. A picked value has no operands, so it is taken
// to rest on those that its prose names, and on the earlier ones of its kind under its heading.
func (s *Solution) needed(keys []string) []bool {
	needed := make([]bool, len(s.entries))
	need := func(key string) {
		if i, ok := s.index[key]; ok {
			needed[i] = true
		}
	}
	for _, key := range keys {
		if need(key); key == UnknownKey && s.Problem.unknown != nil {
			found, _ := s.Problem.unknown.found()
			need(found.target.Key)
		}
	}
	isStep := func(line scriptLine) bool { return line.heading.text == "" && line.remark.text == "" }
	for n, line := range slices.Backward(s.script) {
		if !isStep(line) || !needed[line.entry] {
			continue
		}
		e := s.entries[line.entry]
		for _, operand := range e.operands {
			needed[operand] = true
		}
		if e.formula != nil || e.root != nil || e.value == 0 {
			continue
		}
		for _, name := range placeholder.FindAllString(labelled(e.how, e.label), -1) {
			need(strings.Trim(name, "{}"))
		}
		for _, earlier := range slices.Backward(s.script[:n]) {
			if earlier.heading.text != "" {
				break
			}
			if isStep(earlier) && s.entries[earlier.entry].term.Kind == e.term.Kind {
				needed[earlier.entry] = true
			}
		}
	}
	return needed
}
