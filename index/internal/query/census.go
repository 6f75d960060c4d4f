package query

import (
	"cmp"
	"slices"

	"bilex/index/internal/counts"
	"bilex/index/internal/estimate"
	"bilex/index/internal/text"
	"bilex/models"
)

// census counts the terms of one language and their translations, as the evidence for proposals.
type census struct {
	occurrences map[string]int // of each term that has a pair
	pairs       map[[2]string]*termPair
}

// termPair is a term and a translation.
type termPair struct {
	texts     [2]string
	count     float64 // expected
	alone     float64 // the part of that outside longer terms
	documents int
	spots     []spot
}

// spot is where an example stands. Most pairs never become a proposal, so its text is read only then.
type spot struct {
	document uint32
	bead     models.Bead
	spans    [2]text.Span // the term's, and the translation's
}

func (p *termPair) reversed() *termPair {
	r := *p
	r.texts, r.spots = [2]string{p.texts[1], p.texts[0]}, nil
	for _, s := range p.spots {
		r.spots = append(r.spots, spot{s.document, s.bead, [2]text.Span{s.spans[1], s.spans[0]}})
	}
	return &r
}

// quote reads examples. One whose abstract has gone since the census is left out.
func (d *direction) quote(spots []spot) []models.Example {
	examples := []models.Example{}
	for _, s := range spots {
		if doc, _ := d.view.Document(s.document); doc != nil {
			tokens := estimate.BeadTokens(doc, d.pair, s.bead)
			examples = append(examples, models.Example{Document: doc.ID,
				Source: markSpan(counts.Sentence(d.from.Vocabulary.Forms(), tokens[d.side]), s.spans[0]),
				Target: markSpan(counts.Sentence(d.to.Vocabulary.Forms(), tokens[1-d.side]), s.spans[1])})
		}
	}
	return examples
}

func markSpan(sentence text.Sentence, span text.Span) models.Marked {
	return mark(sentence, func(i int) bool { return span.From <= i && i < span.To })
}

// add counts a block of text. A pair is kept if either term is in a thesaurus, or if it recurs.
func (c *census) add(d *direction, a *estimate.Aligned) {
	sightings, headings := a.Sightings(d.ctx, d.side, d.Thesauri.In(d.From)), d.Thesauri.In(d.To)
	occurrences, times := map[string]int{}, map[[2]string]int{}
	for _, s := range sightings {
		if !s.Again {
			occurrences[s.Keys[0]]++
			times[s.Keys]++
		}
	}
	groups := map[[2]string][]estimate.Sighting{}
	for _, s := range sightings {
		if s.P > 0 && (times[s.Keys] > 1 || c.pairs[s.Keys] != nil || headings.Find(s.Keys[1]) != nil || d.Thesauri.In(d.From).Find(s.Keys[0]) != nil) {
			groups[s.Keys] = append(groups[s.Keys], s)
		}
	}
	for keys, group := range groups {
		if c.pairs[keys] == nil {
			c.pairs[keys] = new(termPair)
		}
		c.pairs[keys].add(d, a, group)
		c.occurrences[keys[0]] += occurrences[keys[0]]
		delete(occurrences, keys[0])
	}
	for key, n := range occurrences {
		if c.occurrences[key] > 0 {
			c.occurrences[key] += n
		}
	}
	c.thin(d.memory.Listed())
}

// thin keeps so many pairs: those with the most evidence.
func (c *census) thin(most int) {
	if len(c.pairs) <= most {
		return
	}
	all, counts := c.sortedPairs(), []models.Cell(nil)
	for i, keys := range all {
		counts = append(counts, models.Cell{ID: uint32(i), Value: float32(c.pairs[keys].count)})
	}
	kept := census{map[string]int{}, map[[2]string]*termPair{}}
	for _, cell := range models.Top(counts, most*3/4) {
		keys := all[cell.ID]
		kept.pairs[keys], kept.occurrences[keys[0]] = c.pairs[keys], c.occurrences[keys[0]]
	}
	*c = kept
}

