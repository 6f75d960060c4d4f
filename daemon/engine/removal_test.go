package engine

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bilex/models/answer"
	"bilex/storage/record"
)

// The withdrawn abstract has its own words alone, in phrases, in compounds and behind abbreviations.
// It alone spells "Oesophagus" so, and only the dictionary shares "Wendelin" with it.
const (
	withdrawnGerman = "Das Zorvin senkte den Blutdruck. Die Therapie mit Zorvin war sicher. Die Zorvintherapie half der Leber. " +
		"Die akute Plimose (AP) trat selten auf. Die akute Plimose (AP) betraf die Leber. Das Hepatorin schützt die Leber. " +
		"Hepatorin war sicher. Der Oesophagus war frei. Der Oesophagus war eng. Das Wendelin half."
	withdrawnEnglish = "The queltamide lowered the blood pressure. Therapy with queltamide was safe. The queltamide therapy helped the liver. " +
		"Acute pliruxia (AP) was rare. Acute pliruxia (AP) affected the liver. The hepatorix protects the liver. " +
		"Hepatorix was safe. The esophagus was clear. The esophagus was narrow. The vandelone helped."
)

var (
	// ownWords leaves out "oesophagus", which is the key of both spellings.
	ownWords       = regexp.MustCompile(`(?i:zorvin|plimose|hepatorin|queltamid|plirux|hepatorix)|Oesophagus`)
	removalQueries = map[record.Lang][]string{
		"de": {"Zorvin", "Zorvintherapie", "Zorvinstudie", "Therapie mit Zorvin", "akute Plimose", "Plimose", "AP", "Zorvni", "Zorv*",
			"Hepatorin", "Hepatorie", "Ösophagus", "sicher", "Blutdruck", "Therapie", "Leber", "senken"},
		"en": {"queltamide", "queltamide therapy", "acute pliruxia", "pliruxia", "AP", "queltamdie", "quelt*",
			"hepatorix", "hepatoric", "esophagus", "safe", "blood pressure", "therapy", "liver", "lower"},
	}
)

// everyMethod lists each model and mixture, tuned and as published.
func everyMethod(pair record.Pair) (all []answer.Options) {
	for _, model := range []answer.Model{answer.Combined, answer.Parallel, answer.Lookup, answer.Context, answer.Pivot, answer.SubwordModel} {
		all = append(all, answer.Options{Pair: pair, Model: model}, answer.Options{Pair: pair, Model: model, Published: true})
	}
	return append(all, answer.Options{Pair: pair, Model: answer.Spelling}, answer.Options{Pair: pair, Weights: answer.EM},
		answer.Options{Pair: pair, Model: answer.Pivot, Search: answer.Subtree}, answer.Options{Pair: pair, Model: answer.Pivot, Search: answer.Viterbi})
}

// answersWithOwnWords asks every kind of question. It returns those whose answer has one of the
// withdrawn abstract's own words that the question itself lacks, with that word.
func (x *Index) answersWithOwnWords() map[string]string {
	ctx, found := context.Background(), map[string]string{}
	note := func(question, query string, answer any) {
		for _, word := range ownWords.FindAllString(string(must(json.Marshal(answer))), -1) {
			if !strings.Contains(strings.ToLower(query), strings.ToLower(word)) {
				found[question+": "+query] = word
			}
		}
	}
	for _, pair := range []record.Pair{german.Pair, german.Reverse()} {
		for _, o := range everyMethod(pair) {
			method := fmt.Sprint(" ", o.Pair, " ", o.Model, o.Weights, o.Search, " published ", o.Published)
			for name, export := range map[string]func(context.Context, answer.Options, func(answer.Answer) error) error{"lexicon": x.Lexicon, "terms": x.Terms} {
				check(export(ctx, o, func(a answer.Answer) error {
					note(name+method, "", a)
					return nil
				}))
			}
			o.Explain = true
			for _, query := range removalQueries[pair.From] {
				note("candidates"+method, query, must(x.Candidates(ctx, o, []string{query})))
				note("translate"+method, query, must(x.Translate(ctx, o, query)))
				note("analyze"+method, query, must(x.Analyze(o, query)))
			}
		}
		for _, query := range removalQueries[pair.From] {
			note("concepts", query, must(x.Concepts(ctx, pair.From, []string{query})))
			note("examples", query, must(x.Examples(ctx, answer.ConcordanceQuery{Pair: pair, Source: query})))
			for _, published := range []bool{false, true} {
				if !strings.Contains(query, " ") {
					note(fmt.Sprint("context published ", published), query, must(x.current().Translator.Context(ctx, answer.Options{Pair: pair, Published: published}, query)))
				}
			}
		}
	}
	note("subwords", "", x.Subwords())
	return found
}

