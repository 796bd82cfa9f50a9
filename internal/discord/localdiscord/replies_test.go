package localdiscord

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	dg "github.com/bwmarrin/discordgo"
)

const (
	deferPublicly = `{"type":5}`
	hello         = `{"content":"hello"}`
	secret        = `{"content":"secret","flags":64}`
)

func TestDeadlines(t *testing.T) {
	r, _ := online(t)
	late, prompt := r.ask(), r.ask()
	r.want(10015, "PATCH", original(prompt), hello)
	r.respond(0, prompt, deferPublicly)
	r.respond(40060, prompt, deferPublicly)
	r.Advance(3 * time.Second)
	r.respond(10062, late, deferPublicly)
	_, err := late.Reply(r.ctx)
	equal(t, "late reply", errors.Is(err, ErrNoResponse), true)
	r.Advance(14 * time.Minute)
	r.want(0, "PATCH", original(prompt), hello)
	r.Advance(time.Minute)
	r.want(50027, "PATCH", original(prompt), hello)
	r.want(50027, "PATCH", original(prompt), hello) // only this one is the bot's fault
	r.want(0, "PATCH", messagesPath+"/"+must(prompt.Reply(r.ctx)).ID, `{"content":"still here"}`)
	must(prompt.Wait(r.ctx, func(m Message) bool { return m.Content == "still here" }))
	r.violations(10015, 40060, 10062, 50027)
}

func TestAnUnansweredInteractionEndsItsWaits(t *testing.T) {
	r, _ := online(t)
	_, err := r.ask().Ack(r.ctx)
	equal(t, "error", errors.Is(err, ErrNoResponse), true)
}

func TestCallbackMustSuitTheInteraction(t *testing.T) {
	r, _ := online(t)
	for _, body := range []string{`{"type":1}`, `{"type":6}`, `{"type":7}`, `{"type":8}`, `{"type":5,"data":{"flags":4}}`} {
		r.respond(50035, r.ask(), body)
	}
	r.respond(50035, must(r.student.Autocomplete("/shaft speed: e")), deferPublicly)
	modal := `{"type":9,"data":{"custom_id":"m","title":"t",` + inRow(`{"type":4,"style":1,"custom_id":"a","label":"l","max_length":2}`) + `}}`
	asked := r.ask()
	r.respond(0, asked, modal)
	for _, values := range []map[string]string{nil, {"a": "long"}, {"a": "1", "b": "1"}} {
		_, err := asked.Submit(r.ctx, values)
		equal(t, fmt.Sprint("refused ", values), err != nil, true)
	}
	r.respond(50035, must(asked.Submit(r.ctx, map[string]string{"a": "1"})), modal)
	_, err := asked.Reply(r.ctx)
	equal(t, "a modal is no reply", err != nil, true)
}

func TestPrivacyIsFixedByTheDefer(t *testing.T) {
	r, _ := online(t)
	other, private := r.User(Profile{}), r.ask()
	r.respond(0, private, `{"type":5,"data":{"flags":64}}`)
	r.want(0, "PATCH", original(private), `{"flags":0,`+inRow(`{"type":2,"style":1,"label":"b","custom_id":"a"}`)+`}`)
	id := must(private.Reply(r.ctx)).ID
	equal(t, "seen by another", len(other.Messages()), 0)
	_, err := other.Click(id, "b")
	equal(t, "another's click refused", err != nil, true)

	public := r.ask()
	r.respond(0, public, deferPublicly)
	r.want(0, "POST", hook(public), secret)
	equal(t, "the follow-up leaks", other.Messages()[0].Content, "secret")
	r.want(0, "PATCH", original(public), hello)
	equal(t, "history", other.Messages()[0].History[1].Content, "secret")
	r.want(0, "POST", hook(public), secret)
	equal(t, "second follow-up", must(public.FollowUp(r.ctx, 0)).Owner, r.student.ID)
	r.want(0, "DELETE", original(public), "")
	equal(t, "seen after the delete", len(other.Messages()), 0)
	equal(t, "reply", must(public.Reply(r.ctx)).Ephemeral(), true)
	r.want(10008, "GET", original(public), "")
	r.want(10008, "PATCH", messagesPath+"/"+id, hello)
	r.violations(0, 10008, 10008)

	clicked := must(r.student.Click(id, "b"))
	r.respond(0, clicked, `{"type":6}`)
	ended, cancel := context.WithCancel(r.ctx)
	cancel()
	_, err = clicked.Reply(ended)
	equal(t, "no reply before the edit", errors.Is(err, context.Canceled), true)
	r.want(0, "PATCH", original(clicked), hello)
	equal(t, "controls kept", len(must(clicked.Reply(r.ctx)).Controls()), 1)

	for _, i := range []*Interaction{private, public, clicked} {
		i.Forget()
	}
	equal(t, "left after Forget", len(r.student.Messages())+len(r.interactions), 0)
}

