//go:build unix

package systemtest

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/redis/redisdb"
	"mechbot/internal/testing/proctest"
	"mechbot/internal/testing/redistest"
)

// startSentinel watches a master over TLS, and returns its port.
func (s *system) startSentinel(master, masterPassword, password string, tlsArgs []string) (*proctest.Process, string) {
	s.Helper()
	port, file := proctest.FreePort(s), filepath.Join(s.TempDir(), "sentinel.conf")
	s.succeed(os.WriteFile(file, []byte(strings.Join([]string{"bind 127.0.0.1", "port 0", "tls-port " + port, "requirepass " + password,
		"sentinel monitor class 127.0.0.1 " + master + " 1", "sentinel auth-pass class " + masterPassword,
		"sentinel down-after-milliseconds class 3000", "sentinel failover-timeout class 10000", ""}, "\n")), 0o600))
	p := proctest.Start(s, nil, proctest.Tool(s, "redis-server"), append([]string{file, "--sentinel"}, tlsArgs...)...)
	return p, port
}

func TestBotAndWorkerFollowASentinelFailoverOverTLS(t *testing.T) {
	t.Parallel()
	cert, key := redistest.Certificate(t)
	tlsArgs := []string{"--tls-cert-file", cert, "--tls-key-file", key, "--tls-ca-cert-file", cert, "--tls-replication", "yes", "--tls-auth-clients", "no"}
	s, masterPort, replicaPort := newHost(t), proctest.FreePort(t), proctest.FreePort(t)
	s.redis = redistest.StartServer(t, append([]string{"--tls-port", masterPort, "--repl-diskless-sync-delay", "0"}, tlsArgs...)...)
	password := s.redis.Password
	replica := redistest.StartServer(t, append([]string{"--tls-port", replicaPort, "--requirepass", password, "--masterauth", password,
		"--replicaof", "127.0.0.1", masterPort}, tlsArgs...)...)
	replica.WaitFor("Finished with success")
	sentinel, port := s.startSentinel(masterPort, password, "sentinel-secret", tlsArgs)
	sentinel.WaitFor("+slave")

	sentinels := "rediss://:sentinel-secret@127.0.0.1:" + port + "?ca_file=" + cert + "&master_name=class"
	url := sentinels + "&password=" + password
	for wrong, want := range map[string]string{
		sentinels: "another user name or password",
		strings.Replace(url, "secret", "secret2", 1): "another user name or password",
		strings.Replace(url, "=class", "=other", 1):  "no master of that master_name",
	} {
		if _, err := redisdb.Open(s.ctx, wrong); err == nil || !strings.Contains(err.Error(), want) ||
			strings.Contains(err.Error(), "secret") || strings.Contains(err.Error(), password) {
			t.Errorf("got %v, want %q and no password", err, want)
		}
	}

	s.startWorker("REDIS_URL=" + url)
	s.startBot("REDIS_URL=" + url)
	s.answerTo(s.manager().Command("/class set time-zone: Asia/Kolkata"))
	_, err := s.solve(s.student(1), shaftProblem(1))
	s.succeed(err)
	replica.Signal(syscall.SIGSTOP)
	waiting := s.acked(s.manager().Command("/class set tolerance: 3%"))
	if ack, _ := waiting.Ack(s.ctx); ack.Type != localdiscord.AckDeferred {
		t.Errorf("a setting that no replica has was answered at once: %s", s.replyTo(waiting, nil).Text())
	}
	replica.Signal(syscall.SIGCONT)
	s.wantSaid(s.replyTo(waiting, nil), "Saved")

	killed := time.Now()
	s.redis.Kill()
	meanwhile := s.answerTo(s.student(2).Command(shaftProblem(2)))
	sentinel.WaitFor("+switch-master")
	// The clients may take a moment longer than the Sentinel; until then each command gets a refusal.
	for n := 3; len(s.answerTo(s.student(n).Command(shaftProblem(n))).Files) == 0; n++ {
		<-time.After(100 * time.Millisecond)
	}
	t.Logf("pictures again %v after the kill; meanwhile: %s", time.Since(killed), meanwhile.Content)
	s.wantSaid(s.answerTo(s.manager().Command("/class show")), "3%")
	s.wantSaid(s.answerTo(s.manager().Command("/class set tolerance: 4%")), notSaved) // the new master has no replica
	if broken := s.discord.Violations(); len(broken) > 0 {
		t.Errorf("Discord's rules were broken: %+v", broken)
	}
}
