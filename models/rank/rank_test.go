package rank_test

import (
	"slices"
	"testing"

	"bilex/index/lexicon"
	"bilex/models/answer"
	"bilex/models/context"
	"bilex/models/evidence"
	"bilex/models/fixture"
	"bilex/models/rank"
	"bilex/storage/record"
)

func ranked(t *testing.T, m rank.Method, d *evidence.Direction, word string) []lexicon.Candidate {
	t.Helper()
	answer, err := m.Answer(d, d.From.Term(word), 10)
	if err != nil {
		t.Fatal(err)
	}
	return answer.Candidates
}

// The dictionary knows a neighbour of "Leber", but not "Leber", the only neighbour of "Narbe".
func TestSelfTrainingReachesWordsWhoseNeighboursNoDictionaryHas(t *testing.T) {
	german := slices.Repeat([]string{"Die Leber und die Galle.", "Die Leber und die Narbe.", "Die Niere und der Harn.", "Die Niere und der Stein."}, 3)
	english := slices.Repeat([]string{"The liver and the bile.", "The liver and the scar.", "The kidney and the urine.", "The kidney and the calculus."}, 3)
	d := fixture.New(t, fixture.Input{
		Abstracts:  slices.Concat(fixture.Monolingual("de", german...), fixture.Monolingual("en", english...)),
		Dictionary: "de\ten\nGalle\tbile\nHarn\turine\n"}).Direction("de", "en")
	for word, want := range map[string]string{"Narbe": "scar", "Stein": "calculus"} {
		got := ranked(t, rank.Single{Name: answer.Context, Method: context.In(d.Models)}, d, word)
		if lexicon.ScoreOf(got, want) < 0.25 {
			t.Errorf("%s: got %v, want %s among the likely", word, got, want)
		}
	}
}

// Each word has one translation in the dictionary, and another that is spelled like it.
func TestTheReferenceDecidesWhichModelIsBelieved(t *testing.T) {
	const listed = "de\ten\nTherapie\ttreatment\nFraktur\tbreak\nInfektion\tcontagion\nOperation\tsurgery\nSymptom\tsign\nArterie\tvessel\n"
	const alike = "de\ten\nTherapie\ttherapy\nFraktur\tfracture\nInfektion\tinfection\nOperation\toperation\nSymptom\tsymptom\nArterie\tartery\n"
	oddsOfTheCognate := func(reference string) float64 {
		s := fixture.New(t, fixture.Input{Dictionary: listed + "Medikament\tdrug\n", Reference: reference, Abstracts: slices.Concat(
			fixture.Monolingual("de", "Die Therapie.", "Die Fraktur.", "Die Infektion.", "Die Operation.", "Das Symptom.", "Die Arterie.", "Das Medikament."),
			fixture.Monolingual("en", "The therapy.", "The fracture.", "The infection.", "The operation.", "The symptom.", "The artery.", "The medicament."))})
		got := ranked(t, &s.Generation.Ranker, s.Direction("de", "en"), "Medikament")
		return lexicon.ScoreOf(got, "medicament") / lexicon.ScoreOf(got, "drug")
	}
	if low, high := oddsOfTheCognate(listed), oddsOfTheCognate(alike); !(high > 2*low) {
		t.Errorf("a cognate's odds are %.3f where the reference has the dictionary's words, and only %.3f where it has cognates", low, high)
	}
}

// contested has parallel text and a dictionary that disagree about "Krebs".
func contested(t *testing.T) *fixture.Store {
	return fixture.New(t, fixture.Input{Dictionary: "de\ten\nKrebs\tcrab\n",
		Abstracts: fixture.Parallel(slices.Repeat([]string{"Der Krebs.", "The cancer."}, 5)...)})
}

func TestADictionaryOnlyAddsToWhatParallelTextAttests(t *testing.T) {
	s := contested(t)
	got := ranked(t, &s.Generation.Ranker, s.Direction("de", "en"), "Krebs")
	if fixture.Best(got) != "cancer" || got[0].Score < 10*lexicon.ScoreOf(got, "crab") || lexicon.ScoreOf(got, "crab") == 0 {
		t.Errorf("got %v, want cancer far ahead of crab", got)
	}
}

func TestTheModelsSharesInACandidateSumToOne(t *testing.T) {
	s := contested(t)
	s.Import("both", record.Reference, "de\ten\nKrebs\tcancer\nKrebs\tcrab\n") // so that neither model's weight is fitted to zero
	s.Reestimate("")
	d := s.Direction("de", "en")
	for _, m := range []rank.Method{&s.Generation.Ranker, rank.NewLinear()} {
		reply, err := m.Answer(d, d.From.Term("Krebs"), 10)
		if err != nil || len(reply.Candidates) != 2 {
			t.Fatalf("%T: got %v, %v, want two candidates", m, reply.Candidates, err)
		}
		for _, c := range reply.Candidates {
			shares, sum := reply.Shares(c), 0.0
			for _, share := range shares {
				sum += share
			}
			source := map[string]answer.Model{"cancer": answer.Parallel, "crab": answer.Lookup}[c.Key]
			if !fixture.Near(sum, 1) || shares[source] == 0 {
				t.Errorf("%T, %s: got %v, want a sum of 1 that includes %s", m, c.Text, shares, source)
			}
		}
	}
}
