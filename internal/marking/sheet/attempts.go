package sheet

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
)

const noColumn = -1

// attempt is what ranks a row among the same student's others.
type attempt struct {
	number     int // 0 if not given
	time       string
	unfinished bool
	column     int // of the row's answer, in the long layout
}

func (l *layout) attemptOf(r row) attempt {
	a := attempt{time: cmp.Or(l.first(r, finishedRole), l.first(r, startedRole))}
	if text := l.first(r, attemptRole); text != "" {
		a.number = integer(strings.TrimSuffix(text, ".0"))
	}
	if text := l.first(r, statusRole); text != "" {
		a.unfinished = unfinished.MatchString(fold(text))
	}
	if text := l.first(r, completeRole); text == "0" || strings.EqualFold(text, "false") {
		a.unfinished = true
	}
	if ends := l.columns[finishedRole]; l.name == moodle && len(ends) > 0 && r.text(ends[0]) == "-" {
		a.unfinished = true
	}
	return a
}

// settle leaves one Student for each person, with an id of their own.
func (b *builder) settle(ctx context.Context) error {
	people := b.people()
	if len(people)*len(b.Columns) > MaxCells {
		return tooManyCells()
	}
	order := &ranking{attempts: b.attempts}
	kept := make([]bool, len(b.Students))
	for _, rows := range people {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if b.long() {
			b.gather(rows, order)
			kept[rows[0]] = true
			continue
		}
		latest, doubt := b.latest(rows, order)
		for _, i := range latest {
			s := b.Students[i]
			if kept[i] = true; doubt != "" {
				b.tell(s.Row, "%s has several rows and %s, so each is marked. Delete those that do not count.", quote(s.ID), doubt)
			} else if b.attempts[i].unfinished {
				b.tell(s.Row, "%s did not finish this attempt. It is marked as it stands.", quote(s.ID))
			}
		}
	}
	students, taken := b.Students[:0], make(map[string]bool, len(people))
	for i, s := range b.Students {
		if !kept[i] {
			continue
		}
		if id := s.ID; taken[strings.ToLower(id)] {
			for taken[strings.ToLower(s.ID)] {
				s.ID += fmt.Sprintf(" (row %d)", s.Row)
			}
			b.tell(s.Row, "An earlier row also has the id %s, so this one is marked as %s. Check whose id it is.", quote(id), quote(s.ID))
		}
		taken[strings.ToLower(s.ID)], s.Cells = true, slices.Clip(padded(s.Cells, len(b.Columns)))
		students = append(students, s)
	}
	b.Students = students
	return nil
}

// latest returns the row that counts, or the rows that might and why it is unclear. It tells of the others.
func (b *builder) latest(rows []int, order *ranking) (latest []int, doubt string) {
	if len(rows) == 1 {
		return rows, ""
	}
	latest, doubt = order.latest(rows)
	first := b.Students[latest[0]]
	same := !slices.ContainsFunc(latest, func(i int) bool {
		return !sameName(b.Students[i].Name, first.Name) || !slices.Equal(b.Students[i].Cells, first.Cells)
	})
	for _, i := range rows {
		s := b.Students[i]
		switch _, isLatest := slices.BinarySearch(latest, i); {
		case isLatest && same && i != latest[0]:
			b.tell(s.Row, "Left out: it repeats row %d of %s.", first.Row, quote(s.ID))
		case isLatest:
		case b.attempts[i].unfinished:
			b.tell(s.Row, "Left out: an unfinished attempt by %s. Row %d counts.", quote(s.ID), first.Row)
		default:
			b.tell(s.Row, "Left out: an earlier attempt by %s. Row %d counts.", quote(s.ID), first.Row)
		}
	}
	if same {
		return latest[:1], ""
	}
	return latest, doubt
}

// gather puts a student's rows of the long layout into the first of them: the latest answer to each question.
func (b *builder) gather(rows []int, order *ranking) {
	cells, own, first := make([]Cell, len(b.Columns)), len(b.columns[answerRole]), rows[0]
	if b.name == brightspace {
		rows = b.lastAttempt(rows)
	}
	byColumn := map[int][]int{}
	for _, i := range rows {
		for column, cell := range b.Students[i].Cells[:own] {
			cells[column] = cmp.Or(cells[column], cell)
		}
		if column := b.attempts[i].column; column != noColumn {
			byColumn[column] = append(byColumn[column], i)
		}
	}
	for column, rivals := range byColumn {
		latest, doubt := b.latest(rivals, order)
		var answers []Cell
		for _, i := range latest {
			s := b.Students[i]
			if answers = append(answers, s.Cells[own]); doubt != "" {
				b.tell(s.Row, "%s has several answers to %s and %s, so it needs review. Delete those that do not count.", quote(s.ID), quote(b.Columns[column]), doubt)
			}
		}
		if cells[column] = answers[0]; doubt != "" {
			cells[column] = forReview("several answers", answers)
		}
	}
	b.Students[first].Cells = cells
}

// lastAttempt keeps the rows of a student's highest attempt, so that an earlier one does not fill its gaps.
func (b *builder) lastAttempt(rows []int) []int {
	last := highest(rows, func(i int) int64 { return int64(b.attempts[i].number) })
	told := map[int]bool{b.attempts[last[0]].number: true}
	for _, i := range rows {
		if number := b.attempts[i].number; !told[number] {
			told[number] = true
			b.tell(b.Students[i].Row, "Left out: an earlier attempt by %s. The one from row %d counts.", quote(b.Students[i].ID), b.Students[last[0]].Row)
		}
	}
	return last
}

// ranking orders attempts. It reads the times only once they are needed.
type ranking struct {
	attempts []attempt
	times    []moment
}

// latest narrows rows to the finished ones, then the highest number, then the last time.
func (r *ranking) latest(rows []int) (latest []int, doubt string) {
	rows = highest(rows, func(i int) int64 {
		if r.attempts[i].unfinished {
			return 0
		}
		return 1
	})
	if !slices.ContainsFunc(rows, func(i int) bool { return r.attempts[i].number == 0 }) {
		rows = highest(rows, func(i int) int64 { return int64(r.attempts[i].number) })
	}
	if len(rows) == 1 {
		return rows, ""
	}
	if r.times == nil {
		r.times = readTimes(r.attempts)
	}
	for _, i := range rows {
		if text := r.attempts[i].time; text == "" {
			return rows, "no attempt number or time says which is the latest"
		} else if r.times[i] == (moment{}) {
			return rows, "I cannot read the time " + quote(text)
		}
	}
	dayFirst := highest(rows, func(i int) int64 { return r.times[i].dayFirst })
	monthFirst := highest(rows, func(i int) int64 { return r.times[i].monthFirst })
	if !slices.Equal(dayFirst, monthFirst) {
		either := slices.Compact(slices.Sorted(slices.Values(slices.Concat(dayFirst, monthFirst))))
		return either, "the latest depends on whether the dates put the day or the month first, which the file does not show"
	}
	return dayFirst, "their times are the same"
}

func highest(rows []int, value func(i int) int64) []int {
	top := value(slices.MaxFunc(rows, func(a, b int) int { return cmp.Compare(value(a), value(b)) }))
	return slices.DeleteFunc(slices.Clone(rows), func(i int) bool { return value(i) != top })
}
