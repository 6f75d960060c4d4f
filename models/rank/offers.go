package rank

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/vocabulary"
	"bilex/models/answer"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/parallel"
	"bilex/models/rank/guess"
)

// source is where an offer comes from.
type source struct {
	name  string
	model answer.Model // the model that is credited with this source's share of a score
}

var (
	builtinSource    = source{"built-in vocabulary", "built-in"}
	abstractsSource  = source{"abstracts", answer.Parallel}
	thesaurusSource  = source{"thesaurus", answer.Lookup}
	dictionarySource = source{"dictionary", answer.Lookup}
	longFormSource   = source{"long form", "long form"}
	typedSource      = source{"as typed", "as typed"}
	guessSource      = source{"parts and spelling", "parts"}
	rewritingSource  = source{"rewriting", answer.Spelling}
)

// offer is one source's evidence for one candidate. An offer without a key stands for "none of these".
type offer struct {
	lexicon.Candidate
	source source
	// weight is in aligned occurrences. The offers that have signals divide guessCount among them, by a fitted function
	// of those.
	weight  float64
	signals []float64
	sense   string // the same for the offers that say one thing in different words

	factors []answer.Weight // that the weight is the product of; nil unless an explanation is asked for
}

// times multiplies the weight. Every adjustment goes through it, so the explanation is the computation.
func (o *offer) times(reason string, factor float64) *offer {
	o.weight *= factor
	if o.factors != nil && factor != 1 {
		o.factors = append(o.factors, answer.Weight{Name: reason, Weight: factor})
	}
	return o
}

func (o *offer) meaning(sense string) *offer {
	o.sense = sense
	return o
}

// offerList collects the offers for one term.
type offerList struct {
	offers  []offer
	explain bool
}

// add appends an offer, which may be adjusted until the next is added.
func (l *offerList) add(from source, c lexicon.Candidate, basis lexicon.Basis, count float64) *offer {
	o := offer{Candidate: lexicon.Candidate{Key: c.Key, Text: c.Text, Basis: basis}, source: from, weight: count}
	if l.explain {
		o.factors = []answer.Weight{{Name: "what the source counts for", Weight: count}}
	}
	l.offers = append(l.offers, o)
	return &l.offers[len(l.offers)-1]
}

// doubt adds to the weight of "none of these".
func (l *offerList) doubt(weight float64) { l.offers = append(l.offers, offer{weight: weight}) }

// offers returns what every source offers, given the mixture's weights. A candidate takes its spelling from
// its first offer.
func (f *findings) offers(mixtureWeights []float64) []offer {
	o := &offerList{explain: f.d.Options.Explain}
	mixed := f.models.ranked(mixtureWeights, evidence.MostCandidates)
	f.builtinOffers(o)
	if f.familiarity.isGuessed() {
		f.guessOffers(o, mixed[:min(len(mixed), mostMixed)])
	} else {
		f.abstractOffers(o, mixed)
		f.resourceOffers(o)
		o.doubt(doubtCount[f.familiarity])
	}
	if IsAbbreviation(f.term) {
		f.longFormOffers(o)
		f.typedOffers(o)
	}
	return slices.DeleteFunc(o.offers, func(o offer) bool { return !(o.weight > 0) })
}

// builtinOffers offers the names of each sense. Parallel text adds to the senses that it confirms, and leaves the
// choice among their names to the vocabulary.
func (f *findings) builtinOffers(o *offerList) {
	for _, s := range f.senses {
		confirming := 0.0
		for _, name := range s.names {
			confirming += f.count(name.Key) * f.linkDiscount()
		}
		count := builtinCount[f.senses[0].distance]
		everyday := math.Pow(generalFactor, is(s.General()))
		confirming *= confirmedFactor / (count * s.probability * everyday) * is(s.distance < vocabulary.SameStem)
		names := slices.Clone(s.names)
		for i := range names {
			names[i].Score *= f.literalBonus(names[i].Key)
		}
		for _, name := range lexicon.Normalize(names) {
			o.add(builtinSource, name, lexicon.BuiltIn, count).
				meaning("row "+strconv.Itoa(s.Number)).
				times("probability of the sense", s.probability).
				times("an everyday word, which may have a medical sense too", everyday).
				times("parallel text confirms the sense", 1+confirming).
				times("share among the sense's names", name.Score)
		}
	}
}

// linkDiscount keeps a frequent word's alignments from outweighing the vocabulary. They show how abstracts use
// the word, which is not always what the user means.
func (f *findings) linkDiscount() float64 {
	if len(f.senses) == 0 || f.familiarity != listed {
		return 1
	}
	return 1 / (1 + f.models.occurrences/mostLinksBesideBuiltin)
}

