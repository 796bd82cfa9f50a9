package parsing

import "testing"

func TestFurtherKinds(t *testing.T) {
	for kind, cases := range map[Kind]map[string]float64{
		Mass: {"2 lb": 0.9071847, "3 t": 3000}, Time: {"5000 h": 1.8e7, "2": 2}, Energy: {"3 kJ": 3000, "1 ft lbf": nistLbfFt, "1 Btu": 1055.056},
		Inertia: {"2 kg m2": 2, "1 lbf in s^2": nistLbfIn}, SecondMoment: {"1 in^4": 4.162314e-7, "2e6": 2e-6},
		Temperature: {"20": 293.15, "212 °F": 373.15, "-40 deg C": 233.15, "300 K": 300}, TemperatureChange: {"20 °C": 20, "18 degF": 10},
		Viscosity: {"30 mPa·s": 0.03, "30 mPa s": 0.03, "30 cP": 0.03, "0.03 Pa.s": 0.03, "4 µreyn": 4e-6 * nistPsi}, Frequency: {"50 Hz": 50, "600 rpm": 10, "3 1/s": 3},
		Power: {"2 kJ/s": 2000},
	} {
		for text, want := range cases {
			q, err := ParseQuantity(text, kind, Locale{})
			if again, _ := ParseQuantity(q.String(), kind, Locale{}); err != nil || !near(q.SI, want) || !near(again.SI, want) {
				t.Errorf("%q as %v = %v (%v), %v; want %v", text, kind, q.SI, q, err, want)
			}
		}
	}
	if got := Temperature.Format(373.15, US); got != "212 °F" {
		t.Errorf("water boils at %s", got)
	}
}

func TestAQuantityGivesItsOwnKind(t *testing.T) {
	for text, want := range map[string]string{
		"20 kW": "20 kW", "200 rpm": "200 rpm", "0.3": "0.3", "2 lb": "8.896 N", "5 kg": "5 kg", "1 1/2 in": "38.1 mm", "3 kJ": "3000 J", "90%": "90%", "0.5 rad": "28.65°",
		"9.81 m/s^2": "9.81 m/s²", "2 kN * 3 m": "6000 N·m", "2 kN m^2": "2000 N·m²", "12e-6 1/K": "1.2×10⁻⁵/K", "3 rad/s2": "3/s²", "460 J/(kg K)": "460 m²/s²/K",
		"80 °C": "80 K", "2 kg/s": "2 kg/s", "5 N m/rad": "5 N·m", "60 L/min": "0.001 m³/s",
	} {
		q, kind, err := ParseAnyQuantity(text, Locale{})
		if err != nil || kind.Format(q.SI, SI) != want {
			t.Errorf("%q is %s, %v; want %s", text, kind.Format(q.SI, SI), err, want)
		}
		if again, err := ParseQuantity(kind.Unit(US).Format(q.SI, 9), kind, Locale{}); err != nil || !near(again.SI, q.SI) {
			t.Errorf("%q in US units is %s, which reads as %v, %v", text, kind.Format(q.SI, US), again, err)
		}
	}
}

func TestRanges(t *testing.T) {
	for text, want := range map[string][2]float64{
		"40 to 100": {40, 100}, "70 ± 30": {40, 100}, "±250": {-250, 250}, "+-250": {-250, 250}, "70+/-30": {40, 100}, "-15 kN to 25 kN": {-15e3, 25e3},
		"1 to 2 kN": {1e3, 2e3}, "10 ± 1 kN": {9e3, 11e3}, "100 to 40": {40, 100}, "from 0 to 2*50": {0, 100}, "7": {7, 7},
	} {
		if low, high, err := ParseRange(text, Force, Locale{}); err != nil || !near(low.SI, want[0]) || !near(high.SI, want[1]) {
			t.Errorf("%q = %v to %v, %v", text, low, high, err)
		}
	}
	if _, _, err := ParseRange("1 m to 2 kN", Force, Locale{}); err == nil {
		t.Error("a range of two kinds was read")
	}
}
