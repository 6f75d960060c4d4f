package engine

import (
	"context"

	"bilex/models/answer"
	"bilex/models/subword"
	"bilex/models/translate"
	"bilex/storage/record"
)

// These are the questions that many tests put to an index.

func (x *Index) Candidates(ctx context.Context, o answer.Options, queries []string) ([]answer.Answer, error) {
	return Ask(x, func(e *Engine) ([]answer.Answer, error) { return e.Translator.Candidates(ctx, o, queries) })
}

func (x *Index) Translate(ctx context.Context, o answer.Options, query string) (answer.Translation, error) {
	topic := answer.Topic{Query: query}
	return Ask(x, func(e *Engine) (answer.Translation, error) { return e.Translator.Translate(ctx, o, topic) })
}

func (x *Index) Search(ctx context.Context, o answer.SearchOptions, topics []answer.Topic) ([]answer.Results, error) {
	return Ask(x, func(e *Engine) ([]answer.Results, error) { return e.Searcher.Search(ctx, o, topics) })
}

func (x *Index) Examples(ctx context.Context, q answer.ConcordanceQuery) (answer.Concordance, error) {
	return Ask(x, func(e *Engine) (answer.Concordance, error) { return e.Translator.Examples(ctx, q) })
}

func (x *Index) Concepts(ctx context.Context, lang record.Lang, texts []string) ([]answer.Annotated, error) {
	return Ask(x, func(e *Engine) ([]answer.Annotated, error) { return e.Translator.Concepts(ctx, lang, texts) })
}

func (x *Index) Analyze(o answer.Options, text string) ([]answer.Analysis, error) {
	return Ask(x, func(e *Engine) ([]answer.Analysis, error) { return e.Translator.Analyze(o, text) })
}

func (x *Index) Lexicon(ctx context.Context, o answer.Options, visit func(answer.Answer) error) error {
	return x.Export(func(t *translate.Translator) error { return t.Lexicon(ctx, o, visit) })
}

func (x *Index) Terms(ctx context.Context, o answer.Options, visit func(answer.Answer) error) error {
	return x.Export(func(t *translate.Translator) error { return t.Terms(ctx, o, visit) })
}

func (x *Index) Subwords() []record.Subword {
	sources := x.current().Sources
	return subword.In(sources.Models).List(sources.Store)
}

// current returns the engine without borrowing it, for a test in which no re-estimation runs meanwhile.
func (x *Index) current() *Engine { return x.engine.Load() }
