package export

import (
	"io"

	"bilex/models/answer"
)

// WriteQuery writes a translated query in a search engine's syntax. Every word is quoted, escaped
// or in a JSON string, so none can act as an operator. An empty field is the engine's default.
func WriteQuery(w io.Writer, engine, field string, t answer.Translation) error {
	if engine == "pubmed" {
		return writePubMed(w, t)
	}
	root, err := rootQuery(t)
	if err != nil {
		return err
	}
	if engine == "elasticsearch" || engine == "opensearch" {
		return writeQueryDSL(w, field, root)
	}
	return writeLucene(w, field, root)
}
