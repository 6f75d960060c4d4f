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

const (
	// mostConnections keeps a listener from taking the file descriptors that the store needs.
	mostConnections = 512
	// stallLimit is how long a client on TCP may neither send nor take what is due. The work
	// between the two has no limit, since a report or a re-estimation takes what it takes.
	stallLimit = time.Minute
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
		if s.gate, err = newGate(s.options.Data, at, bound, func() config.Site { return s.settings.Load().PublicURL }); err != nil {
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
		log.Warn("other machines can reach this address, and the token crosses the network unencrypted: TLS belongs in a proxy in front",
			"address", bound.String())
	}
}

// listenOnSocket listens where only this user can connect.
func listenOnSocket(data string) (net.Listener, error) {
	path := api.Socket(data)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return nil, err
	}
	if info, err := os.Lstat(filepath.Dir(path)); filepath.Base(path) != "bilexd.sock" && (err != nil || int(info.Sys().(*syscall.Stat_t).Uid) != os.Getuid()) {
		return nil, fmt.Errorf("%s belongs to another user: choose a data folder with a shorter path", filepath.Dir(path))
	}
	_ = os.Remove(path) // left by a crash, since the lock is ours
	mask := syscall.Umask(0o077)
	defer syscall.Umask(mask)
	return net.Listen("unix", path)
}

func (s *Server) serveHTTP(ctx context.Context, listener net.Listener, handler http.Handler) []func() error {
	server := &http.Server{Handler: s.observe(ctx, handler), ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 2 * time.Minute, MaxHeaderBytes: 64 << 10,
		BaseContext: func(net.Listener) context.Context { return ctx }, ErrorLog: slog.NewLogLogger(s.log.Handler(), slog.LevelWarn)}
	serve := func() error {
		if err := server.Serve(netutil.LimitListener(listener, mostConnections)); !errors.Is(err, http.ErrServerClosed) {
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
		paced := &pacedExchange{w, r.Body, http.NewResponseController(w), limit, r.ContentLength != 0}
		if paced.reading { // the server itself reads what a handler leaves
			_ = paced.control.SetReadDeadline(time.Now().Add(limit))
		}
		r.Body = paced
		next.ServeHTTP(paced, r)
		r.Body = paced.ReadCloser
		_ = paced.control.SetWriteDeadline(time.Now().Add(limit)) // and writes what is buffered
	})
}

// pacedExchange is a request's body and its answer. Setting a deadline fails only on a closed
// connection, which the read or write then reports.
type pacedExchange struct {
	http.ResponseWriter
	io.ReadCloser
	control *http.ResponseController
	limit   time.Duration
	reading bool // after the body, a read deadline would end the request's context
}

func (p *pacedExchange) Read(b []byte) (int, error) {
	if p.reading {
		_ = p.control.SetReadDeadline(time.Now().Add(p.limit))
	}
	n, err := p.ReadCloser.Read(b)
	p.reading = p.reading && err == nil
	return n, err
}

func (p *pacedExchange) Write(b []byte) (written int, err error) {
	for piece := range slices.Chunk(b, 64<<10) { // a whole report comes in one call
		_ = p.control.SetWriteDeadline(time.Now().Add(p.limit))
		n, err := p.ResponseWriter.Write(piece)
		if written += n; err != nil {
			return written, err
		}
	}
	return written, nil
}

func (p *pacedExchange) Unwrap() http.ResponseWriter { return p.ResponseWriter }
