// Package likeness measures how similarly two words are spelled, across languages and scripts. It needs no training,
// so word alignment uses it to find its first cognates.
package likeness

import (
	"math/bits"
	"strings"
)

const (
	// hashMultiplier is Knuth's, for hashing 32 bits by multiplication.
	hashMultiplier = 2654435761
	// An outline's letters and hashed letter pairs each take one bit of a word of outlineBits bits.
	outlineShift = 6
	outlineBits  = 1 << outlineShift
	// A skeleton of up to maxShortSkeleton letters only matches an identical one.
	maxShortSkeleton = 3
	// Two skeletons must share one letter pair for every lettersPerSharedPair letters of both,
	// beyond the first freeLetters. Otherwise their likeness is zero.
	lettersPerSharedPair = 5
	freeLetters          = 4
)

var skeletonSpelling = strings.NewReplacer(
	"ph", "f", "th", "t", "rh", "r", "ch", "c", "ck", "c", "qu", "c", "ae", "e", "oe", "e", "ue", "u",
	"k", "c", "z", "c", "y", "i", "w", "v", "ä", "e", "ö", "e", "å", "a", "ñ", "n",
	"ą", "a", "á", "a", "ć", "c", "č", "c", "ď", "d", "ę", "e", "é", "e", "ě", "e", "í", "i", "ł", "l",
	"ń", "n", "ň", "n", "ó", "o", "ř", "r", "ś", "s", "š", "s", "ť", "t", "ú", "u", "ů", "u", "ý", "i",
	"ź", "c", "ż", "c", "ž", "c",
	"h", "", "-", "", " ", "", ",", "", ".", "")

// Skeleton normalises the spelling differences between European languages in the words that they share:
// "aktinomykose", "actinomycosis" and "актиномикоз" all begin "actinomicos". It takes a folded word.
func Skeleton(word string) string {
	plain := skeletonSpelling.Replace(Romanised(word))
	skeleton := make([]byte, 0, len(plain))
	for i := range len(plain) {
		if i == 0 || plain[i] != plain[i-1] || plain[i] <= '9' {
			skeleton = append(skeleton, plain[i])
		}
	}
	if len(skeleton) == 0 {
		return word
	}
	return string(skeleton)
}

// Outline is a word's skeleton with a bit set of its bigrams, for quick comparison.
type Outline struct {
	skeleton string
	bigrams  uint64
}

// NewOutline prepares a folded word. Only its first 64 bytes count.
func NewOutline(word string) Outline {
	o := Outline{skeleton: Skeleton(word)}
	o.skeleton = o.skeleton[:min(len(o.skeleton), outlineBits)]
	previous := uint32(0)
	for i := range len(o.skeleton) {
		o.bigrams |= 1 << ((previous<<8 | uint32(o.skeleton[i])) * hashMultiplier >> (32 - outlineShift))
		previous = uint32(o.skeleton[i])
	}
	return o
}

// Pattern compares one word with many.
type Pattern struct {
	Outline
	places [256]uint64
}

// Set prepares p to compare a word with others.
func (p *Pattern) Set(o Outline) {
	for i := range len(p.skeleton) {
		p.places[p.skeleton[i]] = 0
	}
	p.Outline = o
	for i := range len(o.skeleton) {
		p.places[o.skeleton[i]] |= 1 << i
	}
}

// Likeness returns the share of two words that their longest common subsequence covers, or zero
// where they have too few letter pairs in common to be cognates.
func (p *Pattern) Likeness(other Outline) float32 {
	n, m := len(p.skeleton), len(other.skeleton)
	sharedPairs := bits.OnesCount64(p.bigrams & other.bigrams)
	if min(n, m) <= maxShortSkeleton && p.skeleton != other.skeleton ||
		lettersPerSharedPair*sharedPairs < n+m-freeLetters || n == 0 {
		return 0
	}
	v := ^uint64(0) // Hyyrö's bit-parallel algorithm
	for i := range m {
		u := v & p.places[other.skeleton[i]]
		v = (v + u) | (v - u)
	}
	return float32(2*bits.OnesCount64(^v)) / float32(n+m)
}

// Within reports whether two words are at most so many Slips apart. It is quick for those that are far apart.
func Within(a, b string, slips int) bool {
	return max(surplus(a, b), surplus(b, a)) <= slips && Slips(a, b) <= slips
}

// surplus returns a lower bound on the slips between two words: the letters of the first that the second has no match
// for.
func surplus(a, b string) (n int) {
	var unmatched [64]int32 // letters that share a place only lower the bound
	for _, letter := range b {
		unmatched[int(letter)%len(unmatched)]++
	}
	for _, letter := range a {
		place := int(letter) % len(unmatched)
		if unmatched[place]--; unmatched[place] < 0 {
			n++
		}
	}
	return n
}

// Slips returns the Damerau-Levenshtein distance of two words, in its restricted form: the number of letters added,
// dropped, changed, or swapped with the next.
func Slips(a, b string) int {
	x, y := []rune(a), []rune(b)
	width := len(y) + 1
	cells := append(make([]int, 0, 3*outlineBits), make([]int, 3*width)...) // on the stack, for all but the longest
	rows := [3][]int{cells[:width], cells[width : 2*width], cells[2*width:]}
	for i := 0; i <= len(x); i++ {
		row := rows[i%3]
		above := rows[(i+2)%3]
		twoAbove := rows[(i+1)%3]
		for j := range row {
			switch {
			case i == 0 || j == 0:
				row[j] = i + j
			case x[i-1] == y[j-1]:
				row[j] = above[j-1]
			default:
				row[j] = 1 + min(above[j-1], above[j], row[j-1])
				if i > 1 && j > 1 && x[i-1] == y[j-2] && x[i-2] == y[j-1] {
					row[j] = min(row[j], 1+twoAbove[j-2])
				}
			}
		}
	}
	return rows[len(x)%3][len(y)]
}
