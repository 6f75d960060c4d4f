package works

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"bilex/storage"
	"bilex/storage/record"
)

// The kinds of id that are more, or less, than a hint.
const (
	pmid = "pmid:"
	doi  = "doi:"
	hash = "hash:" // a reader made it from the text of a record that had none
)

// numberedWorks is how many works with one id are told apart by a number. Further ones get a digest of their text.
const numberedWorks = 9

var numbering = regexp.MustCompile(`#(?:[2-9]|[0-9a-f]{12})$`)

// givenID returns the id that a work came with, given the one that it is stored under: "7" for "7#2".
func givenID(stored string) string {
	if !strings.Contains(stored, "#") {
		return stored
	}
	return numbering.ReplaceAllString(stored, "")
}

// idsOf returns all the ids of an abstract, the one that it is stored under first.
func idsOf(a *record.Abstract) []string {
	return union([]string{a.ID}, append([]string{givenID(a.ID)}, a.OtherIDs...))
}

// idOfKind returns an abstract's PMID or DOI, or "".
func idOfKind(a *record.Abstract, kind string) string {
	for _, id := range append([]string{givenID(a.ID)}, a.OtherIDs...) {
		if strings.HasPrefix(id, kind) {
			return id
		}
	}
	return ""
}

func isPublicationID(id string) bool {
	return strings.HasPrefix(id, pmid) || strings.HasPrefix(id, doi)
}

// compareIDs reports whether two abstracts have the same id of a kind, and whether each has another.
func compareIDs(a, b *record.Abstract, kind string) (same, differ bool) {
	own, theirs := idOfKind(a, kind), idOfKind(b, kind)
	if own == "" || theirs == "" {
		return false, false
	}
	same = slices.Contains(idsOf(b), own) || slices.Contains(idsOf(a), theirs)
	return same, !same
}

// idsConflict reports whether their PMIDs, or else their DOIs, show two abstracts to be of different works.
func idsConflict(a, b *record.Abstract) bool {
	samePMID, otherPMID := compareIDs(a, b, pmid)
	_, otherDOI := compareIDs(a, b, doi)
	return otherPMID || otherDOI && !samePMID
}

// digest identifies an abstract's titles and texts.
func digest(a *record.Abstract) string {
	sum := sha256.New()
	for _, lang := range a.Languages() {
		sum.Write([]byte(string(lang) + "\x00" + a.Title[lang] + "\x00" + a.Text[lang] + "\x00"))
	}
	return fmt.Sprintf("%.12x", sum.Sum(nil))
}

// lookupKeys returns what leads to a work besides the id that it is stored under. An id that may have thousands of
// works is also combined with the work's text, so that a record need not be compared with all of them.
func lookupKeys(r *storage.Record) (keys []string) {
	if r == nil {
		return nil
	}
	ids := idsOf(&r.Abstract)
	for _, id := range ids[1:] {
		keys = append(keys, id)
		if id == givenID(r.ID) || !strings.HasPrefix(id, hash) && !slices.ContainsFunc(ids, isPublicationID) {
			for _, v := range r.Versions {
				keys = append(keys, id+"\t"+digest(v.Abstract()))
			}
			keys = append(keys, textKeys(id, &r.Abstract)...)
		}
	}
	return keys
}

// textKeys combines an id with a text. Texts that are mostly the same very likely have a key in common.
func textKeys(id string, a *record.Abstract) []string {
	keys := []string{id + "\t" + digest(a)}
	for _, anchor := range anchors(a) {
		keys = append(keys, fmt.Sprintf("%s\t%x", id, anchor))
	}
	return keys
}

// Index changes the indexes of origins and of ids as a work changes. Either record may be nil.
func Index(batch *storage.Batch, before, after *storage.Record) {
	batch.IndexOrigins(before, after)
	for _, key := range lookupKeys(before) {
		batch.DeleteLookupKey(key, before)
	}
	for _, key := range lookupKeys(after) {
		batch.PutLookupKey(key, after)
	}
}

// Find returns the work that a user means by an id, or nil. One of its other ids will do, if no other work has that.
func Find(view storage.View, id string) (*storage.Record, error) {
	r, err := view.Record(id)
	if r != nil || err != nil {
		return r, err
	} else if lower := strings.ToLower(id); lower != id && strings.HasPrefix(lower, doi) {
		return Find(view, lower) // DOIs ignore case, and are stored in lower case
	}
	found, err := NewPlan(view).worksWith(id, nil)
	if err != nil || len(found) != 1 || !slices.Contains(found[0].OtherIDs, id) {
		return nil, err
	}
	// A removal that is repeated must not reach a second work.
	if removals, err := view.RemovalsUnder(id, 1); err != nil || len(removals) > 0 && !isPublicationID(id) {
		return nil, err
	}
	return found[0], nil
}
