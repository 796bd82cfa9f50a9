package bulk

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mechbot/parsing"
)

// A pick says what a column holds: a result's key, inputPrefix and an input's name, or one of these.
const (
	PickNothing = "(nothing)"
	PickSeveral = "(several)" // named answers in each cell

	inputPrefix = "input "
)

// Unclear is a refusal to guess what the columns hold, with what a TA needs to say so. It is stored with runs.
type Unclear struct {
	Fault   *parsing.Error `json:"-"`
	Columns []Column       `json:"columns"`
	Choices []Choice       `json:"choices"` // the likeliest first
}

// Column is a column as the TA is shown it.
type Column struct {
	Header   string `json:"header"`
	Sample   string `json:"sample,omitempty"`
	Pick     string `json:"pick,omitempty"`     // what was settled before the doubt
	Likely   string `json:"likely,omitempty"`   // the pick that its values suggest
	Variable bool   `json:"variable,omitempty"` // of a formula question, so it needs a pick
}

// Choice is something that a column can hold.
type Choice struct {
	Pick  string `json:"pick"`
	Label string `json:"label"`
}

func (u *Unclear) Error() string { return u.Fault.Error() }
func (u *Unclear) Unwrap() error { return u.Fault }

// Offers reports whether there is such a column, and such a pick for it.
func (u *Unclear) Offers(column int, pick string) bool {
	return column >= 0 && column < len(u.Columns) && (pick == PickNothing || slices.ContainsFunc(u.Choices, func(c Choice) bool { return c.Pick == pick }))
}

// Picks returns the columns' picks, for a [Spec].
func (u *Unclear) Picks() map[int]string {
	picks := map[int]string{}
	for i, column := range u.Columns {
		if column.Pick != "" {
			picks[i] = column.Pick
		}
	}
	return picks
}

// unclear asks the TA rather than guess.
func (m *mapping) unclear(quote, why string) error {
	const mostTried, headerRoom = 30, 200
	if len(m.headers) == 0 {
		return &parsing.Error{Message: "The file has no columns of answers."}
	}
	u := &Unclear{Choices: m.choices()}
	for i, header := range m.headers {
		column := Column{Header: fmt.Sprintf("%.*s", headerRoom, header), Sample: m.shownSample(i), Pick: m.pickOf(i), Variable: m.isVariable(i)}
		if column.Pick == "" && !m.picked && header != quote {
			column.Pick = m.pickByHeader(i)
		}
		if column.Pick == "" && !column.Variable && i < mostTried {
			column.Likely = m.evident(i)
		}
		u.Columns = append(u.Columns, column)
	}
	u.Fault = &parsing.Error{Quote: quote, Example: m.suggestedAsk(u.Columns),
		Message: why + " Use ask to give the results in the columns' order, or to pair each with its column as result=header."}
	return u
}

func (m *mapping) shownSample(column int) string {
	const shown, room = 3, 30
	var texts []string
	for _, cell := range m.sample(column, sampled) {
		if text := fmt.Sprintf("%.*s", room, strings.Join(strings.Fields(cell.Text), " ")); len(texts) < shown && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	return strings.Join(texts, " | ")
}

func (m *mapping) pickOf(column int) string {
	if i := slices.IndexFunc(m.inputs, func(c inputColumn) bool { return c.column == column }); i >= 0 {
		return inputPrefix + m.inputs[i].option
	}
	switch i := slices.IndexFunc(m.questions, func(q answerColumn) bool { return q.column == column }); {
	case i >= 0 && m.questions[i].shared:
		return PickSeveral
	case i >= 0:
		return m.questions[i].Key
	case slices.Contains(m.ignored, column):
		return PickNothing
	}
	return ""
}

// pickByHeader is what a column that was not reached before the doubt would have been taken for.
func (m *mapping) pickByHeader(column int) string {
	name, _ := splitUnit(m.headers[column])
	for _, o := range m.options {
		if !m.hasInput(o.Name) && (m.isOptionName(o, name) || m.isGivenName(o, name)) && m.workedOut(o, name) == nil {
			return inputPrefix + o.Name
		}
	}
	keys := m.candidates(m.headers[column])
	if len(keys) != 1 || m.isVariable(column) || m.isGiven(keys[0]) || m.hasOtherColumn(keys[0], column) {
		return ""
	}
	return keys[0]
}

func (m *mapping) choices() (all []Choice) {
	var keys []string
	for _, q := range m.questions {
		keys = append(keys, q.Key)
	}
	lastFirst := slices.Clone(m.key.Results())
	slices.Reverse(lastFirst)
	for _, r := range slices.Concat(m.key.Solution.Highlights(), lastFirst) {
		if _, ok := m.key.Result(r.Key); ok && !r.Given && !slices.Contains(keys, r.Key) {
			keys = append(keys, r.Key)
		}
	}
	for _, key := range keys {
		all = append(all, Choice{key, m.key.Describe([]string{key})})
	}
	all = append(all, Choice{PickSeveral, "Several named answers"})
	for _, o := range m.options {
		all = append(all, Choice{inputPrefix + o.Name, "Own input " + o.Name + " (" + o.shown + " in the problem)"})
	}
	return all
}

// IsInput reports whether the choice is a student's own input, rather than an answer.
func (c Choice) IsInput() bool { return strings.HasPrefix(c.Pick, inputPrefix) }

// suggestedAsk pairs only the columns whose header or values say what they hold.
func (m *mapping) suggestedAsk(columns []Column) string {
	const most = 8
	var used, parts []string
	for i, column := range columns {
		key := cmp.Or(column.Pick, column.Likely)
		if _, isResult := m.key.Result(key); !isResult || slices.Contains(used, key) || len(parts) == most {
			continue
		}
		title := shortTitle(m.headers[i])
		if found := m.entitled(title, nil); len(found) == 1 && found[0] == i {
			used, parts = append(used, key), append(parts, key+"="+title)
		}
	}
	if parts == nil {
		return ""
	}
	return "ask: " + strings.Join(parts, "; ")
}

// shortTitle is as much of a header as ask can take.
func shortTitle(header string) string {
	return strings.TrimSpace(fmt.Sprintf("%.60s", header[:strings.IndexAny(header+";", ";\n")]))
}

func pair(name, header string) string { return name + "=" + shortTitle(header) }
