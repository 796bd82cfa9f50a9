package bulk

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
	"mechbot/parsing"
	"mechbot/solvers/catalog"
)

const (
	mostStarts = "/screw load: 60 kN d: 70 pitch: 12 starts: max mu: 0.12 collar: 60 mu-collar: 0.125"
	// Its preload is 0.9 × 830 MPa × 61.2 mm² = 45.7 kN.
	preloaded = "/joint thread: M10x1.25 grade: 10.9 preload: 90% c: 0.2"
	checked   = "/weld welds: circle d=80 force: 6 kN at: (150, 0) tau: 90 leg: 8"
	spurs     = "/gears teeth: 24, 36 module: 2"
	planets   = "/planetary gears: S sun 24; P planet 30; R ring ? speeds: S=1450; R=0"
)

type sheetCase struct {
	problem, ask string
	sheet        *sheet.Sheet
	want         string // the keys and the outcome, or "asks: " and a part of the question
}

func (c sheetCase) run(t *testing.T, spec Spec) {
	t.Helper()
	spec.Problem, spec.Ask, spec.Rules = c.problem, c.ask, grading.DefaultRules()
	report, err := Grade(t.Context(), catalog.All(), spec, c.sheet, Options{})
	if question, asks := strings.CutPrefix(c.want, "asks: "); asks || err != nil {
		if _, unclear := errors.AsType[*Unclear](err); !asks || !unclear || !strings.Contains(err.Error(), question) {
			t.Errorf("%q with %q: got %v, want %s", c.sheet.Columns, c.ask, err, c.want)
		}
		return
	}
	var keys []string
	for _, q := range report.Questions {
		keys = append(keys, q.Key)
	}
	if got := strings.Join(keys, " ") + ": " + outcome(report); got != c.want {
		t.Errorf("%q with %q: got %s, want %s", c.sheet.Columns, c.ask, got, c.want)
	}
}

func runAll(t *testing.T, cases []sheetCase) {
	t.Helper()
	t.Parallel()
	for _, c := range cases {
		c.run(t, Spec{})
	}
}

func TestAnAnswerIsNeverTakenForAnInput(t *testing.T) {
	runAll(t, []sheetCase{
		{mostStarts, "", table("Starts", "2", "1"), "starts: c=1 w=0"},
		{mostStarts, "", table("starts", "2", "1"), "starts: c=1 w=0"},
		{mostStarts, "", table("Number of starts", "2", "1"), "starts: c=1 w=0"},
		{mostStarts, "starts=Q1", table("Q1", "2", "1"), "starts: c=1 w=0"},
		{mostStarts, "starts", table("Starts", "2", "1"), "starts: c=1 w=0"},
		{mostStarts, "input starts=Starts", table("Starts|Lead", "2|24", "1|12", "1|24"), "lead: c=1 c=1 w=0"},
		{preloaded, "", table("Preload (kN)", "45.7", "38"), "Fi: c=1 w=0"},
		{preloaded, "", table("Preload|Tightening torque", "75%|76", "60%|61"), "asks: own preload"},
		{checked, "", table("Leg (mm)|Throat", "6|1", "8|2"), "asks: own leg"},
		{planets, "", table("Ring teeth", "84", "80"), "N_R: c=1 w=0"},
		{"/joint thread: M16 grade: 8.8 se: table load: 20 kN c: 0.25", "", table("Se|Fi", "129|70"), "asks: holds numbers"},
		{"/shaft moment: 300 torque: 400 tau: 50", "T; Te", table("Torque|Te", "400|500", "100|500"), "T Te: cc=2 wc=1"},
	})
}

func TestInputsInsideLists(t *testing.T) {
	// T = (tight − 50 N) × 0.15 m.
	cases := []sheetCase{
		{shaft, "", table("C.tight (kN)|slack_C|T", "0.45|150|45", "0.45|50|45"), "T: c=1 w=0"},
		{shaft, "C.tight=x; T=y", table("x|y", "450|60", "450|33"), "T: c=1 w=0"},
		{shaft, "", table("C.tight|T", "450; B at=1 d=9|60", "450 d=1|60"), "T: r=0 r=0"},
		{shaft, "", table("Tight-side tension at A|T", "330|33", "300|33"), "F1_A T: cc=2 wc=1"},
		{spurs, "", table("N1|Gear teeth|Centre distance", "20|50|70", "20|50|60"), "center: c=1 w=0"},
		{planets, "", table("Sun speed|n_arm", "900|200", "900|322.2"), "n_arm: c=1 w=0"},
	}
	for _, header := range []string{"C.tight", "C tight", "tight_C", "Tight C (N)", "c.t1", "F1_C", "Tight-side tension at C"} {
		cases = append(cases, sheetCase{shaft, "", table(header+"|T", "450|60", "450|33"), "T: c=1 w=0"})
	}
	runAll(t, cases)
}

