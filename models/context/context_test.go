package context_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"bilex/index/lexicon"
	"bilex/index/sparse"
	"bilex/models/answer"
	"bilex/models/context"
	"bilex/models/evidence"
	"bilex/models/fixture"
	"bilex/storage/packed"
	"bilex/storage/record"
)

func TestTwoWordsJoinTheSeedOnlyIfEachIsSureOfTheOther(t *testing.T) {
	spaces := [2]*context.Space{{Words: packed.NewStrings([]string{"a", "b", "c"})}, {Words: packed.NewStrings([]string{"x", "y", "z"})}}
	var seed sparse.Matrix
	for range 3 {
		seed.Add(sparse.Cell{ID: 2, Value: 1})
	}
	// a and x choose each other. b chooses x too. c and y choose each other, but weakly.
	b := context.Bridge{Partners: [2][]sparse.Cell{
		{{ID: 0, Value: 0.75}, {ID: 2, Value: 0.25}, {}},
		{{ID: 0, Value: 0.75}, {ID: 0, Value: 0.5}, {ID: 1, Value: 0.25}}}}
	b.Build(t.Context(), 0, spaces, &seed)
	for id, want := range [][]sparse.Cell{{{ID: 2, Value: 0.25}, {ID: 0, Value: 0.75}}, seed.At(1), seed.At(2)} {
		if got := b.Words[0].At(uint32(id)); !slices.Equal(got, want) {
			t.Errorf("word %d: got %v, want %v", id, got, want)
		}
	}
}

// space returns words, in their sorted order, with near vectors that are given in full.
func space(t *testing.T, words []string, rows ...[]float32) *context.Space {
	s := &context.Space{Frequency: slices.Repeat([]float32{1}, len(words))}
	s.Words, _ = packed.Number(words)
	for _, row := range rows {
		var cells []sparse.Cell
		for id, value := range row {
			if value > 0 {
				cells = append(cells, sparse.Cell{ID: uint32(id), Value: value})
			}
		}
		s.Near.Fitted.Add(cells...)
	}
	s.NearIndex.Fitted = context.NewIndex(t.Context(), &s.Near.Fitted, len(words), len(words)).Matrix
	return s
}

// withHub returns a direction in which "befund" has the cosine 0.96 with "case" and 0.936 with "finding".
// The three other German words have 1 with "case" and 0.8 with "finding". The seed takes each dimension to itself.
func withHub(t *testing.T) *evidence.Direction {
	spaces := [2]*context.Space{
		space(t, []string{"arzt", "befund", "fall", "kind"}, []float32{1, 0}, []float32{0.96, 0.28}, []float32{1, 0}, []float32{1, 0}),
		space(t, []string{"case", "finding"}, []float32{1, 0}, []float32{0.8, 0.6})}
	var seed sparse.Matrix
	seed.Add(sparse.Cell{ID: 0, Value: 1})
	seed.Add(sparse.Cell{ID: 1, Value: 1})
	b := new(context.Bridge)
	b.Build(t.Context(), 0, spaces, &seed)
	d := fixture.New(t, fixture.Input{}).Direction("de", "en")
	*context.In(d.Models) = context.Model{Spaces: map[record.Lang]*context.Space{"de": spaces[0], "en": spaces[1]}, Bridges: map[record.Pair]*context.Bridge{d.Pair: b}}
	return d
}

// The similarities of "befund" in withHub: each target loses half of its mean cosine with the four closest sources.
const (
	toCase    = 0.96 - (3*1+0.96)/4/2
	toFinding = 0.936 - (3*0.8+0.936)/4/2
)

func candidates(t *testing.T, m evidence.Method, d *evidence.Direction, word string) []lexicon.Candidate {
	t.Helper()
	list, err := m.Candidates(d, d.From.Term(word))
	if err != nil {
		t.Fatal(err)
	}
	return list
}

func TestAWordThatIsCloseToEverythingLoses(t *testing.T) {
	d := withHub(t)
	hub, right := math.Pow(toCase, 4), math.Pow(toFinding, 4)
	fixture.CheckScores(t, "Befund", candidates(t, context.In(d.Models), d, "Befund"),
		map[string]float64{"finding": right / (hub + right), "case": hub / (hub + right)})
}

