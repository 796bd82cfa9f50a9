package e2e

import (
	"slices"
	"strings"
	"testing"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
)

// pick chooses from the menu whose placeholder starts so, turning to other choices until one is offered.
func (c class) pick(m localdiscord.Message, column, choice string) localdiscord.Message {
	c.Helper()
	for range 5 {
		controls := m.Controls()
		menu := controls[slices.IndexFunc(controls, func(c localdiscord.Component) bool { return strings.HasPrefix(c.Placeholder, column) })]
		if i := slices.IndexFunc(menu.Options, func(o localdiscord.SelectOption) bool { return strings.HasPrefix(o.Label, choice) }); i >= 0 {
			return c.outcome(c.sent(c.ta.Select(m.ID, menu.CustomID, menu.Options[i].Value)))
		}
		m = c.press(m, controls[len(controls)-1].Label)
	}
	c.Fatalf("%s is not offered for %s", choice, column)
	return m
}

func TestPickColumnsAndMarkTheStoredFile(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	// With kb = 2, d is 21.73 mm.
	file := "Student number,Q1,Q2,**Q3**," + strings.Repeat("Q4 ", 200) + ",Q5,Q6\n0401,33,1.5,@everyone,,x,19.9\n0402,33,2,`,,y,21.73\n0403,33,2,,,z,see paper\n"
	m := c.outcome(c.grade(courseShaft, "", csvFile(file)))
	c.wantText(plain(m), "No column's header names a result", "page 1 of 2", "Q2 → not picked", "1.5 | 2", "**Q3**")

	demoted := c.discord.User(localdiscord.Profile{ID: c.ta.ID})
	foreigner := c.discord.User(localdiscord.Profile{GuildID: "200000000000000001", Permissions: localdiscord.Administrator})
	c.wantText(c.atOnce(demoted.Select(m.ID, m.Controls()[0].CustomID, "Leave out")).Content, "for TAs")
	for _, control := range m.Controls() {
		c.wantText(c.atOnce(demoted.Press(control.CustomID)).Content, "for TAs")
		c.wantText(c.atOnce(foreigner.Press(control.CustomID)).Content, "expired")
	}

	m = c.press(m, "Mark with these")
	c.wantText(plain(m), "No column was picked")
	m = c.pick(c.pick(m, "1.", "T (Torque)"), "2.", "Own input kb")
	m = c.pick(c.press(m, "More columns"), "6.", "d (Diameter")
	m = c.press(m, "Earlier columns")
	c.wantText(plain(m), "Q1 → T (Torque)", "Q2 → Own input kb")
	report := c.press(m, "Mark with these")
	c.wantText(plain(report), "3 students, mean 1.67 of 2", "Q1 → T", "Q6 → d", "Own inputs (1): Q2")
	c.wantText(plain(c.press(c.press(c.press(report, "Settle reviews"), "Accept"), "Get the totals again")), "mean 2 of 2")
	if downloads := c.discord.Count(localdiscord.RouteDownload); downloads != 1 {
		t.Errorf("the file was fetched %d times", downloads)
	}
	c.wantNothingPublic()
}

func TestAskPairsInputsInDiscord(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	report := c.outcome(c.grade(courseShaft, "ask: C.tight=Q1; kb=Q2; T=Q3 points: 4", csvFile("Student number,Q1,Q2,Q3\n0401,450,2,60\n")))
	c.wantText(plain(report), "mean 4 of 4")
}
