package search

import (
	"math"
	"regexp"

	"bilex/storage/refusal"
)

// Triple is a weighting in SMART notation, as footnote 4 of Déjean et al. 2005 has it: the count
// itself (t) or its logarithm (l); no inverse document frequency (n) or with it (t); and no
// normalisation (x) or by cosine (c).
type Triple string

var smart = regexp.MustCompile(`^([tl][nt][xc])[.-]([tl][nt][xc])$`)

// ParseSMART reads a scheme such as ltc.ttx: the documents' triple, then the query's.
func ParseSMART(scheme string) (document, query Triple, err error) {
	match := smart.FindStringSubmatch(scheme)
	if match == nil {
		return "", "", refusal.Mistakef("%q is neither bm25 nor a SMART scheme such as ltc.ttx, whose letters are t or l, n or t, and x or c", scheme)
	}
	return Triple(match[1]), Triple(match[2]), nil
}

// Weight is the weight of a count before normalising, for a word in so many of all documents.
func (t Triple) Weight(count, with float32, documents int) float32 {
	if t[0] == 'l' && count > 1 {
		count = 1 + float32(math.Log(float64(count)))
	}
	if t[1] == 't' {
		count *= float32(math.Log(float64(documents) / float64(with)))
	}
	return count
}

// Normalises reports whether vectors are scaled to length one.
func (t Triple) Normalises() bool { return t[2] == 'c' }
