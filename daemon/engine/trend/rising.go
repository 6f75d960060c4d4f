package trend

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"bilex/index/corpus"
	"bilex/index/morph"
	"bilex/index/resource"
	"bilex/index/text"
	"bilex/models/answer"
	"bilex/storage"
	"bilex/storage/record"
)

const (
	// mostNew is how many new abstracts are read. Of more, an even sample is.
	mostNew = 3000
	// earlierPerNew is how many earlier abstracts are read for each new one, and leastEarlier how many in any
	// case. With four for each, the difference of two shares has a standard error only 12% above that with all.
	earlierPerNew = 4
	leastEarlier  = 2000
	// triesPerAbstract bounds the look-ups for a sample, where most documents are gone or lack the language.
	triesPerAbstract = 8
	// falseAlarm is the probability that a report lists any term by chance.
	falseAlarm = 0.05
	// leastAbstracts keeps one or two papers from making a trend.
	leastAbstracts = 3
	// mostRising is how many terms a brief lists.
	mostRising = 10
)

// Rising returns the concepts and terms that are commoner in a language's new abstracts than in its earlier
// ones, by the log-likelihood ratio (Dunning 1993). It counts abstracts and not occurrences, since a paper
// repeats its subject.
func Rising(
	ctx context.Context,
	store *corpus.Store,
	thesauri *resource.Thesauri,
	lang record.Lang,
	fresh Range,
) ([]answer.RisingTerm, error) {
	l := store.Language(lang)
	newer, err := sample(ctx, store.View, lang, fresh, mostNew)
	if err != nil || len(newer) < leastAbstracts {
		return nil, err
	}
	earlier, err := sample(ctx, store.View, lang, Range{0, fresh.First}, max(leastEarlier, earlierPerNew*len(newer)))
	if err != nil || len(earlier) == 0 {
		return nil, err
	}
	f := finder{language: l, headings: thesauri.In(lang)}
	subjects := map[subject]*tally{}
	f.visit(newer, func(s subject, document uint32, term text.Sentence) {
		if subjects[s] == nil {
			subjects[s] = &tally{subject: s, example: slices.Clone(term)}
		}
		subjects[s].newer.add(document)
	})
	threshold := criticalRatio(falseAlarm / float64(len(subjects))) // Bonferroni's correction
	maps.DeleteFunc(subjects, func(_ subject, t *tally) bool { return t.newer.abstracts < leastAbstracts })
	f.visit(earlier, func(s subject, document uint32, _ text.Sentence) {
		if t := subjects[s]; t != nil {
			t.earlier.add(document)
		}
	})
	var significant []*tally
	for _, t := range subjects {
		t.ratio = signedRatio(t.newer.abstracts, len(newer), t.earlier.abstracts, len(earlier))
		if t.ratio >= threshold {
			significant = append(significant, t)
		}
	}
	var rising []answer.RisingTerm
	for _, t := range strongest(significant) {
		r := answer.RisingTerm{
			Term:          l.Cite(t.example),
			Lang:          lang,
			LogLikelihood: t.ratio,
			New:           answer.Share{Abstracts: t.newer.abstracts, Of: len(newer)},
			Earlier:       answer.Share{Abstracts: t.earlier.abstracts, Of: len(earlier)},
		}
		if t.key == "" {
			r.Term = thesauri.Label(t.concept, lang)
			r.Concept = thesauri.IDs.At(t.concept)
			r.Thesaurus = thesauri.Name(t.concept)
		}
		rising = append(rising, r)
	}
	return rising, ctx.Err()
}

// sample loads at most n documents of a range that have a language, evenly spread.
func sample(
	ctx context.Context,
	view storage.View,
	lang record.Lang,
	r Range,
	n int,
) (docs []*storage.Document, err error) {
	size := int(r.End - r.First)
	// Steps of the golden ratio visit every number once, and cover the range evenly wherever they stop.
	step := int(float64(size) / math.Phi)
	for size > 0 && greatestDivisor(step, size) != 1 {
		step++
	}
	for try := 0; try < min(size, triesPerAbstract*n) && len(docs) < n; try++ {
		doc, err := view.Document(r.First + uint32(try*step%size))
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		} else if doc != nil && doc.Side(lang) != nil {
			docs = append(docs, doc)
		}
	}
	return docs, nil
}

