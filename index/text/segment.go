package text

import (
	"math"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/go-ego/gse"
	"github.com/go-ego/gse/hmm"
	"github.com/ikawaha/kagome-dict/ipa"
	"github.com/ikawaha/kagome/v2/tokenizer"
)

// segmenter cuts a run of Chinese characters or kana into words, which add up to it.
type segmenter func(run string) []string

// longestRun is the most bytes that a segmenter is given at once.
const longestRun = 3000

// Ideographic reports whether a letter is a Chinese character or kana, between whose words no space stands.
func Ideographic(r rune) bool {
	return r >= '々' && (unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana) || r == 'ー')
}

// runLength measures the ideographic letters that s begins with.
func runLength(s string) int {
	for at, r := range s {
		if !Ideographic(r) || at >= longestRun {
			return at
		}
	}
	return len(s)
}

// appendRun appends the words of a run. It is cut as its simplified characters would be.
func (p *Profile) appendRun(out []piece, run piece) []piece {
	rest := run.form
	for _, word := range p.segment(p.simplify(rest)) {
		run.form, rest = rest[:len(word)], rest[len(word):]
		out = append(out, run)
		run = piece{}
	}
	return out
}

// simplify replaces each traditional character by a simplified one of the same length.
func (p *Profile) simplify(s string) string {
	if p.simplified == nil {
		return s
	}
	return strings.Map(func(r rune) rune {
		if simple, ok := p.simplified[r]; ok {
			return simple
		}
		return r
	}, s)
}

var japaneseTokenizer = sync.OnceValue(func() *tokenizer.Tokenizer {
	t, _ := tokenizer.New(ipa.DictShrink(), tokenizer.OmitBosEos()) // it fails only without a dictionary
	return t
})

func segmentJapanese(run string) []string { return japaneseTokenizer().Wakati(run) }

// chineseCosts holds each word's inverse document frequency. It replaces gse's own segmenter, whose dictionaries
// would add 32 MB to the program, and take 160 MB and seconds to load.
var chineseCosts = sync.OnceValue(func() map[string]float32 {
	hmm.LoadModel()
	costs := make(map[string]float32, strings.Count(gse.ZhIdf, "\n"))
	for line := range strings.Lines(gse.ZhIdf) {
		word, idf, _ := strings.Cut(strings.TrimSpace(line), " ")
		if cost, err := strconv.ParseFloat(idf, 32); err == nil {
			costs[word] = float32(cost)
		}
	}
	return costs
})

const (
	// longestChineseWord is in characters. The list's longer entries are phrases.
	longestChineseWord = 5
	// unlistedCost is that of a character which the list lacks: more than any word's.
	unlistedCost = 14
	// wordCost is added to each inverse document frequency, to approximate a word's negative log probability among
	// words.
	wordCost = 3
)

// segmentChinese finds the likeliest words of the list. Among the single characters that are left, a hidden
// Markov model finds new words, such as the names of drugs.
func segmentChinese(run string) (words []string) {
	costs := chineseCosts()
	singles := 0 // the bytes before at that are single characters
	flush := func(at int) {
		stretch := run[at-singles : at]
		if _, listed := costs[stretch]; listed || utf8.RuneCountInString(stretch) == 1 {
			words = append(words, strings.Split(stretch, "")...)
		} else if singles > 0 {
			words = append(words, cutUnlisted(stretch)...)
		}
		singles = 0
	}
	ends := cheapestCut(run, longestChineseWord)
	for at := 0; at < len(run); at = ends[at] {
		word := run[at:ends[at]]
		if utf8.RuneCountInString(word) == 1 && !strings.Contains(chineseParticles, word) {
			singles += len(word)
			continue
		}
		flush(at)
		words = append(words, word)
	}
	flush(len(run))
	return words
}

func cutUnlisted(stretch string) []string {
	if words := hmm.Cut(stretch); strings.Join(words, "") == stretch {
		return words
	}
	return strings.Split(stretch, "")
}

// cheapestCut returns, for each character's offset, where the first word of the cheapest cut from there ends.
// No word has more than longest characters.
func cheapestCut(run string, longest int) []int {
	costs := chineseCosts()
	ends, totals := make([]int, len(run)), make([]float32, len(run)+1)
	for from := len(run) - 1; from >= 0; from-- {
		if !utf8.RuneStart(run[from]) {
			continue
		}
		totals[from] = math.MaxFloat32
		for to, n := from, 0; to < len(run) && n < longest; n++ {
			_, size := utf8.DecodeRuneInString(run[to:])
			to += size
			cost, listed := costs[run[from:to]]
			if !listed {
				cost = unlistedCost
			}
			if total := cost + wordCost + totals[to]; (listed || n == 0) && total < totals[from] {
				totals[from], ends[from] = total, to
			}
		}
	}
	return ends
}

// subdivideChinese cuts a word into the shortest words that it is made of. Each can then have its own
// counterpart, as in "结肠癌", "colon cancer".
func subdivideChinese(word string) (parts []string) {
	length := utf8.RuneCountInString(word)
	if length <= 2 { // its single characters are too ambiguous
		return []string{word}
	}
	ends := cheapestCut(word, length-1)
	for at := 0; at < len(word); at = ends[at] {
		parts = append(parts, subdivideChinese(word[at:ends[at]])...)
	}
	if len(parts) == length { // a name, or a loan
		return []string{word}
	}
	return parts
}

// partsOf returns the words that make up a key as its parts, or nothing if they are one.
func partsOf(words []string) (parts []Part) {
	if len(words) < 2 {
		return nil
	}
	end := 0
	for _, word := range words {
		end += len(word)
		parts = append(parts, Part{word, end})
	}
	return parts
}

// Letters returns a word's length as the equivalent number of English letters, for comparing sentence lengths.
func Letters(word string) int {
	const perCharacter, perKana = 2.7, 1.3
	sum := 0.0
	for _, r := range word {
		switch {
		case !Ideographic(r):
			sum++
		case unicode.Is(unicode.Han, r):
			sum += perCharacter
		default:
			sum += perKana
		}
	}
	return int(math.Round(sum))
}

// Join writes two words one after the other, with a space unless both are ideographic where they meet.
func Join(first, second string) string {
	if Ideographic(lastRune(first)) && Ideographic(runeAt(second, 0)) {
		return first + second
	}
	return first + " " + second
}
