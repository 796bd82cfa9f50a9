//go:build unix

package systemtest

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/testing/proctest"
)

func (s *system) manager() *localdiscord.User {
	return s.discord.User(localdiscord.Profile{ID: "700000000000000001", Name: "teacher", Permissions: localdiscord.Administrator})
}

func (s *system) answerTo(asked *localdiscord.Interaction, err error) localdiscord.Message {
	s.Helper()
	s.succeed(err)
	reply, err := asked.Reply(s.ctx)
	s.succeed(err)
	return reply
}

func (s *system) wantSaid(m localdiscord.Message, text string) {
	s.Helper()
	if !strings.Contains(m.Text(), text) {
		s.Fatalf("%q is missing from:\n%s", text, m.Text())
	}
}

func (s *system) inChannel(texts ...string) localdiscord.Message {
	s.Helper()
	m, err := s.manager().WaitMessage(s.ctx, func(m localdiscord.Message) bool {
		return !m.Ephemeral() && containsAll(m.Content, texts)
	})
	if err != nil {
		s.Fatalf("waiting for %q: %v", texts, err)
	}
	return m
}

func TestAClassMovesToRedisAndBackAndCarriesOn(t *testing.T) {
	t.Parallel()
	s, files := newSystem(t), t.TempDir()
	firstFolder, secondFolder := []string{"REDIS_URL=", "MECHBOT_DATA=" + t.TempDir()}, []string{"REDIS_URL=", "MECHBOT_DATA=" + t.TempDir()}
	serve := func(env ...string) *proctest.Process {
		p := s.start("serve", env...)
		p.WaitFor("connected to Discord")
		return p
	}
	stop := func(p *proctest.Process) {
		p.Signal(syscall.SIGTERM)
		s.wantExit(p, 0)
	}
	var tokens []string
	noted := func(i *localdiscord.Interaction, err error) (*localdiscord.Interaction, error) {
		s.succeed(err)
		tokens = append(tokens, i.Token)
		return i, nil
	}
	backUp := func(name string, env ...string) string {
		path := filepath.Join(files, name)
		s.wantExit(s.start("backup "+path, env...), 0, "Saved")
		data, err := os.ReadFile(path)
		s.succeed(err)
		for _, token := range append(tokens, s.discord.Token()) {
			if strings.Contains(string(data), token) {
				t.Errorf("a token is in %s", name)
			}
		}
		return path
	}
	teacher, ada, bo := s.manager(), s.student(1), s.student(2)
	answer := func(student *localdiscord.User, length string) {
		form, _ := noted(student.Click(s.inChannel("Problem 1").ID, "Answer"))
		s.wantSaid(s.answerTo(noted(form.Submit(s.ctx, map[string]string{"result:L": length}))), "Saved")
	}

	running := serve(firstFolder...)
	s.answerTo(noted(teacher.Command("/class set time-zone: Asia/Kolkata")))
	// T = P/ω = 10 kW / (500 rpm) = 191.0 N·m.
	s.answerTo(noted(teacher.CommandWith("/assignment create due: in 3 days title: Week 1 ask: T points: 10", map[string]string{"problem": "/shaft power: 10 speed: 500 tau: 40"})))
	s.answerTo(noted(ada.Click(s.inChannel("Week 1").ID, "My problem")))
	s.answerTo(noted(ada.Command("/submit answers: T=191 N m")))
	// L = π(225 + 100) + 2 × 1950 + 325²/1950 = 4975 mm.
	s.answerTo(noted(teacher.CommandWith("/study ask", map[string]string{"problem": "/belt d1: 450 d2: 200 center: 1.95 m crossed: true ask: L"})))
	answer(ada, "4975")
	stop(running)

	first := backUp("first", firstFolder...)
	s.wantExit(s.start("restore "+first), 0, "Restored")
	running = serve()
	s.inChannel("Problem 1", "1 answer") // the count is put up by a timer that was still waiting at the backup
	answer(bo, "4975 mm")
	s.inChannel("2 answers")
	s.answerTo(noted(teacher.Command(shaftProblem(1)))) // leaves a job, with its token, in Redis
	second := backUp("second")
	s.wantExit(s.start("restore --replace "+first), 1, "stop the bot and every worker")
	stop(running)

	s.wantExit(s.start("restore "+second, secondFolder...), 0, "Restored")
	serve(secondFolder...)
	s.wantSaid(s.answerTo(teacher.Command("/class show")), "Asia/Kolkata")
	s.answerTo(teacher.Command("/study close"))
	s.wantSaid(s.inChannel("how the class did"), "2 of 2")
	s.answerTo(teacher.Command("/assignment due due: now assignment: Week 1"))
	s.wantSaid(s.answerTo(ada.Click(s.inChannel("Week 1", "Closed").ID, "My feedback")), "10 of 10")
	s.wantExit(s.start("restore --replace "+first, secondFolder...), 1, "another mechbot")
	backUp("third", secondFolder...)
}
