package server

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"strings"

	"bilex/models/answer"
	"bilex/storage/record"
	"bilex/storage/refusal"
	"bilex/watch/resources"
)

// foundTop is how many concepts a search gives, if the request does not say. foundLimit is the most.
const foundTop, foundLimit = 20, 1000

func (s *Server) review(ctx context.Context, reviews []answer.Review) ([]record.Decision, error) {
	return s.index.Review(ctx, reviews)
}

func (s *Server) reviewSheet(w *response, r *http.Request) error {
	rows, err := resources.ReadReviewRows(http.MaxBytesReader(w.http, r.Body, maxSheet))
	if err != nil {
		return unreadable(err)
	}
	by := r.URL.Query().Get("by")
	for i := range rows {
		rows[i].By = cmp.Or(rows[i].By, by)
	}
	decisions, err := s.index.ReviewSheet(r.Context(), rows)
	if _, isFaulty := errors.AsType[record.Problem](err); isFaulty {
		return unreadable(err)
	} else if err != nil {
		return err
	}
	return w.json(decisions)
}

func (s *Server) findConcepts(_ context.Context, q answer.ConceptQuery) ([]answer.FoundConcept, error) {
	if q.Top < 0 || strings.TrimSpace(q.Text) == "" {
		return nil, refusal.Mistake("give a concept's id or a part of its name as text, and a top of at least 1")
	}
	q.Top = min(cmp.Or(q.Top, foundTop), foundLimit)
	return s.index.FindConcepts(q)
}
