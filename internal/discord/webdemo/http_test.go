package webdemo_test

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"mime/multipart"
	"net/http"
	"strings"
	"testing"

	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/discord/webdemo"
)

type headers map[string]string

// client talks to a demo as the page does.
type client struct {
	t      *testing.T
	url    string
	People []struct{ ID string }
	Groups []webdemo.Group
}

type response struct {
	status int
	header http.Header
	body   string
}

func connect(t *testing.T) *client {
	t.Helper()
	c := &client{t: t, url: startDemo(t)}
	c.must(json.Unmarshal([]byte(c.ask("GET /api/setup", nil, nil).body), c))
	return c
}

func (c *client) must(err error) {
	c.t.Helper()
	if err != nil {
		c.t.Fatal(err)
	}
}

func (c *client) request(route string, with headers, body io.Reader) *http.Request {
	method, path, _ := strings.Cut(route, " ")
	request, err := http.NewRequestWithContext(c.t.Context(), method, c.url+path, body)
	c.must(err)
	for name, value := range with {
		request.Header.Set(name, value)
	}
	request.Host = with["Host"]
	return request
}

func (c *client) ask(route string, with headers, body io.Reader) response {
	c.t.Helper()
	got, err := (&http.Client{Timeout: patience}).Do(c.request(route, with, body))
	c.must(err)
	defer func() { _ = got.Body.Close() }()
	data, err := io.ReadAll(got.Body)
	c.must(err)
	return response{got.StatusCode, got.Header, string(data)}
}

// as is the path of the TA (0) or a student.
func (c *client) as(person int) string { return "/api/people/" + c.People[person].ID }

func (c *client) command(person int, text string, file localdiscord.File) response {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	c.must(form.WriteField("text", text))
	if file.Name != "" {
		part, _ := form.CreateFormFile("file", file.Name) // a buffer takes every write
		_, _ = part.Write(file.Data)
	}
	c.must(form.Close())
	return c.ask("POST "+c.as(person)+"/command", headers{"Content-Type": form.FormDataContentType(), "Origin": c.url}, &body)
}

// firstFile waits for a message with a file.
func (c *client) firstFile() localdiscord.File {
	stream, err := (&http.Client{Timeout: patience}).Do(c.request("GET /api/events", nil, nil))
	c.must(err)
	defer func() { _ = stream.Body.Close() }()
	for lines := bufio.NewReader(stream.Body); ; {
		line, err := lines.ReadString('\n')
		c.must(err)
		var update struct {
			Changed []struct{ Files []localdiscord.File }
		}
		if data, ok := strings.CutPrefix(line, "data: "); ok {
			c.must(json.Unmarshal([]byte(data), &update))
		}
		for _, m := range update.Changed {
			if len(m.Files) > 0 {
				return m.Files[0]
			}
		}
	}
}

func TestOtherOriginsAndHostsAreRefused(t *testing.T) {
	t.Parallel()
	c := connect(t)
	for _, route := range []string{
		"GET /", "GET /main.js", "GET /api/setup", "GET /api/events", "GET /api/samples/made-up-class.csv", "GET " + c.as(0) + "/files/1",
		"POST " + c.as(0) + "/command", "POST " + c.as(0) + "/autocomplete", "POST " + c.as(0) + "/control", "POST " + c.as(0) + "/form",
	} {
		for _, with := range []headers{
			{"Host": "other.example"},
			{"Host": "localhost.other.example", "Origin": "http://localhost.other.example", "Sec-Fetch-Site": "same-origin"},
			{"Origin": "http://other.example"},
			{"Origin": "http://127.0.0.1:1"},
			{"Origin": "null"},
			{"Sec-Fetch-Site": "cross-site"},
			{"Sec-Fetch-Site": "same-site"},
		} {
			if got := c.ask(route, with, nil); got.status != http.StatusForbidden {
				t.Errorf("%s with %v: status %d", route, with, got.status)
			}
		}
	}
	link := headers{"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}
	if got := c.ask("GET /api/setup", link, nil); got.status != http.StatusForbidden {
		t.Errorf("a link to the data: status %d", got.status)
	}
	for _, with := range []headers{link, {"Host": "localhost:8000", "Origin": "http://localhost:8000"}} {
		got := c.ask("GET /", with, nil)
		if got.status != http.StatusOK || !strings.HasPrefix(got.header.Get("Content-Security-Policy"), "default-src 'none'") {
			t.Errorf("the page with %v: status %d, %v", with, got.status, got.header)
		}
	}
}

func TestFilesAreLimitedPrivateAndAttached(t *testing.T) {
	t.Parallel()
	c := connect(t)
	if got := c.command(0, "/grade problem: "+crossedBelt, localdiscord.File{Name: "big.csv", Data: make([]byte, 11<<20)}); got.status != http.StatusRequestEntityTooLarge {
		t.Errorf("11 MiB: %+v", got)
	}
	c.command(1, crossedBelt+" private: true", localdiscord.File{})
	file := "/files/" + c.firstFile().ID
	if got := c.ask("GET "+c.as(1)+file, nil, nil); !strings.HasPrefix(got.body, "\x89PNG") || !strings.HasPrefix(got.header.Get("Content-Disposition"), "attachment;") {
		t.Errorf("its owner got status %d, %v", got.status, got.header)
	}
	if got := c.ask("GET "+c.as(2)+file, nil, nil); got.status != http.StatusNotFound {
		t.Errorf("another student got status %d", got.status)
	}
}

func TestEveryExampleCanBeSentByWhomItNames(t *testing.T) {
	t.Parallel()
	c := connect(t)
	for _, group := range c.Groups {
		for _, example := range group.Examples {
			person := 1
			if example.Sender == webdemo.TA {
				person = 0
			}
			if example.File.Name != "" {
				example.File.Data = []byte(c.ask("GET /api/samples/"+example.File.Name, nil, nil).body)
			}
			if got := c.command(person, example.Command, example.File); got.body != "{}\n" {
				t.Errorf("%s: %s", example.Command, got.body)
			}
		}
	}
}
