package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// headerDepth is how many rows may stand above the header, and one more.
const headerDepth = 30

var (
	plainNumber    = whole(`[-+]?\d+(?:[.,]\d+)?`)
	canvasQuestion = regexp.MustCompile(`^\d+: *`)
	numbered       = regexp.MustCompile(`^(?i)(question|answer) ?(\d+)$`)
)

func isNumber(c Cell) bool { return plainNumber.MatchString(c.Text) }

// findHeader returns the index of the header, or −1, and whether it names a column that identifies students.
func findHeader(rows []row) (at int, named bool) {
	rows = rows[:min(len(rows), headerDepth)]
	at = -1
	mostKnown, widest := 0, 0
	for i, r := range rows {
		widest = max(widest, r.filled())
		// Only a wider row can show that an earlier one, such as "Name:, Homework 3", was a title.
		if r.filled() < 2 || at >= 0 && r.filled() <= rows[at].filled() {
			continue
		}
		known, identifies := 0, false
		for _, cell := range r.cells {
			if role := roleOf(cell.Text); role != answerRole && role != unheadedRole {
				known, identifies = known+1, identifies || role.identifies()
			}
		}
		if slices.ContainsFunc(r.cells, isNumber) && i > 0 && known == 1 && (at >= 0 || isNumber(r.cells[0])) {
			continue // a student whose first name is Student
		}
		if i > 0 && known == 1 && slices.ContainsFunc(r.cells, func(c Cell) bool { return isEmail(c.Text) || isTime(c.Text) }) {
			continue
		}
		if identifies && known >= mostKnown {
			at, mostKnown = i, known
		}
	}
	if at >= 0 {
		return at, true
	}
	at = slices.IndexFunc(rows, func(r row) bool { return r.filled() >= 2 && 2*r.filled() > widest })
	if at >= 0 && slices.ContainsFunc(rows[at].cells, isNumber) {
		return -1, false
	}
	return at, false
}

// layout is what each column of a table holds.
type layout struct {
	name     string
	header   row
	roles    []role
	columns  [roleCount][]int    // by role
	pairs    [][2]int            // a question's text and its answer, where each row has its own order
	wordings map[string]*wording // of the questions in pairs, by their cells
	titles   map[int]string      // of the columns whose header says less than the rows do
}

const (
	plain       = "Plain"
	moodle      = "Moodle responses"
	blackboard  = "Blackboard"
	msForms     = "Microsoft Forms"
	canvasQuiz  = "Canvas quiz"
	googleForms = "Google Forms"
	qualtrics   = "Qualtrics"
	brightspace = "Brightspace attempts"
	gradescope  = "Gradescope"
)

func newLayout(header row) *layout {
	l := &layout{header: header, name: plain, titles: map[int]string{}}
	headers := map[string]bool{}
	for _, cell := range header.cells[:header.used()] {
		l.roles, headers[fold(cell.Text)] = append(l.roles, roleOf(cell.Text)), true
	}
	switch {
	case headers["itemid"] && headers["itemtype"]:
		l.name = "Canvas New Quizzes"
		l.recast(idRole, canvasIDRole)
	case headers["id"] && (headers["sisid"] || headers["ncorrect"] || headers["sisuserid"]):
		l.name = canvasQuiz
		l.keepCanvasQuestions()
	case headers["qtext"] && headers["answer"]:
		l.name = brightspace
		return l
	case slices.ContainsFunc(header.cells, func(c Cell) bool { return gradescopeColumn.MatchString(c.Text) }):
		l.name = gradescope
		l.keepGradescopeResponses()
	case headers["starttime"] && headers["completiontime"]:
		l.name = msForms
		if first := slices.Index(l.roles, idRole); first >= 0 && first < slices.Index(l.roles, startedRole) {
			l.roles[first] = bookkeepingRole // it numbers the response
		}
	case headers["question1"] && headers["answer1"]:
		l.name = blackboard
		l.pairQuestions()
	case headers["timestamp"] || headers["zeitstempel"]:
		l.name = googleForms
	}
	for i, role := range l.roles {
		// In Microsoft Forms, a question called Name is headed Name2.
		if stem := strings.TrimRight(header.text(i), "12"); role == answerRole && len(stem) > len("ID") && headers[fold(stem)] && roleOf(stem).identifies() {
			l.roles[i] = roleOf(stem)
		}
	}
	if l.has(questionRole) && l.has(responseRole) {
		l.name = "Long, a row for each answer"
	} else {
		l.recast(questionRole, answerRole)
		l.recast(responseRole, answerRole)
		l.recast(unitRole, answerRole)
	}
	if l.has(firstNameRole) && !l.has(lastNameRole) {
		l.recast(nameRole, lastNameRole)
	}
	return l
}

func (l *layout) has(r role) bool { return slices.Contains(l.roles, r) }

func (l *layout) recast(from, to role) {
	for i, r := range l.roles {
		if r == from {
			l.roles[i] = to
		}
	}
}

func (l *layout) pairQuestions() {
	questions := map[string]int{}
	for i := range l.roles {
		parts := numbered.FindStringSubmatch(l.header.text(i))
		if parts == nil {
			continue
		}
		if question, ok := questions[parts[2]]; ok {
			l.pairs = append(l.pairs, [2]int{question, i})
			l.roles[question], l.roles[i] = bookkeepingRole, bookkeepingRole
		} else {
			questions[parts[2]] = i
		}
	}
}

// guessID takes the first column for the id, unless it looks like an answer.
func (l *layout) guessID(below row) (column int, ok bool) {
	for i, role := range l.roles {
		if role == answerRole && (likeAResult(l.header.text(i)) || l.name != plain) {
			break
		}
		if role == answerRole || role == unheadedRole && below.text(i) != "" {
			l.roles[i] = studentRole
			return i, true
		}
	}
	return 0, false
}

func (l *layout) index() {
	for i, role := range l.roles {
		l.columns[role] = append(l.columns[role], i)
	}
	// Response 1 is the first question wherever its column has been moved.
	number := func(column int) (parts []int) {
		for _, digits := range digitRun.FindAllString(l.header.text(column), -1) {
			parts = append(parts, integer(digits))
		}
		return parts
	}
	if answers := l.columns[answerRole]; l.name == moodle || l.name == gradescope {
		slices.SortStableFunc(answers, func(a, b int) int { return slices.Compare(number(a), number(b)) })
	}
}

// first returns the first text that a row has in the columns of a role.
func (l *layout) first(r row, of role) string {
	for _, column := range l.columns[of] {
		if text := r.text(column); text != "" && text != "-" && (l.name != msForms || of != emailRole || strings.Contains(text, "@")) {
			return text
		}
	}
	return ""
}

func (l *layout) title(column int) string {
	if title, ok := l.titles[column]; ok {
		return title
	}
	text := l.header.text(column)
	if l.name == canvasQuiz {
		text = canvasQuestion.ReplaceAllString(text, "")
	}
	return oneLine(withoutHTML(text))
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func quote(text string) string { return fmt.Sprintf("“%.60s”", text) }
