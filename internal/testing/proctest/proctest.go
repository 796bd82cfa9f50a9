// Package proctest runs real processes for tests, and ends them when the test does.
package proctest

import (
	"context"
	"net"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"
)

const patience = time.Minute

// Process is a running program whose output is kept.
type Process struct {
	t      testing.TB
	cmd    *exec.Cmd
	exited chan struct{}

	mu      sync.Mutex
	output  strings.Builder
	written chan struct{} // closed and replaced at each write
}

// Tool returns the path of a program. Without it the test is skipped, or fails if CI=true.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil && os.Getenv("CI") == "true" {
		t.Fatalf("CI=true needs %s: %v", name, err)
	}
	if err != nil {
		t.Skipf("%s is not installed", name)
	}
	return path
}

// FreePort returns a loopback port that was free a moment ago.
func FreePort(t testing.TB) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = listener.Close() }()
	_, port, _ := net.SplitHostPort(listener.Addr().String())
	return port
}

// Start runs a program with only this environment, in an empty folder.
func Start(t testing.TB, env []string, program string, args ...string) *Process {
	t.Helper()
	p := &Process{t: t, cmd: exec.Command(program, args...), exited: make(chan struct{}), written: make(chan struct{})}
	p.cmd.Env, p.cmd.Dir = append([]string{}, env...), t.TempDir()
	p.cmd.Stdout, p.cmd.Stderr = (*recorder)(p), (*recorder)(p)
	if err := p.cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		_ = p.cmd.Wait() // the exit status stays in ProcessState
		close(p.exited)
	}()
	t.Cleanup(p.Kill)
	return p
}

type recorder Process

func (r *recorder) Write(data []byte) (int, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	close(r.written)
	r.written = make(chan struct{})
	return r.output.Write(data)
}

// Output returns all that the process has printed.
func (p *Process) Output() string {
	output, _ := p.read()
	return output
}

func (p *Process) read() (string, <-chan struct{}) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.output.String(), p.written
}

// Prints waits for text in the output. It reports false if the process or ctx ends first.
func (p *Process) Prints(ctx context.Context, text string) bool {
	for {
		output, written := p.read()
		if strings.Contains(output, text) {
			return true
		}
		select {
		case <-written:
		case <-p.exited:
			return strings.Contains(p.Output(), text)
		case <-ctx.Done():
			return false
		}
	}
}

// WaitFor fails the test unless the process prints text.
func (p *Process) WaitFor(text string) {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.t.Context(), patience)
	defer cancel()
	if !p.Prints(ctx, text) {
		p.t.Fatalf("%v did not print %q:\n%s", p.cmd.Args[:min(2, len(p.cmd.Args))], text, p.Output())
	}
}

// ID returns the process id.
func (p *Process) ID() int { return p.cmd.Process.Pid }

// Signal sends a signal.
func (p *Process) Signal(signal os.Signal) {
	p.t.Helper()
	if err := p.cmd.Process.Signal(signal); err != nil {
		p.t.Errorf("signal %v: %v", signal, err)
	}
}

// Kill ends the process at once, and waits until it has gone.
func (p *Process) Kill() {
	_ = p.cmd.Process.Kill() // it may have ended already
	<-p.exited
}

// Wait returns the exit status, and fails the test if there is none soon.
func (p *Process) Wait() int {
	p.t.Helper()
	select {
	case <-p.exited:
	case <-time.After(patience):
		p.t.Fatalf("%s did not exit:\n%s", p.cmd.Path, p.Output())
	}
	return p.cmd.ProcessState.ExitCode()
}
