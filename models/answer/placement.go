package answer

// PlacementEvaluation is how well the parents of some terms are found. The measures are a
// lexicon's, with parents in place of translations.
type PlacementEvaluation struct {
	Terms  int            `json:"terms"`
	Scores []LexiconScore `json:"scores"`
}
