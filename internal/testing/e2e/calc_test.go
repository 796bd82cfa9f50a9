package e2e

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/testing/redistest"
	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/belt"
	"mechbot/solvers/catalog"
)

func TestCalcFormTakesOneEquationALineAndLosesNothing(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1, RedisURL: redistest.Start(t)})
	opened := c.sent(c.student.Command("/calc"))
	typed := map[string]string{"given": "P=20 kW\nn=200 rpm\r\n\nτ=42 MPa", "steps": "Torque: T = P/(2πn)\nτ = 16T/(πd³)", "more": "units: US\nprivate: true"}
	refusal := c.atOnce(opened.Submit(c.ctx, typed))
	c.wantText(plain(refusal), "converts it twice")

	again := c.sent(c.student.Click(refusal.ID, "Edit"))
	if got, want := c.filledIn(again), []string{"P=20 kW\nn=200 rpm\nτ=42 MPa", typed["steps"]}; !slices.Equal(got[:2], want) || !strings.Contains(got[len(got)-1], "units: US") {
		t.Errorf("the form opens again with %q", got)
	}
	typed["steps"] = "Torque: T = P/n\nτ = 16T/(πd³)"
	answer := c.reply(again.Submit(c.ctx, typed))
	c.wantPrivate(answer)
	c.wantText(plain(answer), "d = 1.919 in")
	c.wantText(plain(c.working(answer)), "From τ = 16·T/(π·d³)", "∛(")

	started := c.sent(c.student.Command("/calc given: a=1 m; b=2 m"))
	if got := c.filledIn(started); got[0] != "a=1 m\nb=2 m" {
		t.Errorf("the givens were lost: %q", got)
	}
}

const cotter = "/calc given: Load: P={20..60 step 5} kN; st=50 MPa; tau={30|35} MPa; sc=90 MPa " +
	"steps: Rod: P = pi/4*d^2*st; Cotter thickness: t = d2/4; Crushing: P = d2*t*sc; Cotter in shear: P = 2*b*t*tau " +
	"wrong: Single shear: P = b*t*tau question: Size a cotter joint."

func TestACotterJointIsSetAsHomework(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1, RedisURL: redistest.Start(t)})
	c.wantText(plain(c.setHomework(cotter, "due: in 3 days title: Cotter ask: d; d2; t; b points: 1; 1; 1; 1")), "Cotter is set")
	open := c.announced("Cotter")
	var loads []float64
	var feedback []func(closed localdiscord.Message)
	for name, want := range map[string][]string{
		"right": {"Score: 4 of 4"}, "slip": {"Score: 3 of 4", "follow-through"}, "single": {"Score: 3 of 4", "Single shear"},
	} {
		user := c.discord.User(localdiscord.Profile{Name: name})
		problem := plain(c.reply(user.Click(open.ID, "My problem")))
		given := regexp.MustCompile(`(?s)Size a cotter joint.*P=(\d+) kN.*tau=(\d+) MPa`).FindStringSubmatch(problem)
		if given == nil || strings.Contains(problem, "d2/4") || strings.Contains(problem, "Single") {
			t.Fatalf("a student should see the givens and no equation: %s", problem)
		}
		load, _ := strconv.ParseFloat(given[1]+"e3", 64)
		tau, _ := strconv.ParseFloat(given[2], 64)
		spigot, planes := math.Sqrt(4*load/90), 2.0
		switch loads = append(loads, load+tau); name {
		case "slip":
			spigot *= 1.17
		case "single":
			planes = 1
		}
		c.atOnce(user.Command(fmt.Sprintf("/submit answers: d=%.2f; d2=%.2f mm; Cotter thickness=%.3f; b=%.2f",
			math.Sqrt(4*load/(math.Pi*50)), spigot, spigot/4, load/(planes*spigot/4*tau))))
		feedback = append(feedback, func(closed localdiscord.Message) {
			c.wantText(plain(c.atOnce(user.Click(closed.ID, "My feedback"))), want...)
		})
	}
	if len(slices.Compact(loads)) < 3 {
		t.Errorf("students share their numbers: %v", loads)
	}
	closed := c.closeHomework("Cotter")
	for _, check := range feedback {
		check(closed)
	}
}

func TestARoundOnACalcProblemHidesItsEquations(t *testing.T) {
	t.Parallel()
	c := startStudyRoom(t, redistest.Start(t), localdiscord.Config{})
	c.askOwn("/calc given: D=30 mm; d=? mm steps: L = 7*(D - d) target: L=70", "ask: unknown")
	panel := plain(c.posted("Problem 1", "0 answers"))
	if c.wantText(panel, "D=30 mm", "L=70 mm"); strings.Contains(panel, "7*") || strings.Contains(panel, "20 mm") {
		t.Errorf("the panel gives the method or the answer away: %s", panel)
	}
}

// The stand-in refuses a command or a message that is past one of Discord's limits.
func TestACatalogPastDiscordsLimits(t *testing.T) {
	t.Parallel()
	large := catalog.All()
	for i := range 40 {
		s := *belt.Solver
		s.Name, s.Options = fmt.Sprintf("belt-%02d", i), slices.Clone(s.Options)
		for n := range 9 {
			s.Options = append(s.Options, solvers.Option{Name: fmt.Sprint("rare", n), Help: "Rare", Type: solvers.Any(parsing.Length)})
		}
		large = append(large, &s)
	}
	c := startClass(t, app.Config{Workers: 1, RedisURL: redistest.Start(t), Catalog: large})
	c.wantText(plain(c.ask("/belt-39 d1: 450 d2: 200 center: 1950 private: true more: rare8: 3 crossed: true")), "4975 mm", "not used: rare8")
	c.wantText(plain(c.reply(c.student.CommandWith("/belt d1: 450 d2: 200 center: ? crossed: true", map[string]string{"more": "target: theta=200"}))), "1872 mm")
	c.wantText(plain(c.atOnce(c.student.Command("/help command: belt-39"))), "rare8")
	c.wantText(strings.Join(c.readOn(c.atOnce(c.student.Command("/help"))), ""), "belt-39")
	c.wantText(plain(c.atOnce(c.ta.Command("/assignment create due: in 3 days topic: belt-39"))), "is set")
	c.reply(c.ta.Command("/study start"))
	menus, err := c.ta.WaitMessage(c.ctx, func(m localdiscord.Message) bool { return strings.Contains(fmt.Sprint(m.Controls()), "belt-39") })
	if c.check(err); !strings.Contains(fmt.Sprint(menus.Controls()), "shaft") {
		t.Errorf("the menus lack a topic: %v", menus.Controls())
	}
}
