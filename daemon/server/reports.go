package server

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"bilex/daemon/api"
	"bilex/daemon/export/report"
	"bilex/models/answer"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// reportTop is how many proposals of each section the text shows.
const reportTop = 10

// proposalsTop is the size of a page of proposals, if the request gives none.
const proposalsTop = 50

func (s *Server) report(ctx context.Context, w *response, request api.Report) error {
	kind := cmp.Or(request.Format, "text")
	if err := refusal.OneOf("format", kind, report.Formats...); err != nil {
		return err
	}
	q := answer.ProposalQuery{Pair: request.Pair, ProposalFilter: request.Filter, ByConcept: request.ByConcept}
	q, err := s.completeQuery(q, request.Since)
	if err != nil {
		return err
	}
	r, err := s.jobs.Reports.Open(ctx, q)
	if err != nil {
		return err
	}
	if request.Since != "" && report.HasBrief(kind) {
		if err := s.jobs.Reports.AddBrief(ctx, r); err != nil {
			return err
		}
	}
	if kind != "json" {
		w.contentType("application/octet-stream")
	}
	return r.Write(w, kind, cmp.Or(request.Top, reportTop))
}

func (s *Server) proposals(ctx context.Context, request api.Proposals) (answer.ProposalPage, error) {
	q, err := s.completeQuery(request.ProposalQuery, request.Since)
	if err != nil {
		return answer.ProposalPage{}, err
	}
	q.Top = min(cmp.Or(q.Top, proposalsTop), report.PageSize)
	return s.reviews.Proposals(ctx, q)
}

// completeQuery fills in a query's pair and its Since. Unless since is given, new means new since the last
// periodic report.
func (s *Server) completeQuery(q answer.ProposalQuery, since string) (_ answer.ProposalQuery, err error) {
	if q.Pair, err = s.completePair(q.Pair); err != nil {
		return q, err
	}
	if q.Lang != "" && q.Lang != q.From && q.Lang != q.To {
		return q, refusal.Mistakef("the proposals for %s have no terms in %s: choose another pair with --from and --to",
			q.Pair, q.Lang)
	}
	if q.Concept != "" {
		catalog, err := s.reviews.Catalog()
		if err != nil {
			return q, err
		}
		if q.Concept, err = catalog.Resolve(q.Concept); err != nil {
			return q, err
		}
	}
	if q.New != nil {
		since = cmp.Or(since, "last")
	}
	q.Since, err = s.parseSince(since, q.Pair)
	return q, err
}

func (s *Server) parseSince(since string, pair record.Pair) (time.Time, error) {
	switch since {
	case "":
		return time.Time{}, nil
	case "last":
		return s.jobs.Reports.LastMade(pair)
	}
	when, err := parseTime(since)
	if err != nil {
		err = refusal.Mistakef("--since is %q, but should be a date such as 2026-01-31, a span such as 7d, or last",
			since)
	}
	return when, err
}

// parseTime reads a date, a time, or how long ago that was.
func parseTime(since string) (time.Time, error) {
	var days float64
	if _, err := fmt.Sscanf(since+"$", "%fd$", &days); err == nil {
		return time.Now().Add(-time.Duration(days * 24 * float64(time.Hour))), nil
	} else if span, err := time.ParseDuration(since); err == nil {
		return time.Now().Add(-span), nil
	}
	for _, layout := range []string{time.DateOnly, time.DateTime, time.RFC3339Nano} {
		if when, err := time.ParseInLocation(layout, since, time.Local); err == nil {
			return when, nil
		}
	}
	return time.Time{}, refusal.Mistakef(
		"--since is %q, but should be a date such as 2026-01-31, or a span such as 7d", since)
}
