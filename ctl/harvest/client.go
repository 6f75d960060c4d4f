package harvest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"
)

const (
	// maxAttempts is how often a request is tried. The pauses double from a second, and add up to about two minutes.
	maxAttempts = 8
	// failFastAttempts takes its place under Harvest.FailFast, until the server has given one good reply.
	failFastAttempts = 3
	// maxBusyReplies is how often a server may ask us to come back later. Those replies do not count as attempts.
	maxBusyReplies = 50
	// maxPauseSeconds is the longest pause that a server may ask for.
	maxPauseSeconds = 3600
	replyTimeout    = 10 * time.Minute
	maxReplyBytes   = 256 << 20
)

// client sends one request at a time, no faster than its server allows, and retries those that fail.
type client struct {
	*Harvest
	http *http.Client
	// interval is the pause between a reply and the next request.
	interval time.Duration
	// throttledPause is how many seconds to wait after a status 429 without Retry-After. Zero is the usual backoff.
	throttledPause int
	// secret is an API key. It is removed from every message.
	secret string

	nextRequest time.Time
	succeeded   bool // the server has given a good reply
}

// request is a GET, or a POST if it has a form.
type request struct {
	url  string
	form url.Values
	// check returns an error if a reply with the status 200 is not what was asked for.
	check func(reply []byte) error
	// progress, if set, is told how many bytes have come, and how many are expected or -1.
	progress func(done, total int)
	// retryBadRequest is for a service that reports its own temporary failures with the status 400.
	retryBadRequest bool
}

// permanentError is a failure that trying again would not change.
type permanentError struct {
	error
	status int // of HTTP, if that was the failure
}

func (p permanentError) Unwrap() error { return p.error }

// busyError is a server's request to come back later.
type busyError struct {
	error
	seconds int
}

// fetch returns the first reply that passes the request's check.
func (c *client) fetch(ctx context.Context, r request) ([]byte, error) {
	second := cmp.Or(c.second, time.Second)
	attempts := maxAttempts
	if c.FailFast && !c.succeeded {
		attempts = failFastAttempts
	}
	for failures, busyReplies := 0, 0; ; {
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(time.Until(c.nextRequest)):
		}
		reply, err := c.send(ctx, r)
		c.nextRequest = time.Now().Add(time.Duration(c.interval.Seconds() * float64(second)))
		if err == nil {
			err = r.check(reply)
		}
		if err == nil || ctx.Err() != nil {
			c.succeeded = true
			return reply, ctx.Err()
		}
		_, isPermanent := errors.AsType[permanentError](err)
		busy, isBusy := errors.AsType[busyError](err)
		pause := max(1, busy.seconds)
		if isBusy {
			busyReplies++
		} else {
			pause = 1 << failures
			failures++
		}
		if isPermanent || failures == attempts || busyReplies == maxBusyReplies || pause > maxPauseSeconds {
			return nil, c.withoutSecret(err)
		}
		c.Remark(fmt.Sprintf("%v; trying again in %d s", c.withoutSecret(err), pause))
		c.nextRequest = time.Now().Add(time.Duration(pause) * second)
	}
}

func (c *client) withoutSecret(err error) error {
	if c.secret == "" || !strings.Contains(err.Error(), c.secret) {
		return err
	}
	return errors.New(strings.ReplaceAll(err.Error(), c.secret, "(the key)"))
}

// send makes one attempt.
func (c *client) send(ctx context.Context, r request) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, replyTimeout)
	defer cancel()
	method := http.MethodGet
	if r.form != nil {
		method = http.MethodPost
	}
	outgoing, err := http.NewRequestWithContext(ctx, method, r.url, strings.NewReader(r.form.Encode()))
	if err != nil {
		return nil, permanentError{error: err}
	}
	outgoing.Header.Set("User-Agent", c.Agent)
	if r.form != nil {
		outgoing.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	}
	host := outgoing.URL.Host
	response, err := c.http.Do(outgoing)
	if err != nil {
		return nil, fmt.Errorf("%s does not answer: %w", host, errors.Unwrap(err))
	}
	defer func() { _ = response.Body.Close() }()
	body := io.LimitReader(response.Body, maxReplyBytes+1)
	if r.progress != nil && response.StatusCode == http.StatusOK {
		body = io.TeeReader(body, &byteCounter{total: int(response.ContentLength), report: r.progress})
	}
	reply, err := io.ReadAll(body)
	if err != nil {
		return nil, fmt.Errorf("the reply of %s broke off: %w", host, err)
	}
	if len(reply) > maxReplyBytes {
		return nil, permanentError{error: fmt.Errorf("a reply of %s is longer than %d MB", host, maxReplyBytes>>20)}
	}
	return reply, c.statusError(r, response, reply)
}

type byteCounter struct {
	done, total int
	report      func(done, total int)
}

func (b *byteCounter) Write(p []byte) (int, error) {
	b.done += len(p)
	b.report(b.done, b.total)
	return len(p), nil
}

// statusError turns an HTTP status into nil, a permanentError, a busyError, or an error that is worth a retry.
func (c *client) statusError(r request, response *http.Response, reply []byte) error {
	code, host := response.StatusCode, response.Request.URL.Host
	// Some OAI-PMH repositories send the protocol's own errors with a status of 400 or 404.
	if code == http.StatusOK || code < http.StatusInternalServerError && oaiError.Match(reply) {
		return nil
	}
	err := fmt.Errorf("%s answered %s: %s", host, response.Status, c.excerpt(reply))
	temporary := code >= http.StatusInternalServerError ||
		code == http.StatusTooManyRequests ||
		code == http.StatusRequestTimeout ||
		code == http.StatusBadRequest && r.retryBadRequest
	if !temporary {
		return permanentError{err, code}
	}
	seconds, named := retryAfter(response.Header)
	if !named && code == http.StatusTooManyRequests && c.throttledPause > 0 {
		seconds, named = c.throttledPause, true
	}
	if !named {
		return err
	}
	err = fmt.Errorf("%s is busy (%s), and asks for a pause of %d s", host, response.Status, seconds)
	return busyError{err, seconds}
}

// retryAfter reads the header of that name, which holds seconds or a date.
func retryAfter(header http.Header) (seconds int, ok bool) {
	value := header.Get("Retry-After")
	if when, err := http.ParseTime(value); err == nil {
		return max(0, int(time.Until(when).Seconds())+1), true
	}
	seconds, err := strconv.Atoi(value)
	return max(0, seconds), err == nil
}

// excerpt returns the start of a reply, on one line. It removes the secret before it shortens the text,
// because half a secret would not be recognised.
func (c *client) excerpt(reply []byte) string {
	text := c.withoutSecret(errors.New(string(reply[:min(len(reply), 4096)]))).Error()
	return fmt.Sprintf("%.200s", strings.Join(strings.Fields(text), " "))
}
