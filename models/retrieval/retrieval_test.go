package retrieval

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"bilex/index/lexicon"
	"bilex/index/search"
	"bilex/models/answer"
	"bilex/models/fixture"
	"bilex/models/translate"
	"bilex/storage/record"
)

var (
	english = answer.SearchOptions{Options: answer.Options{Pair: record.Pair{From: "en", To: "en"}}}
	german  = answer.SearchOptions{Options: answer.Options{Pair: record.Pair{From: "de", To: "en"}}}
)

func searcherOf(s *fixture.Store) *Searcher {
	return New(translate.New(s.Sources, &s.Generation.Ranker, nil))
}

// library returns a searcher of English texts, whose ids are en01, en02 and so on.
func library(t *testing.T, dictionary string, texts ...string) *Searcher {
	t.Helper()
	return searcherOf(fixture.New(t, fixture.Input{Abstracts: fixture.Monolingual("en", texts...), Dictionary: dictionary}))
}

func find(t *testing.T, s *Searcher, o answer.SearchOptions, topic answer.Topic) answer.Results {
	t.Helper()
	results, err := s.Search(t.Context(), o, []answer.Topic{topic})
	if err != nil {
		t.Fatal(err)
	}
	return results[0]
}

func ids(r answer.Results) string {
	var all []string
	for _, hit := range r.Hits {
		all = append(all, hit.ID)
	}
	return strings.Join(all, " ")
}

func checkHits(t *testing.T, r answer.Results, want map[string]float64) {
	t.Helper()
	got := map[string]float64{}
	for _, hit := range r.Hits {
		got[hit.ID] = hit.Score
	}
	if !maps.EqualFunc(got, want, fixture.Near) {
		t.Errorf("%s: got %v, want %v", r.Query, got, want)
	}
}

// idf is BM25's, for a word in n of all documents.
func idf(n, all float64) float64 { return math.Log(1 + (all-n+0.5)/(n+0.5)) }

// saturated is BM25's weight of a count, in a document of so many times the mean length.
func saturated(count, length float64) float64 { return count * 2.2 / (count + 1.2*(0.25+0.75*length)) }

// organs has 2, 4 and 3 searchable words.
var organs = []string{"The liver and the livers.", "The liver, the kidney, the heart and the lung.", "The kidney, the heart and the lung."}

func TestBM25CountsEveryFormOfAWord(t *testing.T) {
	checkHits(t, find(t, library(t, "", organs...), english, answer.Topic{Query: "liver"}),
		map[string]float64{"en01": idf(2, 3) * saturated(2, 2.0/3), "en02": idf(2, 3) * saturated(1, 4.0/3)})
}

func TestTranslationsOfOneWordShareItsFrequencies(t *testing.T) {
	s := library(t, "de\ten\nNiere\tkidney\n", "The kidney.", "The spleen.", "The spleen.", "The heart.")
	edited := func(translations ...lexicon.Candidate) answer.Results {
		return find(t, s, german, answer.Topic{Query: "Niere", Edits: map[string][]lexicon.Candidate{"Niere": translations}})
	}
	// The word is in 0.8·1 + 0.2·2 documents, and its counts are divided by the root of the best probability.
	checkHits(t, edited(lexicon.Candidate{Text: "kidney", Score: 0.8}, lexicon.Candidate{Text: "spleen", Score: 0.2}), map[string]float64{
		"en01": idf(1.2, 4) * saturated(0.8/math.Sqrt(0.8), 1),
		"en02": idf(1.2, 4) * saturated(0.2/math.Sqrt(0.8), 1),
		"en03": idf(1.2, 4) * saturated(0.2/math.Sqrt(0.8), 1)})
	// No document has "pancreas", so the word weighs the root of what is left.
	checkHits(t, edited(lexicon.Candidate{Text: "kidney", Score: 0.25}, lexicon.Candidate{Text: "pancreas", Score: 0.75}),
		map[string]float64{"en01": 0.5 * idf(1, 4)})
}

