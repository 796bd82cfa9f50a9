package bulk

import (
	"fmt"
	"strings"
	"testing"

	"mechbot/internal/marking/grading"
)

func TestAColumnOfBareInputsHasOneUnit(t *testing.T) {
	t.Parallel()
	// The jack's collar takes 0.1 × 25 mm × the load. At 1000 rpm, 1 hp is 7.121 N·m.
	const motor = "/shaft power: 20 hp speed: 1000 tau: 40"
	for _, c := range []struct{ problem, header, rows, want, notice string }{
		{jack, "Load|T_collar", "25|62.5 10|25 30000 N|75", "c=1 c=1 c=1", "in kN"},
		{jack, "Load|T_collar", "25000|62.5 10000|25", "c=1 c=1", "in N."},
		{jack, "Load|T_collar", "25|62.5 10|25 30|75 20000|50", "c=1 c=1 c=1 r=0", "in kN"},
		{jack, "Load (N)|T_collar", "40|0.1 20000|50", "c=1 c=1", ""},
		{motor, "Power|T", "10|71.21 20|142.4 40|284.8", "c=1 c=1 c=1", "in hp"},
	} {
		report, err := gradeProblem(t, c.problem, "", table(c.header, strings.Fields(strings.ReplaceAll(c.rows, " N", "N"))...))
		if err != nil {
			t.Fatal(err)
		}
		if notices := fmt.Sprint(report.Notices); outcome(report) != c.want || !strings.Contains(notices, c.notice) || (c.notice == "") != (notices == "[]") {
			t.Errorf("%s: %s, %s", c.rows, outcome(report), notices)
		}
	}
	if _, err := gradeProblem(t, jack, "", table("Load|T_collar", "25|62.5", "20000|50")); err == nil || !strings.Contains(err.Error(), "in kN and some in N") {
		t.Errorf("a mixed column: %v", err)
	}
}

func TestARejectedReviewBecomesTheFirstWrongStep(t *testing.T) {
	t.Parallel()
	report, err := grade(t, Spec{Decisions: []Decision{{Key: "M", Typed: "see photo"}}}, table("d|M", "31|see photo"))
	if err != nil {
		t.Fatal(err)
	}
	if d, m := report.Students[0].Marks[0], report.Students[0].Marks[1]; d.First || !m.First || d.Verdict != grading.Wrong {
		t.Errorf("d: %+v, M: %+v", d, m)
	}
}

func TestALabelThatPlacesAResultElsewhereIsNotMarkedAsIt(t *testing.T) {
	t.Parallel()
	const belts = "/belt d1: 240 d2: 400 n1: 1200 center: 1000 mu: 0.13 groove: 38 area: 230 density: 1150 stress: 2 belts: 3"
	for _, c := range []struct{ problem, header, want string }{
		{shaft, "Diameter of pulley A", ""},
		{shaft, "Tight side tension on pulley A (N)", "F1_A"},
		{"/weld welds: circle d=80 force: 6 kN at: (150, 0) tau: 90", "Primary shear per unit length", "f_direct"},
		{"/joint thread: M16 grade: 8.8 load: 20 kN c: 0.25", "Initial tension in the bolt", "Fi"},
		{shaft, "Bending moment at midspan", ""},
		{shaft, "Bending moment at the critical section", "M"},
		{belts, "Angle of wrap on the driven pulley", ""},
		{belts, "Angle of wrap on the smaller pulley", "theta"},
		{belts, "Belt length in a crossed drive", ""},
		{belts + " crossed: true", "Belt length in a crossed drive", "L"},
		{belts, "Tight-side tension neglecting centrifugal tension", ""},
		{belts, "Power transmitted by each belt", ""},
		{belts, "Power per belt", "P_belt"},
	} {
		got := ""
		if report, err := gradeProblem(t, c.problem, "", table(c.header, "1")); err == nil {
			got = report.Questions[0].Key
		}
		if got != c.want {
			t.Errorf("%q is marked as %q, want %q", c.header, got, c.want)
		}
	}
}
