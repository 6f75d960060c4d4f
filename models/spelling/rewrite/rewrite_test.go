package rewrite

import (
	"context"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"bilex/index/lexicon"
)

func checkNear(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) < 1e-5) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

// inventedPairs spells words of three syllables with c for k and a final e.
func inventedPairs() (pairs [][2]string) {
	syllables := []string{"ka", "lo", "mi", "tu", "ren", "sak"}
	for _, a := range syllables {
		for _, b := range syllables {
			for _, c := range syllables {
				word := a + b + c + "d"
				pairs = append(pairs, [2]string{word, strings.ReplaceAll(word, "k", "c") + "e"})
			}
		}
	}
	return append(pairs, [2]string{"zwyx", "gallbladder"}, [2]string{"xyzzy", "small intestine"})
}

func TestViterbiUnderThePrior(t *testing.T) {
	p := pair{[]rune("ab"), []rune("ab")}
	chunks, gain := newAligner([]pair{p}).viterbi(p)
	if !slices.Equal(chunks, []string{"a", "b"}) {
		t.Errorf("chunks = %q", chunks)
	}
	// A copy has the ratio 0.5/0.5 + 0.4.
	checkNear(t, "gain", gain, math.Log(1.4))
}

func TestReestimateWeighsByPosterior(t *testing.T) {
	pairs := []pair{{[]rune("a"), []rune("b")}}
	a := newAligner(pairs)
	a.reestimate(pairs, 1)
	posterior := 0.4 / (0.4 + 1)
	checkNear(t, "total", a.totals['a'], posterior)
	checkNear(t, "count", float64(slices.Max(a.counts)), posterior*posterior/(posterior+3))
}

func TestKneserNey(t *testing.T) {
	g := countNgrams([][]rune{[]rune("a"), []rune("a")}, 2)
	// Both a and the end follow one kind of symbol, twice.
	unigram := (1 - 0.85 + 0.85*2*0.01) / 2
	bigram := (2 - 0.85 + 0.85*unigram) / 2
	checkNear(t, "seen", g.logProbability([]rune("a")), 2*math.Log(bigram))
	checkNear(t, "unseen", g.logProbability([]rune("b")), math.Log(0.85*(0.85*0.01)/2*unigram))
}

func TestUpdateFollowsTheGradient(t *testing.T) {
	c := Classifier{Letters: []rune{'k'}, Chunks: [][]string{{"k", "c"}}, Weights: make([]float32, 1+maxChoices)}
	c.update('k', "c", []uint64{0}, 0.1)
	copied := 1 / (1 + math.Exp(-5))
	checkNear(t, "weight of k", float64(c.Weights[0]), -0.1*copied)
	checkNear(t, "weight of c", float64(c.Weights[1]), 0.1*copied)
}

func TestRewrite(t *testing.T) {
	m := Learn(t.Context(), inventedPairs(), nil, nil)
	for word, want := range map[string]string{"milokatud": "milocatude", "kaßlod": "caßlode", "肝": "肝"} {
		candidates := m.Rewrite(word, beamWidth)
		sum := 0.0
		for _, c := range candidates {
			sum += c.Score
		}
		if candidates[0].Text != want || !(sum > 0.5 && sum < 1+1e-9) {
			t.Errorf("%s gives %v, want %s first", word, candidates, want)
		}
	}
	if cognate, native := m.Typicality("milokatud"), m.Typicality("zwyzzy"); cognate <= 0 || native >= 0 {
		t.Errorf("typicality is %v for a cognate and %v for a native word", cognate, native)
	}
}

func TestAnotherAlphabet(t *testing.T) {
	cyrillic := strings.NewReplacer(strings.Fields("k к a а l л o о m м i и t т u у r р e е n н s с d д")...)
	pairs := inventedPairs()
	for i := range pairs {
		pairs[i][0] = cyrillic.Replace(pairs[i][0])
	}
	if got := Learn(t.Context(), pairs, nil, nil).Rewrite("милокатуд", 1); got[0].Text != "milocatude" {
		t.Errorf("got %v", got)
	}
}

func TestCopies(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	learned := Learn(t.Context(), inventedPairs(), nil, nil)
	for name, c := range map[string]struct {
		model *Model
		word  string
	}{
		"zero model":    {&Model{}, "kalod"},
		"no pairs":      {Learn(t.Context(), nil, nil, nil), "kalod"},
		"ended context": {Learn(ended, inventedPairs(), nil, nil), "kalod"},
		"long word":     {learned, strings.Repeat("k", maxLetters+1)},
		"empty word":    {learned, ""},
		"invalid UTF-8": {learned, "kal\xffod"},
	} {
		want := []lexicon.Candidate{{Key: c.word, Text: c.word, Score: 1}}
		if got := c.model.Rewrite(c.word, 5); !slices.Equal(got, want) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestLearnIsDeterministic(t *testing.T) {
	words := []string{"liver", "acid"}
	if !reflect.DeepEqual(Learn(t.Context(), inventedPairs(), words, nil), Learn(t.Context(), inventedPairs(), words, nil)) {
		t.Error("two models of the same pairs differ")
	}
}

func TestAnEarlierModelIsReusedOnlyForTheSamePairs(t *testing.T) {
	pairs, words := inventedPairs(), []string{"acid"}
	earlier := Learn(t.Context(), pairs, []string{"other"}, nil)
	kept := Learn(t.Context(), pairs, words, earlier)
	if &kept.Backward.Slots[0] != &earlier.Backward.Slots[0] {
		t.Error("it was learned again")
	} else if !reflect.DeepEqual(kept, Learn(t.Context(), pairs, words, nil)) {
		t.Error("the kept model differs from a new one")
	}
	fewer := pairs[:len(pairs)/2]
	if !reflect.DeepEqual(Learn(t.Context(), fewer, words, earlier), Learn(t.Context(), fewer, words, nil)) {
		t.Error("a model of other pairs was kept")
	}
}
