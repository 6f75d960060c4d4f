package translate

import (
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/strategy/question"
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

// noteChanges gives each segment its change, and makes it required or optional if that says so.
func (q *Query) noteChanges(changes answer.Changes) {
	for _, s := range q.Segments {
		s.Change = changes[s.Source]
		switch {
		case s.Change.Required == nil || q.Strict():
		case *s.Change.Required:
			s.LeftOut = ""
		default:
			s.LeftOut = answer.Minor
		}
	}
}

// SearchChangedBlocks replaces the translations of each segment that has added or dropped words with the words of its
// block. So the stored abstracts are searched for the words that the user has chosen, and for no others.
func (q *Query) SearchChangedBlocks(d *evidence.Direction) {
	for i, s := range q.Segments {
		if len(s.Change.Add)+len(s.Change.Drop) == 0 {
			continue
		}
		question.AddBlock(d, q.terms[i])
		var words []lexicon.Candidate
		for _, word := range slices.Concat(s.TextWords, s.Change.Added()) {
			drops := func(text string) bool {
				return s.Change.Drops(answer.SearchTerm{Kind: answer.WordTerm, Text: text})
			}
			key := d.To.Term(word.Text).Key
			isOff := drops(word.Text) || (word.Truncated || s.Truncated) && drops(word.Text+"*")
			if !isOff && key != "" && lexicon.ScoreOf(words, key) == 0 {
				// Group.Likely never doubts the glossary's words.
				own := lexicon.Candidate{Key: key, Text: word.Text, Score: 1, Basis: lexicon.FromGlossary}
				words = append(words, own)
			}
		}
		s.Translations, s.Units = lexicon.Normalize(words), nil
	}
}

// checkEdited refuses an edit that belongs to no segment.
func checkEdited(segments []*Segment, edits answer.Edits) error {
	if unused := answer.Unused(edits, groupsOf(segments)); len(unused) > 0 {
		return refusal.Mistakef("an edit is for %q, which is not the source of one of the query's groups", unused[0])
	}
	return nil
}
