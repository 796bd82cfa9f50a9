package solvers

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"mechbot/parsing"
)

// longestHelp is Discord's limit.
const longestHelp = 100

var commandName = regexp.MustCompile(`^[a-z][a-z0-9-]{0,31}$`)

// Validate reports faults in the declarations of the solvers. It runs every example.
func (c Catalog) Validate() error {
	var faults []error
	for _, s := range c {
		for _, fault := range s.faults() {
			faults = append(faults, fmt.Errorf("/%s: %s", s.Name, fault))
		}
		if c.Find(s.Name) != s {
			faults = append(faults, fmt.Errorf("/%s is listed twice", s.Name))
		}
	}
	return errors.Join(faults...)
}

func (s *Solver) faults() []string {
	if s.Solve == nil || len(s.Examples) == 0 {
		return []string{"needs a Solve function and an example"}
	}
	options := s.AllOptions()
	faults := optionFaults(options)
	if !commandName.MatchString(s.Name) || !fitsHelp(s.Summary) || s.About == "" {
		faults = append(faults, "needs a lower-case name, a summary of 1 to 100 characters and a description")
	}
	var names []string
	for _, term := range slices.Concat(s.Results, s.Working) {
		names = append(names, "key "+term.Key)
		if term.Name == "" || strings.Contains(term.Key, labelSign) != strings.Contains(term.Name, labelSign) {
			faults = append(faults, term.Key+" needs a name, with # if and only if its key has one")
		}
	}
	for _, m := range s.Mistakes {
		names = append(names, "mistake "+m.Name)
	}
	for _, c := range s.Conventions {
		names = append(names, "convention "+c.Name, "convention "+c.Default)
	}
	faults = append(faults, repeats(names)...)
	for _, example := range s.Examples {
		faults = append(faults, s.exampleFaults(example)...)
	}
	return faults
}

func fitsHelp(text string) bool { return text != "" && utf8.RuneCountInString(text) <= longestHelp }

func repeats(names []string) (faults []string) {
	for i, name := range names {
		if slices.Contains(names[:i], name) {
			faults = append(faults, name+" is declared twice")
		}
	}
	return faults
}

func optionFaults(options []Option) (faults []string) {
	var names []string
	for _, option := range options {
		names = append(append(names, option.Name), option.Aliases...)
		if !commandName.MatchString(option.Name) || !fitsHelp(option.Help) {
			faults = append(faults, option.Name+" needs a lower-case name and help of 1 to 100 characters")
		}
		if _, err := option.Type.Read(option.Example, parsing.Locale{}); err != nil {
			faults = append(faults, fmt.Sprintf("the example of %s: %v", option.Name, err))
		}
		faults = append(faults, optionFaults(option.Type.Fields)...)
	}
	return append(faults, repeats(names)...)
}

func (s *Solver) exampleFaults(example Example) (faults []string) {
	solution, err := Catalog{s}.Solve(example.Command)
	if err != nil {
		return []string{fmt.Sprintf("example %q: %v", example.Title, err)}
	}
	for _, m := range solution.mistakes {
		if !slices.Contains(solution.Problem.Solver.Mistakes, m) {
			faults = append(faults, "mistake "+m.Name+" is not declared")
		}
	}
	for _, c := range solution.conventions {
		if !slices.Contains(s.Conventions, c) {
			faults = append(faults, "convention "+c.Name+" is not declared")
		}
	}
	return faults
}
