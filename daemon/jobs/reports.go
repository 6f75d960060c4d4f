package jobs

import (
	"bufio"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"bilex/daemon/datadir"
	"bilex/daemon/export/report"
	"bilex/models/answer"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// Reports writes the periodic reports of proposals and of the saved searches' new hits.
type Reports struct{ Env }

// periodicTop is how many proposals of each section a periodic report shows as text.
const periodicTop = 50

// reportLog is the note that says when reports were written.
type reportLog struct {
	Due  time.Time            `json:"due"`  // when reports were last due, or the first start
	Made map[string]time.Time `json:"made"` // by pair: the last periodic report
}

const reportNote = "reports"

// reportTime is how a periodic report's name gives its time, and reportName matches such a name.
const reportTime = "2006-01-02-150405"

var reportName = regexp.MustCompile(`^report-(\d{4}-\d\d-\d\d-\d{6})-([a-z]+-[a-z]+)\.(txt|json|tsv|csv|xlsx|html)$`)

// run writes the reports when they are due. If the daemon was down at that time, it writes them once after the start.
func (r Reports) run(ctx context.Context) {
	r.repeat(ctx, "report", func(now time.Time) error { return r.WriteDue(ctx, now) })
}

// WriteDue writes each pair's report, if the schedule has come since the last time.
func (r Reports) WriteDue(ctx context.Context, now time.Time) error {
	if r.Index.Rebuilding() {
		return nil // the report stays due
	}
	s, log := r.Settings.Load(), reportLog{Made: map[string]time.Time{}}
	if err := r.Index.Note(reportNote, &log); err != nil {
		return err
	} else if !log.Due.IsZero() && !s.ReportSchedule.DueBetween(log.Due, now) {
		return nil
	}
	pairs, err := r.reportedPairs()
	if err != nil {
		return err
	}
	for _, pair := range pairs {
		if log.Due.IsZero() {
			break // the first start only sets the clock
		}
		made, err := r.Write(ctx, pair, log.Made[pair.String()], now)
		if err != nil {
			return err
		} else if !made.IsZero() {
			log.Made[pair.String()] = made
		}
	}
	log.Due = now
	return r.Index.PutNote(reportNote, log)
}

// reportedPairs returns the pairs that get a report. A store that learns none, as with English abstracts alone, has
// one for its saved searches.
func (r Reports) reportedPairs() ([]record.Pair, error) {
	pairs := r.Index.Pairs()
	searches, err := r.Index.Searches.List()
	if len(pairs) == 0 && len(searches) > 0 {
		pairs = []record.Pair{searches[0].Pair}
	}
	return pairs, err
}

// searchesIn returns the saved searches that a pair's report shows: all that are run, but for those that another
// pair's report shows.
func (r Reports) searchesIn(pair record.Pair) ([]answer.SavedSearch, error) {
	searches, err := r.Index.Searches.List()
	others := slices.DeleteFunc(slices.Clone(r.Index.Pairs()), func(p record.Pair) bool {
		return p == pair || p == pair.Reverse()
	})
	return slices.DeleteFunc(searches, func(s answer.SavedSearch) bool {
		return s.IsStrategy || slices.Contains(others, s.Pair) || slices.Contains(others, s.Reverse())
	}), err
}

// openPeriodic starts a pair's periodic report. Without a thesaurus or a learned pair there are no proposals, and
// then it returns nil unless the report has saved searches.
func (r Reports) openPeriodic(ctx context.Context, pair record.Pair, since time.Time) (*report.Report, error) {
	if len(r.Index.Pairs()) > 0 {
		rep, err := r.Open(ctx, answer.ProposalQuery{Pair: pair, Since: since})
		if _, noThesaurus := errors.AsType[refusal.Lack](err); !noThesaurus {
			return rep, err
		}
	}
	if searches, err := r.searchesIn(pair); len(searches) == 0 {
		return nil, err
	}
	return report.WithoutProposals(answer.Report{Pair: pair, Since: since, Made: time.Now()}), nil
}

// Write writes a pair's report in each format, and returns when that was made. It writes none, and
// returns no time, if there is nothing to report.
func (r Reports) Write(ctx context.Context, pair record.Pair, since, now time.Time) (made time.Time, err error) {
	s := r.Settings.Load()
	rep, err := r.openPeriodic(ctx, pair, since)
	if rep == nil {
		return made, err
	}
	if slices.ContainsFunc(s.ReportFormats, report.HasBrief) {
		if err := r.AddBrief(ctx, rep); err != nil {
			return made, err
		}
	}
	if rep.IsEmpty() {
		return made, nil
	}
	for _, kind := range s.ReportFormats {
		ending := kind
		if kind == "text" {
			ending = "txt"
		}
		path := filepath.Join(s.ReportFolder, fmt.Sprintf("report-%s-%s.%s", now.Format(reportTime), pair, ending))
		write := func(w *bufio.Writer) error { return rep.Write(w, kind, periodicTop) }
		if err := datadir.WriteAtomically(path, write); err != nil {
			return made, err
		}
		r.Monitor.Log.Info("wrote a report", "file", path, "proposals", rep.Counts.Total)
	}
	return rep.Head.Made, nil
}

// PastReport is a periodic report's file. Its id does not reveal its path.
type PastReport struct {
	ID     string    `json:"id"`
	Made   time.Time `json:"made"`
	Pair   string    `json:"pair"`
	Ending string    `json:"ending"`
	Path   string    `json:"-"`
}

// Past lists the periodic reports that are still in their folder, newest first.
func (r Reports) Past() ([]PastReport, error) {
	folder, reports := r.Settings.Load().ReportFolder, []PastReport{}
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
			reports = append(reports, PastReport{
				ID:     digest(entry.Name()),
				Made:   made,
				Pair:   match[2],
				Ending: match[3],
				Path:   filepath.Join(folder, entry.Name()),
			})
		}
	}
	return reports, err
}

// digest returns a short hash of a text.
func digest(text string) string { return fmt.Sprintf("%.8x", sha256.Sum256([]byte(text))) }

// Open starts a report of the proposals that a query selects.
func (r Reports) Open(ctx context.Context, q answer.ProposalQuery) (*report.Report, error) {
	pages := func(q answer.ProposalQuery) (answer.ProposalPage, error) { return r.Index.Reviews.Proposals(ctx, q) }
	return report.Open(pages, q)
}

// AddBrief adds to a report the summary of what has happened in its period, and the new hits of its searches.
func (r Reports) AddBrief(ctx context.Context, rep *report.Report) error {
	brief, err := r.Index.Reviews.Brief(ctx, rep.Head)
	searches, searchesErr := r.searchesIn(rep.Head.Pair)
	if err := cmp.Or(err, searchesErr); err != nil {
		return err
	}
	for _, search := range searches {
		found, err := r.Index.Searches.NewHits(ctx, search, rep.Head.Since, rep.Head.Made)
		if err != nil {
			return err
		}
		brief.Searches = append(brief.Searches, found)
	}
	rep.SetBrief(brief)
	return nil
}

// LastMade returns when a pair's last periodic report was made, or the start of 1970 if none was. Without a pair,
// it returns when the last of any pair was made.
func (r Reports) LastMade(pair record.Pair) (time.Time, error) {
	var log reportLog
	err := r.Index.Note(reportNote, &log)
	if pair == (record.Pair{}) && len(log.Made) > 0 {
		return slices.MaxFunc(slices.Collect(maps.Values(log.Made)), time.Time.Compare), err
	}
	return cmp.Or(log.Made[pair.String()], log.Made[pair.Reverse().String()], time.Unix(0, 0)), err
}
