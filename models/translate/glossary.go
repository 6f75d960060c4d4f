package translate

import (
	"cmp"
	"slices"

	"bilex/index/counts"
	"bilex/index/lexicon"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/models/rank"
	"bilex/storage/record"
)

// glossary returns the user's own pairs and the accepted proposals for a direction, read with the present generation.
func (t *Translator) glossary(d *evidence.Direction) (evidence.Glossary, error) {
	state, err := counts.LoadState(d.Store.View)
	if err != nil {
		return nil, err
	}
	version := glossaryVersion{state.Reviews, state.Changes}
	return t.glossaries.Get(d.Pair, version, func() (evidence.Glossary, error) {
		entries, entriesErr := d.Store.View.Glossary()
		decisions, decisionsErr := d.Store.View.Decisions()
		for _, decision := range decisions {
			if decision.Action == record.Accept && decision.Translation != "" {
				pair := record.Pair{From: decision.Lang, To: decision.OtherLang}
				entries = append(entries, record.GlossaryEntry{Pair: pair, Source: decision.Term, Target: decision.Translation, Action: record.GlossaryAdd})
			}
		}
		return readGlossary(d, entries), cmp.Or(entriesErr, decisionsErr)
	})
}

// glossaryVersion changes with the entries, and with the abstracts, which decide how words are read.
type glossaryVersion struct{ reviews, changes int }

func readGlossary(d *evidence.Direction, entries []record.GlossaryEntry) evidence.Glossary {
	glossary := evidence.Glossary{}
	for _, e := range entries {
		if e.Pair == d.Pair.Reverse() {
			e.Source, e.Target = e.Target, e.Source
		} else if e.Pair != d.Pair {
			continue
		}
		source, target := d.From.Term(e.Source).Key, d.To.Term(e.Target).Key
		ruling := glossary[source]
		if e.Action == record.GlossaryBlock {
			ruling.Blocked = append(ruling.Blocked, target)
		} else if lexicon.ScoreOf(ruling.Added, target) == 0 {
			ruling.Added = append(ruling.Added, lexicon.Candidate{Key: target, Text: e.Target, Score: 1, Confidence: 1, Basis: lexicon.FromGlossary})
		}
		ruling.Added = ruling.Allowed(ruling.Added)
		glossary[source] = ruling
	}
	for source, keys := range d.Thesauri.Forbidden[d.Pair] { // the user's own word outranks the termbase's
		ruling := glossary[source]
		for _, key := range keys {
			if lexicon.ScoreOf(ruling.Added, key) == 0 {
				ruling.Blocked = append(ruling.Blocked, key)
			}
		}
		glossary[source] = ruling
	}
	return glossary
}

// othersShare is what all other candidates together count for, beside each that the user has added.
const othersShare = 0.5

// obey puts the user's own translations before all others, and removes those that the user has blocked.
func obey(ruling evidence.Ruling, candidates []lexicon.Candidate, n int) []lexicon.Candidate {
	candidates = ruling.Allowed(candidates)
	if len(ruling.Added) > 0 {
		candidates = slices.DeleteFunc(candidates, func(c lexicon.Candidate) bool { return c.Basis.Guess() || lexicon.ScoreOf(ruling.Added, c.Key) > 0 })
		for i := range candidates {
			candidates[i].Score *= othersShare
		}
		candidates = lexicon.Normalize(slices.Concat(ruling.Added, candidates))
	}
	return candidates[:min(n, len(candidates))]
}

// obeyed adds the glossary to a method's answer.
func obeyed(ruling evidence.Ruling, reply rank.Answer, n int) rank.Answer {
	shares := reply.Shares
	reply.Candidates = obey(ruling, reply.Candidates, n)
	reply.Shares = func(c lexicon.Candidate) map[answer.Model]float64 {
		if c.Basis == lexicon.FromGlossary {
			return nil
		}
		return shares(c)
	}
	return reply
}
