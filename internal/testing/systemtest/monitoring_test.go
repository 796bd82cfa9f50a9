//go:build unix

package systemtest

import (
	"encoding/json"
	"io"
	"net/http"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/testing/proctest"
)

// servingAddress returns where a process that logs JSON says it serves something.
func servingAddress(p *proctest.Process, what string) string {
	p.WaitFor(`"serving ` + what)
	return regexp.MustCompile(`"serving ` + what + `","address":"([^"]+)"`).FindStringSubmatch(p.Output())[1]
}

func (s *system) wantMetrics(p *proctest.Process, lines ...string) string {
	s.Helper()
	resp, err := http.Get("http://" + servingAddress(p, "health and metrics") + "/metrics")
	if err != nil {
		s.Fatal(err)
	}
	defer func() { _ = resp.Body.Close() }()
	page, _ := io.ReadAll(resp.Body) // a short page lacks its lines
	for _, line := range lines {
		if !strings.Contains(string(page), "\n"+line) {
			s.Errorf("the metrics lack %q", line)
		}
	}
	return string(page)
}

func (s *system) wantHealth(p *proctest.Process, status int, says string) {
	s.Helper()
	probe := exec.Command(binary(s), "health")
	probe.Env = []string{"MECHBOT_HTTP=" + servingAddress(p, "health and metrics")}
	if output, _ := probe.CombinedOutput(); probe.ProcessState.ExitCode() != status || !strings.Contains(string(output), says) {
		s.Errorf("mechbot health: %v, %s; want %d, %s", probe.ProcessState, output, status, says)
	}
}

func TestHealthMetricsAndLogsFollowAJob(t *testing.T) {
	t.Parallel()
	s := newSystem(t)
	env := []string{"MECHBOT_HTTP=0", "MECHBOT_LOG=json"}
	bot, student := s.startBot(env...), s.student(1)
	asked, err := student.Command(shaftProblem(1))
	if err != nil {
		t.Fatal(err)
	}
	job := `"job":"solve:` + asked.ID + `"`
	bot.WaitFor(job)
	s.wantMetrics(bot, `mechbot_queue_depth{lane="interactive"} 1`, `mechbot_queue_depth{lane="bulk"} 0`,
		"mechbot_ack_seconds_count 1", "go_goroutines ", "process_cpu_seconds_total ")

	s.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteEditReply, Status: http.StatusBadGateway, Times: 2})
	worker := s.startWorker(env...)
	worker.WaitFor(`"job done",` + job)
	s.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteEditReply, Status: http.StatusUnauthorized, Code: 50027})
	if _, err := student.Command(shaftProblem(2)); err != nil {
		t.Fatal(err)
	}
	worker.WaitFor("job failed")
	page := s.wantMetrics(worker, `mechbot_queue_depth{lane="interactive"} 0`, `mechbot_jobs_total{kind="solve"} 2`,
		`mechbot_job_failures_total{kind="solve"} 1`, `mechbot_job_seconds_count{kind="solve"} 1`,
		`mechbot_job_seconds_bucket{kind="solve",le="0.25"} 0`, // the retries alone take 0.3 s
		`mechbot_discord_errors_total{status="502"} 2`, `mechbot_discord_errors_total{status="401"} 1`)
	if strings.Contains(page, student.ID) || strings.Contains(page, student.GuildID) {
		t.Error("the metrics name a user or a server")
	}

	calls := len(s.discord.Requests())
	s.wantHealth(bot, 0, "ok")
	s.wantHealth(worker, 0, "ok")
	if len(s.discord.Requests()) != calls || s.discord.Gateway().Identifies != 1 {
		t.Error("a health check called Discord")
	}
	s.redis.Kill()
	s.wantHealth(bot, 1, "Redis does not answer")
	if strings.Contains(s.wantMetrics(bot, "mechbot_ack_seconds_count 2"), "mechbot_queue_depth") {
		t.Error("a depth is reported with no Redis to give it")
	}
	worker.Kill()
	s.wantHealth(worker, 1, "no mechbot answers")
	for line := range strings.Lines(worker.Output()) {
		if !json.Valid([]byte(line)) || strings.Contains(line, asked.Token) {
			t.Errorf("not JSON, or holds a token: %s", line)
		}
	}
}

func TestBadServiceSettingsAreRefusedByName(t *testing.T) {
	t.Parallel()
	s := newSystem(t)
	for name, env := range map[string][]string{
		"MECHBOT_LOG":          {"MECHBOT_LOG=xml"},
		"MECHBOT_QUEUE_CAP":    {"MECHBOT_QUEUE_CAP=0"},
		"MECHBOT_HTTP":         {"MECHBOT_HTTP=" + s.redis.Port},
		"MECHBOT_INTERACTIONS": {"MECHBOT_INTERACTIONS=yes"},
		"DISCORD_PUBLIC_KEY":   {"MECHBOT_INTERACTIONS=0", "DISCORD_PUBLIC_KEY=" + s.discord.Token()},
	} {
		if bot := s.start("bot", env...); bot.Wait() != 1 || !strings.Contains(bot.Output(), name) {
			t.Errorf("%s: got %s", name, bot.Output())
		}
	}
}
