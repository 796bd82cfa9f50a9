package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	numberedHeader = regexp.MustCompile(`^(\D{0,30}?)(\d{1,3})(\D{0,30})$`) // Response 1, 解答 1, 1. válasz
	gradeHeader    = regexp.MustCompile(`^\D+/ ?\d+(?:[.,]\d+)?$`)
	outOfDecimal   = regexp.MustCompile(`\d[.,]\d\d$`)
	threeLetters   = regexp.MustCompile(`^\D*(?:\pL{3}|\p{Lo}{2})|\pL{3,} \pL+ \pL`)
)

// findMoodle recognises the responses report by its shape: names, email, status, two times, a duration and the grade,
// then for each question its text, the response and the right answer, of which the first and last are optional.
func (s survey) findMoodle() bool {
	stems, groups, first := s.numberedColumns()
	if len(stems) == 0 || len(stems) > 3 {
		return false
	}
	response := slices.IndexFunc(stems, func(stem string) bool { return spelled(stem) == responseRole })
	started := slices.IndexFunc(s.roles, func(r role) bool { return r == startedRole || r == finishedRole })
	grade := s.header.text(first - 1)
	shaped := gradeHeader.MatchString(grade) && (started >= 0 || outOfDecimal.MatchString(grade)) ||
		started >= 0 && s.isTime(started+1) && first == started+3 && s.holds[first-1].mostly(isDuration)
	if !shaped && (response < 0 || !s.has(lastNameRole) && len(stems) == 1) {
		return false
	}
	if response < 0 {
		if response = 0; len(stems) == 3 || len(stems) == 2 && s.holdQuestions(stems[0], groups) {
			response = 1
		}
	}
	question := slices.IndexFunc(stems, func(stem string) bool { return spelled(stem) == questionRole })
	if question < 0 && response > 0 && (shaped || s.holdQuestions(stems[0], groups)) {
		question = 0
	}
	if !shaped && question < 0 && !s.has(lastNameRole) {
		return false
	}
	s.name = moodle
	if shaped {
		s.findMoodleDetails(started, first)
	}
	var pairs [][2]int
	for _, group := range groups {
		for k, column := range group {
			if k != response && (shaped || k == question) {
				s.roles[column] = bookkeepingRole
			}
		}
		if s.roles[group[response]] = answerRole; question >= 0 {
			pairs = append(pairs, [2]int{group[question], group[response]})
		}
	}
	s.matchByText(pairs, s.rows)
	return true
}

// numberedColumns returns the words of the headers that come with every question's number, and their columns by question.
func (s survey) numberedColumns() (stems []string, groups [][]int, first int) {
	columns, most := map[string]int{}, map[string]int{}
	for i := range s.roles {
		if parts := numberedHeader.FindStringSubmatch(s.header.text(i)); parts != nil && !gradeHeader.MatchString(parts[0]) {
			stem := fold(parts[1] + parts[3])
			if most[stem] == 0 && stem != "" {
				stems = append(stems, stem)
			}
			columns[stem+strconv.Itoa(integer(parts[2]))], most[stem] = i, max(most[stem], integer(parts[2]), 1)
		}
	}
	stems = slices.DeleteFunc(stems, func(stem string) bool { return shortSymbol.MatchString(stem) })
	if len(stems) == 0 {
		return nil, nil, 0
	}
	first = len(s.roles)
	for n := 1; n <= most[stems[0]]; n++ {
		var group []int
		for _, stem := range stems {
			if column, ok := columns[stem+strconv.Itoa(n)]; ok {
				group, first = append(group, column), min(first, column)
			}
		}
		if len(group) == len(stems) {
			groups = append(groups, group)
		}
	}
	if len(groups) == 0 {
		return nil, nil, 0
	}
	return stems, groups, first
}

// holdQuestions tells a question and its response from a response and its right answer.
func (s survey) holdQuestions(stem string, groups [][]int) bool {
	var texts profile
	for _, group := range groups {
		texts = append(texts, s.holds[group[0]]...)
	}
	return spelled(stem) == questionRole || texts.mostly(func(text string) bool {
		return threeLetters.MatchString(text) && len(text) > len("yes") && !firstPart.MatchString(text)
	})
}