func greatestDivisor(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// subject is a term's key or, if that is empty, a concept, whichever of its terms names it.
type subject struct {
	key     string
	concept uint32
}

// tally is how many abstracts name a subject.
type tally struct {
	subject
	example        text.Sentence
	newer, earlier documentCount
	ratio          float64
}

// documentCount counts documents that come one after the other.
type documentCount struct {
	abstracts int
	last      uint32
}

func (c *documentCount) add(document uint32) {
	if c.abstracts == 0 || c.last != document {
		c.abstracts++
		c.last = document
	}
}

// finder finds the subjects of abstracts in one language.
type finder struct {
	language morph.Language
	headings *resource.Headings
}

// visit takes over documents, and passes on each of their nouns and noun phrases, nested ones included.
func (f finder) visit(docs []*storage.Document, found func(s subject, document uint32, term text.Sentence)) {
	profile := f.language.Profile
	reading := corpus.NewBlock(docs, f.language).Readings[profile.Lang]
	var sentence text.Sentence
	var spans []text.Span
	for _, doc := range docs {
		sentences := &doc.Side(profile.Lang).Sentences
		for i := range uint32(sentences.Len()) {
			tokens := sentences.At(i)
			sentence = reading.Sentence(tokens, sentence[:0])
			spans = profile.Terms(sentence, spans[:0])
			for at, token := range sentence {
				if token.Tag.Nominal() && !strings.HasSuffix(token.Form, "-") {
					spans = append(spans, text.Span{From: at, To: at + 1})
				}
			}
			for _, span := range spans {
				if key := reading.Key(tokens[span.From:span.To]); key != "" {
					found(f.subjectOf(key, sentence[span.From:span.To]), doc.Number, sentence[span.From:span.To])
				}
			}
		}
	}
}

// subjectOf returns the first concept that has a term, or else the term itself. "aids" does not name the concept AIDS.
func (f finder) subjectOf(key string, term text.Sentence) subject {
	concepts := f.headings.Find(key)
	if len(concepts) == 0 || len(term) == 1 && morph.Acronym(f.headings.Text(key)) && !morph.Acronym(term[0].Form) {
		return subject{key: key}
	}
	return subject{concept: concepts[0]}
}

// signedRatio returns G² for a of n abstracts against b of m. It is negative if the first share is the smaller.
func signedRatio(a, n, b, m int) float64 {
	xlogx := func(counts ...int) (sum float64) {
		for _, k := range counts {
			sum += float64(k) * math.Log(float64(max(k, 1)))
		}
		return sum
	}
	ratio := 2 * (xlogx(a, n-a, b, m-b, n+m) - xlogx(n, m, a+b, n+m-a-b))
	return math.Copysign(ratio, float64(a*m-b*n))
}

// criticalRatio returns the G² that a rise exceeds by chance with a probability. G² is the square of a normal deviate.
func criticalRatio(probability float64) float64 {
	deviate := math.Sqrt2 * math.Erfcinv(2*probability)
	return deviate * deviate
}

// strongest returns the best of some subjects. Of a phrase and its part, only the stronger is kept; at a tie,
// the concept or the phrase.
func strongest(all []*tally) (best []*tally) {
	slices.SortFunc(all, func(a, b *tally) int {
		return cmp.Or(
			cmp.Compare(b.ratio, a.ratio),
			cmp.Compare(min(len(a.key), 1), min(len(b.key), 1)),
			cmp.Compare(len(b.example), len(a.example)),
			cmp.Compare(a.key, b.key),
			cmp.Compare(a.concept, b.concept),
		)
	})
	for _, t := range all {
		nested := func(other *tally) bool { return holds(t.example, other.example) || holds(other.example, t.example) }
		if len(best) < mostRising && !slices.ContainsFunc(best, nested) {
			best = append(best, t)
		}
	}
	return best
}

func holds(phrase, part text.Sentence) bool {
	for from := 0; from+len(part) <= len(phrase); from++ {
		if slices.EqualFunc(phrase[from:from+len(part)], part, func(a, b text.Token) bool { return a.Key == b.Key }) {
			return true
		}
	}
	return false
}
