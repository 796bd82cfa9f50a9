package grading

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// question is a header in prose, parted so that what it asks for is told from what it only mentions:
// "[What] size of shaft is needed | to carry this torque | if the keyway is cut?"
type question struct {
	head    []string // the words before the first preposition or verb, one of which names the quantity
	main    []string // with those that say whose it is; a result must account for every one
	purpose []string // these may complete a name, as "to raise" does "torque"
	terms   []string // of the conditions, which may change the problem
	symbols []string // the main clause's words as typed, the head's first
	text    string   // all the words, in their order
	subject subject
	yesOrNo bool
}

const (
	auxiliaries = `is|are|was|does|do|did|will|would|must|should|can|could|may`
	verbs       = `carr(?:y|ies)|transmits?|raises?|lifts?|lowers?|gives?|produces?|keeps?|avoids?|prevents?|withstands?|supports?|resists?|leaves?`
)

var (
	opener = regexp.MustCompile(`(?i)\b(?:(?:at |to )?what(?:'s|’s)?|which|how|where|why|explain|describe|sketch|find|determine|calculate|compute|estimate|` +
		`evaluate|obtain|work out|solve for|select|choose|whether)\b|(?:^|[.:,)?]\s+)(?:state|give|enter|specify|report|` + auxiliaries + `)\s`)
	noQuantity  = regexp.MustCompile(`(?i)^\W*(?:where|why|explain|describe|sketch)`)
	asksWhether = regexp.MustCompile(`(?i)^\W*(?:` + auxiliaries + `)\s|\b(?:whether|(?:determine|state|check) if)\b`)
	sentenceEnd = regexp.MustCompile(`[.?!]\s+|\n`)
	numbering   = regexp.MustCompile(`(?i)^\s*(?:(?:(?:q|question|part|problem|task) ?)?\d+(?:\.\d+)*\(?[a-z]?[:.)]?\s+|(?:part )?\(?[a-z][):.]\s+)+`)
	instruction = regexp.MustCompile(`(?i)(?:\b(?:and |please )?(?:give|giving|express|enter|state|report|write|round|show) (?:(?:your|the) (?:final )?(?:answer|result|work)|it\b)|` +
		`\banswer (?:in|to)\b|\b(?:correct |rounded )?to (?:the nearest|\w+ (?:decimal|significant|sig|d\.?p|s\.?f)))[^.?]*`)
	inUnit   = regexp.MustCompile(`(?i)(?:,? ?\bin|,) (` + unitWords + `(?: [cm]?m\b)?)`)
	equation = regexp.MustCompile(`[\pL\pN_]+ ?= ?[\pL\pN_.]+`)

	condition = regexp.MustCompile(`(?i)\b(?:if|when|once|given|assuming|assume|taking|take|using|knowing|from|with|under|based|according|since|` +
		`by the \w+ (?:code|theory|criterion)|at (?:this|that|` + givenValue + `)|for the given)\b`)
	purposeStart = regexp.MustCompile(`(?i)\b(?:to (?:[^t\s]|t[^h])|for (?:[^t\s]|t[^h]|th[^e]|these)|so that|such that|in order|` +
		`for the (?:\w+ ){0,2}(?:load|torque|moment|force|power|stress)\b|` +
		`(?:` + verbs + `) (?:this|that|these|the|an?|given\w+)\b)`)
	headEnd = regexp.MustCompile(`(?i)\s(?:of|on|at|in|for|to|by|about|against|between|that|which|` + auxiliaries + `|` + verbs + `)\s`)
	// otherCase matches a change to the problem, or a part of a result, for which the key does not hold.
	otherCase = regexp.MustCompile(`(?i)\b(?:neglect\w*|ignor\w*|without|exclud\w*|instead|were|doubled|halved|increased|reduced|changed|replaced|removed|` +
		`only|alone|due|before|relative|separates|fails|breaks|slips|frictionless|(?:when|while|for|in) lowering)\b`)
	yesOrNoHint = regexp.MustCompile(`(?i)(?:answer )?yes ?(?:/|or) ?no`)
	negation    = regexp.MustCompile(`(?i)\b(?:not|no|non|n['’]t|or|than|free|avoid\w*|prevent\w*|safe\w*|against)\b`)
	capacity    = regexp.MustCompile(`(?i)\b(?:can|could|may|safely)\b`)
	howMuch     = regexp.MustCompile(`(?i)^\s*(many|much|fast|long|wide|efficient)\b(?: (?:` + auxiliaries + `)\b)?`)
	linking     = regexp.MustCompile(`(?i)^\s*(?:(?:is|are|(?:will|would|must|should) be)\s+)?(?:the (?:value|magnitude) of\s)?`)
)

var (
	measures = map[string]string{"many": "number", "fast": "speed of", "long": "length of", "wide": "width of", "efficient": "efficiency of"}
	// plainForms put the verbs of a question as results' names have them.
	plainForms = map[string]string{"raises": "raise", "lift": "raise", "lifts": "raise", "lowers": "lower", "separate": "separates", "interfere": "interferes"}
	// idleWords never make another quantity of the one named.
	idleWords = strings.Fields(strings.ReplaceAll(auxiliaries, "|", " ") + ` be been have has there that which this these to by you we your s now then hence also next please between whether
		required needed necessary need needs require requires resulting corresponding value magnitude answer suitable applied transmitted developed induced
		act acts acting carry carries carried transmit transmits turn turns run runs rotate rotates leave use used above below shown following found
		drive jack train pair group bracket system gears per occur occurs apply applies ` + givenValue + " " + givenLength)
)

