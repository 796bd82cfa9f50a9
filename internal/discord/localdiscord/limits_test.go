package localdiscord

import (
	"fmt"
	"strings"
	"testing"
)

// list repeats a JSON item, with its index in place of #.
func list(n int, item string) string {
	items := make([]string, n)
	for k := range items {
		items[k] = strings.ReplaceAll(item, "#", fmt.Sprint(k))
	}
	return strings.Join(items, ",")
}

// limit is a body that is legal with @ as most characters (or items), and illegal with one more.
type limit struct {
	body string
	most int
	item string
}

func (l limit) with(n int) string {
	if l.item != "" {
		return strings.Replace(l.body, "@", list(n, l.item), 1)
	}
	return strings.Replace(l.body, "@", strings.Repeat("é", n), 1)
}

func checkLimits(send func(code int, body string), limits []limit, illegal ...string) {
	for _, l := range limits {
		send(0, l.with(l.most))
		send(50035, l.with(l.most+1))
	}
	for _, body := range illegal {
		send(50035, body)
	}
}

func inRow(components string) string {
	return `"components":[{"type":1,"components":[` + components + `]}]`
}

func TestCommandRules(t *testing.T) {
	r := newRig(t, Config{})
	options := func(o string) string { return `[{"name":"a","description":"d","options":[` + o + `]}]` }
	option := func(extra string) string { return options(`{"type":3,"name":"o","description":"d",` + extra + `}`) }
	const text = `{"type":3,"name":"o#","description":"d"}`
	choice := `{"name":"` + strings.Repeat("n", 100) + `","value":"` + strings.Repeat("v", 60) + `"}`
	big := list(2, `{"type":3,"name":"o#","description":"d","choices":[`+list(24, choice)+`]}`) // 2 × 3843
	filler := list(2, `{"type":3,"name":"p#","description":"`+strings.Repeat("d", 100)+`"}`)    // 2 × 102
	checkLimits(func(code int, body string) { r.want(code, "PUT", commandsPath, body) }, []limit{
		{`[{"name":"@","description":"d"}]`, 32, ""},
		{`[{"name":"a","description":"@"}]`, 100, ""},
		{`[@]`, 100, `{"name":"c#","description":"d"}`},
		{options("@"), 25, text},
		{option(`"choices":[@]`), 25, `{"name":"n#","value":"v#"}`},
		{option(`"choices":[{"name":"@","value":"v"}]`), 100, ""},
		{option(`"choices":[{"name":"n","value":"@"}]`), 100, ""},
		{`[{"name":"abcdefghijklmnopqrst","description":"@","options":[` + big + "," + filler + `]}]`, 8000 - 20 - 7686 - 204, ""},
	},
		`null`, `[{"name":"A","description":"d"}]`, `[{"name":"a b","description":"d"}]`, `[{"name":"a"}]`,
		"["+list(2, `{"name":"a","description":"d"}`)+"]", options(text+","+text),
		`[{"name":"a","description":"d","default_member_permissions":8}]`,
		`[{"name":"a","description":"d","contexts":[3]}]`,
		options(text+`,{"type":3,"name":"b","description":"d","required":true}`),
		options(text+`,{"type":1,"name":"b","description":"d"}`),
		options(`{"type":2,"name":"g","description":"d","options":[{"type":2,"name":"g","description":"d"}]}`),
		option(`"max_length":6001`), option(`"min_value":1`), option(`"choices":[{"name":"n","value":1}]`),
		option(`"autocomplete":true,"choices":[{"name":"n","value":"v"}]`),
	)
	r.want(0, "PUT", commandsPath, option(`"max_length":6000`))
	r.want(50001, "PUT", "/applications/1/commands", "[]")
	guild := "/applications/" + ApplicationID + "/guilds/" + DefaultGuild + "/commands"
	r.want(50035, "PUT", guild, testCommands) // contexts are for global commands
	for _, name := range []string{"a", "a", "b"} {
		r.want(0, "PUT", guild, "["+list(100, `{"name":"`+name+`#","description":"d"}`)+"]")
	}
	r.want(30034, "PUT", guild, `[{"name":"c","description":"d"}]`)
	equal(t, "kept", strings.Contains(r.want(0, "GET", guild, ""), `"b99"`), true)
	r.bot.Token = "Bot wrong"
	r.want(401, "PUT", commandsPath, "[]")
}