func TestFeaturesAreTheSimilarityAndItsShareOfTheBest(t *testing.T) {
	d := withHub(t)
	features, err := context.In(d.Models).Features(d, evidence.Query{Term: d.From.Term("Befund")})
	if err != nil {
		t.Fatal(err)
	}
	defer features.Release()
	got := make([]float64, len(context.Kind.Features))
	features.Fill("case", got)
	if want := []float64{3 * toCase, toCase / toFinding, 0, 0}; !slices.EqualFunc(got, want, fixture.Near) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSharedWordsGoByTheirPartInTheCosine(t *testing.T) {
	d := withHub(t)
	for target, want := range map[string][]string{"finding": {"case", "finding"}, "case": {"case"}, "liver": nil} {
		if got, err := context.SharedWords(d, d.From.Term("Befund"), target, 5); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %q, %v, want %q", target, got, err, want)
		}
	}
}

// unrelated has no parallel text, and a dictionary that lacks the organs.
func unrelated() fixture.Input {
	return fixture.Input{
		Abstracts: slices.Concat(
			fixture.Monolingual("de", "Die Leber und die Galle.", "Die Niere und der Harn.", "Die Leber und das Blut.", "Die Niere und das Blut."),
			fixture.Monolingual("en", "The liver and the bile.", "The kidney and the urine.", "The liver and the blood.", "The kidney and the blood.")),
		Dictionary: "de\ten\nGalle\tbile\nHarn\turine\nBlut\tblood\n"}
}

func TestAWordIsTranslatedByItsNeighbours(t *testing.T) {
	s := fixture.New(t, unrelated())
	for _, c := range []struct {
		from, to   record.Lang
		word, want string
	}{{"de", "en", "Leber", "liver"}, {"de", "en", "Niere", "kidney"}, {"en", "de", "liver", "Leber"}, {"en", "de", "unicorn", ""}} {
		d := s.Direction(c.from, c.to)
		if got := candidates(t, context.In(d.Models), d, c.word); fixture.Best(got) != c.want {
			t.Errorf("%s: got %v, want %q first", c.word, got, c.want)
		}
	}
}

func TestAWordNewerThanTheGenerationGetsAVector(t *testing.T) {
	s := fixture.New(t, unrelated())
	s.Add(record.Abstract{ID: "new", Text: map[record.Lang]string{"de": "Die Blase und der Harn."}})
	d := s.Direction("de", "en")
	// Only the wide window, in which its abstract is like that of the kidney and the urine, offers "urine".
	if got := candidates(t, context.In(d.Models), d, "Blase"); len(got) != 2 || fixture.Best(got) != "kidney" || lexicon.ScoreOf(got, "urine") == 0 {
		t.Errorf("got %v, want kidney and urine", got)
	}
}

func TestANewerParallelAbstractStandsForItself(t *testing.T) {
	s := fixture.New(t, unrelated())
	s.Add(fixture.Parallel("Die Blase.", "The urine.")...)
	d := s.Direction("de", "en")
	fixture.CheckScores(t, "Blase", candidates(t, context.In(d.Models), d, "Blase"), map[string]float64{"urine": 1})
}

func TestAKnownWordsVectorFollowsNewAbstracts(t *testing.T) {
	for name, repeats := range map[string]int{"rare": 1, "common": 1200} {
		in := unrelated()
		in.Abstracts = append(in.Abstracts, record.Abstract{ID: "old", Text: map[record.Lang]string{"de": strings.Repeat("Die Milz und die Galle. ", repeats)}})
		s := fixture.New(t, in)
		d := s.Direction("de", "en")
		if got := candidates(t, context.In(d.Models), d, "Milz"); fixture.Best(got) != "liver" {
			t.Errorf("%s, before: got %v, want liver first", name, got)
		}
		s.Add(record.Abstract{ID: "new", Text: map[record.Lang]string{"de": strings.Repeat("Die Milz und der Harn. ", 5*repeats)}})
		d = s.Direction("de", "en") // of another request
		if got := candidates(t, context.In(d.Models), d, "Milz"); fixture.Best(got) != "kidney" {
			t.Errorf("%s, after: got %v, want kidney first", name, got)
		}
	}
}

