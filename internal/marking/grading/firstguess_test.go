package grading_test

import (
	"strings"
	"testing"

	"mechbot/internal/marking/grading"
	"mechbot/solvers/catalog"
)

func TestAnswersAreReadAsStudentsWriteThem(t *testing.T) {
	t.Parallel()
	const (
		belt  = "/belt d1: 150 d2: 400 n1: 250 center: 600 groove: 40 mu: 0.4 tension: 4 kN"
		shaft = "/shaft loads: at=200 force=1000 tau: 40 bearings: "
	)
	for _, c := range [][3]string{
		{belt, "7.5 kW", "P=7.5 kW;"},
		{belt, "166 N", "Write each answer as a name"},
		{belt, "T1 = 4000, T2 = 166, angle of lap 156", "F1=4000;F2=166;theta=156;"},
		{belt, "belt length is 2,09 m; v 1.96", "L=2,09 m;v=1.96;"},
		{shaft + "B=0, D=800", "RB=750; R_D=250; RBv=750", "R1=750;R2=250;R1_v=750;"},
		{shaft + "0, 800", "RB=750", "no result of that name"},
		{"/screw d: 20 pitch: 4 load: 5 kN mu: 0.09", "T=14", "T_raise (Torque to raise)"},
		{"/gears teeth: 20, 40 module: 4 speed: 900 power: 2", "diameter=80", "could mean"},
		{"/belt d1: 150 d2: 400 n1: 250 center: 600", "driven=94", "n2=94;"},
	} {
		problem, err := catalog.All().Parse(c[0])
		if err != nil {
			t.Fatal(err)
		}
		key, err := grading.NewKey(problem, grading.DefaultRules())
		if err != nil {
			t.Fatal(err)
		}
		var got string
		answers, err := key.ParseAnswers(c[1])
		if err != nil {
			got = err.Error()
		}
		for _, a := range answers {
			got += a.Key + "=" + strings.TrimSpace(a.Text) + ";"
		}
		if !strings.Contains(got, c[2]) {
			t.Errorf("%s: got %q, want %q", c[1], got, c[2])
		}
	}
}
