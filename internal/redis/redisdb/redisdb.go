// Package redisdb connects to Redis, or runs an embedded one.
package redisdb

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net/url"
	"strings"

	"github.com/redis/go-redis/v9"
	"github.com/redis/go-redis/v9/maintnotifications"
)

const urlForm = "redis://:password@host:6379/0 (rediss:// for TLS), with any of / ? # % in the password percent-encoded"

// errMalformed stands in for every parser's error: they quote the URL, or a piece of its password.
var errMalformed = errors.New("REDIS_URL is not a Redis address, or has an unknown option; write it as " + urlForm)

// Open connects to the Redis that a REDIS_URL names, and checks that it answers. With master_name
// in the query, the URL names Sentinels and the client follows their master.
// Calls on the client end at their context's deadline. No error holds a password.
func Open(ctx context.Context, redisURL string) (*redis.Client, error) {
	address, files, err := parseURL(strings.TrimSpace(redisURL))
	if err != nil {
		return nil, err
	}
	connect := direct
	if address.Query().Has("master_name") {
		connect = throughSentinels
	}
	client, name, err := connect(address.String(), files)
	if err != nil {
		return nil, err
	}
	if err := client.Ping(ctx).Err(); err != nil {
		_ = client.Close()
		return nil, explain(name, err)
	}
	return client, nil
}

func explain(name string, err error) error {
	if redis.IsAuthError(err) {
		return fmt.Errorf("REDIS_URL: %s wants another user name or password", name)
	}
	if _, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return fmt.Errorf("REDIS_URL: cannot trust %s: %w; use the host name in its certificate, and name a CA of your own with ?ca_file=PATH", name, err)
	}
	if errors.Is(err, redis.Nil) {
		return fmt.Errorf("REDIS_URL: cannot find %s: they know no master of that master_name", name)
	}
	return fmt.Errorf("REDIS_URL: cannot use %s: %w", name, err)
}

// parseURL takes out of the URL the options that go-redis does not know.
func parseURL(text string) (*url.URL, tlsFiles, error) {
	if text == "" {
		return nil, tlsFiles{}, errors.New("REDIS_URL is not set; write it as " + urlForm)
	}
	// An @ past the host means that the password was cut short and partly read as the host.
	address, err := url.Parse(text)
	if err != nil || address.Opaque != "" || address.Fragment != "" || strings.Contains(address.RawQuery, "@") {
		return nil, tlsFiles{}, errMalformed
	}
	query, err := url.ParseQuery(address.RawQuery)
	if err != nil {
		return nil, tlsFiles{}, errMalformed
	}
	take := func(name string) string {
		defer query.Del(name)
		return query.Get(name)
	}
	files := tlsFiles{ca: take("ca_file"), cert: take("cert_file"), key: take("key_file")}
	address.RawQuery = query.Encode()
	return address, files, nil
}

func direct(address string, files tlsFiles) (client *redis.Client, name string, err error) {
	options, err := redis.ParseURL(address)
	if err != nil {
		return nil, "", errMalformed
	}
	if err := files.load(options.TLSConfig); err != nil {
		return nil, "", err
	}
	options.ContextTimeoutEnabled = true
	// A feature of hosted Redis only, which would cost each new connection a refused command.
	options.MaintNotificationsConfig = &maintnotifications.Config{Mode: maintnotifications.ModeDisabled}
	return redis.NewClient(options), "the Redis at " + options.Addr, nil
}

func throughSentinels(address string, files tlsFiles) (client *redis.Client, name string, err error) {
	options, err := redis.ParseFailoverURL(address)
	if err != nil || options.MasterName == "" {
		return nil, "", errMalformed
	}
	if options.ReplicaOnly || options.RouteByLatency || options.RouteRandomly {
		return nil, "", errors.New("REDIS_URL: mechbot uses the master alone; remove replica_only, route_by_latency and route_randomly")
	}
	if err := files.load(options.TLSConfig); err != nil {
		return nil, "", err
	}
	if options.TLSConfig != nil {
		options.TLSConfig.ServerName = "" // check each server against its own name, not the first Sentinel's
	}
	if options.Username == "" && options.Password == "" {
		options.Username, options.Password = options.SentinelUsername, options.SentinelPassword
	}
	options.ContextTimeoutEnabled = true
	name = "the Redis behind the Sentinels at " + strings.Join(options.SentinelAddrs, ", ")
	return redis.NewFailoverClient(options), name, nil
}
