package study

import (
	"cmp"
	"errors"
	"fmt"
	"hash/fnv"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

const (
	// MaxAsked is how many results have a field in the answer form.
	MaxAsked = 4
	// maxTimer stays under IdleLife, so that a session cannot expire under a running timer.
	maxTimer = 2 * time.Hour
	// MaxListBytes holds MaxRounds of the longest problems, in UTF-16.
	MaxListBytes = 256 << 10
)

// Source makes problems for one class.
type Source struct {
	Catalog solvers.Catalog
	// Generate makes up a problem.
	Generate func(solver *solvers.Solver, level solvers.Level, seed uint64) solvers.Exercise
	// Own checks a TA's command, and the results to ask for, which may be left out.
	Own  func(command, ask string) (Problem, error)
	Seed string // differs from one interaction to the next
}

// Generators returns the solvers that can make up problems.
func Generators(catalog solvers.Catalog) solvers.Catalog {
	return slices.DeleteFunc(slices.Clone(catalog), func(s *solvers.Solver) bool { return s.Generate == nil })
}

// Topics names the [Generators].
func Topics(catalog solvers.Catalog) (names []string) {
	for _, solver := range Generators(catalog) {
		names = append(names, solver.Name)
	}
	return names
}

// ParseLevel returns 0 for text that names no level.
func ParseLevel(text string) solvers.Level {
	if i := slices.IndexFunc(solvers.Levels, func(l solvers.Level) bool { return strings.EqualFold(l.String(), text) }); i >= 0 {
		return solvers.Levels[i]
	}
	return 0
}

// Next takes the next problem from the session's list, or makes one up once that is empty.
func (src Source) Next(s *Session) (Problem, error) {
	if len(s.Prepared) == 0 {
		return src.Fresh(s)
	}
	next := s.Prepared[0]
	s.Prepared = s.Prepared[1:]
	return next, nil
}

// Fresh makes up a problem on the session's topic or, if it has none, on the one that has come up least.
func (src Source) Fresh(s *Session) (Problem, error) {
	asked := map[string]int{}
	for _, round := range s.Rounds {
		asked[round.Topic]++
	}
	topic, topics := s.Topic, Topics(src.Catalog)
	if topic == "" && len(topics) > 0 {
		topic = slices.MinFunc(topics, func(a, b string) int { return asked[a] - asked[b] })
	}
	if !slices.Contains(topics, topic) {
		return Problem{}, Refused("I cannot make up problems on that topic. Choose another, or give your own with /study ask problem:.")
	}
	return src.generate(topic, s.Level, 0), nil
}

func (src Source) generate(topic string, level solvers.Level, n int) Problem {
	seed := fnv.New64a()
	_, _ = seed.Write([]byte(src.Seed + "/" + strconv.Itoa(n)))
	return Problem{src.Generate(src.Catalog.Find(topic), level, seed.Sum64()), topic, level}
}

var (
	listBullet = regexp.MustCompile(`^(?:\d{1,2}[.)]|[-*•])(?:\s+|$)`)
	// entryStart matches a word after a slash, or after a semicolon or a comma. It starts an entry if it names a solver.
	entryStart = regexp.MustCompile("(?:^|[;,]\\s*|\\s)(?:\\d{1,2}[.)]\\s+)?`*/(\\pL+)|[;,]\\s*(\\pL+)")
	topicEnd   = regexp.MustCompile(`^(?:\s+\pL+)?\s*(?:$|[;,/])`)
	askOption  = regexp.MustCompile(`(?i)\sask\s*:`)
	nextOption = regexp.MustCompile(`\s[\pL][\pL\pN_-]*\s*:`)
)

// Typed checks a TA's command, which may name its results with "ask: T; M".
func (src Source) Typed(command, ask string) (Problem, error) {
	if at := askOption.FindStringIndex(command); at != nil {
		named, rest := command[at[1]:], ""
		if next := nextOption.FindStringIndex(named); next != nil {
			named, rest = named[:next[0]], named[next[0]:]
		}
		command, ask = command[:at[0]]+rest, cmp.Or(ask, strings.TrimSpace(named))
	}
	return src.Own(command, ask)
}

// List checks a prepared list. Each entry is a command, or a topic with an optional level. A fault is a *parsing.Error.
func (src Source) List(text string, level solvers.Level) ([]Problem, error) {
	var problems []Problem
	for n, line := range strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n") {
		if problems == nil && src.isTitle(line) {
			continue
		}
		for _, entry := range src.entries(line) {
			if len(problems) == MaxRounds {
				return nil, &parsing.Error{Message: fmt.Sprintf("The list is too long: a session holds %d problems at most.", MaxRounds)}
			}
			problem, err := src.entry(entry, level, len(problems)+1)
			if fault, ok := errors.AsType[*parsing.Error](err); ok {
				where := fmt.Sprintf("Problem %d of the list", len(problems)+1)
				if strings.ContainsAny(text, "\r\n") {
					where = fmt.Sprintf("Line %d of the list", n+1)
				}
				return nil, &parsing.Error{Quote: cmp.Or(fault.Quote, entry), Message: where + ": " + fault.Message, Example: fault.Example}
			}
			if err != nil {
				return nil, err
			}
			problems = append(problems, problem)
		}
	}
	if problems == nil {
		return nil, &parsing.Error{Message: "The list holds no problem. Write one command on each line."}
	}
	return problems, nil
}

