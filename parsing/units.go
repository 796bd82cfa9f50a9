package parsing

import (
	"math"
	"slices"
	"strings"
)

// dimension holds the powers of length, mass, time, angle and temperature.
type dimension [5]int8

func (d dimension) times(e dimension, power int) dimension {
	for i := range d {
		d[i] += e[i] * int8(power)
	}
	return d
}

// modest reports whether the powers are far from overflowing.
func (d dimension) modest() bool {
	const most = 24
	return slices.Max(d[:]) <= most && slices.Min(d[:]) >= -most
}

// raised reports false if a power would be a fraction, or immodest.
func (d dimension) raised(by float64) (_ dimension, ok bool) {
	for i, power := range d {
		exact := float64(power) * by
		if power != 0 && !(math.Abs(exact-math.Round(exact)) < 1e-9 && math.Abs(exact) < 64) {
			return d, false
		}
		if power != 0 {
			d[i] = int8(math.Round(exact))
		}
	}
	return d, d.modest()
}

var (
	dimLength       = dimension{1, 0, 0, 0}
	dimMass         = dimension{0, 1, 0, 0}
	dimTime         = dimension{0, 0, 1, 0}
	dimAngle        = dimension{0, 0, 0, 1}
	dimVelocity     = dimension{1, 0, -1, 0}
	dimAcceleration = dimension{1, 0, -2, 0}
	dimForce        = dimension{1, 1, -2, 0}
	dimMoment       = dimension{2, 1, -2, 0}
	dimStress       = dimension{-1, 1, -2, 0}
	dimPower        = dimension{2, 1, -3, 0}
	dimTemperature  = dimension{0, 0, 0, 0, 1}
	dimViscosity    = dimension{-1, 1, -1}
	dimSpin         = dimension{0, 0, -1, 1}
)

// Exact by definition (NIST Special Publication 811).
const (
	inch       = 0.0254
	foot       = 12 * inch
	pound      = 0.45359237
	gravity    = 9.80665
	poundForce = pound * gravity
	psi        = poundForce / (inch * inch)
	horsepower = 550 * foot * poundForce
	turn       = 2 * math.Pi
)

// Unit is a unit of measure.
type Unit struct {
	Symbol string  // as printed, such as N·m
	SI     float64 // its size in m, N, Pa, W, rad, rad/s and kg
	dim    dimension
	zero   float64 // in kelvin, of a scale of temperature
}

func unitOf(symbol string, si float64, dim dimension) Unit {
	return Unit{Symbol: symbol, SI: si, dim: dim}
}

var scaleZeros = map[string]float64{"°C": 273.15, "°F": 459.67 / 1.8}

func (d dimension) withoutAngle() dimension {
	d[3] = 0
	return d
}

// as returns the unit in the light of a kind, or false if it cannot measure that.
func (u Unit) as(kind Kind) (Unit, bool) {
	switch info := kind.info(); {
	case kind == Temperature && u.dim == dimTemperature:
		u.zero = scaleZeros[u.Symbol]
		return u, true
	case u.dim == info.si.dim:
		return u, true
	case kind == Frequency && u.dim == dimSpin && !strings.Contains(u.Symbol, "rad"):
		return unitOf(u.Symbol, u.SI/turn, info.si.dim), true
	case (kind&derived != 0 || kind == Moment && strings.HasSuffix(u.Symbol, "/rad")) && u.dim.withoutAngle() == info.si.dim:
		return unitOf(u.Symbol, u.SI, info.si.dim), true
	case info.byWeight && u.dim == info.si.dim.times(dimAcceleration, 1):
		return unitOf(u.Symbol, u.SI/gravity, info.si.dim), true
	case kind == Spin && u.Symbol == "1/min":
		return info.si, true
	}
	return u, false
}

// weighs reports whether the unit is the weight of a metric mass.
func (u Unit) weighs() bool {
	return strings.Contains(u.Symbol, "kgf") || strings.Contains(u.Symbol, "tf")
}

// gravityFactor is what a quantity in this unit is multiplied by for a writer who takes g as 10 m/s².
func (u Unit) gravityFactor(kind Kind, locale Locale) float64 {
	switch {
	case !locale.RoundGravity:
	case kind.info().byWeight && strings.Contains(u.Symbol, "N"):
		return gravity / 10
	case !kind.info().byWeight && u.weighs():
		return 10 / gravity
	}
	return 1
}