func (s survey) findMoodleDetails(started, responses int) {
	details := responses - 1
	if started > s.start && started < responses {
		details = started - 1
		s.roles[started] = startedRole
		if s.is(started+1, answerRole) && started+1 < responses && len(s.holds[started+1]) == 0 {
			s.roles[started+1] = finishedRole // nobody has finished
		}
		if s.is(details, answerRole) {
			s.roles[details] = statusRole
		}
	}
	var names []int
	for i := s.start; i < responses; i++ {
		switch {
		case !s.is(i, answerRole):
		case i < s.start+2 && i < details && s.holds[i].mostly(isWords):
			names = append(names, i)
		case i < details && s.lacksNumber() && s.holds[i].varied() && s.holds[i].mostly(isID) && !likeAResult(s.header.text(i)):
			s.roles[i] = numberRole
		case i >= details || !slices.ContainsFunc(s.holds[i], hasDigit): // numbers may be inputs that a TA added
			s.roles[i] = bookkeepingRole
		}
	}
	if len(names) == 1 && !s.has(firstNameRole) && !s.has(lastNameRole) {
		s.recast(nameRole, firstNameRole)
	}
	s.takeNames(names)
}

var looseNumber = regexp.MustCompile(`(^|[^\pL\d_])\d+(?:[.,]\d+)*`)

// gist is what stays of a question's text when Moodle draws its numbers afresh, or shuffles its choices.
func gist(text string) string {
	words := strings.FieldsFunc(looseNumber.ReplaceAllString(text, "$1#"), func(r rune) bool { return r == ' ' || r == ';' || r == ':' })
	slices.Sort(words)
	return strings.Join(words, " ")
}

// matchByText knows each question by its text, since a quiz may put them in a different order for each student.
func (b *builder) matchByText(pairs [][2]int, rows []row) {
	wordings := b.wordingsOf(pairs, rows)
	byPosition, shuffled, reworded := make([]string, len(pairs)), false, false
	for _, r := range rows {
		for k, pair := range pairs {
			if w := wordings[r.text(pair[0])]; w != nil {
				if byPosition[k] == "" {
					byPosition[k] = w.title
				}
				shuffled, reworded = shuffled || byPosition[k] != w.title, reworded || w.otherNumbers
			}
		}
	}
	if reworded {
		b.tell(0, "The numbers in a question's text differ between students. Each is marked against the one problem, unless a column gives their own inputs.")
	}
	for k, pair := range pairs {
		if shuffled {
			b.roles[pair[1]] = bookkeepingRole
		} else if byPosition[k] != "" {
			b.titles[pair[1]] = b.title(pair[1]) + ": " + byPosition[k]
		}
	}
	if shuffled {
		b.pairs, b.wordings = pairs, wordings
		b.tell(0, "The students had their questions in different orders, so I matched them by their text. The columns follow the first student's order.")
	}
}

// wording is one text of a question.
type wording struct {
	text, gist   string
	title        string // the first text of the same question
	otherNumbers bool   // than the title's
}

func (b *builder) wordingsOf(pairs [][2]int, rows []row) map[string]*wording {
	wordings, titles := map[string]*wording{}, map[string]string{}
	distinct, inRow := map[string]bool{}, map[string]string{} // by gist; one student had both "bolt 1" and "bolt 2"
	for _, r := range rows {
		clear(inRow)
		for _, pair := range pairs {
			raw := r.text(pair[0])
			if raw == "" || raw == "-" {
				continue
			}
			w := wordings[raw]
			if w == nil {
				text := oneLine(withoutHTML(raw))
				w = &wording{text: text, gist: gist(text)}
				if wordings[raw] = w; titles[w.gist] == "" {
					titles[w.gist] = text
				}
			}
			if other, ok := inRow[w.gist]; ok && other != w.text {
				distinct[w.gist] = true
			}
			inRow[w.gist] = w.text
		}
	}
	numbers := func(text string) []string { return slices.Sorted(slices.Values(digitRun.FindAllString(text, -1))) }
	for _, w := range wordings {
		if w.title = w.text; !distinct[w.gist] {
			w.title = titles[w.gist]
			w.otherNumbers = !slices.Equal(numbers(w.text), numbers(w.title))
		}
	}
	return wordings
}

var digitRun = regexp.MustCompile(`\d+`)
