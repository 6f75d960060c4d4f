package text

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Usage is what a corpus shows of a word. The zero value is a word that it lacks.
type Usage struct {
	Frequency float32 // a listing in a dictionary counts for less than one
	POS       uint8   // a bit for each content part of speech that it has had
	Bare      bool    // the lemma itself has been written, if only as its key spells it, and not just inferred
	Headword  bool    // the lemma is a whole entry of a resource
}

// Note adds n occurrences of a reading of the word.
func (u *Usage) Note(w *Word, n float32) {
	pos := w.Tag.POS()
	if len(w.Form) <= maxAcronym && isAcronym(w.Form) {
		pos = Other
	} else if pos == ProperNoun {
		pos = Noun
	}
	u.Frequency += n
	u.POS |= 1 << pos
	u.Bare = u.Bare || len(w.Form) == len(w.Lemma) && strings.EqualFold(w.Form, w.Lemma) ||
		strings.EqualFold(w.Form, w.Key)
}

func (u Usage) is(pos Tag) bool { return u.POS&(1<<pos) != 0 }

// Splitter takes words apart, given a corpus's usage of words by key.
type Splitter struct {
	*Profile
	Usage func(key string) Usage

	filter keyFilter // of the keys that are known
}

// Part is a piece of a compound.
type Part struct {
	Key string // the word that it stands for
	End int    // where it ends in the compound's key, after any linking element (joint) or hyphen
}

// Lengths, in bytes of a key.
const (
	// shortestCompound is the paper's: words of more than seven letters.
	shortestCompound = 8
	// shortestPart is the least length of a part. A part shorter than safePart is often an accidental match, so most
	// rules require safePart, or longPart where the other evidence is weak.
	shortestPart = 3
	safePart     = 4
	longPart     = 5
	// longHead is the length from which a known head is accepted after an unknown modifier. Further letters add
	// nothing to a part's score.
	longHead = 6
	// A seam is a suffix and a linking element that always end a part, such as -ungs-. shortestSeamStem is the least
	// length before its linking element.
	shortestSeamStem = 6
	// A string that ends like a seam and is shorter than longBoundHead is taken for a derivational suffix. A longer
	// string can be a bound head (see Bound) even if it does not begin as a native word does.
	longBoundHead = 10
	// maxAcronym is the length up to which Usage records an acronym as no part of speech.
	maxAcronym = 5
)

// Scores, in the natural log of a frequency.
const (
	// maxExcessOverParts is how much commoner than its parts a word may be, and still be split.
	maxExcessOverParts = 3
	// seamBonus is added to the score of a modifier that ends in a seam.
	seamBonus = 3
	// unknownPartScore is the score of a part that the corpus lacks, and prefixScore that of a listed prefix.
	unknownPartScore = -4
	prefixScore      = 1
)

// Frequencies.
const (
	// faintFrequency is given to a word that the corpus lacks alone, but the treebank or its compounds attest.
	faintFrequency = 0.5
	// solidFrequency is the frequency that a part of the shortest length needs. A listed root gets at least this.
	solidFrequency = 3
	// frequencySmoothing is added to a frequency before its log is taken.
	frequencySmoothing = 0.5
	// minBoundCompounds is how many compounds must hold a string for it to become a part.
	minBoundCompounds = 2
)

// Split returns the parts of a word, or nothing if it is simple. Hyphens separate parts in every
// language. German and Swedish words are also split by the two heuristics of Déjean et al. 2005,
// section 3, recursively: at a seam such as -ungs-, and between two words that both occur alone.
func (s Splitter) Split(key string) []Part {
	if len(key) > maxWord {
		return nil
	} else if s.subdivide != nil && key != "" && runLength(key) == len(key) {
		return partsOf(s.subdivide(key))
	}
	var parts []Part
	usage := s.Usage(key)
	start := 0
	for _, piece := range s.hyphenated(key) {
		inner, _ := s.split(strings.TrimSuffix(piece, "-"), usage, start+len(piece) < len(key))
		for _, part := range inner {
			parts = append(parts, Part{part.Key, start + part.End})
		}
		start += len(piece)
		parts[len(parts)-1].End = start
	}
	if len(parts) < 2 {
		return nil
	}
	return parts
}

// hyphenated cuts key after its hyphens, unless it is a name such as IL-2, X-ray or follow-up.
func (s Splitter) hyphenated(key string) []string {
	pieces := strings.SplitAfter(key, "-")
	last := pieces[len(pieces)-1]
	if len(last) < safePart || !unicode.IsLetter(runeAt(last, 0)) || !s.compounds && len(pieces[0]) < safePart ||
		slices.Contains(pieces, "-") {
		return []string{key}
	}
	return pieces
}

