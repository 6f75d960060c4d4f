package enrich

import (
	"cmp"
	"context"
	"slices"
	"sort"
	"strings"

	"bilex/index/counts"
	"bilex/models/answer"
	"bilex/models/evidence"
	"bilex/storage/record"
)

// list holds a pair's stored proposals in order. It is loaded on first use.
type list struct {
	all      []*Entry               // best first
	outdated map[string]bool        // rows that have changed since
	paths    memo[uint32, []string] // by concept

	open    []*Entry // those of all that are undecided, and no variant of a better one
	reviews int      // the store's count of reviews when open was made
}

// outdate notes that rows of proposals have changed.
func (e *Enricher) outdate(keys []string) {
	e.mu.Lock()
	defer e.mu.Unlock()
	for _, l := range e.lists {
		for _, key := range keys {
			l.outdated[key] = true
		}
	}
}

// Open returns every proposal for a pair that is not yet decided, best first. Terms of both
// languages are proposed; a new concept is named in From. The caller must not change the list.
func (e *Enricher) Open(ctx context.Context, pair record.Pair) ([]*Entry, error) {
	sources := e.translator.Sources
	state, err := counts.LoadState(sources.Store.View)
	if err := cmp.Or(sources.Thesauri.Need(), err); err != nil {
		return nil, err
	}
	d := sources.Direction(ctx, answer.Options{Pair: pair})
	e.mu.Lock()
	defer e.mu.Unlock()
	l := e.lists[pair]
	if l == nil {
		if l, err = e.readList(d); err != nil {
			return nil, err
		}
		e.lists[pair] = l
	}
	if err := e.refresh(d, l); err != nil {
		return nil, err
	}
	if l.open != nil && l.reviews == state.Reviews {
		return l.open, nil
	}
	decided, err := e.decidedNames()
	if err != nil {
		return nil, err
	}
	l.open = make([]*Entry, 0, len(l.all))
	l.reviews = state.Reviews
	listed := make(map[name]bool, len(l.all))
	for _, entry := range l.all {
		if slices.ContainsFunc(entry.names, func(n name) bool { return decided[n] || listed[n] }) {
			continue
		}
		for _, n := range entry.names {
			listed[n] = true
		}
		l.open = append(l.open, entry)
	}
	return l.open, nil
}

// WorthReading returns the default list: the leading open proposals whose confidence reaches leastWorthReading.
func WorthReading(open []*Entry) []*Entry {
	return open[:sort.Search(len(open), func(i int) bool { return open[i].Confidence < leastWorthReading })]
}

func (e *Enricher) readList(d *evidence.Direction) (*list, error) {
	l := &list{outdated: map[string]bool{}}
	for _, kind := range []string{proposalRows, cognateRows} {
		prefix := pairPrefix(kind, d)
		err := d.Store.Rows.Scan(e.fitted.Part, prefix, func(rest string, row []byte) error {
			entries, err := e.entriesOf(d, l, prefix+rest, row)
			l.all = append(l.all, entries...)
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	slices.SortFunc(l.all, inOrder)
	return l, nil
}

// refresh reads the rows that have changed.
func (e *Enricher) refresh(d *evidence.Direction, l *list) error {
	if len(l.outdated) == 0 {
		return nil
	}
	var changed []*Entry
	for key := range l.outdated {
		if !strings.HasPrefix(key, pairPrefix(proposalRows, d)) {
			continue
		}
		row, err := d.Store.View.PartRow(uint64(e.fitted.Part), key)
		entries, decodeErr := e.entriesOf(d, l, key, row)
		if err := cmp.Or(err, decodeErr); err != nil {
			return err
		}
		changed = append(changed, entries...)
	}
	slices.SortFunc(changed, inOrder)
	kept := slices.DeleteFunc(l.all, func(entry *Entry) bool { return l.outdated[entry.row] })
	l.all = make([]*Entry, 0, len(kept)+len(changed))
	for _, entry := range changed {
		at, _ := slices.BinarySearchFunc(kept, entry, inOrder)
		l.all = append(append(l.all, kept[:at]...), entry)
		kept = kept[at:]
	}
	l.all = append(l.all, kept...)
	l.outdated = map[string]bool{}
	l.open = nil
	return nil
}

// scoreOf orders the list. The default list comes first, led by the terms that are most used. Their uses are weighted
// by their odds, so that of two names for a concept the surer one tends to lead. The rest follows by confidence, which
// is discounted for rare terms.
func scoreOf(p storedProposal) float64 {
	const rareUses, halfwayUses = 4, 1000
	uses := cmp.Or(p.uses, float64(p.frequency))
	if p.confidence < leastWorthReading {
		return p.confidence * uses / (uses + rareUses)
	}
	uses *= p.confidence / (1 - p.confidence)
	return leastWorthReading + (1-leastWorthReading)*uses/(uses+halfwayUses)
}

func inOrder(a, b *Entry) int {
	if a.Score != b.Score {
		return cmp.Compare(b.Score, a.Score)
	}
	return cmp.Or(strings.Compare(a.ID, b.ID), strings.Compare(a.Thesaurus, b.Thesaurus),
		strings.Compare(a.Translation, b.Translation))
}
