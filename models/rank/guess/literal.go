package guess

import (
	"slices"
	"strings"
	"unicode/utf8"

	"bilex/index/lexicon"
	"bilex/index/likeness"
	"bilex/index/text"
	"bilex/models/evidence"
)

// beamWidth is how many literal translations are kept at each step.
const beamWidth = 30

// literals translates a term piece by piece, in the target language's order. A score is the product of the choices'.
func literals(d *evidence.Direction, words []word) []lexicon.Candidate {
	reversed := d.From.Profile.HeadFirst() != d.To.Profile.HeadFirst()
	var cores [][]lexicon.Candidate // the runs of words between function words
	for i, w := range words {
		var own lexicon.Blend
		for _, reading := range w.readings {
			var joined []lexicon.Candidate
			for _, p := range reading {
				joined = join(joined, p.choices, reversed)
			}
			own.Add(joined, 1)
		}
		if i == 0 || w.linked {
			cores = append(cores, nil)
		}
		cores[len(cores)-1] = join(cores[len(cores)-1], own.Best(beamWidth), reversed)
	}
	var all []lexicon.Candidate
	for i, core := range cores {
		if link := d.To.Profile.Link(); i > 0 && link != "" {
			all = join(all, []lexicon.Candidate{{Key: d.To.Term(link).Key, Text: link, Score: 1}}, false)
		}
		all = join(all, core, false)
	}
	return all
}

// join puts each of some choices after, or before, each of some beginnings, and keeps the likeliest.
func join(beginnings, choices []lexicon.Candidate, before bool) []lexicon.Candidate {
	if beginnings == nil {
		return slices.Clone(choices)
	}
	joined := make([]lexicon.Candidate, 0, min(len(beginnings)*len(choices), 3*beamWidth))
	for i, a := range beginnings {
		// Both lists are sorted, so (i+1)(j+1) pairs are at least as likely as this one.
		for _, b := range choices[:min(len(choices), beamWidth/(i+1))] {
			first, second := a, b
			if before {
				first, second = b, a
			}
			if !repeats(first.Key, second.Key) {
				key := strings.TrimSpace(first.Key + " " + second.Key)
				written := text.Join(first.Text, second.Text)
				joined = append(joined, lexicon.Candidate{Key: key, Text: written, Score: a.Score * b.Score})
			}
		}
	}
	if len(joined) == 0 {
		return nil
	}
	return lexicon.Rank(joined, beamWidth)
}

// repeats reports whether two keys share a word.
func repeats(a, b string) bool {
	for word := range strings.FieldsSeq(b) {
		if a == word || lexicon.HoldsPhrase(a, word) {
			return true
		}
	}
	return false
}

// Literalness describes how close a candidate is to the literal translations.
type Literalness struct {
	Share     float64 // its share of their total probability, if it is one of them in any word order
	Chance    float64 // that probability itself
	Rewritten float64 // its probability as the rewriting of a single word
	Typed     bool    // it is that word unchanged
	// DropsPrefix says that it is the likeliest rewriting without its first letters: "infection" for "Reinfektion".
	DropsPrefix bool
	// DropsHead says that it is a compound's likeliest rewriting without its last part: "tumor" for "Tumorlast".
	DropsHead bool
	// LooksAlike says that it is one word that is nearly a rewriting, but has other consonants than the term and its
	// likeliest rewriting: "deoxyadenosine" for "Didesoxyadenosin".
	LooksAlike bool
	// Slips is its least edit distance from one of the likeliest.
	Slips int
	// Cognate is the probability, by its letters, that the term is a single word that has a cognate.
	Cognate float64
	// Native is the probability that this word has a part that must be translated, not respelled.
	Native float64
	// Known is how well the least known part of this word can be translated, from 0 to 1.
	Known float64
}

// mostCompared is how many literal translations a candidate's letters are compared with.
const mostCompared = 3

// Literalness compares a candidate with the literal translations.
func (g *Guess) Literalness(key string) Literalness {
	l := Literalness{Slips: ManySlips, Typed: key == g.typed.Key}
	own, total := g.letters(key), 0.0
	for i, c := range g.literals {
		total += c.Score
		if other := g.literalLetters[i]; own == other {
			l.Chance += c.Score
			l.Slips = 0
		} else if i < mostCompared {
			l.Slips = min(l.Slips, slips(own, other))
		}
	}
	if l.Chance > 0 {
		l.Share = l.Chance / total
	}
	if len(g.words) == 1 {
		l.Native, l.Known = g.words[0].native(), g.words[0].known()
	}
	if len(g.rewrites) > 0 {
		prefix, ends := strings.CutSuffix(g.rewrites[0].Key, key)
		l.DropsPrefix = ends && prefix != "" && l.Chance == 0
		rest, begins := strings.CutPrefix(g.rewrites[0].Key, key)
		l.DropsHead = begins && utf8.RuneCountInString(rest) >= shortestRewritten && l.Chance == 0 &&
			g.words[0].firstCut() != nil
	}
	for i, c := range g.rewrites {
		l.Cognate = g.words[0].readings[0][0].cognate
		l.Slips = min(l.Slips, slips(own, g.rewriteLetters[i]))
		if key == c.Key {
			l.Rewritten += c.Score
		}
	}
	if len(g.rewrites) > 0 && !strings.Contains(key, " ") && l.Slips < ManySlips {
		isSame := func(c lexicon.Candidate) bool { return consonants(c.Key) == consonants(key) }
		l.LooksAlike = !isSame(g.typed) && !isSame(g.rewrites[0])
	}
	return l
}

var withoutVowels = strings.NewReplacer("a", "", "e", "", "i", "", "o", "", "u", "")

// consonants returns what stays of a word in most languages that have it.
func consonants(word string) string {
	return withoutVowels.Replace(likeness.Skeleton(word))
}

// letters returns a key's content words in sorted order, without spaces.
func (g *Guess) letters(key string) string {
	words := make([]string, 0, text.LongestTerm)
	for word := range strings.FieldsSeq(key) {
		if !functionWord(g.d, word) {
			words = append(words, word)
		}
	}
	slices.Sort(words)
	return strings.Join(words, "")
}

// functionWord reports whether a target word needs no counterpart. A single letter names a kind: "hepatitis a".
func functionWord(d *evidence.Direction, word string) bool {
	return utf8.RuneCountInString(word) > 1 && d.To.Profile.Grammatical(word)
}

// ManySlips caps the edit distances: it stands for any larger one too.
const ManySlips = 4

func slips(a, b string) int {
	if max(len(a), len(b))-min(len(a), len(b)) >= ManySlips || !likeness.Within(a, b, ManySlips-1) {
		return ManySlips
	}
	return likeness.Slips(a, b)
}
