package translate

import (
	"strings"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/models/answer"
)

// mostCompletions is how many of the words that begin with a truncated one are translated.
const mostCompletions = 3

// shortestTruncated is the fewest bytes of a translation that may go on: "Ohr*" must not find "early".
const shortestTruncated = 4

// completions returns what a truncated word stands for: itself if it is a word, or else the commonest words that begin with it.
func completions(l morph.Language, stem string) (words []lexicon.Candidate) {
	if term := l.Term(stem); len(term.Tokens) != 1 || isKnown(l, term.Key) && l.Profile.Key(stem) == term.Key {
		return nil
	}
	m := l.Morphology
	first, end := m.Words.WithPrefix(l.Profile.Key(stem))
	for id := first; id < end; id++ {
		if m.Spellings.At(id) == "" || m.Usage[id].Frequency == 0 {
			continue
		}
		if spelling := l.Spelling(m.Words.At(id)); spelling != "" && !strings.Contains(spelling, "-") {
			words = append(words, lexicon.Candidate{Key: m.Words.At(id), Text: spelling, Score: float64(m.Usage[id].Frequency)})
		}
	}
	return lexicon.Normalize(lexicon.Rank(words, mostCompletions))
}

// translateTruncated translates a segment through its completions, and reports whether it has any.
func (r *Request) translateTruncated(s *Segment, top int) (found bool, err error) {
	var all []lexicon.Candidate
	for _, word := range completions(r.Direction.From, s.Source) {
		own, err := r.likely(r.Direction.From.Term(word.Text), top)
		if err != nil {
			return false, err
		}
		for _, c := range own {
			c.Score *= word.Score
			all = append(all, c)
		}
	}
	s.State = answer.Translated
	s.Translations = nearBest(lexicon.Rank(merge(all), top))
	return len(all) > 0, nil
}