func TestFeedbackAddsTheWordsThatTheFirstHitsShare(t *testing.T) {
	texts := append([]string{"Hepatitis with jaundice.", "Hepatitis and jaundice.", "Jaundice with fever."}, slices.Repeat([]string{"Fracture of the hip."}, 37)...)
	s, topic := library(t, "", texts...), answer.Topic{Query: "hepatitis"}
	// The two shared words divide the query's weight by their IDF.
	hepatitis, jaundice := idf(2, 40), idf(3, 40)
	both := hepatitis + (hepatitis*hepatitis+jaundice*jaundice)/(hepatitis+jaundice)
	checkHits(t, find(t, s, english, topic), map[string]float64{"en01": both, "en02": both, "en03": jaundice * jaundice / (hepatitis + jaundice)})

	plain := english
	plain.NoFeedback = true
	checkHits(t, find(t, s, plain, topic), map[string]float64{"en01": hepatitis, "en02": hepatitis})
	if got := ids(find(t, library(t, "", texts[:39]...), english, topic)); got != "en02 en01" {
		t.Errorf("a collection too small for feedback: got %s", got)
	}
}

func TestSMARTSchemes(t *testing.T) {
	s := library(t, "", organs...)
	weight := math.Log(3.0 / 2) // of every word
	for scheme, want := range map[string]map[string]float64{
		"tnx.tnx": {"en01": 2, "en02": 2, "en03": 1},
		"lnx.ttx": {"en01": (1 + math.Ln2) * weight, "en02": 2 * weight, "en03": weight},
		"ltc.ttx": {"en01": weight, "en02": weight * 2 / math.Sqrt(4), "en03": weight / math.Sqrt(3)},
		"tnc.tnc": {"en01": 1 / math.Sqrt(2), "en02": 2 / math.Sqrt(2*4), "en03": 1 / math.Sqrt(2*3)},
	} {
		t.Run(scheme, func(t *testing.T) {
			o := english
			o.Scheme = scheme
			checkHits(t, find(t, s, o, answer.Topic{Query: "liver and lung"}), want)
		})
	}
}

func TestThePublishedSchemeIsLtcTtx(t *testing.T) {
	o := english
	o.Published = true
	checkHits(t, find(t, library(t, "", organs...), o, answer.Topic{Query: "liver"}), map[string]float64{"en01": math.Log(1.5), "en02": math.Log(1.5) / 2})
}

func TestTiesGoByIDWhateverTheOrderOfArrival(t *testing.T) {
	abstracts := fixture.Monolingual("en", "The liver.", "The liver.", "The liver.")
	o := english
	o.Top = 2
	for range 2 {
		s := searcherOf(fixture.New(t, fixture.Input{Abstracts: abstracts}))
		if got := ids(find(t, s, o, answer.Topic{Query: "liver"})); got != "en03 en02" {
			t.Errorf("%s came first: got %s", abstracts[0].ID, got)
		}
		slices.Reverse(abstracts)
	}
}

func TestACollectionHasItsOwnStatistics(t *testing.T) {
	abstracts := fixture.Monolingual("en", "The liver.", "The kidney.", "The liver, the heart and the lung.")
	abstracts[0].Collections = []string{"ward"}
	abstracts[1].Collections = []string{"ward"}
	o := english
	o.Collection = "ward"
	s := searcherOf(fixture.New(t, fixture.Input{Abstracts: abstracts}))
	checkHits(t, find(t, s, o, answer.Topic{Query: "liver"}), map[string]float64{"en01": idf(1, 2)})
}

func TestANewAbstractIsFoundAfterAnEarlierSearchMissedIt(t *testing.T) {
	abstracts := fixture.Monolingual("en", "The liver.", "The spleen.")
	store := fixture.New(t, fixture.Input{Abstracts: abstracts[:1]})
	s, topic := searcherOf(store), answer.Topic{Query: "spleen"}
	if r := find(t, s, english, topic); len(r.Hits) > 0 || r.Hint == "" {
		t.Errorf("before: got %q with the hint %q", ids(r), r.Hint)
	}
	store.Add(abstracts[1])
	checkHits(t, find(t, s, english, topic), map[string]float64{"en02": idf(1, 2)})
}

