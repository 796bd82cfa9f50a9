package study

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"mechbot/internal/marking/grading"
	"mechbot/solvers"
)

// Entry is what a student wrote in one poll's form.
type Entry struct {
	Interaction string            `json:"interaction"`      // a later one replaces it
	Fields      map[string]string `json:"fields,omitempty"` // by result key
	More        string            `json:"more,omitempty"`   // other steps, as "name=value; …"
}

// Marker marks the entries of one round.
type Marker struct {
	Key     *grading.Key
	Asked   []solvers.Result
	session *Session
}

// Marker solves a round's problem under the session's rules.
func (s *Session) Marker(catalog solvers.Catalog, round *Round) (Marker, error) {
	problem, err := catalog.Parse(round.Command)
	if err != nil {
		return Marker{}, fmt.Errorf("read a round's problem: %w", err)
	}
	m := Marker{session: s}
	if m.Key, err = grading.NewKey(problem, s.Rules); err != nil {
		return Marker{}, fmt.Errorf("solve a round's problem: %w", err)
	}
	for _, key := range round.Ask {
		result, found := m.Key.Result(key)
		if !found {
			return Marker{}, fmt.Errorf("a round asks for %s, which /%s does not find", key, round.Topic)
		}
		m.Asked = append(m.Asked, result)
	}
	return m, nil
}

// Paper is one student's marked entry.
type Paper struct {
	Marks []grading.Mark // the asked results in their order, then any other steps
	Score float64        // from 0 to 1, for the asked results
	Right bool           // all of them, and not by way of a wrong step
	// Unread says why the entry's other steps could not be read, if so. Its fields count all the same.
	Unread error
}

// Mark marks an entry. A result that is both in its field and among the other steps is taken from the field.
func (m Marker) Mark(e Entry) (p Paper) {
	var answers, steps []grading.Answer
	for _, r := range m.Asked {
		answers = append(answers, grading.Answer{Key: r.Key, Text: e.Fields[r.Key]})
	}
	if e.More != "" {
		steps, p.Unread = m.Key.ParseAnswers(e.More)
	}
	for _, step := range steps {
		if i := slices.IndexFunc(answers, func(a grading.Answer) bool { return a.Key == step.Key }); i < 0 {
			answers = append(answers, step)
		} else if answers[i].Text == "" {
			answers[i] = step
		}
	}
	for i := range answers {
		answers[i].Decimal = m.session.Decimal
	}
	p.Marks, p.Right = m.Key.Check(answers), true
	slipped := slices.ContainsFunc(p.Marks, func(mark grading.Mark) bool { return mark.Verdict == grading.Wrong })
	for _, mark := range p.Marks[:len(m.Asked)] {
		credit := m.session.Rules.Credit(mark.Verdict)
		p.Score += credit
		p.Right = p.Right && credit > 0 && (!slipped || mark.Verdict != grading.FollowThrough)
	}
	p.Score /= float64(len(m.Asked))
	return p
}

// Papers are a poll's marked entries, by user id.
type Papers map[string]Paper

// Right counts the students who got it all right.
func (papers Papers) Right() (n int) {
	for _, p := range papers {
		if p.Right {
			n++
		}
	}
	return n
}

// Split reports whether 30 to 70% are right: when students have most to gain from each other.
func (papers Papers) Split() bool {
	right := papers.Right()
	return right > 0 && 10*right >= 3*len(papers) && 10*right <= 7*len(papers)
}

// Mistake is a named mistake, and how many students made it.
type Mistake struct {
	Name, Hint string
	Students   int
}

// Marked is a round with its papers.
type Marked struct {
	Marker
	Problem
	Number int // counted from 1
	// Polls holds the papers after each poll. A student who does not answer again keeps their first answer.
	Polls []Papers
}

// Mark marks round n, given the entries of each of its polls by user id.
func (s *Session) Mark(catalog solvers.Catalog, n int, polls []map[string]Entry) (Marked, error) {
	marker, err := s.Marker(catalog, &s.Rounds[n])
	if err != nil {
		return Marked{}, err
	}
	marked, papers := Marked{Marker: marker, Problem: s.Rounds[n].Problem, Number: n + 1}, Papers{}
	for _, entries := range polls {
		papers = maps.Clone(papers)
		for user, entry := range entries {
			papers[user] = marker.Mark(entry)
		}
		marked.Polls = append(marked.Polls, papers)
	}
	return marked, nil
}

// Final returns the papers that count.
func (m Marked) Final() Papers { return m.Polls[len(m.Polls)-1] }

// Mistakes lists those made in any poll, commonest first, counting each student once for each.
func (m Marked) Mistakes() (mistakes []Mistake) {
	makers := map[string]map[string]bool{}
	for _, papers := range m.Polls {
		for user, paper := range papers {
			for _, mark := range paper.Marks {
				if name := mark.Mistake(); name != "" {
					if makers[name] == nil {
						makers[name] = map[string]bool{}
					}
					makers[name][user] = true
				}
			}
		}
	}
	hints := map[string]string{}
	for _, known := range m.Key.Solution.Problem.Solver.Mistakes {
		hints[known.Name] = known.Hint
	}
	for name, users := range makers {
		mistakes = append(mistakes, Mistake{name, hints[name], len(users)})
	}
	slices.SortFunc(mistakes, func(a, b Mistake) int { return cmp.Or(b.Students-a.Students, cmp.Compare(a.Name, b.Name)) })
	return mistakes
}
