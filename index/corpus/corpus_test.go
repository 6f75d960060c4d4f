package corpus_test

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"bilex/contrib/seeded"
	"bilex/index/corpus"
	"bilex/index/morph"
	"bilex/index/text"
	"bilex/models/fixture"
	"bilex/models/parallel"
	"bilex/storage"
	"bilex/storage/packed"
	"bilex/storage/record"
)

var germanEnglish = record.Pair{From: "de", To: "en"}

// blocks reads the documents numbered first or higher that have some languages.
func blocks(t *testing.T, store *corpus.Store, first uint32, tokens int, langs ...record.Lang) (all []*corpus.Block) {
	t.Helper()
	var read []morph.Language
	for _, lang := range langs {
		read = append(read, store.Language(lang))
	}
	list, err := store.Documents(t.Context(), first, read...)
	if err != nil {
		t.Fatal(err)
	}
	err = list.Blocks(t.Context(), tokens, func(b *corpus.Block) error {
		all = append(all, b)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestBlocksGoByIDAndHoldSoManyTokens(t *testing.T) {
	abstracts := fixture.Parallel("Die Leber.", "The liver.", "Die Niere.", "The kidney.", "Das Herz.", "The heart.")
	slices.Reverse(abstracts)
	store := fixture.New(t, fixture.Input{Abstracts: append(abstracts, fixture.Monolingual("de", "Die Lunge.")...)}).Sources.Store
	for _, c := range []struct {
		first  uint32
		tokens int // each pair has 6
		want   string
	}{{0, 18, "[[p01 p02 p03]]"}, {0, 17, "[[p01 p02] [p03]]"}, {0, 1, "[[p01] [p02] [p03]]"}, {1, 18, "[[p01 p02]]"}, {3, 18, "[]"}} {
		var got [][]string
		for _, b := range blocks(t, store, c.first, c.tokens, "de", "en") {
			var ids []string
			for _, doc := range b.Documents {
				ids = append(ids, doc.ID)
			}
			got = append(got, ids)
		}
		if fmt.Sprint(got) != c.want {
			t.Errorf("from %d, %d tokens: got %v, want %s", c.first, c.tokens, got, c.want)
		}
	}
}

func TestALongSentenceCostsItsSquare(t *testing.T) {
	long := strings.Repeat("liver ", 159) + "." // 160² / 80 = 320
	store := fixture.New(t, fixture.Input{Abstracts: fixture.Monolingual("en", long, long)}).Sources.Store
	if one, two := len(blocks(t, store, 0, 640, "en")), len(blocks(t, store, 0, 639, "en")); one != 1 || two != 2 {
		t.Errorf("got %d and %d blocks, want 1 and 2", one, two)
	}
}

func TestUnitsAreContentWordsWithCompoundsSplit(t *testing.T) {
	store := fixture.New(t, fixture.Input{Abstracts: fixture.Monolingual("de",
		"Die Leber- und Nierenfunktion.", "Die Leber, die Niere und die Funktion.")}).Sources.Store
	b := blocks(t, store, 0, 100, "de")[0]
	r := b.Readings["de"]
	type unit struct {
		word  string
		token uint16
		class corpus.Class
		place uint8 // the middle of its quarter of 256
	}
	var got []unit
	for _, u := range r.Units(b.Documents[0].Side("de").Sentences.At(0), nil) {
		got = append(got, unit{r.Texts().At(u.Word), u.Token, u.Class, u.Place})
	}
	want := []unit{{"Leber", 1, corpus.Modifier, 32}, {"Funktion", 1, corpus.Noun, 96}, {"Niere", 3, corpus.Modifier, 160}, {"Funktion", 3, corpus.Noun, 224}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestLinksAreSummedByWordOnBothSides(t *testing.T) {
	store := fixture.New(t, fixture.Input{Abstracts: fixture.Parallel("Die Leber. Die Niere.", "The liver and the kidney.", "Die Leber.", "The liver.")}).Sources.Store
	var beads packed.Lists[record.Bead]
	beads.Add(record.Bead{Count: [2]uint8{2, 1}})
	beads.Add(record.Bead{Count: [2]uint8{1, 1}})
	b := parallel.BitextOf(blocks(t, store, 0, 100, "de", "en")[0], germanEnglish, &beads)
	if got := b.Sentence(0, 0).String(); got != "Die Leber. Die Niere." {
		t.Errorf("a bead of two sentences: got %q", got)
	}
	link := func(from, to uint16, p float32) parallel.Link { return parallel.Link{At: [2]uint16{from, to}, P: p} }
	b.Links.Add(link(0, 0, 0.75), link(0, 1, 0.25), link(1, 1, 0.5))
	b.Links.Add(link(0, 0, 1))
	counts := b.CountLinks(t.Context())
	liver, livers := counts.Row(0, "leber")
	fixture.CheckScores(t, "Leber", liver, map[string]float64{"liver": 1.75, "kidney": 0.25})
	kidney, kidneys := counts.Row(1, "kidney")
	fixture.CheckScores(t, "kidney", kidney, map[string]float64{"Niere": 0.5, "Leber": 0.25})
	if livers != 2 || kidneys != 1 {
		t.Errorf("got the totals %v and %v, want 2 and 1", livers, kidneys)
	}
}

func TestAWordIsCountedInOldAndNewCompounds(t *testing.T) {
	abstracts := fixture.Monolingual("de", "Die Leber und die Leberfunktion.", "Die Funktion und die Biopsie.", "Die Leberbiopsie.")
	s := fixture.New(t, fixture.Input{Abstracts: abstracts[:2]})
	store, german := s.Sources.Store, s.Sources.Store.Language("de")
	if got := store.Frequency(german, "leber"); got != 2 {
		t.Errorf("before: got %d, want 2", got)
	}
	s.Add(abstracts[2])
	if got := store.Frequency(german, "leber"); got != 3 {
		t.Errorf("after: got %d, want 3", got)
	}
	got, err := store.Postings(german, store.Holders(german, "leber"), 0)
	if want := []storage.Count{{Column: 0, N: 2}, {Column: 2, N: 1}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("postings: got %v, %v, want %v", got, err, want)
	}
}

func TestPostingsOfSeveralWordsAreTheirSum(t *testing.T) {
	texts := []string{"The liver and the liver.", "The kidney.", "The heart and the liver.", "The lung.", "The kidney, the heart and the liver."}
	store := fixture.New(t, fixture.Input{Abstracts: fixture.Monolingual("en", texts...)}).Sources.Store
	word := rapid.SampledFrom([]string{"liver", "kidney", "heart", "lung", "spleen"})
	seeded.Check(t, 100, func(t *rapid.T) {
		keys := rapid.SliceOfDistinct(word, rapid.ID).Draw(t, "keys")
		first := rapid.IntRange(0, len(texts)).Draw(t, "first")
		var want []storage.Count
		for number := first; number < len(texts); number++ {
			n := 0
			for _, key := range keys {
				n += strings.Count(texts[number], key)
			}
			if n > 0 {
				want = append(want, storage.Count{Column: uint32(number), N: int64(n)})
			}
		}
		if got, err := store.Postings(store.Language("en"), keys, uint32(first)); err != nil || !slices.Equal(got, want) {
			t.Errorf("got %v, %v, want %v", got, err, want)
		}
	})
}

func TestIntersectKeepsTheCountsOfTheFirst(t *testing.T) {
	got := corpus.Intersect([]storage.Count{{Column: 1, N: 5}, {Column: 3, N: 6}}, []storage.Count{{Column: 2, N: 1}, {Column: 3, N: 1}})
	if want := []storage.Count{{Column: 3, N: 6}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestPickTakesTheNewestAndThenGoesByID(t *testing.T) {
	order := corpus.NewOrder([]uint32{3, 0, 2}) // document 1 has no rank
	documents := []storage.Count{{Column: 0}, {Column: 1}, {Column: 2}, {Column: 3}, {Column: 4}, {Column: 5}}
	for n, want := range map[int][]uint32{1: {5}, 3: {5, 4, 3}, 9: {5, 4, 3, 0, 2}} {
		if got, all := order.Pick(documents, 4, n); !slices.Equal(got, want) || all != 5 {
			t.Errorf("%d: got %v of %d, want %v of 5", n, got, all, want)
		}
	}
}

func TestThinSpreadsEvenly(t *testing.T) {
	for n, want := range map[int]string{0: "", 2: "ad", 3: "ace", 9: "abcdef"} {
		if got := string(corpus.Thin([]byte("abcdef"), n)); got != want {
			t.Errorf("%d: got %q, want %q", n, got, want)
		}
	}
}

func TestAPairIsKeyedWithEnglishLastOrElseAlphabetically(t *testing.T) {
	for _, key := range []record.Pair{germanEnglish, {From: "sv", To: "en"}, {From: "de", To: "sv"}} {
		for side, pair := range []record.Pair{key, key.Reverse()} {
			if got, gotSide := corpus.Oriented(pair); got != key || gotSide != side {
				t.Errorf("%v: got %v and side %d", pair, got, gotSide)
			}
		}
	}
}

func TestOnlyAnalysedLanguagesArePaired(t *testing.T) {
	got := corpus.PairsAmong([]record.Lang{"de", "en", "es", "th"}, []record.Pair{{From: "es", To: "de"}, {From: "de", To: "fr"}})
	if want := []record.Pair{germanEnglish, {From: "de", To: "es"}, {From: "es", To: "en"}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestMarksEncloseNoOuterSpace(t *testing.T) {
	sentence := text.For("en").Phrase("acute renal failure, treated")
	for span, want := range map[text.Span]string{
		{}:               "acute renal failure, treated",
		{From: 0, To: 1}: "[acute] renal failure, treated",
		{From: 1, To: 3}: "acute [renal failure], treated",
		{From: 4, To: 5}: "acute renal failure, [treated]",
	} {
		if got := corpus.MarkSpan(sentence, span).Join("[", "]"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTheBudgetIsWhatTheProgramAndVocabularyLeave(t *testing.T) {
	const mib = 1 << 20
	for memory, want := range map[int64]corpus.Budget{1000 * mib: 800*mib - 5_000_000, 200 * mib: 50 * mib} {
		store := corpus.Store{Memory: memory, Morphology: map[record.Lang]*morph.Morphology{"de": {Lemmas: 3000}, "en": {Lemmas: 2000}}}
		if got := store.Budget(); got != want {
			t.Errorf("of %d bytes: got %d, want %d", memory, got, want)
		}
	}
	got := map[corpus.Budget]int{}
	want := map[corpus.Budget]int{0: 5_000, 400_000_000: 10_000, 1 << 40: 100_000}
	for budget := range want {
		got[budget] = budget.VectorWords()
	}
	if !maps.Equal(got, want) {
		t.Errorf("words with a vector: got %v, want %v", got, want)
	}
}

func TestTheCacheKeepsOneVersionOfAKeyAndNoFailure(t *testing.T) {
	var cache corpus.Cache[string, int, int]
	failure := errors.New("failed")
	for step, c := range []struct {
		key     string
		version int
		err     error
		builtAt int
	}{{"a", 0, nil, 0}, {"a", 0, nil, 0}, {"b", 0, nil, 2}, {"a", 1, failure, 3}, {"a", 1, nil, 4}, {"a", 0, nil, 5}, {"b", 0, nil, 2}} {
		got, err := cache.Get(c.key, c.version, func() (int, error) { return step, c.err })
		if got != c.builtAt || !errors.Is(err, c.err) {
			t.Errorf("step %d: got the value of step %d and %v, want that of %d and %v", step, got, err, c.builtAt, c.err)
		}
	}
}

func TestAValueIsKeptUntilAnAbstractArrives(t *testing.T) {
	s := fixture.New(t, fixture.Input{})
	var cache corpus.Cache[string, int, string]
	check := func(fresh, want string) {
		t.Helper()
		if got, err := corpus.UntilChanged(s.Sources.Store, &cache, "key", func() (string, error) { return fresh, nil }); err != nil || got != want {
			t.Errorf("got %q, %v, want %q", got, err, want)
		}
	}
	check("first", "first")
	check("second", "first")
	s.Add(fixture.Monolingual("en", "The liver.")...)
	check("third", "third")
}
