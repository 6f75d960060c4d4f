package daemon

import (
	"context"
	"errors"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"time"

	"bilex/storage/refusal"
)

// pageEndpoints is what the page needs besides the API. They come and go with the page, and are not promised.
func (d *daemon) pageEndpoints() map[string]handler {
	return map[string]handler{
		"GET /page/history":      answering(d.history),
		"GET /page/reports/{id}": d.servePastReport,
		"GET /page/branch":       d.branch,
	}
}

type history struct {
	Growth  []sizeReading `json:"growth"`
	Reports []pastReport  `json:"reports"`
}

func (d *daemon) history(context.Context, struct{}) (history, error) {
	growth, _, growthErr := d.growth(time.Now())
	reports, reportsErr := d.pastReports()
	return history{growth, reports}, errors.Join(growthErr, reportsErr)
}

func (d *daemon) servePastReport(w *response, r *http.Request) error {
	reports, err := d.pastReports()
	at := slices.IndexFunc(reports, func(p pastReport) bool { return p.ID == r.PathValue("id") })
	if err != nil {
		return err
	} else if at < 0 {
		return refusal.Lack("there is no such report")
	}
	file, err := os.Open(reports[at].path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	if reports[at].Ending == "html" { // whoever can write to the folder must not get to run scripts as the page
		w.http.Header().Set("Content-Security-Policy", "sandbox; default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'")
		w.contentType("text/html; charset=utf-8")
	} else {
		w.http.Header().Set("Content-Disposition", "attachment; filename="+filepath.Base(file.Name()))
		w.contentType("application/octet-stream")
	}
	_, err = io.Copy(w, file)
	return err
}

func (d *daemon) branch(w *response, r *http.Request) error {
	branch, err := d.index.BranchOf(r.URL.Query().Get("thesaurus"), r.URL.Query().Get("id"))
	if err != nil {
		return err
	}
	return w.json(branch)
}
