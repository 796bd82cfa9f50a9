// Package metrics counts what a process does, for Prometheus. No label holds a user, a server or anyone's text.
package metrics

import (
	"context"
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"
	"github.com/redis/go-redis/v9"

	"mechbot/internal/redis/jobs"
)

const depthTimeout = time.Second

// Metrics is a registry of its own, served over HTTP. It is safe for concurrent use.
type Metrics struct {
	http.Handler

	acknowledgements              prometheus.Histogram
	jobLatency                    *prometheus.HistogramVec
	jobs, failures, discordErrors *prometheus.CounterVec
}

// New returns metrics that ask db for the queues' depths at each scrape.
func New(db redis.UniversalClient) *Metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}),
		depths{db, prometheus.NewDesc("mechbot_queue_depth", "Jobs waiting for a worker.", []string{"lane"}, nil)})
	register := promauto.With(registry)
	counter := func(name, help, label string) *prometheus.CounterVec {
		return register.NewCounterVec(prometheus.CounterOpts{Name: name, Help: help}, []string{label})
	}
	return &Metrics{
		Handler: promhttp.HandlerFor(registry, promhttp.HandlerOpts{}),
		acknowledgements: register.NewHistogram(prometheus.HistogramOpts{
			Name: "mechbot_ack_seconds", Help: "From an interaction's arrival until Discord took its first answer.",
			Buckets: []float64{.01, .025, .05, .1, .25, .5, 1, 2, 3}}),
		jobLatency: register.NewHistogramVec(prometheus.HistogramOpts{
			Name: "mechbot_job_seconds", Help: "From an interaction's arrival until its job was done and posted.",
			Buckets: []float64{.05, .1, .25, .5, 1, 2.5, 5, 15, 60, 300, 900}}, []string{"kind"}),
		jobs:          counter("mechbot_jobs_total", "Jobs that have ended, well or not.", "kind"),
		failures:      counter("mechbot_job_failures_total", "Jobs that failed and will not be tried again.", "kind"),
		discordErrors: counter("mechbot_discord_errors_total", "Failed attempts at REST calls, by HTTP status; 0 is no answer.", "status"),
	}
}

// Acknowledged records a first answer that Discord took.
func (m *Metrics) Acknowledged(latency time.Duration) { m.acknowledgements.Observe(latency.Seconds()) }

// JobEnded records a job that will not run again.
func (m *Metrics) JobEnded(kind string, latency time.Duration, failed bool) {
	failures := m.failures.WithLabelValues(kind) // shown from zero, so that the first failure is an increase
	if failed {
		failures.Inc()
	} else {
		m.jobLatency.WithLabelValues(kind).Observe(max(latency, 0).Seconds()) // it spans two machines' clocks
	}
	m.jobs.WithLabelValues(kind).Inc()
}

// DiscordError records a failed attempt at a REST call.
func (m *Metrics) DiscordError(status int) {
	m.discordErrors.WithLabelValues(strconv.Itoa(status)).Inc()
}

type depths struct {
	db   redis.UniversalClient
	desc *prometheus.Desc
}

func (d depths) Describe(to chan<- *prometheus.Desc) { to <- d.desc }

// Collect leaves out a depth that Redis does not give: a zero would say that all is well.
func (d depths) Collect(to chan<- prometheus.Metric) {
	ctx, cancel := context.WithTimeout(context.Background(), depthTimeout)
	defer cancel()
	for _, lane := range []jobs.Lane{jobs.Interactive, jobs.Bulk} {
		if status, err := lane.Status(ctx, d.db); err == nil {
			to <- prometheus.MustNewConstMetric(d.desc, prometheus.GaugeValue, float64(status.Waiting), string(lane))
		}
	}
}
