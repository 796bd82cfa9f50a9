package grading_test

import (
	"os"
	"strings"
	"testing"

	"mechbot/internal/marking/grading"
)

func TestAQuestionIsMatchedToWhatItAsksOrToNothing(t *testing.T) {
	t.Parallel()
	file, err := os.ReadFile("testdata/questions.txt")
	if err != nil {
		t.Fatal(err)
	}
	var key *grading.Key
	asked, answerable, matched := 0, 0, 0
	for line := range strings.Lines(string(file)) {
		if strings.HasPrefix(line, "/") {
			key = newKey(t, line, grading.DefaultRules())
		}
		want, question, ok := strings.Cut(strings.TrimSpace(line), " | ")
		if !ok || strings.HasPrefix(line, "#") {
			continue
		}
		want, must := strings.CutPrefix(want, "!")
		if asked++; want != "-" {
			answerable++
		}
		switch keys, _ := key.Header(question); {
		case len(keys) == 1 && keys[0] == want:
			matched++
		case len(keys) == 1:
			t.Errorf("wrong: %q is taken for %s, want %s", question, keys[0], want)
		case must:
			t.Errorf("unmatched: %q gives %v, want %s", question, keys, want)
		}
	}
	t.Logf("%d questions, of which %d ask for one result; %d matched", asked, answerable, matched)
}

func TestAGivenIsNeverTheColumnsUnit(t *testing.T) {
	t.Parallel()
	key := newKey(t, "/screw load: 20 kN d: 40 pitch: 6 mu: 0.12 collar: 50 mu-collar: 0.1 lever: 600", grading.DefaultRules())
	for result, headers := range map[string]map[string]string{
		"effort": {
			"What force on the handle raises 20 kN?": "", "Handle force for 20kN": "", "Handle force, load 20 kN": "", "Handle force, W = 20 kN": "",
			"Handle force (load 20 kN)": "", "What force raises [W] kN?": "", "What force raises W kN?": "", "What force raises twenty kN": "",
			"Handle force at 4,500 lbf": "", "The load is given in kN. Find the handle force.": "", "Handle force for a load of 20 (kN)": "",
			"Find the handle force if the load in kN is 20": "", "Handle force (take g = 9.81 m/s2)": "", "Handle force for a load (kN) of 20": "",
			"What force in kN raises 2000 lbf?": "kN", "What force raises 20 kN? (lbf)": "lbf", "What force raises 20 kN, in N?": "N",
			"Find the force for 2000 lbf. Give your answer in kN.": "kN", "Handle force (kN)": "kN", "Handle force kN": "kN", "Question 2 (kN)": "kN",
			"Response 1 in kN": "kN", "How many kN must be applied?": "kN", "What is the handle force? kN": "kN", "Find the handle force, kN": "kN",
			"Find the handle force (answer in kN)": "kN", "Find the force [kN] (2 points)": "kN", "In kN, what is the handle force?": "kN",
		},
		"dm": {
			"Mean diameter for a 5 cm screw": "", "Mean diameter if d = 2 in": "", "Mean diameter of a 2-in screw": "", `Mean diameter for 1 1/2"`: "",
			"Mean diameter (all dimensions in cm)": "", "Mean diameter of a 2 in screw, in cm": "cm", "What is the mean diameter in inches?": "in",
		},
		"T_raise": {"Find the torque in kN m to raise 20 kN.": "kN·m", "Torque to raise, given a collar torque of 50000 N mm": "", "Torque to raise N-mm": "N·mm"},
	} {
		for header, want := range headers {
			if got := key.ColumnUnit(header, result).Symbol; got != want {
				t.Errorf("%q gives the unit %q, want %q", header, got, want)
			}
		}
	}
}
