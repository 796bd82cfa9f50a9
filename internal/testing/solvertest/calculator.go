package solvertest

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mechbot/solvers"
)

// The calculator reads a printed line as a student would key it in. It shares
// no code with the formulas or the units under test.

// amount is a value in SI with its powers of length, mass and time.
type amount struct {
	value float64
	dim   [3]float64
	size  float64 // what the value would be if no terms had cancelled
}

func (a amount) times(b amount, power float64) amount {
	for i := range a.dim {
		a.dim[i] += power * b.dim[i]
	}
	if power < 0 {
		b.size = math.Abs(b.value)
	}
	return amount{a.value * math.Pow(b.value, power), a.dim, a.size * math.Pow(b.size, power)}
}

func (a amount) fits(b amount) bool {
	return a.value == 0 || b.value == 0 || slices.EqualFunc(a.dim[:], b.dim[:], func(x, y float64) bool { return math.Abs(x-y) < 1e-9 })
}

func pure(value float64) amount { return amount{value: value, size: math.Abs(value)} }

func unit(value, length, mass, time float64) amount {
	return amount{value, [3]float64{length, mass, time}, value}
}

var calculatorUnits = map[string]amount{
	"mm": unit(1e-3, 1, 0, 0), "m": unit(1, 1, 0, 0), "in": unit(0.0254, 1, 0, 0), "ft": unit(0.3048, 1, 0, 0),
	"kg": unit(1, 0, 1, 0), "lb": unit(0.4535924, 0, 1, 0), "s": unit(1, 0, 0, 1), "min": unit(60, 0, 0, 1),
	"N": unit(1, 1, 1, -2), "lbf": unit(4.448222, 1, 1, -2), "MPa": unit(1e6, -1, 1, -2), "psi": unit(6894.757, -1, 1, -2),
	"kW": unit(1e3, 2, 1, -3), "hp": unit(745.6999, 2, 1, -3), "rpm": unit(math.Pi/30, 0, 0, -1),
	"h": unit(3600, 0, 0, 1), "kN": unit(1e3, 1, 1, -2), "J": unit(1, 2, 1, -2), "Hz": unit(1, 0, 0, -1),
	"GPa": unit(1e9, -1, 1, -2), "kpsi": unit(6894757, -1, 1, -2), "Mpsi": unit(6894757e3, -1, 1, -2),
	"MN": unit(1e6, 1, 1, -2), "kip": unit(4448.222, 1, 1, -2), "Mlbf": unit(4448222, 1, 1, -2), "kPa": unit(1e3, -1, 1, -2),
	"W": unit(1, 2, 1, -3), "MW": unit(1e6, 2, 1, -3), "kJ": unit(1e3, 2, 1, -2), "MJ": unit(1e6, 2, 1, -2),
	"rev": pure(1), "rad": pure(1), "°": pure(math.Pi / 180), "%": pure(0.01),
}

