package grading_test

import (
	"encoding/json"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/solvers/catalog"
)

// Its key: T = 33 N·m, F1_A = 330 N, R1_v = −181.19 N, M = 65.988 N·m, tau_all = 67.5 MPa, d = 19.893 mm.
const (
	shaft = "/shaft bearings: 0, 850 pulleys: A at=300 d=250 ratio=5 angle=45; C at=700 d=300 tight=270 slack=50 angle=180 sy: 310 su: 500 kb: 1.5 keyway: true"
	screw = "/screw load: 100 kN d: 47 pitch: 7 mu: 0.2 collar: 84, 21 mu-collar: 0.15"
	bolts = "/bolts pattern: (-100, 0); (0, 0); (100, 0) force: 10 kN at: (100, 0) planes: 2 core: 0.85 sy: 400 safety: 1.7"
	train = "/planetary gears: S sun 24; A planet 24; B planet 36; R ring 144 speeds: S=1000; R=0 power: 2 kW module: 2"
)

func newKey(t testing.TB, command string, rules grading.Rules) *grading.Key {
	t.Helper()
	problem, err := catalog.All().Parse(command)
	if err != nil {
		t.Fatal(err)
	}
	key, err := grading.NewKey(problem, rules)
	if err != nil {
		t.Fatal(err)
	}
	return key
}

func check(t *testing.T, key *grading.Key, text string) []grading.Mark {
	t.Helper()
	answers, err := key.ParseAnswers(text)
	if err != nil {
		t.Fatal(err)
	}
	return key.Check(answers)
}

func TestCases(t *testing.T) {
	for _, file := range []string{"answers.json", "typed-answers.json"} {
		var cases []struct {
			ID, Command, Answers string
			Expect, Never        map[string]string
		}
		data, err := os.ReadFile("testdata/" + file)
		if err = errors.Join(err, json.Unmarshal(data, &cases)); err != nil || len(cases) == 0 {
			t.Fatalf("no cases: %v", err)
		}
		for _, c := range cases {
			marks := check(t, newKey(t, c.Command, grading.DefaultRules()), c.Answers)
			for _, mark := range marks {
				want, expected := c.Expect[mark.Key]
				verdict, diagnosed := strings.CutSuffix(want, "+mistake")
				never := c.Never[mark.Key]
				if expected && string(mark.Verdict) != verdict || len(marks) < len(c.Expect) || diagnosed && mark.Mistakes == nil || never != "" && strings.Contains(mark.Mistake(), never) {
					t.Errorf("%s: got %+v, want %s", c.ID, mark, want)
				}
			}
		}
	}
}

// summary gives each verdict, with * on the first wrong one and any mistakes in brackets.
func summary(marks []grading.Mark) string {
	var parts []string
	for _, mark := range marks {
		part := string(mark.Verdict)
		if mark.First {
			part += "*"
		}
		if mark.Mistakes != nil {
			part += "(" + mark.Mistake() + ")"
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, " ")
}

// The follow-through figures are by hand, from d = ∛(16·√((1.5·M)² + T²)/(π·τ_all)) and F1_A = 10·T/m.
func TestVerdicts(t *testing.T) {
	for _, c := range [][3]string{
		{shaft, "d=20.09; T=32.68", "correct correct"},
		{shaft, "d=20.1", "wrong*"},
		{shaft, "d=20.91; M=77.7", "follow-through wrong*"},
		{shaft, "M=77.7; d=19.89", "wrong* correct"},
		{shaft, "M=77.7; d=25.3", "wrong* wrong"},
		{shaft, "M=77.7; d=19.0", "wrong* wrong(keyway forgotten)"},
		{shaft, "M=77.7; d=0.02091", "wrong* review"},
		{shaft, "M=77.7; d=209.1 mm", "wrong* wrong(power of ten)"},
		{shaft, "F1_A=410; T=41", "follow-through wrong*"},
		{shaft, "M=0; d=13.55", "wrong* wrong"},
		{shaft, "M=-77.7; d=20.91", "wrong* follow-through"},
		{shaft, "tau_all=-40; d=23.68", "wrong* wrong"},
		{shaft, "M=; d=-", "blank blank"},
		{shaft, "d=-19.89", "wrong*(wrong sign)"},
		{shaft, "d=9.947", "wrong*(radius for diameter)"},
		{shaft, "d=19.89 m", "wrong*(power of ten)"},
		{shaft, "d=4-Mar", "review"},
		{shaft, "d=19,893; M=65,99", "correct correct"},
		{shaft, "d=19,893; M=65.99", "wrong*(power of ten) correct"},
		{shaft, "d_std=20.1", "wrong*"},
		{shaft, "d_std=2 cm", "correct"},
		{shaft, "d=21.3; d_std=22", "wrong* follow-through"},
		{shaft, "M (N-mm)=65988", "correct"},
		{shaft, "Shaft diameter: 19.9, torque = 33\nτ_all ≈ 67.5 r1_V=-181", "correct correct correct correct"},
		{bolts, "d_std=M8", "correct"},
		{bolts, "d_std=M10", "wrong*"},
		{bolts + " using: max-shear", "tau_all=135.8", "wrong*"},
		{bolts, "tau_all=135.8; d=6.251", "other-method other-method"},
		{screw, "T_collar=441; T_raise=993.1", "other-method other-method"},
		{screw, "e=11.8; self_locking=Yes, it is", "correct correct"},
		{screw, "e=0.118; self_locking=no", "correct wrong*"},
		{screw, "self_locking=perhaps", "review"},
		{train, "n_S=1000; N_S=24; n_a=-1400", "correct correct correct"},
		{train, "n_A=1400", "wrong*(tooth ratio upside down, or wrong sign)"},
		{"/bolts pattern: (0, 0); (0, 6) force: 6000 tau: 20000 units: US", "d_std=7/16-14 UNC", "correct"},
		{"/bolts pattern: (0, 0); (0, 6) force: 7000 tau: 20000 units: US", "d_std=1/2-13", "correct"},
	} {
		if got := summary(check(t, newKey(t, c[0], grading.DefaultRules()), c[1])); got != c[2] {
			t.Errorf("%.9s %q\ngot  %s\nwant %s", c[0], c[1], got, c[2])
		}
	}
}

func TestToleranceComesFromTheKey(t *testing.T) {
	for _, c := range []struct {
		tolerance float64
		answer    string
		want      grading.Verdict
	}{
		{0.1, "T=36.3", grading.Correct}, {0.1, "T=36.5", grading.Wrong}, {0.1, "T=29.7", grading.Correct},
		{0, "d=19.9", grading.Correct}, {0, "d=19.90", grading.Wrong}, {0, "d=20", grading.Review}, {0, "d=0.783 in", grading.Correct},
		{0.01, "M_R1=0.5", grading.Correct}, {0.01, "M_R1=2", grading.Wrong},
	} {
		if got := check(t, newKey(t, shaft, grading.Rules{Tolerance: c.tolerance}), c.answer)[0]; got.Verdict != c.want {
			t.Errorf("%+v: %+v", c, got)
		}
	}
}

func TestFeedbackSaysWhyButNotWhat(t *testing.T) {
	marks := check(t, newKey(t, shaft, grading.DefaultRules()), "R1_v=181.2; tau_all=67.5; M=54.36; d=18.79; T=33000; F1_A=3 kg/m")
	for i, says := range []string{"sign convention", "", "Combine both planes", "your own M", "write the unit", "needs a force"} {
		if note := marks[i].Note; !strings.Contains(note, says) || strings.Contains(note, "65.9") || strings.Contains(note, "19.89") {
			t.Errorf("%s: %q, want %q", marks[i].Key, note, says)
		}
	}
	if marks[2].Read != "54.36 N·m" {
		t.Errorf("M was read as %q", marks[2].Read)
	}
}

func TestAnswersThatCannotBePlaced(t *testing.T) {
	key := newKey(t, shaft, grading.DefaultRules())
	for text, says := range map[string]string{
		"19.9": "a name, an = sign", "d=19.9; 33": "needs a name", "d=1; D=2": "answered twice",
		"diamter=19": "Did you mean diameter?", "reaction=3": "could mean", "zz=3": "It has",
	} {
		if _, err := key.ParseAnswers(text); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%q: %v, want %q", text, err, says)
		}
	}
}

