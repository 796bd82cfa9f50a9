package app

import (
	"context"
	"io"
	"log/slog"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/redis/redisdb"
	"mechbot/internal/testing/redistest"
	"mechbot/solvers/catalog"
)

func TestHealthFollowsTheGateway(t *testing.T) {
	t.Parallel()
	db, err := redisdb.Open(t.Context(), redistest.StartEmbedded(t))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = db.Close() }()
	h := &health{db: db, grace: defaultGatewayGrace}
	server := httptest.NewServer(h)
	defer server.Close()
	for n, step := range []struct {
		do    func()
		fault string
	}{
		{func() { h.starting.Store(true) }, "not yet connected"},
		{func() { h.setConnected(true) }, ""},
		{func() { h.setConnected(false) }, ""},
		{func() { h.lost.Store(new(h.lost.Load().Add(-time.Hour))) }, "disconnected for 1h"},
		{func() { h.setConnected(false) }, "disconnected for 1h"},
		{func() { h.setConnected(true) }, ""},
		{func() { h.stopping.Store(true) }, "stopping"},
	} {
		step.do()
		err := Probe(t.Context(), server.Listener.Addr().String())
		if (err == nil) != (step.fault == "") || err != nil && !strings.Contains(err.Error(), step.fault) {
			t.Errorf("step %d: got %v, want %q", n, err, step.fault)
		}
	}
}

func TestHealthFollowsARealDisconnection(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	addresses := make(chan string, 1)
	logger := slog.New(slog.NewTextHandler(io.Discard, &slog.HandlerOptions{ReplaceAttr: func(_ []string, a slog.Attr) slog.Attr {
		if a.Key == "address" {
			addresses <- a.Value.String()
		}
		return a
	}}))
	local, err := StartLocal(ctx, Config{Workers: 1, Catalog: catalog.All(), Logger: logger, MonitorAddress: "0", gatewayGrace: time.Nanosecond})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = local.Close() }()
	address := <-addresses
	await := func(fault string) {
		t.Helper()
		for tick := time.Tick(10 * time.Millisecond); ; <-tick {
			err := Probe(ctx, address)
			if (err == nil) == (fault == "") && (err == nil || strings.Contains(err.Error(), fault)) {
				return
			}
			if ctx.Err() != nil {
				t.Fatalf("the health never became %q", fault)
			}
		}
	}
	await("")
	const unknownError = 4000 // a close code that allows another try
	local.Discord.RejectIdentify(unknownError)
	local.Discord.AnswerResumes(localdiscord.ResumeInvalidSession)
	local.Discord.DropConnections()
	await("the gateway has been disconnected for")
	local.Discord.RejectIdentify(0)
	await("")
}

func TestAnAddressWithoutAHostIsLoopback(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"9090": "127.0.0.1", ":9090": "127.0.0.1", "0.0.0.0:9090": "0.0.0.0", "[::1]:9090": "::1",
		"localhost": "", "70000": "", "http://localhost:9090": "", "localhost:": "",
	} {
		if host, _, err := parseAddress("SETTING", text); host != want || (err != nil) != (want == "") {
			t.Errorf("%s: got %q and %v, want %q", text, host, err, want)
		}
	}
}