func TestMessageLimits(t *testing.T) {
	r := newRig(t, Config{})
	const button = `{"type":2,"style":1,"label":"b","custom_id":"#"}`
	const menu = `{"type":3,"custom_id":"s","options":[{"label":"l","value":"v"}]}`
	row := func(components string) string { return "{" + inRow(components) + "}" }
	checkLimits(func(code int, body string) { r.want(code, "POST", messagesPath, body) }, []limit{
		{`{"content":"@"}`, 2000, ""},
		{`{"content":"a","nonce":"@"}`, 25, ""},
		{`{"embeds":[@]}`, 10, `{"title":"t"}`},
		{`{"embeds":[{"title":" @ "}]}`, 256, ""},
		{`{"embeds":[{"description":"@"}]}`, 4096, ""},
		{`{"embeds":[{"footer":{"text":"@"}}]}`, 2048, ""},
		{`{"embeds":[{"author":{"name":"@"}}]}`, 256, ""},
		{`{"embeds":[{"fields":[@]}]}`, 25, `{"name":"n","value":"v"}`},
		{`{"embeds":[{"fields":[{"name":"@","value":"v"}]}]}`, 256, ""},
		{`{"embeds":[{"fields":[{"name":"n","value":"@"}]}]}`, 1024, ""},
		{`{"embeds":[{"description":"` + strings.Repeat("d", 4000) + `"},{"description":"@"}]}`, 2000, ""},
		{`{"components":[@]}`, 5, `{"type":1,"components":[` + button + `]}`},
		{row("@"), 5, button},
		{row(`{"type":2,"style":1,"label":"@","custom_id":"a"}`), 80, ""},
		{row(`{"type":2,"style":1,"label":"b","custom_id":"@"}`), 100, ""},
		{row(`{"type":3,"custom_id":"s","options":[@]}`), 25, `{"label":"l","value":"#"}`},
		{row(`{"type":3,"custom_id":"s","options":[{"label":"@","value":"v"}]}`), 100, ""},
		{`{"content":"a","allowed_mentions":{"users":[@]}}`, 100, `"#"`},
	},
		row(button+","+button), row(button+","+menu), row(""), `{"components":[`+button+`]}`,
		row(`{"type":2,"style":5,"label":"b","custom_id":"a"}`), `{"embeds":[{}]}`, `{"content":1}`,
		`{"content":"a","flags":128}`, `{"content":"a","allowed_mentions":{"parse":["users"],"users":["1"]}}`,
		`{"embeds":[{"image":{"url":"attachment://a.png"}}]}`, `{"content":"a","attachments":[{"id":0}]}`,
	)
	r.want(50006, "POST", messagesPath, `{"content":" "}`)
	r.want(50109, "POST", messagesPath, `{`)
	r.want(10003, "POST", "/channels/1/messages", `{"content":"a"}`)
	nested := r.want(50035, "POST", messagesPath, `{"embeds":[{"fields":[{"name":"n"}],"title":"t"}]}`)
	equal(t, nested, strings.Contains(nested, `"errors":{"embeds":{"0":{"fields":{"0":{"value":{"_errors":[`), true)
	same := r.want(0, "POST", messagesPath, `{"embeds":[`+list(2, `{"title":"#","url":"https://example.com"}`)+`]}`)
	equal(t, "embeds of one url", strings.Count(same, "title"), 1)
}

func TestModalAndChoiceLimits(t *testing.T) {
	r, _ := online(t)
	const input = `{"type":4,"style":1,"custom_id":"#","label":"l"}`
	field := func(extra string) string {
		return `"title":"t",` + inRow(`{"type":4,"style":1,"custom_id":"a",`+extra+`}`)
	}
	checkLimits(func(code int, body string) { r.respond(code, r.ask(), `{"type":9,"data":{"custom_id":"m",`+body+`}}`) }, []limit{
		{`"title":"@",` + inRow(input), 45, ""},
		{`"title":"t","components":[@]`, 5, `{"type":1,"components":[` + input + `]}`},
		{field(`"label":"@"`), 45, ""},
		{field(`"label":"l","value":"@"`), 4000, ""},
		{field(`"label":"l","placeholder":"@"`), 100, ""},
	}, `"title":"t"`, `"title":"t",`+inRow(list(2, input)))
	checkLimits(func(code int, body string) {
		r.respond(code, must(r.student.Autocomplete("/shaft speed:")), `{"type":8,"data":{"choices":[`+body+`]}}`)
	}, []limit{{"@", 25, `{"name":"n","value":#}`}, {`{"name":"@","value":1}`, 100, ""}}, `{"name":"n","value":"1"}`)
}
