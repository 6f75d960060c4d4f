// Package guess does compositional translation, for a term that no resource lists and that parallel text hardly has.
//
// It splits each word of the term into pieces, and gives each piece its choices: its translations and its learned
// respellings (pieces.go). The candidates are the combinations of those choices (literal.go), and the target
// language's own terms that are spelled most like them. match.go measures how well any candidate fits the pieces, and
// package rank uses that as features.
package guess

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"bilex/index/lexicon"
	"bilex/index/morph"
	"bilex/index/resource"
	"bilex/index/vocabulary"
	"bilex/models/dictionary"
	"bilex/models/evidence"
	"bilex/models/spelling"
)

const (
	// The candidates include up to similarTerms terms of the thesauri, and similarWords words of the abstracts.
	similarTerms = 40
	similarWords = 3
	// The candidates include the best mostLiterals literal translations. The best mostSought are also looked for in
	// the abstracts.
	mostLiterals = 15
	mostSought   = 5
	// searchPower flattens the probabilities of a piece's choices when terms are searched with them.
	searchPower = 0.4
)

// Guess holds the candidates for one term. It is for one goroutine.
type Guess struct {
	Candidates []lexicon.Candidate

	d        *evidence.Direction
	term     morph.Term
	words    []word
	rewrites []lexicon.Candidate // of the whole term, if it is one word
	typed    lexicon.Candidate   // likewise: the word unchanged
	literals []lexicon.Candidate // the likeliest first
	written  map[string]bool     // phrases that an abstract has
	matcher  *matcher

	literalLetters, rewriteLetters []string           // see letters
	placements                     map[string]float64 // the cache of placement
}

// Translator returns the known translations of one word, with scores that sum to at most one.
type Translator func(key string) ([]lexicon.Candidate, error)

// Read translates the pieces of a term, which is enough to judge any candidate.
func Read(d *evidence.Direction, term morph.Term, translate Translator) (*Guess, error) {
	return newGuess(&reader{d: d, translate: translate, wellKnown: wellKnown}, term)
}

// ReadListed is a quicker Read, for choosing among the names that a source lists for the term. It does not try
// unusual cuts, and rewrites only the pieces that are little known.
func ReadListed(d *evidence.Direction, term morph.Term, translate Translator) (*Guess, error) {
	return newGuess(&reader{d: d, translate: translate, wellKnown: knownInListed, onlyUsualCut: true}, term)
}

func newGuess(r *reader, term morph.Term) (g *Guess, err error) {
	g = &Guess{d: r.d, term: term, written: map[string]bool{}, placements: map[string]float64{}}
	if g.words, err = r.readWords(term); err != nil {
		return nil, err
	}
	if len(g.words) == 1 {
		g.rewrites = g.words[0].readings[0][0].rewrites
	}
	g.matcher = newMatcher(r.d, g.words)
	return g, nil
}

// Combine makes the literal translations, which Literalness compares a candidate with.
func (g *Guess) Combine() {
	d, term := g.d, g.term
	g.literals = literals(d, g.words)
	for i, c := range g.literals {
		g.literals[i].Score *= math.Exp(g.wellPlaced(c.Key))
	}
	g.literals = lexicon.Rank(g.literals, len(g.literals))
	for _, c := range g.literals {
		g.literalLetters = append(g.literalLetters, g.letters(c.Key))
	}
	for _, c := range g.rewrites {
		g.rewriteLetters = append(g.rewriteLetters, g.letters(c.Key))
	}
	if len(term.Tokens) == 1 {
		typed := strings.ToLower(baseForms(d, term.Tokens[0])[0])
		g.typed = lexicon.Candidate{Key: d.To.Term(typed).Key, Text: typed}
	}
}

