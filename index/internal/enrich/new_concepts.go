package enrich

import (
	"math"
	"slices"

	"bilex/index/internal/enrich/placement"
	"bilex/index/internal/evidence"
	"bilex/index/internal/morph"
	"bilex/index/internal/resource"
	"bilex/index/internal/text"
	"bilex/models"
)

// newConcepts returns the pairs of a term that no thesaurus has in either language. One that was proposed before keeps its parents.
func (s scorer) newConcepts(d *evidence.Direction, term *termEvidence, before []storedProposal) (proposals []storedProposal) {
	if d.Thesauri.In(d.Pair.From).Find(term.key) != nil {
		return nil
	}
	for _, p := range term.pairs {
		if p.count < leastConceptCount || p.count < term.occurrences/2 || d.Thesauri.In(d.Pair.To).Find(p.key) != nil {
			continue
		}
		names := []placement.Name{placement.NewName(d.From, p.texts[0]), placement.NewName(d.To, p.texts[1])}
		forward := min(1, p.count/(term.occurrences+smoothingCount))
		backward := min(1, p.count/(s.evidence.occurrences(d.Reverse(), p.key)+smoothingCount))
		spread := 1 - oneDocumentPenalty/float64(max(1, p.documents))
		independence := math.Sqrt(min(1, (p.alone+nestedSmoothing)/(p.count+nestedSmoothing)))
		score := math.Sqrt(forward*backward) * spread * independence * termhood(d.Thesauri, names)
		if score < leastConcept {
			continue
		}
		var parents []models.Cell
		if at := slices.IndexFunc(before, func(old storedProposal) bool { return old.kind == models.NewConcept && old.translationKey == p.key }); at >= 0 {
			parents = before[at].parents
		} else if parents = s.placer.Parents(names, proposedParents); len(parents) == 0 {
			continue
		}
		proposals = append(proposals, storedProposal{kind: models.NewConcept, concept: parents[0].ID, score: score * math.Pow(float64(parents[0].Value), parentPower),
			frequency: int(term.occurrences), texts: p.texts, translationKey: p.key, parents: parents, examples: p.clearestExamples()})
	}
	return proposals
}

// termhood says how much a pair looks like the name of a medical concept. A single word must
// have a medical morpheme (section 4.2); a phrase, words that general text lacks and the thesaurus uses.
func termhood(t *resource.Thesauri, names []placement.Name) float64 {
	weight, units := 1.0, 0
	for _, n := range names {
		tokens, profile := n.Term.Tokens, n.Language.Profile
		if len(n.Term.Units) == 0 || morph.Acronym(tokens.String()) || slices.ContainsFunc(tokens, func(t text.Token) bool { return t.Tag.POS() == text.Numeral }) {
			return 0
		}
		units = max(units, len(n.Term.Units))
		if len(tokens) > len(n.Term.Words) {
			weight *= functionWordFactor
		}
		if !tokens[profile.Head(tokens)].Tag.Nominal() {
			weight *= notNounConceptFactor
		}
		weight *= everydayWordsFactor + specialisedBonus*specialisedShare(n.Language, n.Term)
		if h := t.In(profile.Lang); profile.Lang == models.English && h.Words.Len() > 0 {
			for _, unit := range n.Term.Units {
				if _, used := h.Words.Find(unit); !used && profile.Everyday(unit) {
					weight *= unusedWordFactor
				}
			}
			if head := n.Head(); h.Find(head) == nil && (!profile.HasMorpheme(head) || profile.Everyday(head)) {
				weight *= unknownHeadFactor
			}
		}
	}
	if units > 1 {
		return weight
	} else if slices.ContainsFunc(names, func(n placement.Name) bool { return n.Language.Profile.HasMorpheme(n.Term.Key) }) {
		return weight * singleWordFactor
	}
	return 0
}
