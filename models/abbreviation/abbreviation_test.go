package abbreviation_test

import (
	"strings"
	"testing"

	"bilex/index/text"
	"bilex/models/abbreviation"
	"bilex/models/fixture"
	"bilex/storage/record"
)

func TestAnAbbreviationIsFoundAfterItsLongForm(t *testing.T) {
	for _, c := range []struct {
		lang           record.Lang
		sentence, want string
	}{
		{"en", "Patients with severe coronary artery disease (CAD) were treated.", "CAD=coronary artery disease"},
		{"de", "Wir behandeln die koronare Herzkrankheit (KHK) früh.", "KHK=koronare Herzkrankheit"},
		{"de", "Die Magnetresonanztomographie (MRT) half.", "MRT=Magnetresonanztomographie"},
		{"en", "We measured the quality of life (QoL, 36 items).", "QoL=quality of life"},
		{"en", "Heart rate (HR) and blood pressure (BP; seated) fell.", "HR=Heart rate|BP=blood pressure"},
		{"en", "Serum interleukin 6 (IL-6) rose.", "IL-6=interleukin 6"},
		{"en", "The liver was scanned (MRI).", ""},                        // its letters are not there
		{"en", "The tumour grew (tg).", ""},                               // no capitals
		{"en", "We used computed tomography (CT scans).", ""},             // more than an abbreviation
		{"en", "It was chronic, painful (CP) and rare.", ""},              // across punctuation
		{"en", "Cancer was rare in the older women of Tyrol (CT).", ""},   // too far back
		{"en", "The scan showed a tumour (CT).", ""},                      // its first letter begins no word
		{"en", "We counted the HIV-infected volunteers (HIV) again.", ""}, // it would explain itself
		{"en", "(CT) was used (", ""},
	} {
		var got []string
		for _, d := range abbreviation.Find(text.For(c.lang).Phrase(c.sentence)) {
			got = append(got, d.Short+"="+d.Long.String())
		}
		if strings.Join(got, "|") != c.want {
			t.Errorf("%s: got %q, want %q", c.sentence, got, c.want)
		}
	}
}

func TestMeaningsShareAnAbbreviationByTheirDefinitions(t *testing.T) {
	d := fixture.New(t, fixture.Input{Dictionary: "de\ten\nLeber\tliver\n", Abstracts: fixture.Monolingual("en",
		"A pulmonary embolism (PE) was found.", "One pulmonary embolism (PE) was fatal.", "Two pulmonary embolisms (PE) were missed.",
		"A pleural effusion (PE) was drained.", "The pleural effusion (PLE) came back.")}).Direction("en", "de")
	table := d.Abbreviations["en"]
	fixture.CheckScores(t, "long forms", table.LongForms(d.Store, d.From, "PE"), map[string]float64{"pulmonary embolism": 0.75, "pleural effusion": 0.25})
	fixture.CheckScores(t, "short forms", table.ShortForms(d.From, d.From.Term("pleural effusions").Key), map[string]float64{"PE": 0.5, "PLE": 0.5})
	fixture.CheckScores(t, "in lower case", table.LongForms(d.Store, d.From, "pe"), nil)
	fixture.CheckScores(t, "in a language without abstracts", d.Abbreviations["sv"].LongForms(d.Store, d.From, "PE"), nil)
}
