package e2e

import (
	"bytes"
	"compress/gzip"
	"crypto/rand"
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"time"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/classroom/store"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/redis/snapshot"
)

const classPrefix = "mechbot:v1:guild:" + localdiscord.DefaultGuild + ":"

// keysHolding searches the whole of Redis, the job queues too.
func (c class) keysHolding(texts ...string) (keys []string) {
	c.Helper()
	for entry, err := range snapshot.Entries(c.ctx, c.db, "*") {
		c.check(err)
		whole := []snapshot.Text{entry.Key, entry.Value}
		for _, field := range entry.Fields {
			whole = append(whole, field.Name, field.Value)
		}
		for _, member := range entry.Members {
			whole = append(whole, member.Name)
		}
		if slices.ContainsFunc(append(whole, entry.Items...), func(part snapshot.Text) bool {
			return slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(string(part), text) })
		}) {
			keys = append(keys, string(entry.Key))
		}
	}
	return keys
}

// confirmErasure waits for the workers to be idle, since a job still ends a moment after its reply, and then deletes.
func (c class) confirmErasure(user *localdiscord.User, command string) localdiscord.Message {
	c.Helper()
	question := c.atOnce(user.Command("/class " + command))
	for tick := time.Tick(5 * time.Millisecond); ; <-tick {
		busy, err := c.db.Exists(c.ctx, "asynq:{interactive}:active", "asynq:{bulk}:active").Result()
		if c.check(err); busy == 0 {
			break
		}
	}
	c.await(c.sent(user.Click(question.ID, "Delete for good")), func(m localdiscord.Message) bool { return strings.HasPrefix(m.Content, "Deleted") })
	return question
}

// fillClass has each student leave every kind of data. Their student number is "no-" and their name.
func (c class) fillClass(names ...string) (students []*localdiscord.User) {
	c.Helper()
	for _, name := range names {
		student := c.discord.User(localdiscord.Profile{Name: name})
		c.reply(student.Command(crossedBelt))
		c.atOnce(student.CommandWith("/check", checkOptions(crossedBelt, "L=1")))
		c.atOnce(student.Click(c.reply(student.Command("/practice topic: shaft")).ID, "Solution"))
		students = append(students, student)
	}
	c.setHomework(variedShaft, "due: in 3 days title: Week 1 ask: T; d")
	homework := c.announced("Week 1")
	c.reply(c.ta.CommandWith("/study ask", map[string]string{"problem": crossedBelt + " ask: L"}))
	panel, err := c.student.WaitMessage(c.ctx, func(m localdiscord.Message) bool { return hasButton(m, "Answer") })
	c.check(err)
	for _, student := range students {
		c.reply(student.Click(homework.ID, "My problem"))
		c.atOnce(student.Command("/submit answers: T=1; d=see paper student-number: no-" + student.Name))
		c.atOnce(c.sent(student.Click(panel.ID, "Answer")).Submit(c.ctx, map[string]string{"result:L": "4975"}))
	}
	c.homeworkReport("grade")
	c.outcome(c.grade(crossedBelt, "", csvFile("Student number,L (mm)\nno-"+names[0]+",4975\n")))
	return students
}

