package homework

import (
	"errors"
	"strings"
	"testing"

	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/catalog"
)

func gearsKey(t testing.TB) *grading.Key {
	t.Helper()
	problem, err := catalog.All().Parse("/gears teeth: 20, 50 module: 5 power: 7.5 speed: 960")
	if err != nil {
		t.Fatal(err)
	}
	key, err := grading.NewKey(problem, grading.DefaultRules())
	if err != nil {
		t.Fatal(err)
	}
	return key
}

func asking(keys string) Plan { return Plan{Sample: solvers.Exercise{Ask: strings.Fields(keys)}} }

func TestAnswersAreReadAmongTheResultsAsked(t *testing.T) {
	t.Parallel()
	const three, refused = "n2 torque2 Wt", "refused: "
	key := gearsKey(t)
	for _, c := range []struct{ ask, text, want string }{
		{three, "30, 160, 1373", "n2=30; torque2=160; Wt=1373"},
		{three, "30,160,1373", "n2=30; torque2=160; Wt=1373"},
		{three, "30 160 1373", "n2=30; torque2=160; Wt=1373"},
		{three, "30,5 rpm; 160 N m; 1,373 N;", "n2=30,5 rpm; torque2=160 N m; Wt=1,373 N"},
		{three, "30, 160, 1,373", "n2=30; torque2=160; Wt=1,373"},
		{three, "160 Nm", "torque2=160 Nm"},
		{three, "30, 160", refused + "3 values"},
		{three, "30, 160, 1373, 4", refused + "3 values"},
		{"n2 Wt", "1,373", refused + "2 values"},
		{"n2 Wt", "30 N", "Wt=30 N"},
		{"n2", "1,373", "n2=1,373"},
		{"n2", "30, 160", refused + "1 value"},
		{"interference n2", "no, 384", "interference=no; n2=384"},
		{three, "speed=30; Torque (Nm): 160, force 1373", "n2=30; torque2 (Nm): 160, Wt 1373"},
		{three, "speed=30 torque=160", "n2=30 torque2=160"},
		{three, "n1=960; pinion torque=75", "n1=960; pinion torque=75"},
		{three, "speed=960; gear speed=30", "speed=960; gear speed=30"},
		{three, "960*20/50 = 384; 2.5 * 74.6 = 186.5 Nm; about 1492 N", "n2=960*20/50 = 384; torque2=2.5 * 74.6 = 186.5 Nm; Wt=about 1492 N"},
		{three, "(960/2.5), $186.5$, sqrt(4) kN", "n2=(960/2.5); torque2=$186.5$; Wt=sqrt(4) kN"},
		{"d1", "99.5, so 100 mm", "d1=99.5, so 100 mm"},
		{"ratio", "5:2", "ratio=5:2"},
		{"interference n2", "No, there is no interference; 384 rpm clockwise", "interference=No, there is no interference; n2=384 rpm clockwise"},
		{"n2 Wt", "1,5 kN", "Wt=1,5 kN"},
		{three, "30,5 160,2", refused + "3 values"},
		{three, "speed is 30; torque is 160", "n2 is 30; torque2 is 160"},
		{"torque1 torque2 Wt", "Wt = 20 * torque = 1492", "Wt = 20 * torque = 1492"},
		{"n1", "gear speed 384", "gear speed 384"},
		{"n2 v", "speed=30", "n2=30"},
		{"torque1 torque2", "torque=160", refused + "torque1 (Pinion torque) or torque2"},
	} {
		got, err := asking(c.ask).WithKeys(key, c.text)
		if cause, isRefused := strings.CutPrefix(c.want, refused); isRefused && (err == nil || !strings.Contains(err.Error(), cause)) || !isRefused && got != c.want {
			t.Errorf("%q for %s: got %q, %v", c.text, c.ask, got, err)
		}
	}
}

func FuzzWithKeys(f *testing.F) {
	f.Add("30, 160, 1373")
	f.Add("speed (rpm)=30, torque 160")
	key := gearsKey(f)
	f.Fuzz(func(t *testing.T, text string) {
		_, err := asking("n2 torque2 Wt").WithKeys(key, text)
		if _, explained := errors.AsType[*parsing.Error](err); err != nil && !explained {
			t.Errorf("%q: %v", text, err)
		}
	})
}
