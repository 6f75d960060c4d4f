package answer

import "bilex/storage/record"

// Model is a source of translations.
type Model string

// The models.
const (
	Combined     Model = "combined" // whichever of the others have evidence
	Parallel     Model = "parallel"
	Context      Model = "context"
	Pivot        Model = "thesaurus"
	Lookup       Model = "dictionary"
	Spelling     Model = "spelling"
	SubwordModel Model = "subword"
)

// Progress says how far a re-estimation has come.
type Progress struct {
	Doing string `json:"doing"`
	Done  int    `json:"done"` // the number of finished stages
	Of    int    `json:"of"`
}

// Search is how the thesaurus model chooses its classes.
type Search string

// The searches of Déjean et al. 2002.
const (
	Complete Search = "complete" // the closest classes
	Subtree  Search = "subtree"  // those, and the paths to their common ancestors
	Viterbi  Search = "viterbi"  // for each target, the one class that links best
)

// Weights is a method of weighting the models in the combined one.
type Weights string

// The weighting methods.
const (
	LogLinear  Weights = "log-linear"
	EM         Weights = "em"
	ClosedForm Weights = "closed"
)

// LexiconScore is how well a model finds the translations of a reference among its first P
// candidates, in percent.
type LexiconScore struct {
	P           int     `json:"p"`
	Precision   float64 `json:"precision"`
	Recall      float64 `json:"recall"`
	F1          float64 `json:"f1"`
	AverageRank float64 `json:"average_rank"` // of the first right candidate, among the first hundred
}

// Weight is a number with a name.
type Weight struct {
	Name   string  `json:"name"`
	Weight float64 `json:"weight"`
}

// LexiconEvaluation holds the scores of one model against a reference lexicon.
type LexiconEvaluation struct {
	record.Pair
	Words   int            `json:"words"`
	Scores  []LexiconScore `json:"scores"`
	Weights []Weight       `json:"weights,omitempty"` // the mean over the train/test splits
	// Scores count source words. PairScores count the reference's pairs, as the papers do.
	Pairs      int            `json:"pairs"`
	PairScores []LexiconScore `json:"pair_scores"`
}
