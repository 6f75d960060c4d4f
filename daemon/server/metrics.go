package server

import (
	"cmp"
	"context"
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"bilex/daemon/api"
)

// statusHungUp stands in the log and the metrics for a client that left before its answer, as in nginx.
const statusHungUp = 499

func newDurations(metrics *prometheus.Registry) *prometheus.HistogramVec {
	return promauto.With(metrics).NewHistogramVec(prometheus.HistogramOpts{
		Name:    "bilex_request_duration_seconds",
		Help:    "Time taken to answer HTTP requests.",
		Buckets: prometheus.ExponentialBuckets(0.001, 4, 10),
	}, []string{"route", "code"})
}

func (s *Server) serveMetrics(w *response, r *http.Request) error {
	status, err := s.state()
	if err != nil {
		return err
	}
	metrics := prometheus.Gatherers{s.monitor.Metrics, gauges(status)}
	promhttp.HandlerFor(metrics, promhttp.HandlerOpts{}).ServeHTTP(w.http, r)
	return nil
}

// gauges returns the metrics that are read off the status.
func gauges(s api.Status) *prometheus.Registry {
	registry := prometheus.NewRegistry()
	gauge := func(name, help string, value float64, labels prometheus.Labels) {
		promauto.With(registry).NewGauge(prometheus.GaugeOpts{Name: name, Help: help, ConstLabels: labels}).Set(value)
	}
	oneIf := map[bool]float64{true: 1}
	gauge("bilex_build_info", "The version of bilexd.", 1, prometheus.Labels{"version": s.Version})
	gauge("bilex_abstracts", "Abstracts in the store.", float64(s.Documents), nil)
	gauge("bilex_store_bytes", "The store's size on disk.", float64(s.Bytes), nil)
	gauge("bilex_queued_files", "Dropped files that are not read yet.", float64(s.Queue), nil)
	gauge("bilex_rejected_files", "Files with records that could not be read.", float64(len(s.Rejected)), nil)
	gauge("bilex_paused", "1 while nothing new is stored; the status says why.", oneIf[s.Paused != ""], nil)
	gauge("bilex_faults", "What needs attention, such as a missing drop folder or a failed task; the status names it.",
		float64(len(s.Faults)), nil)
	gauge("bilex_reestimating", "1 during a re-estimation.", oneIf[s.Estimating != nil], nil)
	for _, p := range s.Pairs {
		gauge("bilex_sentence_pairs", "Aligned sentences, as of the last re-estimation.",
			float64(p.Sentences), prometheus.Labels{"pair": p.String()})
	}
	if e := s.Estimated; e != nil {
		gauge("bilex_reestimation_timestamp_seconds", "When the last re-estimation ended.",
			float64(e.Finished.Unix()), nil)
		gauge("bilex_reestimation_duration_seconds", "How long the last re-estimation took.", e.Seconds, nil)
		gauge("bilex_reestimation_backlog", "Abstracts added, revised or removed since the last full re-estimation.",
			float64(e.Changes), nil)
	}
	return registry
}

// observe counts and logs each request by its route alone, since a path or a query may hold the
// token or what somebody searched for. life ends when the daemon stops.
func (s *Server) observe(life context.Context, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		started, recorded := time.Now(), &statusRecorder{w, http.StatusOK}
		next.ServeHTTP(recorded, r)
		if r.Context().Err() != nil && life.Err() == nil && recorded.status != http.StatusRequestTimeout {
			recorded.status = statusHungUp
		}
		route, seconds := cmp.Or(r.Pattern, "gate"), time.Since(started).Seconds()
		s.durations.WithLabelValues(route, strconv.Itoa(recorded.status)).Observe(seconds)
		s.log.Debug("request", "route", route, "code", recorded.status, "seconds", seconds, "client", r.RemoteAddr)
	})
}

type statusRecorder struct {
	http.ResponseWriter
	status int
}

func (n *statusRecorder) WriteHeader(status int) {
	n.status = status
	n.ResponseWriter.WriteHeader(status)
}

func (n *statusRecorder) Unwrap() http.ResponseWriter { return n.ResponseWriter }
