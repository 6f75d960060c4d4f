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
	// attempts is how often a request is tried. The pauses double from a second, and so add up to about two minutes.
	attempts = 8
	// mostBusyReplies is how often a server may name a time to come back, which costs no attempt.
	mostBusyReplies = 50
	// longestPause is the most seconds that a server may ask for.
	longestPause = 3600
	// replyTime and longestReply bound one reply.
	replyTime    = 10 * time.Minute
	longestReply = 256 << 20
)

// client sends one request at a time, no faster than its server allows.
type client struct {
	*Harvest
	http   *http.Client
	gap    time.Duration // after a reply, in real seconds
	secret string        // that no message may show
	next   time.Time
}

// lasting marks a failure that no other attempt would mend.
type lasting struct{ error }

func (l lasting) Unwrap() error { return l.error }

// busy is a server's request to come back later.
type busy struct {
	error
	seconds int
}

// fetch returns the first reply that passes a check. With a form it posts that.
func (c *client) fetch(ctx context.Context, address string, form url.Values, check func(reply []byte) error) ([]byte, error) {
	second := cmp.Or(c.second, time.Second)
	for failed, refused := 0, 0; ; {
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(time.Until(c.next)):
		}
		reply, err := c.exchange(ctx, address, form)
		c.next = time.Now().Add(time.Duration(c.gap.Seconds() * float64(second)))
		if err == nil {
			err = check(reply)
		}
		if err == nil || ctx.Err() != nil {
			return reply, ctx.Err()
		}
		_, isLasting := errors.AsType[lasting](err)
		asked, isBusy := errors.AsType[busy](err)
		seconds := max(1, asked.seconds)
		if isBusy {
			refused++
		} else {
			seconds = 1 << failed
			failed++
		}
		if isLasting || failed == attempts || refused == mostBusyReplies || seconds > longestPause {
			return nil, c.withoutSecret(err)
		}
		c.Remark(fmt.Sprintf("%v; trying again in %d s", c.withoutSecret(err), seconds))
		c.next = time.Now().Add(time.Duration(seconds) * second)
	}
}

func (c *client) withoutSecret(err error) error {
	if c.secret == "" || !strings.Contains(err.Error(), c.secret) {
		return err
	}
	return errors.New(strings.ReplaceAll(err.Error(), c.secret, "(the key)"))
}

func (c *client) exchange(ctx context.Context, address string, form url.Values) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, replyTime)
	defer cancel()
	method := http.MethodGet
	if form != nil {
		method = http.MethodPost
	}
	request, err := http.NewRequestWithContext(ctx, method, address, strings.NewReader(form.Encode()))
	if err != nil {
		return nil, lasting{err}
	}
	request.Header.Set("User-Agent", c.Agent)
	if form != nil {
		request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	}
	response, err := c.http.Do(request)
	if err != nil {
		return nil, fmt.Errorf("%s does not answer: %w", request.URL.Host, errors.Unwrap(err))
	}
	defer func() { _ = response.Body.Close() }()
	reply, err := io.ReadAll(io.LimitReader(response.Body, longestReply+1))
	if err != nil {
		return nil, fmt.Errorf("the reply of %s broke off: %w", request.URL.Host, err)
	} else if len(reply) > longestReply {
		return nil, lasting{fmt.Errorf("a reply of %s is longer than %d MB", request.URL.Host, longestReply>>20)}
	}
	return reply, c.statusError(response, reply)
}

func (c *client) statusError(response *http.Response, reply []byte) error {
	code := response.StatusCode
	if code == http.StatusOK || code < http.StatusInternalServerError && oaiError.Match(reply) { // some repositories send their errors so
		return nil
	}
	err := fmt.Errorf("%s answered %s: %s", response.Request.URL.Host, response.Status, c.excerpt(reply))
	if code < http.StatusInternalServerError && code != http.StatusTooManyRequests && code != http.StatusRequestTimeout {
		return lasting{err}
	}
	after := response.Header.Get("Retry-After")
	seconds, notSeconds := strconv.Atoi(after)
	if when, notDate := http.ParseTime(after); notDate == nil {
		seconds = int(time.Until(when).Seconds()) + 1
	} else if notSeconds != nil {
		return err
	}
	return busy{fmt.Errorf("%s is busy (%s), and asks for a pause of %d s", response.Request.URL.Host, response.Status, max(0, seconds)), seconds}
}

// excerpt returns the start of a reply, on one line. The secret goes first, since a part of it would not be found.
func (c *client) excerpt(reply []byte) string {
	text := c.withoutSecret(errors.New(string(reply[:min(len(reply), 4096)]))).Error()
	return fmt.Sprintf("%.200s", strings.Join(strings.Fields(text), " "))
}
