package homework

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

var (
	// answerName matches a name before its sign and any unit, a name before its number, or one word before a sign.
	answerName = regexp.MustCompile(`(?:^|[;\n]|, )\s*(?:(\pL[\pL\pN_ -]*?)\s*(?:[(\[][^()\[\]]*[)\]]\s*)?[=:≈]|(\pL[\pL ]*?)(?: is)? [-−+]?\.?\d)|\s(\pL[\pL\pN_]*)\s*[=:≈]`)
	bareValue  = regexp.MustCompile(`^(?:[-−+~#]?\.?\d|M\d+(?: ?[x×] ?[\d.]+)?$)`)
	// The first two never fall inside a number; the others may.
	separators   = []*regexp.Regexp{regexp.MustCompile(`[;\n]`), regexp.MustCompile(`[;\n]|,\s`), regexp.MustCompile(`,`), regexp.MustCompile(`\s+`)}
	spacedDigits = regexp.MustCompile(`\d\s+\d`)
	smallWords   = strings.Fields("a an at for in of on the to")
)

const bareComma = 2 // among the separators

// Asked returns the results that a student must find in their own problem.
func (p Plan) Asked(key *grading.Key) (results []solvers.Result) {
	for _, asked := range p.Sample.Ask {
		result, _ := key.Result(asked)
		result.Key = asked
		results = append(results, result)
	}
	return results
}

// Example shows how to write an answer to each result asked for.
func (p Plan) Example() string { return strings.Join(p.Sample.Ask, "=…; ") + "=…" }

// WithKeys rewrites a list of answers for [grading.Key.ParseAnswers], using what is asked for: values with
// no names take them in order, and a loose name such as "speed" means the speed that is asked for.
// The error is a *parsing.Error.
func (p Plan) WithKeys(key *grading.Key, text string) (string, error) {
	asked := p.Asked(key)
	text = strings.Trim(text, " ;,\r\n")
	for _, separator := range separators[:2] {
		if values := separator.Split(text, -1); slices.EqualFunc(asked, values, func(r solvers.Result, value string) bool { return isUnnamed(key, asked, r, value) }) {
			return named(asked, values), nil
		}
	}
	if !strings.ContainsAny(text, "=:≈") && isValue(asked[0], separators[1].Split(text, 2)[0]) {
		return p.inOrder(asked, text)
	}
	var names [][2]int // where the loose ones start and end
	free := asked
	for _, m := range answerName.FindAllStringSubmatchIndex(text, grading.MaxAnswers) {
		from, to := max(m[2], m[4], m[6]), max(m[3], m[5], m[7])
		if slices.Contains(smallWords, text[from:to]) || m[6] >= 0 && isInWorking(asked, text[:from], text[from:to]) {
			continue
		}
		if found, _ := key.Find(text[from:to]); slices.Contains(p.Sample.Ask, found) {
			free = slices.DeleteFunc(free, func(r solvers.Result) bool { return r.Key == found })
		} else if _, isKey := key.Result(text[from:to]); !isKey {
			names = append(names, [2]int{from, to})
		}
	}
	for _, at := range slices.Backward(names) {
		name := text[at[0]:at[1]]
		switch keys := meant(free, name); len(keys) {
		case 0:
		case 1:
			text = text[:at[0]] + keys[0] + text[at[1]:]
		default:
			return "", &parsing.Error{Quote: name, Message: "That could mean " + key.Describe(keys) + "."}
		}
	}
	return text, nil
}

// isUnnamed reports whether text is a whole answer, with any working or words, that does not start with a result's name.
func isUnnamed(key *grading.Key, asked []solvers.Result, r solvers.Result, text string) bool {
	text = strings.TrimSpace(text)
	if m := answerName.FindStringSubmatchIndex(text); m != nil && m[0] == 0 {
		name := text[max(m[2], m[4]):max(m[3], m[5])]
		if _, err := key.Find(name); err == nil || m[2] >= 0 || meant(asked, name) != nil {
			return false
		}
	}
	return key.Check([]grading.Answer{{Key: r.Key, Text: text}})[0].IsRead
}

// isInWorking reports whether a word before an = sign ends a formula or is a unit, as N is in "1373 N = 1.373 kN".
func isInWorking(asked []solvers.Result, before, word string) bool {
	last, _ := utf8.DecodeLastRuneInString(strings.TrimSpace(before))
	return strings.ContainsRune("-−+*×·/^(=≈", last) || unicode.IsDigit(last) && keysOf(asked, func(r solvers.Result) bool {
		_, err := parsing.ParseUnit(word, r.Kind)
		return err == nil
	}) != nil
}

func named(asked []solvers.Result, values []string) string {
	for i, r := range asked {
		values[i] = r.Key + "=" + strings.TrimSpace(values[i])
	}
	return strings.Join(values, "; ")
}

// inOrder names values only if there is one for each result, or if a lone value's unit fits just one.
func (p Plan) inOrder(asked []solvers.Result, text string) (string, error) {
	splits := separators
	if keysOf(asked, func(r solvers.Result) bool {
		_, err := parsing.ParseQuantity(text, r.Kind, parsing.Locale{Mark: parsing.DecimalPoint})
		return err == nil
	}) != nil {
		splits = separators[:1] // 1,373 is one number, and so is 1,5 kN
	}
	for i, separator := range splits {
		values := separator.Split(text, -1)
		if !slices.EqualFunc(asked, values, isValue) || slices.ContainsFunc(values, separators[1].MatchString) {
			continue
		}
		if i == bareComma && spacedDigits.MatchString(text) {
			continue // "30,5 160,2" is two numbers, not three
		}
		return named(asked, values), nil
	}
	if keys := keysOf(asked, func(r solvers.Result) bool {
		q, err := parsing.ParseQuantity(text, r.Kind, parsing.Locale{})
		return err == nil && !q.Bare
	}); len(keys) == 1 {
		return keys[0] + "=" + text, nil
	}
	return "", &parsing.Error{Quote: text, Message: fmt.Sprintf("Give %s, for %s, with ; between answers. Or write each as a name, an = sign and a value.",
		phrase.Count(len(asked), "value"), strings.Join(p.Sample.Ask, ", then "))}
}

func isValue(r solvers.Result, text string) bool {
	text = strings.TrimSpace(text)
	_, err := parsing.ParseFlag(text)
	return bareValue.MatchString(text) || r.Nature == solvers.YesNo && err == nil
}

func keysOf(results []solvers.Result, fits func(solvers.Result) bool) (keys []string) {
	for _, r := range results {
		if fits(r) {
			keys = append(keys, r.Key)
		}
	}
	return keys
}

// meant returns the results that a name is the bare symbol of, or some words of the name of; failing those, of an alias.
func meant(results []solvers.Result, name string) []string {
	words := func(text string) []string {
		return strings.FieldsFunc(strings.ToLower(text), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	}
	holds := func(known string) bool {
		return !slices.ContainsFunc(words(name), func(word string) bool { return !slices.Contains(words(known), word) })
	}
	if keys := keysOf(results, func(r solvers.Result) bool { return strings.HasPrefix(r.Key, name+"_") || holds(r.Name) }); keys != nil {
		return keys
	}
	return keysOf(results, func(r solvers.Result) bool { return slices.ContainsFunc(r.Aliases, holds) })
}
