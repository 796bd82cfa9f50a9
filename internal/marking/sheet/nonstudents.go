package sheet

import (
	"slices"
	"strings"
)

var summaryLabel = whole(`(class|overall|group|grand)?(totals?|average|mean|median)(score)?|avg|sum|count|maximum|minimum|stdev|stddev|standarddeviation|` +
	`pointspossible|maxpoints|answerkey|summe|gesamt|mittelwert|(gesamt)?durchschnitt|moyenne|promedio`)

// isSubheader knows SurveyMonkey's second header row.
func (b *builder) isSubheader(r row) bool {
	return r.number == b.header.number+1 && r.text(0) == "" && slices.ContainsFunc(r.cells, func(c Cell) bool { return c.Text == "Open-Ended Response" })
}

// notAStudent says why a row is not a student's, or nothing.
func (b *builder) notAStudent(r row, who Identity) string {
	repeated := true
	for i, role := range b.roles {
		repeated = repeated && (!role.identifies() && role != answerRole || strings.EqualFold(r.text(i), b.header.text(i)))
	}
	if repeated {
		return "it repeats the header"
	}
	label := r.text(slices.IndexFunc(r.cells, func(c Cell) bool { return c.Text != "" }))
	sentence := len(b.roles) > 2 && label != who.Name && strings.Count(label, " ") > 1 && who.ID != ""
	if r.filled() == 1 && (sentence || strings.Trim(label, "`-=*_#") == "") {
		return quote(label) + " is a note, not a student"
	}
	if b.isSubheader(r) {
		return "it only says what kind each question is"
	}
	if strings.Contains(who.Email, "@") || strings.ContainsAny(who.Number, "0123456789") {
		return ""
	}
	// Moodle ends with averages, under a label in the site's language. Every attempt has a start and a state.
	averages := b.name == moodle && len(b.columns[startedRole]) > 0 && b.attemptOf(r).time == "" && b.first(r, statusRole) == "" && b.first(r, firstNameRole) == ""
	if folded := fold(label); averages || summaryLabel.MatchString(folded) || label == who.Number && (folded == "max" || folded == "min") {
		return quote(label) + " is not a student"
	}
	return ""
}
