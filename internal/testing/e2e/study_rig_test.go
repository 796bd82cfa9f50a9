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

	"github.com/xuri/excelize/v2"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/classroom/store"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/redis/redisdb"
	"mechbot/solvers/catalog"
)

// studyBelt's crossed belt is π(225 + 100) + 2 × 1950 + 325²/1950 = 4975 mm long. An open one would be 4929 mm.
const studyBelt = crossedBelt + " ask: L"

// studyRoom is a class whose bot and workers can be stopped and started again.
type studyRoom struct {
	class
	redisURL string
	stop     func()
}

func startStudyRoom(t *testing.T, redisURL string, cfg localdiscord.Config) *studyRoom {
	t.Helper()
	room := newStudyRoom(t, redisURL, cfg)
	room.run(2)
	return room
}

func newStudyRoom(t *testing.T, redisURL string, cfg localdiscord.Config) *studyRoom {
	t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	t.Cleanup(cancel)
	r := &rig{T: t, ctx: ctx}
	server, err := localdiscord.Start(cfg)
	r.check(err)
	db, err := redisdb.Open(ctx, redisURL)
	r.check(err)
	r.discord, r.student = server, server.User(localdiscord.Profile{Name: "student"})
	room := &studyRoom{class: class{r, server.User(localdiscord.Profile{Name: "ta", Permissions: localdiscord.ManageMessages}), db}, redisURL: redisURL, stop: func() {}}
	t.Cleanup(func() {
		room.stop()
		server.Close()
		_ = db.Close()
		if broken := server.Violations(); len(broken) > 0 || t.Failed() {
			t.Errorf("Discord's rules broken: %+v\n%s", broken, r.log.String())
		}
	})
	return room
}

func (c *studyRoom) run(workers int) {
	ctx, cancel := context.WithCancel(c.ctx)
	ready, ended := make(chan struct{}), make(chan error, 1)
	go func() {
		ended <- app.Run(ctx, app.Config{Bot: true, Workers: workers, Token: c.discord.Token(), APIURL: c.discord.URL(), RedisURL: c.redisURL,
			Catalog: catalog.All(), Logger: slog.New(slog.NewTextHandler(&c.log, nil)), OnReady: func() { close(ready) }})
	}()
	c.stop = sync.OnceFunc(func() {
		cancel()
		c.check(<-ended)
	})
	select {
	case <-ready:
	case <-c.ctx.Done():
		c.Fatal("the bot did not start")
	}
}

func (c *studyRoom) say(command string, files ...localdiscord.File) localdiscord.Message {
	c.Helper()
	m := c.reply(c.ta.Command(command, files...))
	c.wantPrivate(m)
	return m
}

func (c *studyRoom) askOwn(problem, options string) localdiscord.Message {
	c.Helper()
	return c.reply(c.ta.CommandWith("/study ask "+options, map[string]string{"problem": problem}))
}

// posted waits for a public message whose content holds all the texts.
func (c *studyRoom) posted(texts ...string) localdiscord.Message {
	c.Helper()
	m, err := c.student.WaitMessage(c.ctx, func(m localdiscord.Message) bool {
		return !m.Ephemeral() && !slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(m.Content, text) })
	})
	if err != nil {
		c.Fatalf("waiting for %q: %v", texts, err)
	}
	return m
}

// headings returns the first line of each public message.
func (c *studyRoom) headings() (lines []string) {
	for _, m := range c.student.Messages() {
		if first, _, _ := strings.Cut(m.Content, "\n"); !m.Ephemeral() {
			lines = append(lines, strings.TrimLeft(first, "# "))
		}
	}
	return lines
}

func (c *studyRoom) move(m localdiscord.Message, button string) {
	c.Helper()
	ack, err := c.sent(c.ta.Click(m.ID, button)).Ack(c.ctx)
	if c.check(err); ack.Type != localdiscord.AckDeferredUpdate {
		c.Fatalf("%s was not taken as a move", button)
	}
}

func (c *studyRoom) answer(student *localdiscord.User, panel localdiscord.Message, length string) localdiscord.Message {
	c.Helper()
	receipt := c.reply(c.sent(student.Click(panel.ID, "Answer")).Submit(c.ctx, map[string]string{"result:L": length}))
	c.wantPrivate(receipt)
	return receipt
}

func (c *studyRoom) seat(name string) *localdiscord.User {
	return c.discord.User(localdiscord.Profile{Name: name})
}

func (c *studyRoom) stored() store.Study {
	c.Helper()
	guild := store.ForGuild(c.db, localdiscord.DefaultGuild)
	session, err := guild.StudyIn(c.ctx, localdiscord.DefaultChannel)
	c.check(err)
	return guild.Study(session.ID)
}

func (c *studyRoom) sheet(report localdiscord.Message, name string) [][]string {
	c.Helper()
	c.wantPrivate(report)
	if len(report.Files) != 1 {
		c.Fatalf("no workbook with: %s", report.Text())
	}
	book, err := excelize.OpenReader(bytes.NewReader(report.Files[0].Data))
	c.check(err)
	defer func() { _ = book.Close() }()
	rows, err := book.GetRows(name)
	c.check(err)
	return rows[1:]
}