// simpleUnits lists each unit with its spellings in lower case. A spelling
// that stands twice (lb, kg) is settled by the kind of quantity expected.
var simpleUnits = []struct {
	Unit
	spellings string
}{
	{unitOf("mm", 1e-3, dimLength), "mm millimetre millimetres millimeter millimeters мм 毫米"},
	{unitOf("m", 1, dimLength), "m metre metres meter meters м 米 mtr mtrs metro metros mètre mètres"},
	{unitOf("cm", 1e-2, dimLength), "cm centimetre centimetres centimeter centimeters см 厘米"},
	{unitOf("km", 1e3, dimLength), "km"},
	{unitOf("µm", 1e-6, dimLength), "μm um micron microns"},
	{unitOf("in", inch, dimLength), `in ins inch inches "`},
	{unitOf("ft", foot, dimLength), "ft foot feet '"},
	{unitOf("tpi", 1/inch, dimension{-1}), "tpi"},
	{unitOf("N", 1, dimForce), "n newton newtons н 牛 牛顿"},
	{unitOf("kN", 1e3, dimForce), "kn kilonewton kilonewtons кн 千牛"},
	{unitOf("daN", 10, dimForce), "dan"},
	{unitOf("MN", 1e6, dimForce), "mn meganewton meganewtons мн"},
	{unitOf("GN", 1e9, dimForce), "gn"},
	{unitOf("lbf", poundForce, dimForce), "lbf lb lbs pound pounds"},
	{unitOf("kip", 1e3*poundForce, dimForce), "kip kips klbf klb"},
	{unitOf("Mlbf", 1e6*poundForce, dimForce), "mlbf mlb"},
	{unitOf("kg", 1, dimMass), "kg kgs kilogram kilograms кг 千克"},
	{unitOf("g", 1e-3, dimMass), "g gram grams"},
	{unitOf("t", 1e3, dimMass), "t mg"}, // a milligram has no place here, and Mg/m³ does
	{unitOf("lb", pound, dimMass), "lb lbs lbm pound pounds"},
	{unitOf("slug", poundForce/foot, dimMass), "slug slugs"},
	{unitOf("kgf", gravity, dimForce), "kgf kp kg kgs кгс кг"},
	{unitOf("tf", 1e3*gravity, dimForce), "tf t tonne tonnes"},
	{unitOf("MPa", 1e6, dimStress), "mpa megapascal megapascals мпа 兆帕"},
	{unitOf("Pa", 1, dimStress), "pa pascal pascals па 帕"},
	{unitOf("kPa", 1e3, dimStress), "kpa кпа"},
	{unitOf("GPa", 1e9, dimStress), "gpa гпа"},
	{unitOf("bar", 1e5, dimStress), "bar bars"},
	{unitOf("psi", psi, dimStress), "psi psig"},
	{unitOf("kpsi", 1e3*psi, dimStress), "kpsi ksi"},
	{unitOf("Mpsi", 1e6*psi, dimStress), "mpsi msi"},
	{unitOf("kW", 1e3, dimPower), "kw kilowatt kilowatts квт 千瓦"},
	{unitOf("W", 1, dimPower), "w watt watts вт 瓦"},
	{unitOf("MW", 1e6, dimPower), "mw megawatt megawatts"},
	{unitOf("hp", horsepower, dimPower), "hp bhp horsepower"},
	{unitOf("PS", 75*gravity, dimPower), "ps cv"},
	{unitOf("J", 1, dimMoment), "j joule joules дж"},
	{unitOf("kJ", 1e3, dimMoment), "kj кдж"},
	{unitOf("MJ", 1e6, dimMoment), "mj"},
	{unitOf("Btu", 1055.05585262, dimMoment), "btu"},
	{unitOf("K", 1, dimTemperature), "k kelvin"},
	{unitOf("°C", 1, dimTemperature), "°c degc celsius"},
	{unitOf("°F", 1/1.8, dimTemperature), "°f degf fahrenheit"},
	{unitOf("mPa·s", 1e-3, dimViscosity), "cp centipoise"},
	{unitOf("reyn", psi, dimViscosity), "reyn reyns"},
	{unitOf("µreyn", 1e-6*psi, dimViscosity), "μreyn μreyns ureyn microreyn microreyns"},
	{unitOf("L", 1e-3, dimension{3}), "l litre litres liter liters"},
	{unitOf("s", 1, dimTime), "s sec second seconds secs с сек 秒"},
	{unitOf("min", 60, dimTime), "min mins minute minutes мин 分 分钟 dak"},
	{unitOf("h", 3600, dimTime), "h hr hour hours"},
	{unitOf("°", turn/360, dimAngle), "deg ° degs degree degrees grad grado grados gradi graus degré degrés град 度"},
	{unitOf("rad", 1, dimAngle), "rad rads radian radians рад 弧度"},
	{unitOf("rev", turn, dimAngle), "rev revs r u tr revolution revolutions turn turns об 转 giri obr dev"},
	{unitOf("rpm", turn/60, dimSpin), "rpm"},
	{unitOf("Hz", turn, dimSpin), "hz rps гц"},
	{unitOf("ft/min", foot/60, dimVelocity), "fpm"},
	{unitOf("m/min", 1.0/60, dimVelocity), "mpm"},
	{unitOf("ft/s", foot, dimVelocity), "fps"},
	{unitOf("%", 0.01, dimension{}), "% percent pct"},
}

// milliUnits differ from their mega twins by letter case alone, so only this exact spelling means them.
var milliUnits = map[string]Unit{"mN": unitOf("mN", 1e-3, dimForce), "mW": unitOf("mW", 1e-3, dimPower)}

var unitsBySpelling = func() map[string][]Unit {
	units := map[string][]Unit{}
	for _, entry := range simpleUnits {
		for spelling := range strings.FieldsSeq(entry.spellings) {
			units[spelling] = append(units[spelling], entry.Unit)
		}
	}
	return units
}()
