package query

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"bilex/index/internal/estimate"
	"bilex/index/internal/text"
	"bilex/models"
	"bilex/models/spelling"
)

const (
	// The least confidence at which a proposal is worth reading.
	leastSynonym     = 0.2
	leastTranslation = 0.05
	leastConcept     = 0.15
)

type proposalsKey models.Pair

// Proposals returns every proposal for a pair that is not yet decided, best first (Déjean et al.
// 2005, section 4.4). Terms of both languages are proposed; a new concept is named in From.
func (e *Engine) Proposals(ctx context.Context, pair models.Pair) ([]models.Proposal, error) {
	if err := e.needThesaurus(); err != nil {
		return nil, err
	}
	d, err := e.direct(ctx, models.Options{Pair: pair}, "")
	if err != nil {
		return nil, err
	}
	all, err := current(e, proposalsKey(d.Pair), d.propose)
	if err != nil {
		return nil, err
	}
	reviews, err := e.reviews()
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(slices.Clone(all), func(p models.Proposal) bool { return reviews.decided[p.ID] }), nil
}

// proposalID names a term for a concept, or a new concept whatever its parent. It hashes the
// term's key, so that it stays the same when the usual spelling changes.
func proposalID(kind models.ProposalKind, lang models.Lang, key, concept string) string {
	if kind == models.NewConcept {
		concept = ""
	}
	hash := sha256.Sum256([]byte(string(lang) + "\x00" + key + "\x00" + concept))
	return hex.EncodeToString(hash[:6])
}

func (d *direction) propose() ([]models.Proposal, error) {
	both, err := d.takeCensus()
	if err != nil {
		return nil, err
	}
	var lists [2][]models.Proposal
	directions := [2]*direction{d, d.along(d.ctx, models.Options{Pair: d.Reverse()})}
	models.Both(func(i int) { lists[i] = directions[i].proposeTerms(both[i], both[1-i]) })
	all := slices.Concat(lists[0], lists[1], d.proposeConcepts(both[0], both[1]))
	slices.SortFunc(all, func(a, b models.Proposal) int {
		return cmp.Or(cmp.Compare(b.Score, a.Score), strings.Compare(a.ID, b.ID), strings.Compare(a.Thesaurus, b.Thesaurus),
			strings.Compare(a.Translation, b.Translation))
	})
	seen := map[string]bool{} // two thesauri may share an id
	return slices.DeleteFunc(all, func(p models.Proposal) bool {
		repeated := seen[p.ID]
		seen[p.ID] = true
		return repeated
	}), d.ctx.Err()
}

func (c *census) sortedPairs() [][2]string {
	return slices.SortedFunc(maps.Keys(c.pairs), func(a, b [2]string) int { return cmp.Or(strings.Compare(a[0], b[0]), strings.Compare(a[1], b[1])) })
}

func (d *direction) proposal(kind models.ProposalKind, key string, class uint32, p *termPair, frequency int, score float64) models.Proposal {
	t := &d.Thesauri
	proposal := models.Proposal{Score: score, Frequency: frequency, Examples: d.quote(p.spots), Addition: models.Addition{
		ID: proposalID(kind, d.From, key, t.IDs.At(class)), Kind: kind, Concept: t.IDs.At(class), Thesaurus: t.Name(class),
		Lang: d.From, Term: p.texts[0], OtherLang: d.To, Translation: p.texts[1]}}
	for _, step := range t.Path(class) {
		proposal.Path = append(proposal.Path, t.Label(step, models.English, d.To, d.From))
	}
	return proposal
}

// has reports whether one thesaurus has a term in a language, in any inflection.
func (e *Engine) has(lang models.Lang, key, thesaurus string) bool {
	return slices.ContainsFunc(e.Thesauri.In(lang).Find(key), func(class uint32) bool { return e.Thesauri.Name(class) == thesaurus })
}

// claim is a term for a class, and support is what speaks for it.
type claim struct {
	key   string
	class uint32
}

type support struct {
	best *termPair
	// forward counts the term's occurrences that the class's terms translate, and backward the reverse.
	forward, backward float64
}

// claims gathers, for each term whose translation names a class, the evidence from both languages.
func (d *direction) claims(own, other *census) map[claim]*support {
	supports := map[claim]*support{}
	add := func(key, translation string, p *termPair, forward, backward float64) {
		for _, class := range d.Thesauri.In(d.To).Find(translation) {
			c := claim{key, class}
			if d.has(d.From, key, d.Thesauri.Name(class)) {
				continue
			}
			if supports[c] == nil {
				supports[c] = &support{best: p}
			}
			s := supports[c]
			if s.forward, s.backward = s.forward+forward, s.backward+backward; forward > s.best.count {
				s.best = p
			}
		}
	}
	for _, keys := range own.sortedPairs() {
		add(keys[0], keys[1], own.pairs[keys], own.pairs[keys].count, 0)
	}
	for _, keys := range other.sortedPairs() {
		add(keys[1], keys[0], other.pairs[keys].reversed(), 0, other.pairs[keys].count)
	}
	return supports
}

