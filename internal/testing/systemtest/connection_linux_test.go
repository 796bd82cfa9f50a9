package systemtest

import (
	"context"
	"net/http"
	"os"
	"path/filepath"
	"testing"
	"time"

	"mechbot/internal/discord/localdiscord"
)

// Only on Linux does SSL_CERT_FILE make a process trust the local Discord.
func TestSilentConnectionIsReplaced(t *testing.T) {
	t.Parallel()
	s := newSystem(t)
	var err error
	s.discord, err = localdiscord.Start(localdiscord.Config{TLS: true, StrictResume: true})
	s.require(err)
	t.Cleanup(s.discord.Close)
	certificate := filepath.Join(t.TempDir(), "discord.pem")
	s.require(os.WriteFile(certificate, s.discord.Certificate(), 0o600))
	s.startBot("SSL_CERT_FILE=" + certificate)
	s.startWorker("SSL_CERT_FILE=" + certificate)
	s.wantPictures(s.student(1).Command(beltProblem))
	if answered := len(s.discord.Requests()); s.discord.CountHTTP2() < answered {
		t.Fatal("a call did not use HTTP/2")
	}
	if n := s.discord.SilenceConnections(); n < 2 {
		t.Fatalf("silenced %d connections, want the bot's and the worker's", n)
	}
	silenced := time.Now()
	var cancel context.CancelFunc
	s.ctx, cancel = context.WithTimeout(s.ctx, 30*time.Second)
	defer cancel()
	for err = localdiscord.ErrNoResponse; err != nil; _, err = s.solve(s.student(2), beltProblem) {
		s.require(s.ctx.Err())
	}
	if took := time.Since(silenced); took > 10*time.Second {
		t.Errorf("answered again only after %v", took)
	} else {
		t.Logf("answered again after %v", took)
	}

	s.discord.DropConnections()
	s.require(s.discord.WaitGateway(s.ctx, func(g localdiscord.GatewayStats) bool { return g.Resumes > 0 && g.Connected == 1 }))
	if broken := s.discord.Violations(); s.discord.Gateway().Identifies != 1 {
		t.Errorf("did not resume over TLS: %+v", broken)
	}
}

func TestHealthReportsCallsThatKeepFailing(t *testing.T) {
	t.Parallel()
	s := newSystem(t)
	env := []string{"MECHBOT_HTTP=0", "MECHBOT_LOG=json"}
	bot, worker := s.startBot(env...), s.startWorker(env...)
	failFor := func(route localdiscord.Route) {
		s.discord.Fail(localdiscord.Fault{Route: route, Status: http.StatusBadGateway, Times: -1})
		for began := time.Now(); time.Since(began) < 13*time.Second; time.Sleep(time.Second) {
			_, err := s.student(1).Command(beltProblem)
			s.require(err)
		}
	}
	failFor(localdiscord.RouteCallback)
	s.wantHealth(bot, 1, "the bot's calls to Discord have been failing")
	s.discord.ClearFaults()
	failFor(localdiscord.RouteEditReply)
	s.wantHealth(worker, 1, "the worker's calls to Discord have been failing")
	s.discord.ClearFaults()
	s.wantPictures(s.student(2).Command(beltProblem))
	s.wantHealth(bot, 0, "ok")
	s.wantHealth(worker, 0, "ok")
}
