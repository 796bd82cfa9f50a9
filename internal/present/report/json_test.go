package report

import (
	"encoding/json"
	"testing"

	"mechbot/parsing"
	"mechbot/solvers"
)

func TestValues(t *testing.T) {
	t.Parallel()
	length, flag := solvers.Term{Kind: parsing.Length}, solvers.Term{Nature: solvers.YesNo}
	for _, c := range []struct {
		result solvers.Result
		system parsing.System
		want   string
	}{
		{solvers.Result{Term: length, Value: 0.07}, parsing.SI, `{"value":70,"unit":"mm","si":0.07}`},
		{solvers.Result{Term: length, Value: 0.0762}, parsing.US, `{"value":3,"unit":"in","si":0.0762}`},
		{solvers.Result{}, parsing.SI, `{"value":0,"unit":"","si":0}`},
		{solvers.Result{Term: flag, Value: 1}, parsing.SI, `{"value":true}`},
		{solvers.Result{Term: flag}, parsing.SI, `{"value":false}`},
	} {
		if got, err := json.Marshal(valueOf(c.result, c.system)); string(got) != c.want {
			t.Errorf("got %s (%v), want %s", got, err, c.want)
		}
	}
}
