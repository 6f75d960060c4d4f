package corpus

import (
	"bilex/storage"
	"bilex/storage/record"
)

// SentencePair is the two sides of a bead, or of a resource's entry.
type SentencePair struct {
	Document string
	Number   uint32 // of the document
	Bead     record.Bead
	Tokens   [2][]storage.Token
}

// PairAt returns a bead's sentence pair.
func PairAt(doc *storage.Document, pair record.Pair, bead record.Bead) SentencePair {
	p := SentencePair{Document: doc.ID, Number: doc.Number, Bead: bead}
	for side, lang := range Sides(pair) {
		s := &doc.Side(lang).Sentences
		p.Tokens[side] = s.Items[s.Start(bead.First[side]):s.Ends[bead.First[side]+uint32(bead.Count[side])-1]]
	}
	return p
}
