package localdiscord

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// resolved holds the users, roles, channels and files that options point to, by kind and id.
type resolved map[string]object

func (r resolved) add(kind, id string, value any) Scalar {
	if r[kind] == nil {
		r[kind] = object{}
	}
	r[kind][id] = value
	return Scalar{id, true}
}

// value gives typed text its option's type.
func (u *User) value(e entry, i *Interaction, files []File, r resolved) (Scalar, error) {
	if len(e.Choices) > 0 {
		n := slices.IndexFunc(e.Choices, func(c Choice) bool { return c.Value.Text == e.text || strings.EqualFold(c.Name, e.text) })
		if n < 0 {
			return Scalar{}, fmt.Errorf("%q is not one of the choices", e.text)
		}
		return e.Choices[n].Value, nil
	}
	switch e.Type {
	case OptionString:
		least, most := max(1, e.MinLength), valueOr(e.MaxLength, maxOptionLength)
		if n := utf8.RuneCountInString(e.text); n < least || n > most {
			return Scalar{}, fmt.Errorf("takes %d to %d characters, not %d", least, most, n)
		}
		return Scalar{e.text, true}, nil
	case OptionInteger, OptionNumber:
		number, err := parseNumber(e.text, e.Type)
		if least, most := valueOr(e.MinValue, math.Inf(-1)), valueOr(e.MaxValue, math.Inf(1)); err == nil && (number < least || number > most) {
			err = fmt.Errorf("%s is outside the range %g to %g", e.text, least, most)
		}
		return Scalar{Text: strconv.FormatFloat(number, 'f', -1, 64)}, err
	case OptionBoolean:
		if text := strings.ToLower(e.text); text == "true" || text == "false" {
			return Scalar{Text: text}, nil
		}
		return Scalar{}, fmt.Errorf("%q is neither true nor false", e.text)
	case OptionAttachment:
		n := slices.IndexFunc(files, func(f File) bool { return f.Name == e.text })
		if n < 0 {
			return Scalar{}, fmt.Errorf("no file named %q is attached", e.text)
		}
		if limit := u.server.config.MaxFileSize; len(files[n].Data) > limit {
			return Scalar{}, fmt.Errorf("%s is larger than %d bytes", e.text, limit)
		}
		file := u.server.newFile(files[n])
		i.uploads = append(i.uploads, file)
		file.URL, file.Size = cmp.Or(files[n].URL, file.URL), cmp.Or(files[n].Size, file.Size)
		return r.add("attachments", file.ID, file), nil
	}
	return u.mentioned(e, r)
}

func parseNumber(text string, optionType int) (float64, error) {
	number, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(number) || math.Abs(number) > 1<<53 {
		return 0, fmt.Errorf("%q is not a number within ±2⁵³", text)
	}
	if optionType == OptionInteger && number != math.Trunc(number) {
		return 0, fmt.Errorf("%q is not a whole number", text)
	}
	return number, nil
}

// mentioned reads a user, role or channel, written as a mention or an id; a user also as @name.
func (u *User) mentioned(e entry, r resolved) (Scalar, error) {
	id := strings.Trim(e.text, "<@!&#>")
	if e.Type == OptionUser || e.Type == OptionMentionable {
		for _, p := range u.server.users {
			if p.ID == id || p.Name == id && p.GuildID == u.GuildID {
				r.add("members", p.ID, p.member())
				return r.add("users", p.ID, p.account()), nil
			}
		}
	}
	if _, err := strconv.ParseUint(id, 10, 64); err == nil && (e.Type == OptionRole || e.Type == OptionMentionable) {
		return r.add("roles", id, object{"id": id, "name": "role " + id, "permissions": "0"}), nil
	}
	if ch := u.server.channels[id]; e.Type == OptionChannel && ch != nil && ch.guild == u.GuildID {
		return r.add("channels", id, object{"id": id, "type": 0}), nil
	}
	return Scalar{}, fmt.Errorf("%q is not known here", e.text)
}
