package enrich

import (
	"context"
	"slices"
	"strings"

	"bilex/index/cores"
	"bilex/models/answer"
	"bilex/models/generation"
	"bilex/storage"
	"bilex/storage/record"
)

// Counter returns the hooks that keep the evidence and the proposals up to date between re-estimations.
func (e *Enricher) Counter() generation.Counter {
	return generation.Counter{
		Table:     e.fitted.Table,
		Count:     e.countDocumentPairs,
		CountText: e.countDocumentPhrases,
		Merged:    e.rescore,
	}
}

// rescore scores the terms whose overlay rows a batch changes, and adds their proposals to it.
func (e *Enricher) rescore(ctx context.Context, batch *storage.Batch, overlay map[string][]byte) (func(), error) {
	sources, reader, part := e.translator.Sources, e.translator.Sources.Store.Rows, e.fitted.Part
	s := &scorer{
		estimated: e.estimated,
		evidence: func(key string) [][]byte {
			if row, changed := overlay[key]; changed {
				return [][]byte{reader.Get(part, key), row}
			}
			return reader.Both(e.fitted.Table, key)
		},
	}
	keys := e.proposalRowsOf(overlay)
	scored, err := cores.Map(ctx, len(keys), func(i int) (versions [2][]byte, err error) {
		d, term := directionOf(context.Background(), sources, keys[i])
		old := reader.Live(part, keys[i])
		before, err := decodeProposals(old)
		if err != nil {
			return versions, err
		}
		now, err := s.proposalsOf(d, term, s.matches(d, s.evidence.read(d, term), false), before)
		return [2][]byte{old, encodeProposals(now)}, err
	})
	var changed []string
	for i, versions := range scored {
		if !slices.Equal(versions[0], versions[1]) {
			batch.PutPartRow(uint64(part), keys[i], versions[1])
			changed = append(changed, keys[i])
		}
	}
	return func() { e.outdate(changed) }, err
}

// proposalRowsOf returns the keys of the proposal rows that depend on the given evidence rows.
func (e *Enricher) proposalRowsOf(evidence map[string][]byte) (keys []string) {
	sources := e.translator.Sources
	for key := range evidence {
		if rest, isPair := strings.CutPrefix(key, evidenceRows); isPair {
			keys = append(keys, proposalRows+rest)
			continue
		}
		lang, term, _ := strings.Cut(key[len(phraseRows):], " ")
		for _, pair := range e.pairsWith(record.Lang(lang)) {
			if pair.From != record.Lang(lang) {
				pair = pair.Reverse()
			}
			d := sources.Direction(context.Background(), answer.Options{Pair: pair})
			keys = append(keys, rowKey(proposalRows, d, term))
		}
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}
