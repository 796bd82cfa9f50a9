package parsing

import (
	"math"
	"slices"
	"strings"
)

// dimension holds the powers of length, mass, time and angle.
type dimension [4]int8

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
}

// as returns the unit in the light of a kind, or false if it cannot measure that.
func (u Unit) as(kind Kind) (Unit, bool) {
	switch info := kinds[kind]; {
	case u.dim == info.si.dim:
		return u, true
	case info.byWeight && u.dim == info.si.dim.times(dimAcceleration, 1):
		return Unit{u.Symbol, u.SI / gravity, info.si.dim}, true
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
	case kinds[kind].byWeight && strings.Contains(u.Symbol, "N"):
		return gravity / 10
	case !kinds[kind].byWeight && u.weighs():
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
	{Unit{"mm", 1e-3, dimLength}, "mm millimetre millimetres millimeter millimeters мм 毫米"},
	{Unit{"m", 1, dimLength}, "m metre metres meter meters м 米 mtr mtrs metro metros mètre mètres"},
	{Unit{"cm", 1e-2, dimLength}, "cm centimetre centimetres centimeter centimeters см 厘米"},
	{Unit{"km", 1e3, dimLength}, "km"},
	{Unit{"µm", 1e-6, dimLength}, "μm um micron microns"},
	{Unit{"in", inch, dimLength}, `in ins inch inches "`},
	{Unit{"ft", foot, dimLength}, "ft foot feet '"},
	{Unit{"tpi", 1 / inch, dimension{-1}}, "tpi"},
	{Unit{"N", 1, dimForce}, "n newton newtons н 牛 牛顿"},
	{Unit{"kN", 1e3, dimForce}, "kn kilonewton kilonewtons кн 千牛"},
	{Unit{"daN", 10, dimForce}, "dan"},
	{Unit{"MN", 1e6, dimForce}, "mn meganewton meganewtons мн"},
	{Unit{"GN", 1e9, dimForce}, "gn"},
	{Unit{"lbf", poundForce, dimForce}, "lbf lb lbs pound pounds"},
	{Unit{"kip", 1e3 * poundForce, dimForce}, "kip kips klbf klb"},
	{Unit{"Mlbf", 1e6 * poundForce, dimForce}, "mlbf mlb"},
	{Unit{"kg", 1, dimMass}, "kg kgs kilogram kilograms кг 千克"},
	{Unit{"g", 1e-3, dimMass}, "g gram grams"},
	{Unit{"t", 1e3, dimMass}, "t mg"}, // a milligram has no place here, and Mg/m³ does
	{Unit{"lb", pound, dimMass}, "lb lbs lbm pound pounds"},
	{Unit{"slug", poundForce / foot, dimMass}, "slug slugs"},
	{Unit{"kgf", gravity, dimForce}, "kgf kp kg kgs кгс кг"},
	{Unit{"tf", 1e3 * gravity, dimForce}, "tf t tonne tonnes"},
	{Unit{"MPa", 1e6, dimStress}, "mpa megapascal megapascals мпа 兆帕"},
	{Unit{"Pa", 1, dimStress}, "pa pascal pascals па 帕"},
	{Unit{"kPa", 1e3, dimStress}, "kpa кпа"},
	{Unit{"GPa", 1e9, dimStress}, "gpa гпа"},
	{Unit{"bar", 1e5, dimStress}, "bar bars"},
	{Unit{"psi", psi, dimStress}, "psi psig"},
	{Unit{"kpsi", 1e3 * psi, dimStress}, "kpsi ksi"},
	{Unit{"Mpsi", 1e6 * psi, dimStress}, "mpsi msi"},
	{Unit{"kW", 1e3, dimPower}, "kw kilowatt kilowatts квт 千瓦"},
	{Unit{"W", 1, dimPower}, "w watt watts вт 瓦"},
	{Unit{"MW", 1e6, dimPower}, "mw megawatt megawatts"},
	{Unit{"hp", horsepower, dimPower}, "hp bhp horsepower"},
	{Unit{"PS", 75 * gravity, dimPower}, "ps cv"},
	{Unit{"J", 1, dimMoment}, "j"},
	{Unit{"s", 1, dimTime}, "s sec second seconds secs с сек 秒"},
	{Unit{"min", 60, dimTime}, "min mins minute minutes мин 分 分钟 dak"},
	{Unit{"h", 3600, dimTime}, "h hr hour hours"},
	{Unit{"°", turn / 360, dimAngle}, "deg ° degs degree degrees grad grado grados gradi graus degré degrés град 度"},
	{Unit{"rad", 1, dimAngle}, "rad rads radian radians рад 弧度"},
	{Unit{"rev", turn, dimAngle}, "rev revs r u tr revolution revolutions turn turns об 转 giri obr dev"},
	{Unit{"rpm", turn / 60, dimSpin}, "rpm"},
	{Unit{"Hz", turn, dimSpin}, "hz rps гц"},
	{Unit{"ft/min", foot / 60, dimVelocity}, "fpm"},
	{Unit{"m/min", 1.0 / 60, dimVelocity}, "mpm"},
	{Unit{"ft/s", foot, dimVelocity}, "fps"},
	{Unit{"%", 0.01, dimension{}}, "% percent pct"},
}

// milliUnits differ from their mega twins by letter case alone, so only this exact spelling means them.
var milliUnits = map[string]Unit{"mN": {"mN", 1e-3, dimForce}, "mW": {"mW", 1e-3, dimPower}}

var unitsBySpelling = func() map[string][]Unit {
	units := map[string][]Unit{}
	for _, entry := range simpleUnits {
		for spelling := range strings.FieldsSeq(entry.spellings) {
			units[spelling] = append(units[spelling], entry.Unit)
		}
	}
	return units
}()
