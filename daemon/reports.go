package daemon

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

func (d *daemon) report(ctx context.Context, w *response, request api.Report) error {
	kind := cmp.Or(request.Format, "text")
	if err := refusal.OneOf("format", kind, report.Formats...); err != nil {
		return err
	}
	q := answer.ProposalQuery{Pair: request.Pair, ByConcept: request.ByConcept}
	if request.Filter != nil {
		q.ProposalFilter = *request.Filter
	}
	q, err := d.completeQuery(q, request.Since)
	if err != nil {
		return err
	}
	r, err := d.openReport(ctx, q)
	if err != nil {
		return err
	}
	if request.Since != "" && report.HasBrief(kind) {
		if err := d.addBrief(ctx, r); err != nil {
			return err
		}
	}
	if kind != "json" {
		w.contentType("application/octet-stream")
	}
	return r.Write(w, kind, cmp.Or(request.Top, reportTop))
}

func (d *daemon) openReport(ctx context.Context, q answer.ProposalQuery) (*report.Report, error) {
	return report.Open(func(q answer.ProposalQuery) (answer.ProposalPage, error) { return d.index.Proposals(ctx, q) }, q)
}

func (d *daemon) addBrief(ctx context.Context, r *report.Report) error {
	brief, err := d.index.Brief(ctx, r.Head)
	if err == nil {
		r.SetBrief(brief)
	}
	return err
}

func (d *daemon) proposals(ctx context.Context, request api.Proposals) (answer.ProposalPage, error) {
	q, err := d.completeQuery(request.ProposalQuery, request.Since)
	if err != nil {
		return answer.ProposalPage{}, err
	}
	q.Top = min(cmp.Or(q.Top, proposalsTop), report.PageSize)
	return d.index.Proposals(ctx, q)
}

// completeQuery fills in a query's pair and its Since. A filter for what is new goes by the last periodic report, unless since is given.
func (d *daemon) completeQuery(q answer.ProposalQuery, since string) (_ answer.ProposalQuery, err error) {
	if q.Pair, err = d.index.Direction(q.Pair); err != nil {
		return q, err
	}
	if q.Lang != "" && q.Lang != q.From && q.Lang != q.To {
		return q, refusal.Mistakef("the proposals for %s have no terms in %s: choose another pair with --from and --to", q.Pair, q.Lang)
	}
	if q.Concept != "" {
		if q.Concept, err = d.index.ConceptID(q.Concept); err != nil {
			return q, err
		}
	}
	if q.New != nil {
		since = cmp.Or(since, "last")
	}
	q.Since, err = d.parseSince(since, q.Pair)
	return q, err
}

func (d *daemon) parseSince(since string, pair record.Pair) (time.Time, error) {
	switch since {
	case "":
		return time.Time{}, nil
	case "last":
		var log reportLog
		err := d.index.Note(reportNote, &log)
		return cmp.Or(log.Made[pair.String()], log.Made[pair.Reverse().String()], time.Unix(0, 0)), err
	}
	when, err := parseTime(since)
	if err != nil {
		err = refusal.Mistakef("--since is %q, but should be a date such as 2026-01-31, a span such as 7d, or last", since)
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
	return time.Time{}, refusal.Mistakef("--since is %q, but should be a date such as 2026-01-31, or a span such as 7d", since)
}
