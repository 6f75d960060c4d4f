package api

import (
	"context"

	"bilex/storage/record"
)

// Selection chooses abstracts by where and when they came. An empty field allows any.
type Selection struct {
	Collection string `json:"collection,omitempty"`
	File       string `json:"file,omitempty"`  // its path, the end of that, or a folder above it
	Since      string `json:"since,omitempty"` // a date, or a span such as 7d
}

// List asks for a page of abstracts.
type List struct {
	Selection
	Skip int `json:"skip,omitempty"`
	Top  int `json:"top,omitempty"`
}

// RemoveSelected asks for abstracts to be removed.
type RemoveSelected struct {
	Selection
	DryRun bool `json:"dry_run,omitempty"`
}

// List returns a page of the selected abstracts, the newest first.
func (c *Client) List(ctx context.Context, l List) (record.Listing, error) {
	return post[record.Listing](ctx, c, "list", l)
}

// RemoveSelected removes the abstracts whose origins all match the selection.
func (c *Client) RemoveSelected(ctx context.Context, r RemoveSelected) (record.Removal, error) {
	return post[record.Removal](ctx, c, "remove/selected", r)
}
