// Package retrieval is cross-language information retrieval. It turns a topic into a weighted query in the
// language of the abstracts, and has index/search rank them. A topic crosses the languages in one of two ways:
//
//   - query_translation.go: by its words' weighted translations (Déjean et al. 2005, sections 4.5 and 5.5).
//   - interlingua.go: by subword identifiers, by which the abstracts are indexed too (Markó et al. 2005, section 5).
//
// saved.go finds the new hits of a saved search, and other_engines.go prepares a topic for another search engine.
package retrieval

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"bilex/index/cores"
	"bilex/index/corpus"
	"bilex/index/counts"
	"bilex/index/search"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/subword"
	"bilex/models/translate"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

const (
	defaultHits = 10
	// publishedScheme is the SMART weighting that Déjean et al. 2005 found best.
	publishedScheme = "ltc.ttx"
)

// Searcher searches with one generation. It is safe for concurrent use.
type Searcher struct {
	translator *translate.Translator
	indexes    corpus.Cache[indexKey, struct{}, *search.Index]
}

// indexKey says which abstracts an index holds, and what its index terms are.
type indexKey struct {
	lang      record.Lang
	subwords  bool // identifiers of subwords, in place of stems
	published bool // the subwords are those that the paper would have
}

// New returns a searcher.
func New(t *translate.Translator) *Searcher { return &Searcher{translator: t} }

// Search ranks the stored abstracts for each topic. Only a single topic's hits get titles and snippets.
func (s *Searcher) Search(ctx context.Context, o answer.SearchOptions,
	topics []answer.Topic) ([]answer.Results, error) {
	return s.SearchAmong(ctx, o, topics, nil)
}

// SearchAmong is Search for the abstracts in a range. A nil range has all.
func (s *Searcher) SearchAmong(
	ctx context.Context, o answer.SearchOptions, topics []answer.Topic, among *search.Range,
) ([]answer.Results, error) {
	b, err := s.newBuilder(ctx, o, topics...)
	if err != nil {
		return nil, err
	}
	if len(topics) == 1 && len(topics[0].Changes) > 0 {
		s.readBlocks(ctx, b)
	}
	collection, err := b.index.Collection(o.Collection)
	if err != nil {
		return nil, err
	}
	ranking := rankingOptions(o)
	ranking.Snippets = len(topics) == 1
	ranking.Among = among
	return cores.Map(ctx, len(topics), func(i int) (answer.Results, error) {
		results, err := searchTopic(ctx, b, topics[i], collection, ranking)
		return results, InTopic(topics[i], err)
	})
}

// InTopic adds a topic's id, if it has one, to the message of a mistake in it.
func InTopic(topic answer.Topic, err error) error {
	if mistake, ok := errors.AsType[refusal.Mistake](err); ok && topic.ID != "" {
		return refusal.Mistakef("topic %s: %s", topic.ID, mistake)
	}
	return err
}

// rankingOptions says how to rank. The published methods have no feedback, and Déjean et al. rank by SMART.
func rankingOptions(o answer.SearchOptions) search.Options {
	scheme := search.BM25
	if o.Published && o.Model != answer.SubwordModel {
		scheme = publishedScheme
	}
	return search.Options{
		Top:      cmp.Or(o.Top, defaultHits),
		Scheme:   cmp.Or(o.Scheme, scheme),
		Feedback: !o.NoFeedback && !o.Published,
	}
}

func searchTopic(
	ctx context.Context, b *builder, topic answer.Topic, collection *search.Collection, o search.Options,
) (answer.Results, error) {
	translated, query, err := b.build(topic)
	if err != nil {
		return answer.Results{}, err
	}
	hits, err := collection.Search(ctx, query, o)
	results := answer.Results{
		Translation: translated.Translation(b.direction.Pair),
		Topic:       topic.ID,
		Hits:        answerHits(hits),
	}
	if len(hits) == 0 && results.Hint == "" {
		results.Hint = "no abstract matches: try other or fewer words, or check --from and --collection"
		if o.Among != nil {
			results.Hint = "no abstract that arrived in that time matches: try other words, or an earlier --since"
		}
	}
	return results, err
}

func answerHits(hits []search.Hit) []answer.Hit {
	converted := make([]answer.Hit, len(hits))
	for i, hit := range hits {
		converted[i] = answer.Hit(hit)
	}
	return converted
}

