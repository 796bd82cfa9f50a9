package e2e

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/testing/redistest"
	"mechbot/parsing"
	"mechbot/solvers"
)

func TestLogsHoldNothingThatAStudentTyped(t *testing.T) {
	t.Parallel()
	const size, answer = "451.0731", "4975.8642"
	const problem = "/belt d1: " + size + " d2: 200 center: 1.95 m"
	// Each solve does what is next in faults, if anything: the bot's first, then the worker's.
	faults := make(chan func() error, 2)
	catalog := beltWith(func(solvers.Worksheet) {})
	solve := catalog[0].Solve
	catalog[0].Solve = func(w solvers.Worksheet) error {
		select {
		case fault := <-faults:
			if err := fault(); err != nil {
				return err
			}
		default:
		}
		return solve(w)
	}
	works := func() error { return nil }
	panics := func() error { panic(fmt.Errorf("cannot do %s with %s", problem, answer)) }
	refuses := func() error { return &parsing.Error{Quote: problem, Message: "It has " + size + " in it."} }
	redis := redistest.StartServer(t)
	r := start(t, app.Config{Workers: 1, Catalog: catalog, RedisURL: redis.URL})

	solved := r.ask(problem)
	r.checked(problem, "L="+answer)
	r.wantText(r.ask(problem+" "+answer+" parsecs").Text(), "parsecs")
	faults <- panics
	r.wantText(r.checked(problem, "L="+answer).Content, "went wrong on my side")
	faults <- refuses
	r.wantText(r.click(solved, "Show working").Content, "went wrong on my side")
	for _, fault := range []func() error{panics, refuses} {
		faults <- works
		faults <- fault
		r.wantText(r.ask(problem).Content, noFigures)
	}
	r.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteEditReply, Status: http.StatusBadRequest, Code: 50035})
	r.ask(problem)
	redis.Kill()
	r.reply(r.student.CommandWith("/check", checkOptions(problem, "L="+answer)))

	log := r.log.String()
	r.wantText(log, "handler failed", "the job panicked", "logs_test.go", "the input was refused", "short reply")
	for _, secret := range []string{size, answer, redis.Password, r.student.ID} {
		if strings.Contains(log, secret) {
			t.Errorf("%s is in the log", secret)
		}
	}
}
