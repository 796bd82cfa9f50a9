package e2e

import (
	"slices"
	"strings"
	"testing"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/redis/redisdb"
	"mechbot/solvers/catalog"
)

// courseShaft has T = (270 − 50) × 0.15 = 33 N·m, M = √(54.36² + 37.41²) = 65.99 N·m and d = 19.89 mm.
// The vertical plane alone gives M = 54.36 N·m and d = 18.79 mm.
const courseShaft = "/shaft bearings: 0, 850 pulleys: A at=300 d=250 ratio=5 angle=45; C at=700 d=300 tight=270 slack=50 angle=180 sy: 310 su: 500 kb: 1.5 keyway: true"

const hostile = "**x** @everyone <@1> [a](b) `"

// atOnce returns a private reply that came in the first callback.
func (r *rig) atOnce(i *localdiscord.Interaction, err error) localdiscord.Message {
	r.Helper()
	reply := r.reply(i, err)
	if ack, _ := i.Ack(r.ctx); ack.Type != localdiscord.AckMessage {
		r.Errorf("answered with callback type %d: %s", ack.Type, reply.Text())
	}
	r.wantPrivate(reply)
	return reply
}

func (r *rig) checked(problem, answers string) localdiscord.Message {
	r.Helper()
	return r.atOnce(r.student.CommandWith("/check", map[string]string{"problem": problem, "answers": answers}))
}

// filledIn returns the values that a form opens with.
func (r *rig) filledIn(opened *localdiscord.Interaction) (values []string) {
	r.Helper()
	form, err := opened.Modal(r.ctx)
	r.check(err)
	for _, input := range form.Inputs() {
		if input.Value != "" {
			values = append(values, input.Value)
		}
	}
	return values
}

func TestCheckNamesTheFirstSlipAndKeepsTheKey(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{})
	reply := r.checked(courseShaft, "shaft diameter = 18.79; M=54360 N-mm; T=33; R1=1 N")
	text := plain(reply)
	r.wantText(text, "1 correct, 1 follow-through, 2 wrong", "first step that went wrong: Reaction at bearing 1",
		"You wrote 18.79, read as 18.79 mm", "Likely mistake:", "plane", "Right given your own M")
	for _, key := range []string{"65.99", "19.89", "220"} {
		if strings.Contains(text, key) {
			t.Errorf("the key %s is given away:\n%s", key, text)
		}
	}
	again := r.sent(r.student.Click(reply.ID, "Try again"))
	r.wantText(strings.Join(r.filledIn(again), "\n"), "18.79", "54360 N-mm", "33", "R1=1 N")
	mended := r.atOnce(again.Submit(r.ctx, map[string]string{"result:M": "M = 66 Nm", "result:d": "19.9", "more": "R1=220"}))
	r.wantText(plain(mended), "correct", "Nothing here is wrong")
}

func TestEveryExampleCanBeCheckedFromItsButton(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{Workers: 1})
	for _, solver := range catalog.All() {
		solution, err := catalog.All().Solve(solver.Examples[0].Command)
		r.check(err)
		opened := r.sent(r.student.Click(r.ask(solver.Examples[0].Command).ID, "Check my answers"))
		form, err := opened.Modal(r.ctx)
		r.check(err)
		values := map[string]string{}
		for _, result := range solution.Results() {
			if slices.ContainsFunc(form.Inputs(), func(c localdiscord.Component) bool { return c.CustomID == "result:"+result.Key }) {
				values["result:"+result.Key] = result.Shown
			}
		}
		r.wantText(plain(r.atOnce(opened.Submit(r.ctx, values))), "correct", "Nothing here is wrong")
	}
}

func TestCheckGivesBadInputBack(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{})
	r.wantText(plain(r.checked("/shaft bearings: x", "M=66")), "/check problem: /shaft bearings: x answers: M=66")
	refused := r.checked(courseShaft, "M=66; diamter=20")
	r.wantText(plain(refused), "answers: M=66; diamter=20", "Did you mean diameter?")
	again := r.sent(r.student.Click(refused.ID, "Try again"))
	r.wantText(strings.Join(r.filledIn(again), ""), "M=66; diamter=20")
	r.wantText(plain(r.atOnce(again.Submit(r.ctx, map[string]string{"result:d": "20", "more": "d=21"}))), "d=20; d=21", "answered twice")

	blank := r.sent(r.student.CommandWith("/check", map[string]string{"problem": courseShaft}))
	r.wantText(plain(r.atOnce(blank.Submit(r.ctx, nil))), "at least one answer")
}

func TestLargestFeedbackFitsAndStaysText(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{})
	solution, err := catalog.All().Solve(largestShaft())
	r.check(err)
	var answers, wanted []string
	for _, result := range solution.Results()[:42] {
		answers, wanted = append(answers, result.Key+"="+hostile), append(wanted, "("+result.Key+"): review You wrote "+hostile)
	}
	first := r.checked(largestShaft(), strings.Join(answers, ";"))
	pages := r.readOn(first)
	r.wantText(strings.Join(pages, "\n"), wanted...)
	if len(pages) < 2 || len(first.Pinged) > 0 || strings.Contains(first.Text(), "**x**") {
		t.Errorf("%d pages, pinging %v:\n%s", len(pages), first.Pinged, first.Text())
	}
	r.wantText(strings.Join(r.filledIn(r.sent(r.student.Click(first.ID, "Try again"))), ""), hostile)
}

func TestAnswersAutocompleteKeepsWhatIsTyped(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{})
	for typed, want := range map[string][]string{
		"T=33; standard": {"T=33; d_std="}, "T=33; nothing": {"T=33; nothing"}, "T= ‹Torque, N·m›33; crit": {"T=33; x_crit="},
		strings.Repeat("T=33; ", 20): nil,
	} {
		if _, values := r.choices("/check problem: " + courseShaft + " answers: " + typed); !slices.Equal(values, want) {
			t.Errorf("%q: %q, want %q", typed, values, want)
		}
	}
	names, values := r.choices("/check problem: " + courseShaft + " answers: T=33")
	r.wantText(strings.Join(names, "\n"), "T=33; M= ‹Bending moment, N·m›")
	if values[0] != "T=33" || slices.Contains(values, "T=33; T=") {
		t.Errorf("got %q", values)
	}
}

func TestWithoutRedisThereIsHelpButNoChecking(t *testing.T) {
	t.Parallel()
	redis, err := redisdb.StartEmbedded()
	if err != nil {
		t.Fatal(err)
	}
	r := start(t, app.Config{RedisURL: redis.URL()})
	redis.Close()
	r.wantText(plain(r.reply(r.student.CommandWith("/check", checkOptions(courseShaft, "T=33")))), "could not reach")
	r.wantText(plain(r.ask("/help")), "/shaft")
}

func TestHelpCoversCheckingAndItsExampleWorks(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{})
	r.wantText(strings.Join(r.readOn(r.ask("/help")), "\n"), "/check", "/grade")
	for _, command := range r.student.Commands() {
		if command.Name == "check" || command.Name == "grade" {
			help := strings.Join(r.readOn(r.ask("/help command: "+command.Name)), "\n")
			for _, option := range command.Options {
				r.wantText(help, option.Name)
			}
		}
	}
	r.wantText(plain(r.ask(r.ask("/help command: check").Content)), "1 correct")
}
