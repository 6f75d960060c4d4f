package translate

import (
	"cmp"
	"slices"

	"bilex/index/cores"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/syntax"
	"bilex/models/answer"
	"bilex/models/parallel"
)

// modelReader translates a query by one tuned model, or a linear mixture of them. Those give no confidence to
// choose a cut by, so it takes the longest terms that the model lists.
type modelReader struct{ r *Request }

func (m modelReader) term(typed string) (morph.Term, string) {
	return m.r.Direction.From.Term(typed), ""
}

func (m modelReader) Query(topic answer.Topic) (*Query, error) {
	d := m.r.Direction
	return parseQuery(d, topic, func(e syntax.Expr) ([]*Segment, error) {
		st := newStretch(d, e)
		segments := st.segments(d.From, longestTerms(d, st.tokens))
		return segments, cores.Try(d.Context, len(segments), func(i int) error {
			return m.r.translateByModel(segments[i], nearBest)
		})
	})
}

// translateByModel gives a segment a model's translations, filtered by keep. If the model has none for a
// compound, the translations of its parts are used.
func (r *Request) translateByModel(s *Segment, keep func([]lexicon.Candidate) []lexicon.Candidate) error {
	d := r.Direction
	if len(s.term.Tokens) == 1 && Verbatim(s.term.Tokens[0].Word) {
		row, n := parallel.Of(d).Terms.Row(d.Side, s.term.Key) // an acronym may have a counterpart: "MRT" is "MRI"
		row = slices.DeleteFunc(row, func(c lexicon.Candidate) bool {
			return !s.term.Tokens[0].Tag.Content() || c.Score < max(leastAlignedCount, n/5)
		})
		var all lexicon.Blend
		all.Add(append(row, s.itself(d)), 1)
		s.State, s.Translations = answer.Kept, lexicon.Normalize(all.Best(r.translationsKept()))
		return nil
	}
	if found, err := r.translateTruncated(s); found || err != nil {
		return err
	}
	whole, err := r.inQuery(s.term)
	if err := cmp.Or(err, r.translateUnits(s, keep)); err != nil {
		return err
	}
	translations := keep(whole.Candidates)
	if len(translations) == 0 {
		translations = slices.Concat(s.Units...)
	}
	s.setTranslations(d, lexicon.Rank(translations, r.translationsKept()))
	return nil
}
