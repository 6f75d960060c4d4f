package text

import (
	"strings"
	"unicode"

	"bilex/storage/packed"
)

// traits are the facts about a written form that the tagger's features are made from, as hashes.
type traits struct {
	word      uint64 // the form in lower case; the same for all unknown words
	shape     uint64
	ambiguity uint64    // the classes that the form had in training, or a guess at them
	cased     uint64    // the same for exactly this letter case
	relative  uint64    // the classes of a known word that ends it, or differs in its ending
	suffix    [6]uint64 // its last one to six letters
	prefix    [3]uint64
	length    uint64
	group     uint64 // the profile's list of function words that it is on
	class     uint8  // its class, if certain
	certain   bool
	open      bool   // it is unknown and does not look like a function word, so it must be a content word
	fixed     Tag    // its tag, if the shape alone decides
	own       scores // what the features of the word alone add up to
	isFixed   bool
}

// The embedded weights were trained with these limits, all in letters.
const (
	// maxFunctionWord is the length above which an unknown word is tagged as a content word.
	maxFunctionWord = 4
	// maxLengthFeature and maxShape are where a word's length and its shape are cut off.
	maxLengthFeature = 14
	maxShape         = 6
	// A known relative differs in at most maxRelativeEnding letters, after at least minRelativeStem.
	maxRelativeEnding = 3
	minRelativeStem   = 3
	// minRelativeHead is the length from which a known word at the end of another is taken for its head.
	minRelativeHead = 4
)

// readings says how a form was tagged in training.
type readings struct {
	Classes uint32 // a bit for each class that it had more than rarely
	Best    uint8
	Certain bool // frequent, and always Best
}

// hashString is FNV-1a.
func hashString(s string) uint64 {
	const offset, prime = 14695981039346656037, 1099511628211
	h := uint64(offset)
	for i := range len(s) {
		h = (h ^ uint64(s[i])) * prime
	}
	return h
}

func mix(a, b uint64) uint64 {
	h := (a*0x9e3779b97f4a7c15 ^ b) * 0xbf58476d1ce4e5b9
	return h ^ h>>29
}

// normalForm is the spelling under which the model knows a form.
func normalForm(s string) string {
	s = strings.ToLower(s)
	if strings.Contains(s, "ß") || strings.Contains(s, "’") { // the replacer copies even what it leaves alone
		return plainLetters.Replace(s)
	}
	return s
}

// casedKey is where the readings of a form in this letter case are kept.
func casedKey(form, normal string) string {
	if unicode.IsUpper(runeAt(form, 0)) {
		return "^" + normal
	}
	return "_" + normal
}

func (p *Profile) describe(form string, known *packed.Map[readings]) (t traits) {
	t.fixed, t.isFixed = tagByShape(form)
	if len(form) > maxWord {
		return t
	}
	normal := normalForm(form)
	t.shape = hashString(shape(form, p.Segmented()))
	t.group = uint64(p.groups[normal])
	r, found := known.Find(normal)
	if found {
		t.word = hashString(normal)
		t.ambiguity = mix(uint64(r.Classes), uint64(r.Best))
		cased := known.Get(casedKey(form, normal))
		t.cased = uint64(cased.Classes)
		t.class = cased.Best
		t.certain = cased.Certain
	}
	starts := make([]int, 0, maxWord+1) // of each letter, and the end
	for at := range normal {
		starts = append(starts, at)
	}
	letters := len(starts)
	starts = append(starts, len(normal))
	t.relative = p.relative(normal, starts, known)
	if !found {
		t.ambiguity = mix(t.shape, t.group)
		first := runeAt(normal, 0)
		longWord := letters > maxFunctionWord && unicode.IsLetter(first)
		t.open = t.group == 0 && (longWord || p.Segmented() && unicode.In(first, unicode.Han, unicode.Katakana))
	}
	for n := range t.suffix {
		t.suffix[n] = hashString(normal[starts[max(0, letters-n-1)]:])
	}
	for n := range t.prefix {
		t.prefix[n] = hashString(normal[:starts[min(letters, n+2)]])
	}
	t.length = uint64(min(letters, maxLengthFeature) / 2)
	return t
}

