package parsing

// System is a system of units: it gives bare numbers their unit and sets the units of a reply.
type System int

// The systems of units.
const (
	SI System = iota
	US
)

// Kind is a kind of quantity: a dimension, with its usual unit in each system.
type Kind int

// The kinds of quantity.
const (
	Number   Kind = iota // a ratio or a factor
	Count                // a whole number
	Fraction             // an efficiency or a share: 0.49 or 49%
	Length
	Area
	Volume // also a second moment of a line
	Angle
	Spin // speed of rotation
	Velocity
	Force
	ForcePerLength // also a stiffness
	Moment
	Stress
	Power
	MassPerLength
	Density
	PerLength // teeth or threads in a unit of length
	Mass
	Time
	Energy
	Inertia      // of a mass
	SecondMoment // of an area
	Temperature  // on a scale, in kelvin
	TemperatureChange
	Viscosity
	Frequency // events or turns in a unit of time
)

type kindInfo struct {
	name     string
	si, us   Unit
	usual    string // the units an error message offers
	byWeight bool   // belt tables often give a weight where a mass is meant
}

var kinds = func() []kindInfo {
	pair := func(name string, dim dimension, si string, siSize float64, us string, usSize float64, usual string) kindInfo {
		return kindInfo{name: name, si: unitOf(si, siSize, dim), us: unitOf(us, usSize, dim), usual: usual}
	}
	const cubicInch = inch * inch * inch
	table := []kindInfo{
		Number:            pair("a plain number", dimension{}, "", 1, "", 1, ""),
		Count:             pair("a whole number", dimension{}, "", 1, "", 1, ""),
		Fraction:          pair("a fraction or a percentage", dimension{}, "", 1, "", 1, ""),
		Length:            pair("a length", dimLength, "mm", 1e-3, "in", inch, "mm cm m in ft"),
		Area:              pair("an area", dimension{2}, "mm²", 1e-6, "in²", inch*inch, "mm² cm² m² in²"),
		Volume:            pair("a length cubed", dimension{3}, "mm³", 1e-9, "in³", cubicInch, "mm³ m³ in³"),
		Angle:             pair("an angle", dimAngle, "°", turn/360, "°", turn/360, "deg rad"),
		Spin:              pair("a speed of rotation", dimSpin, "rpm", turn/60, "rpm", turn/60, "rpm rad/s Hz"),
		Velocity:          pair("a velocity", dimVelocity, "m/s", 1, "ft/min", foot/60, "m/s ft/min ft/s"),
		Force:             pair("a force", dimForce, "N", 1, "lbf", poundForce, "N kN lbf kip"),
		ForcePerLength:    pair("a force per length", dimension{0, 1, -2}, "N/mm", 1e3, "lbf/in", poundForce/inch, "N/mm kN/m lbf/in"),
		Moment:            pair("a moment or torque", dimMoment, "N·m", 1, "lbf·in", poundForce*inch, "N·m N·mm kN·m lbf·in lbf·ft"),
		Stress:            pair("a stress or pressure", dimStress, "MPa", 1e6, "psi", psi, "MPa GPa N/mm² psi kpsi"),
		Power:             pair("a power", dimPower, "kW", 1e3, "hp", horsepower, "kW W hp"),
		MassPerLength:     pair("a mass per length", dimension{-1, 1}, "kg/m", 1, "lb/ft", pound/foot, "kg/m lb/ft"),
		Density:           pair("a density", dimension{-3, 1}, "kg/m³", 1, "lb/in³", pound/cubicInch, "kg/m³ g/cm³ lb/in³"),
		PerLength:         pair("a count per length", dimension{-1}, "1/in", 1/inch, "1/in", 1/inch, "1/in 1/mm"),
		Mass:              pair("a mass", dimMass, "kg", 1, "lb", pound, "kg g t lb"),
		Time:              pair("a time", dimTime, "s", 1, "s", 1, "s min h"),
		Energy:            pair("an energy", dimMoment, "J", 1, "ft·lbf", foot*poundForce, "J kJ ft·lbf Btu"),
		Inertia:           pair("a moment of inertia", dimension{2, 1}, "kg·m²", 1, "lbf·in·s²", poundForce*inch, "kg·m² lbf·in·s²"),
		SecondMoment:      pair("a second moment of area", dimension{4}, "mm⁴", 1e-12, "in⁴", inch*cubicInch, "mm⁴ cm⁴ m⁴ in⁴"),
		Temperature:       pair("a temperature", dimTemperature, "°C", 1, "°F", 1/1.8, "°C °F K"),
		TemperatureChange: pair("a change of temperature", dimTemperature, "K", 1, "°F", 1/1.8, "K °C °F"),
		Viscosity:         pair("a viscosity", dimViscosity, "mPa·s", 1e-3, "µreyn", 1e-6*psi, "mPa·s Pa·s µreyn"),
		Frequency:         pair("a frequency", dimension{0, 0, -1}, "Hz", 1, "Hz", 1, "Hz 1/s 1/min"),
	}
	table[MassPerLength].byWeight, table[Density].byWeight = true, true
	table[Temperature].si.zero, table[Temperature].us.zero = scaleZeros["°C"], scaleZeros["°F"]
	return table
}()

// String names the kind with its article: "a length".
func (k Kind) String() string { return k.info().name }

// Unit returns the unit that a bare number takes.
func (k Kind) Unit(system System) Unit { return k.info().unit(system) }

func (info *kindInfo) unit(system System) Unit {
	if system == US {
		return info.us
	}
	return info.si
}
