package retrieval

import (
	"cmp"

	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/index/search"
	"bilex/index/syntax"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/subword"
	"bilex/models/translate"
	"bilex/storage/refusal"
)

// interlingua turns a query into subword identifiers (Markó et al. 2005, section 5). A remainder matches itself.
func interlingua(d *evidence.Direction, text string) (*translate.Query, *search.Query, error) {
	if parsed, err := syntax.Parse(text, d.From.Profile); !d.Options.Published && (err != nil || parsed.Strict()) {
		const noOperators = "the subword model does not support operators or quotation marks: " +
			"remove them, or leave out --model"
		return nil, nil, cmp.Or(err, refusal.Mistakef(noOperators))
	}
	translated, query := &translate.Query{Text: text}, new(search.Query)
	m := subword.In(d.Models)
	if d.Options.Published {
		m = m.AsPublished()
	}
	segment := func(word string) []subword.Segment { return m.SegmentWithCognates(d, word) }
	if d.Options.Published || d.Pair.From == d.Pair.To {
		segment = func(word string) []subword.Segment { return m.Current(d.Store, d.Pair.From, word).Index(word) }
	}
	for _, token := range d.From.Phrase(text) {
		if !counts.Searchable(token.Tag) {
			continue
		}
		group := answer.Group{Source: token.Form, State: answer.Translated}
		var slots []search.Slot
		whole, _ := d.From.Read(token.Key)
		for _, s := range segment(whole) {
			if s.Entry == nil {
				group.State = answer.Untranslated
				slots = append(slots, search.Slot{s.Text: 1})
				group.Translations = append(group.Translations, lexicon.Candidate{Text: s.Text, Score: 1})
			} else if len(s.Entry.Meaning) > 0 {
				slots = append(slots, identifierSlots(s.Entry.Meaning)...)
				meaning := lexicon.Candidate{Text: subword.FormatMeaning(s.Entry.Meaning), Score: 1}
				group.Translations = append(group.Translations, meaning)
			}
		}
		if group.State == answer.Untranslated && translate.Verbatim(token.Word) {
			group.State = answer.Kept
		}
		group.Translations = lexicon.Normalize(group.Translations)
		translated.Segments = append(translated.Segments, &translate.Segment{Group: group})
		query.Groups = append(query.Groups, search.Group{Slots: slots})
	}
	return translated, query, nil
}

// identifierSlots gives each identifier of a reading its own slot. Readings are equally likely.
func identifierSlots(readings [][]string) (slots []search.Slot) {
	for _, reading := range readings {
		for i, id := range reading {
			if i == len(slots) {
				slots = append(slots, search.Slot{})
			}
			slots[i]["#"+id] += 1 / float64(len(readings))
		}
	}
	return slots
}
