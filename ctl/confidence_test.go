package ctl

import (
	"bufio"
	"strings"
	"testing"

	"bilex/index/lexicon"
	"bilex/models/answer"
	"bilex/storage/record"
)

func TestTextSaysHowSureAnAnswerIs(t *testing.T) {
	var text strings.Builder
	c := &call{out: bufio.NewWriter(&text)}
	c.printAnswer(answer.Answer{Query: "KHKK", Pair: record.Pair{From: "de", To: "en"}, Repaired: "KHK", LongForm: "koronare Herzkrankheit",
		Candidates: []answer.Explained{
			{Candidate: lexicon.Candidate{Text: "coronary disease", Score: 0.7, Confidence: 0.999, Basis: lexicon.FromThesaurus}},
			{Candidate: lexicon.Candidate{Text: "KHK", Score: 0.2, Confidence: 0.25, Basis: lexicon.AsTyped}},
			{Candidate: lexicon.Candidate{Text: "unrated", Score: 0.1}}}})
	want := `KHKK (de-en), read as "KHK", short for "koronare Herzkrankheit"
  1  0.700  coronary disease [99% sure: thesaurus]
  2  0.200  KHK [GUESS, 25% sure: typed]
  3  0.100  unrated
`
	if err := c.out.Flush(); err != nil || text.String() != want {
		t.Errorf("got %v\n%s", err, &text)
	}
}
