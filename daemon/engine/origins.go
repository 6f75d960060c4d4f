package engine

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"bilex/index/counts"
	"bilex/storage"
	"bilex/storage/record"
)

// Selection chooses abstracts by their origin. An empty field allows any.
type Selection struct {
	Collection string
	File       string // the path of a file or of a folder above it, or the end of either
	Since      time.Time
}

func (s Selection) hasFile(collection, file string) bool {
	name := strings.TrimSuffix(s.File, "/")
	file = strings.TrimPrefix(file, "remote:")
	matchesFile := s.File == "" || file == strings.TrimPrefix(name, "remote:") ||
		strings.HasSuffix(file, "/"+name) || strings.HasPrefix(file, name+"/") || strings.Contains(file, "/"+name+"/")
	return matchesFile && (s.Collection == "" || s.Collection == collection)
}

func (s Selection) has(o record.Origin) bool {
	return s.hasFile(o.Collection, o.File) && !o.Added.Before(s.Since)
}

// selected is an abstract, and when it first came in a way that is selected.
type selected struct {
	id    string
	added int64
}

// find returns the selected abstracts, the newest first.
func (s Selection) find(view storage.View) (found []selected, err error) {
	err = view.Origins(s.hasFile, func(id string, o record.Origin) error {
		if !o.Added.Before(s.Since) {
			found = append(found, selected{id, o.Added.UnixMilli()})
		}
		return nil
	})
	slices.SortFunc(found, func(a, b selected) int {
		return cmp.Or(cmp.Compare(a.id, b.id), cmp.Compare(a.added, b.added))
	})
	found = slices.CompactFunc(found, func(a, b selected) bool { return a.id == b.id })
	slices.SortFunc(found, func(a, b selected) int {
		return cmp.Or(cmp.Compare(b.added, a.added), cmp.Compare(a.id, b.id))
	})
	return found, err
}

// List returns up to top of the selected abstracts, after skipping some.
func (x *Index) List(s Selection, skip, top int) (record.Listing, error) {
	x.derived.RLock()
	defer x.derived.RUnlock()
	snapshot := x.store.Snapshot()
	defer snapshot.Close()
	found, err := s.find(snapshot.View)
	listing := record.Listing{Total: len(found), Abstracts: []record.Listed{}}
	if err != nil {
		return listing, err
	}
	links := x.engine.Load().generation.Counterparts
	found = found[min(skip, len(found)):]
	for _, one := range found[:min(top, len(found))] {
		r, err := snapshot.Record(one.id)
		if err != nil {
			return listing, err
		}
		other, err := counterpart(snapshot.View, links, r.Number)
		if err != nil {
			return listing, err
		}
		origins := r.AllOrigins()
		if at := slices.IndexFunc(origins, s.has); at >= 0 {
			listing.Abstracts = append(listing.Abstracts, record.Listed{
				ID:          r.ID,
				Languages:   r.Languages(),
				Title:       titleOf(&r.Abstract),
				Origin:      origins[at],
				Origins:     origins,
				Counterpart: other,
			})
		}
	}
	return listing, nil
}

func titleOf(a *record.Abstract) string {
	const shownLetters = 80
	langs := append([]record.Lang{record.English}, a.Languages()...)
	if at := slices.IndexFunc(langs, func(lang record.Lang) bool { return a.Title[lang] != "" }); at >= 0 {
		return a.Title[langs[at]]
	}
	start := []rune(strings.Join(strings.Fields(cmp.Or(a.Text[langs[0]], a.Text[langs[len(langs)-1]])), " "))
	if len(start) > shownLetters {
		return string(start[:shownLetters]) + "…"
	}
	return string(start)
}

// RemoveSelected takes out the abstracts that came only in the selected ways. The others lose those origins, and the
// versions that have no other.
// It commits a batch at a time, so after a failure it can be repeated.
func (x *Index) RemoveSelected(ctx context.Context, s Selection, dryRun bool) (record.Removal, error) {
	removal := record.Removal{Files: []string{}}
	x.derived.RLock()
	found, err := s.find(x.store.View)
	x.derived.RUnlock()
	for batch := range slices.Chunk(found, counts.BatchSize) {
		if err = cmp.Or(err, ctx.Err()); err == nil {
			err = x.removeBatch(s, batch, &removal, dryRun)
		}
	}
	return removal, err
}

func (x *Index) removeBatch(s Selection, batch []selected, removal *record.Removal, dryRun bool) error {
	const namedFiles = 100
	x.writing.Lock()
	defer x.writing.Unlock()
	plan := x.newPlan()
	for _, one := range batch {
		r, err := x.store.Record(one.id)
		if err != nil {
			return err
		}
		origins := r.AllOrigins()
		leaving := slices.DeleteFunc(slices.Clone(origins), func(o record.Origin) bool { return !s.has(o) })
		switch len(leaving) {
		case 0: // it has gone meanwhile
			continue
		case len(origins):
			removal.Removed++
		default:
			removal.Kept++
		}
		for _, o := range leaving {
			if o.File != "" && len(removal.Files) < namedFiles && !slices.Contains(removal.Files, o.File) {
				removal.Files = append(removal.Files, o.File)
			}
		}
		if err := plan.RemoveOrigins(r.ID, leaving); err != nil {
			return err
		}
	}
	if dryRun {
		return nil
	}
	return x.commit(plan)
}

const (
	deliveriesNote = "deliveries"
	keptDeliveries = 200
)

// noteDeliveries puts the sources before the latest ones. A dropped file that was only read again, and changed
// nothing, has not come in anew.
func (x *Index) noteDeliveries(batch *storage.Batch, sources []*Source) error {
	var deliveries []record.Delivery
	for _, s := range slices.Backward(sources) {
		if s.Added+s.Revised+s.Removed > 0 || !s.reading().IsUnchanged {
			deliveries = append(deliveries, record.Delivery{
				File:       s.File,
				Collection: s.Collection,
				Time:       s.reading().Added,
				Tally:      s.Tally,
				Rejected:   s.Count,
			})
		}
	}
	return x.putDeliveries(batch, deliveries...)
}

// NoteGlossaryFile puts a file that was read into the glossary before the latest deliveries.
func (x *Index) NoteGlossaryFile(file string, entries int) error {
	x.writing.Lock()
	defer x.writing.Unlock()
	batch := x.store.NewBatch()
	delivery := record.Delivery{File: file, Time: time.Now().UTC().Truncate(time.Millisecond), Glossary: true}
	delivery.Added = entries
	if err := x.putDeliveries(batch, delivery); err != nil {
		return err
	}
	return batch.Commit()
}

// putDeliveries stores deliveries, the newest first, before the earlier ones.
func (x *Index) putDeliveries(batch *storage.Batch, deliveries ...record.Delivery) error {
	var earlier []record.Delivery
	if err := x.store.Note(deliveriesNote, &earlier); err != nil {
		return err
	}
	latest := slices.Concat(deliveries, earlier)
	batch.PutNote(deliveriesNote, latest[:min(len(latest), keptDeliveries)])
	return nil
}
