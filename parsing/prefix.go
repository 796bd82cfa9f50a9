package parsing

import "math"

// prefixed is a multiple of a kind's usual unit. It takes over at a size given in
// the usual unit: from there upwards if it is the larger, and below it if the smaller.
type prefixed struct {
	symbol    string
	times, at float64
}

// A value keeps the usual unit while its four figures fit, as in 1592 N and 1200 MPa.
const fiveDigits = 1e4

// prefixes lists each kind's multiples in each system, the furthest from the usual unit last.
var prefixes = map[Kind][2][]prefixed{
	Length:         {SI: {{"m", 1e3, 1e5}}}, // drawings keep to millimetres
	Force:          {SI: {{"kN", 1e3, fiveDigits}, {"MN", 1e6, 1e6}}, US: {{"kip", 1e3, fiveDigits}}},
	ForcePerLength: {SI: {{"kN/mm", 1e3, fiveDigits}}, US: {{"kip/in", 1e3, fiveDigits}, {"Mlbf/in", 1e6, 1e6}}},
	Moment:         {SI: {{"N·mm", 1e-3, 0.1}, {"kN·m", 1e3, fiveDigits}, {"MN·m", 1e6, 1e6}}, US: {{"kip·in", 1e3, fiveDigits}}},
	Stress:         {SI: {{"kPa", 1e-3, 0.1}, {"GPa", 1e3, fiveDigits}}, US: {{"kpsi", 1e3, fiveDigits}, {"Mpsi", 1e6, 1e6}}},
	Power:          {SI: {{"W", 1e-3, 1}, {"MW", 1e3, 1e3}}},
	Energy:         {SI: {{"kJ", 1e3, fiveDigits}, {"MJ", 1e6, 1e6}}},
}

// UnitFor returns the unit in which an engineer would write an SI value of this size: kN for 20970 N.
// It is for showing only. A bare number takes [Kind.Unit], whatever its size.
func (k Kind) UnitFor(si float64, system System) Unit {
	const roundsUp = 1 + 5e-5 // 9999.6 is printed as 10000
	usual := k.Unit(system)
	unit, size := usual, math.Abs(si)/usual.SI*roundsUp
	for _, p := range prefixes[k][system] {
		// A value too small even for the smaller unit is printed with a power of ten, which needs no prefix.
		if p.times > 1 && size >= p.at || p.times < 1 && size < p.at && size >= p.times/10 {
			unit = unitOf(p.symbol, usual.SI*p.times, usual.dim)
		}
	}
	return unit
}
