//go:build unix

package systemtest

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/present/messages"
	"mechbot/internal/testing/pace"
	"mechbot/internal/testing/proctest"
)

const (
	soakCommands = 1000
	soakPace     = 20 * time.Millisecond
)

type errandKind int

const (
	solving errandKind = iota
	studying
	submitting
)

// errand is one command or answer, from a student who sends no other.
type errand struct {
	kind  errandKind
	user  *localdiscord.User
	typed string                    // the student's own number, which must come back or be stored
	asked *localdiscord.Interaction // nil unless the bot acknowledged it
}

type soak struct {
	*system
	workers        []*proctest.Process // the last two are alive
	pupils         localdiscord.Profile
	panel          localdiscord.Message
	secondPresses  atomic.Int32 // for a form that could not open in time
	discordRefused map[int]int  // by status; guarded by the local Discord's lock until its faults are cleared
}

func TestSoak(t *testing.T) {
	if !pace.Long() {
		t.Skip("set MECHBOT_LONG=1 to run it")
	}
	t.Parallel()
	// As deployed. With a sync only every second, Redis may put off a write that it has acknowledged, and a kill then loses it.
	s := &soak{system: newSystem(t, "--appendfsync", "always"), discordRefused: map[int]int{},
		pupils: localdiscord.Profile{GuildID: "7700770077", ChannelID: "7700770078"}}
	s.startBot()
	s.workers = []*proctest.Process{s.startWorker(), s.startWorker()}
	s.openClass()
	s.spoilDiscord()

	// By the number of the command just sent. A kill follows a /shaft.
	faults := map[int]func(){
		60: s.killWorkers, 150: s.discord.DropConnections, 250: s.redis.Restart, 351: s.killWorkers,
		450: func() { s.redis.Signal(syscall.SIGSTOP) }, 600: func() { s.redis.Signal(syscall.SIGCONT) },
		681: s.killWorkers, 740: s.discord.DropConnections, 800: s.redis.Restart, 879: s.killWorkers,
	}
	errands, tick := make([]errand, soakCommands), time.Tick(soakPace)
	var students sync.WaitGroup
	for n := range errands {
		<-tick
		students.Go(func() { errands[n] = s.send(n) })
		if fault := faults[n]; fault != nil {
			fault()
		}
	}
	students.Wait()
	s.awaitIdle(s.openRedis(s.redis.URL))
	s.discord.ClearFaults()
	s.judge(errands)
}

// openClass opens a round and an assignment on belts, so that /shaft stays open.
func (s *soak) openClass() {
	profile := s.pupils
	profile.Permissions = localdiscord.ManageMessages
	ta := s.discord.User(profile)
	s.replyTo(ta.CommandWith("/assignment create due: tomorrow ask: L", map[string]string{"problem": beltProblem}))
	s.replyTo(ta.CommandWith("/study ask timer: 1 h", map[string]string{"problem": beltProblem + " ask: L"}))
	s.panel = s.publicPost(ta, "Problem 1")
}

// spoilDiscord fails about one call in eight.
func (s *soak) spoilDiscord() {
	dice := rand.New(rand.NewPCG(1, 2))
	for _, fault := range []localdiscord.Fault{
		{Status: http.StatusTooManyRequests, RetryAfter: 200 * time.Millisecond},
		{Status: http.StatusTooManyRequests, HTML: true},
		{Status: http.StatusInternalServerError},
		{Status: http.StatusBadGateway, HTML: true},
		{DropResponse: true},
	} {
		status := fault.Status
		fault.Times, fault.When = -1, func(localdiscord.Request) bool {
			hit := dice.IntN(40) == 0
			if hit {
				s.discordRefused[status]++
			}
			return hit
		}
		s.discord.Fail(fault)
	}
}

// killWorkers kills both once one of them is posting an answer, and starts two more.
func (s *soak) killWorkers() {
	posting := make(chan struct{})
	s.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteEditReply, Status: http.StatusTooManyRequests, RetryAfter: time.Second,
		When: func(r localdiscord.Request) bool {
			if r.Files > 0 {
				close(posting)
			}
			return r.Files > 0
		}})
	select {
	case <-posting:
	case <-time.After(500 * time.Millisecond): // no job has come this far, so any that there are will do
	}
	for _, worker := range s.workers[len(s.workers)-2:] {
		worker.Kill()
	}
	s.workers = append(s.workers, s.start("worker"), s.start("worker"))
}

