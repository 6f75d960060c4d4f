package translate

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"bilex/index/cores"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

const defaultCandidates = 10

// Candidates answers each query with its ranked translations.
func (t *Translator) Candidates(ctx context.Context, o answer.Options, queries []string) ([]answer.Answer, error) {
	return cores.Map(ctx, len(queries), func(i int) (answer.Answer, error) { return t.lookUp(ctx, o, queries[i]) })
}

func (t *Translator) lookUp(ctx context.Context, o answer.Options, query string) (answer.Answer, error) {
	r, err := t.Request(ctx, o, query)
	if missing, ok := errors.AsType[refusal.Lack](err); ok {
		answer := newAnswer(query, o.Pair, nil)
		answer.Hint = missing.Error()
		return answer, nil
	} else if err != nil {
		return answer.Answer{}, err
	}
	d := r.Direction
	term, meant := r.term(query)
	found, err := r.Answer(term, cmp.Or(o.Top, defaultCandidates))
	reply := newAnswer(query, d.Pair, found.Candidates)
	reply.LongForm, reply.Repaired = found.LongForm, meant
	if len(found.Candidates) == 0 {
		reply.Hint = whyNone(d, term)
	} else if o.Explain && err == nil {
		err = explain(d, term, found, &reply)
	}
	return reply, err
}

func newAnswer(query string, pair record.Pair, candidates []lexicon.Candidate) answer.Answer {
	reply := answer.Answer{Query: query, Pair: pair, Candidates: []answer.Explained{}}
	for _, c := range candidates {
		reply.Candidates = append(reply.Candidates, answer.Explained{Candidate: c})
	}
	return reply
}

// whyNone says why a term has no candidates, and what to do about it.
func whyNone(d *evidence.Direction, term morph.Term) string {
	if len(term.Tokens) == 0 {
		return "the query is empty: give a word or a term"
	} else if len(term.Words) == 0 {
		return "it has only function words, which stay out of the models: " +
			"give a noun, a verb, an adjective or an adverb"
	}
	if !Combined(d.Options) && d.Options.Model != answer.Parallel && len(d.Store.Morphology) == 0 {
		return "that model is built by a re-estimation: run `bilexctl reestimate`"
	}
	for _, token := range term.Tokens {
		if whole, _ := d.From.Read(token.Key); token.Tag.Content() && d.Store.Frequency(d.From, whole) == 0 {
			return fmt.Sprintf("no %s abstract has %q: check the spelling and --from, or add abstracts that use it",
				d.Pair.From, token.Form)
		}
	}
	model := cmp.Or(d.Options.Model, answer.Combined)
	return fmt.Sprintf("the %s model has no %s translation for it: "+
		"add abstracts that use it, or import a dictionary or a thesaurus", model, d.Pair.To)
}
