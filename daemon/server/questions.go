package server

import (
	"cmp"
	"context"

	"bilex/daemon/api"
	"bilex/daemon/engine"
	"bilex/models/answer"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// asking is answering for a handler that only reads the models, and is lent them for the length of its work.
func asking[Request, Answer any](s *Server, h func(context.Context, *engine.Engine, Request) (Answer, error)) handler {
	return answering(func(ctx context.Context, request Request) (Answer, error) {
		return engine.Ask(s.index, func(e *engine.Engine) (Answer, error) { return h(ctx, e, request) })
	})
}

// completePair fills in a language that is left out, if the store leaves no doubt about it.
func (s *Server) completePair(pair record.Pair) (record.Pair, error) {
	return engine.Ask(s.index, func(e *engine.Engine) (record.Pair, error) { return e.Translator.Pair(pair, "") })
}

func candidates(ctx context.Context, e *engine.Engine, q api.Question) ([]answer.Answer, error) {
	return e.Translator.Candidates(ctx, q.Options, q.Queries)
}

func examples(ctx context.Context, e *engine.Engine, q answer.ConcordanceQuery) (answer.Concordance, error) {
	return e.Translator.Examples(ctx, q)
}

func concepts(ctx context.Context, e *engine.Engine, q api.Texts) ([]answer.Annotated, error) {
	return e.Translator.Concepts(ctx, q.From, q.Queries)
}

func place(ctx context.Context, e *engine.Engine, q api.Question) ([]answer.Placed, error) {
	return e.Enricher.Place(ctx, q.Options, q.Queries)
}

func analyze(ctx context.Context, e *engine.Engine, q api.Texts) ([]answer.Analysis, error) {
	rows := []answer.Analysis{}
	for _, text := range q.Queries {
		own, err := e.Translator.Analyze(q.Options, text)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		rows = append(rows, own...)
	}
	return rows, nil
}

func contextVector(ctx context.Context, e *engine.Engine, q api.Question) ([]answer.Neighbour, error) {
	if len(q.Queries) != 1 {
		return nil, refusal.Mistake("a context vector belongs to one word")
	}
	return e.Translator.Context(ctx, q.Options, q.Queries[0])
}
