package translate

import (
	"bilex/index/cores"
	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/index/syntax"
	"bilex/index/text"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/rank/guess"
)

// Query cuts a topic into words and terms, and translates each.
func (r *Request) Query(topic answer.Topic) (*Query, error) {
	return readQuery(r.Direction, topic, r.translateStretch)
}

func (r *Request) translateStretch(e syntax.Expr) ([]*Segment, error) {
	d := r.Direction
	st, spans, err := r.cutStretch(newStretch(d, e))
	if err != nil {
		return nil, err
	}
	segments := st.segments(d.From, spans)
	if err := cores.Try(d.Context, len(segments), func(i int) error { return r.translateSegment(segments[i]) }); err != nil {
		return nil, err
	}
	for _, s := range segments {
		s.Truncated = s.Truncated && len(s.Translations[0].Text) >= shortestTruncated
	}
	if !d.Options.Published {
		chooseSenses(d, segments)
	}
	if e.Quoted && !e.Truncated && len(segments) > 1 && r.byDefault() && st.mayJoin(d, spans) {
		return r.translatePhrase(st, segments)
	}
	return segments, nil
}

// translatePhrase makes one segment of a quoted phrase, if that has a translation. Otherwise its parts stand by themselves.
func (r *Request) translatePhrase(st *stretch, parts []*Segment) ([]*Segment, error) {
	whole := st.segments(r.Direction.From, st.whole())
	s := whole[0]
	err := r.translateSegment(s)
	if err != nil || s.State != answer.Translated || !guess.SameCodes(s.Source, s.Translations[0].Text) {
		return parts, err
	}
	return whole, nil
}

// Untranslated reads a topic in the abstracts' own language, and repairs its misspelled words.
func Untranslated(d *evidence.Direction, topic answer.Topic) (*Query, error) {
	return readQuery(d, topic, func(e syntax.Expr) ([]*Segment, error) {
		st := newStretch(d, e)
		spans := st.whole()
		if !e.Quoted {
			spans = nil
			for i, token := range st.tokens {
				if counts.Searchable(token.Tag) {
					spans = append(spans, text.Span{From: i, To: i + 1})
				}
			}
		}
		segments := st.segments(d.From, spans)
		for i, s := range segments {
			meant := d.From.TermOf(st.tokens[spans[i].From:spans[i].To])
			s.State = answer.Kept
			s.Translations = []lexicon.Candidate{{Key: meant.Key, Text: meant.Tokens.String(), Score: 1}}
		}
		return segments, nil
	})
}
