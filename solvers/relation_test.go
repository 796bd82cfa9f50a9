package solvers_test

import (
	"testing"

	. "mechbot/internal/testing/solvertest"
	"mechbot/parsing"
	"mechbot/solvers"
)

func TestARelationIsReworkedInEveryDirection(t *testing.T) {
	sizing := Solve(t, Pin, "/pin load: 20 kN tau: 50 bearing: 80").Problem
	Expect(t, sizing.Rework(solvers.Variant{Mistake: singleShear.Name}), Want{"d": "22.568"})
	Expect(t, sizing.Rework(solvers.Variant{Pins: map[string]float64{"d": 0.025}}), Want{"t": "10"})
	rating := Solve(t, Pin, "/pin d: 20 tau: 50").Problem
	Expect(t, rating.Rework(solvers.Variant{Mistake: singleShear.Name}), Want{"F": "15708"})
	// Together, d = 2·p·t/(π·τ), and half that in single shear's.
	loop := Solve(t, Pin, "/pin t: 20 tau: 50 bearing: 80").Problem
	Expect(t, loop.Rework(solvers.Variant{Mistake: singleShear.Name}), Want{"d": "40.744"})
	Refused(t, Pin, "/pin load: 20 kN d: 10 tau: 50", "makes it 127.3 MPa, not 50 MPa")
}

func TestTheUnknownIsReworked(t *testing.T) {
	p := Solve(t, Pin, "/pin load: ? d: 20 t: 10 target: tau=50").Problem
	for want, variant := range map[string]solvers.Variant{"31416": {}, "15708": {Mistake: singleShear.Name}} {
		if got := Get(t, p.Rework(variant), solvers.UnknownKey); parsing.Force.Unit(parsing.SI).Format(got, 5) != want+" N" {
			t.Errorf("%v finds %v, want %s", variant, got, want)
		}
	}
	Expect(t, p.Rework(solvers.Variant{Pins: map[string]float64{solvers.UnknownKey: 1000}}), Want{"p": "5"})
}

func bar() *solvers.Solver {
	number := solvers.Positive(parsing.Number)
	return &solvers.Solver{
		Name: "bar", Examples: []solvers.Example{{Command: "/bar load: 40 to 100"}},
		Options: []solvers.Option{
			{Name: "load", Type: solvers.Range(parsing.Force), Required: true, Example: "40 to 100"},
			{Name: "notch", Example: "kt=2", Type: solvers.Record(
				solvers.Option{Name: "kt", Key: "kt", Type: number, Required: true}, solvers.Option{Name: "q", Key: "q", Type: number, Default: "1"})},
		},
		Results: []solvers.Term{{Key: "Fa", Name: "Amplitude", Kind: parsing.Force}},
		Working: []solvers.Term{{Key: "lo", Name: "Least", Kind: parsing.Force}, {Key: "hi", Name: "Most", Kind: parsing.Force}},
		Solve: func(w solvers.Worksheet) error {
			ends := w.Option("load").Numbers
			w.Given("lo", ends[0])
			w.Given("hi", ends[len(ends)-1])
			if w.Option("notch").Field("kt").Typed {
				w.Step("Fa", "(1 + q * (kt - 1)) * (hi - lo) / 2")
			} else {
				w.Step("Fa", "(hi - lo) / 2")
			}
			w.Answer("{Fa}")
			return nil
		},
	}
}

func TestRangesAndRecords(t *testing.T) {
	for command, want := range map[string]Want{
		"load: 40 to 100":                               {"Fa": "30"},
		"load: 70 ± 30 kN":                              {"Fa": "30 kN"},
		"load: +-250 more: notch: kt=2.3 q=0.5":         {"Fa": "412.5"},
		"load: ±100 notch: 2 q=0.5":                     {"Fa": "150"},
		"load: ±100 notch: kt 3, q 0.5":                 {"Fa": "200"},
		"load: 40 to ? target: Fa=50":                   {"unknown": "140"},
		"load: ±100 notch: kt=? q=0.5 target: Fa=0.2kN": {"unknown": "3"},
	} {
		Expect(t, Solve(t, bar(), "/bar "+command), want)
	}
	Refused(t, bar(), "/bar load: 5 notch: q=0.5", "kt is missing")
	Refused(t, bar(), "/bar load: 5 more: sharp", "more holds further options")
}
