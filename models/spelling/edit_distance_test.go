package spelling

import "testing"

func TestLearnedRulesMakeCognatesClose(t *testing.T) {
	rules := learnRules([][2]string{{"mykose", "mycosis"}, {"nekrose", "necrosis"}, {"sklerose", "sclerosis"}, {"keratose", "keratosis"}, {"narkose", "narcosis"}, {"leber", "liver"}})
	before, after := Rules{}.speller("aktinomykose").similarity("actinomycosis"), rules.speller("aktinomykose").similarity("actinomycosis")
	if stranger := rules.speller("aktinomykose").similarity("hepatitis"); before > 0.7 || after < 0.9 || stranger > 0.4 {
		t.Errorf("%v without rules, %v with them, and %v for a stranger", before, after, stranger)
	}
}
