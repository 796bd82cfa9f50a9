package webdemo

import (
	"encoding/json"
	"fmt"
	"net/http"

	"mechbot/internal/discord/localdiscord"
)

// message adds what Discord's client knows of a message to what the bot sees.
type message struct {
	localdiscord.Message
	Files    []localdiscord.File `json:"files"`
	Cause    localdiscord.Cause  `json:"cause,omitzero"`
	Private  bool                `json:"private"`
	Thinking bool                `json:"thinking"`
}

// update is one server-sent event.
type update struct {
	Changed []message           `json:"changed,omitempty"`
	Views   map[string][]string `json:"views"` // the ids of the messages that each person sees
}

// events streams every person's view, so that the page can switch at once and mark who has news.
func (s *server) events(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/event-stream")
	versions := map[string]int{}
	for {
		changed := s.people[0].Changed() // they share a channel
		data, err := json.Marshal(s.since(versions))
		if err != nil {
			return
		}
		_, _ = fmt.Fprintf(w, "data: %s\n\n", data) // Flush reports a failure
		if http.NewResponseController(w).Flush() != nil {
			return
		}
		select {
		case <-changed:
		case <-r.Context().Done():
			return
		}
	}
}

// since leaves out the messages whose version has been sent, and records the rest as sent.
func (s *server) since(versions map[string]int) update {
	next := update{Views: map[string][]string{}}
	for _, p := range s.people {
		ids := []string{}
		for _, m := range p.Messages() {
			ids = append(ids, m.ID)
			if version := len(m.History) + 1; versions[m.ID] < version {
				versions[m.ID] = version
				next.Changed = append(next.Changed, message{m, m.Files, m.Cause, m.Ephemeral(), m.Thinking()})
			}
		}
		next.Views[p.ID] = ids
	}
	return next
}
