//go:build unix

package systemtest

import (
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/redis/jobs"
	"mechbot/internal/testing/proctest"
	"mechbot/internal/testing/redistest"
)

func TestFaults(t *testing.T) {
	sideBySide(t, map[string]func(*system){
		"worker killed":                   func(s *system) { s.workerKilled(s.redis.URL, false) },
		"worker killed on embedded Redis": func(s *system) { s.workerKilled(redistest.StartEmbedded(s), false) },
		"worker killed and lease deleted": func(s *system) { s.workerKilled(s.redis.URL, true) },
		"bot killed after its answer":     (*system).botKilled,
		"Redis frozen":                    (*system).redisFrozen,
		"Redis full, then down":           (*system).redisFull,
		"flood and cap":                   (*system).flooded,
		"SIGTERM":                         (*system).terminated,
		"resume answered with op 7":       func(s *system) { s.badResume(localdiscord.ResumeReconnect) },
		"resume answered with op 11":      func(s *system) { s.badResume(localdiscord.ResumeHeartbeatAck) },
		"resume answered with silence":    func(s *system) { s.badResume(localdiscord.ResumeSilence) },
		"identifies":                      (*system).identifies,
		"delivered to two bots":           (*system).twoBots,
	})
}

// workerKilled kills a worker that has a job of each lane in hand.
func (s *system) workerKilled(redisURL string, deleteLeases bool) {
	env := "REDIS_URL=" + redisURL
	s.startBot(env)
	sheet := localdiscord.File{Name: "class.csv", Data: []byte("Student number,L (mm)\n0401,4975\n")}
	graded := s.acked(s.newTA().CommandWith("/grade", map[string]string{"problem": beltProblem}, sheet))
	s.replyTo(graded, nil) // the bot's own edit, that the sheet is waiting
	s.holdUp(localdiscord.RouteEditReply, 9*time.Second, -1)
	solved := s.acked(s.student(1).Command(beltProblem))
	worker := s.startWorker(env)
	s.require(s.discord.WaitCount(s.ctx, localdiscord.RouteEditReply, 3))
	worker.Kill()
	killed := time.Now()
	if deleteLeases {
		db := s.openRedis(redisURL)
		s.require(db.Del(s.ctx, db.Keys(s.ctx, "asynq:*lease*").Val()...).Err())
	}
	s.discord.ClearFaults()
	s.startWorker(env)
	s.wantPictures(solved, nil)
	_, err := graded.Wait(s.ctx, func(m localdiscord.Message) bool { return len(m.Files) > 0 })
	s.require(err)
	s.Logf("both answered %v after the kill", time.Since(killed))
	if took := time.Since(killed); took > 50*time.Second {
		s.Errorf("%v is as slow as asynq's own recovery", took)
	}
}

func (s *system) botKilled() {
	bot := s.startBot()
	s.startWorker()
	// The answer lands, but the bot does not learn of it.
	s.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteCallback, DropResponse: true})
	s.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteCallback, Status: http.StatusBadGateway, Times: -1})
	asked := s.acked(s.student(1).Command(beltProblem))
	bot.Kill()
	s.wantWordsAlone(asked)
}

func (s *system) redisFrozen() {
	s.startBot()
	workers := []*proctest.Process{s.startWorker(), s.startWorker()}
	// This job is in hand until some ticks after the thaw.
	s.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteEditReply, Status: http.StatusTooManyRequests, RetryAfter: 6 * time.Second, Times: 2,
		When: func(r localdiscord.Request) bool { return r.Files > 0 }})
	running := s.acked(s.student(1).Command(beltProblem))
	s.require(s.discord.WaitCount(s.ctx, localdiscord.RouteEditReply, 1))

	deferring := s.holdUp(localdiscord.RouteCallback, 1500*time.Millisecond, 1)
	caught, err := s.student(2).Command(beltProblem)
	deferring()
	s.redis.Signal(syscall.SIGSTOP)
	s.require(err)
	s.wantLateRefusal(s.student(3)) // and so the freeze outlasts a lease
	patient := s.acked(s.student(4).Command(beltProblem))
	s.redis.Signal(syscall.SIGCONT)
	s.wantPictures(patient, nil)

	s.wantPictures(running, nil)
	s.awaitIdle(s.openRedis(s.redis.URL))
	// The bot gave up on a release that was still in Redis's socket.
	s.wantWordsAlone(caught)
	for _, worker := range workers {
		if strings.Contains(worker.Output(), `silent worker" job=solve:`+running.ID) {
			s.Error("a live job was taken from its worker")
		}
	}
}

