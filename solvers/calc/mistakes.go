package calc

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
)

// mostMistakes bounds the reworks of a diagnosis, and the chance that one fits by accident.
const mostMistakes = 24

var (
	rpmAsRadians = solvers.Mistake{Name: "rpm as rad/s", Hint: "Look at the unit of the speed of rotation. This step needs radians a second."}
	turnsForRads = solvers.Mistake{Name: "turns for radians", Hint: "One turn is 2π radians. Check which of the two this step needs."}
	degreesAsRad = solvers.Mistake{Name: "degrees as radians", Hint: "Look at the unit of the angle, and at your calculator's mode."}
	diameterName = regexp.MustCompile(`^[dD](?:$|[\d_]|[a-z]$)`)
	radiusName   = regexp.MustCompile(`^[rR](?:$|[\d_]|[a-z]$)`)
)

// addMistakes gives the steps the TA's wrong forms, and then the slips that anyone can make, likeliest first.
func (m *model) addMistakes(wrong string) error {
	forms, _ := parseSteps(wrong) // which was read before
	for _, form := range withEuler(forms, func(name string) bool { return m.terms[name] != nil }) {
		if err := m.addWrongForm(form); err != nil {
			return err
		}
	}
	m.mistakes = append(m.mistakes, solvers.SixtyForgotten)
	m.scale(rpmAsRadians, "60 / (2 * pi)", m.is(parsing.Spin))
	m.scale(turnsForRads, "1 / (2 * pi)", m.is(parsing.Spin))
	m.scale(degreesAsRad, "180 / pi", m.is(parsing.Angle))
	for _, name := range m.names {
		only, symbol := func(other string) bool { return other == name }, m.terms[name].Symbol
		switch {
		case m.terms[name].Kind != parsing.Length || !m.given[name]:
		case diameterName.MatchString(name):
			m.scale(solvers.Mistake{Name: "radius for the diameter " + symbol, Hint: "Is " + symbol + " a radius or a diameter? Check which of them you used."}, "1 / 2", only)
		case radiusName.MatchString(name):
			m.scale(solvers.Mistake{Name: "diameter for the radius " + symbol, Hint: "Is " + symbol + " a radius or a diameter? Check which of them you used."}, "2", only)
		}
	}
	for i, s := range m.steps {
		for _, omission := range s.Omissions(func(name string) bool { return m.given[name] && m.terms[name].Kind == parsing.Number }) {
			m.offer(i, omission.Equation, solvers.Mistake{Name: omission.Part + " left out of " + cmp.Or(s.words, "step "+strconv.Itoa(i+1)),
				Hint: "A term or a factor is missing from one of your equations. Derive it again, and compare them part by part."})
		}
	}
	return nil
}

func (m *model) scale(mistake solvers.Mistake, factor string, scaled func(name string) bool) {
	for i, s := range m.steps {
		if text, changed := s.Scaling(factor, scaled); changed {
			m.offer(i, text, mistake)
		}
	}
}

func (m *model) offer(step int, equation string, mistake solvers.Mistake) {
	switch i := slices.IndexFunc(m.mistakes, func(other solvers.Mistake) bool { return other.Name == mistake.Name }); {
	case i >= 0:
		mistake = m.mistakes[i]
	case len(m.mistakes) == mostMistakes:
		return
	default:
		m.mistakes = append(m.mistakes, mistake)
	}
	m.steps[step].alternatives = append(m.steps[step].alternatives, mistake.Gives(equation))
}

var stepNumber = regexp.MustCompile(`(?i)[ ,]*\(?\bstep (\d+)\)?`)

// addWrongForm takes the step that its name numbers, or else the one that has most of its names.
func (m *model) addWrongForm(form step) error {
	fault := &parsing.Error{Quote: form.typed, Example: "wrong: Single shear (step 4): P = b*t*tau"}
	likeliest := m.likeliest(form)
	if number := stepNumber.FindStringSubmatch(form.words); number != nil {
		n, _ := strconv.Atoi(number[1])
		likeliest = []int{n - 1}
	}
	name := strings.TrimSpace(stepNumber.ReplaceAllString(form.words, ""))
	stranger := slices.IndexFunc(form.Names, func(name string) bool { return m.terms[name] == nil })
	switch {
	case name == "":
		fault.Message = "A wrong form needs a name and a colon before it: students who fall into it are told the name."
	case stranger >= 0:
		fault.Message = form.Names[stranger] + " is not a given or a result of this problem."
	case len(likeliest) != 1 || likeliest[0] < 0 || likeliest[0] >= len(m.steps):
		fault.Message = "I cannot tell which step that is a wrong form of. Put the step's number in its name."
	default:
		m.offer(likeliest[0], form.Text, solvers.Mistake{Name: name, Hint: "Whoever set this problem foresaw that slip. Look at that step again."})
		return nil
	}
	return fault
}

// likeliest returns the steps that differ least from a form: in their names, then in the first of them.
func (m *model) likeliest(form step) (places []int) {
	least := 0
	for i, s := range m.steps {
		shared := len(slices.DeleteFunc(slices.Clone(s.Names), func(name string) bool { return !slices.Contains(form.Names, name) }))
		distance := 2 * (len(s.Names) + len(form.Names) - 2*shared)
		if s.Names[0] != form.Names[0] {
			distance += 3
		}
		if places == nil || distance < least {
			places, least = []int{i}, distance
		} else if distance == least {
			places = append(places, i)
		}
	}
	return places
}
