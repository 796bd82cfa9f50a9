package solvers

import (
	"math"
	"slices"
	"strconv"

	"mechbot/parsing"
	"mechbot/solvers/internal/formula"
)

// A line's digits, keyed into a calculator that is set to degrees, give its result. This file chooses the units for that.

const givenFigures, mostFigures = 6, 12

// keyedLine is a step with a unit for each value that is put in.
type keyedLine struct {
	formula.Keyed
	units []parsing.Unit // of the Inputs
	gives parsing.Unit   // what the digits come to
	cost  int

	unusable bool // it needs a unit that its set lacks
}

var rpm = parsing.Spin.Unit(parsing.SI)

// plainUnit is that in which a line gives a term, or takes it where nothing need be converted.
func (s *Solution) plainUnit(t *Term) parsing.Unit {
	switch unit := t.UnitIn(s.Problem.System); {
	case t.Kind == parsing.Spin && unit.SI != 1:
		return rpm
	case t.Kind == parsing.Angle:
		return t.Kind.Unit(parsing.SI)
	case t.Kind == parsing.Fraction:
		return parsing.Unit{SI: 1}
	default:
		return unit
	}
}

// key tries the usual units, and then each coherent set. SI itself fits whatever the formula's constants assume.
func (s *Solution) key(e entry) keyedLine {
	kinds, values := make([]parsing.Kind, len(e.operands)), make([]float64, len(e.operands))
	for i, operand := range e.operands {
		kinds[i], values[i] = s.entries[operand].term.Kind, s.entries[operand].value
	}
	want := e.formula.Compared(values)
	fits := func(l keyedLine) bool {
		got := l.Compared(s.digits(e, l, mostFigures+3))
		if e.term.Nature != YesNo {
			got *= l.gives.SI
		}
		return got == want || math.Abs(got-want) <= 1e-7*math.Abs(want) || math.IsNaN(got) && math.IsNaN(want)
	}
	// Zero is zero in any units, so it proves nothing about those of other kinds.
	provable := want != 0 || !slices.ContainsFunc(kinds, func(k parsing.Kind) bool { return k != e.term.Kind && k.Dimension() != parsing.Dimension{} })
	plain := s.inUnits(e, e.formula.Key(kinds, e.term.Kind, formula.Speeds{}), nil)
	if provable && !slices.ContainsFunc(plain.Inputs, func(in formula.Input) bool { return in.Radians }) && fits(plain) {
		return plain
	}
	inRPM := func(i int) bool { return s.plainUnit(s.entries[e.operands[i]].term) == rpm }
	converted := e.formula.Key(kinds, e.term.Kind, formula.Speeds{Name: inRPM, Result: s.plainUnit(e.term) == rpm})
	best, sets := s.inUnits(e, converted, metres), coherentSets[s.Problem.System]
	if best.cost = math.MaxInt; provable {
		sets = append([]*coherent{nil}, sets...)
	}
	for _, set := range sets {
		if l := s.inUnits(e, converted, set); !l.unusable && l.cost < best.cost && fits(l) {
			best = l
		}
	}
	return best
}

// inUnits takes the usual units if there is no set. Degrees and rpm are written into the formula, so they stay.
func (s *Solution) inUnits(e entry, keyed formula.Keyed, set *coherent) keyedLine {
	const clumsiness = 10
	l := keyedLine{Keyed: keyed}
	choose := func(t *Term, radians bool, weight int) parsing.Unit {
		usual := s.plainUnit(t)
		switch turning := t.Kind == parsing.Angle || t.Kind == parsing.Spin; {
		case turning && radians:
			unit, _ := metres.unit(t.Kind)
			return unit
		case turning || set == nil:
			return usual
		}
		unit, clumsy := set.unit(t.Kind)
		cost := conversionCost(usual, unit)
		if l.cost += weight * cost; clumsy {
			l.cost += clumsiness
			l.unusable = l.unusable || set.massesOnly
		}
		if cost == 0 && t.Kind != parsing.Temperature {
			return usual
		}
		return unit
	}
	for _, in := range keyed.Inputs {
		term := &Term{Kind: in.Kind}
		if in.Name >= 0 {
			term = s.entries[e.operands[in.Name]].term
		}
		l.units = append(l.units, choose(term, in.Radians, 1))
	}
	l.gives = choose(e.term, e.term.Kind == parsing.Angle && !keyed.InDegrees, 2*len(keyed.Inputs))
	return l
}

// input returns an input's SI value, and the least figures that it is shown with.
func (s *Solution) input(e entry, in formula.Input) (si float64, figures int) {
	if in.Name < 0 {
		return in.Value, shownFigures
	}
	operand := s.entries[e.operands[in.Name]]
	if (operand.given || operand.term.Nature == Exact) && !in.Radians {
		return operand.value, givenFigures
	}
	return operand.value, shownFigures
}

func (s *Solution) digits(e entry, l keyedLine, figures int) []float64 {
	digits := make([]float64, len(l.Inputs))
	for i, in := range l.Inputs {
		si, least := s.input(e, in)
		digits[i], _ = strconv.ParseFloat(strconv.FormatFloat(si/l.units[i].SI, 'e', max(figures, least)-1, 64), 64)
	}
	return digits
}

// quantities prints the inputs with four figures, or with more where a student
// who keyed in the line would otherwise miss the result (1000.4 − 1000.1).
func (s *Solution) quantities(e entry, l keyedLine) []string {
	const agreement = 1e-3
	figures := shownFigures
	for ; figures < mostFigures; figures++ {
		got := l.Eval(s.digits(e, l, figures)) * l.gives.SI
		cancels := e.computed == 0 && e.term.Nature != YesNo && e.term.Nature != Exact && !math.IsNaN(got)
		if cancels || math.Abs(got-e.computed) <= agreement*math.Abs(e.computed) {
			break
		}
	}
	texts := make([]string, len(l.Inputs))
	for i, in := range l.Inputs {
		si, least := s.input(e, in)
		texts[i] = l.units[i].Format(si, max(figures, least))
	}
	return texts
}

// conversions shows each input that changes by more than a prefix: P = 5 hp = 2750 lbf·ft/s (1 hp = 550 lbf·ft/s).
func (s *Solution) conversions(e entry, l keyedLine, quantities []string, symbol func(entry int) string) (texts []string) {
	for i, in := range l.Inputs {
		if in.Name < 0 {
			continue
		}
		operand := s.entries[e.operands[in.Name]]
		if usual := operand.term.UnitIn(s.Problem.System); conversionCost(usual, l.units[i]) > 1 && operand.value != 0 {
			_, _, from, to := equalAmounts(usual, l.units[i])
			if usual.Symbol == "°" {
				to += " rad"
			}
			texts = append(texts, symbol(e.operands[in.Name])+" = "+s.inFull(operand)+" = "+quantities[i]+" ("+from+" = "+to+")")
		}
	}
	return texts
}

// inFull prints a value in its term's unit, and a given with all the figures that are likely to have been typed.
func (s *Solution) inFull(e entry) string {
	figures := shownFigures
	if e.given || e.term.Nature == Exact {
		figures = givenFigures
	}
	return e.term.UnitIn(s.Problem.System).Format(e.value, figures)
}
