package solvers

import (
	"slices"
	"strings"

	"mechbot/parsing"
)

// Range accepts a value that fluctuates: "40 to 100", "70 ± 30" or "±250". Its Numbers
// are the least and the greatest, or the one value if it is steady.
func Range(kind parsing.Kind) Type {
	return Type{About: kind.String() + ", or a range of them", Read: func(text string, locale parsing.Locale) (Value, error) {
		low, high, err := parsing.ParseRange(text, kind, locale)
		if err != nil {
			return Value{}, err
		}
		v := Value{Kind: kind}
		var shown []string
		for _, q := range slices.Compact([]parsing.Quantity{low, high}) {
			if _, err := quantityValue(text, q, kind, locale); err != nil {
				return Value{}, err
			}
			v.Numbers, shown = append(v.Numbers, q.SI), append(shown, q.String())
		}
		v.Shown = strings.Join(shown, " to ")
		return v, nil
	}}
}

// Record accepts one item with no label: "kt=2.3 q=0.8". A word or a value before the
// first key is the first field's: "round d=40". A field with a Key goes on the worksheet.
func Record(fields ...Option) Type {
	return Type{About: "key=value pairs", Fields: fields, isRecord: true, Read: func(text string, locale parsing.Locale) (Value, error) {
		items := parsing.SplitItems(strings.ReplaceAll(text, ";", " "))
		if len(items) == 0 {
			return Value{}, &parsing.Error{Quote: text, Message: "It has no value."}
		}
		item := items[0]
		if strings.Contains(item.Head, " ") {
			item = keysForWords(item, fields)
		}
		if item.Head != "" {
			item.Fields, item.Head = append([]parsing.Pair{{Name: fields[0].Name, Value: item.Head}}, item.Fields...), ""
		}
		return ReadFields(item, fields, locale)
	}}
}

// Field returns a field of a [Record]. It is the zero Value if the option was left out.
func (v Value) Field(name string) Value {
	if len(v.Items) == 0 {
		return Value{}
	}
	return v.Items[0].Fields[name]
}
