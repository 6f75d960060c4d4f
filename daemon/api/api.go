// Package api is bilexd's HTTP interface: its request and response types, and a client.
package api

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"bilex/index/lexicon"
	"bilex/models/answer"
	"bilex/models/strategy"
	"bilex/storage/record"
	"bilex/storage/refusal"
)

// Version is the release of bilexd and bilexctl.
const Version = "1.1.0"

// Status is what the store holds and what the daemon is doing.
type Status struct {
	answer.Summary
	Folders []string `json:"folders"`
	Queue   int      `json:"queue"` // dropped files that are not read yet
	Version string   `json:"version"`
	// Faults is what needs attention besides Paused: a missing drop folder, or a task that has failed.
	Faults []string `json:"faults,omitempty"`
	// OpenProposals has the length of each pair's default report.
	OpenProposals map[string]int `json:"open_proposals,omitempty"`
	// BuiltinLanguages are those of the built-in vocabulary, if that is in use.
	BuiltinLanguages []record.Lang `json:"builtin_languages,omitempty"`
	// Temporary is set while the sample runs on a store that is deleted when the daemon stops.
	Temporary bool `json:"temporary,omitempty"`
}

// IDs names abstracts.
type IDs struct {
	IDs []string `json:"ids"`
}

// Question asks about words, terms or queries.
type Question struct {
	answer.Options
	Queries []string `json:"queries"`
}

// Texts is a Question about running texts, which may be longer than queries.
type Texts struct{ Question }

// Export asks for a file.
type Export struct {
	answer.Options
	What   string `json:"what"`
	Format string `json:"format"`
	Name   string `json:"name,omitempty"` // of the thesaurus
	// MinConfidence leaves less likely translations out of a lexicon or of terms. Without it, only TBX leaves any out.
	MinConfidence *float64 `json:"min_confidence,omitempty"`
	// StopWords are the words that the search engine removes before it applies a synonym file. By default
	// there are none.
	StopWords *[]string `json:"stop_words,omitempty"`
	// Selection chooses among the abstracts.
	Selection
}

// Check checks the options, and that they suit what is exported.
func (e *Export) Check() error {
	if e.StopWords != nil && !slices.Contains(answer.SynonymFormats(), e.Format) {
		return refusal.Mistake("--stop-words goes with --format synonyms")
	}
	if e.Selection != (Selection{}) && e.What != "abstracts" {
		return refusal.Mistake("--collection, --file and --since go with `export abstracts`")
	}
	if least := e.MinConfidence; least != nil {
		if isProbability := 0 <= *least && *least <= 1; !isProbability {
			return refusal.Mistakef("--min-confidence is %v, but must lie between 0 and 1", *least)
		} else if e.What != "lexicon" && e.What != "terms" {
			return refusal.Mistake("--min-confidence goes with `export lexicon` and `export terms`")
		}
	}
	return e.Options.Check()
}

// Error is the body of every response that is not a success.
type Error struct {
	Message string `json:"error"`
	Status  int    `json:"-"` // the HTTP status; 400 is a wrong call
	// Conflicts lists, with the status 409, the reviews that need their maker's attention.
	Conflicts answer.Conflicts `json:"conflicts,omitempty"`
}

func (e *Error) Error() string { return e.Message }

// ErrorTrailer is the trailer that reports a failure after a stream has begun.
const ErrorTrailer = "Bilex-Error"

// WarningHeader is the header, once for each warning, that says what an exported file lacks, or what a
// sheet's call has skipped.
const WarningHeader = "Bilex-Warning"

// DataFolder returns the default data folder: $BILEX_DATA, else bilex in the XDG data folder.
func DataFolder() string {
	if folder := os.Getenv("BILEX_DATA"); folder != "" {
		return folder
	}
	if folder := os.Getenv("XDG_DATA_HOME"); folder != "" {
		return filepath.Join(folder, "bilex")
	}
	home, _ := os.UserHomeDir() // without one, the folder is relative
	return filepath.Join(home, ".local", "share", "bilex")
}

// Socket returns where the daemon of a data folder listens. A socket's path has about a hundred
// bytes at most, so that of a deep data folder lies in a private folder under /tmp.
func Socket(data string) string {
	if absolute, err := filepath.Abs(data); err == nil {
		data = absolute
	}
	if real, err := filepath.EvalSymlinks(data); err == nil {
		data = real
	}
	if socket := filepath.Join(data, "bilexd.sock"); len(socket) <= 100 {
		return socket
	}
	hash := sha256.Sum256([]byte(data))
	return fmt.Sprintf("/tmp/bilex-%d/%x.sock", os.Getuid(), hash[:12])
}

