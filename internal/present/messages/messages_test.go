package messages

import (
	"fmt"
	"strings"
	"testing"

	"mechbot/internal/diagram"
	"mechbot/internal/discord"
	"mechbot/parsing"
	"mechbot/solvers"
)

func TestEscape(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"F_A + F_B": `F\_A + F\_B`, "|x| * ~y~": `\|x\| \* \~y\~`, "`a` \\": "\\`a\\` \\\\", "<@1> [a](b)": `\<@1> \[a](b)`,
		"# big": `\# big`, "> quote": `\> quote`, "- item": `\- item`, "1. first": `1\. first`, "1.5 - 2 > 0": "1.5 - 2 > 0",
	} {
		if got := escape(text); got != want || Plain(got) != text {
			t.Errorf("escape(%q) = %q, shown as %q; want %q", text, got, Plain(got), want)
		}
	}
}

func TestCommandIsEscapedOnlyWhereItHoldsMarkdown(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"/a b: 5 N*m {1|2} d_std": "/a b: 5 N*m {1|2} d_std", "/a b: 5 N*m c: 6 N*m": `/a b: 5 N\*m c: 6 N\*m`,
		`/a b: <@1> [x](y) ||z|| \*`: `/a b: \<@1> [x]\(y) \|\|z\|\| \\*`,
	} {
		if got := Command(text).Content; got != want || Unescaped(got) != text {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// wordy solves a problem whose every text is a filler repeated.
func wordy(t *testing.T, filler string, length, count int) *solvers.Solution {
	t.Helper()
	text := strings.Repeat(filler, length)
	echo := solvers.Type{Read: func(string, parsing.Locale) (solvers.Value, error) {
		return solvers.Value{Shown: strings.Repeat(text+"; ", count)}, nil
	}}
	solver := &solvers.Solver{Name: "wordy", Options: []solvers.Option{{Name: "x", Type: echo}}, Solve: func(w solvers.Worksheet) error {
		w.Answer(text)
		for i := range count {
			distinct := strings.Repeat("i", i) + text
			for _, say := range []func(string){w.Explain, w.Warn, w.Assume, w.Missing} {
				say(distinct)
			}
		}
		return nil
	}}
	s, err := solvers.Catalog{solver}.Solve("/wordy x: 1")
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestAnySolutionFitsAndTheWorkingLosesNothing(t *testing.T) {
	t.Parallel()
	pictures := []diagram.Picture{{Name: "a.png", PNG: []byte{1}, Alt: strings.Repeat("alt ", 500)}}
	for _, mark := range []string{"*", "𝜎"} {
		for _, size := range []struct{ length, count int }{{1, 1}, {20, 30}, {899, 1}, {2500, 1}} {
			s := wordy(t, mark, size.length, size.count)
			all := []discord.Message{Solution(s, pictures, "id"), ShortSolution(s, "id")}
			marks := 0
			for page, last := 1, false; !last; page++ {
				m := Working(s, "id", page)
				all, marks = append(all, m), marks+strings.Count(Plain(m.Embeds[0].Description), mark)
				last = m.Embeds[0].Footer == nil || m.Embeds[0].Footer.Text == fmt.Sprintf("Page %d of %[1]d", page)
			}
			if want := size.length * (1 + 5*size.count); marks != want {
				t.Errorf("%s %v: the working shows %d marks of %d", mark, size, marks, want)
			}
			for _, m := range all {
				if err := m.Validate(); err != nil {
					t.Errorf("%s %v: %v", mark, size, err)
				}
			}
			if cut := strings.Contains(all[0].Embeds[0].Description, "the rest is under"); cut != (size.length > 1) {
				t.Errorf("%s %v: the reply says it was cut: %v", mark, size, cut)
			}
		}
	}
}

func TestAnyRefusalFits(t *testing.T) {
	t.Parallel()
	for _, mark := range []string{"`", "𝜎"} {
		long := strings.Repeat(mark, 6000)
		if err := Refusal(&parsing.Error{Quote: long, Message: long, Example: long}, long).Validate(); err != nil {
			t.Error(err)
		}
	}
}
