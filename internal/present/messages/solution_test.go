package messages

import (
	"strings"
	"testing"

	"mechbot/parsing"
	"mechbot/solvers/catalog"
)

func TestHelpExamplesKeepTheirMeaningInAUSClass(t *testing.T) {
	t.Parallel()
	for system, want := range map[parsing.System]string{parsing.SI: "keyway: true", parsing.US: "keyway: true units: SI"} {
		if example := Help(catalog.All(), system, "shaft", 1).Content; !strings.HasSuffix(example, want) {
			t.Errorf("the example should end with %q: %s", want, example)
		}
	}
}

func TestStepsTakeTheLinesThatTheyNeed(t *testing.T) {
	t.Parallel()
	s, err := catalog.All().Solve("/shaft bearings: 0, 800 loads: W at=200 force=900 torque: 400 tau: 40")
	if err != nil {
		t.Fatal(err)
	}
	page := Plain(Working(s, "id", 1).Embeds[0].Description)
	for _, want := range []string{"Standard diameter\nd_std = 40 mm", "/(x_R2 − x_R1)\n= −(−900 N × "} {
		if !strings.Contains(page, want) {
			t.Errorf("no %q in\n%s", want, page)
		}
	}
}

func TestAProblemTypedInPoundsIsToldOfUSUnits(t *testing.T) {
	t.Parallel()
	for inputs, want := range map[string]bool{"dm: 2 in": true, "dm: 2 in units: US": false, "dm: 50": false} {
		s, err := catalog.All().Solve("/screw load: 10000 lb pitch: 2 tpi mu: 0.2 " + inputs)
		if err != nil {
			t.Fatal(err)
		}
		if got := missing(s).String(); strings.Contains(got, "units: US") != want {
			t.Errorf("%s: %q", inputs, got)
		}
	}
}

func TestARefusalLeavesOutAnUnrelatedExample(t *testing.T) {
	t.Parallel()
	for _, unrelated := range []bool{false, true} {
		text := Refusal(&parsing.Error{Message: "No.", Example: "/belt d1: 9", Unrelated: unrelated}, "/belt").Embeds[0].Description
		if strings.Contains(text, "d1: 9") == unrelated {
			t.Errorf("unrelated %v: %q", unrelated, text)
		}
	}
}