// relative looks for a known relative: the same word with another ending, else a compound's head. starts has where
// each letter of the word begins, and its end.
func (p *Profile) relative(word string, starts []int, known *packed.Map[readings]) uint64 {
	letters := len(starts) - 1
	for cut := 0; cut <= maxRelativeEnding && letters-cut >= minRelativeStem; cut++ {
		stem, ending := word[:starts[letters-cut]], word[starts[letters-cut]:]
		if !p.isEnding(ending) {
			continue
		}
		for _, other := range p.endings {
			if r, ok := known.Find(stem + other); ok && other != ending {
				return mix(mix(hashString(ending), hashString(other)), uint64(r.Best))
			}
		}
	}
	for at := 2; at < letters-1; at++ {
		if word[starts[at]-1] == '-' || letters-at >= minRelativeHead {
			if r, ok := known.Find(word[starts[at]:]); ok {
				return uint64(r.Best) + 1
			}
		}
	}
	return 0
}

// shape reduces a form to its kinds of character: "IL-2" gives "XX-9".
func shape(form string, byScript bool) string {
	kinds := make([]rune, 0, 16)
	for _, r := range form {
		switch {
		case byScript && unicode.Is(unicode.Han, r):
			r = 'c'
		case byScript && unicode.Is(unicode.Hiragana, r):
			r = 'h'
		case byScript && Ideographic(r):
			r = 'k'
		case unicode.IsUpper(r):
			r = 'X'
		case unicode.IsLetter(r):
			r = 'x'
		case unicode.IsDigit(r):
			r = '9'
		}
		if n := len(kinds); n == 0 || kinds[n-1] != r || r == 'X' && n == 1 {
			kinds = append(kinds, r)
		}
	}
	return string(kinds[:min(len(kinds), maxShape)])
}

var sentenceBoundary = traits{word: 1, shape: 1, ambiguity: 1}

// ownFeatures lists what the form alone says about its class.
func ownFeatures(w *traits, out []uint64) []uint64 {
	for kind, fact := range [ownKinds]uint64{
		w.word, w.ambiguity, mix(w.cased, w.shape), mix(w.relative, w.shape), mix(w.relative, w.ambiguity), w.group,
		w.suffix[0], mix(w.suffix[1], w.shape), w.suffix[2], w.suffix[3], w.suffix[4], w.suffix[5],
		w.prefix[0], w.prefix[1], w.prefix[2], mix(w.length, w.shape),
	} {
		out = append(out, mix(uint64(kind+1), fact))
	}
	return out
}

const ownKinds = 16

// contextFeatures lists what its neighbours say about the class of word i, given the classes of those before it.
func contextFeatures(row []*traits, classes []uint8, i int, out []uint64) []uint64 {
	at := func(j int) *traits {
		if j < 0 || j >= len(row) {
			return &sentenceBoundary
		}
		return row[j]
	}
	class := func(j int) uint64 {
		if j < 0 {
			return maxClasses
		}
		return uint64(classes[j])
	}
	w := row[i]
	before := at(i - 1)
	after := at(i + 1)
	second := at(i + 2)
	c1, c2 := class(i-1), class(i-2)
	facts := [...]uint64{
		mix(c1, w.shape), mix(c1, c2), mix(c1, w.word), mix(c1, w.suffix[1]), mix(c1, w.ambiguity),
		before.word, before.suffix[1], at(i - 2).word, mix(before.word, w.ambiguity), mix(before.word, w.word),
		after.word, after.suffix[1], after.suffix[2], mix(after.relative, after.shape), after.ambiguity, second.word,
		mix(w.word, after.word), mix(w.word, after.ambiguity), mix(w.ambiguity, after.ambiguity),
		mix(w.suffix[1], after.shape), mix(c1, after.ambiguity), mix(after.ambiguity, second.ambiguity),
		mix(mix(before.shape, w.shape), after.shape), mix(w.ambiguity, after.word),
	}
	for kind, fact := range facts {
		out = append(out, mix(uint64(ownKinds+kind+1), fact))
	}
	return out
}

var plainLetters = strings.NewReplacer("’", "'", "ß", "ss")
