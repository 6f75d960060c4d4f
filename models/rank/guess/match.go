package guess

import (
	"math"
	"math/bits"
	"slices"
	"strings"

	"bilex/index/resource"
	"bilex/index/text"
	"bilex/models/evidence"
)

const (
	// choicePower flattens a choice's probability, relative to its piece's best, into how much it counts.
	// strictPower does so for Match.LikelySource.
	choicePower = 0.1
	strictPower = 0.4
	// leastBest is a floor on the score of a piece's best choice, so that a piece with only unlikely choices covers
	// little.
	leastBest = 0.05
	// leastLikely is the probability, relative to its piece's best, from which a choice counts for Match.LikelyTarget.
	leastLikely = 0.05
	// leastFit is the share of a choice's triples from which it explains those of a candidate.
	leastFit = 0.45
	// severalRoots is the length from which a word is assumed to have more than one root.
	severalRoots = 14
	// mostTriples is how many of a candidate's triples can be told apart: the bits of a mask.
	mostTriples = 64
)

// Match measures how well a candidate and the pieces of a term cover each other, by character trigrams (triples). So
// an adjective matches its noun, and a part matches the same letters within a longer word.
type Match struct {
	Source, WorstSource float64 // the share of the term that the candidate covers: overall, and of the worst piece
	Target, WorstTarget float64 // the share of the candidate that the pieces cover: overall, and of the worst word
	// LikelySource and LikelyTarget are like WorstSource and WorstTarget, but a piece's unlikely choices count for
	// little.
	LikelySource, LikelyTarget float64
	// otherRoot says that a long word of the candidate is explained only in part: "parasympathomimetic" for
	// "Parasympatholytikum".
	otherRoot bool
}

type choice struct {
	key            string
	p              float64
	weight, strict float64
	words          []int // how many triples each has
	first          int   // the number of its first word among those of all choices
}

// overlap is what a candidate has of one word of a choice.
type overlap struct {
	triples uint64 // of the candidate
	begins  bool   // one of them is the word's first
}

// A word that matches less than nearlyWhole of its triples counts half, unless its beginning matches. Related words
// differ at their ends: "direction" is not related to "erection".
const nearlyWhole = 0.8

// fit returns how much of a choice a candidate has, and which of its triples those are. A choice of
// several words fits only if each does.
func (c *choice) fit(found []overlap) (fit float64, triples uint64) {
	has, all, worst := 0, 0, 1.0
	for i, n := range c.words {
		word := found[c.first+i]
		if word.triples == 0 {
			return 0, 0
		}
		own := min(n, bits.OnesCount64(word.triples))
		if !word.begins && float64(own) < nearlyWhole*float64(n) {
			own /= 2
		}
		triples |= word.triples
		has += own
		all += n
		worst = min(worst, float64(own)/float64(n))
	}
	return min(float64(has)/float64(max(1, all)), 2*worst), triples
}

// matcher finds the choices of all pieces in a candidate at once.
type matcher struct {
	choices []choice
	triples []wordTriple                 // of the choices' words
	buckets [1 << tripleBucketBits]int32 // the last of the triples that begin with these bits, plus one
	found   []overlap                    // by word of a choice; scratch space
	matches map[string]Match             // a cache
	words   [][][]choiceRange            // by word, reading and piece
	// coversApart is false for a language without spaces, where the pieces of one word are often cut apart.
	coversApart bool
}

const tripleBucketBits = 9

// wordTriple is a triple of one word of a choice.
type wordTriple struct {
	triple   uint32
	word     int32
	previous int32 // in its bucket, plus one
	opens    bool  // it equals the word's first
}

func (m *matcher) bucket(triple uint32) *int32 { return &m.buckets[triple>>(32-tripleBucketBits)] }

type choiceRange struct{ from, to, letters int }

