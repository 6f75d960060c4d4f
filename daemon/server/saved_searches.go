package server

import (
	"cmp"
	"context"
	"slices"
	"time"

	"bilex/daemon/api"
	"bilex/daemon/engine"
	"bilex/models/answer"
	"bilex/models/strategy"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

func (s *Server) savedSearches(context.Context, struct{}) ([]answer.SavedSearch, error) {
	return s.index.Searches.List()
}

func (s *Server) saveSearch(ctx context.Context, search answer.SavedSearch) (answer.NewHits, error) {
	err := cmp.Or(checkName("search", search.Name), refusal.OneOf("engine", search.Engine, answer.Engines()...))
	if err != nil {
		return answer.NewHits{}, err
	}
	if search.IsStrategy {
		if _, err := strategy.Read(search.Query); err != nil {
			return answer.NewHits{}, unreadable(err)
		}
	}
	return s.index.Searches.Add(ctx, search)
}

func (s *Server) removeSearch(_ context.Context, request api.SearchName) (struct{}, error) {
	return struct{}{}, s.index.Searches.Remove(request.Name)
}

func (s *Server) newHits(ctx context.Context, request api.NewHits) ([]answer.NewHits, error) {
	since, sinceErr := s.parseSince(cmp.Or(request.Since, "last"), record.Pair{})
	searches, err := s.index.Searches.List()
	if err := cmp.Or(sinceErr, err); err != nil {
		return nil, err
	} else if request.Top < 0 {
		return nil, refusal.Mistake("top must be at least 1")
	}
	if request.Name != "" {
		searches = slices.DeleteFunc(searches, func(one answer.SavedSearch) bool { return one.Name != request.Name })
		if len(searches) == 0 {
			return nil, engine.NoSavedSearch(request.Name)
		}
	}
	all, now := make([]answer.NewHits, len(searches)), time.Now()
	for i, search := range searches {
		search.Top = cmp.Or(request.Top, search.Top)
		if all[i], err = s.index.Searches.NewHits(ctx, search, since, now); err != nil {
			return nil, err
		}
	}
	return all, nil
}
