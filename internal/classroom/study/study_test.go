package study

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"mechbot/internal/diagram"
	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/catalog"
	"mechbot/solvers/figure"
)

const (
	belt  = "/belt d1: 450 d2: 200 center: 1.95 m crossed: true" // 4975 mm long
	screw = "/screw d: 40 pitch: 8 load: 10 kN mu: 0.12"
)

func mark(t *testing.T, command string, ask []string, polls ...[]string) Marked {
	t.Helper()
	s := &Session{Rules: grading.DefaultRules(), Rounds: []Round{{Problem: Problem{Exercise: solvers.Exercise{Command: command, Ask: ask}, Topic: command[1:5]}}}}
	var entries []map[string]Entry
	for _, answers := range polls {
		poll := map[string]Entry{}
		for student, answer := range answers {
			entry := Entry{Fields: map[string]string{}}
			for i, text := range strings.Split(answer, "|") {
				entry.Fields[ask[i]] = text
			}
			poll[fmt.Sprint(student)] = entry
		}
		entries = append(entries, poll)
	}
	marked, err := s.Mark(catalog.All(), 0, entries)
	if err != nil {
		t.Fatal(err)
	}
	return marked
}

func times(n int, answer string) []string { return slices.Repeat([]string{answer}, n) }

func TestSplitIsThirtyToSeventyPercent(t *testing.T) {
	t.Parallel()
	for right, want := range map[int]bool{0: false, 29: false, 30: true, 70: true, 71: false, 100: false} {
		if got := mark(t, belt, []string{"L"}, append(times(right, "4975"), times(100-right, "1")...)).Final().Split(); got != want {
			t.Errorf("%d%% right: split is %v", right, got)
		}
	}
}

