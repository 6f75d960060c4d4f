package thesaurus

import (
	"maps"
	"slices"
	"testing"

	"bilex/index/sparse"
	"bilex/models/answer"
	"bilex/storage/record/taxonomy"
)

func TestSubtreesNeverJoinThroughAnArtificialRoot(t *testing.T) {
	h := taxonomy.Hierarchy{Artificial: map[uint32]bool{0: true}}
	for _, parents := range [][]uint32{{}, {0}, {1}, {2}, {2}, {0}, {5}} { // 3 hepatitis, 4 cirrhosis, 2 liver diseases
		h.Parents.Add(parents...)
	}
	if got := slices.Sorted(maps.Keys(subtrees(&h, []uint32{3, 4, 6}))); !slices.Equal(got, []uint32{2, 3, 4, 6}) {
		t.Errorf("got %v", got)
	}
}

func TestClassVectorsAreConjunctionsSummed(t *testing.T) {
	var words sparse.Matrix
	words.Add(sparse.Cell{ID: 0, Value: 2}, sparse.Cell{ID: 1, Value: 9})
	words.Add(sparse.Cell{ID: 0, Value: 4}, sparse.Cell{ID: 2, Value: 9})
	words.Add(sparse.Cell{ID: 3, Value: 4})
	classes := classVectors(t.Context(), 1, func(uint32) [][]uint32 { return [][]uint32{{0, 1}, {2}} }, &words, 4)
	if got := classes.At(0); !slices.Equal(got, []sparse.Cell{{ID: 0, Value: 0.6}, {ID: 3, Value: 0.8}}) {
		t.Errorf("got %v", got)
	}
}

func TestViterbiTakesTheBestClassAndCompleteTheSum(t *testing.T) {
	var p Pivot
	p.Words[1].Add(sparse.Cell{ID: 0, Value: 0.6}, sparse.Cell{ID: 1, Value: 0.4})
	p.Words[1].Add(sparse.Cell{ID: 1, Value: 0.4})
	for search, want := range map[answer.Search]uint32{answer.Viterbi: 0, answer.Complete: 1} {
		sums := sparse.NewAccumulator(2)
		if p.Score(0, []sparse.Cell{{ID: 0, Value: 1}, {ID: 1, Value: 1}}, search, sums); sums.Largest(1)[0].ID != want {
			t.Errorf("%s: got %v", search, sums.Values)
		}
	}
}

func TestNewPivotScalesByWordOrByClass(t *testing.T) {
	var words, classes sparse.Matrix
	words.Add(sparse.Cell{ID: 0, Value: 0.5})
	words.Add(sparse.Cell{ID: 0, Value: 0.125})
	classes.Add(sparse.Cell{ID: 0, Value: 1})
	for published, want := range map[bool][]sparse.Cell{
		false: {{ID: 0, Value: 1}, {ID: 1, Value: 1}},
		true:  {{ID: 0, Value: 0.8}, {ID: 1, Value: 0.2}},
	} {
		p := newPivot(t.Context(), [2]*sparse.Matrix{&words, &words}, [2]*sparse.Matrix{&classes, &classes}, [2]int{1, 1}, published)
		if got := p.Words[1].At(0); !slices.Equal(got, want) {
			t.Errorf("published %v: got %v, want %v", published, got, want)
		}
	}
}
