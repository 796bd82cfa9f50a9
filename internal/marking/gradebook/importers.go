package gradebook

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"mechbot/internal/marking/bulk"
	"mechbot/parsing/phrase"
)

// identifier is something by which an importer can find a student.
type identifier struct {
	name  string
	of    func(*bulk.Student) string
	count map[string]int // of the students who have each value, in lower case
}

func newIdentifier(r *bulk.Report, name string, of func(*bulk.Student) string) identifier {
	id := identifier{name, of, map[string]int{}}
	for i := range r.Students {
		if value := of(&r.Students[i]); value != "" {
			id.count[strings.ToLower(value)]++
		}
	}
	return id
}

func (id identifier) shared(s *bulk.Student) bool { return id.count[strings.ToLower(id.of(s))] > 1 }

// own returns the student's value if it is theirs alone and can be written as it is.
func (id identifier) own(s *bulk.Student) string {
	if value := id.of(s); !id.shared(s) && inert(value) == value {
		return value
	}
	return ""
}

// layout is what one importer wants of a class.
type layout struct {
	head    func(title string) [][]string
	row     func(*bulk.Student) []string
	keys    []identifier // a row needs one of them
	account identifier   // two rows from one account are one person's, whatever numbers they typed
	advice  string
}

func (l layout) takes(s *bulk.Student) bool {
	return !l.account.shared(s) && slices.ContainsFunc(l.keys, func(id identifier) bool { return id.own(s) != "" })
}

func (l layout) whyNot(s *bulk.Student) string {
	var names []string
	for _, id := range l.keys {
		if names = append(names, id.name); id.shared(s) {
			return fmt.Sprintf("Another row has the same %s, %s.", id.name, id.of(s))
		}
	}
	if l.account.shared(s) {
		return "Another row comes from the same account."
	}
	return "It has no usable " + phrase.Or(names) + "."
}

// roll is all that a class can be known by.
type roll struct {
	*bulk.Report
	number, email, username, account identifier
}

func layoutOf(r *bulk.Report, format Format) layout {
	email := func(s *bulk.Student) string {
		if !strings.Contains(s.Email, "@") {
			return "" // "none", or "anonymous"
		}
		return s.Email
	}
	class := roll{
		Report:   r,
		number:   newIdentifier(r, "student number", func(s *bulk.Student) string { return s.Number }),
		email:    newIdentifier(r, "email address", email),
		username: newIdentifier(r, "user name", func(s *bulk.Student) string { return s.Username }),
		account:  newIdentifier(r, "account", func(s *bulk.Student) string { return cmp.Or(s.CanvasID, email(s), s.Username) }),
	}
	switch format {
	case Moodle:
		return class.moodle()
	case Brightspace:
		return class.brightspace()
	default:
		return class.canvas()
	}
}

// reach counts the students that go in under any of the keys.
func (r roll) reach(keys ...identifier) (n int) {
	l := layout{keys: keys, account: r.account}
	for i := range r.Students {
		if l.takes(&r.Students[i]) {
			n++
		}
	}
	return n
}

// widest returns the first of the keys that reach the most students.
func (r roll) widest(keys ...identifier) identifier {
	return slices.MaxFunc(keys, func(a, b identifier) int { return r.reach(a) - r.reach(b) })
}

// moodle maps by the one column that the TA picks, where a blank aborts the import or, in older versions, gives the mark
// to the student above (grade/import/csv/classes/load_data.php). So the file offers only columns that are whole.
func (r roll) moodle() layout {
	key := r.widest(r.email, r.number, r.username)
	l := layout{keys: []identifier{key}, account: r.account}
	var headings []string
	var offered []identifier
	for i, id := range []identifier{r.number, r.email, r.username} {
		lacks := func(s bulk.Student) bool { return l.takes(&s) && id.own(&s) == "" }
		if !slices.ContainsFunc(r.Students, lacks) {
			headings, offered = append(headings, []string{"ID number", "Email address", "Username"}[i]), append(offered, id)
		}
	}
	l.head = func(title string) [][]string { return [][]string{append(headings, "Full name", title)} }
	l.row = func(s *bulk.Student) (row []string) {
		for _, id := range offered {
			row = append(row, id.own(s))
		}
		return append(row, s.Name, number(s.Score))
	}
	if r.reach(key) == 0 {
		l.keys = []identifier{r.email, r.number, r.username} // so that whyNot names them all
	}
	return l
}

