package main

import (
	"bytes"
	"image/png"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"mechbot/solvers/catalog"
)

const root = "../.."

// differingPixels allows for processors that round the edge of a line differently.
func differingPixels(t *testing.T, a, b []byte) (share float64) {
	t.Helper()
	first, err := png.Decode(bytes.NewReader(a))
	if err != nil {
		t.Fatal(err)
	}
	second, err := png.Decode(bytes.NewReader(b))
	if err != nil {
		t.Fatal(err)
	}
	size := first.Bounds().Size()
	for y := range size.Y {
		for x := range size.X {
			if first.At(x, y) != second.At(x, y) {
				share += 1 / float64(size.X*size.Y)
			}
		}
	}
	return share
}

func TestGeneratedPagesAndFiguresAreCurrent(t *testing.T) {
	files, err := generate(catalog.All())
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range files {
		got, err := os.ReadFile(filepath.Join(root, "docs", name))
		if strings.HasSuffix(name, ".md") {
			got = bytes.ReplaceAll(got, []byte("\r\n"), []byte("\n"))
		}
		if err != nil || !bytes.Equal(got, want) && (!strings.HasSuffix(name, ".png") || differingPixels(t, got, want) > 0.005) {
			t.Errorf("docs/%s is out of date: run go generate ./...", name)
		}
	}
}

func TestLinksInTheDocsLeadSomewhere(t *testing.T) {
	pages, _ := filepath.Glob(root + "/docs/*.md")
	references, _ := filepath.Glob(root + "/docs/commands/*.md")
	link := regexp.MustCompile(`\]\(([^):#]+)(?:#[^)]*)?\)`)
	for _, page := range append(append(pages, references...), root+"/README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range link.FindAllSubmatch(text, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), string(m[1]))); err != nil {
				t.Errorf("%s links to %s, which is not there", page, m[1])
			}
		}
	}
}
