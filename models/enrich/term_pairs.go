package enrich

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"bilex/index/corpus"
	"bilex/index/resource"
	"bilex/index/text"
	"bilex/models/context"
	"bilex/models/evidence"
	"bilex/models/parallel"
	"bilex/storage"
	"bilex/storage/record"
)

// termPairCounts counts the terms of one language and their translations, as the evidence for proposals. It holds the
// terms that have a pair, by the hash of their key.
type termPairCounts map[uint64]*countedTerm

type countedTerm struct {
	key         string
	listed      bool // a thesaurus has it
	occurrences int
	pairs       []*countedPair // sorted by hash
}

type countedPair struct {
	termPair
	key  string // of the translation
	hash uint64
}

// termPair is a term and a translation.
type termPair struct {
	texts     [2]string
	count     float64 // the expected number of alignments
	alone     float64 // the part of that outside longer terms
	documents int
	examples  []examplePosition
}

// examplePosition locates an example sentence. Most pairs never become a proposal, so the text is read only for those
// that do.
type examplePosition struct {
	document uint32
	bead     record.Bead
	spans    [2]text.Span // the term's, and the translation's
}

// countTermPairs counts both directions of a pair, over every abstract.
func countTermPairs(directions [2]*evidence.Direction) ([2]termPairCounts, error) {
	both := [2]termPairCounts{{}, {}}
	err := parallel.EachLinked(directions[0], 0, parallel.FewRounds, func(b *parallel.Bitext) {
		for i, c := range both {
			c.add(directions[i], b, leastRecurrence)
			c.prune(directions[i].Store.Budget().ListedPhrases())
		}
	})
	for i, c := range both {
		c.addUnaligned(directions[i])
	}
	return both, err
}

// leastRecurrence is how often a pair must occur in a block of abstracts to be kept, unless a thesaurus has either
// term.
const leastRecurrence = 2

// add counts a block of text. A pair is kept if either term is in a thesaurus, or if it occurs at least so often.
func (c termPairCounts) add(d *evidence.Direction, b *parallel.Bitext, atLeast int) {
	var mu sync.Mutex
	added := termPairCounts{}
	headings := [2]*resource.Headings{d.Thesauri.In(d.Pair.From), d.Thesauri.In(d.Pair.To)}
	parallel.EachTerm(d.Context, b, d.Side, headings, func(found []parallel.TermOccurrence) {
		first := found[0]
		if known := c[first.Hashes[0]]; known != nil {
			known.add(b, d.Side, found, atLeast)
			return
		}
		term := countedTerm{listed: first.Listed[0]}
		if term.add(b, d.Side, found, atLeast); len(term.pairs) > 0 {
			term.key = b.Readings[d.Side].Key(tokensOf(b, d.Side, &first, 0))
			mu.Lock()
			defer mu.Unlock()
			added[first.Hashes[0]] = new(term)
		}
	})
	maps.Copy(c, added)
}

// tokensOf returns an occurrence's term if part is 0, and its translation if part is 1. side is the term's.
func tokensOf(b *parallel.Bitext, side int, o *parallel.TermOccurrence, part int) []storage.Token {
	span := o.Spans()[part]
	return b.Pairs[o.Pair].Tokens[side^part][span.From:span.To]
}

// add counts a term's occurrences in one block, which are sorted by their translations.
func (t *countedTerm) add(b *parallel.Bitext, side int, found []parallel.TermOccurrence, atLeast int) {
	byHash := func(p *countedPair, hash uint64) int { return cmp.Compare(p.hash, hash) }
	for len(found) > 0 {
		hash, n, times := found[0].Hashes[1], 0, 0
		for ; n < len(found) && found[n].Hashes[1] == hash; n++ {
			if !found[n].Alternative {
				times++
			}
		}
		t.occurrences += times
		group := slices.DeleteFunc(found[:n], func(o parallel.TermOccurrence) bool { return o.P <= 0 })
		found = found[n:]
		at, isKnown := slices.BinarySearchFunc(t.pairs, hash, byHash)
		if len(group) == 0 || !isKnown && times < atLeast && !t.listed && !group[0].Listed[1] {
			continue
		}
		if !isKnown {
			p := &countedPair{key: b.Readings[1-side].Key(tokensOf(b, side, &group[0], 1)), hash: hash}
			p.texts = [2]string{dictionaryForm(b, side, group, 0), dictionaryForm(b, side, group, 1)}
			t.pairs = slices.Insert(t.pairs, at, p)
		}
		t.pairs[at].add(b, group)
	}
}

