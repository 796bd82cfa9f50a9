package localdiscord

import (
	"cmp"
	"crypto/hmac"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	maxRequestSize = 25 << 20
	linkLifetime   = 24 * time.Hour
)

var (
	filePart       = regexp.MustCompile(`^files\[(\d+)\]$`)
	unsafeInName   = regexp.MustCompile(`[^\w.-]`)
	embeddableName = regexp.MustCompile(`(?i)\.(jpe?g|png|webp|gif)$`)
)

// read takes in a JSON or multipart body.
func (c *call) read(w http.ResponseWriter, maxFileSize int) *refusal {
	c.Body = http.MaxBytesReader(w, c.Body, maxRequestSize)
	var err error
	kind, _, _ := mime.ParseMediaType(c.Header.Get("Content-Type"))
	if kind == "multipart/form-data" {
		err = c.readParts()
	} else if c.payload, err = io.ReadAll(c.Body); len(c.payload) > 0 && kind != "application/json" {
		return invalid("", "The Content-Type must be JSON or multipart.")
	}
	_, overflowed := errors.AsType[*http.MaxBytesError](err)
	if overflowed || slices.ContainsFunc(c.uploads, func(f File) bool { return len(f.Data) > maxFileSize }) {
		return tooLarge()
	}
	if err != nil {
		r := invalid("", err.Error())
		r.blameless = errors.Is(err, io.ErrUnexpectedEOF) // the sender was stopped midway
		return r
	}
	return nil
}

func (c *call) readParts() error {
	parts, err := c.MultipartReader()
	if err != nil {
		return err
	}
	c.payload = []byte("{}")
	for {
		part, err := parts.NextPart()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		data, err := io.ReadAll(part)
		if err != nil {
			return err
		}
		switch index := filePart.FindStringSubmatch(part.FormName()); {
		case part.FormName() == "payload_json":
			c.payload = data
		case index != nil && part.FileName() != "":
			c.uploads = append(c.uploads, File{ID: index[1], Name: part.FileName(), Data: data})
		default:
			return fmt.Errorf("part %q is neither payload_json nor a named files[n]", part.FormName())
		}
	}
}

// mergeFiles appends the uploads to the old files; a list of attachments drops the old files that it omits.
func (s *Server) mergeFiles(f *form, c *call, old []File, list optional[[]listedFile]) []File {
	var files []File
	matched := 0
	for n, file := range slices.Concat(old, c.uploads) {
		isNew := n >= len(old)
		k := slices.IndexFunc(list.value, func(l listedFile) bool { return l.ID.Text == file.ID })
		switch {
		case k >= 0:
			matched++
			if isNew {
				file.Name = cmp.Or(list.value[k].Name, file.Name)
			}
			file.Description = cmp.Or(list.value[k].Description, file.Description)
			f.text(at("attachments", k)+".description", file.Description, 0, 1024)
		case list.sent && !isNew:
			continue
		case list.sent:
			s.violate(c.route, 0, file.Name+" is uploaded but missing from attachments")
		}
		if isNew {
			if len(file.Data) == 0 {
				s.violate(c.route, 0, file.Name+" is empty")
			}
			file = s.newFile(file)
		}
		files = append(files, file)
	}
	f.require(matched == len(list.value), "attachments", "Each id must name one upload or one earlier attachment.")
	return files
}

// resolve turns an attachment:// reference into a link, and returns the id of the file.
func (f *form) resolve(path string, image *Image, files []File) string {
	name, attached := strings.CutPrefix(image.URL, "attachment://")
	if !attached {
		f.require(name == "" || strings.HasPrefix(name, "https://") || strings.HasPrefix(name, "http://"), path, "Not a well formed URL.")
		return ""
	}
	for _, file := range slices.Backward(files) {
		if file.Name == name && embeddableName.MatchString(name) {
			image.URL = file.URL
			return file.ID
		}
	}
	f.require(false, path, "No attached picture is named "+name+".")
	return ""
}

// newFile gives a file its id, safe name and link. The link works once the file is in s.files.
func (s *Server) newFile(f File) File {
	f.ID, f.Name, f.Size = s.newID(), unsafeInName.ReplaceAllString(f.Name, "_"), len(f.Data)
	f.ContentType = cmp.Or(f.ContentType, mime.TypeByExtension(path.Ext(f.Name)), "application/octet-stream")
	location := "/attachments/" + f.ID + "/" + f.Name
	expiry := strconv.FormatInt(s.Now().Add(linkLifetime).Unix(), 16)
	f.URL = s.URL() + location + "?ex=" + expiry + "&hm=" + s.sign(location, expiry)
	return f
}

func (s *Server) sign(location, expiry string) string {
	mac := hmac.New(sha256.New, s.secret)
	mac.Write([]byte(location + "?" + expiry))
	return fmt.Sprintf("%x", mac.Sum(nil))
}

func (s *Server) download(c *call) (any, *refusal) {
	query := c.URL.Query()
	expiry, _ := strconv.ParseInt(query.Get("ex"), 16, 64)
	file, ok := s.files[c.PathValue("file")]
	if !ok || s.Now().Unix() > expiry || !hmac.Equal([]byte(query.Get("hm")), []byte(s.sign(c.URL.Path, query.Get("ex")))) {
		r := refuse(http.StatusNotFound, 0, "This content is no longer available.")
		r.blameless = true
		return nil, r
	}
	return file, nil
}

func (f File) write(w http.ResponseWriter) {
	w.Header().Set("Content-Type", f.ContentType)
	w.Header().Set("Content-Length", strconv.Itoa(len(f.Data)))
	// A browser must never run an upload as a page.
	w.Header().Set("Content-Disposition", `attachment; filename="`+f.Name+`"`)
	w.Header().Set("X-Content-Type-Options", "nosniff")
	_, _ = w.Write(f.Data)
}

func (s *Server) replaceFiles(old, current []File) {
	for _, f := range old {
		delete(s.files, f.ID)
	}
	for _, f := range current {
		s.files[f.ID] = f
	}
}
