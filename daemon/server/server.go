// Package server is bilexd's HTTP side: the routes of the API and the page, and who may use them.
// It starts no goroutine of its own: package daemon runs what Listen returns.
package server

import (
	"context"
	"log/slog"
	"sync"
	"sync/atomic"

	"github.com/prometheus/client_golang/prometheus"
	"golang.org/x/sync/semaphore"

	"bilex/daemon/config"
	"bilex/daemon/engine"
	"bilex/daemon/jobs"
	"bilex/daemon/monitor"
)

// Options are what a server needs before the store is open.
type Options struct {
	Data      string // the data folder, which holds the token
	Home      string // the folder that holds the socket
	Temporary bool   // the store is deleted when the daemon stops
	Settings  *atomic.Pointer[config.Settings]
	Monitor   *monitor.Monitor
}

// Server answers requests. Until Ready is called, it answers only the health check.
type Server struct {
	options   Options
	settings  *atomic.Pointer[config.Settings]
	monitor   *monitor.Monitor
	log       *slog.Logger
	durations *prometheus.HistogramVec
	admitted  *semaphore.Weighted // a unit for each request that is waiting or being worked on
	working   *semaphore.Weighted
	life      context.Context // ends when the daemon stops
	gate      *gate           // nil without TCP
	requests  sync.RWMutex    // held for reading by each request

	opened  chan struct{} // closed once the fields below are set
	index   *engine.Index
	reviews *engine.Reviews
	jobs    *jobs.Jobs
}

// New returns a server that does not listen yet.
func New(o Options) *Server {
	return &Server{
		options:   o,
		settings:  o.Settings,
		monitor:   o.Monitor,
		log:       o.Monitor.Log,
		durations: newDurations(o.Monitor.Metrics),
		admitted:  semaphore.NewWeighted(maxWorking + maxWaiting),
		working:   semaphore.NewWeighted(maxWorking),
		opened:    make(chan struct{}),
	}
}

// Ready gives the server the open store and its jobs.
func (s *Server) Ready(index *engine.Index, jobs *jobs.Jobs) {
	s.index = index
	s.reviews = index.Reviews
	s.jobs = jobs
	close(s.opened)
}

// Drain waits for the last request to end, and admits no other. The store can then be closed.
func (s *Server) Drain() { s.requests.Lock() }

// TCPHost returns the host and port at which the server listens, or "" if it has only its socket.
func (s *Server) TCPHost() string {
	if s.gate == nil {
		return ""
	}
	return s.gate.own.Host
}
