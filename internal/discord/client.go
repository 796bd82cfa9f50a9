// Package discord is the one place that talks to Discord: REST calls with bounded retries,
// messages checked against Discord's limits, and a gateway connection under a watchdog.
// No error or log line of this package holds a token.
package discord

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"time"
	"unicode"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/redact"
)

const (
	maxAttempts = 5
	// maxRetryWait is the longest rate limit that a call sits out.
	maxRetryWait = 10 * time.Second
	// silent is below every discordgo log level: its log lines quote whole events, tokens included.
	silent = -1
)

// Config says how to reach Discord.
type Config struct {
	Token          string           // the bot token; answering interactions needs none
	BaseURL        string           // scheme and host that replace Discord's; optional
	RetryDelay     time.Duration    // before the first retry, then doubled; default 100 ms
	RequestTimeout time.Duration    // for one attempt; default 10 s
	OnError        func(status int) // told of each failed attempt, as in [Error]; optional
	OnSuccess      func()           // told of each attempt that succeeds; optional
}

// Client makes REST calls. It is safe for concurrent use.
type Client struct {
	token      string
	http       *http.Client
	base       *url.URL        // nil for Discord itself
	pool       *http.Transport // under http, and for downloads
	retryDelay time.Duration
	patience   time.Duration // after which a call starts no further attempt; 0 for no limit
	onError    func(status int)
	onSuccess  func()
}

// NewClient checks the configuration. It does not contact Discord.
func NewClient(cfg Config) (*Client, error) {
	token := strings.TrimPrefix(strings.TrimSpace(cfg.Token), "Bot ")
	if strings.ContainsFunc(token, func(r rune) bool { return r <= ' ' || r >= unicode.MaxASCII }) {
		return nil, fmt.Errorf("%w: DISCORD_TOKEN holds a space or another character that no token has", ErrTokenRejected)
	}
	base, err := parseBaseURL(cfg.BaseURL)
	if err != nil {
		return nil, err
	}
	transport := newTransport(base)
	return &Client{
		base:       base,
		pool:       transport.pool,
		token:      token,
		onError:    cfg.OnError,
		onSuccess:  cfg.OnSuccess,
		http:       &http.Client{Transport: transport, Timeout: cmp.Or(cfg.RequestTimeout, 10*time.Second)},
		retryDelay: cmp.Or(cfg.RetryDelay, 100*time.Millisecond),
	}, nil
}

func parseBaseURL(text string) (*url.URL, error) {
	if text == "" {
		return nil, nil
	}
	base, err := url.Parse(strings.TrimSuffix(strings.TrimSpace(text), "/"))
	if err != nil || (base.Scheme != "http" && base.Scheme != "https") || base.Host == "" ||
		base.Path != "" || base.RawQuery != "" || base.User != nil {
		return nil, errors.New("DISCORD_API_URL must be a scheme and a host alone, such as http://127.0.0.1:8080")
	}
	return base, nil
}

// Close drops the idle connections.
func (c *Client) Close() { c.http.CloseIdleConnections() }

// WithPatience returns a client, on the same connections, whose calls fail rather than try again later than d after they began.
func (c *Client) WithPatience(d time.Duration) *Client {
	hurried := *c
	hurried.patience = d
	return &hurried
}

// Application is the Discord application that a bot token belongs to.
type Application struct {
	ID     string `json:"id"`
	Name   string `json:"name"`
	Public bool   `json:"bot_public"` // anyone may add it to a server
}

// Application asks whose token this is. A bad one gives [ErrTokenRejected].
func (c *Client) Application(ctx context.Context) (Application, error) {
	app, err := get[Application](ctx, c, "identify the bot", discordgo.EndpointOAuth2Application("@me"))
	if err == nil && app.ID == "" {
		err = errors.New("identify the bot: the answer names no application")
	}
	return app, err
}

