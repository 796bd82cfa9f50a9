package parsing

import (
	"errors"
	"math"
	"strings"
	"testing"
)

// Conversion factors as printed in NIST SP 811, appendix B.
const (
	nistLbf    = 4.448222
	nistLbfIn  = 0.1129848
	nistLbfFt  = 1.355818
	nistPsi    = 6894.757
	nistHp     = 745.6999
	nistRpm    = 0.1047198
	nistDegree = 0.01745329
)

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-6*math.Abs(want) }

func TestOrdinarySpellings(t *testing.T) {
	for kind, cases := range map[Kind]map[string]float64{
		Number: {
			"−42": -42, "'-42": -42, "- 42": -42, "+3": 3, "1,5": 1.5, "1,234.5": 1234.5, "1.234,5": 1234.5, "65 988": 65988,
			"65\u202f988,5": 65988.5, "1'234.5": 1234.5, "1,234,567": 1234567, "1.234.567": 1234567, "1,00,000": 1e5,
			"0,125": .125, "1234,567": 1234.567, "3.145": 3.145, ".5": .5, "5.": 5, "6.6e4": 66000, "6,599E+04": 65990,
			"6.6x10^4": 66000, "6.6×10⁴": 66000, "66*10**3": 66000, "6.6 · 10⁻²": .066, "2 x 10^(-3)": .002, "10^3": 1000,
			"≈ 20": 20, "~20": 20, "about 20": 20, "3:1": 3, "1/5": .2, "１２": 12,
		},
		Fraction: {"49%": .49, "49 %": .49, "0.49": .49, "49 per cent": .49},
		Length: {
			"1 1/2 in": .0381, "1-1/2in": .0381, `3/4"`: .01905, "¾”": .01905, "1½ in": .0381, "d = 19.9mm": .0199, "d: 20": .02,
			"Ø20": .02, "3 m": 3, "20 MM": .02, "2 ft 6 in": .762, `2'6"`: .762, "12 inches": .3048, "20 mm.": .02, "5 µm": 5e-6,
		},
		Area:  {"230": 230e-6, "0.142 in^2": .142 * 6.4516e-4, "2 cm2": 2e-4, "1 sq in": 6.4516e-4, "5 mm²": 5e-6},
		Force: {"10 KN": 1e4, "179 lb": 179 * nistLbf, "2 kips": 2000 * nistLbf, "50 kg": 490.3325, "3 mN": .003, "3 MN": 3e6},
		Moment: {
			"33 Nm": 33, "33 N.m": 33, "33 nm": 33, "33 N m": 33, "33 mN": 33, "33000 N-mm": 33, "33000Nmm": 33, "33 N·m": 33, "2 kNm": 2000,
			"292 in-lb": 292 * nistLbfIn, "292 lbf*in": 292 * nistLbfIn, "5 ft lbs": 5 * nistLbfFt, "5 lb ft": 5 * nistLbfFt,
			"1 kip·in": 1000 * nistLbfIn, "1 inlb": nistLbfIn, "3 newton metres": 3, "33 (N·m)": 33, "33 Н·м": 33, "2 кНм": 2000, "33 牛米": 33, "2 kilo newton metres": 2000,
		},
		Stress: {
			"67.5 N/mm2": 67.5e6, "22.7 Mpa": 22.7e6, "22.7 mPa": 22.7e6, "9.79 ksi": 9790 * nistPsi, "5 N mm^-2": 5e6,
			"30 Mpsi": 30e6 * nistPsi, "1 lb/in²": nistPsi, "1 kg/cm2": 98066.5, "2 MN/m^2": 2e6, "3 bar": 3e5, "5 Nmm^-2": 5e6, "5 MNm-2": 5e6, "5 МПа": 5e6,
		},
		Spin: {
			"200 r/min": 200 * nistRpm, "1 Hz": 60 * nistRpm, "60": 60 * nistRpm, "3 rad/s": 3, "60 1/min": 60 * nistRpm,
			"60 min⁻¹": 60 * nistRpm, "60/min": 60 * nistRpm, "60 r.p.m.": 60 * nistRpm, "1 rev per second": 60 * nistRpm,
		},
		Angle:         {"20°": 20 * nistDegree, "20º": 20 * nistDegree, "20 deg": 20 * nistDegree, "3 rad": 3, "170°49'": 170.81667 * nistDegree, "−1° 30′ 36″": -1.51 * nistDegree},
		Power:         {"2 hp": 2 * nistHp, "25 KW": 25e3, "12599 W": 12599, "5 N·m/s": 5},
		Velocity:      {"15 m/s": 15, "100 fpm": .508, "36 km/h": 10, "15 ms^-1": 15, "15 ms⁻¹": 15, "15 ms-1": 15, "15 м/с": 15},
		Density:       {"0.035 lb/in^3": .035 * 27679.9, "0.035 lbf/in3": .035 * 27679.9, "1.15 g/cm3": 1150, "1.2 Mg/m3": 1200},
		MassPerLength: {"9.80665 N/m": 1, "1 lb/ft": 1.488164},
		PerLength:     {"8 teeth/in": 8 / .0254, "4 threads per inch": 4 / .0254, "4 TPI": 4 / .0254, "4/in": 4 / .0254},
	} {
		for text, want := range cases {
			if q, err := ParseQuantity(text, kind, Locale{}); err != nil || !near(q.SI, want) {
				t.Errorf("%q as %v = %v, %v; want %v", text, kind, q.SI, err, want)
			}
		}
	}
}

