package text

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"
)

// Halves returns each way to cut a word into a modifier and a known head, the likeliest first. It needs less evidence
// than Split, so the caller must be able to reject a wrong cut.
func (s Splitter) Halves(key string) (halves [][2]string) {
	if !s.compounds || len(key) > maxWord {
		return nil
	}
	scores := map[[2]string]float64{}
	for at := shortestPart; at <= len(key)-shortestPart; at++ {
		head, headScore := s.head(key[at:], Usage{}, false)
		if head == "" || !utf8.RuneStart(key[at]) {
			continue
		}
		front := strings.TrimSuffix(key[:at], "-")
		first, score := s.modifier(front)
		if first == "" {
			first, score = front, unknownPartScore
		}
		if len(first)+len(head) > 2*shortestPart {
			halves = append(halves, [2]string{first, head})
			scores[[2]string{first, head}] = score + headScore + float64(len(head))/longHead
		}
	}
	slices.SortStableFunc(halves, func(a, b [2]string) int { return cmp.Compare(scores[b], scores[a]) })
	return halves
}

// Joined returns the ways in which two words could be written as one.
func (p *Profile) Joined(words []string) (compounds []string) {
	if len(words) != 2 {
		return nil
	}
	compounds = []string{words[0] + words[1]}
	for _, joint := range p.joints {
		if joint != "" && !strings.HasPrefix(joint, "-") {
			compounds = append(compounds, words[0]+joint+words[1])
		}
	}
	return compounds
}

// CapitalNouns reports whether the language writes every noun with a capital.
func (p *Profile) CapitalNouns() bool { return p.capitalNouns }

// Compounds reports whether the language writes a compound as one word.
func (p *Profile) Compounds() bool { return p.compounds }
