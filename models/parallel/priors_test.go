package parallel

import (
	"math"
	"slices"
	"testing"

	"bilex/index/corpus"
)

// linkProbability fits one sentence pair, whose words all have the same place and class, and
// returns the probability of a link by the positions of its words.
func linkProbability(t *testing.T, source, target string) func(i, j uint16) float32 {
	known, _, units := unitText([2][]string{{source}, {target}})
	links := alignWords(t.Context(), units, known, 1)
	return func(i, j uint16) float32 {
		if at := slices.IndexFunc(links.Items, func(l Link) bool { return l.At == [2]uint16{i, j} }); at >= 0 {
			return links.Items[at].P
		}
		return 0
	}
}

// Both words occur once, so a cell of 1 becomes 1 - 0.95 + 0.005, and equal spelling adds 4.
func TestEqualSpellingAddsToAnAssociation(t *testing.T) {
	for target, want := range map[string]float64{"tumor": 4.055, "skin": 0.055} {
		known, _, units := unitText([2][]string{{"tumor"}, {target}})
		f := newFitter(t.Context(), units, known)
		f.cells[0] = 1
		f.sum(t.Context(), true)
		if got := float64(f.cells[0]); math.Abs(got-want) > 1e-5 {
			t.Errorf("%s: got %v, want %v", target, got, want)
		}
	}
}

// Counts cannot tell the words of one sentence pair apart, and their order suggests the wrong links.
func TestCognatesAreLinkedAgainstTheWordOrder(t *testing.T) {
	p := linkProbability(t, "karzinom haut", "skin carcinoma")
	if p(0, 1) <= 0.5 || p(1, 0) <= p(1, 1) {
		t.Errorf("karzinom has %v for carcinoma; haut has %v for skin and %v for carcinoma", p(0, 1), p(1, 0), p(1, 1))
	}
}

// Each cell has one diagonal neighbour of 1/4. In the same order that makes it 1/4 * (1 + 3/4),
// and in reversed order 1/4 * (1 + 1/4).
func TestNeighbouringLinksMultiplyACell(t *testing.T) {
	pair := table{source: make([]corpus.Unit, 2), target: make([]corpus.Unit, 2),
		cells: []float32{0.25, 0.25, 0.25, 0.25}, rows: []float32{1, 1}, columns: []float32{1, 1}}
	pair.favourNeighbours()
	if want := []float32{7.0 / 16, 5.0 / 16, 5.0 / 16, 7.0 / 16}; !slices.Equal(pair.cells, want) {
		t.Errorf("got %v, want %v", pair.cells, want)
	}
}

// Only its place beside the sure link of "tumor" speaks for "skin" against "back".
func TestAWordIsLinkedBesideItsNeighboursLink(t *testing.T) {
	for source, haut := range map[string]uint16{"tumor haut": 1, "haut tumor": 0} {
		p := linkProbability(t, source, "tumor skin back")
		if p(haut, 1) < 1.2*p(haut, 2) {
			t.Errorf("%s: haut has %v for skin and %v for back", source, p(haut, 1), p(haut, 2))
		}
	}
}
