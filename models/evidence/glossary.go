package evidence

import (
	"slices"

	"bilex/index/lexicon"
)

// Glossary is what the user has said of one direction's source keys. The zero value says nothing.
type Glossary map[string]Ruling

// Ruling is the targets that the user has given a source, and the keys of those that are ruled out.
type Ruling struct {
	Added   []lexicon.Candidate
	Blocked []string
}

// Allowed removes the blocked candidates.
func (r Ruling) Allowed(candidates []lexicon.Candidate) []lexicon.Candidate {
	return slices.DeleteFunc(candidates, func(c lexicon.Candidate) bool { return slices.Contains(r.Blocked, c.Key) })
}
