package evidence

import (
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/resource"
	"bilex/index/text"
	"bilex/storage"
	"bilex/storage/record"
)

// Glossary is the user's own pairs for one direction. A nil Glossary says nothing.
//
// It holds the entries as text and analyses their targets on demand, because adding or removing abstracts can
// change how a word is analysed.
type Glossary struct {
	From, To morph.Language
	// Under returns the entries that are filed under a root, turned to this direction. It is nil if there are none.
	Under func(storage.GlossaryRoot) []record.GlossaryEntry
	// Forbidden has, by source key, the keys of the targets that a thesaurus rules out.
	Forbidden map[string][]string
}

// matchKeys returns the two keys by which terms match. The first does not depend on the store's content. The second
// is the store's own key or, where lemmas are often guessed wrongly, the stems.
func matchKeys(l *text.Profile, term morph.Term) []string {
	tagged := resource.TaggedKey(l, l.Phrase(term.Tokens.String()))
	if !l.GuessesCases() {
		return []string{tagged, term.Key}
	}
	stems := strings.Fields(tagged)
	for i, word := range stems {
		stems[i] = l.Stem(word) + "-"
	}
	return []string{tagged, strings.Join(stems, " ")}
}

// Ruling is the targets that the user has given a source, and the keys of those that are ruled out.
type Ruling struct {
	Added   []lexicon.Candidate
	Blocked []string
}

// Of returns what the user has said of a term. A translation that the user added stays even if a thesaurus
// forbids it.
func (g *Glossary) Of(term morph.Term) (r Ruling) {
	if g == nil {
		return r
	}
	for _, e := range g.entriesOf(term) {
		target := g.To.Term(e.Target).Key
		if e.Action == record.GlossaryBlock {
			r.Blocked = append(r.Blocked, target)
		} else if lexicon.ScoreOf(r.Added, target) == 0 {
			own := lexicon.Candidate{
				Key:        target,
				Text:       e.Target,
				Score:      1,
				Confidence: 1 - term.Doubt,
				Basis:      lexicon.FromGlossary,
			}
			r.Added = append(r.Added, own)
		}
	}
	r.Added = r.Allowed(r.Added)
	for _, key := range g.Forbidden[term.Key] {
		if lexicon.ScoreOf(r.Added, key) == 0 {
			r.Blocked = append(r.Blocked, key)
		}
	}
	return r
}

// OfWord is Of for a word's key. It analyses the word only if there is anything to look it up in.
func (g *Glossary) OfWord(key string) Ruling {
	if g == nil || g.Under == nil && len(g.Forbidden) == 0 {
		return Ruling{}
	}
	return g.Of(g.From.Word(key))
}

func (g *Glossary) entriesOf(term morph.Term) (entries []record.GlossaryEntry) {
	if g.Under == nil {
		return nil
	}
	var near []record.GlossaryEntry
	for _, root := range resource.TermRoots(g.From.Profile, term) {
		near = append(near, g.Under(root)...)
	}
	if len(near) == 0 {
		return nil
	}
	keys := matchKeys(g.From.Profile, term)
	isGuessed := func(t text.Token) bool { return t.Tag.Content() && !g.From.Splitter().IsSureLemma(t.Key) }
	if g.From.Profile.GuessesCases() && !slices.ContainsFunc(term.Tokens, isGuessed) {
		keys = keys[:1] // "хирург" is no form of "хирургия"
	}
	near = record.Distinct(near)
	for _, key := range slices.Compact(keys) {
		for _, e := range near {
			if slices.Contains(matchKeys(g.From.Profile, g.From.Term(e.Source)), key) {
				entries = append(entries, e)
			}
		}
	}
	return entries
}

// Allowed removes the blocked candidates.
func (r Ruling) Allowed(candidates []lexicon.Candidate) []lexicon.Candidate {
	return slices.DeleteFunc(candidates, func(c lexicon.Candidate) bool { return slices.Contains(r.Blocked, c.Key) })
}
