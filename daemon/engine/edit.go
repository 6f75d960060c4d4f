package engine

import (
	"maps"
	"slices"
	"time"

	"bilex/storage"
	"bilex/storage/record"
)

// edit is what a batch does to one id.
type edit struct {
	before, after *storage.Record // nil where there is no abstract
	tombstone     *storage.Removed
	deleted       bool
	work          *fingerprint // of after, in a trial, which keeps no texts
}

func sameText(a, b *storage.Record) bool {
	return a != nil && b != nil && maps.Equal(a.Title, b.Title) && maps.Equal(a.Text, b.Text)
}

// apply takes in one arrival: the higher version or later revision wins, else the later arrival.
func (e *edit) apply(a arrival, keepEnglish bool) (tally record.Tally) {
	current := e.after
	switch {
	case a.leaving != nil:
		return e.leave(a.leaving)
	case a.Deleted:
		return e.delete(a.Revision)
	case current == nil && e.keepsOut(a):
		return record.Tally{Unchanged: 1}
	case current == nil && a.EnglishOnly && !keepEnglish, len(a.Languages()) == 0:
		return record.Tally{Skipped: 1}
	}
	next := &storage.Record{Abstract: a.Abstract}
	e.after = next
	origins, own := current.AllOrigins(), a.source.origin()
	if !slices.ContainsFunc(origins, func(o record.Origin) bool { return o.Collection == own.Collection && o.File == own.File }) {
		origins = append(origins, own)
	}
	defer setOrigins(next, origins)
	if current == nil {
		return record.Tally{Added: 1}
	}
	if order := a.Compare(current.Revision); order < 0 {
		next.Abstract = current.Abstract
	} else if order == 0 {
		kept := a.keptLanguages(current, len(origins) == 1)
		next.Title, next.Text = withSides(a.Title, current.Title, kept), withSides(a.Text, current.Text, kept)
	}
	if len(next.Text) < len(current.Text) && len(a.Text) == 0 && a.Compare(current.Revision) == 0 { // a list of titles takes no text away
		next.Text = current.Text
	}
	if sameText(current, next) {
		return record.Tally{Unchanged: 1}
	}
	return record.Tally{Revised: 1}
}

// keepsOut reports whether a removal holds against an arrival.
func (e *edit) keepsOut(a arrival) bool {
	t := e.tombstone
	return t != nil && a.source.Stamp != "" && a.Compare(t.Revision) <= 0 && (t.Files == nil || slices.Contains(t.Files, a.source.File))
}

func setOrigins(r *storage.Record, origins []record.Origin) {
	r.Origins, r.Collections = origins, nil
	for _, o := range origins {
		r.Collections = append(r.Collections, o.Collection)
	}
	r.Collections = slices.Compact(slices.Sorted(slices.Values(r.Collections)))
}

// leave takes some origins from the abstract, and removes it if it has no other.
func (e *edit) leave(leaving []record.Origin) record.Tally {
	next := *e.after
	setOrigins(&next, slices.DeleteFunc(next.AllOrigins(), func(o record.Origin) bool { return slices.Contains(leaving, o) }))
	if len(next.Origins) > 0 {
		e.after = &next
		return record.Tally{Unchanged: 1}
	}
	tally := e.delete(next.Revision)
	for _, o := range leaving {
		if o.File == "" { // any file may be the one
			e.tombstone.Files = nil
			break
		}
		e.tombstone.Files = append(e.tombstone.Files, o.File)
	}
	return tally
}

// keptLanguages returns the sides of a record that stay beside those of an arrival with the same revision. Files may
// bring a work's languages one or two at a time. Only the file that brought all of them can take one away again.
func (a arrival) keptLanguages(current *storage.Record, isOnlyOrigin bool) []record.Lang {
	own, stored := a.Languages(), current.Languages()
	bringsLanguage := slices.ContainsFunc(own, func(lang record.Lang) bool { return !slices.Contains(stored, lang) })
	if isOnlyOrigin && len(own) > 1 && !bringsLanguage {
		return nil
	}
	return slices.DeleteFunc(stored, func(lang record.Lang) bool {
		isRelabelled := len(own) > 1 && current.Text[lang] != "" && slices.Contains(slices.Collect(maps.Values(a.Text)), current.Text[lang])
		return slices.Contains(own, lang) || isRelabelled
	})
}

// withSides returns some titles or texts, and those of others in some languages.
func withSides(own, others map[record.Lang]string, langs []record.Lang) map[record.Lang]string {
	merged := map[record.Lang]string{}
	maps.Copy(merged, own)
	for _, lang := range langs {
		if others[lang] != "" {
			merged[lang] = others[lang]
		}
	}
	return merged
}

func (e *edit) delete(revision record.Revision) record.Tally {
	if e.after != nil && revision.Revised == "" {
		revision.Revised = e.after.Revised
	} else if revision.Revised == "" { // an undated withdrawal covers whatever was written before it came
		revision.Revised = time.Now().Format(time.DateOnly)
	}
	if known := e.tombstone; e.after == nil && known != nil && known.Files == nil && known.Compare(revision) >= 0 || e.after != nil && e.after.Compare(revision) > 0 {
		return record.Tally{Unchanged: 1}
	}
	existed := e.after != nil
	e.after = nil
	e.tombstone = &storage.Removed{Revision: revision}
	e.deleted = true
	if existed {
		return record.Tally{Removed: 1}
	}
	return record.Tally{Unchanged: 1}
}