// Propose calls Combine, and finds the Candidates.
func (g *Guess) Propose() error {
	g.Combine()
	d, term := g.d, g.term
	real, err := g.writtenPhrases()
	real = slices.Concat(g.similarTerms(), g.similarWords(), g.compounds(), real)
	ownCodes := codes(term.Tokens.String())
	real = slices.DeleteFunc(real, func(c lexicon.Candidate) bool {
		match := g.Match(c.Key)
		return match.DropsPart() || match.unrelated() || g.addsPart(c.Key, match) || g.looksAlike(c.Key, match) ||
			!slices.Equal(ownCodes, codes(c.Text))
	})
	var all lexicon.Blend
	all.Add(real, 0)
	best := g.literals[:min(len(g.literals), mostLiterals)]
	for _, c := range slices.Concat(best, g.rewrites, []lexicon.Candidate{g.typed}) {
		if c.Key != "" && !slices.ContainsFunc(real, func(other lexicon.Candidate) bool {
			return len(other.Key) == len(c.Key) && bag(other.Key) == bag(c.Key)
		}) {
			all.Add([]lexicon.Candidate{c}, 0)
		}
	}
	g.Candidates = all.Best(math.MaxInt)
	if len(term.Tokens) == 1 && !spelling.Rewriter(d).Wordlike(d.From.Profile.Fold(term.Tokens[0].Form)) {
		g.Candidates = slices.DeleteFunc(g.Candidates, func(c lexicon.Candidate) bool {
			return g.Reality(c.Key).NewWord()
		})
	}
	return err
}

// addsPart reports whether a candidate is longer than the likeliest literal translation, by a word that no likely
// choice explains.
func (g *Guess) addsPart(key string, match Match) bool {
	content := func(key string) int {
		return len(slices.DeleteFunc(strings.Fields(key), func(word string) bool { return functionWord(g.d, word) }))
	}
	return match.LikelyTarget < leastCover && len(g.literals) > 0 && content(key) > content(g.literals[0].Key)
}

// MostSlips is the largest edit distance at which a candidate still counts as a literal translation.
const MostSlips = 2

// looksAlike reports whether a single word only looks like a translation, as "myopia" does for "opiat": it is neither
// literal nor explained by likely choices.
func (g *Guess) looksAlike(key string, match Match) bool {
	return !strings.Contains(key, " ") && match.LikelyTarget < mostlyExplained && g.Literalness(key).Slips > MostSlips
}

// code matches a subtype label: a number, a Roman numeral or a single capital.
var code = regexp.MustCompile(`\d+|(?:^|[ -])([IVX]+|[A-Z])(?:$|[ -])`)

// SameCodes reports whether two terms have the same subtype labels, as a term and its translation must.
func SameCodes(a, b string) bool { return slices.Equal(codes(a), codes(b)) }

func codes(term string) (all []string) {
	for _, found := range code.FindAllString(term, -1) {
		all = append(all, strings.Trim(found, " -"))
	}
	slices.Sort(all)
	return all
}

// bag returns a key's words in sorted order.
func bag(key string) string {
	words := strings.Fields(key)
	slices.Sort(words)
	return strings.Join(words, " ")
}

// similarTerms returns the thesauri's terms that are spelled most like the pieces' choices, or are a literal
// translation.
func (g *Guess) similarTerms() (terms []lexicon.Candidate) {
	wanted := make([]lexicon.Candidate, 0, len(g.matcher.choices))
	for _, c := range g.matcher.choices {
		wanted = append(wanted, lexicon.Candidate{Key: c.key, Score: math.Pow(c.p, searchPower)})
	}
	headings := g.d.Thesauri.In(g.d.Pair.To)
	keys := headings.Similar(wanted, similarTerms)
	for _, c := range g.literals {
		keys = append(keys, c.Key)
	}
	for _, key := range keys {
		if len(Concepts(g.d, key)) > 0 {
			terms = append(terms, lexicon.Candidate{Key: key, Text: headings.Text(key)})
		}
	}
	return terms
}

// Concepts returns the concepts that have a target term with the given key.
func Concepts(d *evidence.Direction, key string) []uint32 {
	concepts := d.Thesauri.In(d.Pair.To).Find(key)
	if len(d.Hidden.Concepts) > 0 {
		return slices.DeleteFunc(slices.Clone(concepts), d.Hidden.Concept)
	}
	return concepts
}

// similarWords returns the target words that are spelled most like a single word's rewriting.
func (g *Guess) similarWords() (words []lexicon.Candidate) {
	if len(g.rewrites) == 0 {
		return nil
	}
	for _, key := range spelling.Near(g.d, g.d.To, g.rewrites[0].Key, similarWords) {
		if knownWord(g.d, key) {
			words = append(words, g.d.Candidate(key, 0))
		}
	}
	return words
}

// compounds returns the literal translations that the target language has as one word.
func (g *Guess) compounds() (found []lexicon.Candidate) {
	for _, c := range g.literals {
		for _, key := range g.d.To.Profile.Joined(strings.Fields(c.Key)) {
			if knownWord(g.d, key) {
				found = append(found, g.d.Candidate(key, 0))
			}
		}
	}
	return found
}

