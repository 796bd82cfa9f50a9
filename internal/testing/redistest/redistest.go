// Package redistest gives a test a Redis of its own.
package redistest

import (
	"crypto/rand"
	"os"
	"os/exec"
	"testing"

	"mechbot/internal/redis/redisdb"
	"mechbot/internal/testing/proctest"
)

const (
	// portAttempts allows for another test taking a free port before redis-server binds it.
	portAttempts = 5
	ready        = "Ready to accept connections"
)

// Start returns the URL of an empty Redis on loopback that stops when the test ends: a real
// redis-server if one is installed, else the embedded one. With CI=true only a real one will do.
func Start(t testing.TB) string {
	t.Helper()
	if _, err := exec.LookPath("redis-server"); err != nil && os.Getenv("CI") != "true" {
		return StartEmbedded(t)
	}
	return StartServer(t).URL
}

// StartEmbedded is like [Start], but always gives the embedded Redis.
func StartEmbedded(t testing.TB) string {
	t.Helper()
	embedded, err := redisdb.StartEmbedded()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(embedded.Close)
	return embedded.URL()
}

// Server is a real redis-server.
type Server struct {
	*proctest.Process
	URL, Port, Password string

	t    testing.TB
	args []string
}

// StartServer starts a real redis-server with further arguments. Where there is none it skips the test, unless CI=true.
func StartServer(t testing.TB, args ...string) *Server {
	t.Helper()
	s := &Server{t: t, Password: rand.Text()}
	for range portAttempts {
		s.Port = proctest.FreePort(t)
		s.URL = "redis://:" + s.Password + "@127.0.0.1:" + s.Port
		s.args = append([]string{"--bind", "127.0.0.1", "--port", s.Port, "--requirepass", s.Password, "--save", "", "--dir", t.TempDir()}, args...)
		if s.start(); s.Prints(t.Context(), ready) {
			return s
		}
	}
	t.Fatalf("redis-server did not start:\n%s", s.Output())
	return nil
}

func (s *Server) start() {
	s.Process = proctest.Start(s.t, nil, proctest.Tool(s.t, "redis-server"), s.args...)
}

// Restart kills the server, and starts it again on the same port and folder.
func (s *Server) Restart() {
	s.t.Helper()
	s.Kill()
	s.start()
	s.WaitFor(ready)
}
