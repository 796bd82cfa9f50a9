package discord

import (
	"context"
	"crypto/ed25519"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"strconv"
	"sync"
	"time"

	"github.com/bwmarrin/discordgo"
)

// Freshness is how far a request's timestamp may lie from this machine's clock, either way.
const Freshness = time.Minute

const (
	maxInteractionSize = 1 << 20
	maxHeaderSize      = 32 << 10
	readTimeout        = 3 * time.Second // all that Discord waits for an answer
	// idleTimeout outlasts the load balancers' usual 60 to 120 s, so that they close first.
	idleTimeout = 3 * time.Minute
)

// ParsePublicKey reads an application's public key. Its error does not quote the text, which may be a token.
func ParsePublicKey(text string) (ed25519.PublicKey, error) {
	key, err := hex.DecodeString(text)
	if err != nil || len(key) != ed25519.PublicKeySize {
		return nil, errors.New("DISCORD_PUBLIC_KEY must be the 64 hexadecimal digits under Public Key on the application's General Information page")
	}
	return key, nil
}

// Endpoint receives interactions as signed HTTP requests. Every field must be set.
//
// It answers them 202 and leaves the first answer to [Client.Respond], as on the gateway: an answer
// in the response's body would get no receipt, so a job could be queued for a defer that never arrived.
type Endpoint struct {
	PublicKey ed25519.PublicKey
	Logger    *slog.Logger
}

// Run serves /interactions until ctx ends. Then it closes the listener, lets the handlers finish, and returns nil.
func (e Endpoint) Run(ctx context.Context, listener net.Listener, handler Handler) error {
	handlerCtx, stopHandlers := context.WithCancel(context.WithoutCancel(ctx))
	defer stopHandlers()
	events := &dispatcher{handler: handler, logger: e.Logger}
	defer events.drain()

	routes := http.NewServeMux()
	routes.Handle("POST /interactions", &receiver{Endpoint: e, warned: map[string]time.Time{},
		deliver: func(interaction *discordgo.Interaction) { events.dispatch(handlerCtx, interaction) }})
	server := &http.Server{Handler: routes, MaxHeaderBytes: maxHeaderSize,
		ReadTimeout: readTimeout, WriteTimeout: 2 * readTimeout, IdleTimeout: idleTimeout,
		ErrorLog: slog.NewLogLogger(e.Logger.Handler(), slog.LevelWarn)}
	defer func() { _ = server.Close() }()
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return fmt.Errorf("serve interactions: %w", err)
	case <-ctx.Done():
	}
	// A request that takes longer to arrive could not be answered in time anyway.
	arriving, cancel := context.WithTimeout(handlerCtx, time.Second)
	defer cancel()
	_ = server.Shutdown(arriving)
	return nil
}

type receiver struct {
	Endpoint
	deliver func(*discordgo.Interaction)

	mu     sync.Mutex
	warned map[string]time.Time // by reason
}

func (v *receiver) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength > maxInteractionSize {
		v.refuse(w, http.StatusRequestEntityTooLarge, "the request is over 1 MiB")
		return
	}
	signature, err := hex.DecodeString(r.Header.Get("X-Signature-Ed25519"))
	timestamp := r.Header.Get("X-Signature-Timestamp")
	seconds, timeErr := strconv.ParseInt(timestamp, 10, 64)
	if err != nil || timeErr != nil || len(signature) != ed25519.SignatureSize {
		v.refuse(w, http.StatusUnauthorized, "the request is not signed")
		return
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxInteractionSize))
	_, tooLarge := errors.AsType[*http.MaxBytesError](err)
	switch {
	case tooLarge:
		v.refuse(w, http.StatusRequestEntityTooLarge, "the request is over 1 MiB")
	case err != nil:
		v.refuse(w, http.StatusBadRequest, "the request was cut short")
	case !ed25519.Verify(v.PublicKey, append([]byte(timestamp), body...), signature):
		v.refuse(w, http.StatusUnauthorized, "the signature does not match DISCORD_PUBLIC_KEY")
	case time.Since(time.Unix(seconds, 0)).Abs() > Freshness:
		v.refuse(w, http.StatusUnauthorized, "the timestamp is over a minute from this machine's clock")
	default:
		v.accept(w, body)
	}
}

func (v *receiver) accept(w http.ResponseWriter, body []byte) {
	switch interaction := decodeInteraction(body); {
	case interaction != nil && interaction.Type == discordgo.InteractionPing:
		w.Header().Set("Content-Type", "application/json")
		_, _ = io.WriteString(w, `{"type":1}`)
	case interaction == nil || interaction.Token == "" || interaction.Data == nil:
		v.refuse(w, http.StatusBadRequest, "the interaction could not be decoded")
	default:
		v.deliver(interaction)
		w.WriteHeader(http.StatusAccepted)
	}
}

// refuse logs each reason once a minute at most, since anyone can send requests.
func (v *receiver) refuse(w http.ResponseWriter, status int, reason string) {
	http.Error(w, reason, status)
	v.mu.Lock()
	defer v.mu.Unlock()
	if time.Since(v.warned[reason]) > time.Minute {
		v.warned[reason] = time.Now()
		v.Logger.Warn("refused a request to the interactions endpoint", "reason", reason)
	}
}
