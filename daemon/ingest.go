package daemon

import (
	"cmp"
	"net/http"

	"bilex/daemon/api"
	"bilex/index"
	"bilex/models"
)

func (d *daemon) ingest(w *response, r *http.Request) error {
	query := r.URL.Query()
	source := &index.Source{Collection: cmp.Or(query.Get("collection"), "default"), Rejection: models.Rejection{File: cmp.Or(query.Get("name"), "-")}}
	if err := checkName("collection", source.Collection); err != nil {
		return err
	}
	feed := d.index.NewFeed()
	unreadable, err := pour(r.Context(), feed, source, r.Body)
	if err != nil {
		return err
	}
	finish(feed, source, unreadable)
	if err := feed.Flush(); err != nil {
		return err
	}
	d.logSources([]*index.Source{source})
	return w.json(api.Ingested{Tally: source.Tally, Rejection: source.Rejection})
}
