package works

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"bilex/index/likeness"
	"bilex/index/text"
	"bilex/storage/record"
)

// comparedBytes is how much of each text is compared. Most abstracts are shorter.
const comparedBytes = 4000

func beginning(s string, bytes int) string { return s[:min(len(s), bytes)] }

// shingles returns a sorted set of hashes: one for each pair of neighbouring words, and for the first and last word.
// A Chinese or Japanese character counts as a word.
func shingles(written string) (set []uint32) {
	var previous, word uint32
	endWord := func() {
		if word != 0 {
			set = append(set, mix(mix(previous)+word))
			previous, word = word, 0
		}
	}
	for _, r := range beginning(written, comparedBytes) {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			word = mix(word + uint32(unicode.ToLower(r)))
			if !text.Ideographic(r) {
				continue
			}
		}
		endWord()
	}
	endWord()
	return sortedSet(append(set, mix(mix(previous))))
}

// mix is the finaliser of MurmurHash3. Tombstones hold hashes that were made with it, so it cannot change.
func mix(h uint32) uint32 {
	h = (h ^ h>>16) * 0x85ebca6b
	h = (h ^ h>>13) * 0xc2b2ae35
	return h ^ h>>16
}

func sortedSet[T cmp.Ordered](items []T) []T {
	slices.Sort(items)
	return slices.Compact(items)
}

func countShared[T cmp.Ordered](a, b []T) (n int) {
	for _, item := range a {
		if _, found := slices.BinarySearch(b, item); found {
			n++
		}
	}
	return n
}

// anchors returns the smallest shingles of each language (Broder's MinHash).
func anchors(a *record.Abstract) (all []uint32) {
	const perLanguage = 6
	for _, lang := range a.Languages() {
		set := shingles(cmp.Or(a.Text[lang], a.Title[lang]))
		all = append(all, set[:min(len(set), perLanguage)]...)
	}
	return all
}

// sketch has the shingles of each title and text, under names such as "de title". They are cut to 16 bits, from which
// the words cannot be told.
type sketch map[string][]uint16

// sketchOf reads so many bytes of each title and text.
func sketchOf(a *record.Abstract, bytes int) sketch {
	s := sketch{}
	for kind, sides := range map[string]map[record.Lang]string{" title": a.Title, " text": a.Text} {
		for lang, written := range sides {
			var short []uint16
			for _, shingle := range shingles(beginning(written, bytes)) {
				short = append(short, uint16(shingle))
			}
			s[string(lang)+kind] = sortedSet(short)
		}
	}
	return s
}

func (s sketch) size() (n int) {
	for _, set := range s {
		n += len(set)
	}
	return n
}

// overlap compares the titles and texts that both have in one language, if there are any. It returns the share of
// the shorter ones' shingles that the longer ones have too.
func (s sketch) overlap(other sketch) (share float64, isComparable bool) {
	shared, of := 0, 0
	for name, set := range s {
		shared += countShared(set, other[name])
		of += min(len(set), len(other[name]))
	}
	return float64(shared) / float64(max(of, 1)), of > 0
}

const (
	// mostlySame is the least overlap of two versions. It allows for every fourth word to change.
	// TestRealAbstractsAreToldApart has how often it errs.
	mostlySame = 0.4
	// nearlySame is asked for where no id speaks for one work, and where a wrong guess would keep a record out.
	nearlySame = 0.6
)

// isBeginningOf reports whether each title and text of a is the beginning of one of b, as in a row that was read
// while it was being copied. Languages do not count, since they are hard to detect in a few words.
func isBeginningOf(a, b *record.Abstract) bool {
	for kind, sides := range []map[record.Lang]string{a.Title, a.Text} {
		for _, written := range sides {
			if !beginsAny([]map[record.Lang]string{b.Title, b.Text}[kind], written) {
				return false
			}
		}
	}
	return true
}

// beginsAny reports whether one of some titles or texts begins with another.
func beginsAny(sides map[record.Lang]string, start string) bool {
	for _, written := range sides {
		if strings.HasPrefix(written, start) {
			return true
		}
	}
	return false
}

// translationOdds returns the log odds that two texts in different languages translate each other, from what
// survives a translation: numbers, cognates, abbreviations and length. It knows no lexicon, so its answer does not
// depend on what else the store holds. The weights are a logistic regression on 4,000 real pairs in nine languages,
// against as many wrong ones.
func translationOdds(a, b string) float64 {
	own, theirs := cluesOf(a), cluesOf(b)
	stems := float64(min(len(own.stems), len(theirs.stems)))
	sharedStems := float64(countShared(own.stems, theirs.stems))
	sharedNumbers := countShared(own.numbers, theirs.numbers)
	sharedDigits := countShared(own.digits, theirs.digits)
	unshared := len(own.numbers) + len(theirs.numbers) + len(own.digits) + len(theirs.digits) -
		2*(sharedNumbers+sharedDigits)
	return 2.9 + (5.5*sharedStems-0.72*stems)/math.Sqrt(stems+4) +
		3.4*math.Log1p(float64(sharedNumbers)) - 3.2*math.Log1p(float64(unshared)) -
		7.1*math.Abs(math.Log((own.length+100)/(theirs.length+100)))
}

// clues is what a text has in common with its translation. The lists are sorted sets.
type clues struct {
	stems           []string
	numbers, digits []string // a single digit is shared by chance too often to speak for a translation
	length          float64  // in letters of an alphabet
}

var (
	number         = regexp.MustCompile(`\d+(?:[.,]\d+)*`)
	abbreviation   = regexp.MustCompile(`[A-Z]{2,}`)
	noSeparators   = strings.NewReplacer(".", "", ",", "")
	cognateLetters = strings.NewReplacer("ph", "f", "ch", "k", "c", "k", "z", "k", "y", "i", "ae", "e", "h", "")
)

func cluesOf(written string) (c clues) {
	const (
		stemLetters         = 5
		lettersPerIdeograph = 3.3
	)
	for _, r := range written {
		if c.length++; text.Ideographic(r) {
			c.length += lettersPerIdeograph - 1
		}
	}
	written = beginning(written, 4*comparedBytes) // scripts differ in their bytes, so most texts must fit whole
	for _, n := range number.FindAllString(written, -1) {
		if len(n) == 1 {
			c.digits = append(c.digits, n)
		} else {
			c.numbers = append(c.numbers, noSeparators.Replace(n))
		}
	}
	c.stems = abbreviation.FindAllString(written, -1)
	unaccented := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(written))
	isGap := func(r rune) bool { return !unicode.IsLetter(r) || text.Ideographic(r) }
	for word := range strings.FieldsFuncSeq(unaccented, isGap) {
		plain := slices.Compact([]byte(cognateLetters.Replace(likeness.Romanised(word))))
		if len(plain) >= stemLetters && plain[0] < utf8.RuneSelf {
			c.stems = append(c.stems, string(plain[:stemLetters]))
		}
	}
	c.stems, c.numbers, c.digits = sortedSet(c.stems), sortedSet(c.numbers), sortedSet(c.digits)
	return c
}
