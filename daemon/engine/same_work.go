package engine

import (
	"hash/fnv"
	"math/bits"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"bilex/index/text"
	"bilex/storage/record"
)

// wordSet holds a bit for each word, by its hash. It is small enough to keep for every record of a dry run.
type wordSet [16]uint64

func (s *wordSet) add(word string) {
	hash := fnv.New32a()
	_, _ = hash.Write([]byte(word)) // it never fails
	bit := hash.Sum32() % uint32(64*len(s))
	s[bit/64] |= 1 << (bit % 64)
}

func (s *wordSet) size() int { return s.shared(s) }

func (s *wordSet) shared(other *wordSet) (n int) {
	for i := range s {
		n += bits.OnesCount64(s[i] & other[i])
	}
	return n
}

// overlap returns the share of the smaller set that the other has too, beyond what their hashes share by chance.
func (s *wordSet) overlap(other *wordSet) float64 {
	a, b := float64(s.size()), float64(other.size())
	chance := a * b / float64(64*len(s))
	return (float64(s.shared(other)) - chance) / max(1, min(a, b)-chance)
}

// fingerprint is what tells whether two records are of one work.
type fingerprint struct {
	words map[record.Lang]*wordSet
	// Numbers and the beginnings of long words are much the same in a translation.
	numbers, cognates wordSet
}

const (
	// fingerprinted is how many bytes of each text count.
	fingerprinted = 1500
	// In letters: shorter words are mostly function words, and a cognate is known by its beginning.
	shortestWord, cognateStart = 4, 5
)

var cognateLetters = strings.NewReplacer("ph", "f", "th", "t", "ch", "k", "c", "k", "z", "k", "y", "i")

// note adds an abstract to a fingerprint, which may be nil.
func (f *fingerprint) note(a *record.Abstract) *fingerprint {
	if f == nil {
		f = &fingerprint{words: map[record.Lang]*wordSet{}}
	}
	for _, lang := range a.Languages() {
		if f.words[lang] == nil {
			f.words[lang] = new(wordSet)
		}
		for _, written := range []string{a.Title[lang], a.Text[lang]} {
			f.noteText(f.words[lang], written[:min(len(written), fingerprinted)])
		}
	}
	return f
}

func (f *fingerprint) noteText(words *wordSet, written string) {
	for number := range strings.FieldsFuncSeq(written, func(r rune) bool { return r < '0' || r > '9' }) {
		f.numbers.add(number)
	}
	previous := rune(0)
	for _, r := range written {
		if text.Ideographic(previous) && text.Ideographic(r) {
			words.add(string([]rune{previous, r}))
		}
		previous = r
	}
	unaccented := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(written))
	for word := range strings.FieldsFuncSeq(unaccented, func(r rune) bool { return !unicode.IsLetter(r) || text.Ideographic(r) }) {
		if utf8.RuneCountInString(word) >= shortestWord {
			words.add(word)
		}
		if plain := cognateLetters.Replace(word); len(plain) > cognateStart && plain[0] < utf8.RuneSelf {
			f.cognates.add(plain[:cognateStart])
		}
	}
}

// The least overlaps of one work. TestFingerprintsOfRealAbstracts has how often they err.
const (
	leastWordOverlap    = 0.45
	leastNumberOverlap  = 0.6
	leastCognateOverlap = 0.27
)

// differs reports whether two fingerprints are plainly of different works. It takes so many words on each side to show that.
// Where they share no language, suspect says that an id alone is not to be trusted: the chapters of a book share its DOI.
func (f *fingerprint) differs(other *fingerprint, leastWords int, suspect bool) bool {
	shareLanguage, differ := false, false
	for lang, words := range f.words {
		if theirs := other.words[lang]; theirs != nil {
			if words.overlap(theirs) >= leastWordOverlap {
				return false
			}
			shareLanguage = true
			differ = differ || min(words.size(), theirs.size()) >= leastWords
		}
	}
	if shareLanguage {
		return differ
	}
	const leastNumbers = 3
	numbers := min(f.numbers.size(), other.numbers.size())
	if numbers > 0 && f.numbers.overlap(&other.numbers) >= leastNumberOverlap || f.cognates.overlap(&other.cognates) >= leastCognateOverlap {
		return false
	}
	return suspect || numbers >= leastNumbers && f.numbers.shared(&other.numbers) == 0
}
