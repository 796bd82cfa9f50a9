//go:build unix

package systemtest

import (
	"cmp"
	"crypto/rand"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"go.yaml.in/yaml/v3"

	"mechbot/internal/testing/proctest"
)

const repository = "../../.."

type composeService struct {
	Command, Ports []string
	ContainerName  string `yaml:"container_name"`
	ReadOnly       bool   `yaml:"read_only"`
	Environment    map[string]string
	Volumes        []struct{ Type, Source, Target string }
	Healthcheck    struct{ Test []string }
}

// environment points the containers' own addresses at this test's.
func (c composeService) environment(addresses *strings.Replacer) (env []string) {
	for name, value := range c.Environment {
		env = append(env, name+"="+addresses.Replace(value))
	}
	return env
}

func (s *system) succeed(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *system) projectFile(name string) string {
	s.Helper()
	data, err := os.ReadFile(filepath.Join(repository, name))
	s.succeed(err)
	return string(data)
}

func containsAll(whole string, texts []string) bool {
	return !slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(whole, text) })
}

// wantExit waits for a process to end with a status, having printed the texts.
func (s *system) wantExit(p *proctest.Process, status int, texts ...string) {
	s.Helper()
	if got := p.Wait(); got != status || !containsAll(p.Output(), texts) {
		s.Fatalf("got status %d, want %d and %q:\n%s", got, status, texts, p.Output())
	}
}

// composeConfig has the Compose tool check and expand the file, which needs no engine.
func (s *system) composeConfig(dotEnv string) ([]byte, error) {
	s.Helper()
	file := filepath.Join(s.TempDir(), ".env")
	s.succeed(os.WriteFile(file, []byte(dotEnv), 0o600))
	cmd := exec.CommandContext(s.ctx, proctest.Tool(s, "docker-compose"), "--env-file", file, "config")
	cmd.Dir, cmd.Env = repository, []string{"PATH=" + os.Getenv("PATH")}
	return cmd.CombinedOutput()
}

func TestComposeRefusesAnEmptyPassword(t *testing.T) {
	t.Parallel()
	s := newHost(t)
	output, err := s.composeConfig(strings.Replace(s.projectFile(".env.example"), "DISCORD_TOKEN=", "DISCORD_TOKEN=token", 1))
	if err == nil || !strings.Contains(string(output), "set REDIS_PASSWORD in .env") {
		t.Errorf("got %v:\n%s", err, output)
	}
}

func TestComposeFileRunsAsProcesses(t *testing.T) {
	t.Parallel()
	s := newHost(t)
	filled := strings.NewReplacer("DISCORD_TOKEN=", "DISCORD_TOKEN="+s.discord.Token(), "REDIS_PASSWORD=", "REDIS_PASSWORD="+rand.Text())
	output, err := s.composeConfig(filled.Replace(s.projectFile(".env.example")) + "DISCORD_API_URL=" + s.discord.URL() + "\n")
	var file struct{ Services map[string]composeService }
	if err = cmp.Or(err, yaml.Unmarshal(output, &file)); err != nil {
		t.Fatalf("%v:\n%s", err, output)
	}
	for name, service := range file.Services {
		if len(service.Ports) > 0 || service.ContainerName != "" || !service.ReadOnly {
			t.Errorf("%s publishes a port, cannot be scaled or can write to its image", name)
		}
		if name != "redis" && service.Environment["DISCORD_API_URL"] != s.discord.URL() {
			t.Fatalf("%s would reach the real Discord", name)
		}
	}

	redis, port := file.Services["redis"], proctest.FreePort(t)
	command := slices.Clone(redis.Command)
	for _, volume := range redis.Volumes {
		if i := slices.Index(command, volume.Target); i >= 0 && volume.Type == "bind" {
			command[i] = volume.Source
		}
	}
	redisEnv := redis.environment(strings.NewReplacer())
	server := proctest.Start(t, redisEnv, proctest.Tool(t, command[0]), append(command[1:], "--bind", "127.0.0.1", "--port", port)...)
	server.WaitFor("Ready to accept connections")
	probe, probeArgs := proctest.Tool(t, redis.Healthcheck.Test[1]), append([]string{"-p", port}, redis.Healthcheck.Test[2:]...)
	s.wantExit(proctest.Start(t, redisEnv, probe, probeArgs...), 0, "PONG")
	s.wantExit(proctest.Start(t, nil, probe, probeArgs...), 1, "NOAUTH")

	var env []string
	var containers []*proctest.Process
	var probes []func() *proctest.Process
	for _, c := range []struct{ name, ready string }{{"worker", "worker starting"}, {"worker", "worker starting"}, {"bot", "connected to Discord"}} {
		service := file.Services[c.name]
		own := service.environment(strings.NewReplacer("@redis:6379", "@127.0.0.1:"+port, ":9090", ":"+proctest.FreePort(t)))
		if service.Healthcheck.Test[1] != "/mechbot" {
			t.Fatalf("the image has no %s", service.Healthcheck.Test[1])
		}
		container := proctest.Start(t, own, binary(t), service.Command...)
		container.WaitFor(c.ready)
		env, containers = own, append(containers, container)
		probes = append(probes, func() *proctest.Process { return proctest.Start(t, own, binary(t), service.Healthcheck.Test[2:]...) })
	}
	_, err = s.solve(s.student(1), shaftProblem(1))
	s.succeed(err)
	for _, probe := range probes {
		s.wantExit(probe(), 0)
	}
	s.wantExit(proctest.Start(t, env, binary(t), "doctor"), 0, "on disk before it is confirmed", "2 alive, with a token")
	for i, container := range containers {
		container.Signal(syscall.SIGTERM)
		s.wantExit(container, 0)
		s.wantExit(probes[i](), 1)
	}
	s.wantExit(proctest.Start(t, env, binary(t), "doctor"), 1, "none is alive")
	if identifies := s.discord.Gateway().Identifies; identifies != 1 {
		t.Errorf("%d identifies, want the bot's alone", identifies)
	}
}