// abstractOffers offers what parallel and comparable text have for a term that is not guessed at.
func (f *findings) abstractOffers(o *offerList, mixed []lexicon.Candidate) {
	count, unlinked := max(f.models.occurrences, otherModelsPseudoCount)*f.linkDiscount(), 1.0
	o.offers = slices.Grow(o.offers, len(mixed)+len(f.entries)+1)
	for _, c := range mixed {
		isWellLinked := f.count(c.Key) >= attestedCount
		if IsAbbreviation(f.term) && !isWellLinked {
			continue
		}
		unlinked -= c.Score
		own := o.add(abstractsSource, c, f.basisInAbstracts(c.Key), count).
			times("share of the links and contexts", c.Score)
		switch {
		case f.inVocabulary(c.Key):
		case f.inThesaurus(c.Key):
			own.times("a thesaurus agrees", confirmedFactor)
		case f.familiarity == listed && !isWellLinked && !f.hasEntry(c.Key):
			own.times("few links, and the term is listed otherwise", strayFactor)
		case f.isFragment(c.Key):
			own.times("leaves out a word", fragmentFactor)
		}
	}
	if f.familiarity != listed {
		o.doubt(count * max(0, unlinked))
	}
}

// resourceOffers offers what the thesauri and dictionaries have for a term that is not guessed at.
func (f *findings) resourceOffers(o *offerList) {
	// The resources' entries would be for an ordinary word with the same letters.
	if IsAbbreviation(f.term) && !morph.Acronym(f.d.From.Spelling(f.term.Key)) {
		return
	}
	for _, c := range f.thesaurusTerms() {
		o.add(thesaurusSource, c, lexicon.FromThesaurus, thesaurusCount).
			times("share among the concept's terms", c.Score)
	}
	for _, c := range f.entries {
		o.add(dictionarySource, c, lexicon.FromDictionary, dictionaryCount).
			times("share among the entries", 1/float64(len(f.entries))).
			times("the term is attested", 1/(1+f.models.occurrences*is(f.familiarity != listed)))
	}
	if len(f.concepts) > 0 && f.isBorrowed() {
		o.add(abstractsSource, f.d.Candidate(f.term.Key, 1), lexicon.FromAbstracts, borrowedCount)
	}
}

// isBorrowed reports whether the target language's abstracts have the term itself, and that is too long to be chance.
func (f *findings) isBorrowed() bool {
	return utf8.RuneCountInString(f.term.Key) > shortWord+1 && f.models.occurrences < attestedCount &&
		float64(f.d.To.Vocabulary.Occurrences(f.term.Key)) >= attestedCount
}

const (
	// synonymPower sharpens the weights of a concept's terms, which differ little.
	synonymPower = 2
	// acronymFactor is what a thesaurus's acronym counts for as the translation of a full term.
	acronymFactor = 0.1
)

// thesaurusTerms returns the target terms of the term's concepts, the best with a score of one. It prefers preferred
// terms, cognates, and what the abstracts use. A term that adds words to a better one is narrower, and no synonym.
func (f *findings) thesaurusTerms() []lexicon.Candidate {
	if len(f.concepts) == 0 {
		return nil
	}
	terms, _ := dictionary.Synonyms(f.d, f.term.Key)
	if len(terms) == 0 { // only a concept's first terms are paired
		for _, concept := range f.concepts {
			preferred := f.d.Thesauri.In(f.d.Pair.To).Terms(concept)[0]
			terms = append(terms, lexicon.Candidate{Key: preferred.Key, Text: preferred.Text, Score: 1})
		}
	}
	for i, c := range terms {
		terms[i].Score = math.Pow(c.Score*parallel.TargetPrior(f.d, c.Key), synonymPower)
		if morph.Acronym(c.Text) && !morph.Acronym(f.term.Tokens.String()) {
			terms[i].Score *= acronymFactor
		}
	}
	terms = f.withLiteralTerm(lexicon.Rank(terms, len(terms)))
	var synonyms []lexicon.Candidate
	for _, c := range terms {
		narrows := func(better lexicon.Candidate) bool { return lexicon.HoldsPhrase(c.Key, better.Key) }
		if !slices.ContainsFunc(synonyms, narrows) {
			c.Score /= terms[0].Score
			synonyms = append(synonyms, c)
		}
	}
	return synonyms
}

// withLiteralTerm puts before some ranked terms the one of their concepts that is clearly the most literal. A
// descriptor gathers narrower terms: "nocturnal leg cramps" stands under "Sleep-Wake Transition Disorders".
func (f *findings) withLiteralTerm(ranked []lexicon.Candidate) []lexicon.Candidate {
	best, most := lexicon.Candidate{}, 2*f.literalBonus(ranked[0].Key)
	for _, concept := range f.concepts {
		for _, c := range f.d.Thesauri.In(f.d.Pair.To).Terms(concept) {
			if bonus := f.literalBonus(c.Key); bonus > most && !strings.Contains(c.Text, ",") {
				best, most = c, bonus
			}
		}
	}
	if best.Key == "" {
		return ranked
	}
	best.Score = 2 * ranked[0].Score
	isBest := func(c lexicon.Candidate) bool { return c.Key == best.Key }
	return slices.Insert(slices.DeleteFunc(ranked, isBest), 0, best)
}

