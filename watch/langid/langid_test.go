package langid_test

import (
	"testing"

	"bilex/storage/record"
	"bilex/watch/input"
	"bilex/watch/langid"
	"bilex/watch/readtest"
)

func TestDetection(t *testing.T) {
	for text, want := range map[string]record.Lang{readtest.German: "de", readtest.English: "en",
		"Hepatitis B": "", "12 mg": "",
		"O fígado das crianças foi maior do que no grupo de controle.":   "pt",
		"El hígado de los niños fue mayor que en el grupo de control.":   "es",
		"Le foie des enfants était plus gros que dans le groupe témoin.": "fr",
		"Barnens lever var större än i kontrollgruppen och inte öm.":     "sv",
		"Печень у детей была больше, чем в контрольной группе.":          "ru", "儿童的肝脏比对照组大 (CT, MRI)。": "zh",
		"小児の肝臓は対照群より大きかった。": "ja"} {
		if got := langid.Detect(text); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
	readtest.Contains(t, readtest.Abstracts(input.Options{Lang: "de"}, "Hepatitis B"), `map["de":"Hepatitis B"]`)
	readtest.Contains(t, readtest.Abstracts(input.Options{},
		"TY  - JOUR\nLA  - slo\nAB  - Pečeň bola u detí väčšia, čo je v súlade s tým, že sa po liečbe zmenšila.\n"+
			"ER  -\n"), `map["sk":`)
	readtest.Contains(t, readtest.Abstracts(input.Options{Lang: "de"}, readtest.English), `map["en":`)
}