func newMatcher(d *evidence.Direction, words []word) *matcher {
	m := &matcher{matches: map[string]Match{}, words: make([][][]choiceRange, len(words))}
	m.coversApart = !d.From.Profile.Segmented()
	for i, w := range words {
		for _, reading := range w.readings {
			var pieces []choiceRange
			for _, p := range reading {
				pieces = append(pieces, m.add(d, p))
			}
			m.words[i] = append(m.words[i], pieces)
		}
	}
	return m
}

func (m *matcher) add(d *evidence.Direction, p piece) choiceRange {
	from, triples := len(m.choices), make([]uint32, 0, mostTriples)
	m.choices = slices.Grow(m.choices, len(p.choices))
	m.triples = slices.Grow(m.triples, len(p.choices)*p.letters)
	for _, c := range p.choices {
		own := choice{key: c.Key, p: c.Score / max(p.choices[0].Score, leastBest), first: len(m.found)}
		own.weight = math.Pow(own.p, choicePower)
		own.strict = math.Pow(own.p, strictPower)
		for word := range strings.FieldsSeq(c.Key) {
			if word != c.Key && functionWord(d, word) {
				continue
			}
			triples = resource.AppendTriples(triples[:0], word)
			for _, triple := range triples {
				t := wordTriple{triple, int32(len(m.found)), *m.bucket(triple), triple == triples[0]}
				m.triples = append(m.triples, t)
				*m.bucket(triple) = int32(len(m.triples))
			}
			own.words = append(own.words, len(triples))
			m.found = append(m.found, overlap{})
		}
		m.choices = append(m.choices, own)
	}
	return choiceRange{from, len(m.choices), p.letters}
}

// A candidate drops a part if the pieces cover at least mostlyExplained of it, while it covers less than leastCover
// of some piece.
const (
	mostlyExplained = 0.7
	leastCover      = 0.35
)

// DropsPart reports whether a candidate translates some of the term, and leaves out the rest.
func (m Match) DropsPart() bool { return m.Target >= mostlyExplained && m.WorstSource < leastCover }

// IsFragment is DropsPart without the help of a piece's unlikely choices. Those are unreliable, because aligning a
// phrase gives each of its words some of the others' translations.
func (m Match) IsFragment() bool { return m.Target >= mostlyExplained && m.LikelySource < leastCover }

// leastShared is the share of a term, and of a candidate, that the other must account for.
const leastShared = 0.5

// unrelated reports whether a candidate says much that the term does not, or the reverse: "absent nipple" for "nipple".
func (m Match) unrelated() bool { return min(m.Source, m.Target) < leastShared || m.otherRoot }

// Match compares a candidate with the pieces.
func (g *Guess) Match(key string) Match {
	match, known := g.matcher.matches[key]
	if !known {
		match = g.match(key)
		g.matcher.matches[key] = match
	}
	return match
}

func (g *Guess) match(key string) Match {
	m, found := g.matcher, g.matcher.found
	clear(found)
	words := make([]uint64, 0, text.LongestTerm) // the triples of each content word
	triples, at := make([]uint32, 0, mostTriples), 0
	for word := range strings.FieldsSeq(key) {
		var own uint64
		for _, triple := range resource.AppendTriples(triples, word) {
			bit := uint64(1) << (at % mostTriples)
			for i := *m.bucket(triple); i > 0; i = m.triples[i-1].previous {
				if t := m.triples[i-1]; t.triple == triple {
					found[t.word].triples |= bit
					found[t.word].begins = found[t.word].begins || t.opens
				}
			}
			own |= bit
			at++
		}
		if !functionWord(g.d, word) {
			words = append(words, own)
		}
	}
	match, explained := m.coverSource(found)
	match.WorstTarget, match.LikelyTarget = 1, 1
	var all uint64
	for _, own := range words {
		all |= own
		match.WorstTarget = min(match.WorstTarget, share(explained.byAny, own))
		match.LikelyTarget = min(match.LikelyTarget, share(explained.byLikely, own))
		isLong := bits.OnesCount64(own) >= severalRoots
		likely := share(explained.byLikely, own)
		match.otherRoot = match.otherRoot || isLong && likely > leastCover && likely < mostlyExplained
	}
	if all == 0 {
		return Match{}
	}
	match.Target = share(explained.byAny, all)
	return match
}

