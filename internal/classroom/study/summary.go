package study

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// WellDone is the percentage from which a student is named on the scoreboard, and a topic needs no going over.
const WellDone = 70

// Person is a student as Discord named them when they last took part.
type Person struct {
	Name     string `json:"name"`
	Username string `json:"username"`
}

// Summary is a whole session, marked.
type Summary struct {
	People map[string]Person // everyone who opened a form, by user id
	Rounds []Marked
}

// Standing is one student's result.
type Standing struct {
	Person
	UserID   string
	Answered int
	Accuracy int // percent, over the problems that they answered
}

// Percent rounds a share, but never some to none nor most to all.
func Percent(part float64, whole int) int {
	percent := int(math.Round(100 * part / float64(max(whole, 1))))
	if part > 0 && part < float64(whole) {
		return min(max(percent, 1), 99)
	}
	return percent
}

// standings lists everyone by name.
func (s Summary) standings() (all []Standing) {
	for id, person := range s.People {
		standing, score := Standing{Person: person, UserID: id}, 0.0
		for _, round := range s.Rounds {
			if paper, answered := round.Final()[id]; answered {
				standing.Answered++
				score += paper.Score
			}
		}
		standing.Accuracy = Percent(score, standing.Answered)
		all = append(all, standing)
	}
	slices.SortFunc(all, func(a, b Standing) int {
		return cmp.Or(cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)), cmp.Compare(a.UserID, b.UserID))
	})
	return all
}

// Honours lists, best first, those who did well on at least half of the problems that anyone answered.
func (s Summary) Honours() []Standing {
	answered := 0
	for _, round := range s.Rounds {
		answered += min(1, len(round.Final()))
	}
	named := slices.DeleteFunc(s.standings(), func(st Standing) bool { return st.Accuracy < WellDone || 2*st.Answered < answered })
	slices.SortStableFunc(named, func(a, b Standing) int { return b.Accuracy - a.Accuracy })
	return named
}

// Topic is how the class did on one solver's problems.
type Topic struct {
	Name     string
	Problems int
	Right    int      // percent of first answers, since a discussion hides who could not do it alone
	Mistakes []string // the commonest of each problem
}

// NeedsGoingOver reports whether too few were right.
func (t Topic) NeedsGoingOver() bool { return t.Right < WellDone }

// Topics lists those that got any answer, weakest first.
func (s Summary) Topics() (topics []Topic) {
	right, papers := map[string]int{}, map[string]int{}
	for _, round := range s.Rounds {
		if len(round.Polls[0]) == 0 {
			continue
		}
		i := slices.IndexFunc(topics, func(t Topic) bool { return t.Name == round.Topic })
		if i < 0 {
			i, topics = len(topics), append(topics, Topic{Name: round.Topic})
		}
		t := &topics[i]
		right[t.Name] += round.Polls[0].Right()
		papers[t.Name] += len(round.Polls[0])
		t.Problems, t.Right = t.Problems+1, Percent(float64(right[t.Name]), papers[t.Name])
		if mistakes := round.Mistakes(); len(mistakes) > 0 && !slices.Contains(t.Mistakes, mistakes[0].Name) {
			t.Mistakes = append(t.Mistakes, mistakes[0].Name)
		}
	}
	slices.SortStableFunc(topics, func(a, b Topic) int { return a.Right - b.Right })
	return topics
}
