package rank

import (
	"cmp"
	"slices"
	"strings"

	"bilex/index/corpus"
	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/vocabulary"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/parallel"
	"bilex/models/rank/guess"
)

// trial is a trusted pair, and what is hidden so that the models do not know it.
type trial struct {
	source string
	right  []lexicon.Candidate
	hidden evidence.Hidden
}

// isRight reports whether a candidate is one of the trusted translations.
func (t *trial) isRight(key string) bool {
	return slices.ContainsFunc(t.right, func(c lexicon.Candidate) bool { return c.Key == key })
}

const (
	// mostUnseenTrials bounds the trials of terms that no abstract has, and mostSeenTrials those of
	// each source of terms that one has. Several times as many gain under a point on held-out terms.
	mostUnseenTrials = 400
	mostSeenTrials   = 200
	// fewestWordTrials is how many trials of unseen terms should be single words. A classification has few single
	// words, so dictionary entries make up the number.
	fewestWordTrials = 200
	// These two are higher, since a store without resources has no other trials.
	mostParallelTrials = 250
	mostBuiltinTrials  = 500
	// longestTrial is the most words of a term that is tried.
	longestTrial = 4
)

// trialsOf returns the pairs that the ranking of unknown terms and the confidence are fitted on.
// The thesauri supply them, or else the dictionaries. Parallel text adds words without their links, and the built-in
// vocabulary adds what lay people say. The abstracts' compounds are not tried: their links know only one right answer,
// which teaches the fit to doubt a thesaurus's terms.
func trialsOf(d *evidence.Direction) []trial {
	inAbstracts, others := conceptTrials(d)
	entriesInAbstracts, otherEntries := dictionaryTrials(d)
	others = corpus.Thin(others, mostUnseenTrials)
	words := len(slices.DeleteFunc(slices.Clone(others), func(t trial) bool { return strings.Contains(t.source, " ") }))
	others = append(others, corpus.Thin(otherEntries, max(0, fewestWordTrials-words))...)
	trials := slices.Concat(others, corpus.Thin(inAbstracts, mostSeenTrials))
	for i := 1; i < len(trials); i += 2 { // every other term is of a concept that the thesauri lack
		trials[i].hidden.Concepts = conceptsOf(d, trials[i].right)
	}
	return slices.Concat(trials, corpus.Thin(entriesInAbstracts, mostSeenTrials), parallelTrials(d), builtinTrials(d))
}

func conceptsOf(d *evidence.Direction, targets []lexicon.Candidate) (concepts []uint32) {
	for _, c := range targets {
		concepts = append(concepts, guess.Concepts(d, c.Key)...)
	}
	slices.Sort(concepts)
	return slices.Compact(concepts)
}

// plain reports whether a term is one that people would type: a few words, and no abbreviation or code.
func plain(text string) bool {
	return strings.Count(text, " ") < longestTrial && !morph.Acronym(text) &&
		!strings.ContainsAny(text, "0123456789,(/")
}

// occurs reports whether parallel text has a term, or any abstract a word.
func occurs(d *evidence.Direction, key string) bool {
	return parallel.Of(d).Terms.Total(d.Side, key) > 0 || d.From.Usage(key).Frequency >= 1
}

// conceptTrials returns the terms of bilingual concepts, each as if the thesauri had it only in the target language.
func conceptTrials(d *evidence.Direction) (inAbstracts, others []trial) {
	sources, targets := d.Thesauri.In(d.Pair.From), d.Thesauri.In(d.Pair.To)
	for concept := range uint32(min(sources.Of.Len(), targets.Of.Len())) {
		terms := sources.Terms(concept)
		if len(terms) == 0 || len(targets.Of.At(concept)) == 0 {
			continue
		}
		if !plain(terms[0].Text) || len(sources.Find(terms[0].Key)) > 1 {
			continue
		}
		t := trial{source: terms[0].Text}
		if occurs(d, terms[0].Key) {
			inAbstracts = append(inAbstracts, t.of(targets.Terms(concept), terms))
		} else if evidence.HeldOut(int(concept)) {
			others = append(others, t.of(targets.Terms(concept), terms))
		}
	}
	return inAbstracts, others
}

