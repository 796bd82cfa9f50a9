package sheet

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"mechbot/parsing"
)

// builder turns a table's rows into students.
type builder struct {
	*Sheet
	*layout
	commas    bool
	width     int       // of a row whose cells are where the header says
	attempts  []attempt // one for each of Students, until they are settled
	questions map[question]int
	unheaded  map[int]bool // columns already told of
	scratch   []Cell
}

func (t *table) sheet(ctx context.Context) (*Sheet, error) {
	b, rows, err := t.begin()
	if err != nil {
		return nil, err
	}
	b.Students, b.attempts = make([]Student, 0, len(rows)), make([]attempt, 0, len(rows))
	for i, r := range rows {
		if i%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err := b.addRow(r); err != nil {
			return nil, err
		}
	}
	t.rows = nil
	if len(b.Students) == 0 {
		return nil, noAnswersError{refuse("The file has a header in row %d but no students below it. Export it again once they have answered.", b.header.number)}
	}
	if err := b.settle(ctx); err != nil {
		return nil, err
	}
	if t.semicolons && b.savedWithCommas() {
		b.Decimal = parsing.DecimalComma
	}
	if err := b.spread(b.splitCloze); err != nil {
		return nil, err
	}
	if err := b.splitFormulas(); err != nil {
		return nil, err
	}
	b.joinUnits()
	slices.SortStableFunc(b.Notices, func(a, b Notice) int { return a.Row - b.Row })
	return b.Sheet, nil
}

// begin reads the header, and returns the rows below it.
func (t *table) begin() (*builder, []row, error) {
	l, above, rows := qualtricsLayout(t.rows)
	if l == nil {
		at, _ := findHeader(t.rows)
		if at < 0 {
			return nil, nil, noAnswersError{refuse("I found no header row. Put one above the answers that names the id column and each question, such as Student ID, T, M, d, with commas, semicolons or tabs between them.")}
		}
		l, above, rows = newLayout(t.rows[at]), t.rows[:at], t.rows[at+1:]
	}
	header := l.header
	b := &builder{Sheet: &Sheet{}, layout: l, commas: t.commas, width: usualWidth(header, rows), questions: map[question]int{}, unheaded: map[int]bool{}}
	if len(rows)*len(b.roles) > MaxCells {
		return nil, nil, tooManyCells()
	}
	if b.name == brightspace {
		rows = b.tidyBrightspace(rows)
	}
	named := slices.ContainsFunc(b.roles, role.identifies)
	b.survey(rows)
	b.Layout, b.guessed = b.name+", "+t.source, !named && b.name == plain
	if !slices.ContainsFunc(b.roles, role.identifies) && len(rows) > 0 {
		if column, ok := b.guessID(rows[0]); ok {
			b.tell(header.number, "No header says who the students are, so I took column %s for their ids.", columnName(column))
		} else if b.name != googleForms && b.name != msForms && b.name != qualtrics { // a form may be anonymous
			return nil, nil, noAnswersError{refuse("No column in row %d says who the students are. Head one Student ID, Email or Name.", header.number)}
		}
	}
	b.index()
	for _, column := range b.columns[answerRole] {
		b.Columns = append(b.Columns, b.title(column))
	}
	if len(rows) > 0 && b.takeUnits(rows[0]) {
		rows = rows[1:]
	}
	if len(b.Columns) == 0 && len(b.pairs) == 0 && !b.long() {
		return nil, nil, noAnswersError{refuse("The header in row %d has no columns of answers. Export the students' responses, not their grades.", header.number)}
	}
	for _, r := range above {
		if r.filled() > 1 {
			b.tell(r.number, "Left out: it stands above the header.")
		}
	}
	return b, rows, nil
}

var unitText = whole(`[(\[]?[\pL°%-][\pL°%·⋅*./^²³234 -]{0,11}[)\]]?`)

// takeUnits adds a row of units under the header to the columns' names.
func (b *builder) takeUnits(r row) bool {
	units := row{}
	for _, column := range b.columns[answerRole] {
		text := r.text(column)
		if text != "" && (!unitText.MatchString(text) || isNumber(Cell{Text: text})) || b.attemptOf(r).time != "" {
			return false
		}
		units.cells = append(units.cells, Cell{Text: text})
	}
	if id := fold(b.identity(r).ID); units.used() == 0 || id != "" && spelled(id) != unitRole {
		return false
	}
	for i, cell := range units.cells {
		if unit := strings.Trim(cell.Text, "()[]-"); unit != "" && !strings.ContainsAny(b.Columns[i], "([") {
			b.Columns[i] += " (" + unit + ")"
		}
	}
	b.tell(r.number, "I took this row for the units of the columns whose headers give none.")
	return true
}

func columnName(column int) string {
	name, _ := excelize.ColumnNumberToName(column + 1) // MaxColumns is within its range
	return name
}

