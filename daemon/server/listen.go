package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"golang.org/x/net/netutil"

	"bilex/daemon/api"
	"bilex/daemon/config"
)

// Listen opens the socket and, if the settings ask for it, a TCP port. The functions that it returns serve them
// until ctx ends, and must each be run in a goroutine.
func (s *Server) Listen(ctx context.Context) (loops []func() error, err error) {
	s.life = ctx
	socket, err := listenOnSocket(s.options.Home)
	if err != nil {
		return nil, err
	}
	if at := s.settings.Load().Listen; at != "" {
		tcp, err := net.Listen("tcp", string(at))
		if err != nil {
			return nil, errors.Join(fmt.Errorf("%w: choose another address to listen on", err), socket.Close())
		}
		bound := tcp.Addr().(*net.TCPAddr)
		publicURL := func() config.Site { return s.settings.Load().PublicURL }
		if s.gate, err = newGate(s.options.Data, at, bound, publicURL); err != nil {
			return nil, errors.Join(err, tcp.Close(), socket.Close())
		}
		logAddress(s.log, bound)
		loops = s.serveHTTP(ctx, tcp, limitStalls(stallLimit, s.gate.guard(s.routes(false))))
	}
	return append(loops, s.serveHTTP(ctx, socket, s.routes(true))...), nil
}

func logAddress(log *slog.Logger, bound *net.TCPAddr) {
	log.Info("listening; `bilexctl link` prints the link that signs in", "address", bound.String())
	if !bound.IP.IsLoopback() {
		log.Warn("other machines can reach this address, and the token crosses the network unencrypted: "+
			"put a proxy with TLS in front", "address", bound.String())
	}
}

// listenOnSocket listens where only this user can connect.
func listenOnSocket(data string) (net.Listener, error) {
	path := api.Socket(data)
	folder := filepath.Dir(path)
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, err
	}
	info, err := os.Lstat(folder)
	isOurs := err == nil && int(info.Sys().(*syscall.Stat_t).Uid) == os.Getuid()
	if isInTmp := filepath.Base(path) != "bilexd.sock"; isInTmp && !isOurs {
		return nil, fmt.Errorf("%s belongs to another user: choose a data folder with a shorter path", folder)
	}
	_ = os.Remove(path) // we hold the lock, so any socket here was left by a crash
	mask := syscall.Umask(0o077)
	defer syscall.Umask(mask)
	return net.Listen("unix", path)
}

func (s *Server) serveHTTP(ctx context.Context, listener net.Listener, handler http.Handler) []func() error {
	server := &http.Server{
		Handler:           s.observe(ctx, handler),
		ReadHeaderTimeout: 10 * time.Second,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ErrorLog:          slog.NewLogLogger(s.log.Handler(), slog.LevelWarn),
	}
	serve := func() error {
		err := server.Serve(netutil.LimitListener(listener, maxConnections))
		if !errors.Is(err, http.ErrServerClosed) {
			return err
		}
		return nil
	}
	shutDown := func() error {
		<-ctx.Done()
		grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 3*time.Second)
		defer cancel()
		if server.Shutdown(grace) != nil {
			return server.Close()
		}
		return nil
	}
	return []func() error{serve, shutDown}
}

// limitStalls gives each read of a request's body, and each write of its answer, a deadline of its own.
func limitStalls(limit time.Duration, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		exchange := &deadlineExchange{w, r.Body, http.NewResponseController(w), limit, r.ContentLength != 0}
		if exchange.reading { // the server reads the rest of a body that the handler leaves
			_ = exchange.control.SetReadDeadline(time.Now().Add(limit))
		}
		r.Body = exchange
		next.ServeHTTP(exchange, r)
		r.Body = exchange.ReadCloser
		_ = exchange.control.SetWriteDeadline(time.Now().Add(limit)) // for what the server has yet to flush
	})
}

// deadlineExchange wraps a request's body and its response, and renews the deadline for each read and write.
// Setting a deadline fails only on a closed connection, which the read or write then reports.
type deadlineExchange struct {
	http.ResponseWriter
	io.ReadCloser
	control *http.ResponseController
	limit   time.Duration
	reading bool // after the body, a read deadline would end the request's context
}

func (p *deadlineExchange) Read(b []byte) (int, error) {
	if p.reading {
		_ = p.control.SetReadDeadline(time.Now().Add(p.limit))
	}
	n, err := p.ReadCloser.Read(b)
	p.reading = p.reading && err == nil
	return n, err
}

func (p *deadlineExchange) Write(b []byte) (written int, err error) {
	for piece := range slices.Chunk(b, 64<<10) { // a whole report comes in one call
		_ = p.control.SetWriteDeadline(time.Now().Add(p.limit))
		n, err := p.ResponseWriter.Write(piece)
		if written += n; err != nil {
			return written, err
		}
	}
	return written, nil
}

func (p *deadlineExchange) Unwrap() http.ResponseWriter { return p.ResponseWriter }
