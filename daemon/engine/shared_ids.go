package engine

import (
	"crypto/sha256"
	"fmt"
	"hash/maphash"
	"maps"
	"slices"
	"strings"

	"bilex/storage/record"
)

const (
	// numberedWorks is how many works with one id are told apart by a number. Further ones get a hash of their text.
	numberedWorks = 9
	// wordsToDiffer is how many words it takes to tell a work from a revision that another file brings.
	wordsToDiffer = 8
)

var idSeed = maphash.MakeSeed()

// editFor returns the edit that an arrival belongs to, and gives it the id of that. A work whose id another has becomes "id#2".
func (a *arrival) editFor(lookUp func(id string) (*edit, error)) (*edit, error) {
	given, mended := a.ID, ""
	for n := 1; ; n++ {
		if n > numberedWorks {
			a.ID = fmt.Sprintf("%s#%.6x", given, sha256.Sum256(fmt.Append(nil, a.Title, a.Text)))
		} else if n > 1 {
			a.ID = fmt.Sprintf("%s#%d", given, n)
		}
		e, err := lookUp(a.ID)
		if err != nil {
			return nil, err
		}
		_, inThisReading := a.source.ids[maphash.String(idSeed, a.ID)]
		if e.after == nil && mended != "" {
			a.ID = mended
			return a.settleOn(given, lookUp)
		} else if e.after == nil || n > numberedWorks || !a.isOtherWork(e, inThisReading, n > 1) {
			return a.settleOn(given, lookUp)
		} else if mended == "" && !inThisReading && a.source.brought(e) {
			mended = a.ID
		}
	}
}

func (a *arrival) settleOn(given string, lookUp func(id string) (*edit, error)) (*edit, error) {
	if a.source.ids == nil {
		a.source.ids = map[uint64]struct{}{}
	}
	a.source.ids[maphash.String(idSeed, a.ID)] = struct{}{}
	if a.ID != given {
		a.warning = &record.Problem{Place: a.Place, Cause: fmt.Sprintf("another work has the id %q, so this one is kept as %q: "+
			"if it is meant to replace that, remove both and ingest it again", given, a.ID)}
	}
	return lookUp(a.ID)
}

// isOtherWork reports whether an arrival is plainly not what an edit holds. Another version or date says that it is a revision.
func (a *arrival) isOtherWork(e *edit, inThisReading, isNumbered bool) bool {
	if a.Deleted || a.Compare(e.after.Revision) != 0 || maps.Equal(a.Title, e.after.Title) && maps.Equal(a.Text, e.after.Text) {
		return false
	}
	own, theirs := a.work, e.work
	if own == nil {
		own, theirs = own.note(&a.Abstract), theirs.note(&e.after.Abstract)
	}
	leastWords := wordsToDiffer
	if inThisReading || isNumbered {
		leastWords = 1
	}
	return own.differs(theirs, leastWords, strings.HasPrefix(a.ID, "doi:"))
}

// brought reports whether an edit's abstract came from an earlier state of this file, which may since have been rewritten.
func (s *Source) brought(e *edit) bool {
	return s.File != "-" && slices.ContainsFunc(e.after.Origins, func(o record.Origin) bool { return o.File == s.File })
}