// usualWidth allows for a program that ends every row but the header with a separator.
func usualWidth(header row, rows []row) int {
	width := len(header.cells)
	if !slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) <= width && r.used() == width }) &&
		slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) == width+1 && r.used() == width }) && len(rows) > 1 {
		return width + 1
	}
	return width
}

func (b *builder) addRow(r row) error {
	who := b.identity(r)
	if why := b.notAStudent(r, who); why != "" {
		b.tell(r.number, "Left out: %s.", why)
		return nil
	}
	if r.doubt != "" {
		b.tell(r.number, "%s", r.doubt)
	}
	a := b.attemptOf(r)
	cells, err := b.answers(r, &a)
	if err != nil {
		return err
	}
	if b.shifted(r) {
		b.tell(r.number, "The row has more cells than the header, as when a decimal comma lacks quotes, so its answers need review. Put such an answer in quotes, or use a point.")
		unclear := forReview("columns unclear", r.cells[min(len(r.cells), b.firstAnswer()):])
		for i := range cells {
			cells[i] = unclear
		}
	} else {
		b.tellUnheaded(r)
	}
	if who.ID == "" {
		if (row{cells: cells}).used() == 0 {
			b.tell(r.number, "Left out: it has no student and no answers.")
			return nil
		}
		who.ID = "row " + strconv.Itoa(r.number)
		b.tell(r.number, "The row has no id, email or name. It is marked as %s.", quote(who.ID))
	}
	// The row's own storage is reused, which halves the memory that a large file takes.
	b.Students = append(b.Students, Student{who, r.number, append(r.cells[:0], cells...)})
	b.attempts = append(b.attempts, a)
	return nil
}

func (l *layout) firstAnswer() int {
	return max(0, slices.IndexFunc(l.roles, func(r role) bool { return r == answerRole || r == responseRole }))
}

// forReview shows cells in a form that cannot be read as one answer.
func forReview(why string, cells []Cell) Cell {
	const shown = 20
	var texts []string
	for _, cell := range cells[:min(len(cells), shown)] {
		texts = append(texts, quote(cell.Text))
	}
	return Cell{Text: "(" + why + ") " + strings.Join(texts, " | "), Doubtful: true}
}

// shifted reports whether a comma inside a cell may have moved the cells after it.
func (b *builder) shifted(r row) bool {
	used := r.used()
	if !b.commas || len(r.cells) == len(b.header.cells) {
		return false
	}
	if used > len(b.roles) {
		return true
	}
	// With its last answer blank, such a row is too long by only an empty cell.
	for i := b.firstAnswer() + 1; i < used && len(r.cells) > b.width; i++ {
		if before, after := r.text(i-1), r.text(i); before != "" && after != "" && isDigit(before[len(before)-1]) && isDigit(after[0]) {
			return true
		}
	}
	return false
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func (b *builder) tellUnheaded(r row) {
	for i, cell := range r.cells {
		if cell.Text != "" && (i >= len(b.roles) || b.roles[i] == unheadedRole) && !b.unheaded[i] {
			b.unheaded[i] = true
			b.tell(r.number, "Column %s has no header, so %s and anything below it are not marked. Check that the row's answers are in their columns.", columnName(i), quote(cell.Text))
		}
	}
}

func (l *layout) identity(r row) Identity {
	who := Identity{
		Number:   asText(cmp.Or(l.first(r, numberRole), l.first(r, idRole), l.first(r, referenceRole))),
		Name:     l.first(r, nameRole),
		Email:    l.first(r, emailRole),
		Username: strings.TrimPrefix(l.first(r, usernameRole), "#"),
		CanvasID: l.first(r, canvasIDRole),
		Section:  l.first(r, sectionRole),
	}
	if who.Name == "" {
		who.Name = strings.TrimSpace(l.first(r, firstNameRole) + " " + l.first(r, lastNameRole))
	} else if last := l.first(r, lastNameRole); len(l.columns[firstNameRole]) == 0 && !strings.Contains(who.Name, last) {
		who.Name += " " + last // beside Apellidos, Nombre is the first name
	}
	switch student := asText(l.first(r, studentRole)); {
	case strings.Contains(student, "@"):
		who.Email = cmp.Or(who.Email, student)
	case strings.ContainsAny(student, "0123456789") && !strings.Contains(student, " "):
		who.Number = cmp.Or(who.Number, student)
	default:
		who.Name = cmp.Or(who.Name, student)
	}
	if who.Email == "" && strings.Contains(who.Username, "@") {
		who.Email = who.Username
	}
	who.ID = cmp.Or(who.Number, who.Email, who.Username, who.Name, who.CanvasID)
	return who
}

// asText undoes what exports do to keep an id's zeros: ="0429", '0429 and #0429.
func asText(id string) string {
	if inner, ok := strings.CutPrefix(id, `="`); ok {
		return strings.TrimSuffix(inner, `"`)
	}
	if whole, ok := strings.CutSuffix(id, ".0"); ok && strings.Trim(whole, "0123456789") == "" {
		return whole // from a program that took the id for a number
	}
	return strings.TrimLeft(id, "'#")
}
