package systemtest

import (
	"bytes"
	"crypto/tls"
	"fmt"
	"image/png"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"mechbot/internal/testing/proctest"
	"mechbot/internal/testing/redistest"
)

const certificateBundle = "/etc/ssl/certs/ca-certificates.crt"

// imageRoot is a folder that holds what the Dockerfile's last stage does, and nothing else.
type imageRoot struct {
	*system
	dir, user            string
	env, entrypoint, cmd []string
	healthcheck          []string
}

func execForm(line string) []string {
	_, list, _ := strings.Cut(line, "[")
	return strings.FieldsFunc(list, func(r rune) bool { return strings.ContainsRune(`", ]`, r) })
}

// layOut takes the files that stand for the build stage's, by their paths there. An empty one is a folder.
func layOut(s *system, built map[string]string) *imageRoot {
	s.Helper()
	root := &imageRoot{system: s, dir: s.TempDir()}
	s.succeed(os.Chmod(root.dir, 0o755))
	_, stage, _ := strings.Cut(s.projectFile("deploy/Dockerfile"), "FROM scratch\n")
	for line := range strings.SplitSeq(strings.TrimSpace(stage), "\n") {
		switch words := strings.Fields(line); words[0] {
		case "COPY":
			from, known := built[words[len(words)-2]]
			if !known {
				s.Fatalf("the test cannot supply: %s", line)
			}
			root.add(from, words[len(words)-1], words[2])
		case "USER":
			root.user = words[1]
		case "ENV":
			root.env = append(root.env, strings.Replace(words[1], ":9090", ":"+proctest.FreePort(s), 1))
		case "HEALTHCHECK":
			root.healthcheck = execForm(line)
		case "ENTRYPOINT":
			root.entrypoint = execForm(line)
		case "CMD":
			root.cmd = execForm(line)
		}
	}
	return root
}

func (r *imageRoot) add(from, to, flag string) {
	r.Helper()
	to = filepath.Join(r.dir, to)
	r.succeed(os.MkdirAll(filepath.Dir(to), 0o755))
	if from == "" {
		r.succeed(os.Mkdir(to, 0o755))
	} else {
		// Another process writes it: a file that this one had open might be inherited, and then could not be run.
		r.wantExit(proctest.Start(r, nil, proctest.Tool(r, "install"), "-m", "755", from, to), 0)
	}
	var user, group int
	if _, err := fmt.Sscanf(flag, "--chown=%d:%d", &user, &group); err == nil && os.Getuid() == 0 {
		r.succeed(os.Chown(to, user, group))
	}
}

// run uses chroot if it may, and otherwise a user namespace, in which the files' owners go untested.
func (r *imageRoot) run(command []string, args ...string) *proctest.Process {
	r.Helper()
	tool, enter := "chroot", []string{"--userspec=" + r.user, r.dir}
	if os.Getuid() != 0 {
		tool, enter = "unshare", []string{"--map-current-user", "--root=" + r.dir}
	}
	return proctest.Start(r, r.env, proctest.Tool(r, tool), append(append(enter, command...), args...)...)
}

// discordOverTLS returns an https address for the local Discord, and its CA.
func (s *system) discordOverTLS() (address, caFile string) {
	s.Helper()
	cert, key := redistest.Certificate(s)
	pair, err := tls.LoadX509KeyPair(cert, key)
	s.succeed(err)
	target, err := url.Parse(s.discord.URL())
	s.succeed(err)
	front := httptest.NewUnstartedServer(&httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) { r.SetURL(target) }})
	front.TLS = &tls.Config{Certificates: []tls.Certificate{pair}}
	front.StartTLS()
	s.Cleanup(front.Close)
	return front.URL, cert
}

func TestImageServesFromAnEmptyRoot(t *testing.T) {
	t.Parallel()
	s := newHost(t)
	address, ca := s.discordOverTLS()
	root := layOut(s, map[string]string{"/mechbot": binary(t), certificateBundle: ca, "/empty": ""})
	if user, _, _ := strings.Cut(root.user, ":"); user == "" || user == "0" || user == "root" {
		t.Fatal("the image runs as root")
	}
	root.env = append(root.env, "DISCORD_TOKEN="+s.discord.Token(), "DISCORD_API_URL="+address)
	serve := root.run(root.entrypoint, root.cmd...)
	serve.WaitFor("connected to Discord")
	s.wantExit(root.run(root.healthcheck), 0)
	s.wantExit(root.run(root.entrypoint, "doctor"), 0, "Discord accepts it", "/data is whole", "serve is running")

	// The figure, lettering included, is the one drawn on a machine with all its files.
	drawn := s.answerTo(s.student(1).Command(shaftProblem(1))).Files[0]
	outside := newHost(t)
	proctest.Start(t, []string{"DISCORD_TOKEN=" + outside.discord.Token(), "DISCORD_API_URL=" + outside.discord.URL()}, binary(t), "serve").WaitFor("connected to Discord")
	want := outside.answerTo(outside.student(1).Command(shaftProblem(1))).Files[0]
	if _, err := png.Decode(bytes.NewReader(drawn.Data)); err != nil || !bytes.Equal(drawn.Data, want.Data) {
		t.Errorf("the figure differs in the empty root (%v)", err)
	}

	// Noon in India is 06:30 UTC all year.
	day := time.Now().UTC().Truncate(24*time.Hour).AddDate(0, 0, 5)
	s.answerTo(s.manager().Command("/class set time-zone: Asia/Kolkata"))
	set := s.answerTo(s.manager().Command("/assignment create topic: belt due: " + day.Format(time.DateOnly) + " 12:00"))
	s.wantSaid(set, "<t:"+strconv.FormatInt(day.Add(6*time.Hour+30*time.Minute).Unix(), 10))

	serve.Signal(syscall.SIGTERM)
	s.wantExit(serve, 0)
	s.wantExit(root.run(root.entrypoint, "backup", "/tmp/class.backup"), 0, "from the data folder /data")
	s.succeed(os.Remove(filepath.Join(root.dir, certificateBundle)))
	s.wantExit(root.run(root.entrypoint, "doctor"), 1, "x509")
}