func (r roll) brightspace() layout {
	login, advice := r.username, ""
	if r.reach(r.number, r.username) == 0 && r.reach(r.email) > 0 {
		login, advice = r.email, "The gradebook file gives email addresses as user names, which imports only if your Brightspace has them so."
	}
	return layout{
		keys: []identifier{r.widest(r.number, login)}, account: r.account, advice: advice,
		head: func(title string) [][]string {
			return [][]string{{"OrgDefinedId", "Username", title + " Points Grade", "End-of-Line Indicator"}}
		},
		row: func(s *bulk.Student) []string { return []string{r.number.own(s), login.own(s), number(s.Score), "#"} },
	}
}

// canvas tries each row's Canvas ID, SIS ID, login and name in turn (lib/gradebook_importer.rb).
func (r roll) canvas() layout {
	canvasID := newIdentifier(r.Report, "Canvas ID", func(s *bulk.Student) string { return s.CanvasID })
	login := newIdentifier(r.Report, "login", func(s *bulk.Student) string { return cmp.Or(s.Username, r.email.of(s)) })
	l := layout{keys: []identifier{canvasID, r.number, login}, account: r.account}
	if len(canvasID.count)+len(r.number.count)+len(login.count) == 0 && !r.Direct { // a name in Discord could be anyone's
		l.keys = []identifier{newIdentifier(r.Report, "name", func(s *bulk.Student) string { return s.Name })}
		l.advice = "The file gives only names, so check whom Canvas matches before you save the import."
	}
	l.head = func(title string) [][]string {
		return [][]string{{"Student", "ID", "SIS User ID", "SIS Login ID", "Section", title}, {pointsPossible, "", "", "", "", number(r.Points())}}
	}
	l.row = func(s *bulk.Student) []string {
		name := strings.ReplaceAll(cmp.Or(s.Name, s.ID), pointsPossible, strings.ToLower(pointsPossible))
		return []string{name, canvasID.own(s), r.number.own(s), login.own(s), s.Section, number(s.Score)}
	}
	return l
}

// pointsPossible anywhere in a row's first cell makes Canvas take its score for the assignment's total.
const pointsPossible = "Points Possible"

var (
	// canvasOwn matches within a title that Canvas takes for one of its own columns.
	canvasOwn      = regexp.MustCompile(`(?i)(?:Final|Current)\s+(?:Score|Points|Grade)|Override\s+(?:Score|Grade|Status)|Integration\s+ID|Root\s+Account`)
	canvasReserved = regexp.MustCompile(`^(?i:Student|LastName|FirstName|ID|SIS User ID|SIS Login ID|Section)$`)
	canvasNumbered = regexp.MustCompile(`\s\((\d+)\)$`)
)

// canvasTitle returns a title that Canvas takes for an assignment's name, and a warning if there is cause.
func canvasTitle(title string) (safe, warning string) {
	const longestByChance = len("2026") // a longer number was copied from Canvas's own export
	safe = canvasOwn.ReplaceAllStringFunc(title, func(words string) string { return strings.Join(strings.Fields(words), "-") })
	var whys []string
	if canvasReserved.MatchString(safe) {
		safe += " marks"
	}
	if safe != title {
		whys = append(whys, "for one of its own columns")
	}
	if id := canvasNumbered.FindStringSubmatch(safe); id != nil && len(id[1]) > longestByChance {
		warning = fmt.Sprintf("Canvas will put the scores into the assignment whose id is %s, whatever its name.", id[1])
	} else if id != nil {
		safe, whys = strings.TrimSuffix(safe, id[0])+" ["+id[1]+"]", append(whys, "for the assignment whose id is "+id[1])
	}
	if len(whys) > 0 {
		warning = strings.TrimSpace(fmt.Sprintf("Canvas would take the title “%s” %s, so the column is headed “%s”. %s", title, phrase.And(whys), safe, warning))
	}
	return safe, warning
}
