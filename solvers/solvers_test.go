package solvers_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	. "mechbot/internal/testing/solvertest"
	"mechbot/parsing"
	"mechbot/solvers"
)

var (
	radiusForDiameter = solvers.Mistake{Name: "radius for diameter", Hint: "Look at the area."}
	netArea           = solvers.Convention{Name: "net-area", Says: "Threads take 20% of the area", Default: "full-area", DefaultSays: "The whole area carries load"}
)

// rod is a whole solver: a round bar in tension.
func rod() *solvers.Solver {
	return &solvers.Solver{
		Name: "rod", Summary: "Stress in a rod", About: "A round bar in tension.",
		Options: []solvers.Option{
			{Name: "diameter", Symbol: "d", Help: "Diameter", Type: solvers.Positive(parsing.Length).Usually(0.001, 1), Example: "20", Required: true},
			{Name: "span", Help: "Ends", Type: solvers.List(parsing.Length, 2, 2), Example: "0, 100"},
			{Name: "spare", Help: "Never used", Type: solvers.Any(parsing.Number), Example: "1"},
			{Name: "loads", Help: "Axial loads", Example: "A force=100", Type: solvers.Items("W", 3,
				solvers.Option{Name: "force", Key: "F_#", Help: "Pull", Type: solvers.Any(parsing.Force), Example: "100", Required: true})},
		},
		Examples:    []solvers.Example{{Title: "A rod", Command: "/rod diameter: 20 loads: A force=30 kN; force=1415.93"}},
		Results:     []solvers.Term{{Key: "area", Name: "Area", Kind: parsing.Area}, {Key: "sigma", Name: "Stress", Kind: parsing.Stress, Nature: solvers.Signed}},
		Working:     []solvers.Term{{Key: "F_sum", Name: "Total load", Kind: parsing.Force, Nature: solvers.Signed}},
		Conventions: []solvers.Convention{netArea},
		Mistakes:    []solvers.Mistake{radiusForDiameter},
		Solve: func(w solvers.Worksheet) error {
			var labels []string
			for _, item := range w.Option("loads").Items {
				labels = append(labels, item.Label)
			}
			w.Step("F_sum", solvers.Join(" + ", "F_#", labels...))
			w.Step("area", "pi * diameter^2 / 4", netArea.Gives("0.8 * pi * diameter^2 / 4"), radiusForDiameter.Gives("pi * diameter^2"))
			w.Step("sigma", "F_sum / area")
			w.Answer("The stress is {sigma}.", "area")
			return nil
		},
	}
}

func equations(s *solvers.Solution) (lines []string) {
	for _, section := range s.Working() {
		for _, line := range section.Lines {
			if line.Remark == "" {
				line.Remark = line.Equation()
			}
			lines = append(lines, line.Remark)
		}
	}
	return lines
}

func TestOneFunctionGivesAnswerAndWorking(t *testing.T) {
	s := Solve(t, rod(), rod().Examples[0].Command)
	want := []string{
		"d = 20 mm, F_A = 30 kN, F_W2 = 1415.93 N",
		"F_sum = F_A + F_W2 = 30000 N + 1415.93 N = 31420 N = 31.42 kN",
		"area = π·d²/4 = π × (20 mm)² / 4 = 314.2 mm²",
		"σ = F_sum/area = 31420 N / 314.2 mm² = 100 MPa",
	}
	if diff := cmp.Diff(want, equations(s)); diff != "" || s.Answer() != "The stress is 100 MPa." {
		t.Errorf("%s\n%s", s.Answer(), diff)
	}
}

func TestRework(t *testing.T) {
	p := Solve(t, rod(), rod().Examples[0].Command).Problem
	Expect(t, p.Rework(solvers.Variant{Mistake: "radius for diameter"}), Want{"sigma": "25"})
	Expect(t, p.Rework(solvers.Variant{Convention: "net-area"}), Want{"sigma": "125"})
	pinned := p.Rework(solvers.Variant{Pins: map[string]float64{"area": 628.32e-6}})
	Expect(t, pinned, Want{"area": "628.32", "sigma": "50"})
	if area := Get(t, pinned, "area"); !Close(area, 314.159265e-6, 0) {
		t.Errorf("a pinned step's own formula gave %v", area)
	}
	if _, ok := p.Rework(solvers.Variant{Pins: map[string]float64{"area": 0}}).Computed("sigma"); ok {
		t.Error("a step was computed from a zero area")
	}
}

func TestConventionsAreStated(t *testing.T) {
	for using, want := range map[string]struct {
		says string
		open int
	}{
		"":                 {"The whole area carries load (the other way is using: net-area).", 1},
		"using: Net area":  {"Threads take 20% of the area (using: net-area).", 0},
		"using: full-area": {"The whole area carries load (the other way is using: net-area).", 0},
	} {
		s := Solve(t, rod(), "/rod diameter: 20 "+using)
		if !slices.Equal(s.Assumptions(), []string{want.says}) || len(s.OtherConventions()) != want.open {
			t.Errorf("%q: %q, %v", using, s.Assumptions(), s.OtherConventions())
		}
	}
}

