package localdiscord

import (
	"crypto/rand"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/gorilla/websocket"
)

const (
	opDispatch       = 0
	opHeartbeat      = 1
	opIdentify       = 2
	opPresence       = 3
	opResume         = 6
	opReconnect      = 7
	opInvalidSession = 9
	opHello          = 10
	opHeartbeatAck   = 11

	gatewayPath = "/ws/"
	resumePath  = "/resume/"

	maxFrameSize      = 4096
	privilegedIntents = 1<<1 | 1<<8 | 1<<15 // members, presences, message content
)

type frame struct {
	Op       int             `json:"op"`
	Data     json.RawMessage `json:"d"`
	Sequence int             `json:"s,omitempty"`
	Event    string          `json:"t,omitempty"`

	closeCode int // in place of a frame, close the socket
}

// socket is one connection. Frames queue under the server's lock, so that a slow reader blocks nobody.
type socket struct {
	conn    *websocket.Conn
	key     string
	path    string
	session *session
	queue   []frame
	queued  chan struct{}
	closing bool
}

func (k *socket) send(f frame) {
	k.queue = append(k.queue, f)
	select {
	case k.queued <- struct{}{}:
	default:
	}
}

func (s *Server) gatewayURL() string { return s.socketURL(gatewayPath) }

func (s *Server) socketURL(path string) string {
	return "ws" + strings.TrimPrefix(s.URL(), "http") + path
}

func (s *Server) serveGateway(w http.ResponseWriter, r *http.Request) {
	conn, err := new(websocket.Upgrader).Upgrade(w, r, nil)
	if err != nil {
		return
	}
	defer func() { _ = conn.Close() }()
	k := &socket{conn: conn, key: rand.Text(), path: r.URL.Path, queued: make(chan struct{}, 1)}
	s.mu.Lock()
	if s.isClosed() {
		s.mu.Unlock()
		return
	}
	s.gateway.sockets[k] = true
	if version := r.URL.Query().Get("v"); version != "9" {
		s.expel(k, 4012, "invalid API version "+version)
	}
	k.send(frame{Op: opHello, Data: fmt.Appendf(nil, `{"heartbeat_interval":%d}`, s.config.HeartbeatInterval.Milliseconds())})
	s.running.Go(func() { s.writeFrames(k) })
	s.mu.Unlock()

	err = s.readFrames(k)

	s.mu.Lock()
	defer s.mu.Unlock()
	if websocket.IsCloseError(err, websocket.CloseNormalClosure, websocket.CloseGoingAway) {
		s.gateway.end(k.session)
	}
	s.detach(k)
	delete(s.gateway.sockets, k)
	delete(s.windows, k.key)
	close(k.queued)
}

func (s *Server) writeFrames(k *socket) {
	for range k.queued {
		s.mu.Lock()
		frames := k.queue
		k.queue = nil
		s.mu.Unlock()
		for _, f := range frames {
			if f.closeCode != 0 {
				_ = k.conn.WriteMessage(websocket.CloseMessage, websocket.FormatCloseMessage(f.closeCode, ""))
				return
			}
			if k.conn.WriteJSON(f) != nil {
				return
			}
		}
	}
}

func (s *Server) readFrames(k *socket) error {
	for {
		// A client that has missed two heartbeats is gone.
		_ = k.conn.SetReadDeadline(time.Now().Add(2*s.config.HeartbeatInterval + ackDeadline))
		_, reader, err := k.conn.NextReader()
		if err != nil {
			return err
		}
		data, err := io.ReadAll(io.LimitReader(reader, maxFrameSize+1))
		if err != nil {
			return err
		}
		s.mu.Lock()
		if !k.closing {
			s.receive(k, data)
			s.changed.fire()
		}
		s.mu.Unlock()
	}
}

// detach parts a socket from its session for good.
func (s *Server) detach(k *socket) {
	if k.session != nil {
		k.session.socket, k.session = nil, nil
	}
	k.closing = true
	s.changed.fire()
}

func (s *Server) hangUp(k *socket, code int) {
	s.detach(k)
	k.send(frame{closeCode: code})
}

func (s *Server) expel(k *socket, code int, reason string) {
	s.violate(RouteGateway, code, reason)
	s.hangUp(k, code)
}

