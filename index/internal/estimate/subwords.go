package estimate

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"bilex/models"
	"bilex/models/subword"
)

// Subwords is the subword model (Markó et al. 2005).
type Subwords struct {
	Lexicons map[models.Lang]subword.Lexicon
	Words    map[models.Lang]*Meanings
	Growth   []models.Growth
	Basis    string // what it was made from
}

// Meanings indexes the words that the spelling model has by their identifiers.
type Meanings struct {
	IDs   models.Strings
	Of    models.Lists[uint32] // identifiers by word
	Words models.Lists[uint32] // words by identifier
	Keys  models.Strings
}

// The paper's lexicons for these languages were made by linguists; here they are induced. Every
// other language is bootstrapped from them.
var sourceLanguages = []models.Lang{models.English, "de", "pt"}

// acquisition is the state of building the subword lexicons.
type acquisition struct {
	*run
	lib         *library
	lexicons    map[models.Lang]subword.Lexicon
	frequencies map[models.Lang]*subword.Frequencies
}

func (r *run) subwords(ctx context.Context) error {
	basis := fmt.Sprint(r.State.Changes, r.State.Reviews, r.Inputs, r.Memory)
	if r.Model == "" && r.Previous.Subwords.Basis == basis {
		r.next.Subwords = r.Previous.Subwords
		return nil
	}
	lib, err := r.readLibrary(ctx)
	if err != nil {
		return err
	}
	a := acquisition{r, lib, map[models.Lang]subword.Lexicon{}, map[models.Lang]*subword.Frequencies{}}
	s := Subwords{Lexicons: a.lexicons, Words: map[models.Lang]*Meanings{}, Basis: basis}
	order := slices.Clone(r.langs)
	slices.SortStableFunc(order, func(x, y models.Lang) int { // the sources first, in their order
		return cmp.Compare(uint(slices.Index(sourceLanguages, x)), uint(slices.Index(sourceLanguages, y)))
	})
	for _, lang := range order {
		growth := models.Growth{Lang: lang}
		l := a.start(lang)
		if lang == models.English {
			growth.Induced = a.induceEnglish(l)
		} else if a.lexicons[models.English] != nil {
			if !slices.Contains(sourceLanguages, lang) {
				a.bootstrap(ctx, l, &growth)
			}
			growth.Induced = a.induce(l, lang)
		}
		growth.Entries, a.lexicons[lang] = l.Len(), l
		s.Growth, s.Words[lang] = append(s.Growth, growth), newMeanings(ctx, l, r.next.Spellings.Words[lang].Keys)
	}
	r.next.Subwords = s
	return nil
}

// start returns a lexicon with the imported entries, which so win over all others, and the seeds.
func (a *acquisition) start(lang models.Lang) subword.Lexicon {
	l, profile := subword.Lexicon{}, a.language(lang).Profile
	for _, res := range a.lib.resources {
		for _, s := range res.Subwords {
			if s.Lang == lang {
				l.Add(profile.Fold(s.Text), subword.Entry{Type: s.Type, Meaning: s.Meaning, Origin: subword.Imported})
			}
		}
	}
	l.AddSeeds(lang)
	return l
}

