// Package doctest finds the example commands in Markdown, so that tests can run them.
package doctest

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// Docs returns the text of the README and every page of the docs. root is the path to the module.
func Docs(t testing.TB, root string) string {
	t.Helper()
	tree, pages := os.DirFS(root), []string{"README.md"}
	for _, pattern := range []string{"docs/*.md", "docs/commands/*.md"} {
		found, _ := fs.Glob(tree, pattern)
		pages = append(pages, found...)
	}
	var all strings.Builder
	for _, page := range pages {
		text, err := fs.ReadFile(tree, page)
		if err != nil {
			t.Fatal(err)
		}
		all.WriteString(strings.ReplaceAll(string(text), "\r", "") + "\n")
	}
	return all.String()
}

var code = regexp.MustCompile("(?s)```\\w*\n(.*?)```|`([^`\n]+)`")

// Examples returns each line of code, fenced or inline, that matches a pattern. One with an ellipsis is a form, not an example.
func Examples(markdown string, pattern *regexp.Regexp) (examples []string) {
	for _, m := range code.FindAllStringSubmatch(markdown, -1) {
		for line := range strings.Lines(m[1] + m[2]) {
			if line = strings.TrimSpace(line); pattern.MatchString(line) && !strings.Contains(line, "…") {
				examples = append(examples, line)
			}
		}
	}
	slices.Sort(examples)
	return slices.Compact(examples)
}
