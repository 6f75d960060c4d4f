package counts

import (
	"log/slog"
	"maps"
	"slices"
	"testing"

	"bilex/storage"
	"bilex/storage/record"
)

// plain is a language with no tagger. Each word of three letters or more is a content word, and
// the words of these tests are their own keys.
const plain record.Lang = "nl"

// fixture is a store with its vocabularies.
type fixture struct {
	t     *testing.T
	store *storage.Store
	all   *Vocabularies
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newFixture(t *testing.T) *fixture {
	store, err := storage.Open(t.Context(), t.TempDir(), slog.New(slog.DiscardHandler))
	check(t, err)
	t.Cleanup(func() { check(t, store.Close()) })
	f := &fixture{t: t, store: store}
	f.load()
	return f
}

func (f *fixture) load() {
	all, err := Load(f.store.View)
	check(f.t, err)
	f.all = all
}

// add stores and counts an abstract, whose id is its text.
func (f *fixture) add(number uint32, text string) *storage.Document {
	r := &storage.Record{Number: number, Abstract: record.Abstract{ID: text, Text: map[record.Lang]string{plain: text}}}
	doc := f.all.Analyse([]*storage.Record{r})[0]
	batch := f.store.NewBatch()
	batch.PutRecord(r)
	batch.PutDocument(doc)
	f.count(doc, Add, batch)
	return doc
}

func (f *fixture) count(doc *storage.Document, sign int, batch *storage.Batch) {
	delta := f.all.NewDelta()
	delta.Document(doc, sign)
	check(f.t, delta.Commit(batch))
}

func (f *fixture) word(key string) uint32 {
	f.t.Helper()
	word, _, ok := f.all.Of(plain).Find(key)
	if !ok {
		f.t.Fatalf("the vocabulary lacks %s", key)
	}
	return word
}

func (f *fixture) expectRow(table storage.Table, index uint32, want map[uint32]int64) {
	f.t.Helper()
	counts, err := f.store.Counts(storage.Row{Table: table, Name: string(plain), Index: index})
	check(f.t, err)
	got := map[uint32]int64{}
	for _, c := range counts {
		got[c.Column] = c.N
	}
	if !maps.Equal(got, want) {
		f.t.Errorf("row %d of the %s: got %v, want %v", index, tableNames[table], got, want)
	}
}

func (f *fixture) expectTotals(want map[string]int) {
	f.t.Helper()
	got, err := Totals(f.store.View)
	check(f.t, err)
	if !maps.Equal(got, want) {
		f.t.Errorf("got the totals %v, want %v", got, want)
	}
}

// "in" and "12" are no content words, so "nek" is the third after "arm" and "rug" the fourth.
// "oog" is next to "rug", but in another sentence.
func TestWordsCooccurWithinThreeContentWordsOfASentence(t *testing.T) {
	f := newFixture(t)
	f.add(0, "Arm in kin 12 lip nek rug. Oog arm kin.")
	arm, kin, lip, nek, oog := f.word("arm"), f.word("kin"), f.word("lip"), f.word("nek"), f.word("oog")
	f.expectRow(storage.Cooccurrences, arm, map[uint32]int64{kin: 2, lip: 1, nek: 1, oog: 1})
	f.expectRow(storage.Cooccurrences, f.word("rug"), map[uint32]int64{kin: 1, lip: 1, nek: 1})
}

// The abstracts have 6 and 2 tokens, of which 3 and 2 are content words. A number can be searched
// for, but adds nothing to a length.
func TestPostingsLengthsAndTotals(t *testing.T) {
	f := newFixture(t)
	f.add(0, "Arm in arm 12 kin.")
	f.add(7, "arm lip")
	f.expectRow(storage.Postings, f.word("arm"), map[uint32]int64{0: 2, 7: 1})
	f.expectRow(storage.Postings, f.word("12"), map[uint32]int64{0: 1})
	f.expectRow(storage.Postings, f.word("in"), nil)
	f.expectRow(storage.Lengths, 0, map[uint32]int64{0: 3, 7: 2})
	f.expectTotals(map[string]int{"abstracts": 2, "language:nl": 2, "tokens:nl": 8, "content:nl": 5})
}

func TestSubtractingLeavesTheCountsOfTheOtherAbstract(t *testing.T) {
	f := newFixture(t)
	f.add(0, "arm kin")
	f.count(f.add(1, "arm kin lip"), Subtract, f.store.NewBatch())
	f.expectRow(storage.Cooccurrences, f.word("arm"), map[uint32]int64{f.word("kin"): 1})
	f.expectRow(storage.Postings, f.word("lip"), nil)
	f.expectRow(storage.Lengths, 0, map[uint32]int64{0: 2})
	f.expectTotals(map[string]int{"abstracts": 1, "language:nl": 1, "tokens:nl": 2, "content:nl": 2})
	if got := f.all.Of(plain).BackgroundTotal(); got != 2 {
		t.Errorf("two words that occur once weigh %v together", got)
	}
}

// "arm" is written once as an acronym and twice as a word. "in" occurs, but not as a content word.
func TestTheVocabularyIsTheSameWhenLoadedAgain(t *testing.T) {
	f := newFixture(t)
	f.add(0, "ARM in arm")
	f.add(1, "kin arm")
	for _, when := range []string{"as counted", "as loaded"} {
		v := f.all.Of(plain)
		_, arm, _ := v.Find("arm")
		_, in, _ := v.Find("in")
		if got, want := []int{int(v.Words()), arm, in, v.Occurrences("in"), v.Written("Arm")}, []int{3, 3, 0, 1, 3}; !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", when, got, want)
		}
		if got, want := []string{v.Spelling("arm"), v.Usual("Arm").Form, v.Usual("ARM").Form}, []string{"arm", "arm", "ARM"}; !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", when, got, want)
		}
		f.load()
	}
}

func TestVerifyNamesTheRowThatDiffers(t *testing.T) {
	f := newFixture(t)
	f.add(0, "arm kin")
	expect := func(want ...string) {
		t.Helper()
		abstracts, faults, err := f.all.Verify(t.Context(), f.store.View)
		if err != nil || abstracts != 1 || !slices.Equal(faults, want) {
			t.Errorf("got %d abstracts, %q, %v; want %q", abstracts, faults, err, want)
		}
	}
	expect()
	batch := f.store.NewBatch()
	batch.AddCounts(storage.Row{Table: storage.Postings, Name: string(plain), Index: f.word("kin")}, []storage.Count{{Column: 0, N: 1}})
	check(t, batch.Commit())
	expect(`the postings of "kin" (nl) differ from the abstracts`)
}
