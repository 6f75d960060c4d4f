package translate

import (
	"bilex/index/cores"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/syntax"
	"bilex/models/answer"
)

// publishedReader translates a query as Déjean et al. 2005, section 4.5, do: word by word, with no operators, no
// terms of several words and no repair. It never reads the glossary or the built-in vocabulary.
type publishedReader struct{ r *Request }

func (p publishedReader) term(typed string) (morph.Term, string) {
	return p.r.Direction.From.Term(typed), ""
}

func (p publishedReader) Query(topic answer.Topic) (*Query, error) {
	d := p.r.Direction
	return readQuery(d, syntax.Plain(topic.Query), topic, func(e syntax.Expr) ([]*Segment, error) {
		st := asTyped(d, e)
		segments := st.segments(d.From, st.words())
		return segments, cores.Try(d.Context, len(segments), func(i int) error {
			return p.r.translateByModel(segments[i], lexicon.Normalize)
		})
	})
}