// isTitle knows a heading such as "Week 5: belts" from a problem or a topic that is misspelt.
func (src Source) isTitle(line string) bool {
	words := strings.FieldsFunc(line, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	names := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return unicode.IsDigit(rune(word[0])) })
	if len(words) < 2 || len(names) == 0 || strings.Count(line, ":") > 1 || len(src.entries(line)) != 1 || strings.Contains(" "+line, " /") {
		return false
	}
	return src.Catalog.Find(names[0]) == nil && ParseLevel(words[len(words)-1]) == 0 && !listBullet.MatchString(strings.TrimSpace(line))
}

// entries splits a line before each command, since Discord joins the lines that are pasted into an option.
func (src Source) entries(line string) (entries []string) {
	line = strings.TrimSpace(line)
	if len(line) > 1 && line[0] == '"' && line[len(line)-1] == '"' { // a spreadsheet's cell
		line = strings.ReplaceAll(line[1:len(line)-1], `""`, `"`)
	}
	if strings.HasPrefix(line, "#") {
		return nil
	}
	add := func(entry string) {
		if entry = strings.Trim(listBullet.ReplaceAllString(strings.Trim(entry, " \t;,"), ""), " \t`"); entry != "" {
			entries = append(entries, entry)
		}
	}
	start := 0
	for _, m := range entryStart.FindAllStringSubmatchIndex(line, -1) {
		isItem := m[4] >= 0 && !topicEnd.MatchString(line[m[1]:]) // such as "; belt at=300" in a shaft's list
		if !isItem && src.Catalog.Find(line[max(m[2], m[4]):max(m[3], m[5])]) != nil {
			add(line[start:m[0]])
			start = m[0]
		}
	}
	add(line[start:])
	return entries
}

func (src Source) entry(text string, level solvers.Level, n int) (Problem, error) {
	name, rest := parsing.SplitCommand(text)
	named := ParseLevel(strings.TrimSpace(rest))
	if solver := Generators(src.Catalog).Find(name); solver != nil && (named != 0 || strings.TrimSpace(rest) == "") {
		return src.generate(solver.Name, cmp.Or(named, level), n), nil
	}
	if src.Catalog.Find(name) == nil && !strings.HasPrefix(text, "/") {
		topics := Topics(src.Catalog)
		return Problem{}, &parsing.Error{Quote: text, Example: "shaft easy", Message: "That is neither a command nor a topic (" +
			phrase.Or(topics) + ")." + phrase.Suggestion(name, topics) + " Start a heading or a note with #."}
	}
	return src.Typed(text, "")
}

var (
	clockTime = regexp.MustCompile(`^(\d+):([0-5]\d)$`)
	timeUnits = strings.NewReplacer(" ", "", ",", ".", "minutes", "m", "minute", "m", "mins", "m", "min", "m",
		"seconds", "s", "second", "s", "secs", "s", "sec", "s", "hours", "h", "hour", "h", "hrs", "h", "hr", "h")
)

// ParseTimer reads "5 min", "90 s", "2:30", a bare number of minutes, or "none", which is 0. The error is a *parsing.Error.
func ParseTimer(text string) (time.Duration, error) {
	spelt := strings.ToLower(strings.TrimSpace(text))
	if slices.Contains([]string{"none", "no", "off", "0"}, spelt) {
		return 0, nil
	}
	spelt = timeUnits.Replace(clockTime.ReplaceAllString(spelt, "${1}m${2}s"))
	if strings.Trim(spelt, "0123456789.") == "" {
		spelt += "m"
	}
	timer, err := time.ParseDuration(spelt)
	if err != nil || timer < time.Second || timer > maxTimer {
		return 0, &parsing.Error{Quote: text, Example: "timer: 5 min",
			Message: fmt.Sprintf("A timer is from 1 second to %.0f hours, such as 5 min, 90 s or 2:30, or else none.", maxTimer.Hours())}
	}
	return timer.Round(time.Second), nil
}
