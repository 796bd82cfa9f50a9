package formula

import (
	"math"
	"slices"
	"testing"
)

func TestRearranging(t *testing.T) {
	for _, c := range [][3]string{
		{"tau = 16*T/(pi*d^3)", "d", "∛(16·T/(π·τ))"},
		{"tau = 16*T/(pi*d^3)", "T", "π·τ·d³/16"},
		{"k = G * wire^4 / (8 * dm^3 * Na)", "wire", "(8·k·dm³·Na/G)^(1/4)"},
		{"F1/F2 = exp(mu*theta)", "F2", "F₁/exp(μ·θ)"},
		{"F1/F2 = exp(mu*theta)", "mu", "ln(F₁/F₂)/θ"},
		{"P = (F1 - F2)*v", "F2", "F₁ − P/v"},
		{"v = pi * d * rev(n)", "n", "2·v/d"},
		{"1/k = 1/a + 1/b", "b", "1/(1/k − 1/a)"},
		{"x + y + z = 0", "y", "−x − z"},
		{"L = (C/F)^(10/3)", "C", "L^(3/10)·F"},
		{"S = a*N^b", "b", "ln(S/a)/ln(N)"},
		{"dm = d - pitch/2", "pitch", "2·(d − dm)"},
		{"y = -x^2 + 6[mm]", "x", "√(6 mm − y)"},
		{"x = tan(phi) - phi", "phi", ""},
		{"n = ceil(x)", "x", ""},
	} {
		e, err := ParseEquation(c[0])
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		if f := e.For(slices.Index(e.Names, c[1])); f != nil {
			got = f.Symbolic(func(i int) string { return Symbol(f.Names[i]) })
		}
		if got != c[2] {
			t.Errorf("%s for %s: got %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

// An equation that holds for some values, rearranged for one of them, gives a value for which it holds.
func FuzzEquation(f *testing.F) {
	for _, seed := range []string{"y = 16*a/(pi*b^3)", "y = a - (b - c)/-d", "y = sqrt(a^2 + 1e3[MPa])*atan(b/c)^-0.265", "y = 2^-(a*rev(b))"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		e, err := ParseEquation(text)
		if err != nil {
			return
		}
		new(Dimensions).Add(e)
		scaled, _ := e.Scaling("2", func(string) bool { return true })
		for _, slip := range append(e.Omissions(func(string) bool { return true }), Omission{Equation: scaled}) {
			if _, err := ParseEquation(slip.Equation); err != nil && err.(*SyntaxError).Wanted != "less nesting" { //nolint:errorlint // never wrapped
				t.Fatal(err)
			}
		}
		if len(e.Names) == 0 || !e.Defines(0) {
			return
		}
		values := make([]float64, len(e.Names))
		for i := range values {
			values[i] = 0.3 + 0.17*float64(i)
		}
		_, values[0] = e.Sides(values)
		for i := range e.Names {
			if f := e.For(i); f != nil && !holdsAfter(e, f, slices.Clone(values), i) && wellConditioned(e, values, i) {
				t.Errorf("%s for %s is %s", text, e.Names[i], f.root.source(f.Names))
			}
		}
	})
}

func holdsAfter(e *Equation, f *Formula, values []float64, i int) bool {
	var operands []float64
	for _, name := range f.Names {
		operands = append(operands, values[slices.Index(e.Names, name)])
	}
	values[i] = f.Eval(operands)
	difference, size := e.Difference(values)
	return !(math.Abs(difference) > 1e-6*size) // a branch that has no value is for the worksheet to pass over
}

func wellConditioned(e *Equation, values []float64, i int) bool {
	moved := slices.Clone(values)
	moved[i] *= 1.001
	difference, size := e.Difference(moved)
	return math.Abs(difference) > 1e-5*size && math.Abs(difference) < 0.1*size && size > 1e-6 && size < 1e6
}
