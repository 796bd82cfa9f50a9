package solvers

import (
	"math"
	"strings"

	"mechbot/parsing"
)

// coherent is a set of units in which every sound equation holds with no factor: a length, a force and the second.
type coherent struct {
	length, force parsing.Unit
	degree        float64           // of temperature, in kelvin
	names         map[string]string // for what the three would make clumsily
	massesOnly    bool              // its force is one that nobody uses
}

const (
	inch       = 0.0254
	poundMass  = 0.45359237
	poundForce = 4.4482216152605
)

var (
	newton, pound = parsing.Unit{Symbol: "N", SI: 1}, parsing.Unit{Symbol: "lbf", SI: poundForce}
	metres        = &coherent{length: parsing.Unit{Symbol: "m", SI: 1}, force: newton, degree: 1, names: map[string]string{
		"N/m²": "Pa", "N·m/s": "W", "N·s²/m": "kg", "N·s²/m²": "kg/m", "N·s²/m⁴": "kg/m³", "N·m·s²": "kg·m²", "N·s/m²": "Pa·s", "1/s": "Hz"}}
	coherentSets = map[parsing.System][]*coherent{
		parsing.SI: {{length: parsing.Unit{Symbol: "mm", SI: 1e-3}, force: newton, degree: 1, names: map[string]string{"N/mm²": "MPa", "1/s": "Hz"}}, metres},
		parsing.US: {
			{length: parsing.Unit{Symbol: "in", SI: inch}, force: pound, degree: 1 / 1.8, names: map[string]string{"lbf/in²": "psi", "lbf·s/in²": "reyn", "1/s": "Hz"}},
			{length: parsing.Unit{Symbol: "ft", SI: 12 * inch}, force: pound, degree: 1 / 1.8, names: map[string]string{"lbf·s²/ft": "slug", "lbf·s²/ft²": "slug/ft", "lbf·s²/ft⁴": "slug/ft³", "1/s": "Hz"}},
			{length: parsing.Unit{Symbol: "in", SI: inch}, force: parsing.Unit{Symbol: "F", SI: poundMass * inch}, degree: 1 / 1.8, massesOnly: true,
				names: map[string]string{"F·s²/in": "lb", "F·s²/in²": "lb/in", "F·s²/in⁴": "lb/in³", "F·in·s²": "lb·in²"}},
		},
	}
)

var powerSigns = strings.Split(" ² ³ ⁴ ⁵ ⁶ ⁷ ⁸ ⁹", " ")

// unit returns a kind's, and whether it is clumsy: a mass or a power in millimetres, say.
func (c *coherent) unit(kind parsing.Kind) (_ parsing.Unit, clumsy bool) {
	switch kind {
	case parsing.Angle:
		return radian, false
	case parsing.Spin:
		return parsing.Unit{Symbol: "rad/s", SI: 1}, false
	}
	d := kind.Dimension()
	bases := []parsing.Unit{c.force, c.length, {Symbol: "s", SI: 1}, {Symbol: map[bool]string{true: "K", false: "°F"}[c.degree == 1], SI: c.degree}}
	size, above, below := 1.0, []string{}, []string{}
	for i, power := range []int{d[1], d[0] - d[1], d[2] + 2*d[1], d[3]} {
		size *= math.Pow(bases[i].SI, float64(power))
		if power > 0 {
			above = append(above, bases[i].Symbol+powerSigns[min(power, len(powerSigns))-1])
		} else if power < 0 {
			below = append(below, bases[i].Symbol+powerSigns[min(-power, len(powerSigns))-1])
		}
	}
	symbol := strings.Join(above, "·")
	for _, unit := range below {
		if symbol == "" {
			symbol = "1"
		}
		symbol += "/" + unit
	}
	if name, named := c.names[symbol]; named {
		return parsing.Unit{Symbol: name, SI: size}, false
	}
	return parsing.Unit{Symbol: symbol, SI: size}, d[1] != 0 && (c.massesOnly || d[2]+2*d[1] != 0 && c.length.Symbol != "ft")
}

var radian = parsing.Unit{Symbol: "rad", SI: 1}

// conversionCost is 0 between equal units, 1 for a prefix, and more for a factor that must be shown.
func conversionCost(from, to parsing.Unit) int {
	switch decades := math.Log10(from.SI / to.SI); {
	case math.Abs(decades) < 1e-9:
		return 0
	case math.Abs(decades-math.Round(decades)) < 1e-9:
		return 1
	}
	return 3
}

// equalAmounts returns as much of two units as are equal, one of them 1: 1 hp and 550 ft·lbf/s.
func equalAmounts(a, b parsing.Unit) (ofA, ofB float64, aText, bText string) {
	const figures = 5
	if a.Symbol == "°" {
		return 180, math.Pi, "180°", "π"
	}
	si := max(a.SI, b.SI)
	return si / a.SI, si / b.SI, a.Format(si, figures), b.Format(si, figures)
}
