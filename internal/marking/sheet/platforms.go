package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// keepCanvasQuestions takes a number in the header for the points of the question before it.
func (l *layout) keepCanvasQuestions() {
	l.recast(idRole, canvasIDRole)
	for i := 1; i < len(l.roles); i++ {
		if isNumber(l.header.cells[i]) {
			l.roles[i] = bookkeepingRole
		}
	}
}

var gradescopeColumn = regexp.MustCompile(`^(?i)Question [\d.]+ (Score|Weight|Graded\??|Response|Submitted At)$`)

func (l *layout) keepGradescopeResponses() {
	for i := range l.roles {
		if parts := gradescopeColumn.FindStringSubmatch(l.header.text(i)); parts != nil && !strings.EqualFold(parts[1], "Response") {
			l.roles[i] = bookkeepingRole
		}
	}
}

var importID = regexp.MustCompile(`^(?i)\{\s*"ImportId"\s*:\s*"([^"]*)"`)

// qualtricsFields gives the roles of Qualtrics's own columns, by their folded ImportId or code.
var qualtricsFields = map[string]role{
	"startdate": startedRole, "enddate": finishedRole, "finished": completeRole,
	"recipientlastname": lastNameRole, "recipientfirstname": firstNameRole, "recipientemail": emailRole,
	"externaldatareference": referenceRole, "externalreference": referenceRole,
	"status": bookkeepingRole, "ipaddress": bookkeepingRole, "progress": bookkeepingRole, "duration": bookkeepingRole, "durationinseconds": bookkeepingRole,
	"recordeddate": bookkeepingRole, "recordid": bookkeepingRole, "responseid": bookkeepingRole, "locationlatitude": bookkeepingRole,
	"locationlongitude": bookkeepingRole, "distributionchannel": bookkeepingRole, "userlanguage": bookkeepingRole, "qrecaptchascore": bookkeepingRole,
}

// qualtricsLayout reads a header of three rows: codes, the questions' text, and ImportIds, which the XLSX export lacks.
// It returns nil for any other table.
func qualtricsLayout(rows []row) (l *layout, above, below []row) {
	top := rows[:min(len(rows), headerDepth)]
	last := slices.IndexFunc(top, func(r row) bool {
		return slices.ContainsFunc(r.cells, func(c Cell) bool { return importID.MatchString(c.Text) })
	})
	texts, codes := last-1, last
	for i := 0; last < 0 && i+1 < len(top); i++ {
		if id := slices.IndexFunc(top[i].cells, func(c Cell) bool { return strings.EqualFold(c.Text, "ResponseId") }); id >= 0 {
			if codes, texts = i, i; isWords(top[i+1].text(id)) && !strings.HasPrefix(top[i+1].text(id), "R_") {
				texts++
			}
			last = texts
		}
	}
	if texts < 0 {
		return nil, nil, nil
	}
	l = newLayout(rows[texts])
	l.name = qualtrics
	for i := range l.roles {
		code := rows[codes].text(i)
		if parts := importID.FindStringSubmatch(code); parts != nil {
			code = parts[1]
		}
		if r, ok := qualtricsFields[fold(code)]; ok {
			l.roles[i] = r
		} else if r := roleOf(rows[max(0, texts-1)].text(i)); r.identifies() && l.roles[i] == answerRole {
			l.roles[i] = r // the survey's author gave the question a code such as StudentID
		}
	}
	return l, rows[:max(0, texts-1)], rows[last+1:]
}

// brightspaceColumns is where Brightspace's attempts export puts what the long layout needs.
type brightspaceColumns struct{ number, kind, title, text, answer, match int }

// tidyBrightspace leaves each row's question in Q Text and its response in Answer. A short answer may stand
// in Answer Match instead, and a question with choices has a row for each, Checked or not.
func (l *layout) tidyBrightspace(rows []row) []row {
	find := func(header string) int {
		return slices.IndexFunc(l.header.cells, func(c Cell) bool { return fold(c.Text) == header })
	}
	at := brightspaceColumns{find("q"), find("qtype"), find("qtitle"), find("qtext"), find("answer"), find("answermatch")}
	for _, column := range []int{at.number, at.kind, at.title, at.match, find("section"), find("bonus"), find("difficulty"), find("outof")} {
		if column >= 0 {
			l.roles[column] = bookkeepingRole
		}
	}
	l.roles[at.text] = questionRole
	seen := map[string]*[2]map[string]bool{} // by question, the different texts in Answer and in Answer Match
	for i := range rows {
		r := &rows[i]
		r.cells = padded(r.cells, len(l.roles))
		text := cmp.Or(r.text(at.text), r.text(at.title))
		if number := r.text(at.number); text == "" && number != "" {
			text = "Question " + number
		}
		if r.cells[at.text].Text = text; seen[text] == nil {
			seen[text] = &[2]map[string]bool{{}, {}}
		}
		for k, column := range []int{at.answer, at.match} {
			if text := r.text(column); text != "" {
				seen[r.text(at.text)][k][text] = true
			}
		}
	}
	kept := rows[:0]
	for _, r := range rows {
		answers, matches, match := len(seen[r.text(at.text)][0]), len(seen[r.text(at.text)][1]), r.text(at.match)
		switch {
		case strings.EqualFold(match, "Unchecked"):
			r.cells[at.answer] = Cell{}
		case strings.EqualFold(match, "Checked"), matches == 0, match == r.text(at.answer), answers > matches:
		case matches > answers:
			r.cells[at.answer] = r.cells[at.match]
		default:
			r.cells[at.answer] = forReview("two answers", []Cell{r.cells[at.answer], r.cells[at.match]})
		}
		if n := len(kept) - 1; n < 0 || !l.sameQuestion(kept[n], r, at) || kept[n].text(at.answer) != "" && r.text(at.answer) != "" {
			kept = append(kept, r)
		} else if r.text(at.answer) != "" {
			kept[n] = r
		}
	}
	return kept
}

// sameQuestion reports whether two rows are choices of one question in one attempt.
func (l *layout) sameQuestion(a, b row, at brightspaceColumns) bool {
	for i, r := range l.roles {
		if (r.identifies() || r == attemptRole || i == at.text || i == at.number) && a.text(i) != b.text(i) {
			return false
		}
	}
	return strings.HasSuffix(strings.ToLower(b.text(at.match)), "checked")
}
