package shaft

import (
	"slices"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

func (st *station) passesTorque() bool {
	if st.kind != load && !st.item.Has("weight") {
		return true
	}
	// A pulley with only a weight is a flywheel.
	return slices.ContainsFunc([]string{"d", "tight", "slack", "ratio", "mu", "power", "torque", "role"}, st.item.Has) ||
		st.kind == gear && st.item.Has("force")
}

// balanceTorque finds T_# for every element that passes torque, and T_in for the shaft.
func (s *shaft) balanceTorque() error {
	s.Heading("Torque")
	if s.Has("P", "speed") {
		if !s.Has("T_in") {
			s.Step("T_in", "P / (2 * pi * rev(speed))", rpmAsRadians.Gives("P / (60 * rev(speed))"))
		} else if s.Disagree("T_in", "P / speed") {
			return s.Refuse(s.Quote("power", "speed", "torque"), "These contradict each other: that power and speed make a torque of "+
				s.Show(parsing.Moment, s.Try("P / speed"))+". Leave one of them out.", s.Quote("power", "speed"))
		}
	}
	for _, e := range s.elements {
		if e.passesTorque() {
			s.carriers = append(s.carriers, e)
			if err := e.ownTorque(); err != nil {
				return err
			}
		}
	}
	s.borrowRatiosForTorque()
	balance := s.balanceFew
	if len(s.carriers) > 2 {
		balance = s.balanceMany
	}
	if err := balance(); err != nil {
		return err
	}
	switch {
	case s.Has("P") && !s.Has("T_in"):
		return s.Refuse(s.Quote("power"), "A power gives a torque only with the shaft's speed.", s.Quote("power")+" speed: 600")
	case s.Has("T_in", "speed") && !s.Has("P"):
		s.Step("P", "2 * pi * rev(speed) * T_in", rpmAsRadians.Gives("60 * rev(speed) * T_in"))
	case s.Has("T_in", "P") && !s.Has("speed") && s.Value("T_in") > 0:
		s.Step("speed", "P / T_in")
	}
	return nil
}

// ownTorque finds an element's torque from its own inputs, if they are enough.
func (st *station) ownTorque() error {
	if st.kind == pulley {
		if err := st.ownTensions(); err != nil {
			return err
		}
	}
	if st.item.Has("power") && !st.Has("speed") {
		return st.Refuse(st.item.Text, "A power gives a torque only with the shaft's speed.", "speed: 600")
	}
	for _, way := range []struct {
		known   bool
		formula string
		slip    solvers.Alternative
	}{
		{st.Has("P_#"), "P_# / (2 * pi * rev(speed))", rpmAsRadians.Gives("P_# / (60 * rev(speed))")},
		{st.Has("F1_#", "F2_#", "D_#"), "(F1_# - F2_#) * D_# / 2", diameterAsArm.Gives("(F1_# - F2_#) * D_#")},
		{st.Has("Ft_#", "D_#"), "Ft_# * D_# / 2", diameterAsArm.Gives("Ft_# * D_#")},
	} {
		switch {
		case !way.known:
		case !st.Has("T_#"):
			st.Step("T_#", way.formula, way.slip)
		case st.Disagree("T_#", way.formula):
			return st.Refuse(st.item.Text, "These inputs contradict each other: they give # a torque of both {T_#} and "+
				st.Show(parsing.Moment, st.Try(way.formula))+". Leave one of them out.", "")
		}
	}
	return nil
}

func unknownTorque(st *station) bool { return !st.Has("T_#") }

// borrowRatiosForTorque lets a pulley with one tension take another's ratio, where the balance cannot do without.
func (s *shaft) borrowRatiosForTorque() {
	for _, e := range s.carriers {
		unknowns := len(slices.DeleteFunc(slices.Clone(s.carriers), func(st *station) bool { return !unknownTorque(st) }))
		if s.Has("T_in") {
			unknowns--
		}
		oneTension := e.Has("F1_#") != e.Has("F2_#")
		if unknowns > 1 && unknownTorque(e) && oneTension && e.Has("D_#") && s.borrowRatio(e) {
			e.otherTension()
			e.Step("T_#", "(F1_# - F2_#) * D_# / 2", diameterAsArm.Gives("(F1_# - F2_#) * D_#"))
		}
	}
}

// balanceFew handles up to two carriers, which all pass the shaft's one torque.
func (s *shaft) balanceFew() error {
	if len(s.carriers) == 2 {
		a, b := s.carriers[0], s.carriers[1]
		if role := a.item.Fields["role"].Word; role != "" && role == b.item.Fields["role"].Word {
			return s.Refuse(a.item.Text+"; "+b.item.Text, "The torque does not balance: both have role="+role+
				". Add the coupling or pulley that balances them.", "loads: K at=0 role="+map[string]string{"in": "out", "out": "in"}[role])
		}
		a.sense, b.sense = 1, -1
	}
	source := s.Quote("power", "speed", "torque")
	for _, e := range s.carriers {
		switch {
		case unknownTorque(e):
		case !s.Has("T_in"):
			e.Step("T_in", "T_#")
			source = e.item.Text
		case e.Disagree("T_#", "T_in"):
			return e.Refuse(source+" … "+e.item.Text, "The torque does not balance: the first of these gives {T_in}, but "+e.name()+
				" passes {T_#}. Leave out one tension or torque, and I will find it from the balance.", "")
		}
	}
	for _, e := range s.carriers {
		if !unknownTorque(e) {
			continue
		}
		if !s.Has("T_in") {
			return s.needTorque(e)
		}
		e.Step("T_#", "T_in")
	}
	if len(s.carriers) < 2 && len(s.elements) > 0 && s.Has("T_in") {
		s.Assume("Fewer than two elements pass torque, so {T_in} acts along the whole shaft.")
	}
	return nil
}

func (s *shaft) needTorque(unknown ...*station) error {
	var names []string
	for _, e := range unknown {
		names = append(names, e.name())
	}
	return s.Refuse(unknown[0].item.Text, "I cannot find the torque on "+phrase.And(names)+". Give the shaft's power and speed, or an element's "+
		"torque or power, or a pulley's d with two of tight, slack and ratio, or a gear's d and force.", "power: 5 kW speed: 600")
}

// balanceMany handles three carriers or more, of which one may be unknown.
func (s *shaft) balanceMany() error {
	inputs, outputs, err := s.assignRoles()
	if err != nil {
		return err
	}
	for _, group := range [][]*station{inputs, outputs} {
		if s.Has("T_in") && len(group) == 1 && unknownTorque(group[0]) {
			group[0].Step("T_#", "T_in")
		}
	}
	unknown := slices.DeleteFunc(slices.Clone(s.carriers), func(st *station) bool { return !unknownTorque(st) })
	if len(unknown) > 1 {
		return s.needTorque(unknown...)
	}
	if len(unknown) == 1 {
		e := unknown[0]
		rest := torqueSum(s.carriers, -e.sense, func(st *station) bool { return st != e })
		if s.Try(rest) < 0 {
			return e.Refuse(e.item.Text, "The torque does not balance: the others already pass "+s.Show(parsing.Moment, -s.Try(rest))+
				" too much the same way as "+e.name()+". Check each role and torque.", "")
		}
		s.Explain("What comes in goes out.")
		e.Step("T_#", rest)
	}
	in := torqueSum(inputs, 1, nil)
	if !s.Has("T_in") {
		s.Step("T_in", in)
	} else if s.Disagree("T_in", in) {
		return s.Refuse(s.Quote("power", "speed", "torque"), "These give {T_in}, which contradicts the "+
			s.Show(parsing.Moment, s.Try(in))+" that comes in at "+inputs[0].name()+". Leave one of them out.", "")
	}
	if out := torqueSum(outputs, -1, nil); len(unknown) == 0 && s.Disagree("T_in", out) {
		return s.Refuse(s.Quote("pulleys", "gears", "loads"), "The torque does not balance: {T_in} comes in and "+
			s.Show(parsing.Moment, s.Try(out))+" goes out. Leave out one tension or torque, and I will find it from the balance.", "")
	}
	return nil
}

func (s *shaft) assignRoles() (inputs, outputs []*station, err error) {
	var unmarked []*station
	for _, e := range s.carriers {
		switch e.item.Fields["role"].Word {
		case "in":
			inputs = append(inputs, e)
		case "out":
			outputs = append(outputs, e)
		default:
			unmarked = append(unmarked, e)
		}
	}
	if len(inputs) == 0 {
		if i := s.evidentInput(unmarked); i >= 0 {
			s.Assume("Power comes in at " + unmarked[i].name() + ".")
			inputs = append(inputs, unmarked[i])
			unmarked = slices.Delete(unmarked, i, i+1)
		}
	}
	for _, e := range unmarked {
		e.Assume("Elements with no role take power out.")
	}
	if outputs = append(outputs, unmarked...); len(inputs) == 0 || len(outputs) == 0 {
		return nil, nil, s.Refuse(s.Quote("pulleys", "gears", "loads"), "With more than two elements that pass torque, "+
			"mark where the power comes in with role=in; it must go out somewhere else.", s.carriers[0].item.Label+" at=… role=in")
	}
	for _, e := range s.carriers {
		if e.sense = -1; slices.Contains(inputs, e) {
			e.sense = 1
		}
	}
	return inputs, outputs, nil
}

// evidentInput finds the only unmarked element, or the one whose torque is the sum of all the others.
func (s *shaft) evidentInput(unmarked []*station) int {
	if len(unmarked) == 1 {
		return 0
	}
	if slices.ContainsFunc(s.carriers, unknownTorque) {
		return -1
	}
	var labels []string
	for _, e := range s.carriers {
		labels = append(labels, e.item.Label)
	}
	half := "(" + solvers.Join(" + ", "T_#", labels...) + ") / 2"
	return slices.IndexFunc(unmarked, func(e *station) bool { return !e.Disagree("T_#", half) })
}

// torqueSum writes the sum of the kept elements' torques, counting those of one sense as positive.
func torqueSum(elements []*station, sense float64, keep func(*station) bool) string {
	var plus, minus []string
	for _, e := range elements {
		switch {
		case keep != nil && !keep(e):
		case e.sense == sense:
			plus = append(plus, e.item.Label)
		default:
			minus = append(minus, e.item.Label)
		}
	}
	sum := solvers.Join(" + ", "T_#", plus...)
	if len(minus) > 0 {
		sum += " - " + solvers.Join(" - ", "T_#", minus...)
	}
	return sum
}

// torqueBeside writes the size of the torque in the shaft just left (−1) or right (+1) of x.
func (s *shaft) torqueBeside(x float64, side int) string {
	if !s.Has("T_in") {
		return "0"
	}
	toLeft := func(st *station) bool { return st.side(x) < 0 || st.side(x) == 0 && side > 0 }
	switch {
	case len(s.carriers) < 2:
		return "T_in"
	case toLeft(s.carriers[0]) == toLeft(s.carriers[len(s.carriers)-1]):
		return "0"
	case len(s.carriers) == 2:
		return "T_in"
	}
	if sum := torqueSum(s.carriers, 1, toLeft); s.Try(sum) >= 0 {
		return sum
	}
	return torqueSum(s.carriers, -1, toLeft)
}
