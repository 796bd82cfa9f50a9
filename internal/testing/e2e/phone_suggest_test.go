package e2e

import (
	"slices"
	"strings"
	"testing"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/present/messages"
)

func TestFirstSuggestionForAnEmptyOptionPutsInNothing(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{Workers: 1})
	for _, typed := range []string{"/belt d1:", "/belt using:", "/check answers:", "/class set time-zone:", "/practice topic:"} {
		names, values := r.choices(typed)
		if put := messages.WithoutHints(names[0] + values[0]); put != "" {
			t.Errorf("Enter puts %q in %s", put, typed)
		}
	}
	_, values := r.choices("/belt n1:")
	if got, want := r.ask(crossedBelt+" n1: "+values[0]).Text(), r.ask(crossedBelt).Text(); got != want {
		t.Errorf("the first suggestion changed the problem:\n%s", got)
	}
	if _, values := r.choices("/help command: /help command: shaft"); len(values) > 0 {
		t.Errorf("Enter would replace a paste with %q", values)
	}
}

func TestSuggestionWithItsEndDeletedIsAccepted(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	names, _ := c.choices("/belt center: 1.95m")
	for _, deleted := range []int{1, 2, 9} {
		name := []rune(names[0])
		c.wantText(c.ask("/belt d1: 450 d2: 200 crossed: true center: "+string(name[:len(name)-deleted])).Content, "4975 mm")
	}
	// What is typed after an unclosed hint must not vanish with it.
	c.wantText(c.ask("/shaft power: 20 speed: 500 tau: 40 bearings: 0, 850 pulleys: A at=300 ‹keys: d w d=250").Text(), "That needs a change")

	c.setHomework(variedShaft, "due: in 3 days title: Week 1 ask: T")
	c.wantText(plain(c.ask("/submit answers: T=1 assignment: Week 1 (ope")), "Submitted")
}

func TestTextAfterAPhonesCursorIsOfferedBack(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{})
	phone := r.phone(0)
	offered := func(before, after string) (values []string) {
		choices, err := r.sent(phone.AutocompleteAt("/check problem: "+courseShaft+" answers: "+before, after)).Choices(r.ctx)
		r.check(err)
		for _, choice := range choices {
			values = append(values, choice.Value.Text)
		}
		return values
	}
	const rest = " Nm; M=66 Nm"
	offered("T=34"+rest, "")
	for _, before := range []string{"T=34", "T=3", "T=33"} {
		// Never first: on a computer the rest was deleted, and Enter would bring it back.
		if values := offered(before, rest); values[0] != before || values[1] != before+rest {
			t.Errorf("at %q: %q", before, values)
		}
	}
	if values := offered("d=20", ""); slices.ContainsFunc(values, func(v string) bool { return strings.Contains(v, rest) }) {
		t.Errorf("new text was offered an old ending: %q", values)
	}
}
