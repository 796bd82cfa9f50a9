package main

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestCheckMarksEachExport(t *testing.T) {
	t.Parallel()
	var cases []struct {
		ID, Command, Sheet, Ask string
		Expect                  map[string]map[string]string
	}
	data, err := os.ReadFile("testdata/exports.json")
	if err == nil {
		err = json.Unmarshal(data, &cases)
	}
	if err != nil || len(cases) == 0 {
		t.Fatalf("%d cases: %v", len(cases), err)
	}
	for _, c := range cases {
		t.Run(c.ID, func(t *testing.T) {
			t.Parallel()
			got := map[string]map[string]string{}
			for _, s := range checkJSON(t, "--problem", c.Command, "--ask", c.Ask, c.Sheet).Students {
				got[s.ID] = map[string]string{}
				for key, answer := range s.Answers {
					got[s.ID][key] = answer.Verdict
				}
			}
			if diff := cmp.Diff(c.Expect, got); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestCheckAsksAboutColumnsWithASampleOfEach(t *testing.T) {
	t.Parallel()
	for file, wanted := range map[string][]string{
		"Student ID,Q1,Q2\n1001,7,a\x1bb\n1002,8,\n":                        {"\n  “Q1”: 7 | 8\n", "\n  “Q2”: a", "The results: "},
		"name,id,sis_id,attempt,9: d,1.0\nAnn,70,1001,1,\"x=>2,21.73\",0\n": {"“x”", "which input", "C.tight"},
	} {
		got := checkFrom(t, strings.NewReader(file), "-")
		for _, want := range wanted {
			if got.status != 2 || !strings.Contains(got.err, want) || strings.Contains(got.err, "\x1b") {
				t.Errorf("want %q, got %+v", want, got)
			}
		}
	}
}
