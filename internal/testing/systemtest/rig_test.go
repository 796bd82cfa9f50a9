//go:build unix

package systemtest

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/testing/proctest"
	"mechbot/internal/testing/redistest"
)

var buildDir string

func TestMain(m *testing.M) {
	var err error
	if buildDir, err = os.MkdirTemp("", "mechbot-systemtest"); err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(buildDir) }()
	m.Run()
}

var build = sync.OnceValues(func() (string, error) {
	path := filepath.Join(buildDir, "mechbot")
	cmd := exec.Command("go", "build", "-o", path, "mechbot/cmd/mechbot")
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0")
	if output, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w\n%s", err, output)
	}
	return path, nil
})

// binary returns the path of the static program, built once.
func binary(t testing.TB) string {
	t.Helper()
	path, err := build()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// system is a local Discord and a Redis, on which a test starts bots and workers.
type system struct {
	testing.TB
	ctx     context.Context
	discord *localdiscord.Server
	redis   *redistest.Server
}

// newSystem's Redis has an append-only file, as deployed.
func newSystem(t testing.TB, redisArgs ...string) *system {
	t.Helper()
	s := newHost(t)
	s.redis = redistest.StartServer(t, append([]string{"--appendonly", "yes"}, redisArgs...)...)
	return s
}

// newHost is a system whose Redis, if it has one, the test brings.
func newHost(t testing.TB) *system {
	t.Helper()
	binary(t)
	discord, err := localdiscord.Start(localdiscord.Config{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(discord.Close)
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	t.Cleanup(cancel)
	return &system{TB: t, ctx: ctx, discord: discord}
}

// start runs "mechbot command" with this system's settings, which env may override. No token may reach its log.
func (s *system) start(command string, env ...string) *proctest.Process {
	s.Helper()
	env = append([]string{"DISCORD_TOKEN=" + s.discord.Token(), "DISCORD_API_URL=" + s.discord.URL(), "REDIS_URL=" + s.redis.URL}, env...)
	p := proctest.Start(s, env, binary(s), strings.Fields(command)...)
	s.Cleanup(func() {
		log := p.Output()
		if strings.Contains(log, s.discord.Token()) || strings.Contains(log, s.redis.Password) {
			s.Errorf("a secret is in the log of %s", command)
		}
		if s.Failed() {
			s.Logf("the log of %s ends:\n%s", command, log[max(0, len(log)-3000):])
		}
	})
	return p
}

func (s *system) startBot(env ...string) *proctest.Process {
	s.Helper()
	p := s.start("bot", env...)
	p.WaitFor("connected to Discord")
	return p
}

func (s *system) startWorker(env ...string) *proctest.Process {
	s.Helper()
	p := s.start("worker", env...)
	p.WaitFor("worker starting")
	return p
}

func (s *system) student(n int) *localdiscord.User {
	return s.discord.User(localdiscord.Profile{Name: fmt.Sprint("student", n)})
}

// shaftProblem returns the course shaft with different numbers for each n.
func shaftProblem(n int) string {
	return fmt.Sprintf("/shaft bearings: 0, %d pulleys: A at=%d d=250 ratio=5 angle=45; C at=700 d=300 tight=%d slack=50 angle=180 sy: 310 su: 500 kb: 1.5 keyway: true",
		850+n%97, 250+n%101, 270+n/97)
}

// solve sends a command and waits for a reply with pictures.
func (s *system) solve(user *localdiscord.User, command string) (localdiscord.Ack, error) {
	asked, err := user.Command(command)
	if err != nil {
		return localdiscord.Ack{}, err
	}
	defer asked.Forget()
	ack, err := asked.Ack(s.ctx)
	if err != nil {
		return ack, err
	}
	reply, err := asked.Reply(s.ctx)
	if err == nil && len(reply.Files) == 0 {
		err = fmt.Errorf("no pictures in: %s", reply.Text())
	}
	return ack, err
}
