package e2e

import (
	"bytes"
	"context"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/present/messages"
	"mechbot/internal/testing/pace"
	"mechbot/internal/testing/redistest"
	"mechbot/solvers/catalog"
)

const crossedBelt = "/belt d1: 450 d2: 200 center: 1.95 m crossed: true"

func TestMain(m *testing.M) {
	pace.MostlyWaiting(5)
	// discordgo sleeps for a second as it closes a connection.
	goleak.VerifyTestMain(m, goleak.IgnoreAnyFunction("github.com/bwmarrin/discordgo.(*Session).CloseWithCode"))
}

type logBuffer struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (b *logBuffer) Write(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.Write(p)
}

func (b *logBuffer) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.String()
}

// rig is a running mechbot with one student. When its test ends,
// no rule of Discord's may have been broken and no token logged.
type rig struct {
	*testing.T
	ctx     context.Context
	discord *localdiscord.Server
	student *localdiscord.User
	log     logBuffer
	tokens  []string
}

func start(t *testing.T, cfg app.Config) *rig {
	t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	t.Cleanup(cancel)
	r := &rig{T: t, ctx: ctx}
	cfg.Logger = slog.New(slog.NewTextHandler(&r.log, &slog.HandlerOptions{Level: slog.LevelDebug}))
	if cfg.Catalog == nil {
		cfg.Catalog = catalog.All()
	}
	if cfg.RedisURL == "" {
		cfg.RedisURL = redistest.Start(t)
	}
	local, err := app.StartLocal(ctx, cfg)
	r.check(err)
	r.discord, r.tokens = local.Discord, []string{local.Discord.Token()}
	r.student = r.discord.User(localdiscord.Profile{Name: "student"})
	t.Cleanup(func() {
		if err := local.Close(); err != nil {
			t.Errorf("stopping: %v", err)
		}
		if broken := r.discord.Violations(); len(broken) > 0 {
			t.Errorf("Discord's rules were broken: %+v", broken)
		}
		if slices.ContainsFunc(r.tokens, func(token string) bool { return strings.Contains(r.log.String(), token) }) {
			t.Error("a token was logged")
		}
		if t.Failed() {
			t.Log(r.log.String())
		}
	})
	return r
}

func (r *rig) check(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

func (r *rig) sent(i *localdiscord.Interaction, err error) *localdiscord.Interaction {
	r.Helper()
	r.check(err)
	r.tokens = append(r.tokens, i.Token)
	return i
}

func (r *rig) reply(i *localdiscord.Interaction, err error) localdiscord.Message {
	r.Helper()
	m, err := r.sent(i, err).Reply(r.ctx)
	r.check(err)
	return m
}

func (r *rig) ask(command string) localdiscord.Message {
	r.Helper()
	return r.reply(r.student.Command(command))
}

func (r *rig) click(m localdiscord.Message, button string) localdiscord.Message {
	r.Helper()
	return r.reply(r.student.Click(m.ID, button))
}

// working opens a message's typeset working, and turns it into text.
func (r *rig) working(m localdiscord.Message) localdiscord.Message {
	r.Helper()
	return r.click(r.click(m, "Show working"), "Text")
}

// readOn presses Next to the last page of a private message, and returns every page's text.
func (r *rig) readOn(page localdiscord.Message) []string {
	r.Helper()
	r.wantPrivate(page)
	texts := []string{plain(page)}
	for slices.ContainsFunc(page.Controls(), func(c localdiscord.Component) bool { return c.Label == "Next" && !c.Disabled }) {
		next := r.click(page, "Next")
		if next.ID != page.ID || next.Text() == page.Text() {
			r.Fatalf("Next did not turn the page in place: %s", next.Text())
		}
		page, texts = next, append(texts, plain(next))
	}
	return texts
}

func (r *rig) wantPrivate(m localdiscord.Message) {
	r.Helper()
	if !m.Ephemeral() {
		r.Errorf("public, but should be private: %s", m.Text())
	}
}

// wantText ignores spacing, since long lines are wrapped.
func (r *rig) wantText(text string, wanted ...string) {
	r.Helper()
	squeeze := func(s string) string { return strings.Join(strings.Fields(s), "") }
	squeezed := squeeze(text)
	for _, want := range wanted {
		if !strings.Contains(squeezed, squeeze(want)) {
			r.Fatalf("%q is missing from:\n%s", want, text)
		}
	}
}

func plain(m localdiscord.Message) string {
	parts := []string{m.Content}
	for _, embed := range m.Embeds {
		parts = append(parts, embed.Description)
	}
	return messages.Plain(strings.Join(parts, "\n"))
}