// writtenPhrases returns the ways in which the abstracts put the words of the likeliest literal translations together.
func (g *Guess) writtenPhrases() (found []lexicon.Candidate, err error) {
	for _, c := range g.literals[:min(len(g.literals), mostSought)] {
		phrases, err := findPhrases(g.d, c.Key)
		if err != nil {
			return nil, err
		}
		found = append(found, phrases...)
	}
	for _, c := range found {
		g.written[c.Key] = true
	}
	return found, nil
}

// knownWord reports whether an abstract or a resource has a target word.
func knownWord(d *evidence.Direction, key string) bool {
	return d.To.Vocabulary.Occurrences(key) > 0 || inDictionary(d, key) ||
		d.Thesauri.In(d.Pair.To).Uses(key, d.Hidden.Concepts) > 0 ||
		d.To.Builtin.Usage(key).Frequency > 0 &&
			(d.Hidden.Meaning == nil || !d.Hidden.Target(key) || inVocabulary(d, key))
}

// inVocabulary reports whether the built-in vocabulary has a target term.
func inVocabulary(d *evidence.Direction, key string) bool {
	return slices.ContainsFunc(d.To.Builtin.Meanings(key), func(m *vocabulary.Meaning) bool {
		return m != d.Hidden.Meaning
	})
}

func inDictionary(d *evidence.Direction, key string) bool {
	entries := dictionary.Of(d).Listed.Total(1-d.Side, key)
	return entries > 1 || entries > 0 && (d.Hidden.Dictionaries == "" || !d.Hidden.Target(key))
}

// Reality says where a candidate is attested in the target language.
type Reality struct {
	Heading, Written, Listed bool    // a thesaurus, an abstract or a dictionary has all of it
	Words                    float64 // the share of its words that any of those has
	Pairs                    float64 // the share of its word pairs that a thesaurus or a dictionary has
	Placed                   float64 // see wellPlaced
}

// Real reports whether the whole candidate is attested.
func (r Reality) Real() bool { return r.Heading || r.Written || r.Listed }

// NewWord reports whether the candidate has a word that is attested nowhere.
func (r Reality) NewWord() bool { return !r.Real() && r.Words < 1-1e-9 }

// Reality looks a candidate up in the target language.
func (g *Guess) Reality(key string) Reality {
	d := g.d
	r := Reality{
		Heading: len(Concepts(d, key)) > 0,
		Written: g.written[key] || d.To.Vocabulary.Occurrences(key) > 0,
		Listed:  inDictionary(d, key) || inVocabulary(d, key),
		Placed:  g.wellPlaced(key),
	}
	words, pairs := resource.Grams(key)
	for _, word := range words {
		if knownWord(d, word) {
			r.Words += 1 / float64(len(words))
		}
	}
	for _, pair := range pairs {
		if inDictionary(d, pair) || d.Thesauri.In(d.Pair.To).Uses(pair, d.Hidden.Concepts) > 0 {
			r.Pairs += 1 / float64(len(pairs))
		}
	}
	return r
}

// placeSmoothing is added to a word's uses in terms, so that a word which no term has is unlikely in any place.
const placeSmoothing = 3

// wellPlaced returns the logarithm of how much likelier than by chance a phrase's words are to stand where they do.
// In terms, "corneal" stands before another word and "cornea" last, so "corneal deposit" is better than
// "cornea deposit".
func (g *Guess) wellPlaced(key string) (logOdds float64) {
	for _, place := range lexicon.Places(key) {
		own, known := g.placements[place]
		if !known {
			own = placement(g.d, place)
			g.placements[place] = own
		}
		logOdds += own
	}
	return logOdds
}

// placement is what one of lexicon.Places adds to wellPlaced.
func placement(d *evidence.Direction, place string) float64 {
	word, headings := strings.TrimSpace(place), d.Thesauri.In(d.Pair.To)
	if functionWord(d, word) {
		return 0
	}
	uses := func(place string) float64 {
		return float64(headings.Uses(place, d.Hidden.Concepts) + d.To.Builtin.Uses(place))
	}
	return math.Log((2*uses(place) + 1) / (uses(word+" ") + uses(" "+word) + placeSmoothing))
}
