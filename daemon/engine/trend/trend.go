// Package trend says what the newest abstracts are, and what they are about.
//
// Documents are numbered in order of arrival, so the new ones are a range of numbers. They are counted
// by collection and language (this file), and their terms are compared with those of the earlier ones
// (rising.go). Neither reads more as the store grows.
package trend

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"bilex/index/counts"
	"bilex/models/answer"
	"bilex/storage"
	"bilex/storage/record"
)

// Range is the documents numbered from First up to, but without, End.
type Range struct{ First, End uint32 }

// Count fills in a brief's numbers of abstracts, by language and by collection.
func Count(view storage.View, fresh Range, brief *answer.Brief) error {
	brief.Languages, brief.Sources = map[record.Lang]int{}, []answer.CollectionArrival{}
	languages := map[uint32][]record.Lang{}
	err := view.Documents(fresh.First, func(doc *storage.Document) error {
		if doc.Number >= fresh.End {
			return nil
		}
		brief.Abstracts++
		for _, side := range doc.Sides {
			languages[doc.Number] = append(languages[doc.Number], side.Lang)
			brief.Languages[side.Lang]++
		}
		return nil
	})
	totals, totalsErr := counts.Totals(view)
	if err := cmp.Or(err, totalsErr); err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(totals)) {
		collection, ok := strings.CutPrefix(name, counts.TotalCollection)
		if !ok {
			continue
		}
		members, err := view.CountsFrom(storage.Row{Table: storage.Members, Name: collection}, fresh.First)
		if err != nil {
			return err
		}
		members = slices.DeleteFunc(members, func(c storage.Count) bool { return c.Column >= fresh.End })
		source := answer.CollectionArrival{
			Collection: collection,
			Abstracts:  len(members),
			Languages:  map[record.Lang]int{},
		}
		for _, member := range members {
			for _, lang := range languages[member.Column] {
				source.Languages[lang]++
			}
		}
		if source.Abstracts > 0 {
			brief.Sources = append(brief.Sources, source)
		}
	}
	slices.SortStableFunc(brief.Sources, func(a, b answer.CollectionArrival) int {
		return cmp.Compare(b.Abstracts, a.Abstracts)
	})
	return nil
}
