package enrich

import (
	"context"
	"maps"
	"slices"
	"strings"

	"bilex/index/cores"
	"bilex/index/counts"
	"bilex/index/rows"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/generation"
	"bilex/models/learn"
	"bilex/models/translate"
	"bilex/storage/record"
)

// candidates is all that may be proposed in the source language of a direction.
type candidates struct {
	direction *evidence.Direction
	terms     []string // the keys of its aligned terms, sorted
	phrases   []string // and of its recurring phrases
	matches   map[string][]match
}

// Propose is the last stage of a re-estimation. It counts the phrases and term pairs of every abstract, fits the
// classifiers, and fills in g's proposals.
func Propose(ctx context.Context, sources evidence.Sources, g *generation.Generation) error {
	totals, err := counts.Totals(sources.Store.View)
	if err != nil {
		return err
	}
	made := map[string][]byte{}
	g.Proposals = generation.Proposals{
		Pairs:       counts.OwnPairs(totals, g.Manifest.Pairs),
		Unwritten:   made,
		Termhood:    map[record.Lang]*learn.Classifier{},
		Equivalence: map[record.Pair]*learn.Classifier{},
		Acceptance:  map[record.ProposalKind]learn.Linear{},
	}
	s := &scorer{
		estimated: newEstimated(translate.New(sources, &g.Ranker, g.Manifest.Pairs), &g.Proposals),
		evidence:  func(key string) [][]byte { return [][]byte{made[key]} },
	}
	all, err := s.count(ctx, made)
	if err != nil {
		return err
	}
	// Each fit has long steps that use one core, so they run side by side.
	fits := []func() error{
		func() error { return s.fitClassifiers(all) },
		func() error { return s.fitPlacement(ctx) },
	}
	if err := cores.Try(ctx, len(fits), func(i int) error { return fits[i]() }); err != nil {
		return err
	}
	for i, c := range all {
		if err := s.proposeAll(c, made); err != nil {
			return err
		}
		all[i] = nil
	}
	return nil
}

// count adds the rows of evidence to made, and returns the candidates of each direction, without their matches.
func (s *scorer) count(ctx context.Context, made map[string][]byte) (all []*candidates, err error) {
	sources, phrases := s.translator.Sources, map[record.Lang][]string{}
	for _, pair := range s.fitted.Pairs {
		directions := [2]*evidence.Direction{
			sources.Direction(ctx, answer.Options{Pair: pair}),
			sources.Direction(ctx, answer.Options{Pair: pair.Reverse()}),
		}
		both, err := countTermPairs(directions)
		if err != nil {
			return nil, err
		}
		for side, d := range directions {
			terms, err := storeTermRows(d, termRows(both[side], both[1-side]), made)
			if err != nil {
				return nil, err
			}
			all = append(all, &candidates{direction: d, terms: terms})
		}
	}
	for _, c := range all {
		lang := c.direction.Pair.From
		if _, isCounted := phrases[lang]; !isCounted {
			if phrases[lang], err = s.storePhrases(c.direction, made); err != nil {
				return nil, err
			}
		}
		c.phrases = phrases[lang]
	}
	return all, nil
}

// storeTermRows adds the rows of the source language's terms to made, and returns the terms in order.
func storeTermRows(d *evidence.Direction, byKey map[string]termRow, made map[string][]byte) ([]string, error) {
	terms := slices.Sorted(maps.Keys(byKey))
	encoded, err := cores.Map(d.Context, len(terms), func(i int) ([]byte, error) {
		return slices.Clone(rows.Encode(make([]byte, 0, 1024), byKey[terms[i]].tallies())), nil
	})
	for i, term := range terms {
		made[rowKey(evidenceRows, d, term)] = encoded[i]
	}
	return terms, err
}

// storePhrases adds the rows of the source language's phrases to made, and returns the phrases in order.
func (s *scorer) storePhrases(d *evidence.Direction, made map[string][]byte) ([]string, error) {
	counted, err := s.countPhrases(d.Context, d.Pair.From)
	for key, row := range counted {
		made[phraseKey(d.Pair.From, key)] = row
	}
	return slices.Sorted(maps.Keys(counted)), err
}

// proposeAll adds the rows of a direction's proposals to made.
func (s *scorer) proposeAll(c *candidates, made map[string][]byte) error {
	d := c.direction
	keys := slices.AppendSeq(slices.Clone(c.phrases), maps.Keys(c.matches))
	slices.Sort(keys)
	keys = slices.Compact(keys)
	proposed, err := cores.Map(d.Context, len(keys), func(i int) ([]storedProposal, error) {
		return s.proposalsOf(d, keys[i], c.matches[keys[i]], nil)
	})
	bestConfidence := map[uint32]float64{}
	for i, list := range proposed {
		for _, p := range list {
			if p.kind != record.NewConcept {
				bestConfidence[p.concept] = max(bestConfidence[p.concept], p.confidence)
			}
		}
		if len(list) > 0 {
			made[rowKey(proposalRows, d, keys[i])] = encodeProposals(list)
		}
	}
	for term, list := range s.proposeCognates(d, bestConfidence) {
		made[rowKey(cognateRows, d, term)] = encodeProposals(list)
	}
	return err
}

// parseRowKey is the reverse of rowKey.
func parseRowKey(key string) (oriented record.Pair, side int, term string) {
	pair, rest, _ := strings.Cut(key[1:], " ")
	from, to, _ := strings.Cut(pair, "-")
	return record.Pair{From: record.Lang(from), To: record.Lang(to)}, int(rest[0] - '0'), rest[1:]
}

// directionOf returns the direction whose source language a row's term is in, and the term's key.
func directionOf(ctx context.Context, sources evidence.Sources, row string) (*evidence.Direction, string) {
	pair, side, term := parseRowKey(row)
	if side == 1 {
		pair = pair.Reverse()
	}
	return sources.Direction(ctx, answer.Options{Pair: pair}), term
}
