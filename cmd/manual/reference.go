package main

import (
	"fmt"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
)

var cell = strings.NewReplacer("|", `\|`, "*", `\*`, "<", `\<`, "[", `\[`, "]", `\]`).Replace

func codes(words ...string) string {
	if len(words) == 0 {
		return ""
	}
	return "`" + strings.Join(words, "`, `") + "`"
}

// table is left out, heading and all, if it has no rows.
func table(heading string, columns []string, rows [][]string) string {
	if len(rows) == 0 {
		return ""
	}
	text := "\n" + heading + "\n\n| " + strings.Join(columns, " | ") + " |\n" + strings.Repeat("|---", len(columns)) + "|\n"
	for _, row := range rows {
		text += "| " + strings.Join(row, " | ") + " |\n"
	}
	return text
}

func referencePage(all solvers.Catalog, s *solvers.Solver) (string, error) {
	page := fmt.Sprintf("# /%s\n\n%s. [The notation](../notation.md) is the same for every command.\n\n%s\n\n## Examples\n", s.Name, s.Summary, cell(s.About))
	for _, example := range s.Examples {
		solution, err := all.Solve(example.Command)
		if err != nil {
			return "", err
		}
		page += fmt.Sprintf("\n%s:\n\n```\n%s\n```\n\n> %s\n", example.Title, example.Command, solution.Answer())
	}
	page += optionTable("## Options", "Option", s.AllOptions())
	for _, option := range s.Options {
		page += optionTable("### Keys of an item in `"+option.Name+"`", "Key", option.Type.Fields)
	}
	var conventions, results, mistakes [][]string
	for _, c := range s.Conventions {
		conventions = append(conventions, []string{codes(c.Default) + " (default)", cell(c.DefaultSays)}, []string{codes(c.Name), cell(c.Says)})
	}
	for _, r := range s.Results {
		results = append(results, []string{codes(r.Key), cell(r.Name) + natures[r.Nature], r.Kind.Unit(parsing.SI).Symbol, r.Kind.Unit(parsing.US).Symbol})
	}
	for _, m := range s.Mistakes {
		mistakes = append(mistakes, []string{cell(m.Name), cell(m.Hint)})
	}
	return page + table("## Conventions", []string{"`using:`", "Meaning"}, conventions) +
		table("## Results\n\nEach appears whenever the inputs determine it. `#` stands for an item's label.", []string{"Key", "Meaning", "SI", "US"}, results) +
		table("## Mistakes it knows", []string{"Mistake", "Hint"}, mistakes), nil
}

var natures = map[solvers.Nature]string{solvers.Signed: " (signed)", solvers.Reaction: " (an answer may have either sign)", solvers.YesNo: " (yes or no)"}

func optionTable(heading, noun string, options []solvers.Option) string {
	var rows [][]string
	for _, option := range options {
		takes := cell(option.Type.About)
		if option.Required {
			takes += "; required"
		} else if option.Default != "" {
			takes += "; default " + cell(option.Default)
		}
		rows = append(rows, []string{codes(option.Name), cell(option.Help), takes, codes(option.Aliases...)})
	}
	return table(heading, []string{noun, "Meaning", "Takes", "Also written"}, rows)
}
