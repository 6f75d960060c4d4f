package rank

import (
	_ "embed"
	"encoding/json"
	"sync"
)

// priorFile holds the weights for guesses that were fitted on the built-in vocabulary's trials, in an empty store.
// They serve where a store has fitted none, and its own fit starts from them.
//
//go:generate go test -run TestThePriorWeighsEverySignal -update
//go:embed prior.json
var priorFile []byte

// priorWeights is the content of priorFile.
type priorWeights struct {
	Ranking    map[string]float64 `json:"ranking"` // by the signal's name
	Confidence []float64          `json:"confidence"`
}

// prior returns the weights of priorFile in the order of the signals.
var prior = sync.OnceValue(func() (w struct{ Ranking, Confidence []float64 }) {
	var file priorWeights
	if err := json.Unmarshal(priorFile, &file); err != nil {
		panic(err) // it is embedded, and a test reads it
	}
	for _, s := range signals {
		w.Ranking = append(w.Ranking, file.Ranking[s.name])
	}
	w.Confidence = file.Confidence
	return w
})
