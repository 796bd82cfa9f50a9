package sheet

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"mechbot/parsing"
)

var (
	noUnit     = whole(`(?i)[-–—/1]|n/?a|none|no units?|unitless|dimensionless|keine`)
	unitSystem = whole(`(?i)si|us|metric|imperial`)
	bracketed  = regexp.MustCompile(`[(\[][^)\]]*[)\]]`)
	unitKinds  = []parsing.Kind{parsing.Length, parsing.Area, parsing.Angle, parsing.Spin, parsing.Velocity, parsing.Force, parsing.ForcePerLength, parsing.Moment, parsing.Stress, parsing.Power}
)

// joinUnits adds a column of units to the answers that it belongs to.
func (b *builder) joinUnits() {
	for i := 1; i < len(b.Columns); i++ {
		answer := b.measuredBy(i)
		if answer < 0 {
			continue
		}
		for n := range b.Students {
			cells := b.Students[n].Cells
			cells[answer] = withUnit(cells[answer], cells[i].Text)
			b.Students[n].Cells = slices.Delete(cells, i, i+1)
		}
		b.Columns = slices.Delete(b.Columns, i, i+1)
		i--
	}
}

// measuredBy returns the column whose units this one holds, or −1.
func (b *builder) measuredBy(index int) int {
	title, holds := b.Columns[index], b.answersIn(index)
	subject, headed := withoutUnitWord(title)
	switch {
	case holds.mostly(startsWithDigit), holds.all(unitSystem.MatchString): // "Unit load", or the problem's own units option
		return -1
	case headed && subject != "":
		if i := b.titledLike(subject, index); i >= 0 {
			return i
		}
		if len(holds) == 0 && len(strings.Fields(title)) > 3 || len(holds) > 0 && !holds.mostly(isUnit) {
			return -1 // a question that speaks of units
		}
	case !headed && (!holds.mostly(isUnit) || !slices.ContainsFunc(holds, isPlainlyUnit) || !b.answersIn(index-1).mostly(startsWithDigit)):
		return -1
	}
	return index - 1
}

// titledLike finds the nearest earlier column whose title has a word, or all, that the subject is.
func (b *builder) titledLike(subject string, before int) int {
	for _, same := range []func(title string) bool{
		func(title string) bool { return trim(bracketed.ReplaceAllString(title, "")) == subject },
		func(title string) bool { return fold(bracketed.ReplaceAllString(title, "")) == fold(subject) },
		func(title string) bool { return slices.Contains(strings.Fields(title), subject) },
		func(title string) bool {
			return len(subject) > 3 && strings.Contains(fold(title), fold(subject))
		},
	} {
		for i, title := range slices.Backward(b.Columns[:before]) {
			if same(title) {
				return i
			}
		}
	}
	return -1
}

// withoutUnitWord returns the "Torque" of "Torque unit" or "Unit of torque", and whether the title had such a word.
func withoutUnitWord(title string) (subject string, found bool) {
	var rest []string
	for _, word := range strings.FieldsFunc(title, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("_-–:?()[]", r) }) {
		if unitWord.MatchString(fold(word)) {
			found = true
		} else if !slices.Contains([]string{"of", "for", "the", "de", "du", "für", "von"}, strings.ToLower(word)) {
			rest = append(rest, word)
		}
	}
	if subject = strings.Join(rest, " "); strings.Trim(subject, "0123456789") == "" {
		subject = ""
	}
	return subject, found
}

func startsWithDigit(text string) bool {
	text = strings.TrimLeft(text, "'-+−.≈ ")
	return text != "" && isDigit(text[0]) && !strings.HasPrefix(text, "1/m") && !strings.HasPrefix(text, "1/s")
}

func isUnit(text string) bool {
	return len(text) < 24 && slices.ContainsFunc(unitKinds, func(kind parsing.Kind) bool {
		_, err := parsing.ParseUnit(text, kind)
		return err == nil
	})
}

// isPlainlyUnit leaves out a lone letter, which may be a no or a label, and "in", which may be a sense.
func isPlainlyUnit(text string) bool {
	return utf8.RuneCountInString(text) > 1 && text != "in" && isUnit(text)
}

// withUnit leaves alone an answer that is no number or already has this unit. One that has another needs a person.
func withUnit(answer Cell, unit string) Cell {
	if unit == "" || answer.Doubtful || !hasDigit(answer.Text) || noUnit.MatchString(unit) {
		return answer
	}
	last, _ := utf8.DecodeLastRuneInString(answer.Text)
	own := strings.TrimLeft(answer.Text, "0123456789.,'-+− ")
	switch {
	case own != "" && (own == unit || fold(own) != "" && fold(own) == fold(unit)), strings.HasSuffix(answer.Text, " "+unit):
		return answer
	case unicode.IsLetter(last) || strings.ContainsRune(`%°"`, last) || startsWithDigit(unit):
		return forReview("answer and unit", []Cell{answer, {Text: unit}})
	}
	answer.Text += " " + unit
	return answer
}

var (
	commaNumber = whole(`[-+]?\d+,\d+(?:[eE][-+]?\d+)?`)
	pointNumber = whole(`[-+]?\d*\.\d+(?:[eE][-+]?\d+)?`)
)

// savedWithCommas reports whether a file with semicolons shows the decimal commas that make a spreadsheet use them.
// It counts students, so that no one of them decides how the others are read.
func (b *builder) savedWithCommas() bool {
	commas, points := 0, 0
	for _, s := range b.Students {
		if slices.ContainsFunc(s.Cells, func(c Cell) bool { return strings.Contains(c.Text, ",") && commaNumber.MatchString(c.Text) }) {
			commas++
		}
		if slices.ContainsFunc(s.Cells, func(c Cell) bool { return strings.Contains(c.Text, ".") && pointNumber.MatchString(c.Text) }) {
			points++
		}
	}
	return commas > 1 && commas > 2*points
}
