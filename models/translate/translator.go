// Package translate answers questions about words, terms and whole queries.
//
// In go a generation, the store as it is now, and what somebody typed. Out come ranked candidates
// with their evidence (candidates.go, explain.go), whole lexicons (export.go), and a query as
// weighted translations (query.go; Déjean et al. 2005, section 4.5).
package translate

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"bilex/index/corpus"
	"bilex/index/morph"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/rank"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// Translator answers from one generation. It is safe for concurrent use.
type Translator struct {
	Sources     evidence.Sources
	OwnLanguage record.Lang // of the users; it may be empty

	mixture    *rank.LogLinear
	linear     *rank.Linear
	published  *rank.Linear
	extraPairs []record.Pair
	glossaries corpus.Cache[record.Pair, glossaryVersion, evidence.Glossary]
}

// New returns a translator. extraPairs are those that are learned besides the pairs with English.
func New(sources evidence.Sources, mixture *rank.LogLinear, extraPairs []record.Pair) *Translator {
	return &Translator{Sources: sources, mixture: mixture, linear: rank.NewLinear(), published: rank.NewPublished(), extraPairs: extraPairs}
}

// Pairs lists the oriented pairs that are learned.
func (t *Translator) Pairs() []record.Pair {
	return corpus.PairsAmong(t.Sources.Store.Languages(), t.extraPairs)
}

// Request is a direction, with the method that its options choose.
type Request struct {
	Direction *evidence.Direction
	Method    rank.Method
}

// Request fills in the languages that the store or the text makes plain, and checks that they are paired.
func (t *Translator) Request(ctx context.Context, o answer.Options, text string) (r *Request, err error) {
	if o.Pair, err = t.Pair(o.Pair, text); err != nil {
		return nil, err
	}
	r = &Request{Direction: t.Sources.Direction(ctx, o)}
	switch {
	case !Combined(o):
		single := rank.Single{Name: o.Model}
		single.Method, err = t.Sources.Models.Method(o.Model, o.Published)
		r.Method = single
	case o.Published && o.Weights != answer.LogLinear:
		r.Method = t.published
	case o.Weights == answer.EM || o.Weights == answer.ClosedForm || o.Weights == "" && o.ByFeatures:
		r.Method = t.linear
	default:
		r.Method = t.mixture
		r.Direction.Glossary, err = t.glossary(r.Direction)
	}
	return r, err
}

// Combined reports whether options ask for a mixture, and not for one model.
func Combined(o answer.Options) bool { return cmp.Or(o.Model, answer.Combined) == answer.Combined }

// Pair completes a pair from the store's languages and from a text, which may be empty.
func (t *Translator) Pair(asked record.Pair, text string) (record.Pair, error) {
	pairs := t.Pairs()
	var fitting []record.Pair
	for _, pair := range pairs {
		for _, p := range []record.Pair{pair, pair.Reverse()} {
			if cmp.Or(asked.From, p.From) == p.From && cmp.Or(asked.To, p.To) == p.To {
				fitting = append(fitting, p)
			}
		}
	}
	if len(fitting) == 0 {
		return asked, unpaired(asked, pairs)
	}
	if asked.From == "" && text != "" {
		var sources []record.Lang
		for _, p := range fitting {
			sources = append(sources, p.From)
		}
		from := t.detectAmong(text, sources)
		fitting = slices.DeleteFunc(fitting, func(p record.Pair) bool { return p.From != from })
	}
	if intoEnglish := slices.DeleteFunc(slices.Clone(fitting), func(p record.Pair) bool { return p.To != record.English }); len(intoEnglish) > 0 {
		fitting = intoEnglish
	}
	if len(fitting) > 1 && text != "" { // from English
		if own := slices.IndexFunc(fitting, func(p record.Pair) bool { return p.To == t.OwnLanguage }); own >= 0 {
			return fitting[own], nil
		} else if asked.From == "" {
			return slices.MaxFunc(fitting, func(a, b record.Pair) int { return cmp.Compare(t.knownWords(a.To), t.knownWords(b.To)) }), nil
		}
	}
	if len(fitting) > 1 {
		return asked, refusal.Mistakef("this could be %s: say which with --from and --to", listPairs(fitting, " or "))
	}
	return fitting[0], nil
}

func (t *Translator) knownWords(lang record.Lang) int {
	return t.Sources.Store.Language(lang).Morphology.Words.Len()
}

// unpaired says that two languages have no lexicon, and what to do about it.
func unpaired(asked record.Pair, pairs []record.Pair) error {
	remedy := "ingest abstracts in both languages, or import a dictionary or a thesaurus and run `bilexctl reestimate`"
	if asked.From == asked.To && asked.From != "" {
		return refusal.Mistakef("--from and --to are both %s: name two languages", asked.From)
	} else if len(pairs) == 0 {
		return refusal.Lackf("there is no lexicon yet: %s", remedy)
	} else if asked.From != "" && asked.To != "" && asked.From != record.English && asked.To != record.English {
		remedy = "add it to `pairs` in the settings, then " + remedy
	}
	return refusal.Lackf("there is no lexicon for %s, only for %s: %s", strings.Trim(asked.String(), "-"), listPairs(pairs, ", "), remedy)
}

func listPairs(pairs []record.Pair, separator string) string {
	names := make([]string, len(pairs))
	for i, pair := range pairs {
		names[i] = pair.String()
	}
	return strings.Join(names, separator)
}

// Answer returns a term's n best translations.
func (r *Request) Answer(term morph.Term, n int) (rank.Answer, error) {
	ruling := r.Direction.Glossary[term.Key]
	answer, err := r.Method.Answer(r.Direction, term, n+len(ruling.Blocked))
	answer.Candidates = r.Direction.To.Respell(answer.Candidates)
	return obeyed(ruling, answer, n), err
}

// byDefault reports whether the method is the default one, which alone guesses and gives confidences.
func (r *Request) byDefault() bool { return r.Direction.Glossary != nil }