func TestBareNumbersTakeTheSystemsUnit(t *testing.T) {
	for kind, want := range map[Kind]float64{Length: .0254, Force: nistLbf, Stress: nistPsi, Moment: nistLbfIn, Power: nistHp} {
		if q, err := ParseQuantity("1", kind, Locale{System: US}); err != nil || !near(q.SI, want) || !q.Bare {
			t.Errorf("1 as %v = %+v, %v; want %v", kind, q, err, want)
		}
	}
}

func TestDecimalMarkSettlesThreeDigitGroups(t *testing.T) {
	for _, c := range []struct {
		text   string
		mark   DecimalMark
		want   float64
		proves DecimalMark
	}{
		{"3,145", DecimalComma, 3.145, UnknownMark}, {"3,145", DecimalPoint, 3145, UnknownMark},
		{"3.145", DecimalComma, 3145, UnknownMark}, {"3.145", DecimalPoint, 3.145, UnknownMark},
		{"3,14", DecimalPoint, 3.14, DecimalComma}, {"3.14", DecimalComma, 3.14, DecimalPoint},
		{"1,234,567", UnknownMark, 1234567, DecimalPoint},
	} {
		if q, err := ParseQuantity(c.text, Number, Locale{Mark: c.mark}); err != nil || q.SI != c.want || q.Mark != c.proves {
			t.Errorf("%+v: got %+v, %v", c, q, err)
		}
	}
}

