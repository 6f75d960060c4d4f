package subword

import (
	"context"
	"maps"
	"slices"
	"strings"

	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/sparse"
	"bilex/models/evidence"
	"bilex/storage/packed"
	"bilex/storage/record"
)

// AsPublished returns the lexicons as the paper acquires them: a bootstrapped language has its
// cognates and what Algorithm 1 found, and nothing from aligned words. The result only indexes.
func (m *Model) AsPublished() *Model {
	lexicons := map[record.Lang]*Packed{}
	maps.Copy(lexicons, m.Lexicons)
	maps.Copy(lexicons, m.Bootstrapped)
	return &Model{Lexicons: lexicons}
}

// Published translates by section 2 alone: two terms mean the same if they have the same
// identifiers and remainders. The paper ranks no translations, so all are equally likely.
type Published struct {
	targets corpus.Cache[record.Lang, *Model, map[string][]string] // words by interlingual form
}

// Candidates implements evidence.Method.
func (p *Published) Candidates(d *evidence.Direction, term morph.Term) ([]lexicon.Candidate, error) {
	m := In(d.Models)
	if m.Words[d.Pair.To] == nil {
		return nil, nil
	}
	published := m.AsPublished()
	targets, err := p.targets.Get(d.Pair.To, m, func() (map[string][]string, error) {
		return byInterlingualForm(d.Context, published.Lexicons[d.Pair.To], m.Words[d.Pair.To].Keys), d.Context.Err()
	})
	var keys []string
	for _, form := range interlingualForms(published.Current(d.Store, d.Pair.From, term.Key).Index(term.Key)) {
		keys = append(keys, targets[form]...)
	}
	slices.Sort(keys)
	keys = slices.DeleteFunc(slices.Compact(keys), func(key string) bool { return d.Store.Removed(d.To, key) })
	var candidates []lexicon.Candidate
	for _, key := range keys[:min(len(keys), evidence.MostCandidates)] {
		candidates = append(candidates, d.Candidate(key, 1/float64(len(keys))))
	}
	return candidates, err
}

func byInterlingualForm(ctx context.Context, l *Packed, words packed.Strings) map[string][]string {
	forms := sparse.BuildLists(ctx, words.Len(), func() func(uint32) []string {
		return func(word uint32) []string { return interlingualForms(l.index(words.At(word))) }
	})
	byForm := map[string][]string{}
	for word := range uint32(forms.Len()) {
		for _, form := range forms.At(word) {
			byForm[form] = append(byForm[form], words.At(word))
		}
	}
	return byForm
}

// mostForms bounds a term's interlingual forms, which multiply with each ambiguous subword.
const mostForms = 64

// interlingualForms returns a term's identifiers and remainders, sorted and joined, once for each
// way to read its ambiguous subwords.
func interlingualForms(segments []Segment) (forms []string) {
	ways := [][]string{nil}
	for _, s := range segments {
		if isRemainder(s) {
			ways = extended(ways, [][]string{{"remainder:" + s.Text}})
		} else if len(s.Entry.Meaning) > 0 {
			ways = extended(ways, s.Entry.Meaning)
		}
	}
	for _, way := range ways {
		if len(way) > 0 {
			slices.Sort(way)
			forms = append(forms, strings.Join(slices.Compact(way), " "))
		}
	}
	return forms
}

// extended continues each way with each reading.
func extended(ways, readings [][]string) (longer [][]string) {
	for _, way := range ways {
		for _, reading := range readings {
			longer = append(longer, slices.Concat(way, reading))
		}
	}
	return longer[:min(len(longer), mostForms)]
}
