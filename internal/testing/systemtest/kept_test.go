//go:build unix

package systemtest

import (
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/redis/redisdb"
	"mechbot/internal/redis/snapshot"
	"mechbot/internal/testing/proctest"
)

// serve starts the one process that the README gives, on a data folder.
func (s *system) serve(dir string) *proctest.Process {
	s.Helper()
	p := proctest.Start(s, []string{"DISCORD_TOKEN=" + s.discord.Token(), "DISCORD_API_URL=" + s.discord.URL(), "MECHBOT_DATA=" + dir}, binary(s), "serve")
	p.WaitFor("connected to Discord")
	return p
}

func (s *system) setBeltHomework() {
	s.replyTo(s.newTA().CommandWith("/assignment create due: tomorrow ask: L", map[string]string{"problem": beltProblem}))
}

func TestEveryReceiptSurvivesAKill(t *testing.T) {
	t.Parallel()
	s, dir := newHost(t), t.TempDir()
	serve, student := s.serve(dir), s.student(1)
	crash := func(receipt localdiscord.Message, says string) {
		serve.Kill()
		s.wantSaid(receipt, says)
		serve = s.serve(dir)
	}
	s.setBeltHomework()
	s.replyTo(s.newTA().CommandWith("/study ask", map[string]string{"problem": beltProblem + " ask: L"}))
	panel := s.publicPost(student, "Problem 1")
	for _, length := range []string{"4001", "4002", "4003"} {
		crash(s.replyTo(student.Command("/submit answers: L="+length)), "Submitted")
		form, err := s.acked(student.Command("/submit")).Modal(s.ctx)
		if s.require(err); form.Inputs()[0].Value != length {
			t.Errorf("%s was confirmed, and the form has %q", length, form.Inputs()[0].Value)
		}
	}
	crash(s.replyTo(s.acked(student.Click(panel.ID, "Answer")).Submit(s.ctx, map[string]string{"result:L": "4975"})), "Saved")
	if form, err := s.acked(student.Click(panel.ID, "Answer")).Modal(s.ctx); err != nil || form.Inputs()[0].Value != "4975" {
		t.Errorf("the round's answer is gone: %+v, %v", form, err)
	}
	crash(s.replyTo(s.manager().Command("/class set time-zone: Asia/Kolkata")), "Saved")
	s.wantSaid(s.replyTo(s.manager().Command("/class show")), "Asia/Kolkata")

	deleted, err := s.acked(student.Click(s.replyTo(student.Command("/class forget-me")).ID, "Delete for good")).
		Wait(s.ctx, func(m localdiscord.Message) bool { return strings.HasPrefix(m.Content, "Deleted") })
	s.require(err)
	crash(deleted, "Deleted")
	s.wantSaid(s.replyTo(s.newTA().Command("/assignment list")), "0 submissions")
}

// BenchmarkReceipts has 200 students hand in homework within a second, to "serve" on a folder of 100,000 keys.
func BenchmarkReceipts(b *testing.B) {
	const keys, students = 100_000, 200
	s, dir := newHost(b), b.TempDir()
	folder, err := redisdb.StartDurable(dir, slog.Default())
	s.require(err)
	entries := make([]snapshot.Entry, keys)
	for i := range entries {
		entries[i] = snapshot.Entry{Key: snapshot.Text(fmt.Sprint("mechbot:v1:guild:1:problem:", i)), Type: snapshot.String,
			Value: snapshot.Text(strings.Repeat("p", 200)), Expires: time.Now().Add(time.Hour)}
	}
	_, err = snapshot.Put(s.ctx, s.openRedis(folder.URL()), entries)
	s.require(errors.Join(err, folder.Close()))
	starting := time.Now()
	s.serve(dir)
	start := time.Since(starting)
	s.setBeltHomework()
	var slowest time.Duration
	for b.Loop() {
		var answering sync.WaitGroup
		acks, tick := make([]time.Duration, students), time.Tick(time.Second/students)
		for i := range students {
			<-tick
			answering.Go(func() {
				asked := s.acked(s.student(i).Command("/submit answers: L=4975"))
				s.wantSaid(s.replyTo(asked, nil), "Submitted")
				ack, _ := asked.Ack(s.ctx)
				acks[i] = ack.Latency
			})
		}
		answering.Wait()
		slowest = max(slowest, slices.Max(acks))
	}
	b.ReportMetric(float64(slowest.Milliseconds()), "slowest-receipt-ms")
	b.ReportMetric(start.Seconds(), "start-s")
}