func share(part, whole uint64) float64 {
	return float64(bits.OnesCount64(part&whole)) / float64(max(1, bits.OnesCount64(whole)))
}

// coverSource takes each word's best reading, and returns the candidate's triples that any piece explains.
func (m *matcher) coverSource(found []overlap) (match Match, explained explanation) {
	match.WorstSource, match.LikelySource = 1, 1
	total := 0.0
	chosen := make([]choiceRange, 0, text.LongestTerm)
	for _, readings := range m.words {
		var best cover
		for _, pieces := range readings {
			own := m.cover(pieces, found)
			explained.byAny |= own.byAny
			explained.byLikely |= own.byLikely
			if own.mean+own.worst > best.mean+best.worst {
				best = own
			}
		}
		chosen = append(chosen, best.pieces...)
		weight := math.Sqrt(float64(readings[0][0].letters))
		match.Source += best.mean * weight
		match.WorstSource = min(match.WorstSource, best.worst)
		match.LikelySource = min(match.LikelySource, best.likely)
		total += weight
	}
	match.Source /= max(total, 1)
	if len(chosen) > 1 && m.coversApart {
		alone := m.coverApart(chosen, found)
		match.WorstSource = min(match.WorstSource, alone.worst)
		match.LikelySource = min(match.LikelySource, alone.likely)
	}
	return match, explained
}

// coverApart lets each part of a candidate cover only the piece that it fits best. Aligning "corneal ulcer" makes
// "cornea" a choice for both its words, but "cornea" alone translates only one of them.
func (m *matcher) coverApart(pieces []choiceRange, found []overlap) cover {
	all := cover{worst: 1, likely: 1}
	for len(pieces) > 0 {
		first, best := 0, pieceCover{}
		for i, p := range pieces {
			if own := m.coverPiece(p, found); i == 0 || own.likely > best.likely {
				first, best = i, own
			}
		}
		all.worst, all.likely = min(all.worst, best.fit), min(all.likely, best.likely)
		pieces = slices.Delete(pieces, first, first+1)
		for i := range found {
			found[i].triples &^= best.taken
		}
	}
	return all
}

// cover is how much a candidate has of the pieces of one reading, and which of its triples they explain.
type cover struct {
	pieces              []choiceRange
	mean, worst, likely float64
	explanation
}

// explanation is the triples of a candidate that some choice has, and those that a likely one has.
type explanation struct{ byAny, byLikely uint64 }

func (m *matcher) cover(pieces []choiceRange, found []overlap) cover {
	all, letters := cover{pieces: pieces, worst: 1, likely: 1}, 0
	for _, p := range pieces {
		own := m.coverPiece(p, found)
		all.byAny |= own.byAny
		all.byLikely |= own.byLikely
		all.mean += own.fit * float64(p.letters)
		all.worst = min(all.worst, own.fit)
		all.likely = min(all.likely, own.likely)
		letters += p.letters
	}
	all.mean /= float64(max(1, letters))
	return all
}

// pieceCover is how much a candidate has of one piece.
type pieceCover struct {
	fit, likely float64
	taken       uint64 // the triples of the choice that gives likely
	explanation
}

func (m *matcher) coverPiece(p choiceRange, found []overlap) (own pieceCover) {
	for i := p.from; i < p.to; i++ {
		c := &m.choices[i]
		fit, triples := c.fit(found)
		if fit == 0 {
			continue
		}
		if fit >= leastFit {
			own.byAny |= triples
		}
		if fit >= leastFit && c.p >= leastLikely {
			own.byLikely |= triples
		}
		own.fit = max(own.fit, fit*c.weight)
		if fit*c.strict > own.likely {
			own.likely, own.taken = fit*c.strict, triples
		}
	}
	return own
}
