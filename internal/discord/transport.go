package discord

import (
	"encoding/json"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"time"
)

const (
	// idleConnections lets a whole class's burst reuse its connections.
	idleConnections = 256
	maxErrorBody    = 16 << 10
	// All calls share one HTTP/2 connection, and only a ping shows that it has silently died.
	quietBeforePing = 2 * time.Second
	pingTimeout     = 3 * time.Second
)

// transport sends discordgo's requests to the base URL, and turns each refusal into an *Error
// before discordgo sees it: its own handling of 429 and 502 loses the status and the headers.
type transport struct {
	base *url.URL // nil for Discord itself
	pool *http.Transport
}

func newTransport(base *url.URL) *transport {
	return &transport{base: base, pool: &http.Transport{
		Proxy:               http.ProxyFromEnvironment,
		MaxIdleConnsPerHost: idleConnections,
		IdleConnTimeout:     90 * time.Second,
		TLSHandshakeTimeout: 10 * time.Second,
		HTTP2:               &http.HTTP2Config{SendPingTimeout: quietBeforePing, PingTimeout: pingTimeout},
	}}
}

func (t *transport) RoundTrip(req *http.Request) (*http.Response, error) {
	if t.base != nil {
		req = req.Clone(req.Context())
		req.URL.Scheme, req.URL.Host, req.Host = t.base.Scheme, t.base.Host, t.base.Host
	}
	resp, err := t.pool.RoundTrip(req)
	if err != nil {
		return nil, err
	}
	if resp.StatusCode >= http.StatusMultipleChoices {
		defer func() { _ = resp.Body.Close() }()
		return nil, readRefusal(resp)
	}
	// discordgo fails a successful call whose rate-limit headers it cannot parse.
	resp.Header = http.Header{}
	return resp, nil
}

func (t *transport) CloseIdleConnections() { t.pool.CloseIdleConnections() }

func readRefusal(resp *http.Response) *Error {
	failure := &Error{Status: resp.StatusCode, Detail: http.StatusText(resp.StatusCode)}
	var body struct {
		Code       int             `json:"code"`
		Message    string          `json:"message"`
		Errors     json.RawMessage `json:"errors"`
		RetryAfter float64         `json:"retry_after"`
	}
	// A proxy in front of Discord answers in HTML; the status then says all there is.
	if json.NewDecoder(io.LimitReader(resp.Body, maxErrorBody)).Decode(&body) == nil && body.Message != "" {
		failure.Detail = body.Message
	}
	if failure.Code = body.Code; body.Code != 0 {
		failure.Detail += " (code " + strconv.Itoa(body.Code) + ")"
	}
	if len(body.Errors) > 0 {
		failure.Detail += " " + string(body.Errors)
	}
	seconds := body.RetryAfter
	if seconds <= 0 {
		seconds, _ = strconv.ParseFloat(resp.Header.Get("Retry-After"), 64)
	}
	failure.retryAfter = time.Duration(min(seconds, time.Hour.Seconds()) * float64(time.Second))
	return failure
}
