package e2e

import (
	"bytes"
	"strings"
	"testing"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
)

func (r *rig) wantPDFs(m localdiscord.Message, n int) {
	r.Helper()
	if r.wantPrivate(m); len(m.Files) != n {
		r.Fatalf("%d files: %s", len(m.Files), m.Text())
	}
	for _, file := range m.Files {
		if !bytes.HasPrefix(file.Data, []byte("%PDF-")) {
			r.Errorf("%s is no PDF", file.Name)
		}
	}
}

func TestTheWorkingIsTypesetWithTextOneButtonAway(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{Workers: 1})
	solved := r.ask(courseShaft)
	first := r.click(solved, "Show working")
	if r.wantPrivate(first); len(first.Files) != 4 || len(first.Attachments) > 0 || !strings.Contains(first.Files[0].Description, "x_A = 300 mm") {
		t.Fatalf("want four pictures in embeds, with their lines as alt text: %s", first.Text())
	}
	if pages := r.readOn(first); len(pages) < 2 {
		t.Errorf("one page: %q", pages)
	}
	text := r.click(first, "Text")
	if r.wantText(plain(text), "x_A = 300 mm"); text.ID != first.ID || len(text.Files) > 0 {
		t.Errorf("the text should replace the pictures: %d files", len(text.Files))
	}
	if again := r.click(text, "Typeset"); again.ID != first.ID || len(again.Files) != 4 {
		t.Errorf("the pictures should replace the text: %s", again.Text())
	}
	r.wantPDFs(r.click(solved, "PDF"), 1)

	foreign := r.click(r.ask("/calc given: x=2 steps: 应力: y = 2*x"), "Show working")
	r.wantText(plain(foreign), "as text", "应力", "y = 2·x")
}

func TestPracticeAndHomeworkSolutionsAreTypesetToo(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	practice := c.click(c.ask("/practice topic: belt"), "Solution")
	c.wantPDFs(c.click(practice, "PDF"), 1)
	if pages := c.click(practice, "Typeset"); len(pages.Files) == 0 {
		t.Errorf("no pictures: %s", pages.Text())
	}

	c.setHomework(variedShaft, "due: in 3 days title: Week 1")
	open := c.announced("Week 1")
	ada := c.enrol("ada", open)
	early := strings.Replace(open.Controls()[0].CustomID, "hw-problem", "hw-working", 1)
	for _, form := range []string{":1:typeset", ":1:pdf"} {
		c.wantText(c.atOnce(ada.Press(early+form)).Content, "just after it closes")
	}
	c.submitAs(ada, "answers: d=1")
	feedback := c.atOnce(ada.Click(c.closeHomework("Week 1").ID, "My feedback"))
	c.wantPDFs(c.reply(ada.Click(c.atOnce(ada.Click(feedback.ID, "Worked solution")).ID, "PDF")), 1)
}

func TestOnlyATAGetsAQuiz(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	c.wantPDFs(c.reply(c.ta.Command("/assignment quiz topic: gears versions: 3")), 2)
	own := c.reply(c.ta.CommandWith("/assignment quiz versions: 6", map[string]string{"problem": variedShaft}))
	c.wantText(plain(own), "6 versions", "Only 4 of the 6")
	c.wantText(plain(c.atOnce(c.ta.Command("/assignment quiz topic: gears versions: 1000"))), "1 to 100")
	if refusal := c.atOnce(c.student.Command("/assignment quiz topic: gears")); len(refusal.Files) > 0 || !strings.Contains(refusal.Content, "TA") {
		t.Errorf("a student got %s", refusal.Text())
	}
}
