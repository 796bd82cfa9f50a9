package sheet

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

func (who *Identity) account() string {
	return strings.ToLower(cmp.Or(who.CanvasID, who.Email, who.Username))
}

// person is the rows of one student.
type person struct {
	account, name string
	rows          []int
}

// people groups the rows by student. Rows that share an id but come from different accounts or, without accounts,
// give different names, stay apart: a mistyped number must not replace a classmate's work.
func (b *builder) people() (people [][]int) {
	numbers := map[string]string{}
	for i := range b.Students {
		if s := &b.Students[i]; s.account() != "" && s.Number != "" {
			numbers[s.account()] = s.Number
		}
	}
	var all []*person
	byID, exact := make(map[string][]*person, len(b.Students)), make(map[[3]string]*person, len(b.Students))
	for i := range b.Students {
		s := &b.Students[i]
		account := s.account()
		if number := numbers[account]; s.Number == "" && number != "" {
			s.ID, s.Number = number, number
		}
		id := strings.ToLower(s.ID)
		if s.ID == s.Name {
			id = cmp.Or(strings.Join(nameWords(s.Name), " "), id)
		}
		key := [3]string{id, account, ""}
		if account == "" {
			key[2] = s.Name
		}
		p := exact[key]
		if p == nil {
			if p = alike(byID[id], account, s.Name); p == nil {
				p = &person{}
				all, byID[id] = append(all, p), append(byID[id], p)
			}
			exact[key] = p
		}
		p.account, p.name, p.rows = cmp.Or(p.account, account), cmp.Or(p.name, s.Name), append(p.rows, i)
	}
	for _, p := range all {
		people = append(people, p.rows)
	}
	return people
}

// alike returns the one among those with the same id whom a row could belong to, or nil if there is not just one.
func alike(rivals []*person, account, name string) (found *person) {
	const mostCompared = 8
	if len(rivals) > mostCompared {
		return nil
	}
	for _, p := range rivals {
		if (p.account == "" || account == "") && sameName(p.name, name) {
			if found != nil {
				return nil
			}
			found = p
		}
	}
	return found
}

// nameWords drops a name's order, case, accents and punctuation.
func nameWords(name string) []string {
	words := strings.FieldsFunc(name, func(r rune) bool { return unicode.IsSpace(r) || r == ',' || r == '-' || r == '.' })
	for i, word := range words {
		words[i] = fold(word)
	}
	slices.Sort(words)
	return words
}

// sameName allows for a part left out, such as a middle name, and for scripts that need no spaces.
func sameName(a, b string) bool {
	short, long := nameWords(a), nameWords(b)
	if len(short) > len(long) {
		short, long = long, short
	}
	return fold(a) == fold(b) || !slices.ContainsFunc(short, func(word string) bool { _, ok := slices.BinarySearch(long, word); return !ok })
}