func TestMentions(t *testing.T) {
	r, _ := online(t)
	const content = `{"content":"<@!1> <@&2> @everyone"`
	i := r.ask()
	r.respond(0, i, `{"type":4,"data":`+content+`,"allowed_mentions":{"parse":null}}}`)
	r.want(0, "POST", hook(i), content+"}")
	r.want(0, "POST", messagesPath, content+"}")
	r.want(0, "POST", messagesPath, content+`,"allowed_mentions":{"roles":["2"]}}`)
	for n, want := range []string{"", "<@1>", "<@1> <@&2> @everyone", "<@&2>"} {
		equal(t, "pinged", strings.Join(r.student.Messages()[n].Pinged, " "), want)
	}
	r.want(0, "PATCH", original(i), content+"}")
	equal(t, "an edit reverts to the default", len(must(i.Reply(r.ctx)).Pinged), 1)
}

func TestNonce(t *testing.T) {
	r := newRig(t, Config{})
	const body = `{"content":"a","nonce":7,"enforce_nonce":true}`
	equal(t, "repeat", r.want(0, "POST", messagesPath, body), r.want(0, "POST", messagesPath, body))
	r.Advance(10 * time.Minute)
	r.want(0, "POST", messagesPath, body)
	r.want(0, "POST", messagesPath, `{"content":"a","nonce":7}`)
	equal(t, "messages", len(r.student.Messages()), 3)
}

func TestFiles(t *testing.T) {
	r := newRig(t, Config{MaxFileSize: 10})
	r.identified()
	i := r.ask()
	r.respond(0, i, deferPublicly)
	edit := func(payload string, contents ...string) int {
		var files []*dg.File
		for _, content := range contents {
			files = append(files, &dg.File{Name: "a.csv", Reader: strings.NewReader(content)})
		}
		kind, body, err := dg.MultipartBodyWithJSON(Scalar{Text: payload}, files)
		check(err)
		_, err = r.bot.RequestWithLockedBucket("PATCH", r.URL()+"/api/v9"+original(i), kind, body, r.bot.Ratelimiter.LockBucket(""), 0)
		return errorCode(err)
	}
	files := func() []File { return must(i.Reply(r.ctx)).Files }
	equal(t, "append", edit("{}", "one")+edit("{}", "0123456789"), 0)
	equal(t, "appended", len(files()), 2)
	dropped := files()[1].URL
	described := limit{body: `{"attachments":[{"id":"` + files()[0].ID + `"},{"id":0,"description":"@"}]}`}
	equal(t, "long alt text", edit(described.with(1025), "two"), 50035)
	equal(t, "alt text", edit(described.with(1024), "two"), 0)
	equal(t, "listed", fmt.Sprintf("%d %s %s", len(files()), files()[0].Data, files()[1].Data), "2 one two")
	equal(t, "kept alt text", files()[1].Description, strings.Repeat("é", 1024))
	equal(t, "too large", edit("{}", "0123456789a"), 40005)
	equal(t, "too many", edit("{}", strings.Split("123456789", "")...), 30015)
	equal(t, "not a picture", edit(`{"embeds":[{"image":{"url":"attachment://a.csv"}}]}`), 50035)
	status := func(url string) int { code, _ := r.do("GET", url, ""); return code }
	link := files()[0].URL
	equal(t, "links", fmt.Sprint(status(link), status(link+"0"), status(dropped)), "200 404 404")
	equal(t, "empty and unlisted", edit(`{"attachments":[]}`, ""), 0)
	r.Advance(25 * time.Hour)
	equal(t, "expired link", status(files()[0].URL), 404)
	r.violations(50035, 40005, 30015, 50035, 0, 0)
}