func TestSpreadGroupsAnswersAroundTheKey(t *testing.T) {
	t.Parallel()
	answers := slices.Concat(times(5, "4975"), times(2, "4000"), []string{"4.01 m", "1e30", "9000", "7000", "-3", "12", "pass", ""})
	var got []string
	for _, b := range mark(t, belt, []string{"L"}, answers).spread(0, 6) {
		got = append(got, fmt.Sprint(b.label, " ", b.students[0]))
	}
	if diff := cmp.Diff([]string{"others, lower 2", "4000 mm 3", "4975 mm 5", "others, higher 3", "blank or unclear 2"}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestChartOfFewBarsUsesTheRoom(t *testing.T) {
	t.Parallel()
	for _, answers := range [][]string{{"4975"}, {"4975", "4000"}} {
		if blank := 2 * mark(t, belt, []string{"L"}, answers).Chart().Panels[0].View.Y0; blank > 0.35*chartHeight {
			t.Errorf("%v leave %.1f ems blank", answers, blank)
		}
	}
}

// Set STUDY_CHARTS to a folder to look at these.
func TestChartsHaveRoomForEveryLabel(t *testing.T) {
	t.Parallel()
	draw := func(name string, m Marked) {
		pictures, err := diagram.DrawAll([]figure.Figure{m.Chart()})
		if err != nil || len(pictures[0].Flaws) > 0 {
			t.Fatalf("%s: %v %v", name, err, pictures[0].Flaws)
		}
		if folder := os.Getenv("STUDY_CHARTS"); folder != "" {
			if err := os.WriteFile(filepath.Join(folder, name+".png"), pictures[0].PNG, 0o600); err != nil {
				t.Fatal(err)
			}
		}
	}
	draw("one", mark(t, belt, []string{"L"}, []string{"4975"}))
	draw("two", mark(t, belt, []string{"L"}, []string{"4975", "4975", "4000"}))
	draw("three", mark(t, belt, []string{"L"}, []string{"4975", "4.975", "-1.2345e250"}))
	// With the mean diameter taken as 40 mm, tan λ = 8/40π: a slip, and a lead angle that follows from it.
	draw("flag", mark(t, screw, []string{"dm", "lambda", "self_locking"},
		[]string{"36|4.046|yes", "40|3.643|no", "40|3.643|"}, []string{"36|4.046|yes", "36|4.046|yes", "40|3.643|no"}))
	for _, solver := range Generators(catalog.All()) {
		exercise := solver.Exercise(1, solvers.Hard, parsing.SI)
		empty := mark(t, exercise.Command, exercise.Ask, nil)
		crowd := func(rightOf10 int) (answers []string) {
			for student := range 200 {
				var fields []string
				for _, r := range empty.Asked {
					factor := []float64{2, 0.5, 1e9, 1.1 + float64(student)/100, -float64(student) / 300, 2, 2}[student%7]
					switch {
					case student%10 < rightOf10:
						fields = append(fields, r.Shown)
					case r.Nature == solvers.YesNo:
						fields = append(fields, "no")
					default:
						fields = append(fields, r.Kind.Format(r.Value*factor, parsing.SI))
					}
				}
				answers = append(answers, strings.Join(fields, "|"))
			}
			return append(answers[1:], "no idea")
		}
		if len(solver.Name)%2 == 0 {
			draw(solver.Name, mark(t, exercise.Command, exercise.Ask, crowd(6)))
		} else {
			draw(solver.Name, mark(t, exercise.Command, exercise.Ask, crowd(4), crowd(8)))
		}
	}
}

func TestHonoursAndWorkbook(t *testing.T) {
	t.Parallel()
	summary := Summary{People: map[string]Person{"0": {Name: "=1+1"}, "1": {Name: "b"}, "2": {Name: "c"}, "3": {Name: "one lucky answer"}, "4": {Name: "silent"}}}
	for _, answers := range [][]string{{"4975", "4975", "1", "4975"}, {"4975", "4975", "1"}, {"4975", "4975", "4975"}, {"1", "4975", "4975"}, nil} {
		summary.Rounds = append(summary.Rounds, mark(t, belt, []string{"L"}, answers))
	}
	want := []Standing{{Person{Name: "b"}, "1", 4, 100}, {Person{Name: "=1+1"}, "0", 4, 75}}
	if diff := cmp.Diff(want, summary.Honours()); diff != "" {
		t.Errorf("honours (-want +got):\n%s", diff)
	}
	if topics := summary.Topics(); len(topics) != 1 || topics[0].Right != 77 || topics[0].NeedsGoingOver() { // 10 of 13
		t.Errorf("topics: %+v", topics)
	}
	file, err := summary.Workbook()
	if err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	name, _ := book.GetCellValue("Students", "A2")
	formula, _ := book.GetCellFormula("Students", "A2")
	if rows, _ := book.GetRows("Students"); name != "=1+1" || formula != "" || len(rows) != 6 {
		t.Errorf("name %q, formula %q, %d rows", name, formula, len(rows))
	}
}

func TestAMoveDeliveredTwiceIsMadeOnce(t *testing.T) {
	t.Parallel()
	now := time.Now()
	s := &Session{Expires: now.Add(time.Minute), Rounds: []Round{{Polls: []Poll{{Closes: now.Add(time.Minute)}}}}}
	for range 2 {
		if err := s.Move("1", now, func() error { return s.AddMinute(now) }); err != nil {
			t.Fatal(err)
		}
	}
	if left := s.Rounds[0].Polls[0].Closes.Sub(now); left != 2*time.Minute {
		t.Errorf("%v left", left)
	}
	if err := s.Move("2", now.Add(IdleLife), s.Reveal); !errors.Is(err, ErrEnded) {
		t.Errorf("a move on an abandoned session: %v", err)
	}
}

func TestParseTimer(t *testing.T) {
	t.Parallel()
	for text, seconds := range map[string]int{"5": 300, "5 Min": 300, "90s": 90, "2:30": 150, "1,5 minutes": 90, "1 h 30 min": 5400, "none": 0,
		"": -1, "soon": -1, "-1": -1, "3 h": -1, "5 ms": -1} {
		if got, err := ParseTimer(text); (err != nil) != (seconds < 0) || err == nil && got != time.Duration(seconds)*time.Second {
			t.Errorf("%q: %v, %v", text, got, err)
		}
	}
}

// echo is a source that reports how a list was split.
func echo() Source {
	return Source{Catalog: catalog.All(),
		Generate: func(s *solvers.Solver, level solvers.Level, _ uint64) solvers.Exercise {
			return solvers.Exercise{Command: s.Name + "=" + level.String()}
		},
		Own: func(command, ask string) (Problem, error) {
			return Problem{Exercise: solvers.Exercise{Command: strings.TrimSuffix(command+"?"+ask, "?")}}, nil
		}}
}

func TestListSpellings(t *testing.T) {
	t.Parallel()
	for text, want := range map[string][]string{
		belt + " " + screw:                          {belt, screw},
		"1. " + belt + "; 2) " + screw:              {belt, screw},
		"- `" + belt + "`\r\n# later\r\n\r\n/shaft": {belt, "shaft=medium"},
		"shaft easy; bolts Hard, shaft":             {"shaft=easy", "bolts=hard", "shaft=medium"},
		"Week 5: belts\n" + belt:                    {belt},
		belt + "; shaft hard":                       {belt, "shaft=hard"},
		`"/shaft bearings: 0, 8"" ask: T; M kb: 2"`: {`/shaft bearings: 0, 8" kb: 2?T; M`},
		"```\n" + belt + "\n```":                    {belt},
	} {
		problems, err := echo().List(text, solvers.Medium)
		var got []string
		for _, p := range problems {
			got = append(got, p.Command)
		}
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%q: %q, %v", text, got, err)
		}
	}
	for _, text := range []string{"shfat\nbelt", "shfat easy\nbelt", "1. shfat esay\nbelt", "belt\nWeek 6"} {
		if _, err := echo().List(text, solvers.Easy); err == nil || !strings.Contains(err.Error(), "neither a command nor a topic") {
			t.Errorf("%q: %v", text, err)
		}
	}
	if _, err := echo().List(strings.Repeat("shaft\n", MaxRounds+1), solvers.Easy); err == nil {
		t.Error("a list past the limit was taken")
	}
}

func FuzzListAndTimer(f *testing.F) {
	for _, seed := range []string{belt + " ask: L", "1. shaft; \"\n#", "2:30"} {
		f.Add(seed)
	}
	source := echo()
	f.Fuzz(func(t *testing.T, text string) {
		if problems, err := source.List(text, solvers.Easy); err == nil && (len(problems) == 0 || len(problems) > MaxRounds) {
			t.Errorf("%d problems", len(problems))
		}
		if timer, _ := ParseTimer(text); timer < 0 || timer > maxTimer {
			t.Errorf("a timer of %v", timer)
		}
	})
}
