package parallel

import (
	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/resource"
	"bilex/index/sparse"
	"bilex/index/text"
	"bilex/models/evidence"
)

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

// alignTerms counts the pairs that align.AlignTerms finds, given the published word lexicon.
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
			chunks := [2][]Chunk{s.chunks(d.Side, d.Thesauri), s.chunks(1-d.Side, d.Thesauri)}
			for _, pair := range AlignTerms(chunks, p) {
				var terms [2]lexicon.Candidate
				for i, side := range [2]int{d.Side, 1 - d.Side} {
					from, to := chunks[i][pair.First[i]].From, chunks[i][pair.Last[i]].To
					terms[side] = lexicon.Candidate{Key: s.key(side, from, to), Text: b.Readings[side].Language.Cite(s.sentences[side][from:to]), Score: 1}
				}
				pairs = append(pairs, terms)
			}
			return pairs
		}
	})
	return lexicon.Tabulate(d.Context, len(found.Items), func(i, side int) lexicon.Candidate { return found.Items[i][side] }, RowWidth)
}

// chunks returns a sentence's candidate terms. A single word is one if it is a compound, has a
// medical morpheme, or is in a thesaurus; or if it may become part of an extended term.
func (s *spanFinder) chunks(side int, thesauri *resource.Thesauri) (chunks []Chunk) {
	profile, sentence := s.bitext.Readings[side].Language.Profile, s.sentences[side]
	var previous text.Span
	for _, span := range profile.Chunks(sentence) {
		chunk := Chunk{From: span.From, To: span.To}
		units := s.position(side, span).units
		for _, unit := range s.units[side][units.From:units.To] {
			chunk.Words = append(chunk.Words, unit.Word)
		}
		continues := len(chunks) > 0 && profile.Extends(sentence, previous, span)
		key := s.key(side, span.From, span.To)
		extendable := span.To < len(sentence) && sentence[span.To].Tag.POS() == text.Preposition
		if len(chunk.Words) < 2 && !continues && !extendable && !profile.HasMorpheme(key) && thesauri.In(profile.Lang).Find(key) == nil {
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
