package solvertest

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mechbot/solvers"
)

// The calculator reads a printed line as a student would key it in: it is set to degrees, and
// passes over every unit. It shares no code with the formulas or the units under test.

type amount struct {
	value float64
	size  float64 // what the value would be if no terms had cancelled
}

func (a amount) times(b amount, power float64) amount {
	if power < 0 {
		b.size = math.Abs(b.value)
	}
	return amount{a.value * math.Pow(b.value, power), a.size * math.Pow(b.size, power)}
}

func (a amount) plus(b amount, sign float64) amount {
	return amount{a.value + sign*b.value, a.size + b.size}
}

func pure(value float64) amount { return amount{value, math.Abs(value)} }

var (
	printedNumber = regexp.MustCompile(`^([\d.]+)(?:×10([⁻⁰¹²³⁴-⁹]+))?(?:[°%]|[ /]°?[a-zA-Zµ]+[²³⁴-⁹]?(?:[·/]°?[a-zA-Z]+[²³⁴-⁹]?)*)?`)
	raisedDigits  = strings.NewReplacer("⁻", "-", "⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
)

type calculator struct {
	rest string
	err  error
}

// checkLine keys in a line's numbers, which must give the digits that stand after them.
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
		c.rest = cmp.Or(line.Direct, line.Shown)
		want = c.sum()
	}
	// The result is itself rounded to four figures; a zero can only be met as closely as its terms were printed.
	tolerance := 2e-3 * math.Abs(want.value)
	if want.value == 0 && line.Nature != solvers.YesNo {
		tolerance = 2e-3 * got.size
	}
	if c.err == nil && !(math.Abs(got.value-want.value) <= tolerance) {
		return fmt.Errorf("the digits give %v, not %v", got.value, want.value)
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
		difference := left.plus(c.sum(), -1)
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

func (c *calculator) sum() amount {
	for total := c.product(); ; {
		switch {
		case c.accept(" + "):
			total = total.plus(c.product(), 1)
		case c.accept(" − "):
			total = total.plus(c.product(), -1)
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

const degree = math.Pi / 180

var plainFunctions = map[string]func(float64) float64{
	"exp(": math.Exp, "ln(": math.Log, "log10(": math.Log10,
	"sin(":   func(x float64) float64 { return math.Sin(x * degree) },
	"cos(":   func(x float64) float64 { return math.Cos(x * degree) },
	"tan(":   func(x float64) float64 { return math.Tan(x * degree) },
	"sin⁻¹(": func(x float64) float64 { return math.Asin(max(-1, min(1, x))) / degree },
	"cos⁻¹(": func(x float64) float64 { return math.Acos(max(-1, min(1, x))) / degree },
	"tan⁻¹(": func(x float64) float64 { return math.Atan(x) / degree },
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
		return amount{math.Abs(a.value), a.size}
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
		if next := c.sum(); sign*next.plus(best, -1).value > 0 {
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
	return pure(value)
}
