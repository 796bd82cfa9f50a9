package localdiscord

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

func TestTypedCommandsAreSplitAndTyped(t *testing.T) {
	r, c := online(t)
	values := func(*Interaction) (got []string) {
		var event struct {
			Data struct {
				Options []struct{ Value json.RawMessage }
			}
		}
		check(json.Unmarshal(c.read().Data, &event))
		for _, o := range event.Data.Options {
			got = append(got, string(o.Value))
		}
		return got
	}
	for text, want := range map[string]string{
		"/shaft count:3\nbearings:0, 850 speed: 1.5e3": `[3 "0, 850" 1500]`,
		"/shaft bearings: A: 0 bearings: 1":            `["A: 0 bearings: 1"]`,
		"/shaft bearings: 0 units: metric keyway:True": `["0" "si" true]`,
	} {
		equal(t, text, fmt.Sprint(values(must(r.student.Command(text)))), want)
	}
	whole := must(r.student.CommandWith("/shaft", map[string]string{"bearings": "a count: 2"}))
	equal(t, "unsplit", fmt.Sprint(values(whole)), `["a count: 2"]`)
}

func TestTheClientRefuses(t *testing.T) {
	r, _ := online(t)
	for text, want := range map[string]string{
		"/belt":                         "no command",
		"/shaft":                        "bearings is required",
		"/shaft span: 1 bearings: 0":    `"span: 1"`,
		"/shaft bearings: 0 keyway: y":  "neither true nor false",
		"/shaft bearings: 0 count: 1.5": "whole number",
		"/shaft bearings: 0 count: 10":  "outside the range",
		"/shaft bearings: 0 speed: NaN": "not a number",
		"/shaft bearings: 0 units: us":  "choices",
		"/class ta":                     "no subcommand",
		"/class ta set who: @nobody":    "not known",
		"/grade":                        "no permission",

		"/shaft bearings: " + strings.Repeat("1", 21): "1 to 20 characters",
	} {
		_, err := r.student.Command(text)
		equal(t, fmt.Sprint(text, ": ", err), strings.Contains(fmt.Sprint(err), want), true)
	}
	admin := r.User(Profile{Permissions: Administrator})
	equal(t, "offered", fmt.Sprint(len(r.student.Commands()), len(admin.Commands()), len(admin.DM().Commands())), "2 3 2")
	_, err := admin.Command("/grade", File{Name: "a.csv", Data: make([]byte, 10<<20+1)})
	equal(t, "large upload", strings.Contains(fmt.Sprint(err), "larger than"), true)
}

func FuzzSplit(f *testing.F) {
	s := &Server{commands: map[string][]Command{}}
	var commands []Command
	check(json.Unmarshal([]byte(testCommands), &commands))
	s.commands[""] = commands
	f.Add("/shaft bearings: 0, 850 keyway: true")
	f.Add("/class ta set who:role: x")
	f.Fuzz(func(t *testing.T, text string) {
		l, err := (&User{server: s}).split(text)
		if err != nil {
			return
		}
		rebuilt := "/" + l.command.Name
		for _, o := range l.path {
			rebuilt += o.Name
		}
		for _, e := range l.entries {
			rebuilt += e.Name + ":" + e.text
		}
		squeeze := func(s string) string { return strings.Join(strings.Fields(s), "") }
		equal(t, "nothing typed is lost", squeeze(rebuilt), squeeze(text))
	})
}

func BenchmarkDeferAndEdit(b *testing.B) {
	r := startRig(b, Config{})
	c, _ := r.identified()
	b.ReportAllocs()
	for b.Loop() {
		i := r.ask()
		c.read()
		r.respond(0, i, deferPublicly)
		r.want(0, "PATCH", original(i), hello)
		must(i.Reply(r.ctx))
		i.Forget()
	}
}
