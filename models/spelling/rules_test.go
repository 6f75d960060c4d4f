package spelling

import "testing"

func TestLearnedRulesMakeCognatesClose(t *testing.T) {
	rules := Learn([][2]string{{"mykose", "mycosis"}, {"nekrose", "necrosis"}, {"sklerose", "sclerosis"}, {"keratose", "keratosis"}, {"narkose", "narcosis"}, {"leber", "liver"}})
	before, after := Rules{}.Speller("aktinomykose").Similarity("actinomycosis"), rules.Speller("aktinomykose").Similarity("actinomycosis")
	if stranger := rules.Speller("aktinomykose").Similarity("hepatitis"); before > 0.7 || after < 0.9 || stranger > 0.4 {
		t.Errorf("%v without rules, %v with them, and %v for a stranger", before, after, stranger)
	}
}
