//go:build unix

package systemtest

import (
	"bytes"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/testing/proctest"
)

// balancer gives each request to the next bot that takes it, and keeps the last so that it can be replayed.
type balancer struct {
	bots []string

	mu     sync.Mutex
	turn   int
	header http.Header
	body   []byte
}

func (b *balancer) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	body, _ := io.ReadAll(r.Body) // a short body fails its signature
	b.mu.Lock()
	b.turn, b.header, b.body = b.turn+1, r.Header, body
	turn := b.turn
	b.mu.Unlock()
	for n := range b.bots {
		if forward(w, b.bots[(turn+n)%len(b.bots)], r.Header, body) {
			return
		}
	}
	w.WriteHeader(http.StatusBadGateway)
}

func (b *balancer) replayToAll() {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, bot := range b.bots {
		forward(httptest.NewRecorder(), bot, b.header, b.body)
	}
}

func forward(w http.ResponseWriter, bot string, header http.Header, body []byte) bool {
	req, _ := http.NewRequest(http.MethodPost, "http://"+bot+"/interactions", bytes.NewReader(body))
	req.Header = header
	resp, err := http.DefaultClient.Do(req)
	if err != nil {
		return false
	}
	defer func() { _ = resp.Body.Close() }()
	w.Header().Set("Content-Type", resp.Header.Get("Content-Type"))
	w.WriteHeader(resp.StatusCode)
	_, _ = io.Copy(w, resp.Body)
	return true
}

// useEveryKindOfInteraction sends a command, a button, a form and an autocomplete request.
func (s *system) useEveryKindOfInteraction(student *localdiscord.User) {
	s.Helper()
	check := func(err error) {
		s.Helper()
		if err != nil {
			s.Fatal(err)
		}
	}
	asked, err := student.Command("/belt d1: 450 d2: 200 center: 1.95 m crossed: true")
	check(err)
	reply, err := asked.Reply(s.ctx)
	check(err)
	clicked, err := student.Click(reply.ID, "Check my answers")
	check(err)
	submitted, err := clicked.Submit(s.ctx, map[string]string{"result:L": "4975 mm"})
	check(err)
	marks, err := submitted.Reply(s.ctx)
	check(err)
	typing, err := student.Autocomplete("/belt d1: 45")
	check(err)
	choices, err := typing.Choices(s.ctx)
	check(err)
	if len(reply.Files) == 0 || !strings.Contains(marks.Text(), "1 correct") || len(choices) == 0 {
		s.Errorf("got %d pictures, %d suggestions and the marks: %s", len(reply.Files), len(choices), marks.Text())
	}
}

func TestTwoBotsBehindALoadBalancer(t *testing.T) {
	t.Parallel()
	s := newSystem(t)
	worker, proxy := s.startWorker(), &balancer{}
	var bots []*proctest.Process
	for range 2 {
		bot := s.start("bot", "MECHBOT_INTERACTIONS=0", "DISCORD_PUBLIC_KEY="+s.discord.PublicKey(), "MECHBOT_HTTP=0", "MECHBOT_LOG=json")
		bots, proxy.bots = append(bots, bot), append(proxy.bots, servingAddress(bot, "interactions"))
	}
	front := httptest.NewServer(proxy)
	defer front.Close()
	if err := s.discord.SetEndpoint(s.ctx, front.URL); err != nil {
		t.Fatal(err)
	}
	send := func(n int) *localdiscord.Interaction {
		asked, err := s.student(n).Command(shaftProblem(n))
		if err != nil {
			t.Fatal(err)
		}
		return asked
	}
	wantPictures := func(asked *localdiscord.Interaction) {
		if reply, err := asked.Reply(s.ctx); err != nil || len(reply.Files) == 0 {
			t.Fatalf("got %v and %s", err, reply.Text())
		}
		worker.WaitFor(`"job done" job=solve:` + asked.ID)
	}

	s.useEveryKindOfInteraction(s.student(0))
	for _, bot := range bots {
		s.wantHealth(bot, 0, "ok")
	}

	// Discord does not know the webhook at first; then the request comes again, to both bots.
	s.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteEditReply, Status: http.StatusNotFound, Code: 10015, Times: 3})
	wantPictures(send(1))
	proxy.replayToAll() // a second answer would be a violation
	for _, bot := range bots {
		bot.WaitFor("dropped a repeated request")
	}

	// A defer that Discord does not take queues nothing.
	s.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteCallback, Status: http.StatusNotFound, Code: 10062})
	callbacks := s.discord.Count(localdiscord.RouteCallback)
	refused := send(2)
	if err := s.discord.WaitCount(s.ctx, localdiscord.RouteCallback, callbacks+1); err != nil {
		t.Fatal(err)
	}

	// Each bot is waiting for Discord to take a defer when the first is told to stop.
	held, deferring := make([]*localdiscord.Interaction, len(bots)), make(chan struct{}, 100)
	s.discord.SetLatency(300 * time.Millisecond)
	s.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteCallback, When: func(localdiscord.Request) bool {
		deferring <- struct{}{}
		return false
	}})
	for n := range held {
		held[n] = send(3 + n)
		select {
		case <-deferring:
		case <-s.ctx.Done():
			t.Fatal("no bot deferred")
		}
	}
	bots[0].Signal(syscall.SIGTERM)
	s.discord.SetLatency(0)
	s.discord.ClearFaults()
	for _, asked := range append(held, send(5), send(6)) {
		wantPictures(asked)
	}
	if status := bots[0].Wait(); status != 0 {
		t.Errorf("the bot stopped with status %d", status)
	}
	s.useEveryKindOfInteraction(s.student(7))

	if strings.Contains(worker.Output(), refused.ID) {
		t.Error("a job was queued without its defer")
	}
	if broken, gateway := s.discord.Violations(), s.discord.Gateway(); len(broken) > 0 || gateway.Identifies > 0 {
		t.Errorf("broke the rules %+v, and identified %d times", broken, gateway.Identifies)
	}
}
