package server

import (
	"strings"
	"testing"

	"bilex/daemon/api"
	"bilex/index/lexicon"
	"bilex/models/answer"
)

func TestExportsKeepWhatIsLikely(t *testing.T) {
	rated := func(text string, score, confidence float64, basis lexicon.Basis) answer.Explained {
		return answer.Explained{Candidate: lexicon.Candidate{Text: text, Score: score, Confidence: confidence, Basis: basis}}
	}
	answers := []answer.Answer{
		{Query: "Leber", Candidates: []answer.Explained{rated("liver", 0.6, 0.9, lexicon.Attested), rated("hepatic", 0.3, 0.5, lexicon.Attested), rated("cell", 0.1, 0.1, lexicon.FromAbstracts)}},
		{Query: "Ulkus", Candidates: []answer.Explained{rated("ulcus", 1, 0.3, lexicon.Constructed)}},
		{Query: "Druck", Candidates: []answer.Explained{rated("pressure", 0.4, 0, ""), rated("print", 0.4, 0, ""), rated("high", 0.2, 0, "")}},
	}
	for _, c := range []struct {
		export api.Export
		want   string
	}{
		{api.Export{Format: "tsv"}, "Leber liver hepatic cell Ulkus ulcus Druck pressure print high"},
		{api.Export{Format: "tbx"}, "Leber liver hepatic Druck pressure print"},
		{api.Export{Format: "tsv", MinConfidence: new(0.9)}, "Leber liver"},
		{api.Export{Format: "tbx", MinConfidence: new(0.2)}, "Leber liver hepatic Ulkus ulcus"},
	} {
		keep, err := filterFor(c.export)
		check(t, err)
		var got []string
		visit := keep.wrap(func(a answer.Answer) error {
			got = append(got, a.Query)
			for _, candidate := range a.Candidates {
				got = append(got, candidate.Text)
			}
			return nil
		})
		for _, a := range answers {
			check(t, visit(a))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}
