package translate

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/resource"
	"bilex/index/vocabulary"
	"bilex/models/answer"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/parallel"
	"bilex/models/rank"
	"bilex/models/rank/guess"
	"bilex/storage/record"
)

const (
	// leastForHeading is the confidence from which a translation's concept stands for a segment.
	leastForHeading = 0.5
	// mostEntryTerms is how many of a concept's other terms are searched for, and longestEntryTerm is the most
	// words that one may have.
	mostEntryTerms   = 5
	longestEntryTerm = 4
	// A word is taken to have another sense if parallel text aligns it otherSenseCount times, and never with the
	// segment.
	otherSenseCount = 3
	// guessedGap lets "hepatitis B vaccination" find "vaccination of infants against hepatitis B".
	guessedGap = 3
)

// addBlock gives a segment what a search strategy has for a concept: its MeSH headings, and as text
// words its likely translations and the concept's useful terms, each in all its forms.
func addBlock(d *evidence.Direction, s *Segment) {
	terms, concepts := s.Likely(), s.concepts(d)
	for _, concept := range concepts {
		heading := d.Thesauri.MeSH.At(concept)
		if heading != "" && d.Pair.To == record.English && !slices.Contains(s.Headings, heading) {
			s.Headings = append(s.Headings, heading)
		}
		if !s.edited && !s.Quoted && !s.Truncated {
			terms = append(terms, s.entryTerms(d, concept, terms)...)
		}
	}
	if m := s.meaning(d); m != nil && m.MeSH != "" && len(s.Headings) == 0 && d.Pair.To == record.English {
		s.Headings = []string{m.Heading}
	}
	if len(s.Headings) == 0 && d.Pair.To == record.English {
		s.Supplementary = d.Thesauri.Supplement.HeadingsOf(s.Likely())
	}
	for _, c := range terms {
		contains := func(other lexicon.Candidate) bool { return lexicon.HoldsPhrase(c.Key, other.Key) }
		if c.Key != terms[0].Key && slices.ContainsFunc(terms, contains) {
			continue // a search for the shorter term finds this one too
		}
		s.addTextWords(d, c, len(concepts) > 0)
	}
	// Keep the typed form too if only its spacing differs: "Vitamin B12" and "vitamin B 12".
	if len(terms) > 0 && strings.EqualFold(unspaced.Replace(s.Source), unspaced.Replace(terms[0].Text)) {
		s.addTextWords(d, lexicon.Candidate{Text: s.Source, Basis: lexicon.AsTyped}, true)
	}
	if rank.IsBrand(d, s.term) && !s.edited {
		s.addTextWords(d, lexicon.Candidate{Text: s.Source, Basis: lexicon.AsTyped}, true)
	}
	if s.isNewName() {
		s.TextWords = append(s.TextWords, answer.TextWord{Text: strings.ToLower(s.Source), Truncated: true})
	}
}

var unspaced = strings.NewReplacer(" ", "", "-", "")

// shortestName is the fewest letters of a new name that is truncated.
const shortestName = 7

// isNewName reports whether a segment's translation is only a rewriting, which may be a letter off.
// The word as typed, with any ending, then finds "empagliflozin" and "tirzepatide" alike.
func (s *Segment) isNewName() bool {
	isOutsideAToZ := func(r rune) bool { return r < 'a' || r > 'z' }
	isPlainWord := len(s.Source) >= shortestName && !strings.ContainsFunc(strings.ToLower(s.Source), isOutsideAToZ)
	return isPlainWord && !s.edited && !s.Truncated &&
		s.basis() == lexicon.Constructed && !strings.Contains(s.Translations[0].Text, " ")
}

// addTextWords adds a term in all its forms. A thesaurus knows which of its terms have a plural.
func (s *Segment) addTextWords(d *evidence.Direction, c lexicon.Candidate, inThesaurus bool) {
	forms := []string{c.Text}
	if c.Basis != lexicon.AsTyped {
		forms = d.To.Forms(c.Text)
	}
	if !inThesaurus && !c.Basis.Guess() {
		if plural := d.To.LikelyPlural(c.Text); plural != "" {
			forms = append(forms, d.To.Forms(plural)...)
		}
	}
	gap := 0
	if c.Basis.Guess() && strings.Contains(c.Text, " ") && !s.Quoted && !inThesaurus {
		gap = guessedGap
	}
	var listed []string // as MeSH writes it
	for _, concept := range guess.Concepts(d, c.Key) {
		for _, term := range d.Thesauri.In(d.Pair.To).Terms(concept) {
			if term.Key == c.Key && d.Thesauri.MeSH.At(concept) != "" {
				listed = append(listed, strings.ToLower(term.Text))
				forms = append(forms, d.To.Plain(term.Text))
			}
		}
	}
	for _, form := range forms {
		found := func(w answer.TextWord) bool {
			return sameInPubMed(w.Text, form) || s.Truncated && mayGoOn(w.Text) && strings.HasPrefix(form, w.Text)
		}
		if !slices.ContainsFunc(s.TextWords, found) {
			s.TextWords = append(s.TextWords, answer.TextWord{
				Text:   form,
				InMeSH: slices.Contains(listed, strings.ToLower(form)),
				Gap:    gap,
			})
		}
	}
}

