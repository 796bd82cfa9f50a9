package bulk

import (
	"fmt"
	"math"

	"mechbot/internal/marking/sheet"
	"mechbot/parsing"
)

// unitChoice is the two units that an input's bare numbers may be in: the problem's own, and the one that a command assumes.
type unitChoice struct {
	posed, usual parsing.Unit
	si           float64 // the problem's value
}

// unitChoice returns the zero value where there is only one unit.
func (o setOption) unitChoice(system parsing.System) (choice unitChoice) {
	if o.Type.Read == nil {
		return choice
	}
	locale := parsing.Locale{System: system, Mark: parsing.DecimalPoint}
	value, err := o.Type.Read(o.shown, locale)
	q, quantityErr := parsing.ParseQuantity(o.shown, value.Kind, locale)
	if err != nil || quantityErr != nil || !value.IsQuantity || q.Bare || value.Kind == parsing.Fraction || math.Abs(q.Unit.SI/value.Kind.Unit(system).SI-1) < 1e-9 {
		return choice
	}
	return unitChoice{q.Unit, value.Kind.Unit(system), q.SI}
}

// suggested returns the unit that brings a number nearer to the problem's value, or "" if its size shows nothing.
func (c unitChoice) suggested(number float64) string {
	const leastApart = 5 // hp and kW are too alike to tell by size
	if c.si == 0 || number == 0 || math.Abs(math.Log(c.posed.SI/c.usual.SI)) < math.Log(leastApart) {
		return ""
	}
	miss := func(unit parsing.Unit) float64 { return math.Abs(math.Log(math.Abs(number * unit.SI / c.si))) }
	if miss(c.usual) < miss(c.posed) {
		return c.usual.Symbol
	}
	return c.posed.Symbol
}

// settleUnits gives one unit to each input's column that has bare numbers and none in its header, and says which.
func (m *mapping) settleUnits() error {
	for i := range m.inputs {
		input := &m.inputs[i]
		if input.unit != "" || input.choice.posed.SI == 0 {
			continue
		}
		header, posed, usual := m.headers[input.column], input.choice.posed.Symbol, input.choice.usual.Symbol
		votes := m.unitVotes(*input)
		switch {
		case len(votes) == 0:
			continue
		case votes[posed] >= 3*votes[usual]:
			input.unit = posed
		case votes[usual] >= 3*votes[posed]:
			input.unit = usual
		default:
			return &parsing.Error{Quote: header, Message: fmt.Sprintf(
				"Some numbers in that column look to be in %s and some in %s. Put the unit in its header, or in each cell.", posed, usual)}
		}
		input.assumed = true
		m.notices = append(m.notices, sheet.Notice{Text: fmt.Sprintf(
			"“%.40s” gives no unit, so I took its numbers to be in %s. If they are not, put the unit in its header.", header, input.unit)})
	}
	return nil
}

// unitVotes counts a column's bare numbers by the unit that each suggests.
func (m *mapping) unitVotes(input inputColumn) map[string]int {
	votes := map[string]int{}
	for _, student := range m.sheet.Students {
		cell := student.Cells[input.column]
		mark := m.decimal
		if cell.Numeric {
			mark = parsing.DecimalPoint
		}
		if q, err := parsing.ParseQuantity(cell.Text, parsing.Number, parsing.Locale{Mark: mark}); err == nil && q.Bare {
			votes[input.choice.suggested(q.SI)]++
		} else if threeAfterMark.MatchString(cell.Text) {
			votes[""]++
		}
	}
	return votes
}

// doubts reports whether a bare number is of the wrong size for the unit that its column was assumed to have.
func (c inputColumn) doubts(number float64) bool {
	suggested := c.choice.suggested(number)
	return c.assumed && suggested != "" && suggested != c.unit
}
