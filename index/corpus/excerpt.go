package corpus

import (
	"slices"

	"bilex/storage"
)

// excerptTokens is about ten times the length of a usual abstract.
const excerptTokens = 2000

// Excerpt returns a document with each side cut to the sentences within its first excerptTokens tokens, or nil if
// it was removed. It is for a model that samples documents for each term. A long text has many terms, so reading
// all of it for each would take quadratic time.
func (s *Store) Excerpt(number uint32) (*storage.Document, error) {
	doc, err := s.View.Document(number)
	if doc == nil {
		return nil, err
	}
	for i := range doc.Sides {
		sentences := &doc.Sides[i].Sentences
		if past := slices.IndexFunc(sentences.Ends, func(end uint32) bool { return end > excerptTokens }); past > 0 {
			sentences.Items = sentences.Items[:sentences.Ends[past-1]]
			sentences.Ends = sentences.Ends[:past]
		}
	}
	return doc, err
}
