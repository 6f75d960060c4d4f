package subword

import (
	"context"
	"maps"
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/index/sparse"
	"bilex/index/text"
	"bilex/storage/record"
)

// acquire fills a language's lexicon from its cognates (section 3), and from the terms that it shares with English
// (section 4).
func (b *builder) acquire(ctx context.Context, l Lexicon, growth *record.Growth) {
	var hypotheses []hypothesis
	for _, source := range sourceLanguages {
		if b.lexicons[source] != nil {
			hypotheses = append(hypotheses, b.cognates(ctx, record.Pair{From: source, To: growth.Lang})...)
		}
	}
	distinct := map[string]bool{}
	for _, h := range hypotheses {
		distinct[h.Text] = true
	}
	units := b.alignedTerms(growth.Lang)
	growth.Candidates = len(distinct)
	growth.Validated = validateCognates(l, hypotheses, units)
	growth.Rounds = bootstrapLexicon(ctx, l, units)
}

func (b *builder) cognates(ctx context.Context, pair record.Pair) []hypothesis {
	substitutions := b.substitutions(pair)
	if len(substitutions) == 0 && pair.From != record.English {
		return nil
	}
	rules, source := newRuleTable(substitutions), b.lexicons[pair.From]
	from, to := b.frequenciesOf(pair.From), b.frequenciesOf(pair.To)
	texts := slices.Sorted(maps.Keys(source))
	return sparse.BuildLists(ctx, len(texts), func() func(uint32) []hypothesis {
		return func(i uint32) (found []hypothesis) {
			for _, e := range source[texts[i]] {
				if e.Type != record.Stem && e.Type != record.Invariant {
					continue
				}
				if cognate := rules.cognateOf(texts[i], e.Type, from, to); cognate != "" {
					found = append(found, hypothesis{Text: cognate, Entry: e})
				}
			}
			return found
		}
	}).Items
}

// Of the spelling model's rules, the mostLearnedRules commonest become substitutions, if they have
// at most longestLearnedRule letters on both sides together and apply in leastRuleShare of the places that they could.
const (
	mostLearnedRules   = 20
	longestLearnedRule = 4
	leastRuleShare     = 0.15
)

// substitutions returns a direction's rules: built in, imported, and learned from aligned terms.
func (b *builder) substitutions(pair record.Pair) []record.Substitution {
	all := builtInSubstitutions(pair)
	for _, res := range b.library.Resources {
		for _, s := range res.Content.Rules {
			s.Letters, s.Become = text.For(s.From).Fold(s.Letters), text.For(s.To).Fold(s.Become)
			all = append(all, s)
		}
	}
	all = slices.DeleteFunc(all, func(s record.Substitution) bool { return s.Pair != pair })
	var learned []lexicon.Candidate
	for letters, rules := range b.spelling.Rules[pair] {
		for _, rule := range rules {
			both := letters + rule.To
			if len(both) <= longestLearnedRule && rule.Share >= leastRuleShare && !strings.ContainsAny(both, "^$") {
				learned = append(learned, lexicon.Candidate{Key: letters + ">" + rule.To, Score: float64(rule.Count)})
			}
		}
	}
	for _, c := range lexicon.Rank(learned, mostLearnedRules) {
		letters, become, _ := strings.Cut(c.Key, ">")
		all = append(all, record.Substitution{Pair: pair, Letters: letters, Become: become})
	}
	return all
}

// frequenciesOf counts a language's words in its abstracts and its thesaurus terms.
func (b *builder) frequenciesOf(lang record.Lang) *frequencyList {
	if b.frequencies[lang] != nil {
		return b.frequencies[lang]
	}
	var words []string
	var counts []float64
	m, h := b.sources.Store.Morphology[lang], b.sources.Thesauri.In(lang)
	for id, usage := range m.Usage {
		if usage.Frequency >= 1 {
			words = append(words, m.Words.At(uint32(id)))
			counts = append(counts, float64(usage.Frequency))
		}
	}
	for _, key := range h.Of.Items {
		for word := range strings.FieldsSeq(h.Keys.At(key)) {
			words = append(words, word)
			counts = append(counts, 1)
		}
	}
	b.frequencies[lang] = newFrequencyList(words, counts)
	return b.frequencies[lang]
}

// alignedTerms pairs each concept's preferred terms, as the paper does.
func (b *builder) alignedTerms(lang record.Lang) (units []alignedUnit) {
	wordsOf := func(c record.Concept, lang record.Lang) []string {
		return strings.Fields(strings.Join(b.library.Entries[lang].ContentWords(c.Terms[lang][0]), " "))
	}
	segmented := map[string][]Segment{}
	for _, c := range b.library.Concepts() {
		if len(c.Terms[lang]) == 0 || len(c.Terms[record.English]) == 0 {
			continue
		}
		var segments []Segment
		for _, word := range wordsOf(c, record.English) {
			if segmented[word] == nil {
				segmented[word] = b.lexicons[record.English].Index(word)
			}
			segments = append(segments, segmented[word]...)
		}
		units = append(units, alignedUnit{Known: identifiersOf(segments), Words: wordsOf(c, lang)})
	}
	return units
}