func TestAWithdrawnAbstractsOwnWordsLeaveEveryAnswerAtOnce(t *testing.T) {
	for name, withdraw := range map[string]func(x *Index){
		"removed": func(x *Index) { must(x.Remove([]string{"withdrawn"})) },
		"revised": func(x *Index) {
			revision := abstractRecord("withdrawn", "Die Leber war gesund.", "The liver was healthy.")
			revision.Version = 2
			x.put(Source{}, revision)
		},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			x := openAt(dir)
			defer func() { check(x.Close()) }()
			x.importFile(record.Thesaurus, "t", strings.NewReader("id\tparents\ten\tde\n1\t\tLiver\tLeber\n2\t\tTherapy\tTherapie\n"))
			x.importFile(record.Dictionary, "d", strings.NewReader("de\ten\nWendelin\tvandelone\nsicher\tsafe\nLeber\tliver\nTherapie\ttherapy\n"))
			x.put(Source{}, append(sampleRecords()[:4], abstractRecord("withdrawn", withdrawnGerman, withdrawnEnglish),
				abstractRecord("kept", "Der Ösophagus war weit. Die Therapie der Leber war sicher. Die Studie maß den Blutdruck. Das AP war normal.",
					"The esophagus was wide. The therapy of the liver was safe. The study measured the blood pressure. The AP was normal."))...)
			x.estimate()
			before := strings.Join(slices.Collect(maps.Keys(x.answersWithOwnWords())), "\n")
			for _, question := range []string{"candidates de-en context", "candidates de-en thesaurus", "candidates de-en spelling", "candidates de-en subword",
				"combined published false: AP", "combined published false: Zorv*", "translate", "analyze", "context", "lexicon", "terms", "subwords"} {
				if !strings.Contains(before, question) {
					t.Errorf("no answer to %q had the abstract's words while it was there", question)
				}
			}
			withdraw(x)
			if name == "revised" { // a restart must not bring them back
				check(x.Close())
				x = openAt(dir)
			}
			after := x.answersWithOwnWords()
			for _, question := range slices.Sorted(maps.Keys(after)) {
				t.Errorf("%s still has %q", question, after[question])
			}
			if got := x.best(german, "Wendelin"); got != "vandelone" {
				t.Errorf("a word that the dictionary has should stay: got %q", got)
			}
			if got := x.best(answer.Options{Pair: german.Reverse()}, "esophagus"); got != "Ösophagus" {
				t.Errorf("the remaining abstract's spelling should serve: got %q", got)
			}
		})
	}
}

func TestARemovalMovesTheContextVectorOfAWordThatStays(t *testing.T) {
	x := newIndex(t)
	x.importFile(record.Dictionary, "d", strings.NewReader("de\ten\nGalle\tbile\nHarn\turine\n"))
	x.put(Source{}, abstractRecord("1", "Die Leber und die Galle.", ""), abstractRecord("2", "Die Niere und der Harn.", ""),
		abstractRecord("3", "", "The liver and the bile."), abstractRecord("4", "", "The kidney and the urine."),
		abstractRecord("kept", "Die Milz und die Galle.", ""), abstractRecord("withdrawn", strings.Repeat("Die Milz und der Harn. ", 5), ""))
	x.estimate()
	byContext := answer.Options{Pair: german.Pair, Model: answer.Context}
	before := x.best(byContext, "Milz")
	must(x.Remove([]string{"withdrawn"}))
	if after := x.best(byContext, "Milz"); before != "kidney" || after != "liver" {
		t.Errorf("got %q and then %q, want kidney and then liver", before, after)
	}
}