func sameInPubMed(a, b string) bool {
	return strings.EqualFold(strings.ReplaceAll(a, "-", " "), strings.ReplaceAll(b, "-", " "))
}

// concepts returns the concepts that a thesaurus gives the source, or else those of the best translation if it
// is confident enough. If the user has edited the segment, every likely translation counts.
func (s *Segment) concepts(d *evidence.Direction) (concepts []uint32) {
	if len(s.Translations) == 0 {
		return nil
	}
	if !s.edited && s.basis() != lexicon.FromGlossary && !morph.Acronym(s.Source) {
		concepts = rank.Concepts(d, s.term.Key)
	}
	if s.edited {
		for _, c := range s.Likely() {
			concepts = append(concepts, guess.Concepts(d, c.Key)...)
		}
	} else if best := s.bestInFull(); len(concepts) == 0 {
		if best.Confidence >= leastForHeading && best.Basis != lexicon.AsTyped {
			concepts = guess.Concepts(d, best.Key)
		}
	}
	if m := s.meaning(d); m != nil && !s.edited { // it knows the sense, where a name may have several
		concepts = withMeSHConcept(d.Thesauri, concepts, m.MeSH)
	}
	blocked := d.Glossary.Of(s.term).Blocked
	return slices.DeleteFunc(slices.Clone(concepts), func(concept uint32) bool {
		terms := d.Thesauri.In(d.Pair.To).Terms(concept)
		return len(terms) == 0 || slices.Contains(blocked, terms[0].Key)
	})
}

// withMeSHConcept replaces the MeSH descriptors among some concepts with the one that has an id. If there is
// no such descriptor, it only removes them.
func withMeSHConcept(t *resource.Thesauri, concepts []uint32, id string) []uint32 {
	concepts = slices.DeleteFunc(slices.Clone(concepts), func(concept uint32) bool { return t.MeSH.At(concept) != "" })
	if concept, ok := t.Descriptors[id]; ok {
		concepts = append(concepts, concept)
	}
	return concepts
}

// meaning returns the row of the built-in vocabulary that gave the best translation, if that is sure enough.
func (s *Segment) meaning(d *evidence.Direction) *vocabulary.Meaning {
	if len(s.Translations) == 0 || s.bestInFull().Confidence < leastForHeading {
		return nil
	}
	return rank.Meaning(d, s.term, s.bestInFull().Key)
}

// bestInFull returns the best translation, or that of an abbreviation's long form.
func (s *Segment) bestInFull() lexicon.Candidate {
	at := slices.IndexFunc(s.Translations, func(c lexicon.Candidate) bool {
		return !morph.Acronym(s.Source) || !morph.Acronym(c.Text)
	})
	return s.Translations[max(0, at)]
}

// entryTerms returns the terms of a concept that add something and mean nothing else. The preferred
// one comes first, and then those that the abstracts use.
func (s *Segment) entryTerms(d *evidence.Direction, concept uint32, have []lexicon.Candidate) []lexicon.Candidate {
	var useful []lexicon.Candidate
	all := d.Glossary.Of(s.term).Allowed(d.Thesauri.In(d.Pair.To).Terms(concept))
	for i, c := range all {
		known := func(other lexicon.Candidate) bool {
			return c.Key == other.Key || lexicon.HoldsPhrase(c.Key, other.Key) || lexicon.HoldsPhrase(other.Key, c.Key)
		}
		isRedundant := slices.ContainsFunc(have, known) || slices.ContainsFunc(useful, known)
		if isRedundant || !plainTerm(c.Text) || i > 0 && !s.isUsable(d, c.Key) {
			continue
		}
		c.Text = d.To.Plain(c.Text)
		c.Score = parallel.TargetPrior(d, c.Key)
		if i == 0 {
			c.Score = math.Inf(1)
		}
		useful = append(useful, c)
	}
	slices.SortStableFunc(useful, func(a, b lexicon.Candidate) int { return cmp.Compare(b.Score, a.Score) })
	return useful[:min(len(useful), mostEntryTerms)]
}

// plainTerm reports whether people would write a thesaurus's term in an abstract, and mean only that.
func plainTerm(term string) bool {
	return strings.Count(term, " ") < longestEntryTerm && !strings.ContainsAny(term, ",(:") && !morph.Acronym(term)
}

// isUsable reports whether an entry term is the source's own word, or else has only words in use, and no other sense.
func (s *Segment) isUsable(d *evidence.Direction, key string) bool {
	if key == s.term.Key {
		return true
	}
	unused := func(word string) bool {
		return d.To.Vocabulary.Occurrences(word) == 0 && dictionary.Of(d).Listed.Total(1-d.Side, word) == 0
	}
	sources, n := parallel.Of(d).Terms.Row(1-d.Side, key)
	otherSense := len(guess.Concepts(d, key)) > 1 || n >= otherSenseCount && lexicon.ScoreOf(sources, s.term.Key) == 0
	return !otherSense && !slices.ContainsFunc(strings.Fields(key), unused)
}
