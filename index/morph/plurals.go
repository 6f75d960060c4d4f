package morph

import (
	"slices"

	"bilex/index/text"
	"bilex/storage/packed"
)

// A noun is used in the plural only if the abstracts have that pluralsPerSingular times for each singular, and one more.
const pluralsPerSingular = 15

// findPlurals notes each noun's nominative plural, and whether it is to be cited so.
func (m *Morphology) findPlurals(profile *text.Profile, byWord *packed.Lists[Use]) {
	plurals := make([]string, m.Words.Len())
	m.PluralOnly = make([]bool, m.Words.Len())
	for id := range uint32(m.Words.Len()) {
		uses := byWord.At(id)
		var best writing
		var singulars, others float32
		guessed := true // whether the lemma is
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
		m.PluralOnly[id] = best.form != "" && (others >= pluralsPerSingular*(singulars+1) || singulars == 0 && guessed && !m.Usage[id].Bare)
	}
	m.Plurals = packed.NewStrings(plurals)
}
