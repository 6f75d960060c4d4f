package translate

import (
	"maps"
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/storage/refusal"
)

// applyEdits replaces the translations that were found with the user's own. An edited segment is never left out.
func applyEdits(d *evidence.Direction, segments []*Segment, edits map[string][]lexicon.Candidate) error {
	for _, s := range segments {
		own, edited := edits[s.Source]
		if !edited {
			continue
		}
		list := make([]lexicon.Candidate, len(own))
		for i, c := range own {
			if strings.TrimSpace(c.Text) == "" || c.Score <= 0 || c.Score > 1 {
				return refusal.Mistakef(
					"each translation of %q needs a text, and a score above 0 and up to 1", s.Source)
			}
			list[i] = c
			list[i].Key = d.To.Term(c.Text).Key
		}
		s.State = answer.Translated
		s.LeftOut = ""
		s.Translations = lexicon.Rank(lexicon.Normalize(list), len(list))
		s.Units = nil // the translations of its parts would bring back what the reader has taken out
		s.edited = true
	}
	return nil
}

// checkEdited refuses an edit that belongs to no segment.
func checkEdited(segments []*Segment, edits map[string][]lexicon.Candidate) error {
	for _, source := range slices.Sorted(maps.Keys(edits)) {
		if !slices.ContainsFunc(segments, func(s *Segment) bool { return s.Source == source }) {
			return refusal.Mistakef("an edit is for %q, which is not the source of one of the query's groups", source)
		}
	}
	return nil
}
