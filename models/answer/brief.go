package answer

import (
	"time"

	"bilex/storage/record"
)

// Brief is what has happened since an earlier report, for a pair of languages.
type Brief struct {
	First     bool                `json:"first"`     // there was no earlier report, so all counts as new
	Abstracts int                 `json:"abstracts"` // new or revised, in any language
	Languages map[record.Lang]int `json:"languages"` // how many of them have each
	Sources   []CollectionArrival `json:"sources"`   // the fullest first; an abstract may be in several
	// DatedFrom is set if the brief reaches back before it: abstracts that release 1.0.0 stored have no date, and count as earlier.
	DatedFrom time.Time                   `json:"dated_from,omitzero"`
	Proposals map[record.ProposalKind]int `json:"proposals"` // the new ones that are still open
	Accepted  int                         `json:"accepted"`
	Rejected  int                         `json:"rejected"`
	Reviewers map[string]int              `json:"reviewers"` // their decisions, by the names that were given
	Rising    []RisingTerm                `json:"rising"`    // the most significant first
}

// CollectionArrival counts the new abstracts of a collection.
type CollectionArrival struct {
	Collection string              `json:"collection"`
	Abstracts  int                 `json:"abstracts"`
	Languages  map[record.Lang]int `json:"languages"`
}

// RisingTerm is a term or concept that significantly more of the new abstracts name than of the earlier ones.
type RisingTerm struct {
	Term          string      `json:"term"`
	Lang          record.Lang `json:"lang"`
	Concept       string      `json:"concept,omitempty"` // if a thesaurus has it
	Thesaurus     string      `json:"thesaurus,omitempty"`
	New           Share       `json:"new"`
	Earlier       Share       `json:"earlier"`
	LogLikelihood float64     `json:"log_likelihood"` // Dunning's G²
}

// Share is how many of the abstracts that were read name a term. Of very many, an even sample is read.
type Share struct {
	Abstracts int `json:"abstracts"`
	Of        int `json:"of"`
}
