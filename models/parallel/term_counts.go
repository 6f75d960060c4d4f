package parallel

import (
	"context"

	"bilex/index/cores"
	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/sparse"
	"bilex/index/text"
	"bilex/storage"
)

// mention is a run of tokens on one side of a sentence pair. Runs with the same words have one name:
// the word's id for a single word, and otherwise a hash with the top bit set.
type mention struct {
	name     uint64
	pair     uint32
	from, to uint16
}

const phraseBit = 1 << 63

func newMention(r *corpus.Reading, pair uint32, tokens []storage.Token, from, to int) mention {
	m := mention{uint64(r.Whole[tokens[from].Form()]), pair, uint16(from), uint16(to)}
	for _, token := range tokens[from+1 : to] {
		if r.InKey[token.Form()] {
			m.name = (m.name+1)*0x9e3779b97f4a7c15 + uint64(r.Whole[token.Form()])
			m.name = (m.name^m.name>>29)*0xbf58476d1ce4e5b9 | phraseBit
		}
	}
	return m
}

// spanLink is evidence for a translation. With no weight, it only counts the source.
type spanLink struct {
	source, target mention
	weight         float32
	side           int32 // of the source
}

// The least probability of a span that is counted as the translation of one word, and of a phrase.
const (
	leastWordSpan   = 0.005
	leastPhraseSpan = 0.2
)

var bothSides = [2]bool{true, true}

// countTermPairs counts the translations of whole words, and of the multi-word terms that occur atLeast times or
// are keywords. A compound or a term is paired with a span of the other side (span_alignment.go), such as
// "Nierenfunktion" with "renal function". isSource says which sides get rows and totals.
func countTermPairs(ctx context.Context, b *Bitext, atLeast int, isSource [2]bool) *lexicon.Counts {
	var frequency [2]map[uint64]uint32
	if atLeast > 1 {
		cores.Both(func(side int) { frequency[side] = termFrequencies(b, side) })
	}
	// By unit: its token is paired with spans, not with single words.
	spanned := [2][]bool{make([]bool, len(b.Text[0].Items)), make([]bool, len(b.Text[1].Items))}
	links := sparse.BuildLists(ctx, b.Links.Len(), func() func(uint32) []spanLink {
		s := &spanFinder{bitext: b}
		var found []spanLink
		return func(n uint32) []spanLink {
			s.load(n)
			found = found[:0]
			for side, r := range b.Readings {
				if !isSource[side] {
					continue
				}
				last := -1
				for u, unit := range s.units[side] {
					i := int(unit.Token)
					compound := len(r.Parts.At(s.tokens[side][i].Form())) > 0
					mayBeLoose := s.sentences[side][i].Tag.Nominal() || s.spans.Dense[side]
					if !compound && !s.isKeyword(side, text.Span{From: i, To: i + 1}) &&
						(!mayBeLoose || !s.spans.loose(side, u)) {
						continue
					}
					spanned[side][int(b.Text[side].Start(n))+u] = true
					if i != last {
						found = s.appendLinks(found, side, n, text.Span{From: i, To: i + 1}, leastWordSpan)
					}
					last = i
				}
				for _, term := range s.terms[side] {
					if atLeast <= 1 || s.isKeyword(side, term) ||
						int(frequency[side][newMention(r, n, s.tokens[side], term.From, term.To).name]) >= atLeast {
						found = s.appendLinks(found, side, n, term, leastPhraseSpan)
					}
				}
			}
			return found
		}
	})
	return sumTermPairs(ctx, b, links.Items, spanned, isSource)
}

func termFrequencies(b *Bitext, side int) map[uint64]uint32 {
	r, frequency := b.Readings[side], map[uint64]uint32{}
	var sentence text.Sentence
	var terms []text.Span
	for _, p := range b.Pairs {
		sentence = r.Sentence(p.Tokens[side], sentence[:0])
		terms = r.Language.Profile.Terms(sentence, terms[:0])
		for _, term := range terms {
			frequency[newMention(r, 0, p.Tokens[side], term.From, term.To).name]++
		}
	}
	return frequency
}

func (s *spanFinder) appendLinks(found []spanLink, side int, n uint32, term text.Span, least float32) []spanLink {
	source := newMention(s.bitext.Readings[side], n, s.tokens[side], term.From, term.To)
	found = append(found, spanLink{source: source, side: int32(side)})
	for _, span := range s.translate(side, s.position(side, term)) {
		if span.P >= least {
			target := newMention(s.bitext.Readings[1-side], n, s.tokens[1-side], span.From, span.To)
			found = append(found, spanLink{source, target, span.P, int32(side)})
		}
	}
	return found
}
