package engine

import (
	"context"

	"bilex/models/answer"
	"bilex/models/evaluate"
	"bilex/models/subword"
	"bilex/models/translate"
	"bilex/storage/record"
)

// Direction fills in the languages that the store makes plain.
func (x *Index) Direction(pair record.Pair) (record.Pair, error) {
	return ask(x, func(e *engine) (record.Pair, error) {
		return e.translator.Pair(pair, "")
	})
}

// Candidates answers each word or term with its ranked translations.
func (x *Index) Candidates(ctx context.Context, o answer.Options, queries []string) ([]answer.Answer, error) {
	return ask(x, func(e *engine) ([]answer.Answer, error) {
		return e.translator.Candidates(ctx, o, queries)
	})
}

// Examples returns a page of the aligned sentences that hold a term, or a pair of terms.
func (x *Index) Examples(ctx context.Context, q answer.ConcordanceQuery) (answer.Concordance, error) {
	return ask(x, func(e *engine) (answer.Concordance, error) {
		return e.translator.Examples(ctx, q)
	})
}

// Concepts answers each text with the thesaurus concepts that it names. The language may be left out.
func (x *Index) Concepts(ctx context.Context, lang record.Lang, texts []string) ([]answer.Annotated, error) {
	return ask(x, func(e *engine) ([]answer.Annotated, error) {
		return e.translator.Concepts(ctx, lang, texts)
	})
}

// Analyze shows how a text is read.
func (x *Index) Analyze(o answer.Options, text string) ([]answer.Analysis, error) {
	return ask(x, func(e *engine) ([]answer.Analysis, error) {
		return e.translator.Analyze(o, text)
	})
}

// Lexicon visits every word that has a translation, sorted.
func (x *Index) Lexicon(ctx context.Context, o answer.Options, visit func(answer.Answer) error) error {
	return x.export(func(t *translate.Translator) error { return t.Lexicon(ctx, o, visit) })
}

// Sentences visits every aligned sentence pair.
func (x *Index) Sentences(ctx context.Context, pair record.Pair, visit func(answer.Example) error) error {
	return x.export(func(t *translate.Translator) error { return t.Sentences(ctx, pair, visit) })
}

// Context returns a word's context vector.
func (x *Index) Context(ctx context.Context, o answer.Options, word string) ([]answer.Neighbour, error) {
	return ask(x, func(e *engine) ([]answer.Neighbour, error) {
		return e.translator.Context(ctx, o, word)
	})
}

// EvalLexicon scores a model against a reference lexicon.
func (x *Index) EvalLexicon(ctx context.Context, o answer.Options, reference *record.Resource) (answer.LexiconEvaluation, error) {
	return ask(x, func(e *engine) (answer.LexiconEvaluation, error) {
		return evaluate.Lexicon(ctx, e.translator, o, reference)
	})
}

// Pairs lists the pairs of languages that are learned, one direction of each.
func (x *Index) Pairs() []record.Pair {
	e, done := x.borrow()
	defer done()
	return e.translator.Pairs()
}

// Terms visits every term that has a translation, sorted.
func (x *Index) Terms(ctx context.Context, o answer.Options, visit func(answer.Answer) error) error {
	return x.export(func(t *translate.Translator) error { return t.Terms(ctx, o, visit) })
}

// Place answers each term with the concepts that it belongs under.
func (x *Index) Place(ctx context.Context, o answer.Options, queries []string) ([]answer.Placed, error) {
	return ask(x, func(e *engine) ([]answer.Placed, error) {
		return e.enricher.Place(ctx, o, queries)
	})
}

// EvalPlacement scores the placement of terms whose parents are known.
func (x *Index) EvalPlacement(ctx context.Context, o answer.Options, reference []record.TermParents) (answer.PlacementEvaluation, error) {
	return ask(x, func(e *engine) (answer.PlacementEvaluation, error) {
		return evaluate.Placement(ctx, e.enricher, e.sources.Thesauri, o, reference)
	})
}

// Translate turns a query into weighted translations.
func (x *Index) Translate(ctx context.Context, o answer.Options, query string) (answer.Translation, error) {
	return x.TranslateTopic(ctx, o, answer.Topic{Query: query})
}

// TranslateTopic is Translate with a reader's edits.
func (x *Index) TranslateTopic(ctx context.Context, o answer.Options, topic answer.Topic) (answer.Translation, error) {
	return ask(x, func(e *engine) (answer.Translation, error) {
		return e.translator.Translate(ctx, o, topic)
	})
}

// Search ranks the stored abstracts for each topic.
func (x *Index) Search(ctx context.Context, o answer.SearchOptions, topics []answer.Topic) ([]answer.Results, error) {
	return ask(x, func(e *engine) ([]answer.Results, error) {
		return e.searcher.Search(ctx, o, topics)
	})
}

// EvalSearch scores a search of judged topics.
func (x *Index) EvalSearch(ctx context.Context, o answer.SearchOptions, topics []answer.Topic, judged record.Judgements) (answer.SearchScore, error) {
	return ask(x, func(e *engine) (answer.SearchScore, error) {
		return evaluate.Search(ctx, e.searcher, e.sources.Store, o, topics, judged)
	})
}

// PseudoPairs derives a reference lexicon from judged topics.
func (x *Index) PseudoPairs(_ context.Context, pair record.Pair, topics []answer.Topic, judged record.Judgements) (*record.Resource, error) {
	return ask(x, func(e *engine) (*record.Resource, error) {
		return evaluate.PseudoPairs(e.translator, pair, topics, judged)
	})
}

// Subwords lists the subword lexicons.
func (x *Index) Subwords() []record.Subword {
	e, done := x.borrow()
	defer done()
	return subword.In(e.sources.Models).List(e.sources.Store)
}