// Respond gives an interaction its first answer, which Discord wants within three seconds.
// [ErrAlreadyAnswered] means that someone else answered it; [ErrUnknownInteraction], that or too late.
func (c *Client) Respond(ctx context.Context, to *discordgo.Interaction, response Response) error {
	body, err := response.encode()
	if err != nil {
		return err
	}
	_, err = c.do(ctx, request{
		purpose: "answer the interaction", method: http.MethodPost,
		url: discordgo.EndpointInteractionResponse(to.ID, to.Token), interactionToken: to.Token, body: body,
	})
	return err
}

// EditOriginal replaces an interaction's reply, files included, so it is safe to repeat.
// The reply stays as private or public as its first answer made it, whatever m.Private says.
func (c *Client) EditOriginal(ctx context.Context, appID, interactionToken string, m Message) error {
	if err := m.Validate(); err != nil {
		return err
	}
	body, err := encode(m.payload(), m.Files)
	if err != nil {
		return err
	}
	_, err = c.do(ctx, request{
		purpose: "edit the reply", method: http.MethodPatch,
		url:              discordgo.EndpointWebhookMessage(appID, interactionToken, "@original"),
		interactionToken: interactionToken, body: body,
	})
	return err
}

type request struct {
	purpose          string
	method, url      string
	interactionToken string // authorises the call in place of the bot token
	body             body
}

// get reads a resource with the bot token.
func get[T any](ctx context.Context, c *Client, purpose, endpoint string) (resource T, err error) {
	answer, err := c.do(ctx, request{purpose: purpose, method: http.MethodGet, url: endpoint})
	if err == nil && json.Unmarshal(answer, &resource) != nil {
		err = fmt.Errorf("%s: the answer cannot be read", purpose)
	}
	return resource, err
}

func (c *Client) do(ctx context.Context, req request) ([]byte, error) {
	mayHaveLanded, began := false, time.Now()
	for attempt := 1; ; attempt++ {
		answer, failure := c.attempt(ctx, req)
		switch {
		case failure == nil:
			return answer, nil
		case mayHaveLanded && failure.Code == codeAlreadyAnswered:
			// The answer that Discord has is our own, whose receipt was lost.
			return nil, nil
		case ctx.Err() != nil:
			return nil, fmt.Errorf("%s: %w", req.purpose, ctx.Err())
		}
		mayHaveLanded = mayHaveLanded || failure.mayHaveLanded()
		wait := max(failure.retryAfter, c.retryDelay<<(attempt-1))
		tooLate := c.patience > 0 && time.Since(began)+wait > c.patience
		if !failure.passing() || tooLate || attempt == maxAttempts || !worthWaiting(ctx, wait) {
			return nil, fmt.Errorf("%s: %w", req.purpose, failure)
		}
		if err := sleep(ctx, wait); err != nil {
			return nil, fmt.Errorf("%s: %w", req.purpose, err)
		}
	}
}

// attempt uses a session of its own. A shared one makes all users' edits wait on one lock,
// and keeps a rate-limit bucket for every token it has seen.
func (c *Client) attempt(ctx context.Context, req request) ([]byte, *Error) {
	session := c.newSession()
	if req.interactionToken != "" {
		session.Token = ""
	}
	answer, err := session.RequestWithLockedBucket(req.method, req.url, req.body.contentType, req.body.data,
		session.Ratelimiter.LockBucket(req.url), 0, discordgo.WithContext(ctx))
	if err == nil {
		if c.onSuccess != nil {
			c.onSuccess()
		}
		return answer, nil
	}
	failure, refused := errors.AsType[*Error](err)
	if !refused {
		if withURL, ok := errors.AsType[*url.Error](err); ok {
			err = withURL.Err
		}
		failure = &Error{Detail: err.Error()}
	}
	if c.onError != nil {
		c.onError(failure.Status)
	}
	failure.Detail = redact.Tokens(failure.Detail, c.token, req.interactionToken)
	return nil, failure
}

func (c *Client) newSession() *discordgo.Session {
	session, _ := discordgo.New("Bot " + c.token) // it has no way to fail
	session.Client = c.http
	session.LogLevel = silent
	return session
}

func worthWaiting(ctx context.Context, wait time.Duration) bool {
	deadline, limited := ctx.Deadline()
	return wait <= maxRetryWait && (!limited || wait < time.Until(deadline))
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-time.After(d):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
