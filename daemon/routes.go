package daemon

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/pprof"
	"strings"
	"unicode"

	"bilex/daemon/api"
	"bilex/daemon/page"
	"bilex/models/answer"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// endpoints is the API, by method and path. docs/openapi.yaml describes it.
func (d *daemon) endpoints() map[string]handler {
	return map[string]handler{
		"GET /v1/status":           answering(d.status),
		"GET /v1/abstracts":        d.show,
		"POST /v1/abstracts":       d.ingest,
		"POST /v1/remove":          answering(d.remove),
		"POST /v1/remove/selected": answering(d.removeSelected),
		"POST /v1/list":            answering(d.list),
		"POST /v1/reestimate":      taking(d.reestimate),
		"POST /v1/candidates": answering(func(ctx context.Context, q api.Question) ([]answer.Answer, error) {
			return d.index.Candidates(ctx, q.Options, q.Queries)
		}),
		"POST /v1/examples": answering(func(ctx context.Context, q answer.ConcordanceQuery) (answer.Concordance, error) {
			return d.index.Examples(ctx, q)
		}),
		"POST /v1/concepts": answering(func(ctx context.Context, q api.Question) ([]answer.Annotated, error) {
			return d.index.Concepts(ctx, q.From, q.Queries)
		}),
		"POST /v1/context":        answering(d.context),
		"GET /v1/resources":       answering(d.resources),
		"PUT /v1/resources":       d.importResource,
		"DELETE /v1/resources":    d.removeResource,
		"POST /v1/eval/lexicon":   answering(d.evalLexicon),
		"POST /v1/eval/placement": answering(d.evalPlacement),
		"POST /v1/place": answering(func(ctx context.Context, q api.Question) ([]answer.Placed, error) {
			return d.index.Place(ctx, q.Options, q.Queries)
		}),
		"POST /v1/report":           taking(d.report),
		"POST /v1/proposals":        answering(d.proposals),
		"GET /v1/reviews":           answering(func(context.Context, struct{}) ([]record.Decision, error) { return d.index.Decisions() }),
		"POST /v1/reviews":          answering(d.review),
		"POST /v1/reviews/sheet":    d.reviewSheet,
		"POST /v1/reviews/concepts": answering(d.findConcepts),
		"GET /v1/glossary":          d.glossary,
		"POST /v1/glossary":         answering(d.changeGlossary),
		"POST /v1/glossary/file":    d.importGlossary,
		"POST /v1/translate":        answering(d.translate),
		"POST /v1/search":           answering(d.search),
		"POST /v1/eval/search":      answering(d.evalSearch),
		"PUT /v1/resources/judged":  answering(d.importJudged),
		"POST /v1/analyze":          answering(d.analyze),
		"POST /v1/export":           taking(d.export),
		"POST /v1/verify":           answering(d.verify),
		"GET /metrics":              d.serveMetrics,
	}
}

// ownerEndpoints is the part of the API that names files on the server, or gives the token away.
func (d *daemon) ownerEndpoints() map[string]handler {
	return map[string]handler{
		"POST /v1/backup":        answering(d.backup),
		"POST /v1/backup/verify": answering(d.verifyBackup),
		"GET /v1/link":           answering(d.link),
	}
}

// probes answer even while the store is being opened.
func (d *daemon) probes() map[string]http.HandlerFunc {
	ok := func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, "ok\n") }
	return map[string]http.HandlerFunc{
		"GET " + healthPath: ok,
		"GET /readyz": func(w http.ResponseWriter, r *http.Request) {
			select {
			case <-d.opened:
				ok(w, r)
			default:
				refuse(w, http.StatusServiceUnavailable, stillOpening)
			}
		},
	}
}

// routes returns all that a listener serves. Only the socket is the owner's.
func (d *daemon) routes(owner bool) *http.ServeMux {
	mux := http.NewServeMux()
	restricted := func(pattern string, h http.HandlerFunc) {
		if !owner {
			h = func(w http.ResponseWriter, _ *http.Request) {
				refuse(w, http.StatusForbidden, "this is for the daemon's own socket: run bilexctl on its machine, without --server")
			}
		}
		mux.Handle(pattern, h)
	}
	for _, endpoints := range []map[string]handler{d.endpoints(), d.pageEndpoints()} {
		for pattern, h := range endpoints {
			mux.Handle(pattern, d.handle(h))
		}
	}
	for pattern, h := range d.probes() {
		mux.Handle(pattern, h)
	}
	for pattern, h := range d.ownerEndpoints() {
		restricted(pattern, d.handle(h))
	}
	restricted("GET /debug/pprof/", pprof.Index)
	restricted("GET /debug/pprof/profile", pprof.Profile)
	restricted("GET /debug/pprof/trace", pprof.Trace)
	mux.HandleFunc("GET /{$}", page.Serve)
	mux.HandleFunc("GET /page/{file}", page.Serve)
	mux.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		refuse(w, http.StatusNotFound, fmt.Sprintf("bilexd %s has no route %s %.100s", api.Version, r.Method, r.URL.Path))
	})
	return mux
}

func (d *daemon) show(w *response, r *http.Request) error {
	id := r.URL.Query().Get("id")
	abstract, err := d.index.Abstract(id)
	if err != nil {
		return err
	} else if abstract == nil {
		return refusal.Lackf("there is no abstract %q (ids from PubMed look like pmid:123)", id)
	}
	return w.json(abstract)
}

func checkName(what, name string) error {
	if name == "" || len(name) > 200 || strings.ContainsFunc(name, unicode.IsControl) {
		return refusal.Mistakef("%.40q cannot name a %s: use 1 to 200 printable characters", name, what)
	}
	return nil
}

func (d *daemon) remove(_ context.Context, request api.IDs) (api.IDs, error) {
	unknown, err := d.index.Remove(request.IDs)
	return api.IDs{IDs: unknown}, err
}

func (d *daemon) reestimate(ctx context.Context, w *response, o answer.Options) error {
	w.contentType("application/x-ndjson")
	err := d.index.Reestimate(ctx, o.Model, func(p answer.Progress) {
		_, _ = w.json(p), w.push() // a client that has gone ends ctx
	})
	if err == nil && o.Model == "" {
		d.forgetDeaths()
		d.noteOutcome("reestimate", nil)
	}
	return err
}

func (d *daemon) analyze(_ context.Context, q api.Question) ([]answer.Analysis, error) {
	rows := []answer.Analysis{}
	for _, text := range q.Queries {
		own, err := d.index.Analyze(q.Options, text)
		if err != nil {
			return nil, err
		}
		rows = append(rows, own...)
	}
	return rows, nil
}

func (d *daemon) verify(ctx context.Context, request api.Verify) (answer.Verdict, error) {
	if request.Repair {
		if err := d.index.Repair(ctx); err != nil {
			return answer.Verdict{}, err
		}
	}
	verdict, err := d.index.Verify(ctx)
	verdict.Repaired = request.Repair
	return verdict, err
}

func (d *daemon) context(ctx context.Context, q api.Question) ([]answer.Neighbour, error) {
	if len(q.Queries) != 1 {
		return nil, refusal.Mistake("a context vector belongs to one word")
	}
	return d.index.Context(ctx, q.Options, q.Queries[0])
}
