package sheet

import (
	"regexp"
	"slices"
	"strings"
)

// survey gives roles to columns by what they hold and where they stand, since Forms and Moodle
// write their headers in the account's language.
type survey struct {
	*builder
	rows  []row
	holds []profile
	start int // the first column that is in use
}

func (b *builder) survey(rows []row) {
	s := survey{builder: b, rows: rows}
	for i := range b.roles {
		s.holds = append(s.holds, profileOf(rows, i))
	}
	for s.start < len(b.roles)-1 && b.roles[s.start] == unheadedRole && len(s.holds[s.start]) == 0 {
		s.start++
	}
	if b.name == canvasQuiz {
		s.findEmailsAndTimes()
	}
	if b.name != plain && b.name != googleForms && b.name != msForms && b.name != qualtrics {
		return
	}
	s.findEmailsAndTimes()
	s.findProgress()
	if s.findMoodle() {
		return
	}
	s.findForm()
	s.findTypedIdentity()
	s.findNumberAnywhere()
}

func (s survey) is(column int, roles ...role) bool {
	return column >= 0 && column < len(s.roles) && slices.Contains(roles, s.roles[column])
}

func (s survey) isTime(column int) bool { return s.is(column, startedRole, finishedRole) }

func (s survey) findEmailsAndTimes() {
	for i, holds := range s.holds {
		switch {
		case !s.is(i, answerRole, unheadedRole):
		case holds.mostly(isEmail):
			s.roles[i] = emailRole
		// Further right, a date alone is a fraction that a spreadsheet spoilt.
		case holds.mostly(isTime), i <= s.start+2 && s.opensWithTimes(i) && (holds.mostly(isDate) || holds.mostly(serialDay.MatchString)):
			if s.roles[i] = finishedRole; s.is(i-1, finishedRole) {
				s.roles[i-1] = startedRole
			}
		}
	}
}

// findProgress finds an attempt's status, duration and grade.
func (s survey) findProgress() {
	timed := s.has(startedRole) && s.has(finishedRole)
	for i, holds := range s.holds {
		switch header := s.header.text(i); {
		case !s.is(i, answerRole) || likeAResult(header):
		case timed && (holds.all(isDuration) || gradeHeader.MatchString(header) && outOfDecimal.MatchString(header)):
			s.roles[i] = bookkeepingRole
		case holds.all(isStatus):
			s.roles[i] = statusRole
		}
	}
}

// opensWithTimes reports whether a column is where a form puts its times: first, or in a pair after the response's number.
func (s survey) opensWithTimes(column int) bool {
	if column == s.start {
		return true
	}
	if column == s.start+2 {
		return s.isTime(column - 1)
	}
	return s.holds[s.start].all(countText.MatchString) && column+2 < len(s.holds) &&
		(s.holds[column+2].mostly(isEmail) || s.holds[column+2].mostly(isAnonymous))
}

func isDuration(text string) bool {
	return durationText.MatchString(text) && (strings.Contains(text, ":") || timeUnit.MatchString(text))
}

func isStatus(text string) bool {
	return finished.MatchString(fold(text)) || unfinished.MatchString(fold(text))
}

func isAnonymous(text string) bool {
	return !strings.Contains(text, "@") && anonymous.MatchString(fold(text))
}

func (s survey) findForm() {
	first, email := s.start, s.start+3
	numbersResponses := s.is(first, idRole, answerRole, unheadedRole, bookkeepingRole)
	switch {
	case s.name == qualtrics:
	case numbersResponses && s.isTime(first+1) && s.isTime(first+2) &&
		(s.is(email, emailRole) && s.holds[first].mostly(countText.MatchString) || s.holds[first].all(isSmallCount) || s.is(email, answerRole) && s.holds[email].mostly(isAnonymous)):
		s.name, s.roles[first], s.roles[first+1] = msForms, bookkeepingRole, startedRole
		s.findAccount(email)
	case s.name == plain && s.is(first, finishedRole):
		s.name = googleForms
	case s.is(first, answerRole, unheadedRole) && countsRows(s.rows, first):
		s.roles[first] = bookkeepingRole
	}
	// A TA's own sheet may well number its students from 1, so an ID gives way only to something better.
	if id := slices.Index(s.roles, idRole); id >= 0 && (s.filled(emailRole) || s.has(finishedRole) && s.filled(nameRole)) && countsRows(s.rows, id) {
		s.roles[id] = bookkeepingRole
	}
	if s.name == msForms || s.name == googleForms {
		s.findScores()
	}
}

func isSmallCount(text string) bool { return len(text) < len("1001") && countText.MatchString(text) }

// findAccount finds the email and name that Microsoft Forms always writes: "anonymous" and nothing, if it asked for no login.
func (s survey) findAccount(email int) {
	if s.is(email, answerRole) && s.is(email+1, answerRole, nameRole) && s.holds[email].distinct() <= 1 && !slices.ContainsFunc(s.holds[email], hasDigit) && len(s.holds[email+1]) == 0 {
		s.roles[email] = emailRole
	}
	if name := email + 1; s.is(email, emailRole) && s.is(name, answerRole) && !likeAResult(s.header.text(name)) &&
		(len(s.holds[name]) == 0 || s.holds[name].mostly(isWords) || s.holds[name].mostly(isNumberedName)) {
		s.roles[name] = nameRole
	}
}

var numberedName = regexp.MustCompile(`^\pL{2,}[\pL ]* \d+$`)

func isNumberedName(text string) bool { return numberedName.MatchString(text) }

// findScores finds a quiz's own marks. Each question is followed by two columns that repeat its header with a word added.
func (s survey) findScores() {
	extends := func(column int, question string) bool {
		header := s.header.text(column)
		return strings.HasPrefix(header, question+" [") || strings.HasSuffix(header, " - "+question) || strings.HasSuffix(header, " – "+question)
	}
	quiz := false
	for i := len(s.roles) - 1; i >= 0; i-- {
		question := s.header.text(i)
		switch {
		case question != "" && extends(i+1, question) && extends(i+2, question):
			s.roles[i+1], s.roles[i+2], quiz = bookkeepingRole, bookkeepingRole, true
		case !s.is(i, answerRole) || likeAResult(question) || extends(i, s.header.text(i-1)) || extends(i, s.header.text(i-2)):
		case s.holds[i].all(scoreText.MatchString) && i <= s.start+3, quiz && (len(s.holds[i]) == 0 || s.name == msForms && i == s.start+5):
			s.roles[i] = bookkeepingRole // the total, or the feedback on the whole quiz
		}
	}
}