func TestAnOwnInputsDecimalMark(t *testing.T) {
	t.Parallel()
	// 1,050 is either 1050 N, for 150 N·m, or too little to be the tight side.
	rows := []string{"1,050|150", "1,050|150.0", "1,050 N|150.0", "450,0|60", "#1050|150"}
	sheetCase{shaft, "", table("C.tight|T", rows...), "T: r=0 c=1 c=1 c=1 c=1"}.run(t, Spec{})
	sheetCase{shaft, "", table("C.tight (kN)|T", "1,050|150.0", "1,050 kN|150"), "T: c=1 c=1"}.run(t, Spec{Decimal: parsing.DecimalComma})
	saved := table("C.tight (kN)|d|T", "1,050||150")
	saved.Decimal = parsing.DecimalComma
	sheetCase{shaft, "T", saved, "T: c=1"}.run(t, Spec{})
	sheetCase{shaft, "T", saved, "T: w=0"}.run(t, Spec{Decimal: parsing.DecimalPoint})
}

func TestABareInputTakesTheProblemsUnitIfItIsOfThatSize(t *testing.T) {
	// The handle takes 189.8 N for 20 kN, and in proportion.
	runAll(t, []sheetCase{
		{jack, "", table("load|effort", "40|379.6", "40000 N|379.6", "40 N|379.6"), "effort: c=1 c=1 w=0"},
		{jack, "load (N)=F", table("F|effort", "40|0.3796"), "effort: c=1"},
	})
}

func TestAVariableThatNamesNoInputIsAskedAbout(t *testing.T) {
	s := table("x|Torque", "#450|60", "#450|33")
	s.Variables = []string{"x"}
	runAll(t, []sheetCase{{shaft, "", s, "asks: which input"}, {shaft, "T", s, "asks: which input"},
		{shaft, "C.tight=x", s, "T: c=1 w=0"}, {shaft, "ignore=x", s, "T: w=0 c=1"}})
}

func TestEssays(t *testing.T) {
	rows := []string{"T = 33 Nm; M = 66 Nm; d = 19.9 mm", "d = 18.79 mm, T = 33 Nm, M = 54.36 Nm", "T=33\nM=66", "see my photo", "", "T=33; M=66; d_std=20"}
	const want = "T M d: ccc=3 cwf=2 ccb=2 rrr=0 bbb=0 ccr=2"
	runAll(t, []sheetCase{
		{shaft, "", table("Your answers", rows...), want},
		{shaft, "", table("Find T, M and d", rows...), want},
		{shaft, "T; M; d", table("Response 1", rows...), want},
		{shaft, "T=Resp; M=Resp; d=Resp", table("Response 1", rows...), want},
		{shaft, "T; M; d", table("Answers|Comments|Photo", rows[0]+"|hard|a.png"), "T M d: ccc=3"},
		{shaft, "T; M; d", table("Q1|Q2", "T=33; M=66|19.9"), "asks: which column holds d"},
		{shaft, "", table("Working|d", rows[0]+"|25"), "d: w=0"},
		{shaft, "", table("Answers|d", "T=33; M=66|19.9"), "d T M: ccc=3"},
		{shaft, "", table("Give T (N·m) and M (N·mm)", "T=33; M=66 Nm"), "T M: cc=2"},
	})
}

func TestAQuestionInDoubtIsAskedAbout(t *testing.T) {
	runAll(t, []sheetCase{
		{shaft, "", table("T|Given the bending moment, how large must the shaft be?", "33|25"), "asks: which result that question"},
		{shaft, "", table("T|How thick must it be?", "33|19.9"), "asks: which result that question"},
		{shaft, "", table("What is the torque?", "104.3", "104"), "asks: the answers fit Te"},
		{shaft, "", table("T|How many hours did this take?|Why is the bending moment greatest at A?", "33|2|the pulley"), "T: c=1"},
	})
}

func TestARefusalPairsNothingBlindly(t *testing.T) {
	t.Parallel()
	for row, want := range map[string]string{"9:10|7|x": "", "9:10|19.9|66": "ask: d=Q1; M=Q2"} {
		_, err := grade(t, Spec{}, table("Attempt Start|Q1|Q2", row))
		u, ok := errors.AsType[*Unclear](err)
		if !ok || u.Fault.Example != want || u.Columns[0].Sample != "9:10" || len(u.Picks()) > 0 {
			t.Errorf("%s: %+v, %v", row, u, err)
		}
	}
}

func TestPicks(t *testing.T) {
	t.Parallel()
	s := table("d|Q|Q|Q", "1|450|60|T=60; Te=1")
	for want, picks := range map[string]map[int]string{
		"T: c=1":              {1: "input C.tight", 2: "T"},
		"T Te: cw=1":          {0: PickNothing, 1: "input C.tight", 3: PickSeveral},
		"asks: More than one": {1: "T", 2: "T"},
		"asks: No column":     {},
	} {
		t.Run(fmt.Sprint(picks), func(t *testing.T) { sheetCase{shaft, "", s, want}.run(t, Spec{Picks: picks}) })
	}
	sheetCase{shaft, "T; d", s, "T d: ww=0"}.run(t, Spec{Picks: map[int]string{0: "d", 2: "T"}})
}
