package e2e

import (
	"bytes"
	"fmt"
	"image/png"
	"net"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/marking/sheet"
	"mechbot/internal/testing/redistest"
	"mechbot/solvers/catalog"
)

func TestGradeSettleAndTotalAgain(t *testing.T) {
	t.Parallel()
	for name, redis := range map[string]func(testing.TB) string{"server": redistest.Start, "embedded": redistest.StartEmbedded} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := startClass(t, app.Config{Workers: 1, RedisURL: redis(t)})
			report := c.outcome(c.grade(courseShaft, "gradebook: brightspace title: Quiz 1", csvFile(shaftSheet)))
			c.wantText(plain(report), "4 students, mean 2 of 3", "d (mm) → d, Diameter needed, in mm", "Ignored (1): Favourite colour",
				"plane", "3 answers to review", "d = see paper: 2 students")
			c.wantText(string(c.file(report, "gradebook-brightspace.csv").Data), "Quiz 1 Points Grade", "0401,,3,#", "0402,,2,#", "0404,,1,#")
			if _, err := png.Decode(bytes.NewReader(report.Files[0].Data)); err != nil || report.Embeds[0].Image.URL == "" {
				t.Errorf("the chart is not shown (%v)", err)
			}

			review := c.press(report, "Settle reviews")
			c.wantText(review.Text(), "Review 1 of 2", "2 students wrote", "see paper", "19.89 mm")
			// A second click arrives while the first is still unanswered.
			c.discord.SetLatency(200 * time.Millisecond)
			accept := review.Controls()[0].CustomID
			first := c.sent(c.ta.Click(review.ID, accept))
			if second, err := c.ta.Click(review.ID, accept); err == nil {
				c.outcome(second)
			}
			c.discord.SetLatency(0)
			c.wantText(c.outcome(first).Text(), "Review 2 of 2", "no idea")
			c.wantText(plain(c.press(review, "Back")), "So far: accepted")
			c.press(review, "Skip")
			c.wantText(c.press(review, "Skip").Content, "last one")
			again := c.press(review, "Get the totals again")
			c.wantText(plain(again), "mean 2.5 of 3", "1 answer to review")

			last := c.press(c.press(c.press(again, "Settle reviews"), "Reject"), "Get the totals again")
			c.wantText(string(c.file(last, "gradebook-brightspace.csv").Data), "0403,,3,#", "0404,,2,#")
			if hasButton(last, "Settle reviews") {
				t.Errorf("something is still under review: %s", last.Text())
			}
			c.wantNothingPublic()
		})
	}
}

func TestOptionsSetTheMarks(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	// T is 3% out, M is of one plane, and d follows from it: 2 + 0 + 4/2 points.
	report := c.outcome(c.grade(courseShaft, "ask: T; M; d tolerance: 5% points: 2; 3; 4 follow-through: 50% decimal: comma",
		csvFile("Student number;Q1;Q2;Q3\n0401;34;54,360;18,790\n")))
	c.wantText(plain(report), "mean 4 of 9", "Q2 → M")
}

// acceptAll fills in the Review sheet's drop-downs, as a TA would.
func (c class) acceptAll(book *excelize.File) localdiscord.File {
	c.Helper()
	dropDowns, err := book.GetDataValidations("Review")
	c.check(err)
	top, _, _ := strings.Cut(dropDowns[0].Sqref, ":")
	column, firstRow, err := excelize.SplitCellName(top)
	c.check(err)
	rows, err := book.GetRows("Review")
	c.check(err)
	for row := firstRow; row <= len(rows); row++ {
		c.check(book.SetCellStr("Review", fmt.Sprint(column, row), "accept"))
	}
	filled, err := book.WriteToBuffer()
	c.check(err)
	return localdiscord.File{Name: "report.xlsx", Data: filled.Bytes()}
}

func TestDecisionsFromTheWorkbook(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	book, err := excelize.OpenReader(bytes.NewReader(c.file(c.outcome(c.grade(courseShaft, "", csvFile(shaftSheet))), "report.xlsx").Data))
	c.check(err)
	defer func() { c.check(book.Close()) }()
	again := c.outcome(c.grade(courseShaft, "", csvFile(shaftSheet), c.acceptAll(book)))
	c.wantText(plain(again), "mean 2.75 of 3")
}

func TestGradeRefusesBeforeFetching(t *testing.T) {
	t.Parallel()
	var dialled atomic.Bool
	foreign := httptest.NewUnstartedServer(http.NotFoundHandler())
	foreign.Config.ConnState = func(net.Conn, http.ConnState) { dialled.Store(true) }
	foreign.Start()
	defer foreign.Close()
	c := startClass(t, app.Config{Workers: 1})
	good := csvFile(shaftSheet)
	for _, user := range []*localdiscord.User{c.student, c.ta.DM()} {
		c.wantText(c.atOnce(user.CommandWith("/grade", map[string]string{"problem": courseShaft}, good)).Content, "for TAs")
	}
	for options, cause := range map[string]string{
		"tolerance: 90%": "from 0 to 25", "ask: T; colour": "no result of that name", "ask: T; M points: 1; 2; 3": "2 are asked", "other-method: 300%": "A credit",
	} {
		c.wantText(plain(c.atOnce(c.grade(courseShaft, options, good), nil)), cause, options, courseShaft)
	}
	c.wantText(plain(c.atOnce(c.grade("/shaft", "", good), nil)), "no inputs")
	c.wantText(plain(c.atOnce(c.grade(courseShaft, "", localdiscord.File{Name: "a.csv", Size: sheet.MaxBytes + 1}), nil)), "too large", "25 MiB")
	elsewhere := localdiscord.File{Name: "a.csv", URL: foreign.URL + "/a.csv"}
	for _, files := range [][]localdiscord.File{{elsewhere}, {good, elsewhere}} {
		c.wantText(plain(c.atOnce(c.grade(courseShaft, "", files...), nil)), "not on Discord's own servers")
	}
	if keys := c.db.Keys(c.ctx, "mechbot:*:guild:*").Val(); dialled.Load() || c.discord.Count(localdiscord.RouteDownload) > 0 || len(keys) > 0 {
		t.Errorf("dialled the foreign host: %v; stored %v", dialled.Load(), keys)
	}
}

