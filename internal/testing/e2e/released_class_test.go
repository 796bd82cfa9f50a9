package e2e

import (
	"bytes"
	"fmt"
	"io/fs"
	"log/slog"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/ops/backup"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/redisdb"
	"mechbot/internal/testing/redistest"
	"mechbot/internal/testing/released"
)

// upgraded is a released class, with the present build's bot running on its data.
type upgraded struct {
	*studyRoom
	remembered
	release released.Release
}

// asRecorded and asOfNow are the ways to take a release's files.
func asRecorded(file []byte) []byte { return file }

func asOfNow(r released.Release) func([]byte) []byte {
	at := released.Decode[remembered](r, "discord.json").At
	return func(file []byte) []byte { return released.Fresh(file, at) }
}

func openFolder(t *testing.T, r released.Release, take func([]byte) []byte) (redisURL string) {
	t.Helper()
	dir := t.TempDir()
	files, _ := fs.Glob(r, "data/*")
	for _, name := range files {
		data := r.File(name)
		if strings.HasSuffix(name, ".jsonl") {
			data = take(data)
		}
		if err := os.WriteFile(filepath.Join(dir, filepath.Base(name)), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	folder, err := redisdb.StartDurable(dir, slog.New(slog.DiscardHandler))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := folder.Close(); err != nil {
			t.Error(err)
		}
	})
	return folder.URL()
}

func restoreBackup(t *testing.T, r released.Release, take func([]byte) []byte) (redisURL string) {
	t.Helper()
	c, path, redisURL := &rig{T: t}, filepath.Join(t.TempDir(), "backup"), redistest.Start(t)
	c.check(os.WriteFile(path, take(r.File("backup.jsonl")), 0o600))
	file, err := backup.Read(path)
	c.check(err)
	db, err := redisdb.Open(t.Context(), redisURL)
	c.check(err)
	defer func() { _ = db.Close() }()
	_, err = file.Restore(t.Context(), db, false)
	c.check(err)
	return redisURL
}

var releasedStores = map[string]func(*testing.T, released.Release, func([]byte) []byte) string{"data folder": openFolder, "backup": restoreBackup}

var storedMessageID = regexp.MustCompile(`message_id\W+(\d+)`)

// upgrade puts back what Discord held before it starts the workers, since they carry on at once.
func upgrade(t *testing.T, r released.Release, redisURL string) (c upgraded, waiting map[string]*localdiscord.Interaction) {
	t.Helper()
	c = upgraded{newStudyRoom(t, redisURL, localdiscord.Config{}), released.Decode[remembered](r, "discord.json"), r}
	c.ta, c.student = c.person("ta"), c.person("student")
	// Those without a button of note were not recorded, but may still be edited.
	for _, id := range storedMessageID.FindAllSubmatch(r.File("backup.jsonl"), -1) {
		for _, by := range []string{"ta", "tutor"} {
			c.person(by).Recall(localdiscord.Message{ID: string(id[1]), Content: "an earlier message"})
		}
	}
	for _, s := range slices.Concat(c.Messages, slices.Collect(maps.Values(c.Named))) {
		c.person(s.By).Recall(s.Message)
	}
	c.person("tutor2")
	waiting = map[string]*localdiscord.Interaction{}
	for kind, w := range c.Waiting {
		waiting[kind] = c.person(w.By).RecallReply(w.ID, w.Token, w.Message)
	}
	c.run(1)
	return c, waiting
}

func (c upgraded) person(name string) *localdiscord.User { return c.discord.User(c.People[name]) }

func (c upgraded) send(form string, values map[string]string) localdiscord.Message {
	c.Helper()
	open := c.Forms[form]
	return c.reply(c.person(open.By).RecallForm(open.Form).Submit(c.ctx, values))
}

func onEveryReleasedStore(t *testing.T, test func(c upgraded)) {
	released.Each(t, func(t *testing.T, r released.Release) {
		for name, open := range releasedStores {
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				c, _ := upgrade(t, r, open(t, r, asOfNow(r)))
				c.awaitIdle()
				test(c)
			})
		}
	})
}

// Settings never expire, so the files hold them however old they are.
func TestReleasedFilesOpenByteForByte(t *testing.T) {
	t.Parallel()
	released.Each(t, func(t *testing.T, r released.Release) {
		for _, open := range releasedStores {
			c := newStudyRoom(t, open(t, r, asRecorded), localdiscord.Config{})
			c.run(0)
			c.wantText(plain(c.atOnce(c.newManager().Command("/class show"))), "3,145 is 3.145", "2%", "Asia/Kolkata", "/joint gerber")
		}
	})
}

