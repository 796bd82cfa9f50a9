// Manual writes the pages of the docs that come from the solvers: a reference
// page for each, and the gallery. Run it with "go generate ./...".
package main

//go:generate go run . ../../docs

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"mechbot/internal/diagram"
	"mechbot/internal/present/handout"
	"mechbot/solvers"
	"mechbot/solvers/catalog"
)

const generatedNote = "<!-- Generated from the solvers by `go generate ./...`. Do not edit. -->\n\n"

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: manual DOCS-FOLDER")
	}
	files, err := generate(catalog.All())
	if err != nil {
		log.Fatal(err)
	}
	for name, content := range files {
		path := filepath.Join(os.Args[1], name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			log.Fatal(err)
		}
		if err := os.WriteFile(path, content, 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

// generate returns each file's content by its path under the docs.
func generate(all solvers.Catalog) (map[string][]byte, error) {
	files := map[string][]byte{}
	gallery := generatedNote + "# Gallery\n\nThe figures for the first example of each command, or its working if it has none. Discord previews them at half this size, and a phone at a little less.\n"
	for _, s := range all {
		solution, err := all.Solve(s.Examples[0].Command)
		if err != nil {
			return nil, err
		}
		pictures, err := diagram.DrawAll(solution.Figures())
		if err != nil {
			return nil, err
		}
		if len(pictures) == 0 {
			page, err := handout.Draw(solution, 1)
			if err != nil {
				return nil, err
			}
			pictures = page.Pictures[:1]
		}
		gallery += fmt.Sprintf("\n## [/%s](commands/%[1]s.md)\n\n```\n%s\n```\n\n%s\n", s.Name, s.Examples[0].Command, solution.Answer())
		for _, picture := range pictures {
			files["figures/"+picture.Name] = picture.PNG
			gallery += fmt.Sprintf("\n![%s](figures/%s)\n", cell(picture.Alt), picture.Name)
		}
		page, err := referencePage(all, s)
		if err != nil {
			return nil, err
		}
		files["commands/"+s.Name+".md"] = []byte(generatedNote + page)
	}
	files["gallery.md"] = []byte(gallery)
	return files, nil
}