func (s *system) redisFull() {
	s.startBot()
	waiting := s.acked(s.student(1).Command(beltProblem))
	db := s.openRedis(s.redis.URL)
	s.pollUntil(func() bool { return db.LLen(s.ctx, "asynq:{interactive}:pending").Val() == 1 })
	s.require(db.ConfigSet(s.ctx, "maxmemory", "1").Err())
	s.wantRefusal(s.student(2), "queue is full")

	refusals := func() (n int) {
		if found := regexp.MustCompile(`rpoplpush:.*rejected_calls=(\d+)`).FindStringSubmatch(db.Info(s.ctx, "commandstats").Val()); found != nil {
			n, _ = strconv.Atoi(found[1])
		}
		return n
	}
	started := time.Now()
	s.startWorker()
	s.pollUntil(func() bool { return refusals() >= 10 })
	if n, took := refusals(), time.Since(started); float64(n) > 4+20*took.Seconds() {
		s.Errorf("the worker asked a full Redis for a job %d times in %v", n, took)
	}
	s.require(db.ConfigSet(s.ctx, "maxmemory", "0").Err())
	s.wantPictures(waiting, nil)
	s.redis.Kill()
	s.wantLateRefusal(s.student(2))
}

func (s *system) flooded() {
	s.startBot("MECHBOT_QUEUE_CAP=6")
	flooder := s.student(1)
	var accepted []*localdiscord.Interaction
	for range 5 {
		accepted = append(accepted, s.acked(flooder.Command(beltProblem)))
	}
	s.wantRefusal(flooder, "your earlier commands")
	accepted = append(accepted, s.acked(s.student(2).Command(beltProblem)))
	s.wantRefusal(s.student(3), "queue is full")
	s.startWorker()
	for _, asked := range accepted {
		s.wantPictures(asked, nil)
	}
	s.awaitIdle(s.openRedis(s.redis.URL))
	s.wantPictures(flooder.Command(beltProblem))
}

func (s *system) terminate(p *proctest.Process) {
	s.Helper()
	p.Signal(syscall.SIGTERM)
	if status := p.Wait(); status != 0 {
		s.Errorf("exit status %d after SIGTERM", status)
	}
}

func (s *system) terminated() {
	bot := s.startBot()
	deferring := s.holdUp(localdiscord.RouteCallback, 500*time.Millisecond, 1)
	asked, err := s.student(1).Command(beltProblem)
	s.require(err)
	deferring()
	s.terminate(bot)

	posting := s.holdUp(localdiscord.RouteEditReply, time.Second, 1)
	worker := s.startWorker()
	posting()
	s.terminate(worker)
	if status, err := jobs.Interactive.Status(s.ctx, s.openRedis(s.redis.URL)); err != nil || status != (jobs.Status{}) {
		s.Fatalf("left behind %+v: %v", status, err)
	}
	s.wantPictures(asked, nil)
}

func (s *system) badResume(answer localdiscord.ResumeAnswer) {
	bot := s.startBot()
	s.discord.AnswerResumes(answer, answer)
	s.discord.DropConnections()
	s.require(s.discord.WaitGateway(s.ctx, func(g localdiscord.GatewayStats) bool { return g.Identifies == 2 && g.Connected == 1 }))
	s.replyTo(s.student(1).Command("/help"))
	s.discord.DropConnections()
	s.require(s.discord.WaitGateway(s.ctx, func(g localdiscord.GatewayStats) bool { return g.Resumes == 2 }))
	s.terminate(bot)
}

func (s *system) identifies() {
	health := "MECHBOT_HTTP=" + proctest.FreePort(s)
	s.startBot(health)
	s.startWorker()
	s.wantPictures(s.student(1).Command(beltProblem))
	if status := s.start("health", health).Wait(); status != 0 {
		s.Errorf("health: exit status %d", status)
	}
	s.start("doctor").Wait()
	s.discord.RejectIdentify(4004)
	if status, n := s.start("bot").Wait(), s.discord.Gateway().Identifies; status == 0 || n != 2 {
		s.Errorf("%d identifies, want one for each bot; the rejected one ended with status %d", n, status)
	}
}

func (s *system) twoBots() {
	s.startBot()
	s.startBot()
	s.startWorker()
	s.discord.SetDelivery(localdiscord.DeliverToAll)
	student, db := s.student(1), s.openRedis(s.redis.URL)
	s.wantPictures(student.Command(beltProblem))
	s.require(s.discord.WaitCount(s.ctx, localdiscord.RouteCallback, 2))
	s.awaitIdle(db)
	if edits := s.discord.Count(localdiscord.RouteEditReply); edits != 1 {
		s.Errorf("%d edits, want 1", edits)
	}

	s.replyTo(s.newTA().CommandWith("/study ask", map[string]string{"problem": beltProblem + " ask: L"}))
	panel := s.publicPost(student, "Problem 1")
	for _, form := range []*localdiscord.Interaction{s.acked(student.Click(panel.ID, "Answer")), s.acked(student.Click(panel.ID, "Answer"))} {
		s.replyTo(form.Submit(s.ctx, map[string]string{"result:L": "4975"}))
	}
	s.acked(s.newTA().Click(panel.ID, "Close (TA)"))
	if results := s.publicPost(student, "how the class did").Text(); !strings.Contains(results, "1 of 1") {
		s.Errorf("not counted once: %s", results)
	}
}
