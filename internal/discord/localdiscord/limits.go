package localdiscord

import (
	"regexp"
	"slices"
	"strings"
)

func (f *form) embeds(embeds []Embed) {
	f.count("embeds", len(embeds), 0, 10)
	total := 0
	text := func(path, text string, least, most int) {
		total += f.text(path, strings.TrimSpace(text), least, most)
	}
	for n, e := range embeds {
		path, before := at("embeds", n), total
		text(path+".title", e.Title, 0, 256)
		text(path+".description", e.Description, 0, 4096)
		text(path+".footer.text", e.Footer.Text, 0, 2048)
		text(path+".author.name", e.Author.Name, 0, 256)
		f.count(path+".fields", len(e.Fields), 0, 25)
		for k, field := range e.Fields {
			text(at(path+".fields", k)+".name", field.Name, 1, 256)
			text(at(path+".fields", k)+".value", field.Value, 1, 1024)
		}
		f.require(total > before || e.Image.URL != "" || e.Thumbnail.URL != "", path+".description", "An embed cannot be empty.")
		f.require(e.Color >= 0 && e.Color <= 0xFFFFFF, path+".color", "Must be a 24-bit colour.")
	}
	f.count("embeds", total, 0, 6000)
}

// rows checks what messages and modals share, and passes each component on with its row's size.
func (f *form) rows(rows []Component, least int, check func(path string, c Component, inRow int)) {
	f.count("components", len(rows), least, 5)
	ids := map[string]bool{}
	for n, row := range rows {
		path := at("components", n)
		f.require(row.Type == componentRow, path+".type", "Must be an action row.")
		f.count(path+".components", len(row.Components), 1, 5)
		for k, c := range row.Components {
			path := at(path+".components", k)
			if c.URL == "" {
				f.text(path+".custom_id", c.CustomID, 1, 100)
				f.unique(ids, path+".custom_id", c.CustomID)
			}
			check(path, c, len(row.Components))
		}
	}
}

func (f *form) control(path string, c Component, inRow int) {
	const linkStyle = 5
	if c.Type == componentButton {
		f.text(path+".label", c.Label, 0, 80)
		f.require(c.Label != "" || c.Emoji.Name != "", path+".label", "A button needs a label or an emoji.")
		f.require(c.Style >= 1 && c.Style <= linkStyle, path+".style", "Must be from 1 to 5.")
		f.require((c.Style == linkStyle) == (c.URL != "") && (c.URL == "" || c.CustomID == ""), path+".url", "Link buttons, and only they, have a url in place of a custom id.")
		return
	}
	f.require(c.Type >= componentSelect && c.Type <= lastSelectType && c.Type != componentTextInput, path+".type", "Must be a button or a select.")
	f.require(inRow == 1, path, "A select fills its row.")
	f.text(path+".placeholder", c.Placeholder, 0, 150)
	most := max(1, c.MaxValues)
	f.count(path+".max_values", most, valueOr(c.MinValues, 1), 25)
	if c.Type != componentSelect {
		return
	}
	f.count(path+".options", len(c.Options), most, 25)
	values := map[string]bool{}
	for n, o := range c.Options {
		path := at(path+".options", n)
		f.text(path+".label", o.Label, 1, 100)
		f.text(path+".value", o.Value, 1, 100)
		f.text(path+".description", o.Description, 0, 100)
		f.unique(values, path+".value", o.Value)
	}
}

func (c Component) longest() int {
	if c.MaxLength == 0 {
		return 4000
	}
	return c.MaxLength
}

func (f *form) modal(m Modal) {
	f.text("custom_id", m.CustomID, 1, 100)
	f.text("title", m.Title, 1, 45)
	f.rows(m.Components, 1, func(path string, c Component, inRow int) {
		f.require(c.Type == componentTextInput && inRow == 1, path+".type", "A modal's row holds one text input.")
		f.require(c.Style == 1 || c.Style == 2, path+".style", "Must be 1 or 2.")
		f.text(path+".label", c.Label, 1, 45)
		f.text(path+".placeholder", c.Placeholder, 0, 100)
		f.count(path+".max_length", c.longest(), max(1, c.MinLength), 4000)
		f.text(path+".value", c.Value, 0, c.longest())
	})
}

type allowedMentions struct {
	Parse []string `json:"parse"`
	Users []string `json:"users"`
	Roles []string `json:"roles"`
}

func (f *form) mentions(a allowedMentions) {
	for _, kind := range a.Parse {
		f.require(kind == "users" || kind == "roles" || kind == "everyone", "allowed_mentions.parse", "Must be users, roles or everyone.")
	}
	list := func(kind string, ids []string) {
		f.count("allowed_mentions."+kind, len(ids), 0, 100)
		f.require(len(ids) == 0 || !slices.Contains(a.Parse, kind), "allowed_mentions."+kind, "Cannot be both parsed and listed.")
	}
	list("users", a.Users)
	list("roles", a.Roles)
}

var mention = regexp.MustCompile(`<@([!&]?)(\d+)>|@everyone|@here`)

// pings lists the mentions in content that would notify somebody.
func (a allowedMentions) pings(content string) (pinged []string) {
	for _, m := range mention.FindAllStringSubmatch(content, -1) {
		kind, listed, written := "users", a.Users, strings.Replace(m[0], "!", "", 1)
		if m[1] == "&" {
			kind, listed = "roles", a.Roles
		} else if m[2] == "" {
			kind, listed = "everyone", nil
		}
		if (slices.Contains(a.Parse, kind) || slices.Contains(listed, m[2])) && !slices.Contains(pinged, written) {
			pinged = append(pinged, written)
		}
	}
	return pinged
}
