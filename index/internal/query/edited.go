package query

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"bilex/models"
	"bilex/storage"
)

// SearchEdited is the default search, with a reader's own translations for some of the query's
// groups. edits holds them by the group's source.
func (e *Engine) SearchEdited(ctx context.Context, o models.SearchOptions, query string, edits map[string][]models.Candidate) (results models.Results, err error) {
	if err := checkQuery(query); err != nil {
		return results, err
	}
	d, err := e.directSearch(ctx, o, query)
	if err != nil {
		return results, err
	} else if d.From == d.To || o.Model == models.SubwordModel || o.Published || cmp.Or(o.Scheme, "bm25") != "bm25" {
		return results, models.Mistake("edits need a query that is translated word by word, and ranked by the tuned bm25")
	}
	collection, err := e.collection(d.To, o.Collection)
	if err != nil {
		return results, err
	}
	s := &search{direction: d, options: o, collection: collection, shared: &postingsCache{lists: map[string][]models.Cell{}, having: map[string]int{}},
		index: e.classIndex(d.To, false), postings: map[string][]models.Cell{}, documents: map[uint32]*storage.Document{}}
	var slots []slot
	if results.Translation, slots, err = s.editedSlots(query, edits); err != nil {
		return results, err
	}
	scores := models.BorrowAccumulator(len(collection.Lengths))
	defer scores.Return()
	if err = s.bm25(slots, scores); err == nil {
		if err = s.proximity(slots, scores); err == nil && !o.NoFeedback {
			err = s.feedback(slots, scores)
		}
	}
	best, bestErr := s.best(scores, cmp.Or(o.Top, defaultTop))
	results.Hits = make([]models.Hit, len(best))
	for i, c := range best {
		title, snippet := s.snippet(s.documents[c.ID], slots)
		results.Hits[i] = models.Hit{ID: s.documents[c.ID].ID, Score: float64(c.Value), Title: title, Snippet: snippet}
	}
	return results, cmp.Or(err, bestErr, ctx.Err())
}

// editedSlots translates a query, and then puts the edits in place of what it found.
func (s *search) editedSlots(query string, edits map[string][]models.Candidate) (models.Translation, []slot, error) {
	t, segments, err := s.translate(query)
	if err != nil {
		return t, nil, err
	}
	for _, source := range slices.Sorted(maps.Keys(edits)) {
		if !slices.ContainsFunc(t.Groups, func(g models.Group) bool { return g.Source == source }) {
			return t, nil, models.Mistakef("an edit is for %q, which is not the source of one of the query's groups", source)
		}
	}
	var slots []slot
	for group, segment := range segments {
		if own, edited := edits[segment.Source]; edited {
			list := make([]models.Candidate, len(own))
			for i, c := range own {
				if strings.TrimSpace(c.Text) == "" || c.Score <= 0 || c.Score > 1 {
					return t, nil, models.Mistakef("each translation of %q needs a text, and a score above 0 and up to 1", segment.Source)
				}
				list[i] = models.Candidate{Key: s.to.Term(c.Text).Key, Text: c.Text, Score: c.Score}
			}
			// The translations of its parts would bring back what the reader has taken out.
			segment.State, segment.Translations, segment.units = models.Translated, models.Normalize(list), nil
			t.Groups[group] = segment.Group
		}
		slots = append(slots, segment.slots(s.index, group)...)
	}
	return t, slots, nil
}
