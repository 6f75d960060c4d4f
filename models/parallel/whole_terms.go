package parallel

import (
	"bilex/index/text"
)

// Word alignment links "wheelchair" to "cadeira" and leaves "de rodas" unlinked, and the term patterns lack phrases
// such as "reação em cadeia da polimerase". This file completes such fragments. A translation may grow over the words
// beside it that translate nothing else, as in phrase extraction (Koehn et al. 2003), and it does so where the same
// words recur.

const (
	// mostLinkedElsewhere is the share of a word that may be linked outside a term, if it is to join the translation.
	mostLinkedElsewhere = 0.5
	// A longer translation replaces a shorter one if it occurs leastWholeCount times, and more than leastWholeShare
	// times as often.
	leastWholeCount = 2
	leastWholeShare = 0.5
)

// room returns the tokens over which the span that translate has just returned may grow.
func (s *spanFinder) room(side int, span text.Span) text.Span {
	other := s.sentences[1-side]
	isFree := func(i int) bool {
		return 0 <= i && i < len(other) && !endsTerm(other[i]) &&
			s.spans.linked[1-side][i]-s.spans.odds[i] < mostLinkedElsewhere
	}
	room := span
	for span.To-room.From < text.LongestTerm && isFree(room.From-1) {
		room.From--
	}
	for room.To-span.From < text.LongestTerm && isFree(room.To) {
		room.To++
	}
	return room
}

// completeTranslations replaces the translations that are fragments, among the occurrences of one term. They must be
// in the order of the text.
func (f *termFinder) completeTranslations() {
	b, side, found := f.bitext, f.side, f.found
	if len(found) < leastWholeCount || !found[0].Listed[0] {
		return
	}
	nameOf := func(o *TermOccurrence, span text.Span) uint64 {
		return newMention(b.Readings[1-side], o.Pair, b.Pairs[o.Pair].Tokens[1-side], span.From, span.To).name
	}
	counts := map[uint64]float64{}
	for i := range found {
		eachCompletion(b, side, &found[i], func(span text.Span) { counts[nameOf(&found[i], span)]++ })
	}
	for i := range found {
		o, whole := &found[i], text.Span{}
		own := o.spans[1].span()
		eachCompletion(b, side, o, func(span text.Span) {
			n := counts[nameOf(o, span)]
			if n >= leastWholeCount && span.Len() > whole.Len() && n > leastWholeShare*counts[nameOf(o, own)] {
				whole = span
			}
		})
		if whole.Len() == 0 {
			continue
		} else if whole != own {
			f.setSpan(o, 1, whole)
		}
		for j := i + 1; j < len(found) && found[j].Alternative; j++ {
			if part := found[j].spans[1].span(); whole.From <= part.From && part.To <= whole.To {
				o.P, found[j].P = o.P+found[j].P, 0
			}
		}
	}
}

// eachCompletion visits an occurrence's translation, and the longer spans within its room that may be terms.
func eachCompletion(b *Bitext, side int, o *TermOccurrence, visit func(text.Span)) {
	tokens, term, span, room := &b.Pairs[o.Pair].Tokens, o.spans[0].span(), o.spans[1].span(), o.room.span()
	if room.Len() == 0 {
		return
	}
	word := func(side, i int) *text.Word { return &b.Readings[side].Forms[tokens[side][i].Form()] }
	isInTerm := func(w *text.Word) bool { // as the 2 of "type 2" is
		for i := term.From; i < term.To; i++ {
			if word(side, i).Form == w.Form && w.Tag.POS() == text.Numeral {
				return true
			}
		}
		return false
	}
	for from := span.From; from >= room.From; from-- {
		if first := word(1-side, from).Tag; from < span.From && !first.Nominal() && first != text.Adjective {
			continue
		}
		for to := span.To; to <= min(room.To, from+text.LongestTerm); to++ {
			if last := word(1-side, to-1); to == span.To || last.Tag.Content() || isInTerm(last) {
				visit(text.Span{From: from, To: to})
			}
		}
	}
}
