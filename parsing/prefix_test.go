package parsing

import (
	"math"
	"testing"
)

func TestFormatTakesAnEngineersPrefix(t *testing.T) {
	for _, c := range []struct {
		kind        Kind
		system      System
		typed, want string
	}{
		{Force, SI, "20970", "20.97 kN"}, {Force, SI, "-20970", "−20.97 kN"}, {Force, SI, "1592", "1592 N"}, {Force, SI, "0", "0 N"},
		{Force, SI, "9999.4", "9999 N"}, {Force, SI, "9999.6", "10 kN"}, {Force, SI, "999960", "1 MN"}, {Force, US, "14400", "14.4 kip"},
		{Stress, SI, "207000", "207 GPa"}, {Stress, SI, "1200", "1200 MPa"}, {Stress, SI, "0.05", "50 kPa"}, {Stress, SI, "0", "0 MPa"},
		{Stress, US, "85000", "85 kpsi"}, {Stress, US, "30e6", "30 Mpsi"}, {Stress, US, "250", "250 psi"},
		{Moment, SI, "12500", "12.5 kN·m"}, {Moment, SI, "0.025", "25 N·mm"}, {Moment, US, "63025", "63.02 kip·in"},
		{Power, SI, "0.25", "250 W"}, {Power, SI, "1", "1 kW"}, {Power, SI, "2500", "2.5 MW"}, {Power, US, "0.25", "0.25 hp"},
		{Energy, SI, "48000", "48 kJ"}, {ForcePerLength, SI, "968000", "968 kN/mm"}, {ForcePerLength, US, "5.21e6", "5.21 Mlbf/in"},
		{Length, SI, "4975", "4975 mm"}, {Length, SI, "0.02", "0.02 mm"}, {Length, SI, "12500", "12500 mm"}, {Length, SI, "250000", "250 m"}, {Spin, SI, "12000", "12000 rpm"},
	} {
		q, err := ParseQuantity(c.typed, c.kind, Locale{System: c.system})
		if got := c.kind.Format(q.SI*(1-1e-12), c.system); err != nil || got != c.want {
			t.Errorf("%s as %v: got %q, %v, want %q", c.typed, c.kind, got, err, c.want)
		}
	}
}

func TestEveryPrefixedValueIsReadBack(t *testing.T) {
	for kind := range prefixes {
		for _, system := range []System{SI, US} {
			for si := 1.234e-6; si < 1e13; si *= 10 {
				text := kind.Format(si, system)
				if q, err := ParseQuantity(text, kind, Locale{}); err != nil || math.Abs(q.SI/si-1) > 1e-3 {
					t.Errorf("%v in SI is printed as %s, which is read as %v, %v", si, text, q.SI, err)
				}
			}
		}
	}
}
