package parsing

import (
	"math"
	"slices"
	"strings"
)

// Dimension is the powers of length, mass, time and temperature. An angle has none.
type Dimension [4]int

// A kind with the derived bit has no name, and holds its dimension in the bits below: five for each power.
const (
	derived   Kind = 1 << 20
	mostPower      = 9
)

// Dimension returns the kind's dimension.
func (k Kind) Dimension() Dimension {
	d := k.info().si.dim
	return Dimension{int(d[0]), int(d[1]), int(d[2]), int(d[4])}
}

// Kind returns the usual kind of this dimension, which may be one without a name. It reports false if a power is above nine.
func (d Dimension) Kind() (_ Kind, ok bool) {
	for k := range Kind(len(kinds)) {
		if k.Dimension() == d && k != Spin && k != Temperature {
			return k, true
		}
	}
	k := derived
	for i, power := range d {
		k |= Kind(power&31) << (5 * i)
	}
	return k, slices.Max(d[:]) <= mostPower && slices.Min(d[:]) >= -mostPower
}

func (k Kind) info() *kindInfo {
	if k&derived == 0 {
		return &kinds[k]
	}
	power := func(i int) int8 { return int8(k>>(5*i)) << 3 >> 3 }
	dim := dimension{power(0), power(1), power(2), 0, power(3)}
	si := compose(dim, unitOf("N", 1, dimForce), unitOf("m", 1, dimLength), unitOf("kg", 1, dimMass), unitOf("K", 1, dimTemperature))
	us := compose(dim, unitOf("lbf", poundForce, dimForce), unitOf("in", inch, dimLength), unitOf("lb", pound, dimMass), unitOf("°F", 1/1.8, dimTemperature))
	return &kindInfo{name: "a quantity in " + si.Symbol, si: si, us: us, usual: si.Symbol + " " + us.Symbol}
}

// compose writes a dimension with a force, if that takes fewer seconds than a mass does.
func compose(dim dimension, force, length, mass, temperature Unit) Unit {
	forces := 0
	if math.Abs(float64(dim[2]+2*dim[1])) < math.Abs(float64(dim[2])) {
		forces = int(dim[1])
	}
	rest := dim.times(dimForce, -forces)
	units, powers := []Unit{force, mass, length, unitOf("s", 1, dimTime), temperature}, []int{forces, int(rest[1]), int(rest[0]), int(rest[2]), int(rest[4])}
	composed := []Unit{{SI: 1}}
	for _, above := range []bool{true, false} {
		for i, power := range powers {
			if power != 0 && power > 0 == above {
				composed = multiply(composed, units[i:i+1], power)
			}
		}
	}
	return composed[0]
}

// ParseAnyUnit reads a unit whose kind is not known, and returns its likeliest kind. The error is a *Error.
func ParseAnyUnit(text string) (Unit, Kind, error) {
	meanings := unitMeanings(plainText(text))
	if len(meanings) == 0 {
		return Unit{}, 0, &Error{Quote: text, Message: "That is not a unit I know."}
	}
	kind, ok := meanings[0].likeliestKind(meanings[0].dim)
	if !ok {
		return Unit{}, 0, &Error{Quote: text, Message: "That unit's powers are too high."}
	}
	unit, _ := meanings[0].as(kind)
	return unit, kind, nil
}

// likeliestKind is that of a value with this dimension, whose last unit this was.
func (u Unit) likeliestKind(dim dimension) (Kind, bool) {
	switch {
	case dim == dimAngle:
		return Angle, true
	case dim == dimSpin:
		return Spin, true
	case dim == dimMoment && (strings.HasSuffix(u.Symbol, "J") || u.Symbol == "Btu"):
		return Energy, true
	case dim == dimension{} && u.Symbol == "%":
		return Fraction, true
	}
	return Dimension{int(dim[0]), int(dim[1]), int(dim[2]), int(dim[4])}.Kind()
}

// ParseAnyQuantity reads a quantity whose kind its unit decides: a bare number is a plain number, lb a force
// and a temperature a difference. The error is an *Error.
func ParseAnyQuantity(text string, locale Locale) (Quantity, Kind, error) {
	kind, plain := Number, plainText(text)
	if len(plain) <= longestQuantity {
		p := arithmetic{rest: operators.Replace(plain), locale: Locale{System: locale.System, Mark: DecimalPoint}}
		meanings := p.sum()
		if _, rest, err := readNumber(plain, DecimalPoint); err == nil && unitMeanings(rest) != nil {
			unit := unitMeanings(rest)[0]
			meanings = amounts{{dim: unit.dim, unit: unit}}
		}
		if found, ok := meanings[0].unit.likeliestKind(meanings[0].dim); ok {
			kind = found
		}
	}
	q, err := ParseQuantity(text, kind, locale)
	return q, kind, err
}
