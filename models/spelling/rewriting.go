package spelling

import (
	"context"
	"slices"
	"strings"

	"bilex/index/corpus"
	"bilex/index/resource"
	"bilex/index/text"
	"bilex/index/vocabulary"
	"bilex/models/evidence"
	"bilex/models/spelling/rewrite"
	"bilex/storage/record"
)

const (
	// mostSynonyms bounds the terms of a concept that are paired, since pairs are quadratic.
	mostSynonyms = 8
	// mostTargetWords is how many words one word may be rewritten as.
	mostTargetWords = 2
	// mostGeneralPairs bounds the pairs from dictionaries, and those from parallel text. Either has fewer
	// technical words than a thesaurus, and must not crowd them out.
	mostGeneralPairs = 15_000
	// enoughTechnicalPairs is the number of pairs from the thesauri and the vocabulary that makes parallel text needless.
	enoughTechnicalPairs = 5000
)

var noRewriter rewrite.Model

// Rewriter returns the model that transliterates a direction's folded source words into its target language.
func Rewriter(d *evidence.Direction) *rewrite.Model {
	if m := In(d.Models).Rewriters[d.Pair]; m != nil {
		return m
	} else if d.From.Builtin == nil || d.To.Builtin == nil {
		return &noRewriter
	}
	return builtinRewriters.Once(d.Pair, func() *rewrite.Model {
		return rewrite.Learn(context.Background(), builtinPairs(d.Pair), d.To.Builtin.Keys(), nil)
	})
}

// builtinRewriters serve the directions that no generation has learned.
var builtinRewriters corpus.Cache[record.Pair, struct{}, *rewrite.Model]

// builtinPairs returns the pairs of the built-in vocabulary that a rewriter learns from.
func builtinPairs(pair record.Pair) (pairs [][2]string) {
	clinical := func(m *vocabulary.Meaning, lang record.Lang) (texts []string) {
		for _, name := range m.Names(lang) {
			if name.Register == vocabulary.Clinical {
				texts = append(texts, name.Text)
			}
		}
		return texts
	}
	for _, m := range vocabulary.Meanings() {
		if !evidence.HeldOut(m.Number) {
			pairs = append(pairs, product(clinical(m, pair.From), clinical(m, pair.To))...)
		}
	}
	return rewritable(text.For(pair.From), pairs)
}

// rewritingPairs returns what one direction's rewriter learns from: the resources and the built-in vocabulary. Parallel
// text's pairs of keys are added only where those are few, since they change with every abstract, and a rewriter is
// kept for as long as its pairs stay the same.
func rewritingPairs(sources evidence.Sources, lib *resource.Library, pair record.Pair, aligned [][2]string) [][2]string {
	var synonyms, written [][2]string
	for n, c := range lib.Concepts() {
		if !evidence.HeldOut(n) {
			synonyms = append(synonyms, product(c.Terms[pair.From], c.Terms[pair.To])...)
		}
	}
	from, to := sources.Store.Language(pair.From), sources.Store.Language(pair.To)
	technical := rewritable(from.Profile, synonyms)
	if sources.BuiltinVocabulary {
		technical = append(technical, builtinPairs(pair)...)
	}
	if len(technical) < enoughTechnicalPairs {
		for _, p := range aligned {
			written = append(written, [2]string{p[0], to.Spelling(p[1])})
		}
	}
	return slices.Concat(technical, corpus.Thin(rewritable(from.Profile, written), mostGeneralPairs),
		corpus.Thin(rewritable(from.Profile, dictionaryPairs(lib, pair)), mostGeneralPairs))
}

// dictionaryPairs returns more than enough of the dictionaries' short entries, none of which is held out.
func dictionaryPairs(lib *resource.Library, pair record.Pair) (pairs [][2]string) {
	from, to := lib.Entries[pair.From], lib.Entries[pair.To]
	short := slices.DeleteFunc(lib.Pairs(record.Dictionary, pair), func(p [2]resource.Entry) bool {
		return len(from.Tokens(p[0])) > 1 || len(to.Tokens(p[1])) > mostTargetWords
	})
	for _, p := range corpus.Thin(short, 2*mostGeneralPairs) {
		if source := from.Text(p[0]); !evidence.HeldOutWord(text.For(pair.From).Key(source)) {
			pairs = append(pairs, [2]string{source, to.Text(p[1])})
		}
	}
	return pairs
}

func product(sources, targets []string) (pairs [][2]string) {
	for _, source := range sources[:min(len(sources), mostSynonyms)] {
		for _, target := range targets[:min(len(targets), mostSynonyms)] {
			pairs = append(pairs, [2]string{source, target})
		}
	}
	return pairs
}

// isShort reports whether a pair is one word and a short term.
func isShort(p [2]string) bool {
	return !strings.ContainsAny(p[0], " ,(") && p[1] != "" &&
		strings.Count(p[1], " ") < mostTargetWords && !strings.ContainsAny(p[1], ",(")
}

// rewritable keeps the short pairs, each once, with the word folded and the term in lower case.
// It overwrites its argument.
func rewritable(from *text.Profile, pairs [][2]string) [][2]string {
	pairs = slices.DeleteFunc(pairs, func(p [2]string) bool { return !isShort(p) })
	kept, seen := pairs[:0], make(map[[2]string]bool, len(pairs))
	for _, p := range pairs {
		if p = [2]string{from.Fold(p[0]), strings.ToLower(p[1])}; !seen[p] {
			seen[p] = true
			kept = append(kept, p)
		}
	}
	return kept
}
