package grading

import (
	"regexp"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
)

var (
	yesWords = strings.Fields("yes yeah yep true wahr vrai verdadero verdadeiro vero waar ja oui sí si sim sì tak evet да 是 はい ✓ ✔ ✅")
	noWords  = strings.Fields("no nope false falsch faux falso onwaar nein non não nao nee nie hayır нет 否 いいえ ✗ ❌")
	denials  = strings.Fields("no not non never none without free absent avoided cannot")
	// neutralWords neither affirm nor deny. Any word that is not listed leaves the sentence to a person.
	neutralWords = strings.Fields(`it its this they there the a an is are was will would does do has have be been s any
		occur occurs stay stays remain remains present exists happen happens so hence therefore thus indeed definitely`)
	// opposites are the words for a result's being false, by the stem of its name.
	opposites = map[string][]string{"lock": {"overh"}, "separ": {"close", "clamp"}}

	contraction = regexp.MustCompile(`(?:wo|ca)n['’]?t\b|n['’]t\b|\b(?:is|are|does|do)nt\b`)
	announcing  = regexp.MustCompile(`^(?:the |my )?ans(?:wer)?(?: is|:| =)`)
	reason      = regexp.MustCompile(`(?s)(?:\b(?:because|since|as)\b|\(|[,;:][^,;:]*[<>≤≥]).*`)
	hedge       = regexp.MustCompile(`\?|\b(?:maybe|perhaps|probably|possibly|guess|think|sure|unsure|idea|know|clue|depends|or|but|if|unless)\b`)
	clauseEnd   = regexp.MustCompile(`[,;:.!]| [-–—] `)
	flagWord    = regexp.MustCompile(`[^\s'’-]+`)
)

func stem(word string) string {
	if strings.HasPrefix(word, "lock") || strings.HasPrefix(word, "selflock") {
		return "lock"
	}
	return word[:min(len(word), 5)]
}

// readFlag reads yes or no, alone or in a sentence all of which says so: "No, the screw is not self-locking".
func readFlag(text string, r solvers.Result, thing string) (flag, ok bool) {
	if flag, err := parsing.ParseFlag(text); err == nil {
		return flag, true
	}
	text = contraction.ReplaceAllString(strings.ToLower(withoutLaTeX(text)), " not")
	if hedge.MatchString(text) {
		return false, false
	}
	var stems []string
	for _, word := range flagWord.FindAllString(strings.ToLower(r.Name+" "+strings.Join(r.Aliases, " ")), -1) {
		if stem(word) != stem(thing) {
			stems = append(stems, stem(word))
		}
	}
	var said []bool
	for _, clause := range clauseEnd.Split(reason.ReplaceAllString(announcing.ReplaceAllString(text, ""), ""), -1) {
		more, understood := readClause(flagWord.FindAllString(clause, -1), stems, thing)
		if !understood {
			return false, false
		}
		said = append(said, more...)
	}
	if len(said) == 0 || slices.Contains(said, !said[0]) {
		return false, false
	}
	return said[0], true
}

// readClause returns each yes or no that a clause states.
func readClause(words, stems []string, thing string) (said []bool, understood bool) {
	isSubject := func(word string) bool { return slices.Contains(stems, stem(word)) }
	switch {
	case len(words) == 0:
	case slices.Contains(yesWords, words[0]):
		said, words = append(said, true), words[1:]
	case slices.Contains(noWords, words[0]) && (len(words) == 1 || !isSubject(words[1])): // "no interference" is one statement
		said, words = append(said, false), words[1:]
	}
	stated, holds := false, true
	for _, word := range words {
		switch {
		case slices.Contains(denials, word), slices.ContainsFunc(stems, func(s string) bool { return slices.Contains(opposites[s], stem(word)) }):
			stated, holds = true, !holds
		case isSubject(word):
			stated = true
		case !slices.Contains(neutralWords, word) && strings.TrimSuffix(word, "s") != strings.TrimSuffix(thing, "s"):
			return nil, false
		}
	}
	if stated {
		said = append(said, holds)
	}
	return said, true
}
