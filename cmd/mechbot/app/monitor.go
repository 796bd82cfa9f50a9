package app

import (
	"context"
	"log/slog"
	"net/http"
	"time"
)

const monitorTimeout = 10 * time.Second

// startMonitor serves MECHBOT_HTTP, if it is set, until stop is called.
func startMonitor(ctx context.Context, cfg Config, health, metrics http.Handler) (stop func(), err error) {
	if cfg.MonitorAddress == "" {
		return func() {}, nil
	}
	listener, err := listen(ctx, "MECHBOT_HTTP", cfg.MonitorAddress)
	if err != nil {
		return nil, err
	}
	routes := http.NewServeMux()
	routes.Handle("GET /healthz", health)
	routes.Handle("GET /metrics", metrics)
	server := &http.Server{Handler: routes, ReadTimeout: monitorTimeout, WriteTimeout: monitorTimeout,
		ErrorLog: slog.NewLogLogger(cfg.Logger.Handler(), slog.LevelWarn)}
	go func() { _ = server.Serve(listener) }() // if it fails, so do the probes
	cfg.Logger.Info("serving health and metrics", "address", listener.Addr().String())
	return func() { _ = server.Close() }, nil
}
