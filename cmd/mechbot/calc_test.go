package main

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const cotter = "/calc given: P=30 kN; st=50 MPa; tau=35 MPa; sc=90 MPa steps: P = pi/4*d^2*st; t = d2/4; P = d2*t*sc; P = 2*b*t*tau"

// cotterClass gives every student a load of their own. One in three slips at d2 and carries that through, and one in ten takes single shear.
func cotterClass(rows int) string {
	var file strings.Builder
	random := rand.New(rand.NewPCG(1, 2))
	file.WriteString("Student ID,P (kN),d,d2,t,b\n")
	for row := range rows {
		load, planes := 20_000+3*float64(row), 2.0
		spigot := math.Sqrt(4 * load / 90)
		if row%3 == 1 {
			spigot *= 1.1 + random.Float64()
		}
		if row%10 == 2 {
			planes = 1
		}
		_, _ = fmt.Fprintf(&file, "%07d,%.4f,%.2f,%.2f,%.4f,%.2f\n", row, load/1000, math.Sqrt(4*load/(math.Pi*50)), spigot, spigot/4, load/(planes*spigot/4*35))
	}
	return file.String()
}

// verdicts marks a file, and joins each student's verdicts on some results.
func verdicts(t *testing.T, problem, file string, keys ...string) (students []string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "class.csv")
	if err := os.WriteFile(path, []byte(file), 0o600); err != nil {
		t.Fatal(err)
	}
	var doc checked
	if got := invoke(t.Context(), nil, "check", "--json", "--problem", problem, path); json.Unmarshal([]byte(got.out), &doc) != nil {
		t.Fatalf("%+v", got)
	}
	for _, s := range doc.Students {
		var all []string
		for _, key := range keys {
			all = append(all, strings.TrimSpace(s.Answers[key].Verdict+" "+s.Answers[key].Mistake))
		}
		students = append(students, strings.Join(all, ", "))
	}
	return students
}

func TestACalcClassIsMarkedOnItsOwnNumbers(t *testing.T) {
	t.Parallel()
	got := verdicts(t, cotter, cotterClass(3), "d", "d2", "t", "b")
	want := []string{"correct, correct, correct, correct", "correct, wrong, follow-through, follow-through", "correct, correct, correct, wrong 2 left out of step 4"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestCalcNamesDifferByCase(t *testing.T) {
	t.Parallel()
	const problem = "/calc given: r=10 mm; R=50 mm steps: d = 2*r; D = 2*R"
	for file, want := range map[string]string{
		"ID,D,d\n1,100,20":                "correct, correct",
		"ID,D (mm),d (mm)\n1,20,100":      "wrong, wrong",
		"ID,R,r,d,D\n1,70,30,60,140":      "correct, correct",
		"ID,R (cm),d,D\n1,7,20,140":       "correct, correct",
		"ID,answers\n1,D=100 mm; d=20 mm": "correct, correct",
	} {
		if got := verdicts(t, problem, file, "d", "D"); len(got) != 1 || got[0] != want {
			t.Errorf("%q: %q", file, got)
		}
	}
}

func TestAGivenIsNotTakenForAResultInAnotherCase(t *testing.T) {
	t.Parallel()
	const spring = "/calc given: C=8; d=6 mm steps: D = C*d; Do = D + d"
	for _, file := range []string{"ID,d,D,Do\n1,5,40,45", "ID,d,Do\n1,5,45"} {
		if got := verdicts(t, spring, file, "Do"); len(got) != 1 || got[0] != "correct" {
			t.Errorf("%q: %q", file, got)
		}
	}
}

func TestATemperatureOnAnotherScaleGoesToReview(t *testing.T) {
	t.Parallel()
	got := verdicts(t, "/calc given: T1=70 °F; dT=130 °F steps: T2 = T1 + dT", "ID,T2\n1,200 °F\n2,93.3 °C\n3,366.5 K\n4,80 °C", "T2")
	if diff := cmp.Diff([]string{"correct", "review", "review", "wrong"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestGeneralSlipsAreDiagnosedUnaided(t *testing.T) {
	t.Parallel()
	const shaft = "/calc given: P=20 kW; n=200 rpm; tau=42 MPa steps: T = P/n; tau = 16*T/(pi*d^3)"
	for _, c := range [][4]string{
		{shaft, "T", "100", "wrong rpm as rad/s"},
		{shaft, "T", "6000", "wrong turns for radians"},
		{shaft, "T", "95.49", "wrong power of ten"},
		{shaft, "d", "71.38", "wrong π left out of step 2"},
		{"/calc given: F=2 kN; a=20 deg steps: R = F*tan(a)", "R", "4474", "wrong degrees as radians"},
		{"/calc given: F=2 kN; d=10 mm steps: s = F/(pi/4*d^2) + 5[MPa]", "s", "106.9", "wrong radius for the diameter d"},
		{"/calc given: F=2 kN; W=300 N; L=1 m steps: M = F*L/4 + W*L/8", "M", "500", "wrong W·L/8 left out of step 1"},
	} {
		if got := verdicts(t, c[0], "ID,"+c[1]+"\n1,"+c[2], c[1]); got[0] != c[3] {
			t.Errorf("%s=%s: %q, want %q", c[1], c[2], got, c[3])
		}
	}
	if got := verdicts(t, shaft, "ID,T,d\n1,100 Nm,22.97 mm", "d"); got[0] != "follow-through" {
		t.Errorf("d from a wrong T is %q", got)
	}
}

// With a tight side of 3000 N, the slack side is 1400 N by the torque and 923.6 N by the ratio.
func TestALoopIsFollowedThroughByEitherEquation(t *testing.T) {
	t.Parallel()
	const brake = "/calc given: T=400 N*m; D=500 mm; mu=0.3; theta=225 deg steps: T = (F1 - F2)*D/2; F1/F2 = exp(mu*theta)"
	got := verdicts(t, brake, "ID,F1,F2\n1,3000,1400\n2,3000,923.6\n3,3000,1111", "F2")
	if diff := cmp.Diff([]string{"follow-through", "follow-through", "wrong"}, got); diff != "" {
		t.Error(diff)
	}
}
