package query

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"bilex/models"
)

// editedSlots translates a query, and then puts a reader's own translations in place of what it found.
func (s *search) editedSlots(query string, edits map[string][]models.Candidate) (models.Translation, []slot, error) {
	if s.From == s.To || s.Model == models.SubwordModel || s.Published || cmp.Or(s.options.Scheme, "bm25") != "bm25" {
		return models.Translation{}, nil, models.Mistake("edits need a query that is translated word by word, and ranked by the tuned bm25")
	}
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
