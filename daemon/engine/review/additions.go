package review

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"

	"bilex/models/answer"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// add accepts a term, or a concept, that was never proposed.
func (s *Session) add(r request) (*record.HistoryEntry, error) {
	d, err := s.addition(r.Review)
	if err != nil {
		return nil, err
	}
	// The first id is taken if the same term was added before and has been corrected since.
	for attempt := 0; d.ID == "" || s.decided[d.ID].ID != ""; attempt++ {
		d.ID = additionID(d.Addition, attempt)
	}
	if err := s.checkDuplicates(d, namesAdded(d)); err != nil {
		return nil, err
	}
	return s.record(record.HistoryEntry{Decision: s.sign(d, r.Review)}, r)
}

// additionID looks like a proposal's id. It starts with a letter, so no spreadsheet takes it for a number.
func additionID(a record.Addition, attempt int) string {
	hash := sha256.Sum256(fmt.Appendf(nil, "%s\x00%s\x00%s\x00%d", a.Lang, a.Term, a.Concept, attempt))
	return fmt.Sprintf("ad%x", hash[:5])
}

// addition returns what a review would add, without an id.
func (s *Session) addition(r answer.Review) (d record.Decision, err error) {
	languages := answer.Options{Pair: record.Pair{From: r.Lang, To: r.OtherLang}}
	if err := languages.Check(); err != nil {
		return d, err
	}
	d.Action = record.Accept
	d.Lang = languages.From
	d.OtherLang = cmp.Or(languages.To, s.otherLang(d.Lang))
	switch {
	case r.ID != "":
		return d, refusal.Mistakef("add takes no id: to decide on %.40s, accept it", r.ID)
	case tidy(r.Term) == "":
		return d, refusal.Mistake("there is no term to add")
	case d.Lang == "":
		return d, refusal.Mistakef("%.80q needs its language: give it as lang, such as de", r.Term)
	case d.Lang == d.OtherLang:
		return d, refusal.Mistakef("a term and its translation cannot both be in %s", d.Lang)
	}
	r.Lang, r.OtherLang = "", ""
	return s.correct(d, r)
}

// otherLang returns the default language of a term's translation. That is English, or for an English term the
// store's only other language. It is empty if the store has several.
func (s *Session) otherLang(lang record.Lang) record.Lang {
	if lang != record.English {
		return record.English
	}
	var others []record.Lang
	for _, pair := range s.sources.Pairs {
		if pair.From == lang || pair.To == lang {
			others = append(others, pair.From, pair.To)
		}
	}
	others = slices.DeleteFunc(others, func(other record.Lang) bool { return other == lang })
	if len(others) != 1 {
		return ""
	}
	return others[0]
}
