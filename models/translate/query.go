package translate

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/models/answer"
	"bilex/models/parallel"
	"bilex/models/rank"
	"bilex/storage/refusal"
)

const (
	// defaultTranslations is how many each word keeps. The papers found 5 to 10 enough.
	defaultTranslations = 8
	// leastShareOfBest is the share of the best score below which a translation is dropped, and
	// leastShareOfGuess the same for a guess: a wrong name in a query does more harm than a missing one.
	leastShareOfBest  = 0.05
	leastShareOfGuess = 0.5
	// longestCode is the most bytes of a word with a digit that stays as it is, whatever its letters.
	longestCode = 10
)

// Segment is a word or term of a query.
type Segment struct {
	answer.Group
	// Units holds the translations of each of its words, with compounds split, if it has several.
	Units [][]lexicon.Candidate

	term        morph.Term
	sharesHead  bool // with the next segment: "Magen-" before "und Darmblutung"
	coordinated bool // it shares its head, or lends it
	inQuestion  bool
	edited      bool
}

// Translate turns a topic into weighted translations, each with its block for a search strategy.
// o.Top is how many translations each word keeps.
func (t *Translator) Translate(ctx context.Context, o answer.Options, topic answer.Topic) (answer.Translation, error) {
	if err := CheckQuery(topic.Query); err != nil {
		return answer.Translation{}, err
	}
	r, err := t.Request(ctx, o, topic.Query)
	if err != nil {
		return answer.Translation{}, err
	}
	q, err := r.Query(topic)
	if err != nil {
		return answer.Translation{}, err
	}
	if r.byDefault() {
		for _, s := range q.Segments {
			addBlock(r.Direction, s)
		}
	}
	return q.Translation(r.Direction.Pair), nil
}

// CheckQuery refuses an empty query.
func CheckQuery(query string) error {
	if strings.TrimSpace(query) == "" {
		return refusal.Mistakef("the query is empty: give some words, such as a disease and its treatment")
	}
	return nil
}

// Verbatim reports whether a word is a number, an acronym or a code, which languages share.
func Verbatim(w *text.Word) bool {
	return isCode(w.Form) || morph.Acronym(w.Form) && !strings.Contains(w.Form, "-") || len(w.Form) == 1
}

func (r *Request) translateSegment(s *Segment) error {
	d, top := r.Direction, cmp.Or(r.Direction.Options.Top, defaultTranslations)
	first := s.term.Tokens[0]
	itself := []lexicon.Candidate{{Key: d.To.Term(s.Source).Key, Text: s.Source, Score: 1}}
	if len(s.term.Tokens) == 1 && Verbatim(first.Word) && len(d.Glossary[s.term.Key].Added) == 0 {
		return r.translateVerbatim(s, itself[0], top)
	}
	if r.isTargetWord(s) {
		itself[0].Confidence = sharedConfidence
		itself[0].Basis = lexicon.Inferred
		s.State = answer.Kept
		s.Translations = itself
		return nil
	}
	if s.Truncated {
		if found, err := r.translateTruncated(s, top); found || err != nil {
			return err
		}
	}
	whole, err := r.likely(s.term, top)
	if err != nil {
		return err
	}
	for i := 0; i < len(s.term.Units) && len(s.term.Units) > 1; i++ {
		list, err := r.likely(d.From.Word(s.term.Units[i]), top)
		if err != nil {
			return err
		}
		s.Units = append(s.Units, list)
	}
	if len(whole) == 0 && !r.byDefault() { // the parts, each by itself
		whole = slices.Concat(s.Units...)
	}
	s.State = answer.Translated
	s.Translations = lexicon.Normalize(lexicon.Rank(slices.Clone(whole), top))
	if s.Repaired != "" {
		doubtRepair(s.Translations)
	}
	if len(whole) == 0 {
		s.State = answer.Untranslated
		s.Translations = itself
		if first.Tag.POS() == text.ProperNoun || d.Store.Frequency(d.To, itself[0].Key) > 0 {
			s.State = answer.Kept
		}
		if r.byDefault() {
			s.Translations[0].Basis = lexicon.AsTyped
		}
	}
	return nil
}

// leastTargetCount is how often the target language's abstracts must have a word for it to be taken as typed in that language.
const leastTargetCount = 3

// isTargetWord reports whether a segment is a word that only the target language has: "Asthma AND children".
func (r *Request) isTargetWord(s *Segment) bool {
	d := r.Direction
	return r.byDefault() && len(s.term.Tokens) == 1 && !isKnown(d.From, s.term.Key) && len(d.Glossary[s.term.Key].Added) == 0 &&
		d.To.Vocabulary.Written(s.Source) >= leastTargetCount
}

// translateVerbatim keeps a number or a code, and adds what is known of an acronym: "MRT" is "MRI".
func (r *Request) translateVerbatim(s *Segment, itself lexicon.Candidate, top int) error {
	d := r.Direction
	s.State = answer.Kept
	switch {
	case r.isAbbreviation(s.term):
		found, err := r.inQuery(s.term).abbreviation(s.term, top)
		s.LongForm = found.LongForm
		s.Translations = nearBest(found.Candidates)
		if len(s.Translations) == 0 { // the glossary blocks them all
			s.Translations = []lexicon.Candidate{{Key: itself.Key, Text: itself.Text, Score: 1, Basis: lexicon.AsTyped}}
		} else if s.Translations[0].Key != itself.Key {
			s.State = answer.Translated
		}
		return err
	case r.byDefault():
		itself.Confidence = rank.MostConfident
		itself.Basis = lexicon.AsTyped
		s.Translations = []lexicon.Candidate{itself}
	default:
		row, n := parallel.Of(d).Terms.Row(d.Side, s.term.Key)
		row = slices.DeleteFunc(row, func(c lexicon.Candidate) bool {
			return !s.term.Tokens[0].Tag.Content() || c.Score < max(leastAlignedCount, n/5)
		})
		s.Translations = lexicon.Normalize(lexicon.Rank(merge(append(row, itself)), top))
	}
	return nil
}

// isAbbreviation reports whether a term is to be translated as one.
func (r *Request) isAbbreviation(term morph.Term) bool {
	return r.byDefault() && len(term.Tokens) == 1 && term.Tokens[0].Tag.Content() && morph.Acronym(term.Tokens[0].Form) && Verbatim(term.Tokens[0].Word)
}

// inQuery returns a request that links no old sentences afresh, and asks the other models only
// about a word that parallel text has hardly seen.
func (r *Request) inQuery(term morph.Term) *Request {
	d := *r.Direction
	d.SkipRealignment = true
	d.OnlyCounts = d.OnlyCounts || len(term.Tokens) > 1
	return &Request{&d, r.Method}
}

// likely returns the translations that a term has in a query, scaled to sum to one.
func (r *Request) likely(term morph.Term, n int) ([]lexicon.Candidate, error) {
	answer, err := r.inQuery(term).Answer(term, n)
	if r.Direction.Options.Published {
		return lexicon.Normalize(answer.Candidates), err
	}
	return nearBest(answer.Candidates), err
}

// nearBest drops the candidates that are far behind the best, and scales the others to sum to one.
func nearBest(candidates []lexicon.Candidate) []lexicon.Candidate {
	if len(candidates) == 0 {
		return nil
	}
	best := candidates[0].Score
	return lexicon.Normalize(slices.DeleteFunc(candidates, func(c lexicon.Candidate) bool {
		return c.Score < leastShareOfBest*best || c.Basis == lexicon.Inferred && c.Score < leastShareOfGuess*best
	}))
}
