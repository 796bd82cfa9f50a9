package sheet

import (
	"slices"
	"strings"
)

// findTypedIdentity looks for a student's number and name among the columns before the first answer.
func (s survey) findTypedIdentity() {
	email, known := slices.Index(s.roles, emailRole), slices.ContainsFunc(s.roles, role.identifies)
	if s.name == plain && email < 0 && known && !s.has(finishedRole) {
		return // whoever headed one column so that we know it would have headed the others so too
	}
	var names []int
	for i, holds := range s.holds {
		if !s.is(i, answerRole) {
			continue
		}
		if s.asksForAResult(i) || !holds.varied() {
			break
		}
		if s.lacksNumber() && holds.mostly(isID) && s.couldBeID(i, email) {
			s.takeNumbers(i)
		} else if !s.filled(nameRole, lastNameRole) && len(names) < 2 && s.couldBeName(i, email) {
			names = append(names, i)
		} else {
			break
		}
	}
	s.takeNames(names)
}

// findNumberAnywhere takes a later column for the students' numbers only on more evidence: its header mentions them,
// or nothing else says who the students are and it holds what no answer would.
func (s survey) findNumberAnywhere() {
	nameless := !s.filled(emailRole, usernameRole, nameRole, lastNameRole)
	unlikeAnAnswer := func(text string) bool { return isID(text) && (len(text) >= longerThanAnInput || !isDigit(text[0])) }
	for i, holds := range s.holds {
		if s.is(i, answerRole) && !s.asksForAResult(i) && s.lacksNumber() && holds.varied() &&
			(mentionsNumber.MatchString(fold(s.header.text(i))) && holds.mostly(isID) || nameless && holds.mostly(unlikeAnAnswer)) {
			s.takeNumbers(i)
		}
	}
}

func (s survey) asksForAResult(column int) bool {
	return likeAResult(s.header.text(column)) || quantityWord.MatchString(s.header.text(column))
}

func (s survey) takeNumbers(column int) {
	s.roles[column] = numberRole
	s.tell(s.header.number, "I took column %s, %s, for the students' numbers.", columnName(column), quote(s.title(column)))
}

// couldBeName takes single words for names only before the email, or in a form where nothing else tells students apart.
func (s survey) couldBeName(column, email int) bool {
	holds := s.holds[column]
	if holds.mostly(isFullName) || !holds.all(isWords) {
		return holds.mostly(isFullName)
	}
	if s.filled(emailRole) {
		return column < email
	}
	return s.name != plain && s.lacksNumber() && holds.distinct() > 2 && 4*holds.distinct() >= 3*len(holds)
}

func (s survey) takeNames(columns []int) {
	switch {
	case len(columns) == 2:
		s.roles[columns[0]], s.roles[columns[1]] = lastNameRole, firstNameRole
	case len(columns) == 1 && s.has(firstNameRole):
		s.roles[columns[0]] = lastNameRole
	case len(columns) == 1 && s.has(lastNameRole):
		s.roles[columns[0]] = firstNameRole
	case len(columns) == 1:
		s.roles[columns[0]] = nameRole
	}
}

func (s survey) lacksNumber() bool { return !s.filled(numberRole, idRole, studentRole) }

// filled reports whether a column with one of the roles says anything.
func (s survey) filled(roles ...role) bool {
	for i, holds := range s.holds {
		if s.is(i, roles...) && len(holds) > 0 && (!s.is(i, emailRole) || slices.ContainsFunc(holds, isEmail)) {
			return true
		}
	}
	return false
}

const longerThanAnInput = 6

// couldBeID asks for more than a number's shape where emails already tell students apart, since it may be their own input.
func (s survey) couldBeID(column, email int) bool {
	if !s.filled(emailRole) || column < email && s.name == plain {
		return true
	}
	return s.holds[column].mostly(func(text string) bool { return len(text) >= longerThanAnInput }) ||
		s.holds[column].mostly(func(text string) bool {
			return slices.ContainsFunc(s.holds[email], func(address string) bool { return strings.Contains(address, text) })
		})
}
