package corpus

import (
	"context"

	"bilex/index/cores"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/storage"
	"bilex/storage/record"
)

// Block holds some documents in memory. Their tokens are renumbered, so that arrays indexed by form or word grow with
// the block and not with the store.
type Block struct {
	Documents []*storage.Document
	Readings  map[record.Lang]*Reading
}

// NewBlock makes a block of the documents' sides in the given languages. It renumbers their tokens in place.
func NewBlock(docs []*storage.Document, langs ...morph.Language) *Block {
	readings := make([]*Reading, len(langs))
	cores.ForEach(context.Background(), len(langs), func() func(int) {
		return func(i int) { readings[i] = readSides(docs, langs[i]) }
	})
	b := &Block{Documents: docs, Readings: map[record.Lang]*Reading{}}
	for i, l := range langs {
		b.Readings[l.Profile.Lang] = readings[i]
	}
	return b
}

// Sides returns the readings of a pair's two languages.
func (b *Block) Sides(pair record.Pair) [2]*Reading {
	return [2]*Reading{b.Readings[pair.From], b.Readings[pair.To]}
}

func readSides(docs []*storage.Document, l morph.Language) *Reading {
	var runs [][]storage.Token
	for _, doc := range docs {
		if side := doc.Side(l.Profile.Lang); side != nil {
			runs = append(runs, side.Sentences.Items)
		}
	}
	return NewReading(l, Renumber(l, runs))
}

// Renumber renumbers runs of stored tokens in place, and returns their forms.
func Renumber(l morph.Language, runs [][]storage.Token) []text.Word {
	local := map[uint32]uint32{}
	for _, tokens := range runs {
		for i, token := range tokens {
			id, ok := local[token.Form()]
			if !ok {
				id = uint32(len(local))
				local[token.Form()] = id
			}
			tokens[i] = storage.NewToken(id, token.Space())
		}
	}
	all := l.Vocabulary.Forms()
	forms := make([]text.Word, len(local))
	for stored, id := range local {
		forms[id] = all[stored]
	}
	return forms
}
