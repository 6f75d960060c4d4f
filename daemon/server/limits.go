package server

import (
	"cmp"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"bilex/daemon/api"
	"bilex/index/lexicon"
	"bilex/index/syntax"
	"bilex/models/answer"
	"bilex/models/strategy"
	"bilex/storage/refusal"
)

// The limits on requests. docs/formats.md lists them for users.
const (
	// maxRequest is the most bytes of a JSON request.
	maxRequest = 16 << 20
	// maxSheet is the most bytes of an edited report: room for a few hundred thousand proposals.
	maxSheet = 256 << 20
	// maxGlossaryFile is the most bytes of a glossary's file, which is read into memory.
	maxGlossaryFile = 64 << 20
	// maxUpload is the most bytes of any other file. UMLS, zipped, has 5 GB.
	maxUpload = 16 << 30
	// maxText is the most characters of a text for concepts or analyze. A full article has 100,000.
	maxText = 250_000
	// maxHits is the most results of a search of several topics. A TREC run has 1,000 for each of 50.
	maxHits = 1_000_000
	// maxChanged is the most terms that are added to one block or dropped from it.
	maxChanged = 200
	// maxWorking requests are worked on at once, and maxWaiting more wait their turn.
	maxWorking = 32
	maxWaiting = 256
	// maxConnections keeps a listener from taking the file descriptors that the store needs.
	maxConnections = 512
	// stallLimit is how long a client on TCP may stall a read or a write. The work between them has no limit.
	stallLimit = time.Minute
)

// checkLimits refuses a decoded request whose queries are too many or too long.
func checkLimits(request any) error {
	switch r := request.(type) {
	case api.Question:
		return checkEach(r.Queries, syntax.CheckLength)
	case api.Texts:
		return checkEach(r.Queries, checkText)
	case api.Translate:
		chosen := strings.Join(slices.Concat(r.Require, r.Optional), " ")
		return cmp.Or(syntax.CheckLength(r.Query), checkEdits(r.Edits, r.Changes), syntax.CheckLength(chosen))
	case api.Search:
		return cmp.Or(syntax.CheckLength(r.Query), checkEdits(r.Edits, r.Changes))
	case api.EngineSearch:
		return checkLimits(r.Search)
	case answer.SavedSearch:
		if r.IsStrategy { // its reader has a limit of its own
			return checkEdits(r.Edits, r.Changes)
		}
		return cmp.Or(syntax.CheckLength(r.Query), checkEdits(r.Edits, r.Changes))
	case api.Report:
		return syntax.CheckLength(r.Filter.Text + r.Filter.Concept)
	case api.Proposals:
		return syntax.CheckLength(r.Text + r.Concept)
	case answer.SpotCheckQuery:
		return syntax.CheckLength(r.Text + r.Concept)
	case answer.CoverageQuery:
		return syntax.CheckLength(r.Concept)
	case answer.ConcordanceQuery:
		return cmp.Or(syntax.CheckLength(r.Source), syntax.CheckLength(r.Target))
	case answer.ConceptQuery:
		return syntax.CheckLength(r.Text)
	}
	return nil
}

// checkEach checks the number and the total size of some queries, and then each of them.
func checkEach(queries []string, check func(string) error) error {
	if len(queries) > api.MaxQueries {
		return refusal.Mistakef("the request has %d queries, and the limit is %d: send them in parts",
			len(queries), api.MaxQueries)
	}
	bytes := 0
	for _, query := range queries {
		if err := check(query); err != nil {
			return err
		}
		bytes += len(query)
	}
	if bytes > api.MaxQueryBytes {
		return refusal.Mistakef("the request's queries have more than the limit of %d MB together: send them in parts",
			api.MaxQueryBytes>>20)
	}
	return nil
}

func checkText(text string) error {
	if n := utf8.RuneCountInString(text); n > maxText {
		return refusal.Mistakef("the text that begins %.30q has %d characters, and the limit is %d: divide it",
			text, n, maxText)
	}
	return nil
}

// checkEdits counts each edited translation and each changed word as a query.
func checkEdits(edits map[string][]lexicon.Candidate, changes answer.Changes) error {
	var texts []string
	for source, c := range changes {
		if n := len(c.Add) + len(c.Drop) + len(c.DropHeadings); n > maxChanged {
			return refusal.Mistakef("%.30q has %d changed terms, and the limit is %d", source, n, maxChanged)
		} else if slices.ContainsFunc(c.Add, func(word string) bool { return !strategy.HasWord(word) }) {
			return refusal.Mistakef("a word that is added to %.30q needs a letter or a digit", source)
		}
		texts = append(texts, slices.Concat(c.Add, c.Drop, c.DropHeadings)...)
	}
	for _, translations := range edits {
		for _, translation := range translations {
			texts = append(texts, translation.Text)
		}
	}
	return checkEach(texts, syntax.CheckLength)
}

func checkTopics(topics []answer.Topic) error {
	queries := make([]string, len(topics))
	for i, topic := range topics {
		queries[i] = topic.Query
	}
	return checkEach(queries, syntax.CheckLength)
}
