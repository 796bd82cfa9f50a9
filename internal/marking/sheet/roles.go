package sheet

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// role is what a column holds.
type role int

const (
	answerRole role = iota // or anything else that the caller may want, such as a student's own input
	numberRole
	idRole      // a bare "ID", whose meaning depends on the layout
	studentRole // a bare "Student", which may hold a number, an email or a name
	emailRole
	usernameRole
	nameRole
	firstNameRole
	lastNameRole
	canvasIDRole
	referenceRole // Qualtrics's external reference, which stands in for a number that was not asked for
	sectionRole
	attemptRole
	finishedRole
	startedRole
	statusRole
	completeRole // whether the attempt was finished, as true or false
	questionRole
	responseRole
	unitRole
	bookkeepingRole
	unheadedRole
	roleCount
)

func (r role) identifies() bool { return numberRole <= r && r <= lastNameRole }

func whole(pattern string) *regexp.Regexp { return regexp.MustCompile("^(?:" + pattern + ")$") }

// spellings are matched against folded headers. None may fit a result's key or an option's name:
// "grade" and "class" are a bolt's.
var spellings = []struct {
	role    role
	pattern *regexp.Regexp
}{
	{numberRole, whole(`(student|students|stud|matric|matriculation|roll|reg|registration|enrol+ment|candidate|university|campus|school|admission|learner|exam|index)(id|no|nr|num|number|code|idno|idnumber)|` +
		`id(no|nr|num|number|nummer)|sis(user)?id|sid|uid|uin|orgdefinedid|matric|matr(ikel)?(nummer|nr)?|matricul[ae]|studenten?nummer|studentnummer|n(umero|o)?d?etudiant|` + numberWords)},
	{idRole, whole(`id|identifier`)},
	{studentRole, whole(`students?|learner|participant|candidate|etudiant|estudiante|alumno`)},
	{emailRole, whole(`(student|university|school)?e?mail(address|adresse|id)?|adressee?mail|(adressede)?courriel|(direccionde)?correo(electronico)?|` + emailWords)},
	{usernameRole, whole(`user(name|id)?|(sis)?login(id)?|netid|benutzername|anmeldename|discord(name|username)?`)},
	{nameRole, whole(`(students?|full|display)?(full)?names?|nameofstudent|firstandlastname|namesurname|nomcomplet|nombre(completo)?|nom|` + fullNameWords)},
	{firstNameRole, whole(`(first|given|fore)names?|vorname|prenom|` + firstNameWords)},
	{lastNameRole, whole(`(last|family|sur)name|nachname|familienname|nomdefamille|apellidos?|` + lastNameWords)},
	{canvasIDRole, whole(`canvas(user)?id`)},
	{sectionRole, whole(`section(s|names?)?|(lab|tutorial)(section|group)|groups?|gruppe`)},
	{attemptRole, whole(`attempt(no|number)?|versuch|submission(no|number)`)},
	{finishedRole, whole(`timestamp|zeitstempel|horodateur|marcatemporal|submitted(at|on)?|(submission|completion)(time|date)|(date|time)submitted|completed|attemptend|beendet|date|datum|datetime|time`)},
	{startedRole, whole(`started(on|at)?|starttime|attemptstart|begonnen(am)?`)},
	{statusRole, whole(`status|state`)},
	{questionRole, whole(`question(text|title|name)?|frage|result|quantity|key|item|` + questionWords)},
	{responseRole, whole(`(student)?(answer|response)|antwort|value|` + responseWords)},
	{unitRole, whole(unitWords)},
	{bookkeepingRole, whole(`(total|final|auto|manual|overall)?(score|points|marks)\d*|total|punkte|punktzahl|(quiz)?feedback|comments?|remarks?|notes|` +
		`timetaken|duration|elapsedtime|verbrauchtezeit|lastmodifiedtime|gradeposted(time)?|institution|department|section(sis)?ids?|` +
		`(n|numberof)(in)?correct|noresponse|pointspossible|possiblepoints\d*|questionid\d*|itemid|itemtype|earnedpoints|rightanswer\d+|` +
		`serial(no|number)|s[lr]no|lastdownloadedfromthiscourse|endoflineindicator|submissionid|maxpoints|lateness(hms)?|(view|submission)count|` + scoreWords)},
}

var (
	// bookkeeping is matched against the header as written, where its punctuation is what tells.
	bookkeeping = regexp.MustCompile(`(?is)^(?:#|no\.|nr\.|.*\[(?:score|feedback|punktzahl)\]|(?:points|feedback) [-–] .*|(?:grade|bewertung|q\. ?\d+) ?/ ?[\d.,]+)$`)
	asking      = regexp.MustCompile(`^(?:please)?(?:whatis|whats|enter|type|write)?(?:your)?`)
	aside       = regexp.MustCompile(`\s*\([^)]{4,}\)\W*$`)
)

// fold leaves a header's letters and digits, in lower case and without accents.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFD.String(text))
}

func roleOf(header string) role {
	const longestKey, longestSpelling = 4, 80
	switch {
	case header == "":
		return unheadedRole
	case len(header) <= longestKey && strings.Contains(header, "_"):
		return answerRole // I_d is not ID
	case len(header) < sniffed && bookkeeping.MatchString(header):
		return bookkeepingRole
	case len(header) > longestSpelling:
		return answerRole
	}
	if r := spelled(strings.ReplaceAll(header, "#", "no")); r != answerRole {
		return r
	}
	// "Student ID (8 digits)" is an id, but "ID (inch)" is a diameter.
	if r := spelled(aside.ReplaceAllString(header, "")); r.identifies() && r != idRole {
		return r
	}
	return answerRole
}

func spelled(header string) role {
	folded := asking.ReplaceAllString(fold(header), "")
	for _, s := range spellings {
		if s.pattern.MatchString(folded) {
			return s.role
		}
	}
	return answerRole
}
