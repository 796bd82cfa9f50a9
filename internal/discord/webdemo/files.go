package webdemo

import (
	"cmp"
	"mime"
	"net/http"

	"mechbot/internal/discord/localdiscord"
)

// download serves a file from a message that the person sees.
func download(w http.ResponseWriter, r *http.Request, p person) {
	for _, m := range p.Messages() {
		for _, file := range m.Files {
			if file.ID == r.PathValue("file") {
				attach(w, file)
				return
			}
		}
	}
	http.NotFound(w, r)
}

// sample serves an example's file.
func (s *server) sample(w http.ResponseWriter, r *http.Request) {
	for _, group := range s.groups {
		for _, example := range group.Examples {
			if example.File.Name == r.PathValue("name") {
				attach(w, example.File)
				return
			}
		}
	}
	http.NotFound(w, r)
}

// attach sends a file so that a browser saves it or shows it in an <img>, but never opens it as a page.
func attach(w http.ResponseWriter, file localdiscord.File) {
	w.Header().Set("Content-Type", cmp.Or(file.ContentType, "application/octet-stream"))
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": file.Name}))
	_, _ = w.Write(file.Data)
}
