package main

import (
	"bytes"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"mechbot/internal/testing/doctest"
)

var (
	shellExample = regexp.MustCompile(`^(?:mechbot|go run \./cmd/mechbot) [a-z]`)
	shellWord    = regexp.MustCompile(`'[^']*'|\S+`)
)

// Commands that need Discord or Redis, or never end, are run by the tests of the whole system. Here their flags are checked.
func TestEveryShellExampleInTheDocsWorks(t *testing.T) {
	examples := doctest.Examples(doctest.Docs(t, "../.."), shellExample)
	t.Chdir(t.TempDir())
	if err := os.WriteFile("answers.csv", []byte("Student ID,L (mm)\n0429,4975\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	ran := 0
	for _, example := range examples {
		line, _, _ := strings.Cut(example[strings.Index(example, "mechbot ")+len("mechbot "):], " #")
		var args []string
		for _, word := range shellWord.FindAllString(line, -1) {
			args = append(args, strings.Trim(word, "'[]"))
		}
		offline := (args[0] == "solve" || args[0] == "check") && strings.Contains(line, "'/") || args[0] == "version" || args[0] == "demo" && !slices.Contains(args, "--web")
		if offline {
			ran++
		} else {
			args = append(args, "--help")
		}
		var out bytes.Buffer
		if status := run(t.Context(), args, func(string) string { return "" }, streams{out: &out, err: &out}); status != 0 || !offline && !strings.Contains(out.String(), "Usage: mechbot "+args[0]) {
			t.Errorf("%s\nexits with %d: %s", example, status, &out)
		}
	}
	if ran < 5 {
		t.Errorf("only %d of %d examples were run", ran, len(examples))
	}
}