func TestFiguresTyped(t *testing.T) {
	for text, want := range map[string]int{"19.90": 4, "0.0199": 3, "66000": 3, "65988": 5, "20": 2, "6.6e4": 2, "3/4": 0} {
		if q, _ := ParseQuantity(text, Number, Locale{}); q.Figures != want {
			t.Errorf("%q has %d figures, want %d", text, q.Figures, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		text  string
		cause Cause
		says  string
	}{
		{"NaN", Invalid, "number"}, {"inf", Invalid, "number"}, {"0x1p4", Invalid, "not a unit"}, {"", Invalid, "number"},
		{"1e999", Invalid, "finite"}, {"1/0", Invalid, "finite"}, {"1.2.3", Invalid, "points and commas"},
		{"20 30", Invalid, "one number"}, {"1 2345", Invalid, "one number"}, {"=1+1 see photo", Invalid, "one number"},
		{"19-20", Invalid, "one number"}, {"20 1", Invalid, "one number"}, {"3/4/2026", Invalid, "not a unit"}, {"20 mm min", Invalid, "something else"}, {"4-Mar", Invalid, "one number"},
		{"3,145", Ambiguous, "3145 or 3.145"}, {"19.89 N", WrongDimension, "needs a length"},
		{"20 mmm", Invalid, "Did you mean mm?"}, {"2 inhces", Invalid, "Did you mean inches?"}, {"2 furlongs", Invalid, "Use mm, cm"},
		{strings.Repeat("1", 300), Invalid, "too long"},
	} {
		_, err := ParseQuantity(c.text, Length, Locale{})
		fault, ok := errors.AsType[*Error](err)
		if !ok || fault.Cause != c.cause || fault.Quote != c.text || !strings.Contains(fault.Message, c.says) {
			t.Errorf("%q: got %v, want cause %d saying %q", c.text, err, c.cause, c.says)
		}
	}
}

func TestFormat(t *testing.T) {
	for _, c := range [][2]string{
		{Length.Format(.019893, SI), "19.89 mm"}, {Length.Format(.0254, US), "1 in"}, {Force.Format(math.Copysign(0, -1), SI), "0 N"},
		{Force.Format(-65987.7, SI), "−65.99 kN"}, {Force.Format(999999.7, SI), "1 MN"}, {Number.Format(1.23456e-5, SI), "1.235×10⁻⁵"},
		{Angle.Format(math.Pi, SI), "180°"}, {Fraction.Format(.49153, SI), "49.15%"}, {Count.Format(12345, SI), "12345"},
		{PerLength.Format(10/.0254, US), "10/in"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestDirectionsAndFlags(t *testing.T) {
	for text, degrees := range map[string]float64{"down": 270, "Upwards": 90, "left": 180, "-30": -30} {
		if q, err := ParseDirection(text, Locale{}); err != nil || !near(q.SI, degrees*nistDegree) {
			t.Errorf("%q = %v, %v", text, q, err)
		}
	}
	if _, err := ParseDirection("sideways", Locale{}); err == nil || !strings.Contains(err.Error(), "right, up") {
		t.Errorf("sideways: %v", err)
	}
	for text, want := range map[string]bool{"True": true, "yes.": true, "NO": false} {
		if got, err := ParseFlag(text); err != nil || got != want {
			t.Errorf("%q = %v, %v", text, got, err)
		}
	}
	if _, err := ParseFlag("maybe"); err == nil {
		t.Error("maybe was read as a flag")
	}
}

// Whatever is accepted is finite, and reads back the same from the way it is shown.
func FuzzQuantity(f *testing.F) {
	for _, seed := range []string{"6.6×10⁴ N-mm", "1 1/2 in", `2'6"`, "1.234,5 kg/m3", "d = 49%", "60 1/min", "3 lb per sq in",
		"1.6*pi/4*100^2", "(18 kN + 4)/2 x sqrt(9 mm^2)", "2*pi*720/60 rad/s", "9^9^9^9", "170°49'"} {
		for kind := range kinds {
			f.Add(seed, uint8(kind))
		}
	}
	f.Fuzz(func(t *testing.T, text string, k uint8) {
		kind := Kind(int(k) % len(kinds))
		q, err := ParseQuantity(text, kind, Locale{})
		if err != nil {
			if _, ok := errors.AsType[*Error](err); !ok {
				t.Fatalf("%q: %T is not for people", text, err)
			}
			return
		}
		if math.IsNaN(q.SI) || math.IsInf(q.SI, 0) {
			t.Fatalf("%q read as %v", text, q.SI)
		}
		if size := math.Abs(q.SI); size > 1e200 || size < 1e-200 {
			return
		}
		if again, err := ParseQuantity(q.String(), kind, Locale{}); err != nil || !near(again.SI, q.SI) {
			t.Fatalf("%q is %v and shown as %q, which reads as %v, %v", text, q.SI, q, again.SI, err)
		}
	})
}
