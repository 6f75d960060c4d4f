package record

// Judgements grade documents, by topic and then by document. A grade above zero is relevant.
type Judgements map[string]map[string]int

// Topic is a query of a test collection, with the id under which its results are judged.
type Topic struct {
	ID    string
	Query string
}