func TestAPartFindsItsCompounds(t *testing.T) {
	s := searcherOf(fixture.New(t, fixture.Input{Abstracts: fixture.Monolingual("de",
		"Die Leber wächst.", "Die Transplantation gelingt.", "Die Lebertransplantation gelingt.")}))
	if got := ids(find(t, s, answer.SearchOptions{}, answer.Topic{Query: "die Leber"})); got != "de03 de01" {
		t.Errorf("got %s", got)
	}
}

func TestASnippetIsTheStretchWithMostOfTheQuery(t *testing.T) {
	filler := strings.Repeat("Nothing else was seen. ", 10)
	abstract := record.Abstract{ID: "a", Title: map[record.Lang]string{"en": "On fever"},
		Text: map[record.Lang]string{"en": "Fever came first. " + filler + "Then fever and jaundice came. " + filler}}
	s := searcherOf(fixture.New(t, fixture.Input{Abstracts: []record.Abstract{abstract}}))
	hit := find(t, s, english, answer.Topic{Query: "fever and jaundice"}).Hits[0]
	if got := hit.Title.Join("[", "]"); got != "On [fever]" {
		t.Errorf("title: got %q", got)
	}
	want := "… Nothing else was seen. Then [fever] and [jaundice] came. " + strings.Repeat("Nothing else was seen. ", 5) + "…"
	if got := hit.Snippet.Join("[", "]"); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func checkSlots(t *testing.T, got []search.Slot, want ...search.Slot) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b search.Slot) bool { return maps.EqualFunc(a, b, fixture.Near) }) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestATermIsSpreadOverASlotForEachOfItsWords(t *testing.T) {
	x := library(t, "", organs...).index(indexKey{lang: "en"})
	segment := &translate.Segment{Units: [][]lexicon.Candidate{{{Key: "lung", Score: 1}}, {{Key: "tumor", Score: 0.5}, {Key: "cancer", Score: 0.5}}}}
	// The words' own translations count 0.4, and those of the whole 0.6.
	segment.Translations = []lexicon.Candidate{{Key: "cancer of lung", Score: 0.5}, {Key: "bronchial cancer", Score: 0.25}, {Key: "nsclc", Score: 0.25}}
	checkSlots(t, slotsOf(x, segment),
		search.Slot{"lung": 0.4 + 0.3, "bronchial": 0.15, "nsclc": 0.15},
		search.Slot{"tumor": 0.2, "cancer": 0.2 + 0.3 + 0.15, "nsclc": 0.15})
}

func TestTheReadingsOfASubwordAreEquallyLikely(t *testing.T) {
	checkSlots(t, identifierSlots([][]string{{"head"}, {"skull", "pain"}}),
		search.Slot{"#head": 0.5, "#skull": 0.5}, search.Slot{"#pain": 0.5})
}

func TestMistakesSayWhatIsWrong(t *testing.T) {
	s := library(t, "de\ten\nLeber\tliver\n", organs...)
	edit := func(source, text string, score float64) map[string][]lexicon.Candidate {
		return map[string][]lexicon.Candidate{source: {{Text: text, Score: score}}}
	}
	for _, c := range []struct {
		options answer.SearchOptions
		edits   map[string][]lexicon.Candidate
		want    string
	}{
		{answer.SearchOptions{Options: german.Options, Collection: "ward"}, nil, `no collection "ward"`},
		{answer.SearchOptions{Options: german.Options, Scheme: "xyz"}, nil, "neither bm25 nor a SMART scheme"},
		{answer.SearchOptions{Options: answer.Options{Pair: record.Pair{From: "de", To: "de"}}}, nil, "no de abstracts"},
		{english, edit("Leber", "liver", 1), "translated word by word"},
		{german, edit("Niere", "kidney", 1), "not the source"},
		{german, edit("Leber", " ", 1), "needs a text"},
		{german, edit("Leber", "liver", 0), "a score above 0"},
		{german, edit("Leber", "liver", 1.5), "up to 1"},
	} {
		_, err := s.Search(t.Context(), c.options, []answer.Topic{{Query: "Leber", Edits: c.edits}})
		if !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
