package app

import (
	"cmp"
	"context"
	"fmt"
	"net"
	"strconv"
	"strings"
)

const loopback = "127.0.0.1"

// parseAddress reads a setting that says where to listen. Without a host it means loopback.
func parseAddress(setting, text string) (host, port string, err error) {
	if !strings.Contains(text, ":") {
		text = ":" + text
	}
	host, port, _ = net.SplitHostPort(text) // a malformed address leaves no port
	if _, err := strconv.ParseUint(port, 10, 16); err != nil {
		return "", "", fmt.Errorf("%s must be a port, or a host and a port, such as 9090 or 0.0.0.0:9090", setting)
	}
	return cmp.Or(host, loopback), port, nil
}

func listen(ctx context.Context, setting, address string) (net.Listener, error) {
	host, port, err := parseAddress(setting, address)
	if err != nil {
		return nil, err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", net.JoinHostPort(host, port))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", setting, err)
	}
	return listener, nil
}