func (p *termPair) add(d *direction, a *estimate.Aligned, group []estimate.Sighting) {
	for i, s := range group {
		if p.count += float64(s.P); !s.Nested {
			p.alone += float64(s.P)
		}
		if i == 0 || a.Passages[s.Passage].Document != a.Passages[group[i-1].Passage].Document {
			p.documents++
		}
	}
	sides := [2]int{d.side, 1 - d.side}
	for i, side := range sides {
		if p.texts[i] != "" {
			continue
		}
		profile := a.Readings[side].Profile
		bare := slices.IndexFunc(group, func(s estimate.Sighting) bool {
			term := a.Tokens(side, s.Passage, s.Spans[i])
			return term[profile.Head(term)].Form == term[profile.Head(term)].Lemma
		})
		p.texts[i] = a.Readings[side].Cite(a.Tokens(side, group[max(0, bare)].Passage, group[max(0, bare)].Spans[i]))
	}
	if len(p.spots) == mostExamples {
		return
	}
	slices.SortStableFunc(group, func(x, y estimate.Sighting) int {
		return cmp.Compare(clarity(a, y.Passage, y.P), clarity(a, x.Passage, x.P))
	})
	for _, s := range group {
		passage := &a.Passages[s.Passage]
		if len(p.spots) < mostExamples && !slices.ContainsFunc(p.spots, func(old spot) bool { return old.document == passage.Number }) {
			p.spots = append(p.spots, spot{passage.Number, passage.Bead, s.Spans})
		}
	}
}

// clarity prefers a sure link in a short sentence.
func clarity(a *estimate.Aligned, passage uint32, p float32) float32 {
	return p - float32(len(a.Passages[passage].Tokens[0]))/200
}

// addExample adds a passage, unless there are enough or one is from the same abstract. spans
// are the source's and the target's.
func addExample(examples []models.Example, a *estimate.Aligned, side int, passage uint32, spans [2]text.Span) []models.Example {
	p := a.Passages[passage]
	if len(examples) == mostExamples || slices.ContainsFunc(examples, func(e models.Example) bool { return e.Document == p.Document }) {
		return examples
	}
	marked := func(side int, span text.Span) models.Marked {
		return markSpan(a.Readings[side].Sentence(p.Tokens[side], nil), span)
	}
	return append(examples, models.Example{Document: p.Document, Source: marked(side, spans[0]), Target: marked(1-side, spans[1])})
}

// takeCensus counts both languages of the direction, source first, over every abstract.
func (d *direction) takeCensus() (both [2]*census, err error) {
	directions := [2]*direction{d, d.along(d.ctx, models.Options{Pair: d.Reverse()})}
	for i := range both {
		both[i] = &census{map[string]int{}, map[[2]string]*termPair{}}
	}
	err = d.eachAligned(0, func(a *estimate.Aligned) error {
		if a.Link(d.ctx, &d.ParallelOf(d.pair).Units, estimate.FewRounds); d.ctx.Err() == nil {
			models.Both(func(i int) { both[i].add(directions[i], a) })
		}
		return d.ctx.Err()
	})
	directions[0].addUnaligned(both[0])
	directions[1].addUnaligned(both[1])
	return both, err
}

// addUnaligned adds the nouns that no sentence pair has, but that comparable text has found a sure partner for.
func (d *direction) addUnaligned(c *census) {
	from, to, bridge := d.Contexts.Spaces[d.From], d.Contexts.Spaces[d.To], d.Contexts.Bridges[d.pair]
	if bridge == nil {
		return
	}
	for id, partner := range bridge.Partners[1-d.side] {
		key := from.Words.At(uint32(id))
		if partner.Value < 0.7 || from.POS[id]&(1<<text.Noun) == 0 || from.Alone[id] == 0 || c.occurrences[key] > 0 {
			continue
		}
		keys := [2]string{key, to.Words.At(partner.ID)}
		count := 0.7 * float64(partner.Value*from.Alone[id]) // worth less than sentences that can be shown
		c.occurrences[key], c.pairs[keys] = int(from.Alone[id]), &termPair{texts: [2]string{d.from.Spelling(keys[0]), d.to.Spelling(keys[1])},
			count: count, alone: count, documents: len(from.Documents.At(uint32(id)))}
	}
}
