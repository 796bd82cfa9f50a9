package grading

import (
	"slices"
	"strings"

	"mechbot/solvers"
)

// askedBy returns the results that a question may ask for. A word that it cannot account for rules a result out.
func (k *Key) askedBy(header string) []string {
	q, ok := k.readQuestion(header)
	if !ok {
		return nil
	}
	keys := k.answering(q)
	if keys == nil && slices.Contains(q.head, "size") {
		keys = k.answering(q.with("size", "diameter"))
	}
	return keys
}

// Concerns reports whether a header has a word for a kind of quantity, or for one of the results.
func (k *Key) Concerns(header string) bool {
	return slices.ContainsFunc(without(questionWords(header), idleWords), func(word string) bool {
		_, isNoun := nounKinds[word]
		return isNoun || word == k.element() || len(word) > 3 && word != "number" && word != "total" && word != "about" &&
			slices.ContainsFunc(k.results, func(r solvers.Result) bool { return slices.Contains(vocabulary(r), word) })
	})
}

// element is the word for what the whole problem is about, which adds nothing to a name. A gear is only one of a pair.
func (k *Key) element() string {
	if name := k.Solution.Problem.Solver.Name; name != "gears" {
		return strings.TrimSuffix(name, "s")
	}
	return ""
}

func (k *Key) answering(q question) (keys []string) {
	idle := append(slices.Clip(idleWords), k.element())
	used := map[string][]string{}
	for _, r := range k.results {
		if (r.Nature == solvers.YesNo) != q.yesOrNo || !q.yesOrNo && !q.subject.measures(r) {
			continue
		}
		if name := q.naming(r, idle); name != nil && q.accountedFor(r, idle) {
			keys, used[r.Key] = append(keys, r.Key), name
		}
	}
	// "Bending moment at A" holds "bending moment", and means only the longer.
	keys = slices.DeleteFunc(keys, func(key string) bool {
		for _, other := range used {
			if len(without(used[key], other)) == 0 && len(without(other, used[key])) > 0 {
				return true
			}
		}
		return false
	})
	// What only repeats another result, as the shaft's torque does the torque transmitted, is no rival.
	if len(keys) > 1 && !slices.ContainsFunc(keys, func(key string) bool { return k.steps[key].origin != k.steps[keys[0]].origin }) {
		return keys[len(keys)-1:]
	}
	return keys
}

// naming returns the telling words of the fullest of a result's names that the question holds, or its symbol.
func (q question) naming(r solvers.Result, idle []string) (fullest []string) {
	said := slices.Concat(q.main, without(q.purpose, idle), []string{"to", "needed"})
	for _, name := range namesOf(r) {
		all := strings.Fields(words(name))
		telling := without(all, idle)
		named := q.yesOrNo || len(without(telling, q.head)) < len(telling)
		held := len(without(all, said)) == 0 || strings.Contains(q.text, " "+words(name)+" ")
		if named && held && len(telling) > len(fullest) {
			fullest = telling
		}
	}
	for _, token := range q.symbols {
		isSymbol := token == r.Key || squeeze(token) == squeeze(r.Symbol)
		if own := questionWords(token); isSymbol && len(own) > 0 && len(without(own, q.head)) == 0 && !slices.Contains(strings.Fields(words(r.Name)), token) {
			return slices.Concat(fullest, own)
		}
	}
	return fullest
}

// accountedFor reports whether the result goes by every word that says what is asked for.
func (q question) accountedFor(r solvers.Result, idle []string) bool {
	known := slices.Concat(vocabulary(r), idle, questionWords(r.Key+" "+r.Symbol+" "+squeeze(r.Symbol)))
	if r.Nature == solvers.Exact {
		known = append(known, "number")
	}
	isLabel := func(word string) bool { return len(word) == 1 && (word[0] > '9' || strings.Contains(r.Key, "_")) }
	return len(without(q.main, known)) == 0 && !slices.ContainsFunc(without(q.purpose, known), isLabel)
}
