package parsing

import (
	"errors"
	"math"
	"strings"
	"testing"
)

func TestArithmetic(t *testing.T) {
	for kind, cases := range map[Kind]map[string]float64{
		Number: {"1.25*1.1": 1.375, "2^3^2": 512, "-2^2": -4, "2^-1": 0.5, "1/2/4": 0.125, "10 - 3 - 2": 5, "2(3+4)": 14, "1,5 × 2": 3, "pi": math.Pi,
			"2π": 2 * math.Pi, "√16": 4, "cbrt(27)": 3, "40 mm / 2 cm": 2, "1 + 5%": 1.05, "(1+1)/80%": 2.5, "= 6 ÷ 4": 1.5, "3 x 4": 12},
		Length: {"sqrt(2)*50": 0.0707107, "270-50": 0.22, "1 m + 20": 1.02, "3/4 in + 1/8 in": 0.022225, "1 1/2 in + 1-1/2 in": 0.0762,
			"(18+4) cm": 0.22, "sqrt(400 mm^2)": 0.02, "(50 mm)": 0.05, "2*pi*50 mm": 0.3141593},
		Area:           {"1.6*pi/4*100^2": 0.01256637, "20 mm x 30 mm": 6e-4, "(2 cm)^2": 4e-4, "10^2*3 cm2": 0.03},
		Force:          {"18 kN + 4 kN": 22e3, "2 kN + 500": 2500, "600 N/2": 300, "2*100 kg": 1961.33, "20 kN * 110%": 22e3, "5 MPa * 20 mm²": 100},
		ForcePerLength: {"100*0.7 lbf/in": 70 * nistLbf / 0.0254, "1000/50 N/mm": 2e4, "1000 N/50 mm": 2e4},
		Moment:         {"(270-50)*0.15": 33, "2 kN * 300 mm": 600, "2 lb * 3/4 in": 1.5 * nistLbfIn, "9550*20/200 Nm": 955},
		Stress:         {"20 kN/100 mm^2": 2e8, "0.75*400": 3e8},
		Spin:           {"2*pi*720/60 rad/s": 720 * nistRpm, "1440/2/2": 360 * nistRpm, "2*30 min^-1": 60 * nistRpm},
		Angle:          {"pi/2 rad": math.Pi / 2, "180 - 2*5": 170 * nistDegree},
		MassPerLength:  {"2*9.80665 N/m": 2},
	} {
		for text, want := range cases {
			if q, err := ParseQuantity(text, kind, Locale{}); err != nil || !near(q.SI, want) {
				t.Errorf("%q as %v = %v, %v; want %v", text, kind, q.SI, err, want)
			}
		}
	}
}

func TestArithmeticRefusals(t *testing.T) {
	for text, says := range map[string]string{
		"1 m + 2 kN": "different kinds", "100 mm / 20 mm": "do not make a length", "2*3 kN": "needs a length", "1/2pi": "divisor in brackets",
		"9^9^9^9": "finite", "sqrt(-4)": "finite", "1/(2-2)": "finite", "sqrt(2 mm)": "power", "2^(1 mm)": "power", "3,145*2": "3145 or 3.145",
		"5/8-11": "one number", "100 -50": "one number", "2026-03-04": "one number", "19 - 20 mm": "one number", "2*(3": "one number",
		"20 mm (0.8 in)": "not a unit", "2*": "one number", "(((((1 mm)^9)^9)^9)^9)^9": "power", strings.Repeat("(", 150): "number",
	} {
		q, err := ParseQuantity(text, Length, Locale{})
		if fault, ok := errors.AsType[*Error](err); !ok || !strings.Contains(fault.Message, says) {
			t.Errorf("%q: got %v, %v; want a refusal saying %q", text, q, err, says)
		}
	}
}

func TestArithmeticInLists(t *testing.T) {
	for _, text := range []string{"(1+2)*10, 4*(5+5)", "(3*10, (1+1)*20)", "(3, 2*2) cm", "(10+20), 40", "30 40"} {
		if list, err := ParseList(text, Length, 1, 2, Locale{}); err != nil || len(list) != 2 || !near(list[0].SI, 0.03) || !near(list[1].SI, 0.04) {
			t.Errorf("%q = %v, %v", text, list, err)
		}
	}
}

func TestRoundGravity(t *testing.T) {
	for _, c := range []struct {
		text string
		kind Kind
		want float64
	}{{"250 kg", Force, 2500}, {"2*1 t", Force, 2e4}, {"2 kg * 1 m", Moment, 20}, {"12 N/m", MassPerLength, 1.2}, {"2 kg/m", MassPerLength, 2}, {"1 lb", Force, nistLbf}} {
		if q, err := ParseQuantity(c.text, c.kind, Locale{RoundGravity: true}); err != nil || !near(q.SI, c.want) {
			t.Errorf("%+v: got %v, %v", c, q.SI, err)
		}
	}
}
