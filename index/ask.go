package index

import (
	"context"

	"bilex/index/internal/evaluate"
	"bilex/index/internal/evidence/subword"
	"bilex/index/internal/translate"
	"bilex/models"
)

// Direction fills in the languages that the store makes plain.
func (x *Index) Direction(pair models.Pair) (models.Pair, error) {
	return ask(x, func(e *engine) (models.Pair, error) {
		return e.translator.Pair(pair, "")
	})
}

// Candidates answers each word or term with its ranked translations.
func (x *Index) Candidates(ctx context.Context, o models.Options, queries []string) ([]models.Answer, error) {
	return ask(x, func(e *engine) ([]models.Answer, error) {
		return e.translator.Candidates(ctx, o, queries)
	})
}

// Examples returns a page of the aligned sentences that hold a term, or a pair of terms.
func (x *Index) Examples(ctx context.Context, q models.ConcordanceQuery) (models.Concordance, error) {
	return ask(x, func(e *engine) (models.Concordance, error) {
		return e.translator.Examples(ctx, q)
	})
}

// Concepts answers each text with the thesaurus concepts that it names. The language may be left out.
func (x *Index) Concepts(ctx context.Context, lang models.Lang, texts []string) ([]models.Annotated, error) {
	return ask(x, func(e *engine) ([]models.Annotated, error) {
		return e.translator.Concepts(ctx, lang, texts)
	})
}

// Analyze shows how a text is read.
func (x *Index) Analyze(o models.Options, text string) ([]models.Analysis, error) {
	return ask(x, func(e *engine) ([]models.Analysis, error) {
		return e.translator.Analyze(o, text)
	})
}

// Lexicon visits every word that has a translation, sorted.
func (x *Index) Lexicon(ctx context.Context, o models.Options, visit func(models.Answer) error) error {
	return x.export(func(t *translate.Translator) error { return t.Lexicon(ctx, o, visit) })
}

// Sentences visits every aligned sentence pair.
func (x *Index) Sentences(ctx context.Context, pair models.Pair, visit func(models.Example) error) error {
	return x.export(func(t *translate.Translator) error { return t.Sentences(ctx, pair, visit) })
}

// Context returns a word's context vector.
func (x *Index) Context(ctx context.Context, o models.Options, word string) ([]models.Neighbour, error) {
	return ask(x, func(e *engine) ([]models.Neighbour, error) {
		return e.translator.Context(ctx, o, word)
	})
}

// EvalLexicon scores a model against a reference lexicon.
func (x *Index) EvalLexicon(ctx context.Context, o models.Options, reference *models.Resource) (models.LexiconEvaluation, error) {
	return ask(x, func(e *engine) (models.LexiconEvaluation, error) {
		return evaluate.Lexicon(ctx, e.translator, o, reference)
	})
}

// Pairs lists the pairs of languages that are learned, one direction of each.
func (x *Index) Pairs() []models.Pair {
	e, done := x.borrow()
	defer done()
	return e.translator.Pairs()
}

// Terms visits every term that has a translation, sorted.
func (x *Index) Terms(ctx context.Context, o models.Options, visit func(models.Answer) error) error {
	return x.export(func(t *translate.Translator) error { return t.Terms(ctx, o, visit) })
}

// Place answers each term with the concepts that it belongs under.
func (x *Index) Place(ctx context.Context, o models.Options, queries []string) ([]models.Placed, error) {
	return ask(x, func(e *engine) ([]models.Placed, error) {
		return e.enricher.Place(ctx, o, queries)
	})
}

// EvalPlacement scores the placement of terms whose parents are known.
func (x *Index) EvalPlacement(ctx context.Context, o models.Options, reference []models.TermParents) (models.PlacementEvaluation, error) {
	return ask(x, func(e *engine) (models.PlacementEvaluation, error) {
		return evaluate.Placement(ctx, e.enricher, e.sources.Thesauri, o, reference)
	})
}

// Translate turns a query into weighted translations.
func (x *Index) Translate(ctx context.Context, o models.Options, query string) (models.Translation, error) {
	return x.TranslateTopic(ctx, o, models.Topic{Query: query})
}

// TranslateTopic is Translate with a reader's edits.
func (x *Index) TranslateTopic(ctx context.Context, o models.Options, topic models.Topic) (models.Translation, error) {
	return ask(x, func(e *engine) (models.Translation, error) {
		return e.translator.Translate(ctx, o, topic)
	})
}

// Search ranks the stored abstracts for each topic.
func (x *Index) Search(ctx context.Context, o models.SearchOptions, topics []models.Topic) ([]models.Results, error) {
	return ask(x, func(e *engine) ([]models.Results, error) {
		return e.searcher.Search(ctx, o, topics)
	})
}

// EvalSearch scores a search of judged topics.
func (x *Index) EvalSearch(ctx context.Context, o models.SearchOptions, topics []models.Topic, judged models.Judgements) (models.SearchScore, error) {
	return ask(x, func(e *engine) (models.SearchScore, error) {
		return evaluate.Search(ctx, e.searcher, e.sources.Store, o, topics, judged)
	})
}

// PseudoPairs derives a reference lexicon from judged topics.
func (x *Index) PseudoPairs(_ context.Context, pair models.Pair, topics []models.Topic, judged models.Judgements) (*models.Resource, error) {
	return ask(x, func(e *engine) (*models.Resource, error) {
		return evaluate.PseudoPairs(e.translator, pair, topics, judged)
	})
}

// Subwords lists the subword lexicons.
func (x *Index) Subwords() []models.Subword {
	e, done := x.borrow()
	defer done()
	return subword.In(e.sources.Models).List(e.sources.Store)
}
