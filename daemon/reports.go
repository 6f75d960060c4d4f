package daemon

import (
	"bufio"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"bilex/daemon/api"
	"bilex/daemon/internal/report"
	"bilex/models"
)

// reportTop is how many proposals of each section the text shows.
const reportTop = 10

// proposalsTop is the size of a page of proposals, if the request gives none.
const proposalsTop = 50

// reportLog is the note that says when reports were written.
type reportLog struct {
	Due  time.Time            `json:"due"`  // when the schedule was last served, or first seen
	Made map[string]time.Time `json:"made"` // by pair: the last periodic report
}

const reportNote = "reports"

// reportTime is how a periodic report's name gives its time, and reportName matches such a name.
const reportTime = "2006-01-02-150405"

var reportName = regexp.MustCompile(`^report-(\d{4}-\d\d-\d\d-\d{6})-([a-z]+-[a-z]+)\.(txt|json|tsv|csv|xlsx|html)$`)

func (d *daemon) report(ctx context.Context, w *response, request api.Report) error {
	kind := cmp.Or(request.Format, "text")
	if err := models.OneOf("format", kind, report.Formats...); err != nil {
		return err
	}
	q := models.ProposalQuery{Pair: request.Pair, ByConcept: request.ByConcept}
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

func (d *daemon) openReport(ctx context.Context, q models.ProposalQuery) (*report.Report, error) {
	return report.Open(func(q models.ProposalQuery) (models.ProposalPage, error) { return d.index.Proposals(ctx, q) }, q)
}

func (d *daemon) addBrief(ctx context.Context, r *report.Report) error {
	brief, err := d.index.Brief(ctx, r.Head)
	if err == nil {
		r.SetBrief(brief)
	}
	return err
}

func (d *daemon) proposals(ctx context.Context, request api.Proposals) (models.ProposalPage, error) {
	q, err := d.completeQuery(request.ProposalQuery, request.Since)
	if err != nil {
		return models.ProposalPage{}, err
	}
	q.Top = min(cmp.Or(q.Top, proposalsTop), report.PageSize)
	return d.index.Proposals(ctx, q)
}

// completeQuery fills in a query's pair and its Since. A filter for what is new goes by the last periodic report, unless since is given.
func (d *daemon) completeQuery(q models.ProposalQuery, since string) (_ models.ProposalQuery, err error) {
	if q.Pair, err = d.index.Direction(q.Pair); err != nil {
		return q, err
	}
	if q.Lang != "" && q.Lang != q.From && q.Lang != q.To {
		return q, models.Mistakef("the proposals for %s have no terms in %s: choose another pair with --from and --to", q.Pair, q.Lang)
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

func (d *daemon) parseSince(since string, pair models.Pair) (time.Time, error) {
	switch since {
	case "":
		return time.Time{}, nil
	case "last":
		var log reportLog
		err := d.index.Note(reportNote, &log)
		return cmp.Or(log.Made[pair.String()], log.Made[pair.Reverse().String()], time.Unix(0, 0)), err
	}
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
	return time.Time{}, models.Mistakef("--since is %q, but should be a date such as 2026-01-31, a span such as 7d, or last", since)
}

// writeReports serves the schedule. A time that passed while the daemon was down is made up, once.
func (d *daemon) writeReports(ctx context.Context) {
	d.repeat(ctx, "report", func(now time.Time) error { return d.writeDueReports(ctx, now) })
}

func (d *daemon) writeDueReports(ctx context.Context, now time.Time) error {
	s, log := d.settings.Load(), reportLog{Made: map[string]time.Time{}}
	if err := d.index.Note(reportNote, &log); err != nil || !log.Due.IsZero() && !s.ReportSchedule.cameSince(log.Due, now) {
		return err
	}
	for _, pair := range d.index.Pairs() {
		if log.Due.IsZero() {
			break // the first start only sets the clock
		}
		r, err := d.openReport(ctx, models.ProposalQuery{Pair: pair, Since: log.Made[pair.String()]})
		if _, noThesaurus := errors.AsType[models.Lack](err); noThesaurus || err == nil && r.Counts.Total == 0 {
			continue
		} else if err != nil {
			return err
		}
		if slices.ContainsFunc(s.ReportFormats, report.HasBrief) {
			if err := d.addBrief(ctx, r); err != nil {
				return err
			}
		}
		for _, kind := range s.ReportFormats {
			ending := map[bool]string{true: "txt", false: kind}[kind == "text"]
			path := filepath.Join(s.ReportFolder, fmt.Sprintf("report-%s-%s.%s", now.Format(reportTime), pair, ending))
			if err := writeAtomically(path, func(w *bufio.Writer) error { return r.Write(w, kind, 5*reportTop) }); err != nil {
				return err
			}
			d.log.Info("wrote a report", "file", path, "proposals", r.Counts.Total)
		}
		log.Made[pair.String()] = r.Head.Made
	}
	log.Due = now
	return d.index.PutNote(reportNote, log)
}

// pastReport is a periodic report's file. Its id says nothing of where that is.
type pastReport struct {
	ID     string    `json:"id"`
	Made   time.Time `json:"made"`
	Pair   string    `json:"pair"`
	Ending string    `json:"ending"`
	path   string
}

// pastReports lists the periodic reports that are still in their folder, newest first.
func (d *daemon) pastReports() ([]pastReport, error) {
	folder, reports := d.settings.Load().ReportFolder, []pastReport{}
	entries, err := os.ReadDir(folder)
	if errors.Is(err, fs.ErrNotExist) {
		return reports, nil
	}
	for _, entry := range slices.Backward(entries) {
		match := reportName.FindStringSubmatch(entry.Name())
		if match == nil || !entry.Type().IsRegular() {
			continue
		}
		if made, err := time.ParseInLocation(reportTime, match[1], time.Local); err == nil {
			reports = append(reports, pastReport{digest(entry.Name()), made, match[2], match[3], filepath.Join(folder, entry.Name())})
		}
	}
	return reports, err
}

// digest returns a short name for a text, from which the text cannot be told.
func digest(text string) string { return fmt.Sprintf("%.8x", sha256.Sum256([]byte(text))) }

// writeAtomically makes a file appear whole or not at all.
func writeAtomically(path string, write func(*bufio.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), ".writing-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }() // gone already, if all went well
	w := bufio.NewWriter(file)
	if err := errors.Join(write(w), w.Flush(), file.Chmod(0o644), file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}
