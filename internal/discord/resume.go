package discord

import (
	"bytes"
	"encoding/json"
	"io"
	"net"
	"net/http"
	"sync/atomic"

	"github.com/bwmarrin/discordgo"
	"github.com/gorilla/websocket"
)

// gatewaySession is a discordgo session that resumes at READY's resume_gateway_url, which discordgo ignores.
type gatewaySession struct {
	*discordgo.Session
	resumeURL atomic.Pointer[string]
}

func (s *gatewaySession) noteResumeURL(_ *discordgo.Session, event *discordgo.Event) {
	var ready struct {
		URL string `json:"resume_gateway_url"`
	}
	if event.Type == "READY" && json.Unmarshal(event.RawData, &ready) == nil && ready.URL != "" {
		s.resumeURL.Store(&ready.URL)
	}
}

func (s *gatewaySession) open(dialer *websocket.Dialer) error {
	if address := s.resumeURL.Load(); address != nil {
		// discordgo keeps its address to itself, but after a failed dial it asks its HTTP client for another.
		s.Client = &http.Client{Transport: gatewayAddress{*address}}
		s.Dialer = &websocket.Dialer{NetDial: func(string, string) (net.Conn, error) { return nil, net.ErrClosed }}
		_ = s.Open()
	}
	s.Dialer = dialer
	return s.Open()
}

// gatewayAddress answers GET /gateway without asking Discord.
type gatewayAddress struct {
	URL string `json:"url"`
}

func (a gatewayAddress) RoundTrip(*http.Request) (*http.Response, error) {
	body, err := json.Marshal(a)
	if err != nil {
		return nil, err
	}
	return &http.Response{StatusCode: http.StatusOK, Body: io.NopCloser(bytes.NewReader(body))}, nil
}