func TestBadFileGetsItsCause(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	c.wantText(plain(c.outcome(c.grade(courseShaft, "", csvFile("Student number,Q1\n0401,33\n")))), "No column's header names a result", courseShaft)
	notABook := localdiscord.File{Name: "report.xlsx", Data: []byte("text")}
	c.wantText(plain(c.outcome(c.grade(courseShaft, "", csvFile(shaftSheet), notABook))), "cannot read the decisions")
	c.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteDownload})
	c.wantText(plain(c.outcome(c.grade(courseShaft, "", csvFile(shaftSheet)))), "class.csv", "could not download")
}

func TestRefusedFilesStillLeaveTheSummary(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	c.discord.Fail(localdiscord.Fault{Status: http.StatusRequestEntityTooLarge, Code: 40005, When: func(r localdiscord.Request) bool { return r.Files > 0 }})
	c.wantText(plain(c.outcome(c.grade(courseShaft, "", csvFile(shaftSheet)))), "Discord refused the files", "mean 2 of 3")
}

func TestEveryButtonChecksTheTAAndTheServer(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{})
	queued := c.grade(courseShaft, "", csvFile(shaftSheet))
	progress := c.reply(queued, nil)
	demoted := c.discord.User(localdiscord.Profile{ID: c.ta.ID})
	foreigner := c.discord.User(localdiscord.Profile{GuildID: "200000000000000001", Permissions: localdiscord.Administrator})
	tryAll := func(m localdiscord.Message) {
		for _, button := range m.Controls() {
			if !button.Disabled {
				c.wantText(c.atOnce(demoted.Click(m.ID, button.Label)).Content, "for TAs")
				c.wantText(c.atOnce(foreigner.Press(button.CustomID)).Content, "expired")
			}
		}
	}
	tryAll(progress)
	c.startHeldWorker("")
	report := c.outcome(queued)
	tryAll(report)
	tryAll(c.press(report, "Settle reviews"))
	c.wantText(plain(c.press(report, "Get the totals again")), "3 answers to review")
}

func TestLargestSummaryFitsAndStaysText(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	solution, err := catalog.All().Solve(largestShaft())
	c.check(err)
	long := hostile + strings.Repeat("*𝜎", 1500)
	var keys, headers []string
	for i, result := range solution.Results()[:50] {
		keys, headers = append(keys, fmt.Sprintf("%s=#%d#", result.Key, i)), append(headers, fmt.Sprintf("#%d#%s", i, long[:len(hostile)+100]))
	}
	text := "Student number," + strings.Join(headers, ",") + ",`" + strings.Repeat("*", 200) + "\n"
	for i := range 40 {
		text += fmt.Sprint(i/2, ",", long, i, strings.Repeat(",1", len(keys)), "\n")
	}
	report := c.outcome(c.grade(largestShaft(), "ask: "+strings.Join(keys, "; "), csvFile(text)))
	c.wantText(plain(report), "40 students", "#0#"+hostile, "notice", "Ignored", "the rest is in the workbook")
	review := c.press(report, "Settle reviews")
	if all := report.Text() + review.Text(); strings.Contains(all, "**x**") || len(report.Pinged)+len(review.Pinged) > 0 {
		t.Errorf("a student's text became markup:\n%s", all)
	}
}

func TestStoredDataExpiresAndStaysOutOfTheQueue(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	report := c.outcome(c.grade(courseShaft, "", csvFile(shaftSheet)))
	c.press(c.press(report, "Settle reviews"), "Accept")
	feedback := c.checked(courseShaft, "T=33")
	tasks := c.db.Keys(c.ctx, "asynq:{bulk}:t:*").Val()
	if len(tasks) != 1 || strings.Contains(c.db.HGet(c.ctx, tasks[0], "msg").Val(), "0401") {
		t.Errorf("want one task without the sheet in it, got %v", tasks)
	}
	var kinds []string
	for _, key := range c.db.Keys(c.ctx, "mechbot:v1:guild:*").Val() {
		kind, _, _ := strings.Cut(strings.TrimPrefix(key, "mechbot:v1:guild:"+localdiscord.DefaultGuild+":"), ":")
		kinds = append(kinds, kind)
		if life := c.db.TTL(c.ctx, key).Val(); life.Round(time.Hour) != 24*time.Hour {
			t.Errorf("%s lives for %v", key, life)
		}
		c.check(c.db.Expire(c.ctx, key, 0).Err())
	}
	if slices.Sort(kinds); !slices.Equal(kinds, []string{"run", "upload", "user", "user"}) {
		t.Errorf("stored %v", kinds)
	}
	c.wantText(c.press(report, "Get the totals again").Content, "expired")
	c.wantText(c.click(feedback, "Try again").Content, "expired")
}
