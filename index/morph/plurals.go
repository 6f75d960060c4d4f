package morph

import (
	"slices"

	"bilex/index/text"
	"bilex/storage/packed"
)

// A noun counts as plural-only if its plural occurs at least pluralsPerSingular × (its singulars + 1) times.
const pluralsPerSingular = 15

// findPlurals records each noun's nominative plural, and whether its dictionary form is the plural.
func (m *Morphology) findPlurals(profile *text.Profile, byWord *packed.Lists[Use]) {
	plurals := make([]string, m.Words.Len())
	m.PluralOnly = make([]bool, m.Words.Len())
	for id := range uint32(m.Words.Len()) {
		uses := byWord.At(id)
		var best writing
		var singulars, others float32
		guessed := true // the lemma is only the lemmatiser's guess
		for _, u := range uses {
			forms := profile.Plurals(u.Word)
			if forms == nil || !u.Word.Tag.Nominal() {
				singulars += u.Count
				continue
			}
			others += u.Count
			guessed = guessed && profile.Doubtful(u.Word)
			w := writing{forms[len(forms)-1], u.Count, u.Listed}
			if slices.ContainsFunc(uses, func(other Use) bool { return other.Word.Form == forms[0] }) {
				w.form = forms[0]
			}
			if w.outnumbers(best) {
				best = w
			}
		}
		plurals[id] = best.form
		mostlyPlural := others >= pluralsPerSingular*(singulars+1)
		m.PluralOnly[id] = best.form != "" && (mostlyPlural || singulars == 0 && guessed && !m.Usage[id].Bare)
	}
	m.Plurals = packed.NewStrings(plurals)
}