func (p *termPair) add(b *parallel.Bitext, group []parallel.TermOccurrence) {
	for i, o := range group {
		p.count += float64(o.P)
		if !o.Nested {
			p.alone += float64(o.P)
		}
		if i == 0 || b.Pairs[o.Pair].Number != b.Pairs[group[i-1].Pair].Number {
			p.documents++
		}
	}
	isQuoted := func(o parallel.TermOccurrence) bool {
		sameDocument := func(e examplePosition) bool { return e.document == b.Pairs[o.Pair].Number }
		return slices.ContainsFunc(p.examples, sameDocument)
	}
	for len(p.examples) < parallel.MostExamples {
		if group = slices.DeleteFunc(group, isQuoted); len(group) == 0 {
			return
		}
		o := slices.MaxFunc(group, func(x, y parallel.TermOccurrence) int {
			return cmp.Compare(parallel.Clarity(b, x.Pair, x.P), parallel.Clarity(b, y.Pair, y.P))
		})
		p.examples = append(p.examples, examplePosition{b.Pairs[o.Pair].Number, b.Pairs[o.Pair].Bead, o.Spans()})
	}
}

// mostCompared bounds the occurrences from which a term's dictionary form is chosen.
const mostCompared = 12

// dictionaryForm returns the text of a pair's term or translation. side and part are as in tokensOf.
func dictionaryForm(b *parallel.Bitext, side int, group []parallel.TermOccurrence, part int) string {
	r := b.Readings[side^part]
	var occurrences, inner []text.Sentence // the inner ones do not open a sentence, so their capitals are their own
	for _, o := range corpus.Thin(group, mostCompared) {
		tokens := tokensOf(b, side, &o, part)
		term := r.Sentence(tokens, make(text.Sentence, 0, len(tokens)))
		occurrences = append(occurrences, term)
		if o.Spans()[part].From > 0 {
			inner = append(inner, term)
		}
	}
	if fixed := fixedForm(r.Language.Profile, inner); fixed != "" {
		return fixed
	}
	return commonestCitation(r.Language, occurrences)
}

// prune drops the rarest pairs when there are more than limit, until at most three quarters of limit remain.
func (c termPairCounts) prune(limit int) {
	var counts []float64
	for _, term := range c {
		for _, p := range term.pairs {
			counts = append(counts, p.count)
		}
	}
	if len(counts) <= limit {
		return
	}
	slices.Sort(counts)
	tooRare := counts[len(counts)-1-limit*3/4]
	maps.DeleteFunc(c, func(_ uint64, term *countedTerm) bool {
		term.pairs = slices.DeleteFunc(term.pairs, func(p *countedPair) bool { return p.count <= tooRare })
		return len(term.pairs) == 0
	})
}

const (
	// leastPartner is the probability that a pair needs if its only evidence is comparable text.
	leastPartner = 0.7
	// unalignedWeight is the weight of each occurrence of such a pair. It is below one, since no sentence pair shows
	// it.
	unalignedWeight = 0.7
)

// addUnaligned adds the nouns that occur in no sentence pair, but have a confident translation from comparable text.
func (c termPairCounts) addUnaligned(d *evidence.Direction) {
	from, to, bridge := context.Of(d)
	if bridge == nil {
		return
	}
	for id, partner := range bridge.Partners[1-d.Side] {
		key := from.Words.At(uint32(id))
		if partner.Value < leastPartner || from.POS[id]&(1<<text.Noun) == 0 || from.Alone[id] == 0 ||
			c[parallel.KeyHash(key)] != nil {
			continue
		}
		translation := to.Words.At(partner.ID)
		count := unalignedWeight * float64(partner.Value*from.Alone[id])
		pair := termPair{
			texts:     [2]string{d.From.Spelling(key), d.To.Spelling(translation)},
			count:     count,
			alone:     count,
			documents: len(from.Documents.At(uint32(id))),
		}
		c[parallel.KeyHash(key)] = &countedTerm{
			key:         key,
			listed:      d.Thesauri.In(d.Pair.From).Find(key) != nil,
			occurrences: int(from.Alone[id]),
			pairs:       []*countedPair{{pair, translation, parallel.KeyHash(translation)}},
		}
	}
}