// builder turns the topics of one search into weighted queries.
type builder struct {
	options   answer.SearchOptions
	direction *evidence.Direction
	request   *translate.Request // nil if the topics are not translated word by word
	index     *search.Index
}

// newBuilder finds the languages of a search, which may stay within one. The abstracts are in
// English unless the options say otherwise, or the store has none in English.
func (s *Searcher) newBuilder(ctx context.Context, o answer.SearchOptions, topics ...answer.Topic) (*builder, error) {
	var queries []string
	for _, topic := range topics {
		queries = append(queries, topic.Query)
	}
	text, sources := strings.Join(queries, " "), s.translator.Sources
	totals, err := counts.Totals(sources.Store.View)
	if err := cmp.Or(translate.CheckQuery(text), err); err != nil {
		return nil, err
	}
	options := o.Options
	options.Top = o.Translations
	options.From = s.translator.Language(o.From, text).Profile.Lang
	if totals[counts.TotalContent+string(record.English)] > 0 {
		options.To = cmp.Or(o.To, record.English)
	} else {
		options.To = cmp.Or(o.To, options.From)
	}
	b := &builder{options: o, direction: sources.Direction(ctx, options)}
	subwords := o.Model == answer.SubwordModel
	if subwords {
		if err := subword.In(sources.Models).Need(options.From); err != nil {
			return nil, err
		}
	} else if options.From != options.To {
		if b.request, err = s.translator.Request(ctx, options, ""); err != nil {
			return nil, err
		}
		b.direction = b.request.Direction
	}
	b.index = s.index(indexKey{lang: b.direction.Pair.To, subwords: subwords, published: subwords && o.Published})
	return b, nil
}

// readBlocks has a builder cut an English query into the terms that its blocks have, and not into single words.
func (s *Searcher) readBlocks(ctx context.Context, b *builder) {
	if b.options.IsDefault() && b.direction.Pair == (record.Pair{From: record.English, To: record.English}) {
		b.request = s.translator.InEnglish(ctx, b.direction.Options)
		b.direction = b.request.Direction
	}
}

// build returns a topic's translation, which the user is shown, and the query that is searched for.
func (b *builder) build(topic answer.Topic) (translated *translate.Query, query *search.Query, err error) {
	o := b.options
	switch {
	case len(topic.Edits) > 0 && (b.request == nil || o.Published || cmp.Or(o.Scheme, search.BM25) != search.BM25):
		err = refusal.Mistake("edits need a query that is translated word by word, and ranked by the tuned bm25")
	case len(topic.Changes) > 0 && (b.request == nil || !o.IsDefault()):
		err = refusal.Mistake("changes to blocks need the default model, and a query that is translated or in English")
	case o.Model == answer.SubwordModel:
		return interlingua(b.direction, topic.Query)
	case b.request == nil:
		translated, err = translate.Untranslated(b.direction, topic)
	default:
		translated, err = b.request.Query(topic)
	}
	if err != nil {
		return nil, nil, err
	}
	translated.SearchChangedBlocks(b.direction)
	query = weightedQuery(b.index, translated)
	query.ByCharacters = !o.Published
	return translated, query, nil
}

// index returns the index for a key, which is built once.
func (s *Searcher) index(key indexKey) *search.Index {
	return s.indexes.Once(key, func() *search.Index {
		sources := s.translator.Sources
		if !key.subwords {
			return search.NewIndex(sources.Store, key.lang, search.Stems(sources.Store.Language(key.lang).Profile))
		}
		subwords := subword.In(sources.Models)
		if key.published {
			subwords = subwords.AsPublished()
		}
		return search.NewIndex(sources.Store, key.lang, func(word string) []string {
			return subwords.IndexTerms(key.lang, word)
		})
	})
}

// Warm builds the indexes that another searcher has needed, so that no search waits for them.
func (s *Searcher) Warm(other *Searcher) {
	for _, key := range other.indexes.Keys() {
		s.index(key).Warm()
	}
}

// WarmDefault builds the index that a search uses unless it names another language or model.
func (s *Searcher) WarmDefault() {
	if s.translator.Sources.Store.Vocabularies.Of(record.English).Words() > 0 {
		s.index(indexKey{lang: record.English}).Warm()
	}
}
