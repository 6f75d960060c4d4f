package spelling

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"bilex/index/likeness"
)

// Rules are the letter correspondences of one direction, by the letters that they replace.
// "^" and "$" stand for a word's start and end.
type Rules map[string][]Rule

// Rule is one way to write some letters in the other language.
type Rule struct {
	To    string
	Count int
	Share float32 // of the places that have the letters
}

const (
	// longestRule is the most bytes that either side of a rule has.
	longestRule = 6
	// learnRules ignores a pair with a word shorter than minCognateLength, or a likeness below
	// minCognateLikeness.
	minCognateLength   = 4
	minCognateLikeness = 0.55
	// A change becomes a rule if it is seen minRuleCount times, and at minRuleShare of the places
	// that have its letters. The share leaves one occurrence out, and adds unseenPlaces.
	minRuleCount = 3
	minRuleShare = 0.02
	unseenPlaces = 2
	// The costs of the edits by which the letters of two cognates are matched.
	substitutionCost = 3
	gapCost          = 2
	// Applying a rule costs ruleBaseCost, less ruleRarityCost times the log of its share. Any other edit costs one.
	ruleBaseCost   = 0.05
	ruleRarityCost = 0.2
)

// learnRules finds the correspondences in pairs of translations. Those that do not look alike are ignored.
func learnRules(pairs [][2]string) Rules {
	changes := map[[2]string]int{}
	var sources []string
	var pattern likeness.Pattern
	for _, pair := range pairs {
		pattern.Set(likeness.NewOutline(pair[0]))
		if min(len(pair[0]), len(pair[1])) < minCognateLength ||
			pattern.Likeness(likeness.NewOutline(pair[1])) < minCognateLikeness {
			continue
		}
		source := "^" + pair[0] + "$"
		sources = append(sources, source)
		for _, change := range differences([]rune(source), []rune("^"+pair[1]+"$")) {
			changes[change]++
		}
	}
	places := map[string]int{}
	for change, n := range changes {
		if n >= minRuleCount {
			places[change[0]] = 0
		}
	}
	for _, source := range sources {
		eachPiece(source, func(_ int, piece string) {
			if _, wanted := places[piece]; wanted {
				places[piece]++
			}
		})
	}
	rules := Rules{}
	for change, n := range changes {
		if share := float32(n-1) / float32(places[change[0]]+unseenPlaces); n >= minRuleCount && share >= minRuleShare {
			rules[change[0]] = append(rules[change[0]], Rule{change[1], n, min(share, 1)})
		}
	}
	for _, list := range rules {
		slices.SortFunc(list, func(a, b Rule) int { return cmp.Or(b.Count-a.Count, strings.Compare(a.To, b.To)) })
	}
	return rules
}

func eachPiece(word string, visit func(at int, piece string)) {
	for at := range len(word) {
		for end := at + 1; end <= min(len(word), at+longestRule); end++ {
			visit(at, word[at:end])
		}
	}
}

// differences returns each stretch in which two words differ, bare and with a letter of context
// on either side. Stretches that only one or two letters separate also count together.
func differences(a, b []rune) (changes [][2]string) {
	matches := commonLetters(a, b)
	var gaps []int // the match that each gap follows
	for k := range len(matches) - 1 {
		if matches[k+1][0]-matches[k][0] > 1 || matches[k+1][1]-matches[k][1] > 1 {
			gaps = append(gaps, k)
		}
	}
	for g, first := range gaps {
		for _, last := range gaps[g:min(g+2, len(gaps))] {
			for context := range 4 {
				left := 1 - context&1
				right := context >> 1
				start, end := matches[first], matches[last+1]
				from := string(a[start[0]+left : end[0]+right])
				to := string(b[start[1]+left : end[1]+right])
				if last-first <= 2 && from != "" && len(from) <= longestRule && len(to) <= longestRule {
					changes = append(changes, [2]string{from, to})
				}
			}
		}
	}
	return changes
}

// commonLetters returns the positions of the letters that the cheapest edit keeps.
func commonLetters(a, b []rune) (matches [][2]int) {
	width := len(b) + 1
	rest := make([]int, (len(a)+1)*width) // the cost of editing a[i:] into b[j:]
	for i := len(a); i >= 0; i-- {
		for j := len(b); j >= 0; j-- {
			switch at := i*width + j; {
			case i == len(a) || j == len(b):
				rest[at] = gapCost * (len(a) - i + len(b) - j)
			case a[i] == b[j]:
				rest[at] = rest[at+width+1]
			default:
				rest[at] = min(rest[at+width+1]+substitutionCost, rest[at+width]+gapCost, rest[at+1]+gapCost)
			}
		}
	}
	for i, j := 0, 0; i < len(a) && j < len(b); {
		switch at := i*width + j; {
		case a[i] == b[j]:
			matches = append(matches, [2]int{i, j})
			i, j = i+1, j+1
		case rest[at] == rest[at+width+1]+substitutionCost:
			i, j = i+1, j+1
		case rest[at] == rest[at+width]+gapCost:
			i++
		default:
			j++
		}
	}
	return matches
}

// speller compares one word with others by an edit distance in which the rules are cheap.
type speller struct {
	word  string
	moves [][]move // by position in word
	costs []float32
}

type move struct {
	length int
	to     string
	cost   float32
}

// speller prepares a folded word.
func (rules Rules) speller(word string) *speller {
	s := &speller{word: "^" + word + "$"}
	s.moves = make([][]move, len(s.word))
	eachPiece(s.word, func(at int, piece string) {
		for _, rule := range rules[piece] {
			cost := ruleBaseCost - ruleRarityCost*float32(math.Log(float64(rule.Share)))
			s.moves[at] = append(s.moves[at], move{len(piece), rule.To, cost})
		}
	})
	return s
}

// similarity returns 1 for equal words, nearly 1 for those that the rules explain, and 0 for unrelated ones.
func (s *speller) similarity(other string) float32 {
	a := s.word
	b := "^" + other + "$"
	width := len(b) + 1
	s.costs = slices.Grow(s.costs[:0], (len(a)+1)*width)[:(len(a)+1)*width]
	rest := s.costs
	for j := range width {
		rest[len(a)*width+j] = float32(len(b) - j)
	}
	for i := len(a) - 1; i >= 0; i-- {
		row := rest[i*width:][:width]
		below := rest[(i+1)*width:][:width]
		row[len(b)] = float32(len(a) - i)
		for j := len(b) - 1; j >= 0; j-- {
			best := below[j+1]
			if a[i] != b[j] {
				best = lesser(best, lesser(below[j], row[j+1])) + 1
			}
			for _, m := range s.moves[i] {
				if (m.to == "" || m.to[0] == b[j]) && strings.HasPrefix(b[j:], m.to) {
					best = lesser(best, m.cost+rest[(i+m.length)*width+j+len(m.to)])
				}
			}
			row[j] = best
		}
	}
	return max(0, 1-2*rest[0]/float32(len(a)+len(b)-4))
}

// lesser is min without its care for NaN, which costs a third of the time here.
func lesser(a, b float32) float32 {
	if a < b {
		return a
	}
	return b
}
