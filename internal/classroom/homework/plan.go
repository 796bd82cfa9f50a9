// Package homework gives each student a problem of their own, and marks what they submit.
package homework

import (
	"cmp"
	"errors"
	"fmt"
	"hash/fnv"
	"iter"
	"math/rand/v2"
	"slices"

	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

const (
	// maxAsked is the most results that one assignment asks for.
	maxAsked = 10

	trials   = 100 // of a TA's problem, when it is set
	attempts = 200 // at finding a student a problem
)

// Plan says which problems an assignment deals. It is stored, so a field's JSON name never changes.
type Plan struct {
	Topic string `json:"topic"`
	// Sample is known to solve. It is everyone's problem unless the plan varies.
	Sample solvers.Exercise `json:"sample"`
	Varies bool             `json:"varies,omitempty"`

	// A TA's own problem, and the units and conventions that every version of it takes.
	Template string         `json:"template,omitempty"`
	Method   []parsing.Pair `json:"method,omitempty"`

	// A generated problem.
	Level  solvers.Level  `json:"level,omitempty"`
	System parsing.System `json:"system,omitempty"`
}

func diceFor(seed string) *rand.Rand {
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(seed))
	return rand.New(rand.NewPCG(hash.Sum64(), 0))
}

// Generated plans problems on a topic. If they vary, all ask for the same results.
func Generated(solver *solvers.Solver, level solvers.Level, system parsing.System, seed string, varies bool) Plan {
	return Plan{Topic: solver.Name, Sample: solver.Exercise(diceFor(seed).Uint64(), level, system), Varies: varies, Level: level, System: system}
}

// Written plans a TA's own problem, which may hold ranges and choices in braces. read parses one version as the
// class would, and choose names the results to ask for. The notes are for the TA. The error is a *parsing.Error.
func Written(catalog solvers.Catalog, text string, read func(string) (*solvers.Problem, error), choose func(*grading.Key) ([]string, error)) (plan Plan, notes []string, err error) {
	t, err := parseTemplate(text)
	if err != nil {
		return plan, nil, err
	}
	plan = Plan{Template: text, Varies: len(t.slots) > 0}
	tried, dice := map[string]bool{}, diceFor(text)
	var solved []*grading.Key
	var firstFault error
	for range trials {
		version := t.fill(dice)
		if tried[version] {
			continue
		}
		tried[version] = true
		key, err := plan.try(version, read, choose)
		if err == nil && plan.Varies {
			_, err = catalog.Parse(version) // as it will be dealt, with no class to settle a comma
		}
		if err == nil {
			solved = append(solved, key)
		} else if firstFault == nil {
			firstFault = err
		}
	}
	fault, explained := errors.AsType[*parsing.Error](firstFault)
	if len(solved) == 0 || firstFault != nil && !explained {
		return plan, nil, firstFault
	}
	if explained {
		count := fmt.Sprintf("%d of the %d versions that I tried do not work", len(tried)-len(solved), len(tried))
		if 2*len(solved) < len(tried) {
			fault.Message = count + ", so narrow the ranges. In one: " + fault.Message
			return plan, nil, fault
		}
		fault.Example = ""
		notes = append(notes, count+"; no student gets such a one. In one: "+fault.Error())
	}
	return plan, append(notes, plan.doubts(solved)...), nil
}

// try solves one version. The first that solves becomes the sample.
func (p *Plan) try(version string, read func(string) (*solvers.Problem, error), choose func(*grading.Key) ([]string, error)) (*grading.Key, error) {
	problem, err := read(version)
	if err != nil {
		return nil, err
	}
	key, err := grading.NewKey(problem, grading.DefaultRules())
	if err != nil {
		return nil, err
	}
	method := slices.DeleteFunc(problem.Inputs(), func(input parsing.Pair) bool { return input.Name != "units" && input.Name != "using" })
	if p.Topic == "" {
		ask, err := choose(key)
		if err != nil {
			return nil, err
		}
		if len(ask) == 0 || len(ask) > maxAsked {
			return nil, &parsing.Error{Message: fmt.Sprintf("An assignment asks for 1 to %d results, not %d.", maxAsked, len(ask))}
		}
		p.Topic, p.Method, p.Sample = problem.Solver.Name, method, solvers.Exercise{Command: problem.Text(), Ask: ask}
	}
	if problem.Solver.Name != p.Topic || !slices.Equal(method, p.Method) {
		return nil, &parsing.Error{Message: "The command, units and using must be the same for every student."}
	}
	return key, p.answerable(key)
}

func (p Plan) answerable(key *grading.Key) error {
	for _, asked := range p.Sample.Ask {
		if _, found := key.Result(asked); !found {
			return &parsing.Error{Message: "The inputs do not determine " + asked + "."}
		}
	}
	return nil
}

// doubts tells of the solver's warnings, and of answers that students could copy from each other.
func (p Plan) doubts(solved []*grading.Key) (notes []string) {
	if i := slices.IndexFunc(solved, func(k *grading.Key) bool { return len(k.Solution.Warnings()) > 0 }); i >= 0 {
		notes = append(notes, "The solver warns of "+map[bool]string{true: "at least one version", false: "this problem"}[p.Varies]+": "+solved[i].Solution.Warnings()[0])
	}
	same := slices.DeleteFunc(slices.Clone(p.Sample.Ask), func(asked string) bool {
		first, _ := solved[0].Result(asked)
		return slices.ContainsFunc(solved, func(k *grading.Key) bool { other, _ := k.Result(asked); return other.Shown != first.Shown })
	})
	if p.Varies && len(same) > 0 {
		notes = append(notes, "Every version that I tried has the same answer for "+phrase.And(same)+".")
	}
	return notes
}

// Problems offers a student problems that solve and have every result asked for. There is always at least one.
func (p Plan) Problems(catalog solvers.Catalog, seed string) iter.Seq[solvers.Exercise] {
	return func(yield func(solvers.Exercise) bool) {
		t, err := parseTemplate(p.Template)
		dice, found := diceFor(seed), false
		for i := 0; p.Varies && err == nil && i < attempts; i++ {
			if exercise, ok := p.draw(catalog, t, dice); ok {
				if found = true; !yield(exercise) {
					return
				}
			}
		}
		if !found {
			yield(p.Sample)
		}
	}
}

func (p Plan) draw(catalog solvers.Catalog, t template, dice *rand.Rand) (exercise solvers.Exercise, ok bool) {
	exercise.Ask = p.Sample.Ask
	if solver := catalog.Find(p.Topic); p.Template == "" && solver != nil {
		exercise = solver.Exercise(dice.Uint64(), p.Level, p.System)
	}
	if !slices.Equal(exercise.Ask, p.Sample.Ask) {
		return exercise, false
	}
	problem, err := catalog.Parse(cmp.Or(exercise.Command, t.fill(dice)))
	if err == nil {
		problem, err = problem.With(p.Method)
	}
	if err != nil {
		return exercise, false
	}
	exercise.Command = problem.Text()
	key, err := grading.NewKey(problem, grading.DefaultRules())
	return exercise, err == nil && problem.Solver.Name == p.Topic && p.answerable(key) == nil
}
