package text

import (
	"strings"
	"testing"
)

func TestEnglishHasTwoSpellings(t *testing.T) {
	for american, british := range map[string]string{"tumor markers": "tumour markers", "ischemic edema": "ischaemic oedema", "hemorrhage": "haemorrhage",
		"pediatric diarrhea": "paediatric diarrhoea", "randomized": "randomised", "anesthesia": "anaesthesia",
		"chemotherapy": "", "hemiplegia": "", "epidemic": "", "systemic": "", "theme": "", "size": "", "seizure": "", "academic": "", "centerpiece": ""} {
		if got := strings.Join(For("en").OtherSpellings(american), "|"); got != british {
			t.Errorf("%s: got %q, want %q", american, got, british)
		}
		if got := strings.Join(For("en").OtherSpellings(british), "|"); british != "" && got != american {
			t.Errorf("%s: got %q, want %q", british, got, american)
		}
	}
}

func TestRegularPlurals(t *testing.T) {
	for noun, want := range map[string]string{"biopsy": "biopsies", "kidney": "kidneys", "stenosis": "stenoses", "abscess": "abscesses", "wart": "warts",
		"gastritis": "", "measles": "", "dizziness": ""} {
		if got := For("en").Plural(noun); got != want {
			t.Errorf("%s: got %q, want %q", noun, got, want)
		}
	}
}