// split returns the best reading of a word without hyphens and, if it has several parts, the
// mean log frequency of the two halves. A modifier may end in a joint.
func (s Splitter) split(word string, usage Usage, modifier bool) ([]Part, float64) {
	best, most := []Part{{word, len(word)}}, math.Inf(-1)
	if !modifier {
		best[0].Key = s.Canonical(word)
	} else if key, _ := s.modifier(word); key != "" && s.known(word).Frequency == 0 {
		best[0].Key = key
	}
	if !s.compounds || len(word) < shortestCompound || usage.POS == 1<<Verb || usage.POS == 1<<Adverb {
		return best, most
	}
	var cut int
	var front, back string
	for at := shortestPart; at <= len(word)-shortestPart; at++ {
		head, headScore := s.head(word[at:], usage, modifier)
		seam := s.endsInSeam(word[:at]) && len(word)-at >= safePart
		if head == "" && !seam || !utf8.RuneStart(word[at]) {
			continue
		}
		first, score := s.modifier(word[:at])
		switch {
		case seam:
			first, score = word[:at-len(s.seamJoint)], max(score, 0)+seamBonus
			if head == "" {
				head, headScore = word[at:], unknownPartScore
			}
		case first == "" && hasAnySuffix(word[:at], s.headPrefixes): // the head begins earlier
			continue
		case first == "" && at >= longPart && len(head) >= longHead && headScore > 0:
			first, score = word[:at], unknownPartScore // a long head is no accident
		case first == "" && at >= shortestCompound && len(head) >= safePart && s.splitsInTwo(word[:at]):
			first, score = word[:at], 0
		case first == "", len(head) < safePart && len(first) < longPart, len(head)+len(first) < shortestCompound:
			continue
		}
		score = (score + headScore) / 2
		if score > most {
			most, cut, front, back = score, at, first, head
		}
	}
	// A word that is much commoner than its supposed parts is not made of them.
	if cut == 0 || most < math.Log(float64(usage.Frequency)+frequencySmoothing)-maxExcessOverParts {
		return best, most
	}
	parts, _ := s.split(front, s.known(front), true)
	parts[len(parts)-1].End = cut
	rest, _ := s.split(back, s.known(back), false)
	for _, part := range rest {
		parts = append(parts, Part{part.Key, min(cut+part.End, len(word))})
	}
	parts[len(parts)-1].End = len(word)
	return parts, most
}

// Bound finds bound morphemes: strings that never occur alone, but occur beside a known noun in several of the given
// words, as "hirn" does in Hirnnerv and Hirndruck. They can then be parts too.
func (s Splitter) Bound(keys []string) map[string]Usage {
	partners, bound := map[string]float32{}, map[string]Usage{}
	for _, key := range keys {
		u := s.Usage(key)
		if !s.compounds || !u.is(Noun) || u.Frequency < 1 || len(key) > maxWord || strings.Contains(key, "-") {
			continue
		}
		// Only the longest known head counts, and a word that has one suggests no other.
		var heads []string
		for at := 2; at <= len(key)-longPart; at++ {
			front := key[:at]
			back := key[at:]
			first, _ := s.modifier(front)
			if head := s.known(back); head.is(Noun) && !s.suffixes[back] {
				heads = nil
				if first == "" && at >= safePart && !s.particles[front] && !hasAnySuffix(front, s.headPrefixes) {
					partners[front]++
				}
				break
			}
			derived := hasAnySuffix(back, s.seams) && len(back) < longBoundHead
			if len(first) >= safePart && s.known(first).is(Noun) && !derived &&
				(s.onset.MatchString(back) || len(back) > longBoundHead) && !s.endsInSeam(key[:at+len(s.seamJoint)]) {
				heads = append(heads, back)
			}
		}
		for _, head := range heads {
			partners[head]++
		}
	}
	for key, n := range partners {
		if n >= minBoundCompounds && !s.suffixes[key] && utf8.ValidString(key) {
			bound[key] = Usage{Frequency: faintFrequency, POS: 1 << Noun}
		}
	}
	return bound
}

func (s Splitter) splitsInTwo(word string) bool {
	for at := safePart; at <= len(word)-safePart; at++ {
		if second, _ := s.modifier(word[at:]); len(second) >= safePart {
			if first, _ := s.modifier(word[:at]); len(first) >= safePart {
				return true
			}
		}
	}
	return false
}

