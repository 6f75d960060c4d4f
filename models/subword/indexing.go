package subword

import (
	"slices"
	"strings"

	"bilex/index/corpus"
	"bilex/models/evidence"
	"bilex/models/spelling"
	"bilex/storage/record"
)

// IndexTerms is the morpho-semantic indexing of a normalised word (section 2): the identifiers of
// all its readings, each with "#" in front, and the remainders as they are.
func (m *Model) IndexTerms(lang record.Lang, word string) (terms []string) {
	segments := m.Lexicons[lang].index(word)
	for _, id := range identifiersOf(segments) {
		terms = append(terms, "#"+id)
	}
	for _, s := range segments {
		if isRemainder(s) {
			terms = append(terms, s.Text)
		}
	}
	return terms
}

// Steps shows each step of that indexing.
func (m *Model) Steps(store *corpus.Store, lang record.Lang, normalised string) *record.Indexed {
	row := &record.Indexed{Normalised: normalised, Valid: true}
	for word := range strings.FieldsSeq(normalised) {
		segments, valid := m.Current(store, lang, word).Segment(word)
		row.Valid = row.Valid && valid
		for _, s := range segments {
			if isRemainder(s) {
				row.Segments = append(row.Segments, "remainder:"+s.Text)
				row.Identifiers = append(row.Identifiers, s.Text)
				continue
			}
			row.Segments = append(row.Segments, string(s.Entry.Type)+":"+s.Text)
			if len(s.Entry.Meaning) > 0 {
				row.Identifiers = append(row.Identifiers, FormatMeaning(s.Entry.Meaning))
			}
		}
	}
	return row
}

// The spelling similarity that a cognate needs for its segments to be used. It is lower for text that the lexicon
// lacks than for a word that is segmented into several subwords, which may be an accident. cognatesTried limits the
// cognates that are checked.
const (
	cognateForRemainder = 0.7
	cognateForPieces    = 0.85
	cognatesTried       = 5
)

// SegmentWithCognates segments a query's word. It goes beyond the paper: where the lexicon lacks the word or a part
// of it, it uses the segments of a cognate from the target language's abstracts.
func (m *Model) SegmentWithCognates(d *evidence.Direction, word string) (mended []Segment) {
	cognate := func(text string, least float64) []Segment {
		for _, c := range spelling.Cognates(d, text, cognatesTried) {
			if c.Score >= least && d.Store.Frequency(d.To, c.Key) > 0 {
				return m.Current(d.Store, d.Pair.To, c.Key).Index(c.Key)
			}
		}
		return nil
	}
	segments, meaningful := m.Current(d.Store, d.Pair.From, word).Index(word), 0
	for _, s := range segments {
		if !isRemainder(s) && len(s.Entry.Meaning) > 0 {
			meaningful++
		}
	}
	if slices.ContainsFunc(segments, isRemainder) {
		mended = cognate(word, cognateForRemainder)
	} else if meaningful > 1 {
		mended = cognate(word, cognateForPieces)
	}
	if mended != nil {
		return mended
	}
	for _, s := range segments {
		if isRemainder(s) {
			if lent := cognate(s.Text, cognateForRemainder); lent != nil {
				mended = append(mended, lent...)
				continue
			}
		}
		mended = append(mended, s)
	}
	return mended
}
