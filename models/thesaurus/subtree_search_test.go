package thesaurus_test

import (
	"fmt"
	"slices"
	"testing"

	"bilex/models/answer"
	"bilex/models/fixture"
	"bilex/models/thesaurus"
)

func TestTheTunedSubtreeSearchKeepsAParentThatIsNotAmongTheClosest(t *testing.T) {
	in := fixture.Input{Thesaurus: "id\tparents\tde\ten\nD\t\tKrankheit\tdisease\nH\tD\tHepatitis\thepatitis\nZ\tD\tZirrhose\tcirrhosis\n"}
	for i := range 200 {
		in.Thesaurus += fmt.Sprintf("S%d\t\tSchmerz\tpain\n", i)
	}
	in.Abstracts = fixture.Parallel(
		"Die Leber zeigt eine Hepatitis und eine Zirrhose.", "The liver shows a hepatitis and a cirrhosis.",
		"Die Leber mit Hepatitis und Zirrhose macht Schmerzen.", "The liver with hepatitis and cirrhosis causes pain.",
		"Die Krankheit der Leber ist eine Hepatitis mit Zirrhose und Schmerzen.", "The disease of the liver is a hepatitis with cirrhosis and pain.",
		"Die Krankheit ist selten.", "The disease is rare.",
		"Das Knie ist steif.", "The knee is stiff.")
	d := fixture.New(t, in).Direction("de", "en")
	search := func(o answer.Options) (ids []string) {
		concepts, err := thesaurus.Chosen(d).Concepts(d, "leber", o)
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range concepts {
			ids = append(ids, d.Thesauri.IDs.At(c.ID))
		}
		return ids
	}
	if got := search(answer.Options{Classes: 1000}); slices.Contains(got, "D") {
		t.Errorf("the parent is among the closest: %v", got)
	}
	if got := search(answer.Options{Search: answer.Subtree, Classes: 2}); !slices.Equal(got, []string{"H", "Z", "D"}) {
		t.Errorf("got %v", got)
	}
}
