package record

// SubwordType is where in a word a subword can stand.
type SubwordType string

// The types of Markó et al. 2005, section 2.
const (
	Stem      SubwordType = "stem"
	Prefix    SubwordType = "prefix"
	Suffix    SubwordType = "suffix"
	Invariant SubwordType = "invariant" // only ever a whole word
)

// Subword is an entry of the subword lexicon.
type Subword struct {
	Lang Lang        `json:"lang"`
	Text string      `json:"subword"`
	Type SubwordType `json:"type"`
	// Meaning lists its readings (has-meaning), each as the identifiers that it expands to
	// (expands-to). A grammatical affix has none.
	Meaning [][]string `json:"meaning,omitempty"`
	Origin  string     `json:"origin,omitempty"`
}

// Substitution rewrites letters of a source subword to make a cognate. A "+" before or after From
// stands for at least one letter.
type Substitution struct {
	Pair
	Letters string `json:"letters"`
	Become  string `json:"become"`
}

// Growth is how one language's subwords were acquired (Tables 4 to 6 of the paper).
type Growth struct {
	Lang       Lang  `json:"lang"`
	Candidates int   `json:"candidates"` // cognates
	Validated  int   `json:"validated"`
	Rounds     []int `json:"rounds"`  // the entries that each round of bootstrapping added
	Induced    int   `json:"induced"` // from aligned words
	Entries    int   `json:"entries"`
}

// Indexed shows the steps of morpho-semantic indexing for one word.
type Indexed struct {
	Normalised  string   `json:"normalised"`
	Segments    []string `json:"segments"` // each as type:text
	Valid       bool     `json:"valid"`
	Identifiers []string `json:"identifiers"` // a remainder stands without "#"
}