// byLength returns the single words of a list, shortest first, so that compounds meet their parts.
func byLength(words []string) []string {
	words = slices.DeleteFunc(words, func(w string) bool { return len(w) < 2 || strings.ContainsAny(w, " 0123456789") })
	slices.SortFunc(words, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
	return slices.Compact(words)
}

// induceEnglish makes a stem of every English word that is not built of seeds. Its identifier is its Snowball stem.
func (a *acquisition) induceEnglish(l subword.Lexicon) (added int) {
	profile, seeds := a.language(models.English).Profile, maps.Clone(l)
	for _, word := range byLength(a.next.Spellings.Words[models.English].Keys.All()) {
		if segments, valid := seeds.Segment(word); valid && plain(segments) {
			continue
		}
		stem, entry := profile.Stem(word), subword.Entry{Type: models.Stem, Origin: subword.Induced}
		entry.Meaning = [][]string{{stem}}
		// A new root before a known suffix is a stem of its own: "tonsill" of "tonsillitis".
		for at := 5; at < len(word)-3; at++ {
			if e := seeds.Find(word[at:], models.Suffix); e != nil && len(e.Meaning) > 0 {
				word = strings.TrimSuffix(word[:at], "o")
				stem, entry.Meaning = word, [][]string{{profile.Stem(word)}}
				break
			}
		}
		if !strings.HasPrefix(word, stem) || len(stem) < 4 || !valid(l, stem, word, entry) {
			stem = word
		}
		if len(word) < 4 {
			entry.Type = models.Invariant
		}
		if l[stem] = slices.Clip(l[stem]); l.Add(stem, entry) {
			added++
		}
	}
	return added
}

// plain reports whether a segmentation into seeds is to be believed: "mast-er" is not.
func plain(segments []subword.Segment) bool {
	meaningful, letters := 0, 0
	for _, s := range segments {
		if len(s.Entry.Meaning) > 0 {
			meaningful, letters = meaningful+1, letters+len(s.Text)
		}
	}
	return meaningful > 1 && len(segments) <= 2*meaningful || len(segments) <= 2 && (letters > 4 || len(segments) == 1)
}

// valid reports whether a word is a stem and endings that the lexicon has.
func valid(l subword.Lexicon, stem, word string, e subword.Entry) bool {
	trial := subword.Lexicon{stem: {e}}
	for from := len(stem); from < len(word); from++ {
		for to := from + 1; to <= len(word); to++ {
			if suffix := l.Find(word[from:to], models.Suffix); suffix != nil && len(suffix.Meaning) == 0 {
				trial.Add(word[from:to], *suffix)
			}
		}
	}
	_, ok := trial.Segment(word)
	return ok
}

// induce gives a word the identifiers of its English translations, unless its subwords have them already.
func (a *acquisition) induce(l subword.Lexicon, lang models.Lang) (added int) {
	pair := models.Pair{From: lang, To: models.English}
	sources := []*models.Lexicon{&a.next.DictionaryOf(pair).Aligned, &a.next.ParallelOf(pair).Units}
	english, meanings := a.lexicons[models.English], map[string][]string{}
	for _, word := range byLength(a.next.Spellings.Words[lang].Keys.All()) {
		var blend models.Blend
		total := 0.0
		for _, source := range sources {
			row, n := source.Row(0, word)
			blend.Add(row[:min(len(row), 3)], 1)
			total += n
		}
		var meaning [][]string
		best := blend.Best(2)
		for _, c := range best {
			if _, known := meanings[c.Key]; !known {
				meanings[c.Key] = subword.Identifiers(english.Index(c.Key))
			}
			ids := meanings[c.Key]
			if c.Score > max(0.5, total/4, best[0].Score/2) && len(ids) > 0 && (meaning == nil || !slices.Equal(meaning[0], ids)) {
				meaning = append(meaning, ids)
			}
		}
		if meaning == nil {
			continue
		}
		segments, _ := l.Segment(word)
		if own := subword.Identifiers(segments); slices.ContainsFunc(meaning, func(ids []string) bool { return slices.Equal(ids, own) }) {
			continue
		}
		entry := subword.Entry{Type: models.Stem, Meaning: meaning, Origin: subword.Induced}
		if len(word) < 3 {
			entry.Type = models.Invariant
		}
		if stem := l.StripSuffixes(word); l.Add(stem, entry) || l.Add(word, entry) {
			added++
		} else if e := l.Find(word, entry.Type); (e.Origin == subword.Bootstrapped || e.Origin == subword.Cognate) && total >= 2 {
			*e = entry // many aligned terms know better than the first that had the word
		}
	}
	return added
}

// bootstrap acquires a language from its cognates and from the terms that it shares with English.
func (a *acquisition) bootstrap(ctx context.Context, l subword.Lexicon, growth *models.Growth) {
	var hypotheses []subword.Hypothesis
	for _, source := range sourceLanguages {
		if a.lexicons[source] != nil {
			hypotheses = append(hypotheses, a.cognates(ctx, models.Pair{From: source, To: growth.Lang})...)
		}
	}
	distinct := map[string]bool{}
	for _, h := range hypotheses {
		distinct[h.Text] = true
	}
	units := a.units(growth.Lang)
	growth.Candidates, growth.Validated = len(distinct), subword.Validate(l, hypotheses, units)
	growth.Rounds = subword.Bootstrap(ctx, l, units)
}

func (a *acquisition) cognates(ctx context.Context, pair models.Pair) []subword.Hypothesis {
	substitutions := a.substitutions(pair)
	if len(substitutions) == 0 && pair.From != models.English {
		return nil
	}
	rules, source := subword.NewRules(substitutions), a.lexicons[pair.From]
	from, to, texts := a.frequenciesOf(pair.From), a.frequenciesOf(pair.To), slices.Sorted(maps.Keys(source))
	return models.BuildLists(ctx, len(texts), func() func(uint32) []subword.Hypothesis {
		return func(i uint32) (found []subword.Hypothesis) {
			for _, e := range source[texts[i]] {
				if e.Type != models.Stem && e.Type != models.Invariant {
					continue
				}
				if cognate := rules.Cognate(texts[i], e.Type, from, to); cognate != "" {
					found = append(found, subword.Hypothesis{Text: cognate, Entry: e})
				}
			}
			return found
		}
	}).Items
}

// substitutions returns a direction's rules: built in, imported, and learned from aligned terms.
func (a *acquisition) substitutions(pair models.Pair) []models.Substitution {
	const mostLearned = 20
	all := subword.Substitutions()
	for _, res := range a.lib.resources {
		for _, s := range res.Rules {
			s.Letters, s.Become = a.language(s.From).Profile.Fold(s.Letters), a.language(s.To).Profile.Fold(s.Become)
			all = append(all, s)
		}
	}
	all = slices.DeleteFunc(all, func(s models.Substitution) bool { return s.Pair != pair })
	var learned []models.Candidate
	for letters, rules := range a.next.Spellings.Rules[pair] {
		for _, rule := range rules {
			if change := letters + ">" + rule.To; len(change) <= 5 && rule.Share >= 0.15 && !strings.ContainsAny(change, "^$") {
				learned = append(learned, models.Candidate{Key: change, Score: float64(rule.Count)})
			}
		}
	}
	for _, c := range models.Rank(learned, mostLearned) {
		letters, become, _ := strings.Cut(c.Key, ">")
		all = append(all, models.Substitution{Pair: pair, Letters: letters, Become: become})
	}
	return all
}

// frequenciesOf counts a language's words in its abstracts and its thesaurus terms.
func (a *acquisition) frequenciesOf(lang models.Lang) *subword.Frequencies {
	if a.frequencies[lang] == nil {
		var words []string
		var counts []float64
		m, h := a.next.Morphology[lang], a.next.Thesauri.In(lang)
		for id, usage := range m.Usage {
			if usage.Frequency >= 1 {
				words, counts = append(words, m.Words.At(uint32(id))), append(counts, float64(usage.Frequency))
			}
		}
		for _, key := range h.Of.Items {
			for word := range strings.FieldsSeq(h.Keys.At(key)) {
				words, counts = append(words, word), append(counts, 1)
			}
		}
		a.frequencies[lang] = subword.NewFrequencies(words, counts)
	}
	return a.frequencies[lang]
}

// units pairs each concept's preferred terms, as the paper does.
func (a *acquisition) units(lang models.Lang) (units []subword.Unit) {
	content := func(lang models.Lang, entry string) (words []string) {
		b := a.lib.books[lang]
		for _, token := range b.tokensOf(entry) {
			if b.forms[token.Form()].Tag.Content() {
				words = append(words, strings.Fields(b.reading.Words.At(b.reading.Whole[token.Form()]))...)
			}
		}
		return words
	}
	english, segmented := a.lexicons[models.English], map[string][]subword.Segment{}
	for _, res := range a.lib.resources {
		for _, c := range res.Concepts {
			if len(c.Terms[lang]) == 0 || len(c.Terms[models.English]) == 0 {
				continue
			}
			var segments []subword.Segment
			for _, word := range content(models.English, c.Terms[models.English][0]) {
				if segmented[word] == nil {
					segmented[word] = english.Index(word)
				}
				segments = append(segments, segmented[word]...)
			}
			units = append(units, subword.Unit{Known: subword.Identifiers(segments), Words: content(lang, c.Terms[lang][0])})
		}
	}
	return units
}