func TestInputsAreEchoedAndQuestioned(t *testing.T) {
	s := Solve(t, rod(), "/ROD Diameter:20 m span: 1, 3 ft spare: 2 private: yes units: us loads: force=1 1/2")
	want := []parsing.Pair{{Name: "diameter", Value: "20 m"}, {Name: "span", Value: "1 in, 3 ft"}, {Name: "spare", Value: "2"},
		{Name: "units", Value: "US"}, {Name: "loads", Value: "W1 force=1.5 lbf"}}
	if diff := cmp.Diff(want, s.Problem.Inputs()); diff != "" || !s.Problem.Private || strings.Contains(s.Problem.Text(), "private") {
		t.Errorf("%s\n%s", s.Problem.Text(), diff)
	}
	said := strings.Join(append(s.Warnings(), s.Assumptions()...), "\n")
	for _, want := range []string{"diameter: 20 m is unusual", "was read as 1 in. If you meant ft", "Given, but not used: span and spare."} {
		if !strings.Contains(said, want) {
			t.Errorf("no %q in\n%s", want, said)
		}
	}
}

func TestCloseOperandsGetMoreFigures(t *testing.T) {
	lines := equations(Solve(t, rod(), "/rod diameter: 20 loads: A force=1000.00042; B force=-1000"))
	if want := "F_sum = F_A + F_B = 1000.00042 N + (−1000 N) = 0.00042 N"; lines[1] != want {
		t.Errorf("got %s, want %s", lines[1], want)
	}
}

func TestErrorsQuoteTheFaultAndShowAFormThatWorks(t *testing.T) {
	example := rod().Examples[0].Command
	for command, want := range map[string][3]string{
		"/rdo diameter: 20":                 {"rdo", "Did you mean /rod?", example},
		"/rod":                              {"/rod", "no inputs", example},
		"/rod 20":                           {"20", "name and a colon", example},
		"/rod diamter: 20":                  {"diamter: 20", "Did you mean diameter?", "diameter: 20"},
		"/rod diameter: 20 kg":              {"diameter: 20 kg", "needs a length", "diameter: 20"},
		"/rod diameter: -2":                 {"diameter: -2", "more than zero", "diameter: 20"},
		"/rod diameter: 1e300":              {"diameter: 1e300", "far outside", "diameter: 20"},
		"/rod diameter: 2 spare=3":          {"diameter: 2 spare=3", "takes a colon", "diameter: 20"},
		"/rod diameter: spare: 3":           {"diameter: ", "no value", "diameter: 20"},
		"/rod diameter: 2 diameter: 3":      {"diameter: 3", "given twice", example},
		"/rod spare: 1":                     {"", "diameter is missing", "diameter: 20"},
		"/rod diameter: 2 loads: A froce=3": {"froce=3", "Did you mean force?", "force=100"},
		"/rod diameter: 2 loads: A force=1; B force=3 m": {"force=3 m", "needs a force", "force=100"},
		"/rod diameter: 2 loads: A force=1; B":           {"B", "force is missing", "force=100"},
		"/rod diameter: 2 loads: A 100; B force=1":       {"A 100", "an = sign", "loads: A force=100"},
		"/rod diameter: 2 loads: sum force=1":            {"sum force=1", "F_sum", example},
		"/rod diameter: 2 using: net-arae":               {"using: net-arae", "Did you mean net-area?", "using: net-area"},
		"/rod diameter: 2 using: net-area, full-area":    {"using: net-area, full-area", "contradict", "using: net-area"},
		"/rod diameter: " + strings.Repeat("1", 2000):    {"", "the most I take is 1800", example},
	} {
		_, err := solvers.Catalog{rod()}.Solve(command)
		fault, ok := errors.AsType[*parsing.Error](err)
		if !ok || fault.Quote != want[0] || !strings.Contains(fault.Message, want[1]) || fault.Example != want[2] {
			t.Errorf("%.60s\ngot  %v\nwant %q", command, err, want)
		}
	}
}

func TestValidate(t *testing.T) {
	if err := (solvers.Catalog{rod()}).Validate(); err != nil {
		t.Fatal(err)
	}
	for says, spoil := range map[string]func(*solvers.Solver){
		"help of 1 to 100":       func(s *solvers.Solver) { s.Options[0].Help = "" },
		"the example of span":    func(s *solvers.Solver) { s.Options[1].Example = "1" },
		"span is declared twice": func(s *solvers.Solver) { s.Options[0].Aliases = []string{"span"} },
		"F_sum is undeclared":    func(s *solvers.Solver) { s.Working = nil },
		"is not declared":        func(s *solvers.Solver) { s.Mistakes = nil },
	} {
		s := rod()
		spoil(s)
		if err := (solvers.Catalog{s}).Validate(); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}
