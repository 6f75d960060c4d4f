// Package works decides which work a record is a version of, and which versions are in force. The store keeps every
// version, so a wrong decision hides text and never destroys it. docs/store.md gives the rules for users.
//
//	in_force.go    what a work's versions add up to
//	ids.go         the kinds of id, and the keys that a work is looked up by
//	match.go       which stored work a record belongs to
//	similarity.go  whether two texts are mostly the same, or translate each other
//	plan.go        the changes that a batch of records makes
//	rewritten.go   what only the end of a file tells
//	removal.go     removals, and what they bar
package works

import (
	"maps"
	"slices"

	"bilex/storage"
	"bilex/storage/record"
)

// Versions returns all that were given of a work, in the order of their arrival, and marks those in force.
func Versions(r *storage.Record) []record.ShownVersion {
	versions := r.AllVersions()
	_, used := inForce(versions)
	shown := make([]record.ShownVersion, len(versions))
	for i, v := range versions {
		shown[i] = record.ShownVersion{Version: v, InForce: used[i]}
	}
	return shown
}

// inForce returns the abstract that some versions add up to, and which of them have a part in it.
//
// The latest version is in force: the one with the highest number, then the latest date, then the last to arrive.
// A title, text or list of keywords that it lacks comes from the latest version that has one and has not been
// replaced. A text that a later version has set aside, as a placeholder for example, stays out.
func inForce(versions []record.Version) (a record.Abstract, used []bool) {
	order := make([]int, len(versions)) // the latest first
	for i := range order {
		order[i] = len(versions) - 1 - i
	}
	slices.SortStableFunc(order, func(i, j int) int { return versions[j].Compare(versions[i].Revision) })
	a.Revision, used = versions[order[0]].Revision, make([]bool, len(versions))
	var setAside []string
	for rank, i := range order {
		v := &versions[i]
		titles, texts := lacking(a.Title, v.Title), lacking(a.Text, v.Text)
		maps.DeleteFunc(texts, func(_ record.Lang, text string) bool { return slices.Contains(setAside, text) })
		setAside = append(setAside, v.Omitted...)
		isReplacedBy := func(later int) bool { return replaces(&versions[later], v) }
		keywords := map[record.Lang][]string{}
		maps.Copy(keywords, v.Keywords)
		maps.Copy(keywords, a.Keywords)
		if len(titles)+len(texts) == 0 && len(keywords) == len(a.Keywords) ||
			slices.ContainsFunc(order[:rank], isReplacedBy) {
			continue
		}
		maps.Copy(titles, a.Title)
		maps.Copy(texts, a.Text)
		if len(keywords) > 0 {
			a.Keywords = keywords
		}
		a.Title, a.Text, a.Omitted, used[i] = titles, texts, union(a.Omitted, v.Omitted), true
	}
	return a, used
}

// lacking returns the offered titles or texts whose languages are not held yet. It leaves out one that is held under
// another language, whole or with more behind it: that was a wrong label, or a row that was cut short.
func lacking(held, offered map[record.Lang]string) map[record.Lang]string {
	missing := map[record.Lang]string{}
	for lang, text := range offered {
		if held[lang] == "" && !beginsAny(held, text) {
			missing[lang] = text
		}
	}
	return missing
}

// replaces reports whether a later version means to drop the languages that it lacks. So does a newer edition of the
// same text, and a file that gives its record again with several languages, none of them new.
func replaces(later, earlier *record.Version) bool {
	shared := sharedLanguages(later.Abstract(), earlier.Abstract())
	isNewerEdition := later.Version > max(earlier.Version, 1) ||
		earlier.Revised != "" && later.Revised > earlier.Revised
	if isNewerEdition {
		return shared > 0
	}
	return shared > 1 && shared == len(later.Abstract().Languages()) && len(later.Text) > 0 &&
		slices.ContainsFunc(later.Origins, func(o record.Origin) bool { return cameFrom(earlier.Origins, o.File) })
}

func sharedLanguages(a, b *record.Abstract) int {
	isEmpty := func(lang record.Lang) bool { return b.Title[lang]+b.Text[lang] == "" }
	return len(slices.DeleteFunc(a.Languages(), isEmpty))
}

func cameFrom(origins []record.Origin, file string) bool {
	return slices.ContainsFunc(origins, func(o record.Origin) bool { return o.File == file })
}

// newRecord returns the record of a work that has these ids and versions. It is stored under the first id.
func newRecord(ids []string, versions []record.Version) *storage.Record {
	r := new(storage.Record)
	r.Abstract, _ = inForce(versions)
	r.ID = ids[0]
	r.OtherIDs = slices.DeleteFunc(union(nil, ids), func(id string) bool { return id == r.ID || id == givenID(r.ID) })
	for _, v := range versions {
		r.Origins = withOrigins(r.Origins, v.Origins...)
	}
	for _, o := range r.Origins {
		r.Collections = append(r.Collections, o.Collection)
	}
	r.Collections = slices.Compact(slices.Sorted(slices.Values(r.Collections)))
	if len(versions) > 1 {
		r.Versions = versions
	}
	return r
}

// withOrigins returns a list with more origins. Each collection and file is in it once, with its earliest time.
func withOrigins(origins []record.Origin, more ...record.Origin) []record.Origin {
	origins = slices.Clone(origins)
	for _, o := range more {
		if at := slices.IndexFunc(origins, o.SamePlace); at < 0 {
			origins = append(origins, o)
		} else if o.Added.Before(origins[at].Added) {
			origins[at] = o
		}
	}
	return origins
}

// union returns a list with the further items that it lacks. It does not change the list.
func union(list, more []string) []string {
	list = slices.Clip(list)
	for _, item := range more {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// SameContent reports whether two abstracts have the same titles, texts and keywords.
func SameContent(a, b *record.Abstract) bool {
	return sameText(a, b) && maps.EqualFunc(a.Keywords, b.Keywords, slices.Equal)
}

// sameText reports whether two abstracts have the same titles and texts.
func sameText(a, b *record.Abstract) bool {
	return maps.Equal(a.Title, b.Title) && maps.Equal(a.Text, b.Text)
}