var (
	printedNumber = regexp.MustCompile(`^([\d.]+)(?:×10([⁻⁰¹²³⁴-⁹]+))?`)
	printedUnit   = regexp.MustCompile(`^(?:([ ·/])([a-zA-Z]+)([²³⁴]?)|()([°%])())`)
	raisedDigits  = strings.NewReplacer("⁻", "-", "⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
)

type calculator struct {
	rest string
	err  error
}

func checkLine(line solvers.Line) error {
	if line.Numbers == "" {
		return nil
	}
	c := calculator{rest: line.Numbers}
	got := c.comparison()
	if c.rest != "" {
		c.fail("cannot read")
	}
	want := pure(line.Value)
	if line.Nature != solvers.YesNo {
		c.rest = line.Shown
		want = c.sum()
	}
	// The result is itself rounded to four figures; a zero can only be met as closely as its terms were printed.
	tolerance := 2e-3 * math.Abs(want.value)
	if want.value == 0 && line.Nature != solvers.YesNo {
		tolerance = 2e-3 * got.size
	}
	if c.err == nil && (!(math.Abs(got.value-want.value) <= tolerance) || !got.fits(want)) {
		return fmt.Errorf("the numbers give %v %v in SI, not %v %v", got.value, got.dim, want.value, want.dim)
	}
	return c.err
}

func (c *calculator) fail(why string) amount {
	if c.err == nil {
		c.err = fmt.Errorf("%s at %q", why, c.rest)
	}
	c.rest = ""
	return amount{}
}

func (c *calculator) accept(token string) (found bool) {
	c.rest, found = strings.CutPrefix(c.rest, token)
	return found
}

func (c *calculator) comparison() amount {
	left := c.sum()
	for sign, holds := range map[string][]int{" < ": {-1}, " ≤ ": {-1, 0}, " > ": {1}, " ≥ ": {0, 1}} {
		if !c.accept(sign) {
			continue
		}
		difference := c.add(left, c.sum(), -1)
		order := int(math.Copysign(1, difference.value))
		if math.Abs(difference.value) <= 1e-9*difference.size {
			order = 0
		}
		if slices.Contains(holds, order) {
			return pure(1)
		}
		return pure(0)
	}
	return left
}

func (c *calculator) add(a, b amount, sign float64) amount {
	if !a.fits(b) {
		return c.fail("unlike quantities meet")
	}
	if a.value == 0 {
		a.dim = b.dim
	}
	return amount{a.value + sign*b.value, a.dim, a.size + b.size}
}

func (c *calculator) sum() amount {
	for total := c.product(); ; {
		switch {
		case c.accept(" + "):
			total = c.add(total, c.product(), 1)
		case c.accept(" − "):
			total = c.add(total, c.product(), -1)
		default:
			return total
		}
	}
}

func (c *calculator) product() amount {
	for total := c.power(); ; {
		switch {
		case c.accept(" × "):
			total = total.times(c.power(), 1)
		case c.accept(" / "):
			total = total.times(c.power(), -1)
		default:
			return total
		}
	}
}

func (c *calculator) power() amount {
	if c.accept("−") {
		return c.power().times(pure(-1), 1)
	}
	base := c.atom()
	for i, raised := range []string{"²", "³", "⁴"} {
		if c.accept(raised) {
			return pure(1).times(base, float64(i+2))
		}
	}
	if c.accept("^") {
		return pure(1).times(base, c.power().value)
	}
	return base
}

var plainFunctions = map[string]func(float64) float64{
	"sin(": math.Sin, "cos(": math.Cos, "tan(": math.Tan, "exp(": math.Exp, "ln(": math.Log,
	"sin⁻¹(": func(x float64) float64 { return math.Asin(max(-1, min(1, x))) },
	"cos⁻¹(": func(x float64) float64 { return math.Acos(max(-1, min(1, x))) },
	"tan⁻¹(": math.Atan,
}

func (c *calculator) inside(closer string) amount {
	a := c.sum()
	if !c.accept(closer) {
		return c.fail("no " + closer)
	}
	return a
}

func (c *calculator) atom() amount {
	for opener, apply := range plainFunctions {
		if c.accept(opener) {
			a := c.inside(")")
			if !a.fits(pure(1)) {
				return c.fail("a function of a quantity with a unit")
			}
			return amount{value: apply(a.value), size: max(1, math.Abs(apply(a.value)))}
		}
	}
	switch {
	case c.accept("π"):
		return pure(math.Pi)
	case c.accept("("):
		return c.inside(")")
	case c.accept("√("):
		a := c.inside(")")
		if a.value < 0 && a.value > -2e-3*a.size {
			a.value = 0
		}
		return pure(1).times(a, 0.5)
	case c.accept("∛("):
		a := c.inside(")")
		root := pure(1).times(a, 1.0/3)
		root.value = math.Cbrt(a.value)
		return root
	case c.accept("|"):
		a := c.inside("|")
		return amount{math.Abs(a.value), a.dim, a.size}
	case c.accept("⌈"):
		return pure(math.Ceil(c.inside("⌉").value * (1 - 1e-9)))
	case c.accept("⌊"):
		return pure(math.Floor(c.inside("⌋").value * (1 + 1e-9)))
	case c.accept("min("):
		return c.extreme(-1)
	case c.accept("max("):
		return c.extreme(1)
	}
	return c.quantity()
}

func (c *calculator) extreme(sign float64) amount {
	best := c.sum()
	for c.accept(", ") {
		if next := c.sum(); sign*c.add(next, best, -1).value > 0 {
			best = next
		}
	}
	if !c.accept(")") {
		return c.fail("no )")
	}
	return best
}

func (c *calculator) quantity() amount {
	m := printedNumber.FindStringSubmatch(c.rest)
	if m == nil {
		return c.fail("no number")
	}
	c.rest = c.rest[len(m[0]):]
	if m[2] != "" {
		m[1] += "e" + raisedDigits.Replace(m[2])
	}
	value, err := strconv.ParseFloat(m[1], 64)
	if err != nil {
		return c.fail("no number")
	}
	q := pure(value)
	for m = printedUnit.FindStringSubmatch(c.rest); m != nil; m = printedUnit.FindStringSubmatch(c.rest) {
		u, known := calculatorUnits[m[2]+m[5]]
		if !known {
			return c.fail("unknown unit")
		}
		power := map[string]float64{"": 1, "²": 2, "³": 3, "⁴": 4}[m[3]]
		if m[1] == "/" {
			power = -power
		}
		q, c.rest = q.times(u, power), c.rest[len(m[0]):]
	}
	return q
}