// proposeTerms finds the terms whose translation names a concept.
func (d *direction) proposeTerms(own, other *census) (proposals []models.Proposal) {
	theirs, served := d.Thesauri.In(d.To), map[uint32]float64{}
	for c, s := range d.claims(own, other) {
		named := 0
		for _, key := range slices.Compact(slices.Sorted(slices.Values(theirs.Of.At(c.class)))) {
			named += other.occurrences[theirs.Keys.At(key)]
		}
		n := max(own.occurrences[c.key], int(math.Ceil(s.backward)))
		forward, backward := max(s.forward, s.backward/2)/(float64(n)+0.5), min(1, max(s.backward, s.forward/10)/(float64(named)+0.5))
		kind, least, score := models.NewSynonym, leastSynonym, s.forward/(float64(n)+0.5)*math.Pow(backward, 0.1)
		if len(d.Thesauri.In(d.From).Of.At(c.class)) == 0 {
			kind, least, score = models.NewTranslation, leastTranslation, math.Sqrt(forward*backward)
		}
		if score < least {
			continue
		}
		if score *= d.plausibility(s.best, c.class); score >= least && !d.inflects(s.best.texts[0], c.class) {
			proposals, served[c.class] = append(proposals, d.proposal(kind, c.key, c.class, s.best, n, score)), max(served[c.class], score)
		}
	}
	return append(proposals, d.proposeCognates(served)...)
}

// proposeCognates serves the concepts without a term whose word stands in no sentence pair, or only
// inside compounds, if the abstracts have a word that is spelled much like it.
func (d *direction) proposeCognates(served map[uint32]float64) (proposals []models.Proposal) {
	const confidence, alike = 0.45, 0.85
	theirs, back := d.Thesauri.In(d.To), d.Translator(d.vocabularies, d.Reverse())
	for class := range uint32(theirs.Of.Len()) {
		if served[class] >= confidence || len(d.Thesauri.In(d.From).Of.At(class)) > 0 {
			continue
		}
		for _, id := range theirs.Of.At(class) {
			word := theirs.Keys.At(id)
			if len(word) < 6 || strings.Contains(word, " ") || d.frequency(d.to, word) == 0 {
				continue
			}
			for _, c := range back.Cognates(word, 1) {
				n, pos := d.frequency(d.from, c.Key), d.from.Usage(c.Key).POS
				if c.Score >= alike && n > 0 && (pos == 0 || pos&(1<<text.Noun) != 0) && !d.has(d.From, c.Key, d.Thesauri.Name(class)) {
					pair := &termPair{texts: [2]string{c.Text, theirs.Text(word)}}
					proposals = append(proposals, d.proposal(models.NewTranslation, c.Key, class, pair, n, confidence*c.Score))
				}
			}
		}
	}
	return proposals
}

// inflects reports whether a term differs from one of a class's only in how its words end. The
// keys of two forms differ where the lemmatiser has seen too little of them.
func (d *direction) inflects(term string, class uint32) bool {
	h, profile := d.Thesauri.In(d.From), d.from.Profile
	words := strings.Fields(profile.Flat(profile.Fold(term)))
	for i := range uint32(len(h.Of.At(class))) {
		if slices.EqualFunc(words, strings.Fields(profile.Flat(profile.Fold(h.Texts.At(h.Of.Start(class)+i)))), profile.Inflections) {
			return true
		}
	}
	return false
}

// plausibility marks down the pairs that are often right as translations but wrong as terms of
// the concept: acronyms, which mean many things; everyday words, whose sense in the abstracts is
// rarely the thesaurus's; and a term that says more, or less, than its translation.
func (d *direction) plausibility(p *termPair, class uint32) float64 {
	own, other, weight := d.from.Term(p.texts[0]), d.to.Term(p.texts[1]), 1.0
	if len(own.Words) == 0 || len(other.Words) == 0 {
		return 0
	}
	if acronym(p.texts[1]) || len(other.Key) < 4 {
		weight *= 0.3
	} else if acronym(p.texts[0]) {
		weight *= 0.7
	}
	var pattern spelling.Pattern
	pattern.Set(spelling.NewOutline(own.Key))
	weight *= 0.85 + 0.15*float64(pattern.Likeness(spelling.NewOutline(other.Key)))
	if d.specialised(d.to, other) < 0.5 {
		weight *= 0.75
	}
	if preferred := d.Thesauri.In(d.To); len(other.Units) == 1 && preferred.Keys.At(preferred.Of.At(class)[0]) != other.Key {
		weight *= 0.8 // a bare word among a concept's synonyms is often only near it
	}
	if len(own.Tokens) > 1 && len(own.Units) > len(other.Units) && !acronym(p.texts[1]) {
		weight *= 0.7
	}
	if !own.Tokens[d.from.Profile.Head(own.Tokens)].Tag.Nominal() {
		weight *= 0.4
	}
	return weight
}

func acronym(s string) bool {
	return !strings.Contains(s, " ") && len(s) <= 8 && strings.ContainsFunc(s[1:], unicode.IsUpper)
}

// specialised returns the share of a term's words that general text lacks.
func (e *Engine) specialised(l estimate.Language, term estimate.Term) float64 {
	n := 0.0
	for _, unit := range term.Units {
		if !l.Profile.Everyday(unit) {
			n++
		}
	}
	return n / float64(len(term.Units))
}
