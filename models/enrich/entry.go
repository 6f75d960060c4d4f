package enrich

import (
	"context"
	"slices"
	"sync"

	"bilex/index/cores"
	"bilex/index/corpus"
	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/models/answer"
	"bilex/models/enrich/placement"
	"bilex/models/evidence"
	"bilex/models/parallel"
	"bilex/storage"
	"bilex/storage/record"
)

// Entry is a proposal without its examples and parents, which Complete adds. It must not be changed.
//
// A new concept beyond the default list has no Concept, Path or ParentConfidence yet, and perhaps the wrong Thesaurus.
// Placed finds them.
type Entry struct {
	answer.Proposal
	row    string // the key of its row
	stored []byte // its part of that row
	names  []name
	placed func() *Entry // nil if it is placed
}

// Placed returns the entry with its place in the thesaurus.
func (e *Entry) Placed() *Entry {
	if e.placed == nil {
		return e
	}
	return e.placed()
}

// PlaceAll returns each entry with its place in the thesaurus.
func PlaceAll(ctx context.Context, entries []*Entry) ([]*Entry, error) {
	return cores.Map(ctx, len(entries), func(i int) (*Entry, error) { return entries[i].Placed(), nil })
}

// entriesOf returns the entries of a row, for a list in d's direction.
func (e *Enricher) entriesOf(d *evidence.Direction, l *list, key string, row []byte) (entries []*Entry, err error) {
	stored, err := decodeProposals(row)
	for _, p := range stored {
		entry := l.newEntry(d, key, p)
		if p.isPlacedOnRequest() {
			entry.placed = sync.OnceValue(func() *Entry {
				own, term := directionOf(context.Background(), d.Sources, key)
				return l.newEntry(d, key, e.currentScorer().place(own, term, entry.decode(), nil))
			})
		}
		entries = append(entries, entry)
	}
	return entries, err
}

func (l *list) newEntry(d *evidence.Direction, key string, p storedProposal) *Entry {
	addition, keys := additionOf(d, key, p)
	entry := &Entry{row: key, stored: encodeProposals([]storedProposal{p}), names: namesOf(d.Store, addition, keys)}
	entry.Addition, entry.Frequency, entry.Path = addition, p.frequency, []string{}
	entry.Score, entry.Confidence = scoreOf(p), p.confidence
	if addition.Concept == "" {
		return entry
	}
	entry.Path = l.paths.get(p.concept, func() (labels []string) {
		for _, step := range d.Thesauri.Path(p.concept) {
			labels = append(labels, d.Thesauri.Label(step, record.English, d.Pair.To, d.Pair.From))
		}
		return labels
	})
	if p.kind == record.NewConcept {
		entry.ParentConfidence = float64(p.parents[0].Value)
	}
	return entry
}

func (e *Entry) decode() storedProposal {
	list, _ := decodeProposals(e.stored) // newEntry has encoded it
	return list[0]
}

// additionOf converts a stored proposal to an addition in d's direction, and returns the keys of its term and
// translation.
func additionOf(d *evidence.Direction, row string, p storedProposal) (_ record.Addition, keys [2]string) {
	_, side, key := parseRowKey(row)
	keys = [2]string{key, p.translationKey}
	if p.kind == record.NewConcept && d.Side != side && p.texts[1] != "" {
		side = d.Side
		slices.Reverse(keys[:])
		slices.Reverse(p.texts[:])
	}
	langs, concept := corpus.Sides(d.Oriented), d.Thesauri.IDs.At(p.concept)
	if p.kind == record.NewConcept && !placement.Useful(d.Thesauri, p.parents) {
		concept = ""
	}
	return record.Addition{
		ID:          proposalID(p.kind, langs[side], keys[0], concept),
		Kind:        p.kind,
		Concept:     concept,
		Thesaurus:   d.Thesauri.Name(p.concept),
		Lang:        langs[side],
		Term:        p.texts[0],
		OtherLang:   langs[1-side],
		Translation: p.texts[1],
	}, keys
}

// Complete returns an entry of a pair's list with its examples and parents. current is false if the entry has a word
// that occurred only in abstracts that have been removed.
func (e *Enricher) Complete(ctx context.Context, pair record.Pair,
	entry *Entry) (proposal answer.Proposal, current bool, err error) {
	entry = entry.Placed()
	d, p := e.translator.Sources.Direction(ctx, answer.Options{Pair: pair}), entry.decode()
	own, key := directionOf(ctx, d.Sources, entry.row)
	proposal = entry.Proposal
	if d.Store.Removed(own.From, key) || d.Store.Removed(own.To, p.translationKey) {
		return proposal, false, nil
	}
	if p.kind == record.NewConcept {
		proposal.Parents = placements(d.Thesauri, p.parents, record.English)
		proposal.Duplicates = placements(d.Thesauri, p.duplicates, record.English)
	}
	proposal.Examples, err = quote(own, p.examples)
	if proposal.Lang != own.Pair.From {
		for i, example := range proposal.Examples {
			proposal.Examples[i].Source, proposal.Examples[i].Target = example.Target, example.Source
		}
	}
	return proposal, true, err
}

// mostQuoted is how many examples a proposal has.
const mostQuoted = parallel.MostExamples

// quote reads the sentences of examples. It skips those whose abstract has been removed.
func quote(d *evidence.Direction, positions []examplePosition) ([]answer.Example, error) {
	examples := []answer.Example{}
	for _, at := range positions {
		read := d.Bilingual
		if slices.Contains(at.bead.Count[:], 0) { // a sentence without a translation
			read = d.Store.View.Document
		}
		doc, err := read(at.document)
		if err != nil {
			return nil, err
		} else if doc != nil {
			examples = append(examples, answer.Example{
				Document: doc.ID,
				Source:   quoteSide(doc, d.From, at.bead, d.Side, at.spans[0]),
				Target:   quoteSide(doc, d.To, at.bead, 1-d.Side, at.spans[1]),
			})
		}
	}
	return examples, nil
}

func quoteSide(doc *storage.Document, l morph.Language, bead record.Bead, side int, span text.Span) lexicon.Marked {
	if bead.Count[side] == 0 {
		return lexicon.Marked{}
	}
	tokens := doc.Side(l.Profile.Lang).Tokens(bead.First[side], bead.Count[side])
	return corpus.MarkSpan(counts.Sentence(l.Vocabulary.Forms(), tokens), span)
}
