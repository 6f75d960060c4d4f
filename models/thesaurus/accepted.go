package thesaurus

import (
	"slices"
	"strings"

	"bilex/models"
)

// Enrich returns a thesaurus with the accepted additions to it. They find their concept by id, so
// they also apply to a new edition under another name; loaded says which names are still in use.
// A new concept's id is "bilex:" and its proposal's.
func Enrich(name string, concepts []models.Concept, decisions []models.Decision, loaded func(name string) bool) []models.Concept {
	at := make(map[string]int, len(concepts))
	for i, c := range concepts {
		at[c.ID] = i
	}
	open := slices.DeleteFunc(slices.Clone(decisions), func(d models.Decision) bool {
		return d.Action != models.Accept || d.Thesaurus != name && loaded(d.Thesaurus)
	})
	for before := -1; len(open) != before; { // an addition may belong to an added concept
		before = len(open)
		open = slices.DeleteFunc(open, func(d models.Decision) bool {
			i, ok := at[d.Concept]
			if !ok {
				return false
			}
			if d.Kind == models.NewConcept {
				id := "bilex:" + d.ID
				if i, ok = at[id]; !ok {
					i, at[id], concepts = len(concepts), len(concepts), append(concepts, models.Concept{ID: id, Parents: []string{d.Concept}})
				}
			}
			isTranslation := func(term string) bool { return strings.EqualFold(term, d.Translation) }
			if d.AddsTranslation() && !slices.ContainsFunc(concepts[i].Terms[d.OtherLang], isTranslation) {
				concepts[i].AddTerm(d.OtherLang, d.Translation)
			}
			concepts[i].AddTerm(d.Lang, d.Term)
			return true
		})
	}
	return concepts
}
