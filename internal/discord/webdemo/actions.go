package webdemo

import (
	"errors"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"strings"

	"mechbot/internal/discord/localdiscord"
)

const (
	maxUpload  = 10 << 20 // all the files of one command
	maxRequest = maxUpload + 1<<20
)

// action does something as a person, from a request whose multipart form has been read.
type action func(*http.Request, person) (*localdiscord.Interaction, error)

// outcome is what an action leads to, other than messages.
type outcome struct {
	Refusal string                `json:"refusal,omitempty"` // why Discord would not send it
	Choices []localdiscord.Choice `json:"choices,omitempty"`
	Form    *form                 `json:"form,omitempty"`
}

type form struct {
	ID     string                   `json:"id"`
	Title  string                   `json:"title"`
	Inputs []localdiscord.Component `json:"inputs"`
}

func (s *server) act(do action) personHandler {
	return func(w http.ResponseWriter, r *http.Request, p person) {
		r.Body = http.MaxBytesReader(w, r.Body, maxRequest)
		if err := r.ParseMultipartForm(maxRequest); err != nil {
			if _, over := errors.AsType[*http.MaxBytesError](err); over {
				http.Error(w, fmt.Sprintf("Files may add up to %d MiB.", maxUpload>>20), http.StatusRequestEntityTooLarge)
			} else {
				http.Error(w, err.Error(), http.StatusBadRequest)
			}
			return
		}
		result, err := s.perform(do, r, p)
		if err != nil {
			result.Refusal = err.Error()
		}
		writeJSON(w, result)
	}
}

func (s *server) perform(do action, r *http.Request, p person) (outcome, error) {
	sent, err := do(r, p)
	if err != nil {
		return outcome{}, err
	}
	ack, err := sent.Ack(r.Context())
	switch ack.Type {
	case localdiscord.AckChoices:
		defer sent.Forget()
		choices, err := sent.Choices(r.Context())
		return outcome{Choices: choices}, err
	case localdiscord.AckModal:
		modal, err := sent.Modal(r.Context())
		s.mu.Lock()
		defer s.mu.Unlock()
		s.forms[sent.ID] = sent
		return outcome{Form: &form{sent.ID, modal.Title, modal.Inputs()}}, err
	default:
		return outcome{}, err
	}
}

// lines undoes the CRLF that a browser puts in a form's values.
func lines(value string) string { return strings.ReplaceAll(value, "\r\n", "\n") }

func command(r *http.Request, p person) (*localdiscord.Interaction, error) {
	var files []localdiscord.File
	for _, upload := range r.MultipartForm.File["file"] {
		data, err := read(upload)
		if err != nil {
			return nil, fmt.Errorf("read %s: %w", upload.Filename, err)
		}
		files = append(files, localdiscord.File{Name: upload.Filename, Data: data})
	}
	return p.Command(lines(r.PostFormValue("text")), files...)
}

func read(upload *multipart.FileHeader) ([]byte, error) {
	file, err := upload.Open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return io.ReadAll(file)
}

func autocomplete(r *http.Request, p person) (*localdiscord.Interaction, error) {
	return p.Autocomplete(lines(r.PostFormValue("text")))
}

func control(r *http.Request, p person) (*localdiscord.Interaction, error) {
	return p.Select(r.PostFormValue("message"), r.PostFormValue("control"), r.PostForm["value"]...)
}

// submit sends a form. Its inputs come as "input:" and their custom id.
func (s *server) submit(r *http.Request, _ person) (*localdiscord.Interaction, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	opened := s.forms[r.PostFormValue("form")]
	if opened == nil {
		return nil, errors.New("the form is no longer open")
	}
	values := map[string]string{}
	for key := range r.PostForm {
		if id, ok := strings.CutPrefix(key, "input:"); ok {
			values[id] = lines(r.PostForm.Get(key))
		}
	}
	sent, err := opened.Submit(r.Context(), values)
	if err == nil {
		delete(s.forms, opened.ID)
	}
	return sent, err
}
