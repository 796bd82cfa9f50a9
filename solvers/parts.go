package solvers

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"mechbot/parsing"
)

// Part is one input inside a list, which [Problem.With] can set alone.
type Part struct {
	Option        // named as A.tight, or as teeth.1 in a list of plain values
	Shown  string // its value, as it was read

	list string
	at   int // where Shown starts in the list as it was read
}

// Parts returns the inputs that the problem sets inside its lists.
func (p *Problem) Parts() (parts []Part) {
	for _, pair := range p.typed {
		option, _ := p.Solver.Option(pair.Name)
		switch value := p.values[pair.Name]; {
		case option.Type.Fields != nil:
			parts = append(parts, fieldParts(option, value)...)
		case len(value.Items) > 0 && !option.Method:
			parts = append(parts, p.itemParts(option, value)...)
		case len(value.Numbers) > 1:
			parts = append(parts, numberParts(option, value)...)
		}
	}
	return parts
}

// startOf returns where a list's piece starts, given the two characters that part each from the next.
func startOf(pieces []string, i int) int { return len(strings.Join(pieces[:i], "")) + 2*i }

// fieldParts finds the values in "A at=300 mm d=250 mm; C at=700 mm".
func fieldParts(list Option, value Value) (parts []Part) {
	texts := strings.Split(value.Shown, "; ")
	for i, text := range texts {
		for _, item := range parsing.SplitItems(text) {
			label := strconv.Itoa(i + 1)
			if len(value.Items) == len(texts) {
				label = cmp.Or(value.Items[i].Label, label)
			}
			if list.Type.isRecord {
				label = list.Name
			}
			labels := []string{label}
			if CheckLabel(item.Head) == nil && strings.Count(value.Shown, item.Head+" ") == 1 {
				labels = []string{item.Head, label}
			}
			for _, pair := range item.Fields {
				field, _ := findOption(list.Type.Fields, pair.Name)
				part := Part{Option{Name: labels[0] + "." + pair.Name, Help: field.Help, Type: field.Type, Key: labelled(field.Key, label)}, pair.Value, list.Name,
					startOf(texts, i) + strings.Index(" "+text, " "+pair.Name+"=") + len(pair.Name+"=")}
				for _, label := range labels {
					for _, name := range append([]string{pair.Name}, field.Aliases...) {
						part.Aliases = append(part.Aliases, label+"."+name)
					}
				}
				parts = append(parts, part)
			}
		}
	}
	return parts
}

// itemParts finds the values in "S=1450 rpm; R=0 rpm" and "S sun 24; P planet 30".
func (p *Problem) itemParts(list Option, value Value) (parts []Part) {
	texts := strings.Split(value.Shown, "; ")
	for i, text := range texts {
		if len(texts) != len(value.Items) || len(value.Items[i].Numbers) != 1 {
			continue
		}
		label, start := cmp.Or(value.Items[i].Label, value.Items[i].Word), strings.Index(text, "=")+1
		if start == 0 {
			start = strings.LastIndex(text, " ") + 1
		}
		option := Option{Name: list.Name + "." + label}
		if list.Type.Keyed {
			option.Key, option.Aliases, option.Type = label, []string{label}, Any(value.Items[i].Fields[""].Kind)
			if term, _ := p.Solver.term(label); term != nil {
				option.Aliases = slices.Compact([]string{label, term.Symbol, term.Name})
			}
		}
		parts = append(parts, Part{option, text[start:], list.Name, startOf(texts, i) + start})
	}
	return parts
}

// numberParts finds the values in "24, 36", "A at 0 mm, B at 850 mm" and "(425 mm, 0 mm)".
func numberParts(list Option, value Value) (parts []Part) {
	texts := strings.Split(strings.Trim(value.Shown, "()"), ", ")
	for i, text := range texts {
		if len(texts) == len(value.Numbers) {
			shown := text
			if _, position, labelled := strings.Cut(text, " at "); labelled {
				shown = position
			}
			at := strings.Index(value.Shown, texts[0]) + startOf(texts, i) + len(text) - len(shown)
			parts = append(parts, Part{Option{Name: list.Name + "." + strconv.Itoa(i+1)}, shown, list.Name, at})
		}
	}
	return parts
}

// withParts turns the pairs that set parts into pairs that set their whole lists.
func (p *Problem) withParts(pairs []parsing.Pair) ([]parsing.Pair, error) {
	setsPart := func(pair parsing.Pair) bool { return strings.Contains(pair.Name, ".") }
	if !slices.ContainsFunc(pairs, setsPart) {
		return pairs, nil
	}
	whole, lists := slices.Clone(pairs), map[string]string{}
	// From the last to the first, so that no edit moves another's place.
	for _, part := range slices.Backward(p.Parts()) {
		i := slices.IndexFunc(whole, func(pair parsing.Pair) bool { return pair.Name == part.Name })
		if i < 0 {
			continue
		}
		if value := whole[i].Value; strings.ContainsAny(value, ";=") || strings.Contains(value, ", ") {
			return nil, &parsing.Error{Quote: part.Name + "=" + value, Message: "That should be one value."}
		}
		// Where a list's numbers have no usual unit, a bare one takes that of the kind which it replaces.
		if list, _ := p.Solver.Option(part.list); list.Type.Keyed {
			read, err := part.Type.Read(whole[i].Value, parsing.Locale{System: p.System, RealCounts: true})
			if err != nil {
				return nil, err
			}
			whole[i].Value = read.Shown
		}
		text := cmp.Or(lists[part.list], p.values[part.list].Shown)
		lists[part.list] = text[:part.at] + whole[i].Value + text[part.at+len(part.Shown):]
		whole = slices.Delete(whole, i, i+1)
	}
	for _, pair := range p.typed {
		if text, ok := lists[pair.Name]; ok {
			whole = append(whole, parsing.Pair{Name: pair.Name, Value: text})
		}
	}
	return whole, nil
}
