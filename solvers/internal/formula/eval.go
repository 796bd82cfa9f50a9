package formula

import "math"

// noise is the relative size below which a difference is rounding error. Without
// it a free end would carry a moment of 5.6e-17, and 3.0000000001 belts would be four.
const noise = 1e-10

// functions holds those of one argument; min and max take any number.
// rev(n) is a speed in turns a second and rad(a) an angle in radians; see [Formula.Key] for how they print.
var functions = map[string]func(float64) float64{
	"sqrt": math.Sqrt, "cbrt": math.Cbrt, "exp": math.Exp, "ln": math.Log, "log10": math.Log10, "abs": math.Abs, "atan": math.Atan,
	"sin":   func(x float64) float64 { return clean(math.Sin(x), 1) },
	"cos":   func(x float64) float64 { return clean(math.Cos(x), 1) },
	"tan":   func(x float64) float64 { return clean(math.Tan(x), 1) },
	"sec":   func(x float64) float64 { return 1 / clean(math.Cos(x), 1) },
	"csc":   func(x float64) float64 { return 1 / clean(math.Sin(x), 1) },
	"cot":   func(x float64) float64 { return clean(math.Cos(x), 1) / clean(math.Sin(x), 1) },
	"asin":  func(x float64) float64 { return math.Asin(nearWhole(x)) },
	"acos":  func(x float64) float64 { return math.Acos(nearWhole(x)) },
	"ceil":  func(x float64) float64 { return math.Ceil(nearWhole(x)) },
	"floor": func(x float64) float64 { return math.Floor(nearWhole(x)) },
	"rev":   func(x float64) float64 { return x / (2 * math.Pi) },
	"rad":   func(x float64) float64 { return x },
}

func clean(x, scale float64) float64 {
	if math.Abs(x) < noise*scale {
		return 0
	}
	return x
}

func sum(a, b float64) float64 { return clean(a+b, max(math.Abs(a), math.Abs(b))) }

func nearWhole(x float64) float64 {
	if whole := math.Round(x); sum(x, -whole) == 0 {
		return whole
	}
	return x
}

// IsName reports whether the formula is one name and nothing else.
func (f *Formula) IsName() bool { return f.root.op == variable }

// Eval computes the formula from the values of its Names. A comparison gives 1 or 0.
func (f *Formula) Eval(values []float64) float64 { return f.root.eval(values) }

func (n *node) eval(values []float64) float64 {
	switch n.op {
	case constant:
		return n.value
	case variable:
		return values[n.index]
	case bracket:
		return n.args[0].eval(values)
	case negate:
		return -n.args[0].eval(values)
	case call:
		return n.evalCall(values)
	default:
		return combine(n.op, n.args[0].eval(values), n.args[1].eval(values))
	}
}

func (n *node) evalCall(values []float64) float64 {
	result := n.args[0].eval(values)
	if n.apply != nil {
		return n.apply(result)
	}
	for _, arg := range n.args[1:] {
		if n.text == "min" {
			result = min(result, arg.eval(values))
		} else {
			result = max(result, arg.eval(values))
		}
	}
	return result
}

func combine(op operator, a, b float64) float64 {
	switch op {
	case add:
		return sum(a, b)
	case subtract:
		return sum(a, -b)
	case multiply:
		return a * b
	case divide:
		return a / b
	case power:
		if b == 2 {
			return a * a
		}
		return math.Pow(a, b)
	default:
		return compare(op, sum(a, -b))
	}
}

func compare(op operator, difference float64) float64 {
	switch {
	case math.IsNaN(difference):
		return difference
	case difference < 0 && (op == less || op == atMost),
		difference > 0 && (op == greater || op == atLeast),
		difference == 0 && (op == atMost || op == atLeast):
		return 1
	}
	return 0
}

// IsFunction reports whether a name is that of a function.
func IsFunction(name string) bool { return functions[name] != nil || name == "min" || name == "max" }
