package discord

import (
	"errors"
	"fmt"
	"net/http"
	"time"
)

// Failures that callers tell apart, with [errors.Is].
var (
	ErrTokenRejected      = errors.New("the bot token was rejected")
	ErrAlreadyAnswered    = errors.New("the interaction has been answered already")
	ErrUnknownInteraction = errors.New("the interaction is unknown, or was answered too late")
	ErrInteractionExpired = errors.New("the interaction's token has expired")
	ErrUnknownMessage     = errors.New("the message has been deleted")
	ErrDailyLimit         = errors.New("too many commands have been created today")
	// ErrInvalidMessage is a message refused for its form or size, by us or by Discord.
	ErrInvalidMessage = errors.New("invalid message")
)

// Discord's JSON error codes.
const (
	codeUnknownMessage     = 10008
	codeUnknownWebhook     = 10015
	codeUnknownInteraction = 10062
	codeDailyLimit         = 30034
	codeAlreadyAnswered    = 40060
	codeEmptyMessage       = 50006
	codeExpiredToken       = 50027
	codeInvalidBody        = 50035
)

// Error is a failed REST call. It never holds a token.
type Error struct {
	Status int // HTTP status; 0 when no answer came
	Code   int // Discord's error code; 0 when it gave none
	Detail string

	retryAfter time.Duration
}

func (e *Error) Error() string {
	if e.Status == 0 {
		return "no answer from Discord: " + e.Detail
	}
	return fmt.Sprintf("Discord answered HTTP %d: %s", e.Status, e.Detail)
}

// Unwrap returns the package's error for this answer, if it has one.
func (e *Error) Unwrap() error {
	switch {
	case e.Code == codeAlreadyAnswered:
		return ErrAlreadyAnswered
	case e.Code == codeUnknownInteraction:
		return ErrUnknownInteraction
	case e.Code == codeUnknownMessage:
		return ErrUnknownMessage
	case e.Code == codeDailyLimit:
		return ErrDailyLimit
	case e.Code == codeExpiredToken:
		return ErrInteractionExpired
	case e.Code == codeInvalidBody, e.Code == codeEmptyMessage, e.Status == http.StatusRequestEntityTooLarge:
		return ErrInvalidMessage
	case e.Status == http.StatusUnauthorized:
		return ErrTokenRejected
	}
	return nil
}

// mayHaveLanded reports whether Discord could have acted on the request all the same.
func (e *Error) mayHaveLanded() bool {
	return e.Status == 0 || e.Status >= http.StatusInternalServerError
}

// passing counts an unknown webhook in: Discord reports one for a moment after a defer.
func (e *Error) passing() bool {
	return e.mayHaveLanded() || e.Status == http.StatusTooManyRequests || e.Code == codeUnknownWebhook
}

// IsPermanent reports whether repeating the call that returned err cannot help.
func IsPermanent(err error) bool {
	if failure, ok := errors.AsType[*Error](err); ok {
		return !failure.passing()
	}
	return errors.Is(err, ErrInvalidMessage)
}

// RetryAfter is how long Discord asked us to wait before repeating the call that returned err; 0 if it did not say.
func RetryAfter(err error) time.Duration {
	if failure, ok := errors.AsType[*Error](err); ok {
		return max(failure.retryAfter, 0)
	}
	return 0
}

// IsOutOfReach reports whether what a call named does not exist, or is hidden from the bot.
func IsOutOfReach(err error) bool {
	failure, ok := errors.AsType[*Error](err)
	return ok && failure.Code != 0 && (failure.Status == http.StatusForbidden || failure.Status == http.StatusNotFound)
}

// CloseError is a gateway close code after which Discord forbids reconnecting.
type CloseError struct {
	Code int
}

const (
	closeAuthenticationFailed = 4004
	closeInvalidShard         = 4010
	closeDisallowedIntents    = 4014
)

func (e *CloseError) Error() string {
	return fmt.Sprintf("Discord closed the gateway for good, with code %d", e.Code)
}

// Is makes code 4004 an [ErrTokenRejected].
func (e *CloseError) Is(target error) bool {
	return target == ErrTokenRejected && e.Code == closeAuthenticationFailed
}

func isFatalClose(code int) bool {
	return code == closeAuthenticationFailed || (code >= closeInvalidShard && code <= closeDisallowedIntents)
}
