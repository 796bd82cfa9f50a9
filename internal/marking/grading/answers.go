package grading

import (
	"regexp"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
)

// answerStart matches "name=" or "name:" where an answer can start: first, after a semicolon or a new line,
// after a comma and a space, or as one word after a space.
var answerStart = regexp.MustCompile(`(?:(?:^|[;\n]|, )\s*(\pL[^=:;,\n≈]{0,60}?)|\s(\pL[\pL\pN_]*))\s*[=:≈]`)

// MaxAnswers is the most results that can be asked for at once.
const MaxAnswers = 60

// ParseAnswers reads "M=66 Nm; d=19.55 mm". The error is a *parsing.Error.
func (k *Key) ParseAnswers(text string) ([]Answer, error) {
	typical := k.typical()
	example := strings.TrimSpace(typical.Key + "=12.3 " + k.Unit(typical).Symbol)
	text = k.withSigns(withoutLaTeX(text))
	starts := k.answerStarts(text)
	if len(starts) == 0 || len(starts) > MaxAnswers || strings.Trim(text[:starts[0][0]], " ;\r\n") != "" {
		return nil, &parsing.Error{Quote: text, Example: example, Message: "Write each answer as a name, an = sign and a value, with ; between answers."}
	}
	var answers []Answer
	for i, m := range starts {
		end := len(text)
		if i+1 < len(starts) {
			end = starts[i+1][0]
		}
		name, value := text[max(m[2], m[4]):max(m[3], m[5])], strings.TrimRight(text[m[1]:end], " ;,\r\n")
		if stray := strings.IndexAny(continuedLine.ReplaceAllString(value, " $1"), ";\n"); stray >= 0 {
			return nil, &parsing.Error{Quote: strings.TrimSpace(value[stray+1:]), Example: example, Message: "That answer needs a name and an = sign."}
		}
		answer, err := k.Named(name)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(answers, func(a Answer) bool { return a.Key == answer.Key }) {
			return nil, &parsing.Error{Quote: name + "=" + value, Example: example, Message: answer.Key + " is answered twice."}
		}
		answer.Text = value
		answers = append(answers, answer)
	}
	return answers, nil
}

// answerStarts finds where each answer's name stands, passing over the names inside an answer's own working.
func (k *Key) answerStarts(text string) (starts [][]int) {
	all := answerStart.FindAllStringSubmatchIndex(text, 4*MaxAnswers)
	var current Answer
	for i, m := range all {
		from, to := max(m[2], m[4]), max(m[3], m[5])
		if word := conclusion.FindStringIndex(text[from:to]); word != nil && word[0] == 0 {
			from += word[1]
			m[2] = from
		}
		named, err := k.Named(text[from:to])
		if len(starts) > 0 && current.Key != "" {
			before, after := strings.TrimRight(text[starts[len(starts)-1][1]:from], " "), text[m[1]:]
			if i+1 < len(all) {
				after = text[m[1]:all[i+1][0]]
			}
			concludes := conclusion.MatchString(before[max(0, len(before)-len("therefore")):]) && (err != nil || named.Key == current.Key)
			if concludes || m[4] >= 0 && (err != nil && !strings.ContainsAny(before, "0123456789") || endsInOperator(before) || k.restatedAfterUnit(current, before+" "+text[from:to], after)) {
				continue
			}
		}
		starts, current = append(starts, m), named
	}
	return starts
}

// restatedAfterUnit knows the m of "d = 0.02 m = 20 mm" for a unit.
func (k *Key) restatedAfterUnit(answer Answer, before, after string) bool {
	reader := valueReader{key: k, step: k.steps[answer.Key], locale: parsing.Locale{Mark: parsing.DecimalPoint}}
	_, err := reader.single(before[strings.LastIndexAny(before, "=")+1:])
	_, afterErr := reader.read(strings.Trim(after, " ;,\r\n"))
	return err == nil && afterErr == nil
}

var (
	answerPart     = regexp.MustCompile(`(?:[^;,\n]|,\S)+`)
	continuedLine  = regexp.MustCompile(`\n( *[=≈])`)
	nameThenNumber = regexp.MustCompile(`^\s*(\pL.*?) (?:is )?([-−+]?\.?\d.*)$`)
)

// withSigns supplies the = of "angle of lap 156", and the name of a lone "7.5 kW" if only one result is a power.
func (k *Key) withSigns(text string) string {
	if keys := k.measuredIn(text); len(keys) == 1 {
		return keys[0] + "=" + text
	}
	mended := 0
	return answerPart.ReplaceAllStringFunc(text, func(part string) string {
		m := nameThenNumber.FindStringSubmatch(part)
		if mended++; m == nil || mended > MaxAnswers || strings.ContainsAny(part, "=:≈") || k.exact(m[1]) == nil {
			return part
		}
		return " " + m[1] + "=" + m[2]
	})
}

// measuredIn returns the results, other than givens, that a quantity with a unit could be.
func (k *Key) measuredIn(text string) (keys []string) {
	if strings.ContainsAny(text, "=:≈;") {
		return nil
	}
	for _, r := range k.results {
		if q, err := parsing.ParseQuantity(text, r.Kind, parsing.Locale{}); err == nil && !q.Bare && !r.Given {
			keys = append(keys, r.Key)
		}
	}
	return keys
}

// typical returns a result that a student is likely to hand in.
func (k *Key) typical() solvers.Result {
	for _, r := range k.Solution.Highlights() {
		if k.steps[r.Key] != nil && r.Nature == solvers.Magnitude {
			return r
		}
	}
	return k.results[len(k.results)-1]
}

// Named finds a result from a name that may carry a unit, as in "d (mm)". The error is a *parsing.Error.
func (k *Key) Named(name string) (Answer, error) {
	if keys, unit := k.Header(name); len(keys) == 1 && unit.SI != 0 && k.exact(name) == nil {
		return Answer{Key: keys[0], Unit: unit}, nil
	}
	key, err := k.Find(name)
	return Answer{Key: key}, err
}
