package server

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"bilex/daemon/api"
	"bilex/daemon/engine"
	"bilex/daemon/jobs"
	"bilex/storage/record"
	"bilex/storage/refusal"
	"bilex/watch/abstracts"
)

// maxShown bounds the text of the abstracts in the answer to a dry run.
const maxShown = 64 << 20

func (s *Server) ingest(w *response, r *http.Request) error {
	query := r.URL.Query()
	source := &engine.Source{
		Collection: cmp.Or(query.Get("collection"), "default"),
		Rejection:  record.Rejection{File: cmp.Or(query.Get("name"), "-")},
	}
	u, err := newUpload(w, r)
	if err := cmp.Or(err, checkName("collection", source.Collection)); err != nil {
		return err
	}
	if strings.ContainsRune(source.File, 0) {
		return refusal.Mistake("a file's name cannot hold a zero byte")
	}
	if u.Name = source.File; u.dryRun {
		return s.tryIngest(w, r, u, source)
	}
	feed := s.index.NewFeed(r.Context())
	add := func(r abstracts.Record) error { return feed.Add(source, r) }
	unreadable, err := jobs.ReadRecordsAhead(r.Context(), s.monitor, u.Options, u.body, add)
	if err != nil {
		return err
	}
	jobs.NoteUnreadable(source, unreadable)
	feed.Finish(source)
	if err := feed.Flush(); err != nil {
		return err
	}
	jobs.LogSources(s.log, []*engine.Source{source})
	if err := u.tooLarge(); err != nil {
		return err
	}
	return w.json(api.Ingested{Tally: source.Tally, Rejection: source.Rejection})
}

// tryIngest answers what ingest would, and shows what the file holds. It changes nothing.
func (s *Server) tryIngest(w *response, r *http.Request, u upload, source *engine.Source) error {
	show, err := strconv.Atoi(cmp.Or(r.URL.Query().Get("show"), "3"))
	if err != nil || show < 0 {
		return refusal.Mistakef("show is %.40q, but should be a number of abstracts", r.URL.Query().Get("show"))
	}
	preview := &api.Preview{
		Formats:   []string{},
		Languages: map[record.Lang]int{},
		Abstracts: []record.Abstract{},
	}
	shown := 0
	trial := s.index.NewTrial(source)
	unreadable, err := jobs.ReadRecords(r.Context(), s.monitor, u.Options, u.body, func(record abstracts.Record) error {
		skipped := source.Skipped
		if err := trial.Add(record); err != nil || record.Problem != nil || record.OnlyWarnings {
			return err
		} else if !slices.Contains(preview.Formats, record.Format) {
			preview.Formats = append(preview.Formats, record.Format)
		}
		if record.Deleted || source.Skipped > skipped {
			return nil
		}
		for _, lang := range record.Languages() {
			preview.Languages[lang]++
			shown += len(record.Title[lang]) + len(record.Text[lang])
		}
		if len(preview.Abstracts) < show && shown <= maxShown {
			record.ID = trial.LastID()
			preview.Abstracts = append(preview.Abstracts, record.Abstract)
		}
		return nil
	})
	if err := cmp.Or(err, u.tooLarge(), trial.Finish()); err != nil {
		return err
	}
	jobs.NoteUnreadable(source, unreadable)
	return w.json(api.Ingested{Tally: source.Tally, Rejection: source.Rejection, Preview: preview})
}