func (s *soak) send(n int) errand {
	e := errand{kind: errandKind(n % 3), user: s.discord.User(s.pupils), typed: strconv.Itoa(4000 + n)}
	var asked *localdiscord.Interaction
	var err error
	switch e.kind {
	case solving:
		asked, err = e.user.Command("/shaft speed: 500 tau: 40 power: " + e.typed + " W")
	case submitting:
		asked, err = e.user.Command("/submit answers: L=" + e.typed)
	case studying:
		if asked, err = e.user.Click(s.panel.ID, "Answer"); err != nil {
			break
		}
		if ack, _ := asked.Ack(s.ctx); ack.Type == localdiscord.AckDeferred {
			if late, _ := asked.Reply(s.ctx); len(late.Controls()) > 0 {
				s.secondPresses.Add(1)
				if asked, err = e.user.Click(late.ID, "Open the form"); err != nil {
					break
				}
			}
		}
		if ack, _ := asked.Ack(s.ctx); ack.Type == localdiscord.AckModal { // else a notice took the form's place
			asked, err = asked.Submit(s.ctx, map[string]string{"result:L": e.typed})
		}
	}
	if err == nil {
		_, err = asked.Ack(s.ctx)
	}
	// Discord itself tells the user of these two.
	if err == nil {
		e.asked = asked
	} else if !errors.Is(err, localdiscord.ErrOffline) && !errors.Is(err, localdiscord.ErrNoResponse) {
		s.Error(err)
	}
	return e
}

func isNotice(m localdiscord.Message) bool {
	return slices.ContainsFunc([]string{notStarted, noFigures, notSaved, "went wrong on my side"}, func(text string) bool { return strings.Contains(m.Content, text) })
}

func (s *soak) judge(errands []errand) {
	guild := store.ForGuild(s.openRedis(s.redis.URL), s.pupils.GuildID)
	assignments, err := guild.Assignments(s.ctx)
	s.require(err)
	session, err := guild.StudyIn(s.ctx, s.pupils.ChannelID)
	s.require(err)
	_, poll := messages.ParseStudyPoll(pollOf(s.panel))

	var answers [3]int
	var notices, unacknowledged int
	for _, e := range errands {
		if e.asked == nil {
			unacknowledged++
			continue
		}
		// The queue is empty, so only the bot can still be writing a notice.
		ctx, cancel := context.WithTimeout(s.ctx, 15*time.Second)
		m, err := e.asked.Reply(ctx)
		cancel()
		if err != nil {
			s.Fatalf("interaction %s was left thinking: %v", e.asked.ID, err)
		}
		if isNotice(m) {
			notices++
			if slices.ContainsFunc(m.History, func(old localdiscord.Message) bool { return !old.Unfinished() && !isNotice(old) }) {
				s.Errorf("interaction %s had its answer replaced by a notice", e.asked.ID)
			}
			continue
		}
		answers[e.kind]++
		var kept string
		switch e.kind {
		case solving:
			s.wantEachFileOnce(m)
			kept = m.Text()
		case studying:
			entry, _ := guild.Study(session.ID).Entry(s.ctx, poll, e.user.ID)
			kept = fmt.Sprint(entry.Fields)
		case submitting:
			work, _ := guild.HandedIn(s.ctx, assignments[0].ID, e.user.ID)
			kept = work.Answers["L"]
		}
		if !strings.Contains(kept, e.typed) {
			s.Errorf("interaction %s sent %s and was told %q, but there is only %q", e.asked.ID, e.typed, m.Text(), kept)
		}
	}

	takenBack := 0
	for _, worker := range s.workers {
		takenBack += strings.Count(worker.Output(), "silent worker")
	}
	gateway := s.discord.Gateway()
	s.Logf("answers by kind %v, %d after a second press, %d notices, %d unacknowledged; %d jobs taken back; Discord's faults by status %v; gateway %+v",
		answers, s.secondPresses.Load(), notices, unacknowledged, takenBack, s.discordRefused, gateway)
	if slices.Min(answers[:]) < soakCommands/3/2 || notices > (soakCommands-unacknowledged)/100 {
		s.Error("most commands of each kind should be acknowledged, and 99% of those get their answer")
	}
	if takenBack < 2 || len(s.discordRefused) != 4 || gateway.Identifies+gateway.Resumes < 3 {
		s.Error("a fault did not happen")
	}
	// An interaction has one original message, so a second answer could only be a follow-up.
	if n := s.discord.Count(localdiscord.RouteFollowUp); n > 0 {
		s.Errorf("%d follow-ups", n)
	}
}

func pollOf(panel localdiscord.Message) string {
	_, args := messages.ParseCustomID(panel.Controls()[0].CustomID)
	return args[0]
}

func (s *soak) wantEachFileOnce(m localdiscord.Message) {
	seen := map[string]bool{}
	for _, file := range m.Files {
		if seen[file.Name] || len(file.Data) == 0 {
			s.Errorf("%s is doubled or empty", file.Name)
		}
		seen[file.Name] = true
	}
	if len(seen) == 0 {
		s.Errorf("no pictures in: %s", m.Text())
	}
}
