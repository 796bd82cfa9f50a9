package catalog_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"mechbot/internal/testing/solvertest"
	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/catalog"
)

func solved(t *testing.T, command string) *solvers.Solution {
	t.Helper()
	s, err := catalog.All().Solve(command)
	if err != nil {
		t.Fatalf("%s\n%v", command, err)
	}
	return s
}

// Each command has a spelling that a student tries first, then the documented one.
func TestFirstGuessesMeanTheSameAsTheNotation(t *testing.T) {
	t.Parallel()
	const (
		bearings = "/shaft loads: at=200 force=900 tau: 40 bearings: %"
		pulleys  = "/shaft bearings: 0, 1000 pulleys: % power: 30 speed: 160 tau: 60"
		collar   = "/screw d: 20 pitch: 4 load: 5 kN mu: 0.09 collar: %"
	)
	for _, c := range [][3]string{
		{bearings, "1 m apart", "0, 1000"},
		{bearings, "800", "0, 800"},
		{bearings, "0,850", "0, 850"},
		{bearings, "A=0, B=850", "0, 850"},
		{bearings, "A=100 B=850", "100, 850"},
		{bearings, "C at 100 and D at 0.85 m", "100, 850"},
		{pulleys, "A at: 1150 d: 1 m ratio: 2.5 angle: below", "A at=1150 d=1 m ratio=2.5 angle=down"},
		{pulleys, "D: at: 300 d: 200 ratio: 2; W: at=700 d=400 ratio=3", "D at=300 d=200 ratio=2; W at=700 d=400 ratio=3"},
		{pulleys, "W at 1150, dia 1 m, ratio 2.5, angle horizontally to the left", "W at=1150 d=1 m ratio=2.5 angle=180"},
		{pulleys, "at 300 d=200 ratio 2 angle=vertically upwards", "at=300 d=200 ratio=2 angle=90"},
		{collar, "60x30", "60, 30"},
		{collar, "6 × 3 cm", "60, 30"},
		{collar, "60 mm by 30 mm", "60, 30"},
		{collar, "6x10^1", "60"},
		{"/screw dm: 2 in pitch: 2 tpi mu: 0.2 load: %", "10,000 lb", "10000 lbf"},
		{"/weld welds: % force: 25 kN offset: 500 tau: 75", "rect b=100 d=150", "rect b=100 h=150"},
		{"/weld welds: circle d=80 force: 5 kN at: %", "0.3 m", "(300, 0)"},
		{"/bolts pattern: circle n=5 d=100 force: 10 kN at: %", "300", "(300, 0)"},
		{"/joint thread: M12 grade: 8.8 load: 10 kN members: %", "20, 25 mm cast iron", "t=20; cast iron t=25"},
		{"/planetary speeds: S=60; R=0 gears: %", "sun=20; planet=40; ring=100", "S sun 20; P planet 40; R ring 100"},
		{"/planetary gears: sun 20, planet 40, ring 100 speeds: %", "sun=60 counter clockwise, ring fixed", "S=60; R=0"},
		{"/planetary gears: sun 20, planet 40, ring 100 speeds: %", "R is held; S=60", "R=0; S=60"},
	} {
		solvertest.Same(t, solved(t, strings.Replace(c[0], "%", c[1], 1)), solved(t, strings.Replace(c[0], "%", c[2], 1)))
	}
}

func TestSlipsAreRefusedWithTheWayOut(t *testing.T) {
	t.Parallel()
	for command, want := range map[string]string{
		"/shaft bearings: 0 loads: at=250 force=9":                  "only an overhang",
		"/shaft bearings: A=300 loads: at=250 force=9":              "one bearing",
		"/shaft loads: at=250 force=9":                              "only an overhang",
		"/shaft pulleys: overhang=250":                              "Did you mean at (",
		"/shaft pulleys: at=1 tension=250":                          "tight (Tight-side tension) or slack",
		"/shaft gears: at=1 tangential=down":                        "force (Tangential force) or angle",
		"/shaft gears: at=1 colour=red":                             "Try: gears: G at=300",
		"/shaft pulleys: at=1 angle=horizontal":                     "right or left",
		"/bolts pattern: 4 bolts force: 10 kN":                      "A pattern is made of",
		"/belt power: 100 service: 20%":                             "write 1.2",
		"/screw load: 25,000 N":                                     "25000 or 25.000",
		"/bolts pattern: (0, 0); (80, 0) force: 9 at: 300":          "(300 mm, 0) for the first, or (340 mm, 0)",
		"/bolts pattern: circle n=4 d=90 force: 9 angle: 0 at: 300": "not vertical",
		"A pulley of 150 mm drives another":                         "textbook's wording",
		"/shaft tau: 40 bore: 0.5":                                  "Try: /shaft moment: 1.2 kN*m",
		"/shaft tau: 6000 bore: 0.5 units: US":                      "bore: 0.6 units: SI",
	} {
		if _, err := catalog.All().Solve(command); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngot %v\nwant %q", command, err, want)
		}
	}
	_, err := catalog.All().Solve("/belt d1: 240 d2: 400 n1: 1200 n2: 900")
	if fault, ok := errors.AsType[*parsing.Error](err); !ok || !fault.Unrelated {
		t.Errorf("another problem is offered as the mend of a contradiction: %v", err)
	}
}

func TestAForceTypedAsADirectionIsQuestioned(t *testing.T) {
	t.Parallel()
	warnings := solved(t, "/shaft bearings: 0, 800 loads: at=200 force=9 angle=849").Warnings()
	if len(warnings) != 1 || !strings.Contains(warnings[0], "not the size of a force") {
		t.Errorf("got %q", warnings)
	}
}

func TestGivensHaveALineForEachItemAndNoIdleFactors(t *testing.T) {
	t.Parallel()
	var got []string
	for _, line := range solved(t, "/shaft bearings: 0, 800 pulleys: A at=200 d=100 tight=90 slack=30 angle=0 tau: 40 kb: 2").Working()[0].Lines {
		got = append(got, line.Remark)
	}
	want := []string{"x_A = 200 mm, D_A = 100 mm, F1_A = 90 N, F2_A = 30 N, θ_A = 0°", "τ_all = τ₀ = 40 MPa, kb = 2, x_R1 = 0 mm, x_R2 = 800 mm"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestTheOtherPulleysSpeedIsAKeyResult(t *testing.T) {
	t.Parallel()
	shown := solved(t, "/belt d1: 300 d2: 200 center: 1 m n2: 400").Highlights()
	if last := shown[len(shown)-1]; last.Key != "n1" || last.Shown != "266.7 rpm" {
		t.Errorf("got %v", last)
	}
}

func TestARestatedValueIsNoHintOfItsOwn(t *testing.T) {
	t.Parallel()
	hint := solved(t, "/shaft bearings: 0, 300 gears: G at=150 d=150 loads: K at=0 role=in power: 10 speed: 840").Hints("Ft_G")[0]
	if len(hint.Lines) != 1 || hint.Lines[0].Key != "T_in" || !slices.Contains(hint.Same, "T_G = T_in") {
		t.Errorf("got %v", hint)
	}
}