func TestFaults(t *testing.T) {
	r, _ := online(t)
	i, spared := r.ask(), r.ask()
	r.Fail(Fault{Route: RouteCallback, DropResponse: true})
	r.respond(-1, i, deferPublicly)
	r.respond(40060, i, deferPublicly)
	r.respond(0, spared, deferPublicly)
	r.Fail(Fault{Times: 2, Status: 404, Code: 10015, When: func(q Request) bool { return q.InteractionID == i.ID }})
	r.want(0, "PATCH", original(spared), hello)
	for _, code := range []int{10015, 10015, 0} {
		r.want(code, "PATCH", original(i), hello)
	}
	check(r.WaitCount(r.ctx, RouteEditReply, 4))
	equal(t, "count", r.Count(RouteEditReply), 4)
	equal(t, "log", r.Requests()[5], Request{RouteEditReply, i.ID, DefaultChannel, 0, 404, 10015})
	r.Fail(Fault{Status: 429, RetryAfter: 1500 * time.Millisecond})
	_, err := r.bot.ChannelMessageSend(DefaultChannel, "a")
	limited, _ := errors.AsType[*dg.RateLimitError](err)
	equal(t, "retry after", limited.RetryAfter, 1500*time.Millisecond)
	r.Fail(Fault{Status: 429})
	equal(t, "bare 429", strings.Contains(r.want(429, "GET", original(i), ""), "retry_after"), false)
	r.Fail(Fault{Status: 502, HTML: true, Times: -1})
	for range 3 {
		equal(t, "page", r.want(502, "GET", original(i), "")[0], '<')
	}
	r.ClearFaults()
	r.SetLatency(20 * time.Millisecond)
	slow := r.ask()
	r.respond(0, slow, deferPublicly)
	equal(t, "delayed", must(slow.Ack(r.ctx)).Latency >= 20*time.Millisecond, true)
	r.violations()
}

func TestRateLimits(t *testing.T) {
	r := newRig(t, Config{RateLimits: true})
	sent := 0
	for status := 200; status == 200 && sent < 1000; sent++ {
		status, _ = r.do("POST", r.URL()+"/api/v9"+messagesPath, hello)
	}
	equal(t, fmt.Sprint("limited after five, at ", sent), sent > 5 && sent < 1000, true)
	r.Advance(2 * time.Second)
	r.want(0, "POST", messagesPath, hello)
}

func TestManyUsersAtOnceGetTheirOwnReplies(t *testing.T) {
	r, _ := online(t)
	var users sync.WaitGroup
	for range 30 {
		users.Go(func() {
			user := r.User(Profile{})
			i := must(user.Command("/shaft bearings: 0"))
			users.Go(func() {
				r.respond(0, i, `{"type":5,"data":{"flags":64}}`)
				r.want(0, "PATCH", original(i), `{"content":"`+user.ID+`"}`)
			})
			equal(t, "reply", must(i.Reply(r.ctx)).Content, user.ID)
			equal(t, "seen", len(user.Messages()), 1)
			i.Forget()
		})
	}
	users.Wait()
	r.violations()
}
