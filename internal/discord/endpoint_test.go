package discord_test

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/discord"
	"mechbot/internal/discord/localdiscord"
)

const helpInteraction = `{"id":"1","token":"t","type":2,"data":{"name":"help"}}`

type endpointRig struct {
	*testing.T
	signer  *localdiscord.Server
	address string
	log     bytes.Buffer // to be read once stopped
	stop    context.CancelFunc
	stopped chan struct{}
}

func startEndpoint(t *testing.T, handler discord.Handler) *endpointRig {
	r := &endpointRig{T: t, stopped: make(chan struct{})}
	var err error
	r.signer, err = localdiscord.Start(localdiscord.Config{})
	r.check(err)
	t.Cleanup(r.signer.Close)
	key, err := discord.ParsePublicKey(r.signer.PublicKey())
	r.check(err)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	r.check(err)
	ctx, stop := context.WithCancel(t.Context())
	r.address, r.stop = listener.Addr().String(), stop
	go func() {
		defer close(r.stopped)
		endpoint := discord.Endpoint{PublicKey: key, Logger: slog.New(slog.NewTextHandler(&r.log, nil))}
		if err := endpoint.Run(ctx, listener, handler); err != nil {
			t.Error(err)
		}
	}()
	t.Cleanup(func() { <-r.stopped })
	return r
}

func (r *endpointRig) check(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

func (r *endpointRig) signed(body string, age time.Duration) http.Header {
	return r.signer.Sign([]byte(body), time.Now().Add(-age))
}

// send returns the status. The body is sent as it is, whatever length the framing header states.
func (r *endpointRig) send(header http.Header, framing, body string) int {
	r.Helper()
	conn, err := net.Dial("tcp", r.address)
	r.check(err)
	defer func() { _ = conn.Close() }()
	var request bytes.Buffer
	request.WriteString("POST /interactions HTTP/1.1\r\nHost: bot\r\n" + framing + "\r\n")
	r.check(header.Write(&request))
	request.WriteString("\r\n" + body)
	_, _ = io.Copy(conn, &request) // a refusal can come before the end
	resp, err := http.ReadResponse(bufio.NewReader(conn), nil)
	r.check(err)
	_ = resp.Body.Close()
	return resp.StatusCode
}

func (r *endpointRig) post(header http.Header, body string) int {
	r.Helper()
	return r.send(header, "Content-Length: "+strconv.Itoa(len(body)), body)
}

func TestEndpointTakesOnlyWhatIsSignedFreshAndReadable(t *testing.T) {
	t.Parallel()
	handled := make(chan string, 20)
	r := startEndpoint(t, func(_ context.Context, i *discordgo.Interaction) { handled <- i.ID })
	r.check(r.signer.SetEndpoint(r.Context(), "http://"+r.address+"/interactions"))

	const help = helpInteraction
	const newMessage = `{"id":"2","token":"t","type":3,"data":{"custom_id":"x","component_type":2},"message":{"components":[{"type":17}]}}`
	const newForm = `{"id":"3","token":"t","type":5,"data":{"custom_id":"x","components":[{"type":18}]}}`
	redated := r.signed(help, time.Hour)
	redated.Set("X-Signature-Timestamp", strconv.FormatInt(time.Now().Unix(), 10))
	large := strings.Repeat(" ", 1<<20) + help
	for name, c := range map[string]struct{ got, want int }{
		"unsigned":         {r.post(nil, help), 401},
		"another body":     {r.post(r.signed(newForm, 0), help), 401},
		"redated":          {r.post(redated, help), 401},
		"old":              {r.post(r.signed(help, 65*time.Second), help), 401},
		"from the future":  {r.post(r.signed(help, -90*time.Second), help), 401},
		"stated too large": {r.send(r.signed(large, 0), "Content-Length: 1048577", ""), 413},
		"found too large":  {r.send(r.signed(large, 0), "Transfer-Encoding: chunked", fmt.Sprintf("%x\r\n%s\r\n0\r\n\r\n", len(large), large)), 413},
		"not JSON":         {r.post(r.signed("{", 0), "{"), 400},
		"null":             {r.post(r.signed("null", 0), "null"), 400},
		"component 17":     {r.post(r.signed(newMessage, 0), newMessage), 400},
		"component 18":     {r.post(r.signed(newForm, 0), newForm), 400},
		"a little old":     {r.post(r.signed(help, 30*time.Second), help), 202},
	} {
		if c.got != c.want {
			t.Errorf("%s: got HTTP %d, want %d", name, c.got, c.want)
		}
	}
	r.stop()
	<-r.stopped
	if len(handled) != 1 {
		t.Errorf("handled %d interactions, want 1", len(handled))
	}
	if n := strings.Count(r.log.String(), "does not match"); n != 1 {
		t.Errorf("three bad signatures made %d lines, want 1", n)
	}
}

func TestEndpointGivesUpOnARequestThatStalls(t *testing.T) {
	t.Parallel()
	r := startEndpoint(t, nil)
	if status := r.send(r.signed(helpInteraction, 0), "Content-Length: 100", "{"); status != http.StatusBadRequest {
		t.Errorf("got HTTP %d, want 400", status)
	}
}
