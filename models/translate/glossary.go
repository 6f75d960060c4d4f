package translate

import (
	"cmp"

	"bilex/index/corpus"
	"bilex/index/counts"
	"bilex/index/resource"
	"bilex/index/text"
	"bilex/models/evidence"
	"bilex/storage"
	"bilex/storage/record"
)

// filedPairs says where the user's own pairs are found.
type filedPairs struct {
	inStore  bool                                            // the store has filed the glossary
	inMemory map[storage.GlossaryRoot][]record.GlossaryEntry // the accepted proposals, and else the glossary too
}

// glossary returns the user's own pairs and the accepted proposals for a direction, for one request.
func (t *Translator) glossary(d *evidence.Direction) (*evidence.Glossary, error) {
	view := d.Store.View
	state, err := counts.LoadState(view)
	if err != nil {
		return nil, err
	}
	filed, err := t.ownPairs.Get(struct{}{}, state.Reviews, func() (filedPairs, error) { return filePairs(view) })
	g := &evidence.Glossary{From: d.From, To: d.To, Forbidden: d.Thesauri.Forbidden[d.Pair]}
	if !filed.inStore && len(filed.inMemory) == 0 {
		return g, err
	}
	var read corpus.Cache[storage.GlossaryRoot, struct{}, []record.GlossaryEntry]
	g.Under = func(root storage.GlossaryRoot) []record.GlossaryEntry {
		return read.Once(root, func() []record.GlossaryEntry { return filed.under(d, root) })
	}
	return g, err
}

func filePairs(view storage.View) (filed filedPairs, err error) {
	var entries []record.GlossaryEntry
	if filed.inStore, err = view.GlossaryIsFiled(text.Version); !filed.inStore && err == nil {
		entries, err = view.Glossary()
	}
	decisions, decisionsErr := view.Decisions()
	for _, decision := range decisions {
		if decision.Action == record.Accept && decision.Translation != "" {
			entries = append(entries, record.GlossaryEntry{
				Pair:   record.Pair{From: decision.Lang, To: decision.OtherLang},
				Source: decision.Term,
				Target: decision.Translation,
				Action: record.GlossaryAdd,
			})
		}
	}
	filed.inMemory = map[storage.GlossaryRoot][]record.GlossaryEntry{}
	for _, e := range entries {
		for _, root := range resource.EntryRoots(e) {
			filed.inMemory[root] = append(filed.inMemory[root], e)
		}
	}
	return filed, cmp.Or(err, decisionsErr)
}

// under returns a direction's entries under a root. A read that fails is reported as one of the request's rows is.
func (f filedPairs) under(d *evidence.Direction, root storage.GlossaryRoot) (entries []record.GlossaryEntry) {
	var stored []record.GlossaryEntry
	if f.inStore {
		var err error
		if stored, err = d.Store.View.GlossaryUnder(root); err != nil {
			d.Store.Rows.Fail(err)
		}
	}
	for _, e := range append(stored, f.inMemory[root]...) {
		if e.Pair == d.Pair {
			entries = append(entries, e)
		} else if e.Pair == d.Pair.Reverse() {
			entries = append(entries, e.Reverse())
		}
	}
	return entries
}
