package rank

import (
	"slices"
	"strings"
	"unicode"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/models/evidence"
)

// IsAbbreviation reports whether a term is to be translated as one.
func IsAbbreviation(term morph.Term) bool {
	if len(term.Tokens) != 1 || !term.Tokens[0].Tag.Content() {
		return false
	}
	form := term.Tokens[0].Form
	return morph.Acronym(form) && (!strings.Contains(form, "-") || strings.ContainsFunc(form, unicode.IsDigit))
}

// longForm is what an abbreviation stands for, with the share of its definitions as the score.
type longForm struct {
	lexicon.Candidate
	translations []lexicon.Candidate
}

const (
	// leastMeaning is the share of an abbreviation's definitions from which a long form is translated.
	leastMeaning = 0.2
	// meaningChoices is how many translations each long form keeps.
	meaningChoices = 2
	// shortFormWeight is what the target language's own abbreviation counts for beside its long form.
	shortFormWeight = 0.5
)

// translateLongForms translates what an abbreviation stands for in the abstracts, or else in the thesauri.
func (r *Ranker) translateLongForms(d *evidence.Direction, term morph.Term) (all []longForm, err error) {
	quick := *d
	quick.SkipRealignment, quick.OnlyCounts = true, true
	for _, form := range likelyMeanings(longFormsOf(d, term)) {
		long := d.From.Term(form.Text)
		if IsAbbreviation(long) {
			continue
		}
		reply, err := r.Answer(&quick, long, meaningChoices)
		if err != nil {
			return nil, err
		}
		all = append(all, longForm{form, reply.Candidates})
	}
	return all, nil
}

func longFormsOf(d *evidence.Direction, term morph.Term) []lexicon.Candidate {
	short := term.Tokens[0].Form
	forms := d.Abbreviations[d.Pair.From].LongForms(d.Store, d.From, short)
	if len(forms) > 0 {
		return forms
	}
	headings := d.Thesauri.In(d.Pair.From)
	for _, concept := range headings.Find(term.Key) {
		terms := headings.Terms(concept)
		long := slices.IndexFunc(terms, func(c lexicon.Candidate) bool { return !morph.Acronym(c.Text) })
		if long >= 0 && slices.ContainsFunc(terms, func(c lexicon.Candidate) bool { return c.Text == short }) {
			forms = append(forms, lexicon.Candidate{Key: terms[long].Key, Text: terms[long].Text, Score: 1})
		}
	}
	return lexicon.Normalize(forms)
}

func likelyMeanings(forms []lexicon.Candidate) []lexicon.Candidate {
	return slices.DeleteFunc(forms, func(c lexicon.Candidate) bool { return c.Score < leastMeaning })
}

// longFormOffers offers the translations of an abbreviation's long forms, and their own abbreviations. The
// less confident a translation is, the more of its long form's weight goes to "none of these".
func (f *findings) longFormOffers(o *offerList) {
	d := f.d
	for _, long := range f.longForms {
		if len(long.translations) == 0 {
			continue
		}
		best := long.translations[0]
		o.doubt(longFormCount * long.Score * (1 - best.Confidence))
		for _, c := range long.translations {
			forms := []lexicon.Candidate{{Key: c.Key, Text: c.Text, Score: 1}}
			for _, short := range likelyMeanings(d.Abbreviations[d.Pair.To].ShortForms(d.To, c.Key)) {
				key := d.To.Term(short.Text).Key
				weight := shortFormWeight * short.Score
				forms = append(forms, lexicon.Candidate{Key: key, Text: short.Text, Score: weight})
			}
			for _, form := range lexicon.Normalize(forms) {
				o.add(longFormSource, form, c.Basis, longFormCount).meaning("long form "+long.Key+" "+c.Key).
					times("share of the abbreviation's definitions", long.Score).
					times("confidence in the long form's translation", c.Confidence*c.Score/best.Score).
					times("share among the translation's forms", form.Score)
			}
		}
	}
}

// typedOffers offers an abbreviation unchanged. Where nothing explains it, it also offers what it stands for in the
// target language, since other languages borrow English abbreviations.
func (f *findings) typedOffers(o *offerList) {
	d, short := f.d, f.term.Tokens[0].Form
	typed := lexicon.Candidate{Key: d.To.Term(short).Key, Text: short}
	isExplained := slices.ContainsFunc(o.offers, func(other offer) bool { return other.Key != "" })
	own := o.add(typedSource, typed, lexicon.AsTyped, typedCount)
	if isExplained {
		return
	}
	if d.To.Usage(typed.Key).Frequency > 0 {
		own.times("the target language has it too", sharedAbbreviationFactor)
	}
	o.doubt(typedCount)
	for _, long := range likelyMeanings(d.Abbreviations[d.Pair.To].LongForms(d.Store, d.To, short)) {
		o.add(longFormSource, long, lexicon.Inferred, typedCount).
			times("share of the target language's definitions", long.Score)
	}
}
