package text

import (
	"slices"
	"strings"
	"testing"
)

func TestThePublishedSplitterHasTwoHeuristics(t *testing.T) {
	corpus := strings.Fields("ileus behandlung kreuz band arm bruch knie")
	s := PublishedSplitter{For("de"), func(key string) bool { return slices.Contains(corpus, key) }}
	for form, want := range map[string]string{
		"Adhäsionsileusbehandlung": "adhaesion:Adhäsions ileus:ileus behandlung:behandlung", // the paper's example
		"Qualitätssicherung":       "qualitaet:Qualitäts sicherung:sicherung",               // a seam needs no known word
		"Krankheitenliste":         "krankheit:Krankheiten liste:liste",
		"Kreuzband":                "kreuz:Kreuz band:band",
		"Armbruch":                 "", // a part has more than three letters
		"Kniegelenk":               "", // both must occur alone
		"Behandlungs":              "",
	} {
		parts := s.Split(s.Profile.Fold(form))
		var got []string
		for i, part := range parts {
			got = append(got, part.Key+":"+s.Profile.Spell(form, parts)[i])
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, want %q", form, got, want)
		}
	}
}
