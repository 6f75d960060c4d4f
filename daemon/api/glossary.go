package api

import (
	"context"
	"io"
	"net/http"
	"net/url"
	"strconv"

	"bilex/storage/record"
)

func pairValues(pair record.Pair) url.Values {
	return url.Values{"from": {string(pair.From)}, "to": {string(pair.To)}}
}

// Glossary lists the user's own pairs: if languages are given, only theirs, in that direction.
func (c *Client) Glossary(ctx context.Context, pair record.Pair) ([]record.GlossaryEntry, error) {
	return call[[]record.GlossaryEntry](ctx, c, http.MethodGet, "glossary", pairValues(pair), nil)
}

// ChangeGlossary adds, blocks and removes pairs: all of them, or none. It returns them with their languages.
func (c *Client) ChangeGlossary(ctx context.Context, changes []record.GlossaryEntry) ([]record.GlossaryEntry, error) {
	return post[[]record.GlossaryEntry](ctx, c, "glossary", changes)
}

// ImportGlossary adds a file's entries to the glossary. The pair, which may be empty, is for those that name none.
func (c *Client) ImportGlossary(ctx context.Context, pair record.Pair, name, encoding string, dryRun bool,
	file io.Reader) ([]record.GlossaryEntry, error) {
	query := pairValues(pair)
	query.Set("name", name)
	query.Set("encoding", encoding)
	query.Set("dry_run", strconv.FormatBool(dryRun))
	return call[[]record.GlossaryEntry](ctx, c, http.MethodPost, "glossary/file", query, file)
}