// settingWords describe a problem as it was set, where another word in a condition may change it.
var settingWords = strings.Fields(`if when once given assuming assume taking take using knowing from with under based according since so such order and it its
	code asme theory criterion method formula equation data values figure earlier previous part obtained calculated limited exceed exceeds must held fixed stationary
	safely safe factor safety allowable strength stress shear load give gives produce keep withstand support resist raise lower driver driven pulley motor gear tooth teeth`)

func sentences(text string) (all []string) {
	from := 0
	for _, m := range sentenceEnd.FindAllStringIndex(text, -1) {
		all, from = append(all, text[from:m[1]]), m[1]
	}
	return append(all, text[from:])
}

// prose returns a header without its number, givens, units and asides. Brackets that hold a symbol stay.
func (k *Key) prose(header string) string {
	text := instruction.ReplaceAllString(numbering.ReplaceAllString(withoutGivens(header), ""), "")
	text = yesOrNoHint.ReplaceAllString(text, "")
	text = bracketed.ReplaceAllStringFunc(text, func(aside string) string {
		if inside := aside[1 : len(aside)-1]; otherCase.MatchString(inside) || slices.ContainsFunc(strings.Fields(words(inside)), isQualifier) ||
			!isUnit(inside) && k.steps[inside] != nil {
			return " " + inside + " "
		}
		return " "
	})
	text = inUnit.ReplaceAllStringFunc(text, func(phrase string) string {
		if unit := inUnit.FindStringSubmatch(phrase)[1]; isUnit(unit) {
			return phrase[len(strings.TrimRight(phrase, ".")):]
		}
		return phrase
	})
	return strings.NewReplacer("power screw", "screw", "Power screw", "screw", "gear pair", "pair").Replace(equation.ReplaceAllString(text, givenValue))
}

// IsQuestion reports whether a header is worded in clauses, which may mention results that it does not ask for.
func (k *Key) IsQuestion(header string) bool {
	text := k.prose(header)
	if keys := k.exact(strings.TrimSpace(text)); keys != nil {
		return len(keys) == 1 && k.narrower(keys[0], questionWords(text), header) != nil
	}
	return opener.MatchString(text) || condition.MatchString(text) || purposeStart.MatchString(text) || strings.Contains(text, givenLength) ||
		otherCase.MatchString(text) || k.onlyMentions(header, text)
}

// readQuestion fails where the header asks for no quantity, for several, or about another case than the problem's.
func (k *Key) readQuestion(header string) (q question, ok bool) {
	text := k.prose(header)
	if asking := slices.DeleteFunc(sentences(text), func(s string) bool { return !opener.MatchString(s) }); len(asking) > 1 || otherCase.MatchString(text) {
		return q, false
	} else if len(asking) == 1 {
		text = asking[0]
	}
	before := ""
	if m := opener.FindStringIndex(text); m != nil {
		if noQuantity.MatchString(text[m[0]:]) {
			return q, false
		}
		before, q.yesOrNo, text = text[:m[0]], asksWhether.MatchString(text[m[0]:]), text[m[1]:]
	}
	if q.yesOrNo {
		text = strings.TrimPrefix(strings.TrimSpace(text), "if ")
	}
	if q.yesOrNo && negation.MatchString(text) {
		return q, false
	}
	if m := howMuch.FindStringSubmatch(text); m != nil {
		text = measures[strings.ToLower(m[1])] + text[len(m[0]):]
	}
	before, _ = cutAt(condition, before)
	text, conditions := cutAt(condition, linking.ReplaceAllString(text, ""))
	main, purpose := cutAt(purposeStart, text)
	head, _ := cutAt(headEnd, main+" ")
	if strings.Contains(text, "at "+givenLength) || strings.Contains(purpose, " and the ") || opener.MatchString("_"+purpose+conditions) {
		return q, false
	}
	q.head, q.main, q.purpose = questionWords(head), questionWords(main+" "+before), questionWords(purpose)
	q.terms = questionWords(conditions)
	q.text = " " + strings.Join(questionWords(text+conditions), " ") + " "
	q.symbols, q.subject = tokens(main), readSubject(strings.TrimSpace(head))
	if capacity.MatchString(text) {
		q = q.with("maximum", "allowable") // the greatest load that it can carry is not the greatest that it does
	}
	return q, true
}

func cutAt(pattern *regexp.Regexp, text string) (before, from string) {
	if m := pattern.FindStringIndex(text); m != nil {
		return text[:m[0]], text[m[0]:]
	}
	return text, ""
}

// questionWords drops the article "a", which would pass for the label A.
func questionWords(text string) []string {
	all := strings.Fields(words(strings.Join(slices.DeleteFunc(tokens(text), func(t string) bool { return t == "a" || t == "an" }), " ")))
	for i, word := range all {
		all[i] = cmp.Or(plainForms[word], word)
	}
	return all
}

func (q question) with(word, replacement string) question {
	for _, list := range []*[]string{&q.head, &q.main} {
		if i := slices.Index(*list, word); i >= 0 {
			*list = slices.Replace(slices.Clone(*list), i, i+1, replacement)
		}
	}
	return q
}
