package subword

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/index/text"
	"bilex/models/answer"
	"bilex/models/dictionary"
	"bilex/models/parallel"
	"bilex/storage/record"
)

// Lengths, in bytes. A word shorter than a stem is an invariant.
const (
	shortestEnglishStem = 4
	shortestOtherStem   = 3
	shortestNewRoot     = 5 // before a known suffix
	shortestKnownSuffix = 4
)

// byLength returns the single words of a language, shortest first, so that a compound comes after its parts.
func (b *builder) byLength(lang record.Lang) []string {
	unusable := func(w string) bool { return len(w) < 2 || strings.ContainsAny(w, " 0123456789") }
	words := slices.DeleteFunc(b.spelling.Words[lang].Keys.All(), unusable)
	slices.SortFunc(words, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
	return words
}

// induceEnglish makes a stem of every English word that is not built of seeds. Its identifier is its Snowball stem.
func (b *builder) induceEnglish(l Lexicon) (added int) {
	profile, seeds := text.For(record.English), maps.Clone(l)
	for _, word := range b.byLength(record.English) {
		if segments, valid := seeds.Segment(word); valid && plausible(segments) {
			continue
		}
		stem := profile.Stem(word)
		if root := newRoot(seeds, word); root != "" {
			word, stem = root, root
		}
		entry := Entry{Type: record.Stem, Origin: originInduced, Meaning: [][]string{{profile.Stem(word)}}}
		if !strings.HasPrefix(word, stem) || len(stem) < shortestEnglishStem ||
			!isStemAndEndings(l, stem, word, entry) {
			stem = word
		}
		if len(word) < shortestEnglishStem {
			entry.Type = record.Invariant
		}
		l[stem] = slices.Clip(l[stem]) // so that seeds, which shares the slice, stays as it is
		if l.Add(stem, entry) {
			added++
		}
	}
	return added
}

// newRoot returns what stands before a suffix with a meaning, if there is one: "tonsill" of "tonsillitis".
func newRoot(seeds Lexicon, word string) string {
	for at := shortestNewRoot; at <= len(word)-shortestKnownSuffix; at++ {
		if e := seeds.Find(word[at:], record.Suffix); e != nil && len(e.Meaning) > 0 {
			return strings.TrimSuffix(word[:at], "o")
		}
	}
	return ""
}

// plausible reports whether a segmentation into seeds is unlikely to be an accident, such as "mast-er".
func plausible(segments []Segment) bool {
	meaningful, letters := 0, 0
	for _, s := range segments {
		if len(s.Entry.Meaning) > 0 {
			meaningful++
			letters += len(s.Text)
		}
	}
	return meaningful > 1 && len(segments) <= 2*meaningful ||
		len(segments) <= 2 && (letters >= shortestNewRoot || len(segments) == 1)
}

// isStemAndEndings reports whether a word is a stem and endings that the lexicon has.
func isStemAndEndings(l Lexicon, stem, word string, e Entry) bool {
	trial := Lexicon{stem: {e}}
	for from := len(stem); from < len(word); from++ {
		for to := from + 1; to <= len(word); to++ {
			if suffix := l.Find(word[from:to], record.Suffix); suffix != nil && len(suffix.Meaning) == 0 {
				trial.Add(word[from:to], *suffix)
			}
		}
	}
	_, ok := trial.Segment(word)
	return ok
}

const (
	// A word gets at most mostReadings meanings, from the first translationsRead translations in each lexicon. A
	// translation's count must exceed leastReadingCount, a quarter of the word's occurrences, and half of the best
	// count.
	mostReadings      = 2
	translationsRead  = 3
	leastReadingCount = 0.5
	// overrulingCount is how often a word must be aligned for that to replace a bootstrapped meaning.
	overrulingCount = 2
)

// induce gives a word the identifiers of its English translations, unless its subwords have them already.
func (b *builder) induce(l Lexicon, lang record.Lang) (added int) {
	pair := record.Pair{From: lang, To: record.English}
	d := b.sources.Direction(context.Background(), answer.Options{Pair: pair})
	lexicons := []parallel.RowSource{&dictionary.For(b.sources.Models, pair).Aligned, parallel.Of(d).Units}
	identifiers := map[string][]string{} // by English word
	for _, word := range b.byLength(lang) {
		var blend lexicon.Blend
		total := 0.0
		for _, lexicon := range lexicons {
			row, n := lexicon.Row(0, word)
			blend.Add(row[:min(len(row), translationsRead)], 1)
			total += n
		}
		var meaning [][]string
		best := blend.Best(mostReadings)
		for _, c := range best {
			if _, known := identifiers[c.Key]; !known {
				identifiers[c.Key] = identifiersOf(b.lexicons[record.English].Index(c.Key))
			}
			ids := identifiers[c.Key]
			if c.Score > max(leastReadingCount, total/4, best[0].Score/2) && len(ids) > 0 &&
				(meaning == nil || !slices.Equal(meaning[0], ids)) {
				meaning = append(meaning, ids)
			}
		}
		if meaning == nil {
			continue
		}
		segments, _ := l.Segment(word)
		own := identifiersOf(segments)
		if slices.ContainsFunc(meaning, func(ids []string) bool { return slices.Equal(ids, own) }) {
			continue
		}
		entry := Entry{Type: record.Stem, Meaning: meaning, Origin: originInduced}
		if len(word) < shortestOtherStem {
			entry.Type = record.Invariant
		}
		if l.Add(l.stripSuffixes(word), entry) || l.Add(word, entry) {
			added++
		} else if e := l.Find(word, entry.Type); (e.Origin == originBootstrapped || e.Origin == originCognate) &&
			total >= overrulingCount {
			*e = entry
		}
	}
	return added
}
