package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/cookiejar"
	"strings"

	"bilex/daemon/api"
	"bilex/models/answer"
	"bilex/storage/record"
)

// route is a way for a user's query to reach the daemon. forPubMed translates it into a search of PubMed.
type route struct {
	search, translate, forPubMed func(query string) error
}

func searchRequest(pair record.Pair, query string) api.Search {
	return api.Search{SearchOptions: answer.SearchOptions{Options: answer.Options{Pair: pair}}, Query: query}
}

func translateRequest(pair record.Pair, engine, query string) api.Translate {
	return api.Translate{Options: answer.Options{Pair: pair}, Engine: engine, Query: query}
}

// socketRoute asks as a program that stays connected to the socket.
func (d *daemon) socketRoute(ctx context.Context, pair record.Pair) route {
	translateFor := func(engine string) func(string) error {
		return func(query string) error {
			_, err := d.Translate(ctx, translateRequest(pair, engine, query))
			return err
		}
	}
	return route{
		search: func(query string) error {
			_, err := d.Search(ctx, searchRequest(pair, query))
			return err
		},
		translate: translateFor(""),
		forPubMed: translateFor("pubmed"),
	}
}

// bilexctlRoute starts bilexctl for each query.
func (d *daemon) bilexctlRoute(ctx context.Context, pair record.Pair) route {
	run := func(verb string) func(string) error {
		args := strings.Fields(fmt.Sprintf("%s --from %s --to %s --", verb, pair.From, pair.To))
		return func(query string) error { return d.ctl(ctx, append(args, query)...) }
	}
	return route{search: run("search"), translate: run("translate"), forPubMed: run("translate --format pubmed")}
}

// pageRoute signs in over TCP with the token, and sends the requests of the page's search.js.
func (d *daemon) pageRoute(ctx context.Context, pair record.Pair) (route, error) {
	link, linkErr := d.Link(ctx)
	jar, err := cookiejar.New(nil)
	if err := cmp.Or(linkErr, err); err != nil {
		return route{}, err
	}
	browser := &http.Client{Jar: jar}
	origin, _, _ := strings.Cut(link.URL, "/?")
	send := func(method, address string, body any) error {
		encoded, _ := json.Marshal(body) // the request types always encode
		request, err := http.NewRequestWithContext(ctx, method, address, bytes.NewReader(encoded))
		if err != nil {
			return err
		}
		request.Header.Set("Origin", origin)
		response, err := browser.Do(request)
		if err != nil {
			return err
		}
		said, err := io.ReadAll(response.Body)
		if response.StatusCode != http.StatusOK {
			err = fmt.Errorf("%s: %s: %s", request.URL.Path, response.Status, said)
		}
		return errors.Join(err, response.Body.Close())
	}
	post := func(path string, body any) error { return send(http.MethodPost, origin+path, body) }
	return route{
		search:    func(query string) error { return post("/v1/search", searchRequest(pair, query)) },
		translate: func(query string) error { return post("/v1/translate", translateRequest(pair, "", query)) },
		forPubMed: func(query string) error {
			request := translateRequest(pair, "pubmed", query)
			request.WithRecord = true
			return cmp.Or(post("/page/is-strategy", query), post("/v1/translate", request))
		},
	}, send(http.MethodGet, link.URL, nil)
}
