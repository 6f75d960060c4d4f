package works

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"time"

	"bilex/storage"
	"bilex/storage/record"
)

// A removal leaves tombstones, which keep dropped files from bringing the work back. They hold none of its words.
// Their names are:
//
//	id             bars the id: a PMID, an id that a publisher withdrew, or one that release 1.1.0 or earlier removed
//	id#digest      bars a text with that id which is nearly the same as its sketch
//	id=digest      bars that very text with that PMID or DOI; without the id, that text with neither
//
// A record without an id is looked for under its file instead. A later revision than the tombstone's is not barred.

const (
	// sketchedBytes is how much of each title and text a tombstone's sketch is made from.
	sketchedBytes = 500
	// mostTombstones is how many sketches a record is compared with. It bounds its cost.
	mostTombstones = 64
)

func textTombstone(id string, a *record.Abstract) string { return id + "=" + digest(a) }

func fileAsID(file string) string { return "file:" + path.Base(file) }

// Remove takes out the work that a user means by an id, and reports whether there is one.
func (p *Plan) Remove(id string) (bool, error) {
	found, err := Find(p.view, id)
	if found == nil {
		return false, err
	}
	r, err := p.work(found.ID)
	if r != nil { // else the plan has removed it under another id
		p.remove(r)
	}
	return true, err
}

func (p *Plan) remove(r *storage.Record) {
	p.set(r.ID, nil).Erases = true
	p.barTexts(r, r.AllVersions())
	if id := idOfKind(&r.Abstract, pmid); id != "" {
		p.tombstones[id] = &storage.Removed{Revision: r.Revision}
	}
	tombstone := &storage.Removed{Revision: r.Revision, Sketch: sketchOf(&r.Abstract, sketchedBytes)}
	isBarred := func(id string) bool { return p.tombstones[id] != nil }
	names := slices.DeleteFunc(union([]string{r.ID}, r.OtherIDs), isBarred)
	for _, o := range r.Origins {
		if lacksID(&r.Abstract) && o.File != NoFile {
			names = append(names, fileAsID(o.File))
		}
	}
	for _, name := range names {
		p.tombstones[name+"#"+digest(&r.Abstract)] = tombstone
	}
	if _, isSet := p.tombstones[r.ID]; !isSet {
		p.tombstones[r.ID] = nil // one that the work had overridden would count again
	}
}

// barTexts keeps some versions of a work out.
func (p *Plan) barTexts(r *storage.Record, versions []record.Version) {
	for _, id := range union([]string{""}, []string{idOfKind(&r.Abstract, pmid), idOfKind(&r.Abstract, doi)}) {
		for _, v := range versions {
			p.tombstones[textTombstone(id, v.Abstract())] = &storage.Removed{Revision: r.Revision}
		}
	}
}

// RemoveOrigins takes some origins from a work, and with them the versions that have no other.
func (p *Plan) RemoveOrigins(id string, leaving []record.Origin) error {
	r, err := p.work(id)
	if r == nil {
		return err
	}
	var kept, gone []record.Version
	for _, v := range r.AllVersions() {
		v.Origins = slices.DeleteFunc(slices.Clone(v.Origins), func(o record.Origin) bool {
			return slices.ContainsFunc(leaving, o.SamePlace)
		})
		if len(v.Origins) > 0 {
			kept = append(kept, v)
		} else {
			gone = append(gone, v)
		}
	}
	if kept == nil {
		p.remove(r)
		return nil
	}
	p.barTexts(r, gone)
	change := p.set(id, newRecord(idsOf(&r.Abstract), kept))
	change.Erases = change.Erases || gone != nil
	return nil
}

// withdraw applies a publisher's deletion, which gives only an id and perhaps a revision.
func (p *Plan) withdraw(id string, revision record.Revision) (Outcome, error) {
	o := Outcome{Tally: record.Tally{Unchanged: 1}, ID: id}
	found, err := p.worksWith(id, nil)
	known, knownErr := p.tombstone(id)
	switch err := cmp.Or(err, knownErr); {
	case err != nil:
		return o, err
	case len(found) > 1:
		o.Warning = fmt.Sprintf("%q is withdrawn, but several works have that id: remove the right one yourself", id)
		return o, nil
	case len(found) == 1:
		if revision.Revised = cmp.Or(revision.Revised, found[0].Revised); found[0].Compare(revision) > 0 {
			return o, nil
		}
		p.remove(found[0])
		o.Tally = record.Tally{Removed: 1}
	default: // an undated withdrawal covers whatever was written before it came
		revision.Revised = cmp.Or(revision.Revised, time.Now().Format(time.DateOnly))
		if known != nil && known.Files == nil && known.Compare(revision) >= 0 {
			return o, nil
		}
	}
	p.tombstones[id] = &storage.Removed{Revision: revision}
	return o, nil
}

func (p *Plan) tombstone(name string) (*storage.Removed, error) {
	if t, isPlanned := p.tombstones[name]; isPlanned {
		return t, nil
	}
	return p.view.Removed(name)
}

// isBarred reports whether a removal holds against a record. Once its work is back, only the removed texts stay out.
func (p *Plan) isBarred(a *arrival, isNewWork bool) (bool, error) {
	holds := func(t *storage.Removed) bool {
		isFile := func(file string) bool { return path.Base(file) == path.Base(a.reading.File) }
		return t != nil && a.Compare(t.Revision) <= 0 && (t.Files == nil || slices.ContainsFunc(t.Files, isFile))
	}
	ownDOI := idOfKind(&a.Abstract, doi)
	t, err := p.tombstone(textTombstone(cmp.Or(idOfKind(&a.Abstract, pmid), ownDOI), &a.Abstract))
	if holds(t) || err != nil || !isNewWork {
		return holds(t), err
	}
	ids := union([]string{a.ID}, a.OtherIDs)
	if lacksID(&a.Abstract) {
		ids = append(ids, fileAsID(a.reading.File))
	}
	for _, id := range ids {
		tombstones, err := p.view.RemovalsUnder(id, mostTombstones)
		if err != nil {
			return false, err
		} else if planned, isPlanned := p.tombstones[id]; isPlanned {
			tombstones[id] = planned
		}
		for name, t := range tombstones {
			if !holds(t) {
				continue
			} else if t.Sketch != nil {
				overlap, isComparable := a.sketch().overlap(t.Sketch)
				if overlap >= nearlySame || id == ownDOI && !isComparable {
					return true, nil
				}
			} else if back, err := p.work(name); back == nil || err != nil {
				return true, err
			}
		}
	}
	return false, nil
}

// StoreTombstones adds the plan's tombstones to a batch.
func (p *Plan) StoreTombstones(batch *storage.Batch) {
	for name, t := range p.tombstones {
		if t == nil {
			batch.DeleteRemoved(name)
		} else {
			batch.PutRemoved(name, *t)
		}
	}
}
