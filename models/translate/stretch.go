package translate

import (
	"slices"
	"strings"

	"bilex/index/counts"
	"bilex/index/morph"
	"bilex/index/syntax"
	"bilex/index/text"
	"bilex/models/answer"
	"bilex/models/evidence"
)

// stretch is words of a query with no operator between them.
type stretch struct {
	syntax.Expr
	typed, tokens text.Sentence // as they were typed, and as they were meant
	repaired      []bool
	compounds     map[text.Span]morph.Term // that some spans are read as
}

func newStretch(d *evidence.Direction, e syntax.Expr) *stretch {
	s := &stretch{Expr: e}
	if e.Truncated { // its end is missing, which is neither a slip nor an ending
		s.typed = d.From.Phrase(e.Text)
		s.tokens = s.typed
		s.repaired = make([]bool, len(s.typed))
	} else {
		s.typed = readTyped(d, e.Text)
		s.tokens, s.repaired = mend(d, s.typed)
	}
	return s
}

// segments returns an untranslated segment for each span.
func (st *stretch) segments(l morph.Language, spans []text.Span) []*Segment {
	denied := negated(l.Profile, st.tokens, spans)
	asks := slices.ContainsFunc(st.tokens, func(t text.Token) bool { return t.Form == "?" || l.Profile.Asks(t.Form) })
	segments := make([]*Segment, len(spans))
	for i, span := range spans {
		s := &Segment{term: termAt(l, st.tokens, span), inQuestion: asks}
		if compound, ok := st.compounds[span]; ok {
			s.term = compound
		}
		s.Source = st.typed[span.From:span.To].String()
		s.Quoted = st.Quoted
		s.Truncated = st.Truncated && i+1 == len(spans)
		s.sharesHead = span.Len() == 1 && sharesHead(st.tokens, span.From)
		s.coordinated = s.sharesHead || i > 0 && segments[i-1].sharesHead
		if slices.Contains(st.repaired[span.From:span.To], true) {
			s.Repaired = st.tokens[span.From:span.To].String()
		}
		if denied[i] {
			s.LeftOut = answer.Negated
		}
		segments[i] = s
	}
	return segments
}

// whole returns the span of all tokens, without the marks at either end. It is empty if none is searchable.
func (st *stretch) whole() []text.Span {
	if !slices.ContainsFunc(st.tokens, func(t text.Token) bool { return counts.Searchable(t.Tag) }) {
		return nil
	}
	span := text.Span{To: len(st.tokens)}
	for st.tokens[span.From].Tag.POS() == text.Punctuation {
		span.From++
	}
	for st.tokens[span.To-1].Tag.POS() == text.Punctuation {
		span.To--
	}
	return []text.Span{span}
}

// headOf returns the place of the compound whose head a token shares, or -1.
func headOf(tokens text.Sentence, i int) int {
	return text.SharedHead(i, len(tokens), func(j int) *text.Word { return tokens[j].Word })
}

func sharesHead(tokens text.Sentence, i int) bool { return i >= 0 && headOf(tokens, i) >= 0 }

// termAt returns the term of a span. "Magen-" in "Magen- und Darmblutung" gets its head.
func termAt(l morph.Language, tokens text.Sentence, span text.Span) morph.Term {
	if j := headOf(tokens, span.From); j >= 0 && span.Len() == 1 {
		parts := l.Units(tokens[j].Key)
		if halves := l.Splitter().Halves(tokens[j].Key); len(parts) == 1 && len(halves) > 0 {
			parts = halves[0][:]
		}
		if len(parts) > 1 {
			return l.Word(strings.TrimSuffix(tokens[span.From].Key, "-") + parts[len(parts)-1])
		}
	}
	return l.TermOf(tokens[span.From:span.To])
}