func TestDeletionLeavesNothingInRedis(t *testing.T) {
	t.Parallel()
	onEitherRedisWith(t, nil, func(c class) {
		manager := c.newManager()
		students := c.fillClass("Adaeze", "Borislav", "Cyprian")
		ada, bo, cy := students[0], students[1], students[2]
		c.wantText(strings.Join(c.keysHolding(ada.ID), "\n"), ":attempt:", ":practice:", ":progress", ":submissions", ":answers:", ":classes", ":run:", "asynq:")
		elsewhere := c.discord.User(localdiscord.Profile{GuildID: "7700770077"})
		c.reply(elsewhere.Command("/practice"))
		kept := func() []string {
			return slices.DeleteFunc(c.keysHolding(cy.ID, elsewhere.ID), func(key string) bool {
				return strings.Contains(key, ":run:") || strings.Contains(key, ":upload:")
			})
		}
		before := kept()

		c.confirmErasure(bo, "forget-me")
		if uploads := c.keysHolding("Student number,L (mm)"); len(uploads) != 1 {
			c.Errorf("a student's request left %q of the TA's upload", uploads)
		}
		if left := c.keysHolding(bo.ID, bo.Name); left != nil {
			c.Errorf("a student who asked to be forgotten is still in %q", left)
		}
		c.atOnce(manager.Command("/class delete-student student: " + ada.ID)) // never confirmed
		c.wantText(c.confirmErasure(manager, "delete-student student: "+ada.ID).Content, "<@"+ada.ID+">", "cannot be undone")
		if left := c.keysHolding(ada.ID, ada.Name, bo.ID, bo.Name); left != nil {
			c.Errorf("deleted students are still in %q", left)
		}
		if after := kept(); !slices.Equal(before, after) {
			c.Errorf("other people's data was in\n%q, and is now in\n%q", before, after)
		}
		c.wantText(plain(c.homeworkReport("grade")), "1 student")

		dm := c.discord.User(localdiscord.Profile{}).DM()
		c.reply(dm.Command("/practice"))
		c.confirmErasure(dm, "forget-me")
		if left := c.keysHolding(dm.ID); left != nil {
			c.Errorf("direct messages are still in %q", left)
		}

		c.setClass("units: US")
		question := c.confirmErasure(manager, "delete-all")
		if left := c.keysHolding(classPrefix, cy.ID, cy.Name, manager.ID); left != nil {
			c.Errorf("the class is still in %q", left)
		}
		c.wantText(strings.Join(c.keysHolding(elsewhere.ID), "\n"), ":practice:", ":classes")
		c.wantText(c.ask(crossedBelt).Content, "4975 mm")
		c.wantText(c.atOnce(manager.Press(question.Controls()[0].CustomID)).Content, "expired")
	})
}

func TestExportHoldsTheClassAndNothingElse(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	ada := c.fillClass("Adaeze")[0]
	elsewhere := c.discord.User(localdiscord.Profile{GuildID: "7700770077"})
	c.reply(elsewhere.Command("/practice"))
	c.setClass("time-zone: Tokyo")
	reply := c.reply(c.newManager().Command("/class export"))
	c.wantPrivate(reply)
	entries, err := store.ExportFormat.Decode(bytes.NewReader(c.file(reply, "class.jsonl").Data))
	c.check(err)
	text, err := json.Marshal(entries)
	c.check(err)
	c.wantText(string(text), "Asia/Tokyo", "no-Adaeze", "see paper", ":user:"+ada.ID+":progress", ":study:", ":upload:")
	for _, secret := range append(c.tokens, elsewhere.ID, "asynq") {
		if bytes.Contains(text, []byte(secret)) {
			t.Errorf("the export holds %s", secret)
		}
	}
}

func TestLargeExportComesInParts(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	noise := make([]byte, 11<<20)
	_, _ = rand.Read(noise)
	c.check(c.db.HSet(c.ctx, classPrefix+"upload:1", "sheet", noise).Err())
	manager := c.newManager()
	first := c.reply(manager.Command("/class export"))
	second := c.reply(manager.Click(first.ID, "Next part"))
	c.wantPrivate(second)
	c.wantText(second.Content, "part 2 of 2")
	joined, err := gzip.NewReader(bytes.NewReader(slices.Concat(first.Files[0].Data, second.Files[0].Data)))
	c.check(err)
	entries, err := store.ExportFormat.Decode(joined)
	if c.check(err); len(entries) != 1 || string(entries[0].Fields[0].Value) != string(noise) {
		t.Errorf("the joined parts hold %d records, not the upload", len(entries))
	}
}

func TestEarlierRoundsWorkingWaitsForTheOpenOne(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	c.reply(c.ta.CommandWith("/study ask", map[string]string{"problem": crossedBelt + " ask: L"}))
	c.wantText(c.ask(crossedBelt).Content, "is open in your class")
	c.reply(c.ta.Command("/study close"))
	revealed, err := c.student.WaitMessage(c.ctx, func(m localdiscord.Message) bool { return hasButton(m, "Show working") })
	c.check(err)
	c.wantText(plain(c.working(revealed)), "4975 mm")
	c.reply(c.ta.Command("/study ask topic: belt"))
	c.wantText(c.click(revealed, "Show working").Content, "may use this problem")
}
