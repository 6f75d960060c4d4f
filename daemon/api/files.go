package api

import (
	"context"
	"io"
	"net/http"
	"net/url"
	"strconv"

	"bilex/storage/record"
)

// Ingested is the result of reading one file. A dry run gives the result without storing anything.
type Ingested struct {
	record.Tally
	record.Rejection
	Preview *Preview `json:"preview,omitempty"`
}

// Preview is what a dry run found in a file, apart from the records that it would skip.
type Preview struct {
	Formats   []string            `json:"formats"`
	Languages map[record.Lang]int `json:"languages"` // how many records have each
	Abstracts []record.Abstract   `json:"abstracts"` // the first ones
}

// Upload describes a file of abstracts.
type Upload struct {
	Name       string // for messages, and for the id and language of a plain text
	Collection string
	Lang       string // of text that names none, and in which none is detected
	DryRun     bool
	Show       int    // how many abstracts a dry run returns
	Encoding   string // the file's code page; it is detected if this is empty
}

func (u Upload) values() url.Values {
	return url.Values{
		"name":       {u.Name},
		"collection": {u.Collection},
		"lang":       {u.Lang},
		"encoding":   {u.Encoding},
		"dry_run":    {strconv.FormatBool(u.DryRun)},
		"show":       {strconv.Itoa(u.Show)},
	}
}

// Import describes a resource's file. Several files are sent as one zip or tar archive.
type Import struct {
	Kind      record.ResourceKind
	Name      string
	File      string   // the file's own name, which may tell a dictionary's languages
	Lang      string   // of terms that name none
	Languages []string // to keep; of a dictionary that names none, its sides in their order
	Sources   []string // the vocabularies to keep of UMLS
	Separate  bool     // the thesaurus joins no other
	DryRun    bool
	Encoding  string // the file's code page; it is detected if this is empty
}

func (i Import) values() url.Values {
	return url.Values{
		"kind":      {string(i.Kind)},
		"name":      {i.Name},
		"file":      {i.File},
		"lang":      {i.Lang},
		"encoding":  {i.Encoding},
		"languages": i.Languages,
		"source":    i.Sources,
		"separate":  {strconv.FormatBool(i.Separate)},
		"dry_run":   {strconv.FormatBool(i.DryRun)},
	}
}

// Ingest sends a file of abstracts, and returns once they are stored and answerable.
func (c *Client) Ingest(ctx context.Context, upload Upload, file io.Reader) (Ingested, error) {
	return call[Ingested](ctx, c, http.MethodPost, "abstracts", upload.values(), file)
}

// Import adds a resource, or replaces the one of that name.
func (c *Client) Import(ctx context.Context, i Import, file io.Reader) (record.ResourceInfo, error) {
	return call[record.ResourceInfo](ctx, c, http.MethodPut, "resources", i.values(), file)
}
