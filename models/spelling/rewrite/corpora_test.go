package rewrite

import (
	"io"
	"slices"
	"strings"
	"testing"

	"bilex/contrib/corpora"
)

// readMeSH pairs the German words of MeSH with their concepts' English terms. It holds out every
// fifth concept, and returns their English terms by the preferred German word.
func readMeSH(t testing.TB) (pairs [][2]string, words []string, heldOut map[string][]string) {
	content, err := io.ReadAll(corpora.Open(t, "thesaurus/mesh.tsv.gz"))
	if err != nil {
		t.Fatal(err)
	}
	isPhrase := func(term string) bool { return term == "" || strings.ContainsAny(term, " ,-") }
	heldOut = map[string][]string{}
	for i, line := range strings.Split(strings.ToLower(string(content)), "\n")[1:] {
		fields := strings.Split(line, "\t")
		if len(fields) < 4 {
			continue
		}
		english, german := strings.Split(fields[2], "|"), strings.Split(fields[3], "|")
		if i%5 == 0 {
			if !isPhrase(german[0]) {
				heldOut[german[0]] = english
			}
			continue
		}
		german = slices.DeleteFunc(german, isPhrase)
		for _, target := range english {
			if strings.Contains(target, ",") {
				continue
			}
			words = append(words, strings.Fields(target)...)
			for _, source := range german {
				pairs = append(pairs, [2]string{source, target})
			}
		}
	}
	return pairs, words, heldOut
}

func TestHeldOutMeSH(t *testing.T) {
	const floor = 0.60 // of all words, cognates or not
	pairs, words, heldOut := readMeSH(t)
	m := Learn(t.Context(), pairs, words, nil)
	letters := strings.NewReplacer(" ", "", "-", "")
	right := 0
	for word, terms := range heldOut {
		answer := letters.Replace(m.Rewrite(word, 1)[0].Text)
		if slices.ContainsFunc(terms, func(term string) bool {
			term = letters.Replace(term)
			return term == answer || term == answer+"s"
		}) {
			right++
		}
	}
	share := float64(right) / float64(len(heldOut))
	t.Logf("%.3f of %d words are right", share, len(heldOut))
	if share < floor {
		t.Errorf("want at least %.2f", floor)
	}
}

func BenchmarkLearn(b *testing.B) {
	pairs, words, _ := readMeSH(b)
	for b.Loop() {
		Learn(b.Context(), pairs, words, nil)
	}
	b.ReportMetric(float64(len(pairs)), "pairs")
}

func BenchmarkRewrite(b *testing.B) {
	pairs, words, _ := readMeSH(b)
	m := Learn(b.Context(), pairs, words, nil)
	for b.Loop() {
		m.Rewrite("magnetokardiographie", 5)
	}
}
