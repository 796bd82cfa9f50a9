package grading

import (
	"slices"

	"mechbot/parsing"
)

// inOtherUnit reports whether a bare number would be right in a unit that the student did not write.
func (s *script) inOtherUnit(r reading, want float64) bool {
	if !r.quantity.Bare || want == 0 {
		return false
	}
	number, mark := r.Value/r.quantity.Unit.SI, *r.Mark
	r.Mark = &mark
	return slices.ContainsFunc(likelyUnits[s.Solution.Problem.System][r.step.Kind], func(unit parsing.Unit) bool {
		r.Value, r.quantity.Unit = number*unit.SI, unit
		return r.agrees(want, s.rules.Tolerance)
	})
}

func (r reading) sendForUnit() {
	r.Verdict, r.Note = Review, "With no unit written it was read as "+r.Read+". It is right only in another unit: write the unit you meant."
}

// likelyUnits holds the units in which a student working in each system might leave a bare number.
var likelyUnits = func() map[parsing.System]map[parsing.Kind][]parsing.Unit {
	all := map[parsing.System]map[parsing.Kind][]parsing.Unit{parsing.SI: {}, parsing.US: {}}
	for kind, symbols := range map[parsing.Kind][2][]string{
		parsing.Length:         {{"mm", "cm", "m", "in"}, {"in", "ft", "mm"}},
		parsing.Area:           {{"mm2", "cm2", "m2", "in2"}, {"in2", "mm2"}},
		parsing.Volume:         {{"mm3", "cm3", "m3"}, {"in3"}},
		parsing.Angle:          {{"deg", "rad"}, {"deg", "rad"}},
		parsing.Spin:           {{"rpm", "rad/s", "Hz"}, {"rpm", "rad/s", "Hz"}},
		parsing.Velocity:       {{"m/s", "mm/s", "m/min"}, {"ft/min", "ft/s", "in/s", "m/s"}},
		parsing.Force:          {{"N", "kN", "lbf"}, {"lbf", "kip", "N"}},
		parsing.ForcePerLength: {{"N/mm", "N/m", "kN/mm", "MN/mm"}, {"lbf/in", "kip/in", "Mlbf/in"}},
		parsing.Moment:         {{"N*m", "N*mm", "kN*m", "lbf*in"}, {"lbf*in", "lbf*ft", "kip*in", "N*m"}},
		parsing.Stress:         {{"MPa", "Pa", "kPa", "GPa", "psi", "kpsi"}, {"psi", "kpsi", "MPa"}},
		parsing.Power:          {{"kW", "W"}, {"hp", "W"}},
		parsing.MassPerLength:  {{"kg/m", "kg/mm"}, {"lb/ft", "lb/in"}},
	} {
		for system, list := range symbols {
			for _, symbol := range list {
				unit, err := parsing.ParseUnit(symbol, kind)
				if err != nil {
					panic(err)
				}
				all[parsing.System(system)][kind] = append(all[parsing.System(system)][kind], unit)
			}
		}
	}
	for _, units := range all {
		units[parsing.Fraction] = []parsing.Unit{{SI: 1}, {Symbol: "%", SI: 0.01}}
	}
	return all
}()