func TestReleasedJobsAreDone(t *testing.T) {
	t.Parallel()
	released.Each(t, func(t *testing.T, r released.Release) {
		c, waiting := upgrade(t, r, openFolder(t, r, asOfNow(r)))
		for kind, i := range waiting {
			want, known := map[string]string{"solve": "15.97 N·m", "practice": "fillet weld", "grade": "2 students, mean 0.5 of 1", "deliver": "4 students",
				"show-assigned": "Your /shaft problem", "study-started": "has started", "study-report": "belt: 50% right", "export": "records", "erase": "Deleted"}[kind]
			m, err := i.Wait(c.ctx, func(m localdiscord.Message) bool { return len(m.History) > 0 && !hasButton(m, "Cancel") })
			if c.check(err); !known {
				t.Fatalf("nothing is expected of a %s job", kind)
			}
			c.wantText(plain(m), want)
		}
		if left := c.keysHolding(c.People["leaver"].ID); left != nil {
			t.Errorf("the student who asked to be deleted is still in %q", left)
		}
	})
}

func TestReleasedClassCarriesOn(t *testing.T) {
	t.Parallel()
	onEveryReleasedStore(t, func(c upgraded) {
		c.carryOnAlone()
		c.finishTheRound()
		c.finishTheHomework()
		c.wantText(plain(c.press(c.Named["sheet"].Message, "Get the totals again")), "mean 2.5 of 3")
	})
}

func (c upgraded) carryOnAlone() {
	c.wantText(strings.Join(c.readOn(c.working(c.Named["solved"].Message)), ""), "15.97 N·m")
	c.wantText(c.send("check", map[string]string{"result:T_raise": "15,970"}).Text(), "correct", "15.97 N·m")
	c.wantText(strings.Join(c.filledIn(c.sent(c.student.Click(c.Named["checked"].Message.ID, "Try again"))), " "), "12")
	practice := c.Named["practice"].Message
	c.wantText(strings.Join(c.filledIn(c.sent(c.student.Click(practice.ID, "Answer"))), " "), "123456")
	c.wantText(c.send("practice", map[string]string{c.Forms["practice"].Form.Inputs()[0].CustomID: "654321"}).Text(), "654321", "wrong")
	c.wantText(plain(c.click(practice, "My progress")), "/gears", "1 looked up")
}

func (c upgraded) finishTheRound() {
	c.wantText(c.ask(crossedBelt).Content, "is open in your class")
	c.wantText(c.send("round", map[string]string{"result:L": "4975"}).Text(), "Saved for problem 1")
	c.move(c.Named["round"].Message, "Close (TA)")
	c.move(c.posted("split on problem 1"), "Reveal now (TA)")
	c.wantText(plain(c.posted("how the class did")), "2 of 3", "4975 mm")
}

func (c upgraded) finishTheHomework() {
	c.wantText(plain(c.click(c.Named["closed"].Message, "My feedback")), "Score: 1 of 1")
	gradebook := func() string {
		return string(c.file(c.homeworkReport("grade assignment: Week 2"), "gradebook-canvas.csv").Data)
	}
	c.wantText(gradebook(), "ada,,0429,,,10\nbo,,0430,,,6\ncy,,0431,,,10")
	c.wantText(c.send("number", map[string]string{"number": "0428"}).Text(), "0428")
	bo := c.Answers["bo"]
	c.wantText(plain(c.send("homework", map[string]string{"result:T": fmt.Sprintf("%.1f", bo[0]), "result:d": fmt.Sprintf("%.2f", bo[1])})), "Submitted")
	c.wantText(gradebook(), "ada,,0428,,,10\nbo,,0430,,,10\ncy,,0431,,,10")
}

// Each button is pressed in its message, and those that end or delete something last.
func TestReleasedButtonsAllAnswer(t *testing.T) {
	t.Parallel()
	onEveryReleasedStore(t, func(c upgraded) {
		last := []string{"study-end", "cancel", "hw-delete", "erase"}
		for _, turn := range append([]string{""}, last...) {
			for _, s := range c.Messages {
				for _, control := range s.Message.Controls() {
					if action := actionOf(control); !control.Disabled && (action == turn || turn == "" && !slices.Contains(last, action)) {
						c.wantAnswer(s, control)
					}
				}
			}
		}
	})
}

func (c upgraded) wantAnswer(s seen, control localdiscord.Component) {
	user := c.person(s.By)
	user.Recall(s.Message)
	var picked []string
	if len(control.Options) > 0 {
		picked = []string{control.Options[0].Value}
	}
	pressed := c.sent(user.Select(s.Message.ID, control.CustomID, picked...))
	ack, err := pressed.Ack(c.ctx)
	if c.check(err); ack.Type == localdiscord.AckModal || ack.Type == localdiscord.AckDeferredUpdate {
		return
	}
	if text := c.reply(pressed, nil).Content; text == messages.Expired().Content || text == messages.Failed().Content {
		c.Errorf("%s (%s): %s", control.Label, control.CustomID, text)
	}
}

func TestReleasedWorkbookBringsItsDecisions(t *testing.T) {
	t.Parallel()
	released.Each(t, func(t *testing.T, r released.Release) {
		c := startStudyRoom(t, redistest.Start(t), localdiscord.Config{})
		book, err := excelize.OpenReader(bytes.NewReader(r.File("report.xlsx")))
		c.check(err)
		defer func() { c.check(book.Close()) }()
		filled := c.acceptAll(book)
		c.wantText(plain(c.outcome(c.grade(courseShaft, "", csvFile(shaftSheet), filled))), "mean 2.75 of 3")
	})
}
