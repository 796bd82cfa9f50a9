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
	flatBelt = "/belt d1: 300 d2: 750 n1: 960 center: 2.4 m power: 15 kW mu: 0.3"
	jack     = "/screw load: 20 kN d: 40 pitch: 6 mu: 0.12 collar: 50 mu-collar: 0.1 lever: 600"
)

func gradeProblem(t *testing.T, problem, ask string, s *sheet.Sheet) (*Report, error) {
	t.Helper()
	return Grade(t.Context(), catalog.All(), Spec{Problem: problem, Ask: ask, Rules: grading.DefaultRules()}, s, Options{})
}

func TestHeadersAsTAsWriteThem(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ problem, ask, headers, want string }{
		{jack, "", "Torque to raise load (N-m)|Force on handle [N]", "T_raise effort; inputs []; ignored []"},
		{jack, "", "Load in kN|Coefficient of friction|Major diameter|Q1: Lead angle (deg)", "lambda; inputs [Load in kN Major diameter Coefficient of friction]; ignored []"},
		{flatBelt, "", "P (kW)|C (m)|Belt speed|Belt length", "v L; inputs [C (m) P (kW)]; ignored []"},
		{flatBelt, "", "Speed (rpm)|Driven speed", "n2; inputs [Speed (rpm)]; ignored []"},
		{flatBelt, "n1=Speed", "Speed (rpm)|L", "L; inputs [Speed (rpm)]; ignored []"},
		{flatBelt, "n2=Speed; L", "Speed (rpm)|L", "n2 L; inputs []; ignored []"},
		{flatBelt, "L theta", "Q1|Speed (rpm)|Q2", "L theta; inputs [Speed (rpm)]; ignored []"},
		{flatBelt, "length and wrap angle", "Q1|Q2", "L theta; inputs []; ignored []"},
		{"/joint thread: M16 grade: 8.8 load: 20 kN c: 0.25", "", "b) Bolt force (kN)|c) Load factor", "Fb n_load; inputs []; ignored []"},
		{"/weld welds: circle d=80 force: 6 kN at: (150, 0) tau: 90", "", "Throat area (mm2)|Size of weld (mm)", "leg; inputs []; ignored [Throat area (mm2)]"},
	} {
		report, err := gradeProblem(t, c.problem, c.ask, table(c.headers))
		if err != nil {
			t.Errorf("%s: %v", c.headers, err)
			continue
		}
		var keys []string
		for _, q := range report.Questions {
			keys = append(keys, q.Key)
		}
		if got := fmt.Sprintf("%s; inputs %v; ignored %v", strings.Join(keys, " "), report.Inputs, report.Ignored); got != c.want {
			t.Errorf("%s: got %s, want %s", c.headers, got, c.want)
		}
	}
}

func TestOwnInputsUnderOrdinaryNamesSetTheKey(t *testing.T) {
	t.Parallel()
	// L is near 2C + π(300 + 750)/2 + 450²/4C: 6470 mm at 2.4 m, and 5675 mm at 2 m.
	report, err := gradeProblem(t, flatBelt, "", table("Centre distance (m)|Belt length (m)", "2.4|6.47", "2|5.675", "2|6.47"))
	if err != nil || outcome(report) != "c=1 c=1 w=0" {
		t.Errorf("%+v, %v", report, err)
	}
}

func TestTheAskThatARefusalOffersWorks(t *testing.T) {
	t.Parallel()
	for headers, row := range map[string]string{"Speed (rpm)|Belt length": "960|6470", "Q1|Q2": "384|6470", "Belt length|Length of belt; exact|Belt speed": "6470|6470|15"} {
		s := table(headers, row)
		_, err := gradeProblem(t, flatBelt, "", s)
		fault, ok := errors.AsType[*parsing.Error](err)
		if !ok {
			t.Fatalf("%s: %v", headers, err)
		}
		if _, err := gradeProblem(t, flatBelt, strings.TrimPrefix(fault.Example, "ask: "), s); err != nil {
			t.Errorf("%s with %s: %v", headers, fault.Example, err)
		}
	}
}

func TestAColumnThatNearlyAllHaveWrongIsDoubted(t *testing.T) {
	t.Parallel()
	// The driven pulley turns at 960 × 300/750 = 384 rpm, and the belt is 6470 mm long.
	for rows, want := range map[string]string{"384 384 384 1": "put n2=Q1 in ask", "5100 5200 5300": "the problem is the one you set", "5100 5200 5300 6470": ""} {
		report, err := gradeProblem(t, flatBelt, "L", table("Q1", strings.Fields(rows)...))
		if err != nil || (len(report.Notices) == 0) != (want == "") || !strings.Contains(fmt.Sprint(report.Notices), want) {
			t.Errorf("%s: %+v, %v", rows, report, err)
		}
	}
}

func TestCellsThatTheFileLeavesInDoubtGoToReview(t *testing.T) {
	t.Parallel()
	for file, want := range map[string]string{
		"Student ID,T_raise,Self-locking\n1,113.9,yes\n2,113,9,yes\n3,113.9,no\n":                                        "cc=2 rr=0 cw=1",
		"student,question,answer\n1,T_raise,113.9\n1,T_raise,64\n1,Self-locking,yes\n1,Self-locking,no\n2,T_raise,114\n": "rr=0 cb=1",
	} {
		s, err := sheet.Read(t.Context(), []byte(file))
		if err != nil {
			t.Fatal(err)
		}
		report, err := gradeProblem(t, jack, "", s)
		if err != nil || outcome(report) != want {
			t.Fatalf("%q: %+v, %v", file, report, err)
		}
		for _, review := range report.Summarise().Reviews {
			if !strings.Contains(review.Note, "does not show which") {
				t.Errorf("%+v", review)
			}
		}
	}
}
