package translate

import (
	"cmp"
	"context"

	"bilex/index/morph"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/rank"
)

// Request is a direction, with the method that its options choose.
type Request struct {
	Direction *evidence.Direction
	Method    rank.Method
	reader
}

// reader is a way to read what was typed: the default's, one tuned model's, or the papers'.
type reader interface {
	// Query cuts a topic into words and terms, and translates each.
	Query(topic answer.Topic) (*Query, error)
	// term reads a look-up as one term. If it repaired a slip, it also returns what it took to be meant.
	term(typed string) (term morph.Term, meant string)
}

// Request fills in the languages that the store or the text makes plain, and checks that they are paired.
func (t *Translator) Request(ctx context.Context, o answer.Options, text string) (r *Request, err error) {
	if o.Pair, err = t.pair(o.Pair, text, o.IsDefault() && t.Sources.BuiltinVocabulary); err != nil {
		return nil, err
	}
	r = &Request{Direction: t.Sources.Direction(ctx, o)}
	if r.Method, err = t.method(o); err != nil {
		return nil, err
	}
	switch {
	case o.IsDefault():
		r.Direction = r.Direction.WithVocabulary()
		r.Direction.Glossary, err = t.glossary(r.Direction)
		r.reader = defaultReader{r}
	case o.Published:
		r.reader = publishedReader{r}
	default:
		r.reader = modelReader{r}
	}
	return r, err
}

func (t *Translator) method(o answer.Options) (rank.Method, error) {
	switch {
	case !Combined(o):
		method, err := t.Sources.Models.Method(o.Model, o.Published)
		return rank.Single{Name: o.Model, Method: method}, err
	case o.IsDefault():
		return t.ranker, nil
	case o.Published:
		return t.published, nil
	}
	return t.linear, nil
}

// Combined reports whether options ask for a mixture, and not for one model.
func Combined(o answer.Options) bool { return cmp.Or(o.Model, answer.Combined) == answer.Combined }

// Answer returns a term's n best translations.
func (r *Request) Answer(term morph.Term, n int) (rank.Answer, error) {
	reply, err := r.Method.Answer(r.Direction, term, n)
	reply.Candidates = r.Direction.To.Respell(reply.Candidates)
	return reply, err
}

// inQuery returns the translations of a word or term of a query, which gets less time than a look-up: no old
// sentences are linked afresh, and comparable text is asked only about a word that parallel text has hardly seen.
func (r *Request) inQuery(term morph.Term) (rank.Answer, error) {
	return r.quickFor(term).Answer(term, r.translationsKept())
}

func (r *Request) quickFor(term morph.Term) *Request {
	d := *r.Direction
	d.SkipRealignment = true
	d.OnlyCounts = d.OnlyCounts || len(term.Tokens) > 1
	return &Request{Direction: &d, Method: r.Method}
}

// defaultTranslations is how many each word of a query keeps. The papers found 5 to 10 enough.
const defaultTranslations = 8

func (r *Request) translationsKept() int { return cmp.Or(r.Direction.Options.Top, defaultTranslations) }