func TestHeaders(t *testing.T) {
	key := newKey(t, shaft, grading.DefaultRules())
	for header, want := range map[string]string{
		"d": "d", "D (MM)": "d mm", "Shaft diameter": "d", "903: Shaft diameter d (mm)": "d mm", "TORQUE T (N·M)": "T N·m",
		"Bending moment (M)": "M", "Bending moment M [N-mm] (2 points)": "M N·mm", "What is the diameter in inches?": "d in",
		"Bending moment at A": "M_A", "Bending moment M_C, kN m": "M_C kN·m", "T / Nmm": "T N·mm", "d_mm": "d mm", "M Nm": "M N·m",
		"Equivalent torque": "Te", "Tight-side tension at A (N)": "F1_A N", "Answer (tau_all)": "tau_all", "R1": "R1",
		"Response 3": "", "Question 1 (m)": "", "Comments": "", "Upload a photo": "", "Torque and bending moment": "M,T",
	} {
		keys, unit := key.Header(header)
		if got := strings.TrimSpace(strings.Join(keys, ",") + " " + unit.Symbol); got != want {
			t.Errorf("%q: got %q, want %q", header, got, want)
		}
	}
}

func TestEveryResultIsFoundByItsKeyAndItsName(t *testing.T) {
	for _, s := range catalog.All() {
		for _, example := range s.Examples {
			key := newKey(t, example.Command, grading.DefaultRules())
			for _, r := range key.Results() {
				unit := key.Unit(r).Symbol
				for _, header := range []string{r.Key, r.Name, r.Key + " (" + unit + ")", r.Name + " " + r.Key + " (" + unit + ")"} {
					if keys, _ := key.Header(strings.TrimSuffix(header, " ()")); !slices.Equal(keys, []string{r.Key}) {
						t.Errorf("/%s: %q is taken for %q", s.Name, header, keys)
					}
				}
				if mark := check(t, key, r.Key+"="+r.Shown)[0]; mark.Verdict != grading.Correct {
					t.Errorf("/%s: its own %s = %s is marked %+v", s.Name, r.Key, r.Shown, mark)
				}
			}
		}
	}
}

func FuzzAnswers(f *testing.F) {
	f.Add("M=54.36 Nm; d=18,79 mm, T (N-mm): 33000\nd_std≈M20")
	f.Add(`T=(270-50)*0.15=33 Nm (clockwise); d=$\sqrt[3]{7872}\,\text{mm}$ so d = 20 mm min; M=54360`)
	key := newKey(f, shaft, grading.DefaultRules())
	f.Fuzz(func(t *testing.T, text string) {
		key.Header(text)
		answers, err := key.ParseAnswers(text)
		if _, forPeople := errors.AsType[*parsing.Error](err); err != nil && !forPeople {
			t.Fatal(err)
		}
		for _, mark := range key.Check(answers) {
			if !slices.Contains(grading.Verdicts, mark.Verdict) {
				t.Fatalf("%q: %+v", text, mark)
			}
		}
	})
}
