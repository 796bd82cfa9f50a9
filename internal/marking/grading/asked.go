package grading

import (
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
)

// askedBy returns the results that a question may ask for. A word that it cannot account for rules a result out.
func (k *Key) askedBy(header string) []string {
	q, ok := k.readQuestion(header)
	if !ok || !k.describesProblem(slices.Concat(q.purpose, q.terms)) {
		return nil
	}
	keys := k.answering(q)
	if keys == nil && slices.Contains(q.head, "size") {
		keys = k.answering(q.with("size", "diameter"))
		header += " diameter"
	}
	if len(keys) == 1 {
		return append(keys, k.narrower(keys[0], q.main, header)...)
	}
	return keys
}

// describesProblem reports whether words speak only of what the problem has, as "a hollow shaft" may not.
func (k *Key) describesProblem(all []string) bool {
	unknown := without(all, append(k.idle(), settingWords...))
	for _, r := range k.results {
		unknown = without(unknown, append(vocabulary(r), questionWords(r.Key)...))
	}
	for _, input := range k.Solution.Problem.Inputs() {
		unknown = without(unknown, questionWords(input.Name+" "+input.Value))
	}
	return !slices.ContainsFunc(unknown, func(word string) bool { return word[0] > '9' })
}

// narrower returns the results of a longer name that the rest of the header completes, as "Consider gear G" does "torque".
func (k *Key) narrower(key string, asked []string, header string) (keys []string) {
	found, said := k.steps[key], questionWords(numbering.ReplaceAllString(withoutGivens(header), ""))
	core := without(slices.DeleteFunc(slices.Clone(asked), func(word string) bool { return !slices.Contains(vocabulary(found.Result), word) }), k.idle())
	for _, r := range k.results {
		completes := func(name string) bool {
			has := strings.Fields(words(name))
			return len(core) > 0 && len(without(core, has)) == 0 && len(without(has, said)) == 0 &&
				len(without(without(has, k.idle()), vocabulary(found.Result))) > 0
		}
		if r.Key != key && !r.Given && r.Kind == found.Kind && r.Value != found.Value && slices.ContainsFunc(namesOf(r), completes) {
			keys = append(keys, r.Key)
		}
	}
	return keys
}

func (k *Key) idle() []string { return append(slices.Clip(idleWords), k.element()) }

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
	idle := k.idle()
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

// impliedByKind holds words that are true of every result of a kind, unless its name says otherwise.
var impliedByKind = map[parsing.Kind][]string{parsing.Velocity: {"linear"}, parsing.Spin: {"rotational"}, parsing.ForcePerLength: {"unit", "length"}}

var labelled = []string{"gear", "pulley", "coupling", "point", "section"}

// accountedFor reports whether the result goes by every word that says what is asked for.
func (q question) accountedFor(r solvers.Result, idle []string) bool {
	known := slices.Concat(vocabulary(r), idle, questionWords(r.Key+" "+r.Symbol+" "+squeeze(r.Symbol)))
	// "Gear" adds nothing to the label in "on gear G".
	for i, word := range q.main {
		if i > 0 && slices.Contains(labelled, q.main[i-1]) && strings.HasSuffix(strings.ToLower(r.Key), "_"+word) {
			known = append(known, q.main[i-1])
		}
	}
	if r.Nature == solvers.Exact {
		known = append(known, "number")
	}
	known = append(known, impliedByKind[r.Kind]...)
	isLabel := func(word string) bool { return len(word) == 1 && (word[0] > '9' || strings.Contains(r.Key, "_")) }
	return len(without(q.main, known)) == 0 && !slices.ContainsFunc(without(q.purpose, known), isLabel)
}
