package study

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"mechbot/internal/marking/grading"
	"mechbot/solvers"
)

// alike is how near two answers must be to share a bar.
const alike = 0.01

// bar is a group of answers to one result. Grouping, unlike a numbered axis, is at
// ease with an answer a thousand times too large, and with flags and counts.
type bar struct {
	label    string
	value    float64 // SI; sets the order
	key      bool
	students [2]int // after each poll
	credited int    // of the last poll's students
}

func (b bar) size() int { return b.students[0] + b.students[1] }

func (b *bar) absorb(other bar) {
	b.students[0] += other.students[0]
	b.students[1] += other.students[1]
	b.credited += other.credited
}

// spread returns at most room bars for asked result i, in order of value: the key, the commonest
// other answers, and the rest gathered below and above the key. Answers with no value come last.
func (m Marked) spread(i, room int) []bar {
	asked := m.Asked[i]
	key, unread := bar{label: asked.AsKey(), value: asked.Value, key: true}, bar{label: "blank or unclear"}
	var others []bar
	for poll, papers := range m.Polls {
		for _, user := range slices.Sorted(maps.Keys(papers)) {
			mark := papers[user].Marks[i]
			one := bar{label: m.show(asked, mark), value: mark.Value}
			if one.students[poll] = 1; poll == len(m.Polls)-1 && m.session.Rules.Credit(mark.Verdict) > 0 {
				one.credited = 1
			}
			switch {
			case !mark.IsRead:
				unread.absorb(one)
			case mark.Verdict == grading.Correct:
				key.absorb(one)
			default:
				others = append(others, one)
			}
		}
	}
	var last []bar
	if unread.size() > 0 {
		last = []bar{unread}
	}
	bars := append(gather(group(others, asked.Nature == solvers.Exact), asked.Value, room-1-len(last)), key)
	slices.SortStableFunc(bars, func(a, b bar) int { return cmp.Compare(a.value, b.value) })
	return append(bars, last...)
}

func (m Marked) show(asked solvers.Result, mark grading.Mark) string {
	if asked.Nature == solvers.YesNo {
		return mark.Read
	}
	return m.Key.Unit(asked).Format(mark.Value, 4)
}

// group joins answers that are alike, under the middle one's value, and returns the largest group first.
func group(answers []bar, exact bool) (groups []bar) {
	slices.SortStableFunc(answers, func(a, b bar) int { return cmp.Compare(a.value, b.value) })
	for len(answers) > 0 {
		n, first := 1, answers[0]
		for n < len(answers) && (answers[n].label == first.label || !exact && answers[n].value-first.value <= alike*math.Abs(first.value)) {
			n++
		}
		joined := bar{label: answers[n/2].label, value: answers[n/2].value}
		for _, a := range answers[:n] {
			joined.absorb(a)
		}
		groups, answers = append(groups, joined), answers[n:]
	}
	slices.SortStableFunc(groups, func(a, b bar) int { return b.size() - a.size() })
	return groups
}

// gather keeps the groups if they fit in room, and otherwise the largest that several students share, between two bars for the rest.
func gather(groups []bar, key float64, room int) (bars []bar) {
	if len(groups) <= room {
		return groups
	}
	lower, higher := bar{label: "others, lower", value: math.Inf(-1)}, bar{label: "others, higher", value: math.Inf(1)}
	for i, g := range groups {
		switch {
		case i < room-2 && max(g.students[0], g.students[1]) > 1:
			bars = append(bars, g)
		case g.value < key:
			lower.absorb(g)
		default:
			higher.absorb(g)
		}
	}
	return slices.DeleteFunc(append(bars, lower, higher), func(b bar) bool { return b.size() == 0 })
}