// basisInAbstracts returns the basis of a candidate of the mixture.
func (f *findings) basisInAbstracts(key string) lexicon.Basis {
	switch {
	case f.inThesaurus(key):
		return lexicon.FromThesaurus
	case f.count(key) >= attestedCount:
		return lexicon.Attested
	case f.hasEntry(key) || !f.models.inAbstracts || f.models.listed: // or a word inside the resources' longer entries
		return lexicon.FromDictionary
	}
	return lexicon.FromAbstracts
}

const (
	// mostMixed is how many of the mixture's candidates are weighed against the guesses.
	mostMixed = 25
	// leastMixed is the mixture's probability from which the abstracts count as a guess's basis,
	// and leastLookedUp the same for the resources.
	leastMixed    = 0.02
	leastLookedUp = 0.3
	// likelyLiteral is the share among the literal translations from which one counts though no source has it.
	likelyLiteral = 0.15
)

// guessOffers offers the guesses, and the little that the abstracts and resources have. Each of those candidates is
// also judged as a guess, by how well it fits the term's parts.
func (f *findings) guessOffers(o *offerList, mixed []lexicon.Candidate) {
	o.offers = append(o.offers, offer{weight: 1, signals: make([]float64, len(signals))}) // none of them
	lookup := dictionary.Lookup(f.d, f.term.Key)
	var all lexicon.Blend
	all.Add(mixed, 0)
	all.Add(lookup[:min(len(lookup), evidence.Nominees)], 0)
	all.Add(f.pieces.Candidates, 0)
	candidates := all.Best(math.MaxInt)
	o.offers = slices.Grow(o.offers, len(candidates)+len(mixed)+len(lookup))
	known := make([]*facts, len(candidates))
	var whole []string // literal translations that are real terms, or likely
	for i, c := range candidates {
		if known[i] = f.factsOf(c, mixed, lookup); known[i].Real() && known[i].Chance > 0 ||
			known[i].Share >= likelyLiteral {
			whole = append(whole, c.Key)
		}
	}
	for i, c := range candidates {
		facts := known[i]
		isInside := func(key string) bool { return key != c.Key && lexicon.HoldsPhrase(key, c.Key) }
		facts.insideWhole = !facts.listed && facts.count < 1 && slices.ContainsFunc(whole, isInside)
		from, basis := guessSource, f.basisOfGuess(c.Key, facts)
		if facts.Rewritten > 0 {
			from = rewritingSource
		}
		ofGuess, complete := f.completeness(c.Key, facts)
		needless := is(facts.NewWord()) * facts.Known
		o.add(from, c, basis, 1).
			times("leaves out a part", ofGuess).
			times("a new word, though each part is known", math.Pow(needlessWordFactor, needless)).
			signals = facts.signals()
		if facts.mixed > 0 {
			o.add(abstractsSource, c, basis, thinEvidenceCount).
				times("share of the links and contexts", facts.mixed).
				times("leaves out a part", complete).
				times("few links, and the term is listed otherwise", math.Pow(strayFactor, is(facts.stray)))
		}
		if facts.lookup > 0 {
			o.add(dictionarySource, c, basis, thinEvidenceCount).
				times("share among the entries", facts.lookup).
				times("leaves out a part", complete)
		}
	}
}

// completeness returns the factors for a candidate that leaves out a part of the term: for its offer as a guess, and
// for those of the abstracts and resources. The first is mostly one, since a guess has signals for what it drops.
func (f *findings) completeness(key string, facts *facts) (ofGuess, ofOthers float64) {
	switch {
	case facts.insideWhole:
		return fragmentFactor, fragmentFactor
	case f.isFragment(key):
		return 1, fragmentFactor
	case facts.dropsPart():
		return 1, max(partFactor, facts.vouched())
	}
	return 1, 1
}

func (f *findings) factsOf(c lexicon.Candidate, mixed, lookup []lexicon.Candidate) *facts {
	known := &facts{
		mixed:       lexicon.ScoreOf(mixed, c.Key),
		count:       f.count(c.Key),
		occurrences: f.models.occurrences,
		lookup:      lexicon.ScoreOf(lookup, c.Key),
		listed:      f.hasEntry(c.Key),
		acronym:     morph.Acronym(c.Text) && !morph.Acronym(f.term.Tokens.String()),
		letters:     utf8.RuneCountInString(f.term.Key),
		units:       len(f.term.Units),
		words:       1 + strings.Count(c.Key, " "),
		Match:       f.pieces.Match(c.Key),
		Literalness: f.pieces.Literalness(c.Key),
		Reality:     f.pieces.Reality(c.Key),
	}
	known.stray = len(f.entries) > 0 && !known.listed &&
		2*known.count <= known.occurrences && known.Slips > guess.MostSlips
	return known
}

func (f *findings) basisOfGuess(key string, facts *facts) lexicon.Basis {
	guessed := slices.ContainsFunc(f.pieces.Candidates, func(c lexicon.Candidate) bool { return c.Key == key })
	inAbstracts := facts.mixed >= leastMixed && facts.occurrences > 0
	switch {
	case facts.listed || !guessed || facts.lookup >= leastLookedUp || inAbstracts:
		return f.basisInAbstracts(key)
	case facts.Real():
		return lexicon.Inferred
	}
	return lexicon.Constructed
}
