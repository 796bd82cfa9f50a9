// Package webdemo serves a page on which one person plays a TA and three students
// in a local Discord. It knows nothing of mechbot: the commands and replies are the bot's.
package webdemo

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"slices"
	"sync"
	"time"

	"mechbot/internal/discord/localdiscord"
)

//go:embed page
var page embed.FS

// Role says who should send an example.
type Role string

// The roles.
const (
	Anyone  Role = "anyone"
	Student Role = "student"
	TA      Role = "TA"
)

// Example is a command to click.
type Example struct {
	Title   string            `json:"title"`
	Note    string            `json:"note"`
	Sender  Role              `json:"sender"`
	Command string            `json:"command"`
	File    localdiscord.File `json:"file,omitzero"` // sent with it
}

// Group is a titled list of examples. The first group starts unfolded, and also fills the empty channel.
type Group struct {
	Title    string    `json:"title"`
	Examples []Example `json:"examples"`
}

type person struct {
	*localdiscord.User
	role Role
}

type server struct {
	people []person
	groups []Group

	mu    sync.Mutex
	forms map[string]*localdiscord.Interaction // those that opened a form not yet sent, by id
}

// Serve serves the page on a loopback listener until ctx ends. The bot must have registered its commands.
func Serve(ctx context.Context, listener net.Listener, discord *localdiscord.Server, examples []Group) error {
	s := &server{groups: examples, forms: map[string]*localdiscord.Interaction{}}
	manager := localdiscord.Profile{Name: "TA", Permissions: localdiscord.ManageGuild | localdiscord.ManageMessages}
	s.people = append(s.people, person{discord.User(manager), TA})
	for n := range 3 {
		s.people = append(s.people, person{discord.User(localdiscord.Profile{Name: fmt.Sprint("Student ", n+1)}), Student})
	}
	web := &http.Server{Handler: guard(s.routes()), ReadHeaderTimeout: time.Minute}
	defer context.AfterFunc(ctx, func() { _ = web.Close() })()
	if err := web.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return fmt.Errorf("serve the demo page: %w", err)
	}
	return nil
}

func (s *server) routes() http.Handler {
	files, _ := fs.Sub(page, "page") // the name is valid
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(files))
	mux.HandleFunc("GET /api/setup", s.setup)
	mux.HandleFunc("GET /api/events", s.events)
	mux.HandleFunc("GET /api/samples/{name}", s.sample)
	mux.HandleFunc("GET /api/people/{person}/files/{file}", s.as(download))
	mux.HandleFunc("POST /api/people/{person}/command", s.as(s.act(command)))
	mux.HandleFunc("POST /api/people/{person}/autocomplete", s.as(s.act(autocomplete)))
	mux.HandleFunc("POST /api/people/{person}/control", s.as(s.act(control)))
	mux.HandleFunc("POST /api/people/{person}/form", s.as(s.act(s.submit)))
	return mux
}

type personHandler func(http.ResponseWriter, *http.Request, person)

func (s *server) as(next personHandler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		n := slices.IndexFunc(s.people, func(p person) bool { return p.ID == r.PathValue("person") })
		if n < 0 {
			http.Error(w, "The demo has restarted. Reload the page.", http.StatusNotFound)
			return
		}
		next(w, r, s.people[n])
	}
}

func (s *server) setup(w http.ResponseWriter, _ *http.Request) {
	type seat struct {
		ID       string                 `json:"id"`
		Name     string                 `json:"name"`
		Role     Role                   `json:"role"`
		Commands []localdiscord.Command `json:"commands"`
	}
	var seats []seat
	for _, p := range s.people {
		seats = append(seats, seat{p.ID, p.Name, p.role, p.Commands()})
	}
	writeJSON(w, struct {
		People    []seat  `json:"people"`
		Groups    []Group `json:"groups"`
		MaxUpload int     `json:"maxUpload"`
	}{seats, s.groups, maxUpload})
}

func writeJSON[T any](w http.ResponseWriter, value T) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(value) // it fails only if the page has gone
}
