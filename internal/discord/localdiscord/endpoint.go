package localdiscord

import (
	"bytes"
	"context"
	"crypto/ed25519"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"time"
)

// RouteEndpoint names violations in a bot's answers to signed requests.
const RouteEndpoint Route = "interactions endpoint"

// PublicKey is the application's key, as Discord's developer portal shows it.
func (s *Server) PublicKey() string {
	return hex.EncodeToString(s.key.Public().(ed25519.PublicKey))
}

// Sign returns the headers of a request sent at the given time.
func (s *Server) Sign(body []byte, at time.Time) http.Header {
	timestamp := strconv.FormatInt(at.Unix(), 10)
	return http.Header{
		"Content-Type":          {"application/json"},
		"X-Signature-Timestamp": {timestamp},
		"X-Signature-Ed25519":   {hex.EncodeToString(ed25519.Sign(s.key, append([]byte(timestamp), body...)))},
	}
}

// SetEndpoint sends all later interactions to url and none to the gateway. Like Discord, it first
// wants a 401 for a bad signature and a PONG for a PING. The bot must answer by callback:
// an answer in the response's body, which Discord also takes, is not implemented.
func (s *Server) SetEndpoint(ctx context.Context, url string) error {
	ping := []byte(`{"type":1,"version":1,"application_id":"` + ApplicationID + `"}`)
	probe, err := callEndpoint(ctx, url, s.Sign([]byte("something else"), time.Now()), ping)
	if err != nil {
		return err
	}
	if probe.status != http.StatusUnauthorized {
		return fmt.Errorf("the endpoint answered a bad signature with HTTP %d, not 401", probe.status)
	}
	answer, err := callEndpoint(ctx, url, s.Sign(ping, time.Now()), ping)
	if err != nil {
		return err
	}
	var pong struct {
		Type int `json:"type"`
	}
	if answer.status != http.StatusOK || answer.contentType != "application/json" || json.Unmarshal(answer.body, &pong) != nil || pong.Type != 1 {
		return fmt.Errorf("the endpoint answered a PING with HTTP %d, not with a PONG in JSON", answer.status)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.endpoint = url
	return nil
}

// deliver sends an interaction to the endpoint. The caller holds the lock.
// The timestamp ignores Advance, which the bot's clock does not show.
func (s *Server) deliver(payload []byte) {
	if s.isClosed() {
		return
	}
	url := s.endpoint
	s.running.Go(func() {
		answer, err := callEndpoint(context.Background(), url, s.Sign(payload, time.Now()), payload)
		if err == nil && (answer.status != http.StatusAccepted || len(answer.body) > 0) {
			s.mu.Lock()
			defer s.mu.Unlock()
			s.violate(RouteEndpoint, answer.status, "Want HTTP 202 with no body.")
		}
	})
}

type endpointAnswer struct {
	status      int
	contentType string
	body        []byte
}

func callEndpoint(ctx context.Context, url string, header http.Header, body []byte) (endpointAnswer, error) {
	req, err := http.NewRequestWithContext(ctx, http.MethodPost, url, bytes.NewReader(body))
	if err != nil {
		return endpointAnswer{}, err
	}
	req.Header = header
	client := http.Client{Transport: &http.Transport{DisableKeepAlives: true}, Timeout: ackDeadline}
	resp, err := client.Do(req)
	if err != nil {
		return endpointAnswer{}, err
	}
	defer func() { _ = resp.Body.Close() }()
	answer, err := io.ReadAll(resp.Body)
	return endpointAnswer{resp.StatusCode, resp.Header.Get("Content-Type"), answer}, err
}
