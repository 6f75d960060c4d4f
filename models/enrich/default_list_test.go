package enrich

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"bilex/models/answer"
	"bilex/models/fixture"
	"bilex/storage/record"
)

// portugueseTerms returns the Portuguese terms of the default list, in order, given pairs of Portuguese and English
// sentences.
func portugueseTerms(t *testing.T, thesaurus string, texts ...string) (terms []string) {
	t.Helper()
	in := fixture.Input{Propose: Propose, Thesaurus: "id\tparents\ten\n" + thesaurus}
	for i := 0; i < len(texts); i += 2 {
		sides := map[record.Lang]string{"pt": texts[i], "en": texts[i+1]}
		in.Abstracts = append(in.Abstracts, record.Abstract{ID: fmt.Sprint("p", i), Text: sides})
	}
	open, err := enricherOf(fixture.New(t, in)).Open(t.Context(), record.Pair{From: "pt", To: "en"})
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range WorthReading(open) {
		if entry.Kind == record.NewTranslation {
			terms = append(terms, entry.Term)
		}
	}
	return terms
}

// inSentences puts a Portuguese term and its translation into several sentence pairs.
func inSentences(term, translation string) (texts []string) {
	for _, frame := range [][2]string{
		{"O paciente recebeu a %s.", "The patient received the %s."},
		{"O médico estudou a %s.", "The doctor studied the %s."},
		{"A %s ajudou o paciente.", "The %s helped the patient."},
		{"A %s ajudou o médico.", "The %s helped the doctor."},
	} {
		texts = append(texts, fmt.Sprintf(frame[0], term), fmt.Sprintf(frame[1], translation))
	}
	return texts
}

func TestATranslationIsProposedWhole(t *testing.T) {
	for term, heading := range map[string]string{
		"bomba de infusão":       "infuser",
		"resistência à insulina": "insulin resistance", // it fits no term pattern
	} {
		texts := slices.Concat(inSentences(term, heading), inSentences("vacina", "vaccine"))
		if got := portugueseTerms(t, "C\t\t"+heading+"\n", texts...); !slices.Equal(got, []string{term}) {
			t.Errorf("%s: got %q", heading, got)
		}
	}
}

func TestATermHasItsCommonestForm(t *testing.T) {
	texts := slices.Concat(inSentences("síndrome nefrótico", "nephrotic syndrome")[:2],
		inSentences("síndrome nefrótica", "nephrotic syndrome"), inSentences("vacina", "vaccine"))
	got := portugueseTerms(t, "C\t\tnephrotic syndrome\n", texts...)
	if !slices.Equal(got, []string{"síndrome nefrótica"}) {
		t.Errorf("got %q", got)
	}
}

func TestANounIsNoNameOfAHeadingThatIsAVerbForm(t *testing.T) {
	texts := slices.Concat(inSentences("idade", "age"), inSentences("vacina", "vaccine"))
	if got := portugueseTerms(t, "A\t\tAged\nV\t\tVaccines\n", texts...); !slices.Equal(got, []string{"vacina"}) {
		t.Errorf("got %q", got)
	}
}

func TestTheDefaultListLeadsWithWhatIsMostUsed(t *testing.T) {
	score := func(confidence float64, frequency int) float64 {
		return scoreOf(storedProposal{confidence: confidence, frequency: frequency})
	}
	scores := []float64{
		score(0.4, 2), score(0.3, 900), score(0.74, 900), // outside the default list
		score(0.75, 1), score(0.97, 1), score(0.8, 200), 1,
	}
	if !slices.IsSorted(scores) {
		t.Errorf("got %v", scores)
	}
}

func TestANewConceptShowsWhatItMayDuplicate(t *testing.T) {
	all := proposed(t, fixture.Input{
		Thesaurus: diseases + "T\tR\tzorvin transplantation\t\n",
		Abstracts: fixture.Monolingual("en", "Risk in zorvin transplants.", "Deaths from zorvin transplants.",
			"Children with zorvin transplants.", "Adults with zorvin transplants (ZT)."),
	})
	got := find(all, "zorvin transplants")
	if len(got) != 1 || len(got[0].Duplicates) != 1 || got[0].Duplicates[0].Concept != "T" {
		t.Fatalf("got %+v", all)
	}
}

func TestTheVocabularyIsEvidenceButNoSource(t *testing.T) {
	var confidence [2]float64
	var placed [2][]answer.Placed
	for i, on := range []bool{false, true} {
		e := enricherOf(fixture.New(t, fixture.Input{
			Propose:           Propose,
			BuiltinVocabulary: on,
			Thesaurus:         "id\tparents\ten\nR\t\tdisease\nH\tR\themorrhage\nS\tR\tstroke\nF\tR\tfever\n",
			Abstracts: slices.Concat(
				fixture.Parallel(slices.Repeat([]string{"Die Blutung.", "The hemorrhage."}, 2)...),
				fixture.Monolingual("de", "Nach Schlaganfall.", "Bei Schlaganfall.", "Mit Schlaganfall.")),
		}))
		proposals, _ := propose(t, e, germanEnglish)
		confidence[i] = find(proposals, "Blutung")[0].Confidence
		isStroke := func(p answer.Proposal) bool { return p.Translation == "stroke" }
		if slices.ContainsFunc(proposals, isStroke) {
			t.Errorf("only the vocabulary translates Schlaganfall, but: %+v", proposals)
		}
		for _, published := range []bool{false, true} {
			o := answer.Options{Pair: record.Pair{From: "de"}, Published: published}
			found, err := e.Place(t.Context(), o, []string{"Gelbfieber"})
			if err != nil {
				t.Fatal(err)
			}
			placed[i] = append(placed[i], found...)
		}
	}
	if confidence[1] <= confidence[0] || !reflect.DeepEqual(placed[0], placed[1]) {
		t.Errorf("without the vocabulary and with it: the confidences %v, and the places %+v", confidence, placed)
	}
}

func TestAConceptBeyondTheDefaultListIsPlacedOnRequest(t *testing.T) {
	texts := slices.Repeat([]string{"Die virale Hepatitis.", "The viral hepatitis."}, 3)
	s := fixture.New(t, fixture.Input{Propose: Propose, Thesaurus: diseases, Abstracts: fixture.Parallel(texts...)})
	open, err := enricherOf(s).Open(t.Context(), germanEnglish)
	if err != nil {
		t.Fatal(err)
	}
	at := slices.IndexFunc(open, func(e *Entry) bool { return e.Term == "virale Hepatitis" })
	if at < len(WorthReading(open)) || open[at].Concept != "" {
		t.Fatalf("it is number %d of %d, or is placed already", at, len(open))
	}
	placed, err := PlaceAll(t.Context(), open)
	if got := placed[at]; err != nil || got.Concept != "H" || got.ID != open[at].ID || got.Score != open[at].Score {
		t.Errorf("got %+v, %v", got.Proposal, err)
	}
}
