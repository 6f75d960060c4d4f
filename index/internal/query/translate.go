package query

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"
	"unicode"

	"bilex/index/internal/counts"
	"bilex/index/internal/estimate"
	"bilex/index/internal/text"
	"bilex/models"
	"bilex/models/spelling"
)

const (
	// keptTranslations is the default. The papers found 5 to 10 enough.
	keptTranslations = 8
	longestKnown     = 5
)

// segment is a word or term of a query.
type segment struct {
	models.Group
	term estimate.Term
	// units holds the translations of each of its words, with compounds split, if it has several.
	units [][]models.Candidate
}

// Translate turns a query into weighted translations. o.Top is how many each word keeps.
func (e *Engine) Translate(ctx context.Context, o models.Options, query string) (models.Translation, error) {
	if err := checkQuery(query); err != nil {
		return models.Translation{}, err
	}
	d, err := e.direct(ctx, o, query)
	if err != nil {
		return models.Translation{}, err
	}
	t, _, err := d.translate(query)
	return t, err
}

func checkQuery(query string) error {
	if strings.TrimSpace(query) == "" {
		return models.Mistakef("the query is empty: give some words, such as a disease and its treatment")
	}
	return nil
}

const onlyStopWords = "it has only stop words: add a noun, a verb or an adjective"

func (d *direction) translate(query string) (models.Translation, []*segment, error) {
	d.Top = cmp.Or(d.Top, keptTranslations)
	t := models.Translation{Query: query, Pair: d.Pair, Groups: []models.Group{}}
	segments := d.segments(d.from.Resolve(d.from.Profile.Phrase(query)))
	if err := models.Try(d.ctx, len(segments), func(i int) error { return d.translateSegment(segments[i]) }); err != nil {
		return t, nil, err
	}
	if !d.Published {
		d.chooseSenses(segments)
	}
	for _, s := range segments {
		t.Groups = append(t.Groups, s.Group)
	}
	if len(segments) == 0 {
		t.Hint = onlyStopWords
	}
	return t, segments, nil
}

// segments cuts a query into the longest known terms, and single words.
func (d *direction) segments(tokens text.Sentence) (segments []*segment) {
	for from := 0; from < len(tokens); from++ {
		if !counts.Searchable(tokens[from].Tag) {
			continue
		}
		to := min(len(tokens), from+longestKnown)
		for to > from+1 && (d.Published || !d.knownTerm(tokens[from:to])) {
			to--
		}
		s := &segment{Group: models.Group{Source: tokens[from:to].String()}, term: d.from.TermOf(tokens[from:to])}
		if j := text.SharedHead(from, len(tokens), func(j int) *text.Word { return tokens[j].Word }); j >= 0 && to == from+1 {
			if parts := d.from.Units(tokens[j].Key); len(parts) > 1 {
				s.term = d.word(tokens[from].Key + parts[len(parts)-1])
			}
		}
		segments, from = append(segments, s), to-1
	}
	return segments
}

func (d *direction) knownTerm(tokens text.Sentence) bool {
	if !tokens[len(tokens)-1].Tag.Content() || slices.ContainsFunc(tokens, func(t text.Token) bool { return t.Tag.POS() == text.Punctuation || t.Tag.POS() == text.Coordinator }) {
		return false
	}
	key, dictionary := d.from.TermOf(tokens).Key, d.DictionaryOf(d.pair)
	listed := dictionary.Headings.Total(d.side, key)+dictionary.Listed.Total(d.side, key) > 0
	row, _ := d.ParallelOf(d.pair).Terms.Row(d.side, key)
	aligned := len(row) > 0 && row[0].Score >= 1.5
	return listed && (d.combined() || d.Model == models.Lookup) || aligned && (d.combined() || d.Model == models.Parallel)
}

// verbatim reports whether a word is a number, an acronym or a code, which languages share.
func verbatim(w *text.Word) bool {
	return strings.ContainsFunc(w.Form, unicode.IsDigit) && len(w.Form) <= 10 || acronym(w.Form) && !strings.Contains(w.Form, "-") || len(w.Form) == 1
}

