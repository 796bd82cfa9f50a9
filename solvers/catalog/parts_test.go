package catalog_test

import (
	"math"
	"slices"
	"testing"

	"mechbot/parsing"
	"mechbot/solvers/catalog"
)

func TestPartsSetToTheirOwnValuesChangeNothing(t *testing.T) {
	t.Parallel()
	for _, s := range catalog.All() {
		for _, example := range s.Examples {
			want, err := catalog.All().Solve(example.Command)
			if err != nil {
				t.Fatal(err)
			}
			var pairs []parsing.Pair
			for _, part := range want.Problem.Parts() {
				pairs = append(pairs, parsing.Pair{Name: part.Name, Value: part.Shown})
			}
			problem, err := want.Problem.With(pairs)
			if err != nil {
				t.Errorf("%s with %v: %v", example.Command, pairs, err)
				continue
			}
			got, err := problem.Solve()
			if err != nil {
				t.Fatal(err)
			}
			for i, r := range got.Results() {
				if before := want.Results()[i]; math.Abs(r.Value-before.Value) > 1e-6*math.Abs(before.Value) {
					t.Errorf("%s: %s went from %s to %s", problem.Text(), r.Key, before.Shown, r.Shown)
				}
			}
		}
	}
}

func TestSettingPartsIsLikeTypingThem(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		command, want string
		pairs         []parsing.Pair
	}{
		{"/shaft bearings: L=0, R=850 pulleys: at=300 d=250 ratio=5; C x=700 d=300 t1=270 slack=50", "/shaft bearings: L=0, R=900 pulleys: at=3 d=250 ratio=5; C x=700 d=300 t1=1 kN slack=75",
			[]parsing.Pair{{Name: "C.slack", Value: "75"}, {Name: "P1.at", Value: "3"}, {Name: "bearings.2", Value: "900"}, {Name: "C.tight", Value: "1 kN"}}},
		{"/planetary gears: S sun 24; P planet 30; R ring ? speeds: S=1450; R=0", "/planetary gears: S sun 24; P planet 36; R ring ? speeds: S=900; R=0",
			[]parsing.Pair{{Name: "gears.P", Value: "36"}, {Name: "speeds.S", Value: "900"}}},
		{"/joint thread: M12 grade: 8.8 members: 20; 25", "/joint thread: M12 grade: 8.8 members: 20; 30", []parsing.Pair{{Name: "2.t", Value: "30"}}},
		{"/bolts pattern: grid cols=2 rows=3 dx=80 dy=60 force: 3 at: (220, 60)", "/bolts pattern: grid cols=2 rows=3 dx=90 dy=60 force: 3 at: (220, 5)",
			[]parsing.Pair{{Name: "grid.dx", Value: "90"}, {Name: "at.2", Value: "5"}}},
	} {
		problem, err := catalog.All().Parse(c.command)
		want, wantErr := catalog.All().Parse(c.want)
		if err != nil || wantErr != nil {
			t.Fatal(err, wantErr)
		}
		if got, err := problem.With(c.pairs); err != nil {
			t.Errorf("%s: %v", c.command, err)
		} else if !slices.Equal(got.Inputs(), want.Inputs()) {
			t.Errorf("got %v, want %v", got.Inputs(), want.Inputs())
		}
	}
}