// of hides a concept's source terms.
func (t trial) of(targets, sources []lexicon.Candidate) trial {
	t.right = targets
	for _, c := range sources {
		t.hidden.Thesauri = append(t.hidden.Thesauri, c.Key)
	}
	return t
}

// dictionaryTrials returns the dictionaries' entries, each as if it were missing.
func dictionaryTrials(d *evidence.Direction) (inAbstracts, others []trial) {
	entries := &dictionary.Of(d).Listed
	for id := range uint32(entries.Words[d.Side].Len()) {
		key, text := entries.Words[d.Side].At(id), entries.Texts[d.Side].At(id)
		if !evidence.HeldOutWord(key) || !plain(text) || len(Concepts(d, key)) > 0 {
			continue
		}
		t := trial{source: text, hidden: evidence.Hidden{Dictionaries: key}}
		t.right, _ = entries.Row(d.Side, key)
		if occurs(d, key) {
			inAbstracts = append(inAbstracts, t)
		} else {
			others = append(others, t)
		}
	}
	return inAbstracts, others
}

// parallelTrials returns words that parallel text attests, each as if only comparable text had
// it, and every other as if no dictionary did.
func parallelTrials(d *evidence.Direction) (trials []trial) {
	for i, word := range corpus.Thin(pick(d, parallel.Of(d).Terms, isAttested), mostParallelTrials) {
		key := word.Term.Key
		t := trial{
			source: cmp.Or(d.From.Spelling(key), key),
			right:  word.Right,
			hidden: evidence.Hidden{Links: key, Thesauri: []string{key}},
		}
		if i%2 == 1 {
			t.hidden.Dictionaries = key
		}
		trials = append(trials, t)
	}
	return trials
}

// builtinTrials returns the names of the vocabulary's held-out meanings, each as if its row were missing.
func builtinTrials(d *evidence.Direction) (trials []trial) {
	if d.From.Builtin == nil || d.To.Builtin == nil {
		return nil
	}
	for _, meaning := range vocabulary.Meanings() {
		if !evidence.HeldOut(meaning.Number) {
			continue
		}
		var right []lexicon.Candidate
		for _, name := range meaning.Names(d.Pair.To) {
			right = append(right, lexicon.Candidate{Key: d.To.Term(name.Text).Key, Text: name.Text})
		}
		for _, name := range meaning.Names(d.Pair.From) {
			isWord := name.Register == vocabulary.Clinical || name.Register == vocabulary.Lay
			if isWord && len(right) > 0 && plain(name.Text) {
				trials = append(trials, trial{name.Text, right, evidence.Hidden{Meaning: meaning}})
			}
		}
	}
	return corpus.Thin(trials, mostBuiltinTrials)
}

// run asks the models about a trial's term.
func (r *Ranker) run(d *evidence.Direction, t *trial) (*findings, error) {
	hiding := *d
	hiding.Hidden = t.hidden
	hiding.Hidden.Targets = t.right
	hiding.Hidden.Sources = map[string]float64{}
	hiding.SkipRealignment = true
	hiding.OnlyCounts = true
	for _, key := range append(slices.Clip(t.hidden.Thesauri), t.hidden.Dictionaries) {
		for word := range strings.FieldsSeq(key) {
			whole, parts := d.From.Read(word)
			for _, unit := range append(parts, whole) {
				hiding.Hidden.Sources[unit] += linksPerEntry
			}
		}
	}
	term := d.From.Term(t.source)
	hiding.Hidden.Builtin = term.Key
	return r.investigate(&hiding, term)
}

// linksPerEntry is the most that one entry adds to the count of a word inside it: a preferred term is aligned twice.
const linksPerEntry = 2