// Verify asks for a check of the store, and perhaps for a repair first.
type Verify struct {
	Repair bool `json:"repair"`
}

// Evaluation asks for a model's scores against the content of a reference file.
type Evaluation struct {
	answer.Options
	Reference []byte `json:"reference"`
}

// Report asks for the enrichment report.
type Report struct {
	answer.Options
	Since     string                `json:"since,omitempty"` // a date, a span such as 7d, or "last"
	Format    string                `json:"format"`
	Filter    answer.ProposalFilter `json:"filter,omitzero"`
	ByConcept bool                  `json:"by_concept,omitempty"` // as in answer.ProposalQuery
}

// Check checks the filter and the options.
func (r *Report) Check() error { return cmp.Or(r.Filter.Check(), r.Options.Check()) }

// Proposals asks for a page of the open proposals.
type Proposals struct {
	answer.ProposalQuery
	Since string `json:"since,omitempty"` // as in Report
}

// Translate asks for a query's translation and, with Engine, for that in the engine's syntax.
type Translate struct {
	answer.Options
	Query  string `json:"query"`
	Engine string `json:"engine,omitempty"`
	Field  string `json:"field,omitempty"`
	// For a bibliographic database, Blocks asks for a numbered line for each concept, and AlsoTo for more languages.
	Blocks bool          `json:"blocks,omitempty"`
	AlsoTo []record.Lang `json:"also_to,omitempty"`
	answer.Choice
	// Edits are as in Search.
	Edits map[string][]lexicon.Candidate `json:"edits,omitempty"`
	// Changes apply to what is written for the Engine.
	Changes answer.Changes `json:"changes,omitempty"`
	// WithRecord asks for the record of the search too.
	WithRecord bool `json:"with_record,omitempty"`
}

// SearchRecord is the Engine of a Translate that asks for the record of a search, in plain text.
const SearchRecord = "record"

// Translated is the answer to Translate.
type Translated struct {
	answer.Translation
	Written  string                 `json:"written,omitempty"`
	Lines    []strategy.WrittenLine `json:"lines,omitempty"` // with Blocks
	Warnings []strategy.Warning     `json:"warnings,omitempty"`
	Added    []strategy.Translation `json:"added,omitempty"` // in the further target languages
	Record   string                 `json:"record,omitempty"`
	// UnusedChanges has the sources of the changes that were passed over, since the query has no such group.
	UnusedChanges []string `json:"unused_changes,omitempty"`
}

// TranslateStrategy asks for a strategy in PubMed's or Ovid's syntax to be written again, with translations added.
type TranslateStrategy struct {
	answer.Options
	Strategy string          `json:"strategy"`
	Engine   strategy.Syntax `json:"engine,omitempty"`  // by default the strategy's own
	AlsoTo   []record.Lang   `json:"also_to,omitempty"` // more target languages
}

// File is the content of a small file, with a name for messages.
type File struct {
	Name    string `json:"name"`
	Content []byte `json:"content"`
}

// Judged is topics, and perhaps TREC judgements of them.
type Judged struct {
	Topics     File `json:"topics,omitzero"`
	Judgements File `json:"judgements,omitzero"`
}

// Search asks for the best abstracts for a query, or for each topic.
type Search struct {
	answer.SearchOptions
	Query string `json:"query,omitempty"`
	// Edits replace the translations of some of the query's groups, by source. An empty list leaves that group out.
	Edits map[string][]lexicon.Candidate `json:"edits,omitempty"`
	// Changes are as in Translate. A group with added or dropped words is searched by the words of its block.
	Changes answer.Changes `json:"changes,omitempty"`
	// Since keeps to the abstracts that arrived, new or revised, since a date, a span such as 7d, or "last" report.
	Since string `json:"since,omitempty"`
	Judged
}

// ImportJudged asks for a reference lexicon to be derived from judged topics.
type ImportJudged struct {
	answer.Options
	Name string `json:"name"`
	Judged
}

// Backup names a backup's folder on the server, by its absolute path.
type Backup struct {
	Folder string `json:"folder"`
}

// Link is the address that signs a browser in, and the token that it holds.
type Link struct {
	URL   string `json:"url"`
	Token string `json:"token"`
}
