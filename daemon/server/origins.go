package server

import (
	"cmp"
	"context"

	"bilex/daemon/api"
	"bilex/daemon/engine"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// listTop is how many abstracts a list has, if the request does not say. listLimit is the most.
const listTop, listLimit = 50, 50_000

func selectionOf(s api.Selection) (selection engine.Selection, err error) {
	selection = engine.Selection{Collection: s.Collection, File: s.File}
	if s.Since != "" {
		selection.Since, err = parseTime(s.Since)
	}
	return selection, err
}

func (s *Server) list(_ context.Context, request api.List) (record.Listing, error) {
	selection, err := selectionOf(request.Selection)
	if err != nil {
		return record.Listing{}, err
	} else if request.Top < 0 || request.Skip < 0 {
		return record.Listing{}, refusal.Mistake("top and skip cannot be negative")
	}
	return s.index.List(selection, request.Skip, min(cmp.Or(request.Top, listTop), listLimit))
}

func (s *Server) removeSelected(ctx context.Context, request api.RemoveSelected) (record.Removal, error) {
	selection, err := selectionOf(request.Selection)
	if err != nil {
		return record.Removal{}, err
	} else if request.Selection == (api.Selection{}) {
		return record.Removal{}, refusal.Mistake("say which abstracts to remove: by collection, file or since")
	}
	removal, err := s.index.RemoveSelected(ctx, selection, request.DryRun)
	if !request.DryRun {
		s.log.Info("removed", "collection", request.Collection, "file", request.File, "since", request.Since,
			"abstracts", removal.Removed, "kept", removal.Kept)
	}
	return removal, err
}
