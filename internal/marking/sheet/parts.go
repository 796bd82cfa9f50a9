package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// column is one of a Sheet's Columns with each student's cell, while cells that hold several things are taken apart.
type column struct {
	title string
	cells []Cell
}

// spread replaces each column with what split makes of it, unless that is nil.
func (b *builder) spread(split func(index int) ([]column, error)) error {
	made, width, changed := make([][]column, len(b.Columns)), 0, false
	for i := range b.Columns {
		var err error
		if made[i], err = split(i); err != nil {
			return err
		}
		if width, changed = width+max(1, len(made[i])), changed || made[i] != nil; width > MaxColumns || width*len(b.Students) > MaxCells {
			return tooManyCells()
		}
	}
	if !changed {
		return nil
	}
	var titles []string
	for i, title := range b.Columns {
		if made[i] == nil {
			titles = append(titles, title)
		}
		for _, c := range made[i] {
			titles = append(titles, c.title)
		}
	}
	for n := range b.Students {
		cells := make([]Cell, 0, width)
		for i, cell := range b.Students[n].Cells {
			if made[i] == nil {
				cells = append(cells, cell)
			}
			for _, c := range made[i] {
				cells = append(cells, c.cells[n])
			}
		}
		b.Students[n].Cells = cells
	}
	b.Columns = titles
	return nil
}

// answersIn is the profile of one of the Columns.
func (b *builder) answersIn(index int) (p profile) {
	const most = 200
	for i := 0; i < len(b.Students) && len(p) < most; i++ {
		if text := b.Students[i].Cells[index].Text; text != "" {
			p = append(p, text)
		}
	}
	return p
}

// firstPart matches "part 1:", "partie 1 :", "部件1:" and "1. rész:", as Moodle sums up a Cloze question.
var firstPart = regexp.MustCompile(`^(?:((?:\pL[\pL\pM]{2,14}|\p{Lo}{1,2}) ?)1( ?\p{Lo}{0,3})|()1(\.? ?\pL[\pL\pM]{1,14}))[\s\pZ]?[:：]`)

// splitCloze gives each part of a Cloze question a column.
func (b *builder) splitCloze(index int) ([]column, error) {
	answers := b.answersIn(index)
	if !answers.mostly(firstPart.MatchString) {
		return nil, nil
	}
	label := firstPart.FindStringSubmatch(answers[slices.IndexFunc(answers, firstPart.MatchString)])
	before, after := label[1]+label[3], strings.TrimRight(label[2]+label[4], " ")
	// Elsewhere, "Tension 1: …" is a student's own naming of the answers.
	if !partWord.MatchString(fold(before+after)) && (b.name != moodle || !answers.all(firstPart.MatchString)) {
		return nil, nil
	}
	mark := regexp.MustCompile(`(?:^|;\s*)` + regexp.QuoteMeta(before) + `(\d{1,2})` + regexp.QuoteMeta(after) + `[\s\pZ]?[:：]`)
	// A question's text names all of its parts' results and units at once, so it cannot head one of them.
	title := b.Columns[index]
	if b.name == moodle && len(b.titles)+len(b.pairs) > 0 {
		title = "Response " + strconv.Itoa(index+1)
	}
	var parts []column
	var odd []int
	for n, s := range b.Students {
		text, previous := s.Cells[index].Text, 0
		marks := mark.FindAllStringSubmatchIndex(text, -1)
		if text != "" && (marks == nil || marks[0][0] > 0 || s.Cells[index].Doubtful) {
			odd = append(odd, n)
			continue
		}
		for k, at := range marks {
			number, end := integer(text[at[2]:at[3]]), len(text)
			if number <= previous {
				odd = append(odd, n)
				break
			}
			if number*len(b.Students) > MaxCells {
				return nil, tooManyCells()
			}
			for len(parts) < number {
				parts = append(parts, column{title + " part " + strconv.Itoa(len(parts)+1), make([]Cell, len(b.Students))})
			}
			if previous = number; k+1 < len(marks) {
				end = marks[k+1][0]
			}
			if answer := trim(text[at[1]:end]); answer != "-" {
				parts[number-1].cells[n].Text = answer
			}
		}
	}
	for _, n := range odd {
		for _, part := range parts {
			part.cells[n] = forReview("parts unclear", b.Students[n].Cells[index:index+1])
		}
	}
	if len(parts) == 1 {
		parts[0].title = b.Columns[index]
	}
	return parts, nil
}

// variable matches the start of Canvas's cell for a formula question, "kb=>1.5,kt=>1.0,19.89", in which
// the answer comes last and has a backslash before any comma (quiz_statistics/student_analysis.rb).
var variable = regexp.MustCompile(`^([\pL_][\pL\d_ .-]{0,40})=>([-+]?[\d.]+(?:[eE][-+]?\d+)?),`)

// splitFormulas gives each variable of Canvas's formula questions a column, which is that student's input.
func (b *builder) splitFormulas() error {
	inputs := map[string][]Cell{}
	return b.spread(func(index int) (made []column, err error) {
		if !b.answersIn(index).mostly(isFormula) {
			return nil, nil
		}
		answers, clashes := column{b.Columns[index], make([]Cell, len(b.Students))}, 0
		for n, s := range b.Students {
			cell, clash := s.Cells[index], false
			for found := variable.FindStringSubmatch(cell.Text); found != nil; found = variable.FindStringSubmatch(cell.Text) {
				name, value := found[1], Cell{Text: found[2], Numeric: true}
				if inputs[name] == nil {
					if len(inputs) == MaxColumns || len(inputs)*len(b.Students) > MaxCells {
						return nil, tooManyCells()
					}
					inputs[name] = make([]Cell, len(b.Students))
					made = append(made, column{name, inputs[name]})
					b.Variables = append(b.Variables, name)
					b.tell(0, "Canvas drew each student's own %s, which is now a column.", quote(name))
				}
				if own := &inputs[name][n]; own.Text == "" {
					*own = value
				} else if strings.TrimSuffix(own.Text, ".0") != strings.TrimSuffix(value.Text, ".0") {
					clash = true
				}
				cell.Text = cell.Text[len(found[0]):]
			}
			if cell.Text = trim(strings.ReplaceAll(cell.Text, `\,`, ",")); clash && cell.Text != "" {
				cell, clashes = forReview("other inputs", s.Cells[index:index+1]), clashes+1
			}
			answers.cells[n] = cell
		}
		if clashes > 0 {
			b.tell(0, "Canvas drew other values for %s than for an earlier question, so its answers need review. To mark it, delete the earlier formula questions' columns.", quote(answers.title))
		}
		return append(made, answers), nil
	})
}

// isFormula tells a formula question's cell from a matching question's, which ends in a pair.
func isFormula(text string) bool {
	return variable.MatchString(text) && !strings.Contains(text[strings.LastIndex(text, ",")+1:], "=>")
}
