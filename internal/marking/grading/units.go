package grading

import (
	"math"
	"slices"

	"mechbot/parsing"
)

func (k *Key) likelyUnits(s *step) []parsing.Unit {
	return likelyUnits[k.Solution.Problem.System][s.Kind]
}

// in returns a copy of the reading with its number taken in another unit.
func (r reading) in(unit parsing.Unit) reading {
	r.typed.SI, r.typed.Unit = r.typed.SI/r.typed.Unit.SI*unit.SI, unit
	return r
}

// inOtherUnit reports whether a bare number would be right in a unit that the student did not write.
func (s *script) inOtherUnit(r reading, want float64) bool {
	return r.typed.Bare && slices.ContainsFunc(s.likelyUnits(r.step), func(unit parsing.Unit) bool { return r.in(unit).agrees(want, s.rules.Tolerance) })
}

func (r reading) unitDoubt() string {
	return "With no unit written it was read as " + r.Read + ". It is right only in another unit: write the unit you meant."
}

// nearerUnit returns the unit in which a bare number, absurd as it was read, is of about the right size: 54360 for 66 N·m is in N·mm.
func (k *Key) nearerUnit(r reading) (nearest parsing.Unit, ok bool) {
	const absurd, plausible = 30, 4
	miss := func(r reading) float64 {
		ratio := math.Abs(r.typed.SI / r.step.Value)
		return max(ratio, 1/ratio)
	}
	if !r.typed.Bare || !(miss(r) > absurd) {
		return nearest, false
	}
	least := float64(plausible)
	for _, unit := range k.likelyUnits(r.step) {
		if decades := math.Log10(unit.SI / r.typed.Unit.SI); math.Abs(decades-math.Round(decades)) < 1e-9 && miss(r.in(unit)) < least {
			nearest, least, ok = unit, miss(r.in(unit)), true
		}
	}
	return nearest, ok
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
