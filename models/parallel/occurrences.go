package parallel

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"

	"bilex/index/cores"
	"bilex/index/resource"
	"bilex/index/sparse"
	"bilex/index/text"
	"bilex/storage/packed"
)

// TermOccurrence is one occurrence of a term or a noun, with a likely translation there. Its arrays have the term
// first, and then the translation. A block of text has a million occurrences, so they are small and hold no pointer.
type TermOccurrence struct {
	Hashes      [2]uint64 // of the keys (KeyHash)
	P           float32   // zero if there is no translation
	Pair        uint32    // in the bitext
	Listed      [2]bool   // a thesaurus has the key
	Nested      bool      // it is part of a longer term
	Alternative bool      // the same occurrence as another, with a less likely translation

	spans [2]shortSpan
	room  shortSpan // over which the best translation of a heading may grow
}

type shortSpan struct{ from, to uint16 }

func shorten(s text.Span) shortSpan { return shortSpan{uint16(s.From), uint16(s.To)} }

func (s shortSpan) span() text.Span { return text.Span{From: int(s.from), To: int(s.to)} }

// Spans returns where the term and the translation stand in their sentences.
func (o *TermOccurrence) Spans() [2]text.Span {
	return [2]text.Span{o.spans[0].span(), o.spans[1].span()}
}

// KeyHash identifies a key. Most occurrences are dropped, so their keys are never built as strings.
func KeyHash(key string) uint64 { return xxhash.Sum64String(key) }

const (
	// longestHeading is the most tokens of a thesaurus's term that is found although it fits no pattern.
	longestHeading = 4
	// leastAlternative is the probability from which a translation other than the best is kept.
	leastAlternative = 0.1
)

// EachTerm finds every term and noun on one side of linked text, and the headings that fit no pattern. headings has
// those of the terms' language first. The translations of headings are completed to whole terms (whole_terms.go).
//
// It calls visit on all cores, once for each term. The occurrences are sorted by the hash of their translation, and
// then in the order of the text. visit may change them, but not keep them.
func EachTerm(ctx context.Context, b *Bitext, side int, headings [2]*resource.Headings, visit func([]TermOccurrence)) {
	newFinder := func() *termFinder {
		return &termFinder{spanFinder: spanFinder{bitext: b}, side: side, headings: headings}
	}
	all := sparse.BuildLists(ctx, b.Links.Len(), func() func(uint32) []TermOccurrence {
		return newFinder().occurrencesIn
	}).Items
	byTerm := groupByTerm(all)
	cores.ForEach(ctx, byTerm.Len(), func() func(int) {
		f := newFinder()
		return func(term int) {
			f.found = f.found[:0]
			for _, at := range byTerm.At(uint32(term)) {
				f.found = append(f.found, all[at])
			}
			f.completeTranslations()
			slices.SortFunc(f.found, byTranslation)
			visit(f.found)
		}
	})
}

func byTranslation(a, b TermOccurrence) int {
	if a.Hashes[1] != b.Hashes[1] {
		return cmp.Compare(a.Hashes[1], b.Hashes[1])
	} else if a.Pair != b.Pair {
		return cmp.Compare(a.Pair, b.Pair)
	}
	return cmp.Or(cmp.Compare(a.spans[0].from, b.spans[0].from), cmp.Compare(b.P, a.P))
}

// groupByTerm returns the positions of each term's occurrences, in order.
func groupByTerm(all []TermOccurrence) packed.Lists[uint32] {
	numbers, terms := make(map[uint64]uint32, len(all)/4), make([]uint32, len(all))
	for i := range all {
		term, seen := numbers[all[i].Hashes[0]]
		if !seen {
			term = uint32(len(numbers))
			numbers[all[i].Hashes[0]] = term
		}
		terms[i] = term
	}
	return packed.GroupLists(len(numbers), func(yield func(uint32, uint32)) {
		for i, term := range terms {
			yield(term, uint32(i))
		}
	})
}

// termFinder is one core's state in EachTerm.
type termFinder struct {
	spanFinder
	side     int
	headings [2]*resource.Headings
	found    []TermOccurrence
	buffer   []byte
}

// occurrencesIn returns the occurrences in a sentence pair. They are valid until the next call.
func (f *termFinder) occurrencesIn(pair uint32) []TermOccurrence {
	f.load(pair)
	f.found = f.found[:0]
	side := f.side
	for _, term := range f.termsAndNouns(pair) {
		o := TermOccurrence{Pair: pair}
		f.setSpan(&o, 0, term)
		o.Nested = term.From > 0 && f.fitsPattern(side, term.From-1, term.To) ||
			f.fitsPattern(side, term.From, term.To+1) || f.keywords && !f.isKeyword(side, term)
		spans := f.translate(side, f.position(side, term))
		if len(spans) == 0 {
			f.found = append(f.found, o)
		}
		for i, span := range spans {
			if i > 0 && span.P < leastAlternative {
				break
			}
			f.setSpan(&o, 1, text.Span{From: span.From, To: span.To})
			o.P, o.Alternative, o.room = span.P, i > 0, shortSpan{}
			if i == 0 && o.Listed[0] {
				o.room = shorten(f.room(side, o.spans[1].span()))
			}
			f.found = append(f.found, o)
		}
	}
	return f.found
}

// setSpan sets an occurrence's term if part is 0, and its translation if part is 1.
func (f *termFinder) setSpan(o *TermOccurrence, part int, span text.Span) {
	key := f.keyAt(o.Pair, part, span)
	o.spans[part], o.Hashes[part] = shorten(span), xxhash.Sum64(key)
	o.Listed[part] = f.headings[part].Find(string(key)) != nil
}

// keyAt returns the key of a span, until the next call. part is as in setSpan.
func (f *termFinder) keyAt(pair uint32, part int, span text.Span) []byte {
	side := f.side ^ part
	f.buffer = f.bitext.Readings[side].AppendKey(f.buffer[:0], f.bitext.Pairs[pair].Tokens[side][span.From:span.To])
	return f.buffer
}

func (f *termFinder) termsAndNouns(pair uint32) []text.Span {
	side := f.side
	terms, sentence := f.terms[side], f.sentences[side]
	hasHeadings := f.headings[0].Keys.Len() > 0
	for i, token := range sentence {
		if token.Tag.Nominal() && !strings.HasSuffix(token.Form, "-") {
			terms = append(terms, text.Span{From: i, To: i + 1})
		}
		for to := i + 2; to <= min(i+longestHeading, len(sentence)) && token.Tag.Content() && hasHeadings; to++ {
			span := text.Span{From: i, To: to}
			if !f.fitsPattern(side, i, to) && !f.isKeyword(side, span) && sentence[to-1].Tag.Content() &&
				f.headings[0].Find(string(f.keyAt(pair, 0, span))) != nil {
				terms = append(terms, span)
			}
		}
	}
	f.terms[side] = terms // to reuse the memory
	return terms
}
