package search

import (
	"maps"
	"slices"

	"bilex/index/corpus"
	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/index/text"
	"bilex/storage"
)

// A document may segment a Chinese or Japanese translation differently from the query. If it has the characters in a
// row, it counts as having the translation's index terms.

// characters returns the characters by which a translation is found, or "".
func (s *search) characters(c lexicon.Candidate) string {
	if !s.query.ByCharacters || c.Score < leastMarked {
		return ""
	}
	return corpus.Characters(s.index.language, c.Key)
}

// addOtherCuts widens, for this search, the postings of a query's translations.
func (s *search) addOtherCuts() error {
	added := map[string]map[uint32]uint32{}
	for _, group := range s.query.Groups {
		for _, c := range group.Translations {
			found, err := s.otherCuts(c)
			if err != nil {
				return err
			} else if len(found) == 0 {
				continue
			}
			for _, term := range s.index.Terms(c) {
				if added[term] == nil {
					added[term] = map[uint32]uint32{}
				}
				maps.Copy(added[term], found)
			}
		}
	}
	for term, found := range added {
		own, err := s.postings(term)
		if err != nil {
			return err
		}
		for document, count := range own.All() {
			found[document] = max(found[document], uint32(count))
		}
		var widened corpus.PostingList
		for _, document := range slices.Sorted(maps.Keys(found)) {
			widened.Add(document, found[document])
		}
		s.widened[term] = widened
	}
	return nil
}

// otherCuts counts a translation's characters in the documents that lack one of its index terms.
func (s *search) otherCuts(c lexicon.Candidate) (map[uint32]uint32, error) {
	wanted := s.characters(c)
	if wanted == "" {
		return nil, nil
	}
	candidates, err := s.index.store.DocumentsWithCharacters(s.index.language, wanted)
	if err != nil {
		return nil, err
	}
	sameCut, err := s.withAll(s.index.wordsOf(c, false))
	if err != nil {
		return nil, err
	}
	found := map[uint32]uint32{}
	for _, candidate := range candidates {
		if !s.collection.has(candidate.Column) || sameCut.has(candidate.Column) {
			continue
		}
		doc, err := s.index.store.View.Document(candidate.Column)
		if err != nil {
			return nil, err
		} else if n := s.occurrences(wanted, doc); n > 0 {
			found[candidate.Column] = uint32(n)
		}
	}
	return found, nil
}

// occurrences counts some characters in the searched text of a document, which may have just been removed.
func (s *search) occurrences(wanted string, doc *storage.Document) int {
	if wanted == "" || doc == nil {
		return 0
	}
	tokens := counts.Sentence(s.index.language.Vocabulary.Forms(), doc.Side(s.index.lang).Sentences.Items)
	return len(spansOf(wanted, tokens))
}

// spansOf returns the tokens that hold some characters.
func spansOf(wanted string, tokens text.Sentence) (spans []text.Span) {
	if wanted == "" {
		return nil
	}
	for i := range tokens {
		if n := corpus.CharactersAt(tokens[i:], wanted); n > 0 {
			spans = append(spans, text.Span{From: i, To: i + n})
		}
	}
	return spans
}

// matchCharacters gives the tokens that match no slot, but hold the characters of a translation, the first slot of
// that translation's group. matched is each token's slot, or -1.
func (s *search) matchCharacters(tokens text.Sentence, matched []int) {
	firstSlot := 0
	for _, group := range s.query.Groups {
		if len(group.Slots) == 0 {
			continue
		}
		for _, c := range group.Translations {
			for _, span := range spansOf(s.characters(c), tokens) {
				for i := span.From; i < span.To; i++ {
					if matched[i] < 0 {
						matched[i] = firstSlot
					}
				}
			}
		}
		firstSlot += len(group.Slots)
	}
}
