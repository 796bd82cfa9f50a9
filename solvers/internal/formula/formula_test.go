package formula

import (
	"math"
	"testing"
)

func TestEvalAndPrint(t *testing.T) {
	values := map[string]float64{"a": 3, "b": -4, "theta": math.Pi / 6, "n1": 2 * math.Pi}
	shown := map[string]string{"a": "3 N·m", "b": "−4 N", "theta": "30°", "n1": "60 rpm"}
	for _, c := range []struct {
		text              string
		want              float64
		symbolic, numeric string
	}{
		{"sqrt(a^2 + b^2)", 5, "√(a² + b²)", "√((3 N·m)² + (−4 N)²)"},
		{"b - a - b/a", -7 + 4./3, "b − a − b/a", "−4 N − 3 N·m − (−4 N) / (3 N·m)"},
		{"-b^2 * sin(theta)", -8, "−b²·sin(θ)", "−(−4 N)² × sin(30°)"},
		{"exp(rad(theta)) / rev(n1)", 1.688091795, "exp(θ)/n₁", "exp(30°) / 60 rpm"},
		{"max(abs(b), a, 6[mm]) >= 4", 1, "max(|b|, a, 6 mm) ≥ 4", "max(|−4 N|, 3 N·m, 6 mm) ≥ 4"},
		{"2^3^2", 512, "2^3²", "2^3²"},
		{"0.1 + 0.2 - 0.3", 0, "0.1 + 0.2 − 0.3", "0.1 + 0.2 − 0.3"},
		{"ceil(0.1*3*10) + sin(180[deg])", 3, "⌈0.1·3·10⌉ + sin(180°)", "⌈0.1 × 3 × 10⌉ + sin(180°)"},
		{"0.1*3 > 0.3", 0, "0.1·3 > 0.3", "0.1 × 3 > 0.3"},
	} {
		f, err := Parse(c.text)
		if err != nil {
			t.Fatal(err)
		}
		var operands []float64
		for _, name := range f.Names {
			operands = append(operands, values[name])
		}
		if got := f.Eval(operands); !(math.Abs(got-c.want) <= 1e-9*math.Abs(c.want)) {
			t.Errorf("%s = %v, want %v", c.text, got, c.want)
		}
		if got := f.Symbolic(func(i int) string { return Symbol(f.Names[i]) }); got != c.symbolic {
			t.Errorf("%s prints as %s, want %s", c.text, got, c.symbolic)
		}
		if got := f.Numeric(func(i int) string { return shown[f.Names[i]] }); got != c.numeric {
			t.Errorf("%s prints as %s, want %s", c.text, got, c.numeric)
		}
	}
}

func TestBadFormulas(t *testing.T) {
	for _, text := range []string{"", "a +", "(a", "a b", "f(a)", "sin(a, b)", "rev(2*a)", "1.2.3", "2[furlong]"} {
		if _, err := Parse(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

func TestSymbol(t *testing.T) {
	for name, want := range map[string]string{"tau_all": "τ_all", "F1_A": "F1_A", "F_12": "F₁₂", "F1_2": "F1_2", "mu": "μ"} {
		if got := Symbol(name); got != want {
			t.Errorf("Symbol(%q) = %q, want %q", name, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("max(-a^2, rev(n)) / (6[mm] + pi) <= b")
	f.Fuzz(func(t *testing.T, text string) {
		parsed, err := Parse(text)
		if err != nil {
			return
		}
		parsed.Eval(make([]float64, len(parsed.Names)))
		printed := map[int]bool{}
		parsed.Symbolic(func(i int) string { printed[i] = true; return "x" })
		if len(printed) != len(parsed.Names) {
			t.Fatalf("%q printed %d of %d names", text, len(printed), len(parsed.Names))
		}
	})
}
