// Package monitor records what goes wrong in bilexd, for its log, its status and its Prometheus metrics.
package monitor

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

// Monitor is shared by the server and the jobs. It is safe for concurrent use.
type Monitor struct {
	Log     *slog.Logger
	Metrics *prometheus.Registry

	failed *prometheus.CounterVec
	panics prometheus.Counter

	mu       sync.Mutex
	failures map[string]string // the last error of each task, until the task succeeds
}

// New returns a monitor whose metrics include those of the Go runtime and the process.
func New(log *slog.Logger) *Monitor {
	metrics := prometheus.NewRegistry()
	metrics.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	return &Monitor{
		Log:      log,
		Metrics:  metrics,
		failures: map[string]string{},
		failed: promauto.With(metrics).NewCounterVec(prometheus.CounterOpts{
			Name: "bilex_task_failures_total",
			Help: "Scheduled tasks that failed.",
		}, []string{"task"}),
		panics: promauto.With(metrics).NewCounter(prometheus.CounterOpts{
			Name: "bilex_panics_total",
			Help: "Faults in bilexd that were contained.",
		}),
	}
}

// Recover runs work. If work panics, the panic is logged and counted, and Recover returns an error.
func (m *Monitor) Recover(what string, work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			m.panics.Inc()
			m.Log.Error("a fault in bilexd was contained",
				"in", what, "panic", fmt.Sprint(cause), "stack", string(debug.Stack()))
			err = errors.New("this is a fault in bilexd: its log has the details")
		}
	}()
	return work()
}

// AddTask makes a task's failure counter appear in the metrics, at zero.
func (m *Monitor) AddTask(task string) { m.failed.WithLabelValues(task) }

// RecordOutcome is SetFailure for a scheduled task, whose failures the metrics count too.
// A task that was cancelled has neither failed nor succeeded.
func (m *Monitor) RecordOutcome(task string, err error) {
	if errors.Is(err, context.Canceled) {
		return
	} else if err != nil {
		m.failed.WithLabelValues(task).Inc()
	}
	m.SetFailure(task, err)
}

// SetFailure shows a task's error in the status. A nil error clears it.
func (m *Monitor) SetFailure(task string, err error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if err == nil {
		delete(m.failures, task)
		return
	}
	cause, _, _ := strings.Cut(err.Error(), "\n") // the log has the rest
	m.failures[task] = fmt.Sprintf("%s failed at %s: %s", task, time.Now().Format(time.DateTime), cause)
}

// Failures returns a message for each task whose last run failed.
func (m *Monitor) Failures() []string {
	m.mu.Lock()
	defer m.mu.Unlock()
	return slices.Sorted(maps.Values(m.failures))
}