func TestAnAbstractWithoutAWordLeavesItsCandidatesAlone(t *testing.T) {
	s := fixture.New(t, unrelated())
	d := s.Direction("de", "en")
	want := map[string]float64{}
	for _, c := range candidates(t, context.In(d.Models), d, "Leber") {
		want[c.Text] = c.Score
	}
	s.Add(record.Abstract{ID: "new", Text: map[record.Lang]string{"de": "Die Blase und der Harn."}})
	fixture.CheckScores(t, "from the live counts", candidates(t, context.In(d.Models), d, "Leber"), want)
}

func TestNeighboursAreWeighedByMutualInformation(t *testing.T) {
	d := fixture.New(t, unrelated()).Direction("en", "de")
	got, err := context.Neighbours(d.Store, d.From, "liver", 5)
	// Two words occur once and three twice. Each neighbour is half of all, and is halved for being seen once.
	twice := math.Pow(2, 0.75)
	total := 2 + 3*twice
	want := []answer.Neighbour{{Word: "bile", Weight: math.Log(0.5*total) / 2}, {Word: "blood", Weight: math.Log(0.5*total/twice) / 2}}
	if err != nil || !slices.EqualFunc(got, want, sameNeighbour) {
		t.Errorf("got %v, %v, want %v", got, err, want)
	}
}

func sameNeighbour(a, b answer.Neighbour) bool {
	return a.Word == b.Word && fixture.Near(a.Weight, b.Weight)
}

func TestTheWideWindowHoldsTheRootsOfTheCounts(t *testing.T) {
	s := fixture.New(t, fixture.Input{Abstracts: fixture.Monolingual("en", "The liver, the liver and the liver.", "The kidney.", "The liver.")})
	got := context.In(s.Sources.Models).Spaces["en"].DocumentsOf("liver")
	want := []sparse.Cell{{ID: 0, Value: float32(math.Sqrt(3) / 2)}, {ID: 2, Value: 0.5}}
	if !slices.EqualFunc(got, want, func(a, b sparse.Cell) bool { return a.ID == b.ID && fixture.Near(float64(a.Value), float64(b.Value)) }) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// The log-likelihood ratios of "liver" in unrelated, 2 Σ O ln(O/E) over a table of 8 pairs of neighbours.
var (
	withBile  = 2 * (math.Log(1/0.25) + math.Log(1/1.75) + 6*math.Log(6/5.25))
	withBlood = 2 * (math.Log(1/0.5) + 2*math.Log(1/1.5) + 5*math.Log(5/4.5))
)

func TestPublishedVectorsAreLogLikelihoodRatios(t *testing.T) {
	d := fixture.New(t, unrelated()).Direction("en", "de")
	got, err := new(context.Published).Neighbours(t.Context(), d.Store, d.From, "liver", 5)
	want := []answer.Neighbour{{Word: "bile", Weight: withBile}, {Word: "blood", Weight: withBlood}}
	if err != nil || !slices.EqualFunc(got, want, sameNeighbour) {
		t.Errorf("got %v, %v, want %v", got, err, want)
	}
}

func TestPublishedCandidatesAreNormalisedCosines(t *testing.T) {
	d := fixture.New(t, unrelated()).Direction("de", "en")
	// "liver" has the same vector as "Leber", and "kidney" shares only "blood".
	cosine := withBlood * withBlood / (withBile*withBile + withBlood*withBlood)
	fixture.CheckScores(t, "Leber", candidates(t, new(context.Published), d, "Leber"),
		map[string]float64{"liver": 1 / (1 + cosine), "kidney": cosine / (1 + cosine)})
}

func TestTheWideWindowAddsTheWordsOfLikeAbstracts(t *testing.T) {
	in := unrelated()
	in.Abstracts = slices.Concat(
		fixture.Monolingual("de", "Die Leber und die Galle.", "Die Niere und der Harn."),
		fixture.Monolingual("en", "The liver and the bile.", "The kidney and the urine."))
	d := fixture.New(t, in).Direction("de", "en")
	// The near window gives "liver" 1, less half of a quarter as a hub. The wide one adds 0.15 to each word of its abstract.
	liver, bile := math.Pow(1-1.0/4/2+0.15, 4), math.Pow(0.15, 4)
	got := candidates(t, context.In(d.Models), d, "Leber")
	if odds := lexicon.ScoreOf(got, "bile") / lexicon.ScoreOf(got, "liver"); len(got) != 2 || !fixture.Near(odds*liver/bile, 1) {
		t.Errorf("got %v, want liver and bile as %v to %v", got, liver, bile)
	}
}
