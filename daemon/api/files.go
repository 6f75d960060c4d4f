package api

import (
	"context"
	"io"
	"net/http"
	"net/url"

	"bilex/models"
)

// Ingested is what became of one file.
type Ingested struct {
	models.Tally
	models.Rejection
}

// Upload describes a file of abstracts.
type Upload struct {
	Name       string // for messages
	Collection string
}

func (u Upload) values() url.Values {
	return url.Values{"name": {u.Name}, "collection": {u.Collection}}
}

// Import describes a resource's file.
type Import struct {
	Kind models.ResourceKind
	Name string
}

func (i Import) values() url.Values { return url.Values{"kind": {string(i.Kind)}, "name": {i.Name}} }

// Ingest sends a file of abstracts, and returns once they are stored and answerable.
func (c *Client) Ingest(ctx context.Context, upload Upload, file io.Reader) (Ingested, error) {
	return call[Ingested](ctx, c, http.MethodPost, "abstracts", upload.values(), file)
}

// Import adds a resource, or replaces the one of that name.
func (c *Client) Import(ctx context.Context, i Import, file io.Reader) (models.ResourceInfo, error) {
	return call[models.ResourceInfo](ctx, c, http.MethodPut, "resources", i.values(), file)
}