func (s Splitter) endsInSeam(word string) bool {
	stem, ok := strings.CutSuffix(word, s.seamJoint)
	return ok && len(stem) >= shortestSeamStem && hasAnySuffix(stem, s.seams)
}

// known returns the corpus's usage of a word, or one with faintFrequency if only the treebank has it.
func (s Splitter) known(key string) Usage {
	if !s.filter.mayHave(key) {
		return Usage{}
	}
	u := s.Usage(key)
	if s.roots[key] {
		return Usage{Frequency: max(u.Frequency, solidFrequency), POS: u.POS | 1<<Noun, Bare: true}
	}
	if m := s.model(); m != nil && u.Frequency == 0 && len(key) >= safePart {
		if pos := m.Lemmas.keys.Get(key); pos != 0 {
			u = Usage{Frequency: faintFrequency, POS: pos, Bare: true}
		}
	}
	return u
}

// plausible reports whether a word is well enough attested, for its length, to be a part.
func plausible(key string, u Usage) bool {
	if u.POS == 1<<Other {
		return false // an acronym or a foreign word
	}
	switch {
	case len(key) < shortestPart:
		return false
	case len(key) == shortestPart:
		return u.Frequency >= solidFrequency && u.Bare
	case len(key) == safePart:
		return u.Frequency >= faintFrequency
	}
	return u.Frequency > 0
}

// head returns the word that can end a compound with this usage, and its log frequency.
func (s Splitter) head(word string, whole Usage, modifier bool) (string, float64) {
	key, u := word, s.known(word)
	if u.Frequency == 0 {
		if modifier {
			key, _ = s.modifier(word)
		} else if len(word) >= longPart {
			key = s.Canonical(word)
		}
		if key != word {
			u = s.known(key)
		}
	}
	otherPOS := whole.POS&^(1<<Other) != 0 && u.POS&whole.POS == 0 && (!u.is(Verb) || len(key) < longHead)
	if !plausible(key, u) || s.suffixes[word] || otherPOS {
		return "", 0
	}
	return key, weight(key, u)
}

// modifier returns the word that text stands for at the front of a compound, and its log frequency.
func (s Splitter) modifier(text string) (best string, most float64) {
	if s.prefixes[text] {
		return text, prefixScore
	}
	for _, joint := range s.joints {
		key, ok := strings.CutSuffix(text, joint)
		dropped, isDropped := strings.CutPrefix(joint, "-")
		if isDropped && len(text) >= safePart && s.filter.mayHave(text+dropped) {
			key = text + dropped
		} else if isDropped || !ok {
			continue
		}
		if u := s.known(key); plausible(key, u) && !s.particles[text] && !s.suffixes[key] {
			if score := weight(key, u) - float64(len(joint)); best == "" || score > most {
				best, most = key, score
			}
		}
	}
	return best, most
}

// weight scores a part: frequent ones are likelier, and short ones likelier to be accidents.
func weight(key string, u Usage) float64 {
	return math.Log(float64(u.Frequency)+frequencySmoothing) + float64(min(len(key), longHead)-longPart)
}

// Spell cuts a written form where its key was split, so that each part keeps its own spelling.
func (p *Profile) Spell(form string, parts []Part) []string {
	var pieces []string
	start, folded := 0, 0
	for at, r := range form {
		if len(pieces) < len(parts)-1 && folded >= parts[len(pieces)].End {
			pieces = append(pieces, strings.TrimSuffix(form[start:at], "-"))
			start = at
		}
		folded += len(p.Fold(string(r)))
		if r == '-' && len(pieces) < len(parts)-1 && at > start && !p.compounds {
			folded = parts[len(pieces)].End // respelling may have changed the length
		}
	}
	return append(pieces, strings.TrimSuffix(form[start:], "-"))
}

// SharedHead returns the position of the compound whose head the truncated word at i shares, as
// "Magen-" shares that of "Darmtrakt" in "Magen- und Darmtrakt", or else -1.
func SharedHead(i, n int, word func(int) *Word) int {
	if !strings.HasSuffix(word(i).Form, "-") {
		return -1
	}
	const reach = 10 // in tokens
	for j := i + 1; j < min(n, i+reach); j++ {
		if w := word(j); w.Tag.Content() && !strings.HasSuffix(w.Form, "-") && j > i+1 && len(w.Form) > longHead {
			return j
		}
	}
	return -1
}
