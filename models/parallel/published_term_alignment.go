package parallel

import (
	"cmp"
	"slices"

	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/resource"
	"bilex/index/sparse"
	"bilex/index/text"
	"bilex/models/evidence"
)

// termChunk is a candidate term in a sentence.
type termChunk struct {
	From, To int      // its tokens
	Words    []uint32 // its content words
	Extends  bool     // it may be extended across the next chunk, a prepositional phrase
}

// termPair is two aligned terms, each one chunk or several, with their association score.
type termPair struct {
	First, Last [2]int // chunks
	Score       float64
}

// alignChunks is section 4.2 of Déjean et al. 2005. It scores every pair of chunks, extends them
// while the score rises, and keeps the best one-to-one matches. p is P(target | source).
func alignChunks(chunks [2][]termChunk, p func(source, target uint32) float64) []termPair {
	var pairs []termPair
	for i := range chunks[0] {
		for j := range chunks[1] {
			pair := termPair{First: [2]int{i, j}, Last: [2]int{i, j}}
			pair.Score = association(chunks, pair, p)
			for grown := true; grown; {
				grown = false
				for side := range 2 {
					longer := pair
					longer.Last[side]++
					if !chunks[side][pair.Last[side]].Extends {
						continue
					}
					longer.Score = association(chunks, longer, p)
					if longer.Score > pair.Score {
						pair, grown = longer, true
					}
				}
			}
			pairs = append(pairs, pair)
		}
	}
	slices.SortStableFunc(pairs, func(a, b termPair) int { return cmp.Compare(b.Score, a.Score) })
	var kept []termPair
	for _, pair := range pairs {
		taken := func(k termPair) bool {
			return k.First[0] <= pair.Last[0] && pair.First[0] <= k.Last[0] ||
				k.First[1] <= pair.Last[1] && pair.First[1] <= k.Last[1]
		}
		if pair.Score > 0 && !slices.ContainsFunc(kept, taken) {
			kept = append(kept, pair)
		}
	}
	return kept
}

// association is the product, over the source's words, of the mean probability of translating
// each by a word of the target.
func association(chunks [2][]termChunk, pair termPair, p func(source, target uint32) float64) float64 {
	const unseen = 1e-7 // the lexicon keeps no smaller probabilities
	var words [2][]uint32
	for side := range 2 {
		for _, chunk := range chunks[side][pair.First[side] : pair.Last[side]+1] {
			words[side] = append(words[side], chunk.Words...)
		}
	}
	score, known := 1.0, false
	for _, s := range words[0] {
		sum := 0.0
		for _, t := range words[1] {
			sum += p(s, t)
		}
		score = score * max(sum, unseen) / float64(len(words[1]))
		known = known || sum > 0
	}
	if !known {
		return 0
	}
	return score
}

// Terms is the term lexicon of section 4.2, from the direction's source language.
func (p *Published) Terms(d *evidence.Direction) (*lexicon.Counts, error) {
	return corpus.UntilChanged(d.Store, &p.terms, d.Pair, func() (*lexicon.Counts, error) {
		words, err := p.wordLexicon(d)
		if err != nil {
			return nil, err
		}
		return sumOverBlocks(d, func(b *Bitext) *lexicon.Counts { return alignTerms(d, b, words) })
	})
}

// alignTerms counts the pairs that alignChunks finds, given the published word lexicon.
func alignTerms(d *evidence.Direction, b *Bitext, words *lexicon.Counts) *lexicon.Counts {
	local := words.Project(b.Words())
	p := func(source, target uint32) float64 {
		for _, c := range local.Rows[d.Side].At(source) {
			if c.ID == target {
				return float64(c.Value / local.Totals[d.Side][source])
			}
		}
		return 0
	}
	found := sparse.BuildLists(d.Context, len(b.Pairs), func() func(uint32) [][2]lexicon.Candidate {
		s := &spanFinder{bitext: b}
		return func(n uint32) (pairs [][2]lexicon.Candidate) {
			s.read(n)
			chunks := [2][]termChunk{s.chunks(d.Side, d.Thesauri), s.chunks(1-d.Side, d.Thesauri)}
			for _, pair := range alignChunks(chunks, p) {
				var terms [2]lexicon.Candidate
				for i, side := range [2]int{d.Side, 1 - d.Side} {
					from, to := chunks[i][pair.First[i]].From, chunks[i][pair.Last[i]].To
					cited := b.Readings[side].Language.Cite(s.sentences[side][from:to])
					terms[side] = lexicon.Candidate{Key: s.key(side, from, to), Text: cited, Score: 1}
				}
				pairs = append(pairs, terms)
			}
			return pairs
		}
	})
	entry := func(i, side int) lexicon.Candidate { return found.Items[i][side] }
	return lexicon.Tabulate(d.Context, len(found.Items), entry, RowWidth)
}

// chunks returns a sentence's candidate terms. A single word is one if it is a compound, has a
// medical morpheme, or is in a thesaurus; or if it may become part of an extended term.
func (s *spanFinder) chunks(side int, thesauri *resource.Thesauri) (chunks []termChunk) {
	profile, sentence := s.bitext.Readings[side].Language.Profile, s.sentences[side]
	var previous text.Span
	for _, span := range profile.Chunks(sentence) {
		chunk := termChunk{From: span.From, To: span.To}
		units := s.position(side, span).units
		for _, unit := range s.units[side][units.From:units.To] {
			chunk.Words = append(chunk.Words, unit.Word)
		}
		continues := len(chunks) > 0 && profile.Extends(sentence, previous, span)
		key := s.key(side, span.From, span.To)
		extendable := span.To < len(sentence) && sentence[span.To].Tag.POS() == text.Preposition
		if len(chunk.Words) < 2 && !continues && !extendable && !profile.HasMorpheme(key) &&
			thesauri.In(profile.Lang).Find(key) == nil {
			continue
		}
		if continues {
			chunks[len(chunks)-1].Extends = true
		}
		chunks = append(chunks, chunk)
		previous = span
	}
	return chunks
}
