package daemon

import (
	"bufio"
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

	"bilex/daemon/export/report"
	"bilex/models/answer"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// reportLog is the note that says when reports were written.
type reportLog struct {
	Due  time.Time            `json:"due"`  // when the schedule was last served, or first seen
	Made map[string]time.Time `json:"made"` // by pair: the last periodic report
}

const reportNote = "reports"

// reportTime is how a periodic report's name gives its time, and reportName matches such a name.
const reportTime = "2006-01-02-150405"

var reportName = regexp.MustCompile(`^report-(\d{4}-\d\d-\d\d-\d{6})-([a-z]+-[a-z]+)\.(txt|json|tsv|csv|xlsx|html)$`)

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
		made, err := d.writeReport(ctx, s, pair, log.Made[pair.String()], now)
		if err != nil {
			return err
		} else if !made.IsZero() {
			log.Made[pair.String()] = made
		}
	}
	log.Due = now
	return d.index.PutNote(reportNote, log)
}

// writeReport writes a pair's report in each format, and returns when that was made. It writes none, and
// returns no time, if there is no thesaurus or nothing to tell.
func (d *daemon) writeReport(ctx context.Context, s *settings, pair record.Pair, since, now time.Time) (made time.Time, err error) {
	r, err := d.openReport(ctx, answer.ProposalQuery{Pair: pair, Since: since})
	if _, noThesaurus := errors.AsType[refusal.Lack](err); noThesaurus {
		return made, nil
	} else if err != nil {
		return made, err
	}
	if slices.ContainsFunc(s.ReportFormats, report.HasBrief) {
		if err := d.addBrief(ctx, r); err != nil {
			return made, err
		}
	}
	if r.IsEmpty() {
		return made, nil
	}
	for _, kind := range s.ReportFormats {
		ending := kind
		if kind == "text" {
			ending = "txt"
		}
		path := filepath.Join(s.ReportFolder, fmt.Sprintf("report-%s-%s.%s", now.Format(reportTime), pair, ending))
		if err := writeAtomically(path, func(w *bufio.Writer) error { return r.Write(w, kind, 5*reportTop) }); err != nil {
			return made, err
		}
		d.log.Info("wrote a report", "file", path, "proposals", r.Counts.Total)
	}
	return r.Head.Made, nil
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
