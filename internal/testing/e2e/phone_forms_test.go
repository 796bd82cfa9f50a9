package e2e

import (
	"slices"
	"testing"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/testing/redistest"
)

func (r *rig) phone(permissions int64) *localdiscord.User {
	return r.discord.User(localdiscord.Profile{Name: "phone", Phone: true, Permissions: permissions})
}

func (r *rig) wantFilledIn(opened *localdiscord.Interaction, want ...string) {
	r.Helper()
	if got := r.filledIn(opened); !slices.Equal(got, want) {
		r.Errorf("the form opened with %q, want %q", got, want)
	}
}

func TestPhoneReopensEachFormWithItsAnswers(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1, Catalog: fixedPractice()})
	phone := c.phone(0)
	reopen := func(m localdiscord.Message, button, input string) localdiscord.Message {
		c.Helper()
		reply := c.practise(phone, m, button, map[string]string{input: "0429"})
		c.wantFilledIn(c.sent(phone.Click(m.ID, button)), "0429")
		return reply
	}
	reopen(c.reply(phone.Command("/practice")), "Answer", "result:M")
	c.setHomework(variedShaft, "due: in 3 days title: Week 1 ask: T; d")
	reopen(reopen(c.announced("Week 1"), "Submit answers", "result:T"), "Link student number", "number")
}

func TestStaleHomeworkFormErasesNoAnswer(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	c.setHomework(variedShaft, "due: in 3 days title: Week 1 ask: T; d")
	open := c.announced("Week 1")
	stale := c.sent(c.student.Click(open.ID, "Submit answers"))
	c.wantFilledIn(stale)
	c.ask("/submit answers: T=191 Nm")
	c.wantText(plain(c.atOnce(stale.Submit(c.ctx, map[string]string{"result:d": "29"}))), "191 Nm", "29 mm")

	// A form that shows an answer can still take it back.
	c.wantNoText(c.practise(c.student, open, "Submit answers", map[string]string{"result:T": ""}), "191")
}

func TestStaleStudyFormErasesNoAnswer(t *testing.T) {
	t.Parallel()
	c := startStudyRoom(t, redistest.Start(t), localdiscord.Config{})
	c.askOwn(courseShaft, "ask: M; d")
	panel, phone := c.posted("Problem 1"), c.phone(0)
	stale := c.sent(phone.Click(panel.ID, "Answer"))
	c.wantFilledIn(stale)
	c.reply(c.sent(phone.Click(panel.ID, "Answer")).Submit(c.ctx, map[string]string{"result:M": "66"}))
	c.reply(stale.Submit(c.ctx, map[string]string{"result:d": "19.9"}))
	c.wantFilledIn(c.sent(phone.Click(panel.ID, "Answer")), "66", "19.9")
}

func TestFormSentInLabelsIsRead(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{})
	user := r.discord.User(localdiscord.Profile{LabelledForms: true})
	form := r.sent(user.Command("/check problem: " + courseShaft))
	r.wantText(plain(r.atOnce(form.Submit(r.ctx, map[string]string{"result:d": "19.9", "more": "T=33"}))), "2 correct")
}
