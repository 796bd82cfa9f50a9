package released

import (
	"fmt"
	"slices"
	"testing"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/catalog"
)

func TestReleasedOptionsAndResultKeys(t *testing.T) {
	var lines []string
	for _, s := range catalog.All() {
		lines = append(lines, optionNames("/"+s.Name+" option", s.AllOptions())...)
		for _, result := range s.Results {
			lines = append(lines, fmt.Sprintf("/%s result %s in [%s] or [%s]", s.Name, result.Key, result.Kind.Unit(parsing.SI).Symbol, result.Kind.Unit(parsing.US).Symbol))
		}
	}
	Keep(t, "solvers.txt", lines)
}

func optionNames(owner string, options []solvers.Option) (lines []string) {
	for _, option := range options {
		for _, name := range slices.Concat([]string{option.Name}, option.Aliases) {
			lines = append(lines, owner+" "+name)
		}
		for _, choice := range option.Type.Choices {
			lines = append(lines, owner+" "+option.Name+" takes "+choice)
		}
		lines = append(lines, optionNames(owner+" "+option.Name+" field", option.Type.Fields)...)
	}
	return lines
}
