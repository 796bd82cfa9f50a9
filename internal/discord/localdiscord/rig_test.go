package localdiscord

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/bwmarrin/discordgo"
	"github.com/gorilla/websocket"
	"go.uber.org/goleak"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const testCommands = `[
{"name":"shaft","description":"d","options":[
 {"type":3,"name":"bearings","description":"d","required":true,"max_length":20},
 {"type":5,"name":"keyway","description":"d"},
 {"type":4,"name":"count","description":"d","min_value":1,"max_value":9},
 {"type":10,"name":"speed","description":"d","autocomplete":true},
 {"type":3,"name":"units","description":"d","choices":[{"name":"Metric","value":"si"}]}]},
{"name":"grade","description":"d","default_member_permissions":"8192","contexts":[0],"options":[
 {"type":11,"name":"file","description":"d","required":true}]},
{"name":"class","description":"d","options":[{"type":2,"name":"ta","description":"d","options":[
 {"type":1,"name":"set","description":"d","options":[
  {"type":8,"name":"role","description":"d"},{"type":6,"name":"who","description":"d"},{"type":7,"name":"room","description":"d"}]}]}]}]`

const (
	commandsPath = "/applications/" + ApplicationID + "/commands"
	messagesPath = "/channels/" + DefaultChannel + "/messages"
)

// rig is a server with commands, a student, and a discordgo that can reach nothing else.
type rig struct {
	*Server
	t       testing.TB
	ctx     context.Context
	bot     *discordgo.Session
	student *User
}

func must[T any](v T, err error) T {
	check(err)
	return v
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

type redirect struct {
	host string
	*http.Transport
}

func (r redirect) RoundTrip(request *http.Request) (*http.Response, error) {
	request = request.Clone(request.Context())
	request.URL.Scheme, request.URL.Host, request.Host = "http", r.host, r.host
	return r.Transport.RoundTrip(request)
}

func newRig(t *testing.T, config Config) *rig {
	t.Helper()
	t.Parallel()
	return startRig(t, config)
}

func startRig(t testing.TB, config Config) *rig {
	s := must(Start(config))
	t.Cleanup(s.Close)
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	bot := must(discordgo.New("Bot " + s.Token()))
	bot.Client = &http.Client{Transport: redirect{s.address, &http.Transport{}}}
	bot.Dialer = &websocket.Dialer{NetDialContext: func(ctx context.Context, network, _ string) (net.Conn, error) {
		return new(net.Dialer).DialContext(ctx, network, s.address)
	}}
	bot.ShouldReconnectOnError, bot.ShouldRetryOnRateLimit = false, false
	r := &rig{s, t, ctx, bot, s.User(Profile{Name: "ada"})}
	r.want(0, "PUT", commandsPath, testCommands)
	return r
}

// online is a rig with a bare gateway client.
func online(t *testing.T) (*rig, client) {
	t.Helper()
	r := newRig(t, Config{})
	c, _ := r.identified()
	return r, c
}

func (r *rig) do(method, url, body string) (int, string) {
	request := must(http.NewRequestWithContext(r.ctx, method, url, strings.NewReader(body)))
	request.Header.Set("Authorization", r.bot.Token)
	request.Header.Set("Content-Type", "application/json")
	response, err := r.bot.Client.Do(request)
	if err != nil {
		return 0, err.Error()
	}
	defer func() { _ = response.Body.Close() }()
	return response.StatusCode, string(must(io.ReadAll(response.Body)))
}

// want makes a request and expects an error code (or the status, if there is no code); 0 is success.
func (r *rig) want(code int, method, path, body string) string {
	r.t.Helper()
	got, text := r.do(method, r.URL()+"/api/v9"+path, body)
	var refused refusal
	if got/100 == 2 {
		got = 0
	} else if json.Unmarshal([]byte(text), &refused) == nil && refused.Code != 0 {
		got = refused.Code
	} else if got == 0 {
		got = -1
	}
	if got != code {
		r.t.Errorf("%s %.150s: got %d, want %d: %.300s", method, body, got, code, text)
	}
	return text
}

func (r *rig) respond(code int, i *Interaction, body string) {
	r.t.Helper()
	r.want(code, "POST", "/interactions/"+i.ID+"/"+i.Token+"/callback", body)
}

func (r *rig) ask() *Interaction { return must(r.student.Command("/shaft bearings: 0, 850")) }

func (r *rig) violations(codes ...int) {
	r.t.Helper()
	var got []int
	for _, v := range r.Violations() {
		got = append(got, v.Code)
	}
	equal(r.t, fmt.Sprint("violations ", r.Violations()), fmt.Sprint(got), fmt.Sprint(codes))
}

func hook(i *Interaction) string     { return "/webhooks/" + ApplicationID + "/" + i.Token }
func original(i *Interaction) string { return hook(i) + "/messages/@original" }

func errorCode(err error) int {
	if refused, ok := errors.AsType[*discordgo.RESTError](err); ok {
		return refused.Message.Code
	}
	check(err)
	return 0
}

type client struct{ *websocket.Conn }

func (r *rig) dial() client {
	conn, response, err := r.bot.Dialer.DialContext(r.ctx, r.gatewayURL()+"?v=9&encoding=json", nil)
	check(err)
	check(response.Body.Close())
	r.t.Cleanup(func() { _ = conn.Close() })
	check(conn.SetReadDeadline(time.Now().Add(time.Minute)))
	equal(r.t, "first op", client{conn}.read().Op, 10)
	return client{conn}
}

func (r *rig) identified() (client, string) {
	c := r.dial()
	c.send(`{"op":2,"d":{"token":%q}}`, r.Token())
	var ready greeting
	check(json.Unmarshal(c.read().Data, &ready))
	return c, ready.SessionID
}

func (c client) send(format string, args ...any) {
	check(c.WriteMessage(websocket.TextMessage, fmt.Appendf(nil, format, args...)))
}

func (c client) read() (f frame) {
	err := c.ReadJSON(&f)
	if closed, ok := errors.AsType[*websocket.CloseError](err); ok {
		return frame{closeCode: closed.Code}
	}
	check(err)
	return f
}
