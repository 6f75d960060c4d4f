package rank_test

import (
	"cmp"
	"flag"
	"os"
	"testing"

	"bilex/models/evidence"
	"bilex/models/fixture"
	"bilex/models/rank"
	"bilex/storage/record"
)

var update = flag.Bool("update", false, "fit the prior again, and write prior.json")

func TestThePriorWeighsEverySignal(t *testing.T) {
	if *update {
		s := fixture.New(t, fixture.Input{BuiltinVocabulary: true})
		var directions []*evidence.Direction
		for _, lang := range []record.Lang{"de", "pt", "es", "fr", "sv", "pl"} {
			directions = append(directions, s.Direction(lang, "en").WithVocabulary())
		}
		content, err := rank.FitPrior(append(directions, s.Direction("en", "de").WithVocabulary()))
		if err := cmp.Or(err, os.WriteFile("prior.json", content, 0o644)); err != nil {
			t.Fatal(err)
		}
	} else if missing, err := rank.SignalsWithoutPrior(); err != nil || len(missing) > 0 {
		t.Errorf("the prior lacks %q (%v): run go generate ./models/rank", missing, err)
	}
}