func (d *direction) translateSegment(s *segment) (err error) {
	first, single := s.term.Tokens[0], len(s.term.Tokens) == 1
	itself := []models.Candidate{{Key: d.to.Term(s.Source).Key, Text: s.Source, Score: 1}}
	if single && verbatim(first.Word) {
		var blend models.Blend
		row, n := d.ParallelOf(d.pair).Terms.Row(d.side, s.term.Key)
		if blend.Add(itself, 1); first.Tag.Content() { // "MRT" is "MRI"
			blend.Add(slices.DeleteFunc(row, func(c models.Candidate) bool { return c.Score < max(1.5, n/5) }), 1)
		}
		s.State, s.Translations = models.Kept, models.Normalize(blend.Best(d.Top))
		return nil
	}
	if single {
		if repaired := d.repair(s.term); repaired != "" {
			s.term, s.Repaired = d.word(repaired), d.from.Spelling(repaired)
		}
	}
	whole, err := d.stored(s.term)
	if err != nil {
		return err
	}
	for _, unit := range s.term.Units {
		if len(s.term.Units) > 1 {
			list, err := d.stored(d.word(unit))
			if err != nil {
				return err
			}
			s.units = append(s.units, d.keep(list))
		}
	}
	if whole = d.keep(whole); len(whole) == 0 { // the parts, each by itself
		whole = slices.Concat(s.units...)
	}
	s.State, s.Translations = models.Translated, models.Normalize(models.Rank(slices.Clone(whole), d.Top))
	if len(whole) == 0 {
		if s.State, s.Translations = models.Untranslated, itself; first.Tag.POS() == text.ProperNoun || d.frequency(d.to, itself[0].Key) > 0 {
			s.State = models.Kept
		}
	}
	return nil
}

// stored is candidates in a hurry: it links no old sentences afresh, and asks the other models
// only about a word that parallel text has hardly seen.
func (d *direction) stored(term estimate.Term) ([]models.Candidate, error) {
	quick := *d
	if quick.hurried = true; len(term.Tokens) > 1 {
		quick.recent = new(estimate.Parallel)
	}
	return quick.candidates(term)
}

// least is the share of the best score below which a translation is dropped.
const least = 0.05

// keep drops the translations that are far behind the best, and scales the rest to sum to one.
func (d *direction) keep(candidates []models.Candidate) []models.Candidate {
	if len(candidates) > 0 && !d.Published {
		best := candidates[0].Score
		candidates = slices.DeleteFunc(candidates, func(c models.Candidate) bool { return c.Score < least*best })
	}
	return models.Normalize(candidates)
}

// repair returns the known word that an unknown one is a slip away from, if there is one.
func (d *direction) repair(term estimate.Term) (best string) {
	words := d.Spellings.Words[d.From]
	known := func(l estimate.Language, key string) bool { return l.Usage(key).Frequency > 0 }
	if d.Published || words == nil || len(term.Key) < 5 || len(term.Words) != 1 || known(d.from, term.Tokens[0].Key) || known(d.from, term.Key) ||
		d.from.Profile.Knows(term.Tokens[0].Form) || d.to.Vocabulary.Occurrences(term.Key) > 0 ||
		len(term.Units) > 1 && !slices.ContainsFunc(term.Units, func(unit string) bool { return !known(d.from, unit) }) {
		return ""
	}
	if cognates := d.translator.Cognates(term.Key, 1); len(cognates) > 0 && cognates[0].Score > 0.93 {
		return ""
	}
	sums, most := models.BorrowAccumulator(words.Keys.Len()), -1.0
	defer sums.Return()
	for _, typed := range []string{term.Key, d.from.Profile.Fold(term.Tokens[0].Form)} {
		for _, c := range words.Index.Near(typed, 30, sums) {
			key := words.Keys.At(c.ID)
			slips := spelling.Slips(typed, key)
			if score := math.Log1p(float64(d.from.Usage(key).Frequency)) + 20*float64(2-slips); slips <= 1+len(typed)/12 && score > most {
				best, most = key, score
			}
		}
	}
	return best
}

// senses is how much the best-supported translation gains.
const senses = 2

// chooseSenses prefers the translations that occur in the same abstracts as those of the query's other words.
func (d *direction) chooseSenses(segments []*segment) {
	space := d.Contexts.Spaces[d.To]
	if space == nil || len(segments) < 2 {
		return
	}
	documents := func(c models.Candidate) []models.Cell {
		if id, ok := space.Words.Find(c.Key); ok {
			return space.Documents.At(id)
		}
		return nil
	}
	all, own := models.BorrowAccumulator(space.Bags.Len()), models.BorrowAccumulator(space.Bags.Len())
	defer all.Return()
	defer own.Return()
	add := func(sums *models.Accumulator, s *segment) {
		for _, c := range s.Translations {
			sums.AddScaled(documents(c), float32(c.Score))
		}
	}
	for _, s := range segments {
		add(all, s)
	}
	for _, s := range segments {
		own.Reset()
		add(own, s)
		for _, list := range append([][]models.Candidate{s.Translations}, s.units...) {
			support, most := make([]float64, len(list)), 1e-3
			for i, c := range list {
				for _, cell := range documents(c) {
					support[i] += float64(cell.Value * max(0, all.Values[cell.ID]-own.Values[cell.ID]))
				}
				most = max(most, support[i])
			}
			for i := range list {
				if documents(list[i]) == nil && strings.Contains(list[i].Key, " ") {
					support[i] = most // a phrase is its own evidence
				}
				list[i].Score *= 1 + senses*support[i]/most
			}
			models.Rank(models.Normalize(list), len(list))
		}
	}
}
