package enrich

import (
	"context"
	"maps"
	"slices"
	"strings"

	"bilex/index/internal/enrich/placement"
	"bilex/index/internal/evidence"
	"bilex/index/internal/generation"
	"bilex/index/internal/rows"
	"bilex/models"
	"bilex/storage"
)

// Propose is the last stage of a re-estimation. It counts the term pairs of every abstract, and scores every term.
func Propose(ctx context.Context, sources evidence.Sources, pairs []models.Pair) (generation.Proposals, error) {
	placer, fitted, err := placement.Fit(ctx, sources)
	if err != nil {
		return generation.Proposals{}, err
	}
	made := generation.Proposals{Placement: fitted, Unwritten: map[string][]byte{}}
	for _, pair := range pairs {
		if err := proposePair(sources.Direction(ctx, models.Options{Pair: pair}), placer, made.Unwritten); err != nil {
			return made, err
		}
	}
	return made, nil
}

func proposePair(d *evidence.Direction, placer *placement.Placer, made map[string][]byte) error {
	directions := [2]*evidence.Direction{d, d.Reverse()}
	both, err := countTermPairs(directions)
	if err != nil {
		return err
	}
	counted := rows.Delta{}
	for side, c := range both {
		c.addTo(counted, directions[side])
	}
	keys := slices.Sorted(maps.Keys(counted))
	for _, key := range keys {
		made[key] = rows.Encode(nil, counted[key])
		delete(counted, key)
	}
	s := scorer{placer: placer, evidence: func(key string) [][]byte { return [][]byte{made[key]} }}
	proposed, err := models.Map(d.Context, len(keys), func(i int) ([]storedProposal, error) {
		_, side, term := parseRowKey(keys[i])
		return s.proposalsOf(directions[side], term, nil), nil
	})
	if err != nil {
		return err
	}
	bestScores := [2]map[uint32]float64{{}, {}} // by side and concept
	for i, list := range proposed {
		_, side, term := parseRowKey(keys[i])
		made[rowKey(proposalRows, directions[side], term)] = encodeProposals(list)
		for _, p := range list {
			if p.kind != models.NewConcept {
				bestScores[side][p.concept] = max(bestScores[side][p.concept], p.score)
			}
		}
	}
	var cognates [2]map[string][]storedProposal
	models.Both(func(side int) { cognates[side] = proposeCognates(directions[side], bestScores[side]) })
	for side, byTerm := range cognates {
		for term, list := range byTerm {
			made[rowKey(cognateRows, directions[side], term)] = encodeProposals(list)
		}
	}
	return d.Context.Err()
}

// parseRowKey is the reverse of rowKey.
func parseRowKey(key string) (oriented models.Pair, side int, term string) {
	pair, rest, _ := strings.Cut(key[1:], " ")
	from, to, _ := strings.Cut(pair, "-")
	return models.Pair{From: models.Lang(from), To: models.Lang(to)}, int(rest[0] - '0'), rest[1:]
}

// directionOf returns the direction whose source language a row's term is in, and the term's key.
func directionOf(ctx context.Context, sources evidence.Sources, row string) (*evidence.Direction, string) {
	pair, side, term := parseRowKey(row)
	if side == 1 {
		pair = pair.Reverse()
	}
	return sources.Direction(ctx, models.Options{Pair: pair}), term
}

// scorer turns evidence into proposals.
type scorer struct {
	placer   *placement.Placer
	evidence evidenceSource
}

// proposalsOf scores one term. A new concept that it proposed before keeps its parents.
func (s scorer) proposalsOf(d *evidence.Direction, key string, before []storedProposal) []storedProposal {
	term := s.evidence.read(d, key)
	proposals := s.newTerms(d, term)
	if d.Side == 0 {
		proposals = append(proposals, s.newConcepts(d, term, before)...)
	}
	return proposals
}

// Counter returns what keeps the evidence and the proposals current between re-estimations.
func (e *Enricher) Counter() generation.Counter {
	return generation.Counter{Table: e.stored.Table, Count: e.countAlone, Merged: e.rescore}
}

// rescore scores the terms whose overlay rows a batch changes, and adds their proposals to it.
func (e *Enricher) rescore(batch *storage.Batch, overlay map[string][]byte) (committed func(), err error) {
	sources, reader := e.translator.Sources, e.translator.Sources.Store.Rows
	s := scorer{placer: e.placer(), evidence: func(key string) [][]byte {
		if row, changed := overlay[key]; changed {
			return [][]byte{reader.Get(e.stored.Part, key), row}
		}
		return reader.Both(e.stored.Table, key)
	}}
	keys := slices.Sorted(maps.Keys(overlay))
	var changed []string
	scored, err := models.Map(context.Background(), len(keys), func(i int) (versions [2][]byte, err error) {
		d, term := directionOf(context.Background(), sources, keys[i])
		keys[i] = rowKey(proposalRows, d, term)
		old := reader.Live(e.stored.Part, keys[i])
		before, err := decodeProposals(old)
		return [2][]byte{old, encodeProposals(s.proposalsOf(d, term, before))}, err
	})
	for i, versions := range scored {
		if !slices.Equal(versions[0], versions[1]) {
			batch.PutPartRow(uint64(e.stored.Part), keys[i], versions[1])
			changed = append(changed, keys[i])
		}
	}
	return func() { e.outdate(changed) }, err
}
