package query

import (
	"sync"

	"bilex/index/internal/counts"
	"bilex/models"
)

// reviews is the decisions, read with the present generation.
type reviews struct {
	decided  map[string]bool // by proposal
	accepted map[acceptedKey][]models.Candidate
}

type acceptedKey struct {
	models.Pair
	source string
}

type reviewsKey struct{}

func (e *Engine) reviews() (*reviews, error) {
	state, err := counts.LoadState(e.view)
	if err != nil {
		return nil, err
	}
	return remember(e, reviewsKey{}, state.Reviews, func() (*reviews, error) {
		decisions, err := e.view.Decisions()
		r := &reviews{map[string]bool{}, map[acceptedKey][]models.Candidate{}}
		for _, d := range decisions {
			own, other := e.language(d.Lang), e.language(d.OtherLang)
			// A term's key can change with the corpus, so the id is also worked out afresh.
			for _, a := range []models.Addition{d.Proposed, d.Addition} {
				r.decided[a.ID], r.decided[proposalID(a.Kind, a.Lang, own.Term(a.Term).Key, a.Concept)] = true, true
			}
			if d.Kind == models.NewConcept {
				r.decided[proposalID(d.Kind, d.OtherLang, other.Term(d.Translation).Key, "")] = true
			}
			if d.Action == models.Accept {
				term, translation := models.Candidate{Key: own.Term(d.Term).Key, Text: d.Term, Score: 1}, models.Candidate{Key: other.Term(d.Translation).Key, Text: d.Translation, Score: 1}
				there, back := acceptedKey{models.Pair{From: d.Lang, To: d.OtherLang}, term.Key}, acceptedKey{models.Pair{From: d.OtherLang, To: d.Lang}, translation.Key}
				r.accepted[there], r.accepted[back] = append(r.accepted[there], translation), append(r.accepted[back], term)
			}
		}
		return r, err
	})
}

// acceptedFirst puts the translations that a terminologist has accepted before all others.
func (d *direction) acceptedFirst(key string, candidates []models.Candidate) []models.Candidate {
	accepted := d.reviewed.accepted[acceptedKey{d.Pair, key}]
	if len(accepted) == 0 {
		return candidates
	}
	var blend models.Blend
	share := 1 / float64(len(accepted)+1)
	blend.Add(accepted, share)
	blend.Add(candidates, 0.99*share)
	return blend.Best(d.Top)
}

type offersKey struct{}

// offers holds what the reports of this generation have proposed, by id.
func (e *Engine) offers() *sync.Map {
	offers, _ := remember(e, offersKey{}, nil, func() (*sync.Map, error) { return new(sync.Map), nil })
	return offers
}

// Offer keeps proposals that somebody may decide on. Each new abstract outdates a report, and a
// decision should neither wait for another nor differ from what was read.
func (e *Engine) Offer(proposals []models.Proposal) {
	offers := e.offers()
	for _, p := range proposals {
		offers.Store(p.ID, p.Addition)
	}
}

// Offered returns what was last offered under an id, or nothing.
func (e *Engine) Offered(id string) models.Addition {
	value, _ := e.offers().Load(id)
	addition, _ := value.(models.Addition)
	return addition
}