// greeting is the data of Identify or Resume.
type greeting struct {
	Token     string `json:"token"`
	Intents   int    `json:"intents"`
	SessionID string `json:"session_id"`
	Sequence  int    `json:"seq"`
}

func (s *Server) receive(k *socket, data []byte) {
	var f frame
	var hello greeting
	err := json.Unmarshal(data, &f)
	greets := f.Op == opIdentify || f.Op == opResume
	if err == nil && greets {
		err = json.Unmarshal(f.Data, &hello)
	}
	g := &s.gateway
	switch f.Op {
	case opIdentify:
		g.stats.Identifies++
		g.tokenReset = g.tokenReset || s.spend("identifies", 1, 1000, 24*time.Hour) > 0
	case opResume:
		g.stats.Resumes++
	}
	switch {
	case err != nil || len(data) > maxFrameSize:
		s.expel(k, 4002, "a payload must be JSON of at most 4096 bytes")
	case s.spend(k.key, 1, 120, time.Minute) > 0:
		s.expel(k, 4008, "more than 120 payloads in a minute")
	case f.Op == opHeartbeat:
		k.send(frame{Op: opHeartbeatAck})
	case greets && k.session != nil:
		s.expel(k, 4005, "already authenticated")
	case greets && (strings.TrimPrefix(hello.Token, "Bot ") != s.config.Token || g.tokenReset):
		s.expel(k, 4004, "authentication failed")
	case f.Op == opIdentify:
		s.identify(k, hello)
	case f.Op == opResume:
		s.resume(k, hello)
	case f.Op != opPresence:
		s.expel(k, 4001, fmt.Sprint("unknown opcode ", f.Op))
	case k.session == nil:
		s.expel(k, 4003, "not authenticated")
	}
}

func (s *Server) identify(k *socket, hello greeting) {
	if hello.Intents&privilegedIntents != 0 {
		s.expel(k, 4014, "privileged intents are not allowed")
		return
	}
	if s.gateway.rejectCode != 0 {
		s.hangUp(k, s.gateway.rejectCode)
		return
	}
	k.session = &session{id: rand.Text(), socket: k}
	s.gateway.sessions = append(s.gateway.sessions, k.session)
	var guilds []object
	for id := range s.guilds {
		guilds = append(guilds, object{"id": id, "unavailable": true})
	}
	ready, _ := json.Marshal(object{
		"v": 9, "session_id": k.session.id, "resume_gateway_url": s.socketURL(resumePath),
		"user": botAccount(), "application": object{"id": ApplicationID}, "guilds": guilds,
	})
	k.session.dispatch("READY", ready)
}

func (s *Server) resume(k *socket, hello greeting) {
	g, answer := &s.gateway, ResumeNormally
	if len(g.resumeAnswers) > 0 {
		answer, g.resumeAnswers = g.resumeAnswers[0], g.resumeAnswers[1:]
	}
	if s.config.StrictResume && k.path != resumePath {
		s.violate(RouteGateway, 0, "resumed elsewhere than at resume_gateway_url")
		answer = ResumeInvalidSession
	}
	var e *session
	if n := slices.IndexFunc(g.sessions, func(e *session) bool { return e.id == hello.SessionID }); n >= 0 {
		e = g.sessions[n]
	}
	if e != nil && e.socket != nil {
		s.hangUp(e.socket, 4000)
	}
	switch {
	case answer == ResumeSilence:
	case answer == ResumeReconnect:
		k.send(frame{Op: opReconnect})
	case answer == ResumeHeartbeatAck:
		k.send(frame{Op: opHeartbeatAck})
	case answer == ResumeInvalidSession || e == nil || hello.Sequence < e.sequence-len(e.backlog):
		g.end(e)
		k.send(frame{Op: opInvalidSession, Data: []byte("false")})
	case hello.Sequence > e.sequence:
		s.expel(k, 4007, "the sequence number was never sent")
	default:
		k.session, e.socket = e, k
		for _, f := range e.backlog[len(e.backlog)-(e.sequence-hello.Sequence):] {
			k.send(f)
		}
		e.dispatch("RESUMED", []byte("{}"))
	}
}
