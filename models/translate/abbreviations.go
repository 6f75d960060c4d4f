package translate

import (
	"slices"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/models/answer"
	"bilex/models/rank"
)

const (
	// leastMeaning is the share of an abbreviation's definitions from which a long form is translated,
	// and meaningChoices how many translations each keeps.
	leastMeaning   = 0.2
	meaningChoices = 2
	// shortFormWeight is what the target language's own abbreviation counts for beside its long form.
	shortFormWeight = 0.5
	// typedWeight is what an abbreviation counts for as it was typed, beside the translations of its long forms.
	typedWeight = 0.2
	// An abbreviation that nothing explains stays as it is with the confidence evenChance, or
	// sharedConfidence if the target language has it too.
	evenChance       = 0.5
	sharedConfidence = 0.85
)

// abbreviation translates one directly, where a resource or parallel text does, and through its long forms.
func (r *Request) abbreviation(term morph.Term, n int) (found lookedUp, err error) {
	d, short := r.Direction, term.Tokens[0].Form
	if found.Answer, err = r.Answer(term, n); err != nil || len(d.Glossary[term.Key].Added) > 0 {
		return found, err
	}
	all := slices.DeleteFunc(found.Candidates, func(c lexicon.Candidate) bool {
		return c.Basis != lexicon.Attested && (c.Basis != lexicon.FromThesaurus && c.Basis != lexicon.FromDictionary || !morph.Acronym(d.From.Spelling(term.Key)))
	})
	for _, long := range r.longForms(term) {
		translations, err := r.throughLongForm(long)
		if err != nil {
			return found, err
		}
		all = append(all, translations...)
		if found.LongForm == "" {
			found.LongForm = long.Text
		}
	}
	typed := lexicon.Candidate{Key: d.To.Term(short).Key, Text: short, Score: typedWeight, Confidence: evenChance, Basis: lexicon.AsTyped}
	if slices.ContainsFunc(all, func(c lexicon.Candidate) bool { return c.Key == typed.Key }) { // both languages use it
		typed.Score = 1
	}
	if len(all) > 0 {
		typed.Confidence = typedWeight
	} else if d.To.Usage(typed.Key).Frequency > 0 {
		typed.Confidence = sharedConfidence
	}
	all = append(all, typed)
	if found.LongForm == "" { // other languages borrow English abbreviations
		for _, long := range likelyMeanings(d.Abbreviations[d.Pair.To].LongForms(d.Store, d.To, short)) {
			all = append(all, lexicon.Candidate{Key: long.Key, Text: long.Text, Score: long.Score * typedWeight * shortFormWeight,
				Confidence: long.Score * typed.Confidence, Basis: lexicon.Inferred})
		}
	}
	found.Candidates = lexicon.Rank(lexicon.Normalize(d.Glossary[term.Key].Allowed(merge(all))), n)
	found.Shares = func(lexicon.Candidate) map[answer.Model]float64 { return nil }
	return found, nil
}

// longForms returns what an abbreviation stands for in the abstracts, or else in the thesauri.
func (r *Request) longForms(term morph.Term) []lexicon.Candidate {
	d, short := r.Direction, term.Tokens[0].Form
	forms := d.Abbreviations[d.Pair.From].LongForms(d.Store, d.From, short)
	if len(forms) > 0 {
		return likelyMeanings(forms)
	}
	headings := d.Thesauri.In(d.Pair.From)
	for _, concept := range headings.Find(term.Key) {
		terms := headings.Terms(concept)
		long := slices.IndexFunc(terms, func(c lexicon.Candidate) bool { return !morph.Acronym(c.Text) })
		if long >= 0 && slices.ContainsFunc(terms, func(c lexicon.Candidate) bool { return c.Text == short }) {
			forms = append(forms, lexicon.Candidate{Key: terms[long].Key, Text: terms[long].Text, Score: 1})
		}
	}
	return likelyMeanings(lexicon.Normalize(forms))
}

func likelyMeanings(forms []lexicon.Candidate) []lexicon.Candidate {
	return slices.DeleteFunc(forms, func(c lexicon.Candidate) bool { return c.Score < leastMeaning })
}

// throughLongForm returns the translations of one meaning, and their abbreviations. They are no
// surer than that the meaning was meant.
func (r *Request) throughLongForm(long lexicon.Candidate) (all []lexicon.Candidate, err error) {
	d := r.Direction
	translations, err := r.likely(d.From.Term(long.Text), meaningChoices)
	for _, c := range translations {
		c.Score *= long.Score * c.Confidence
		c.Confidence = min(c.Confidence*long.Score, rank.MostConfident)
		all = append(all, c)
		for _, short := range likelyMeanings(d.Abbreviations[d.Pair.To].ShortForms(d.To, c.Key)) {
			all = append(all, lexicon.Candidate{Key: d.To.Term(short.Text).Key, Text: short.Text, Score: c.Score * short.Score * shortFormWeight,
				Confidence: c.Confidence, Basis: c.Basis})
		}
	}
	return all, err
}

// merge adds up the scores of equal candidates. Each keeps its highest confidence, and the basis of that.
func merge(candidates []lexicon.Candidate) (merged []lexicon.Candidate) {
	for _, c := range candidates {
		at := slices.IndexFunc(merged, func(other lexicon.Candidate) bool { return other.Key == c.Key })
		if at < 0 {
			merged = append(merged, c)
			continue
		}
		merged[at].Score += c.Score
		if c.Confidence > merged[at].Confidence {
			merged[at].Confidence = c.Confidence
			merged[at].Basis = c.Basis
		}
	}
	return merged
}
