package counts

import (
	"slices"
	"strconv"

	"bilex/index/text"
	"bilex/storage"
)

// erased stands for the text of a form that no abstract has any more. No analyser makes such a token.
const erased = "\x7f"

// EraseUnused forgets the texts of the forms that have left with their abstracts, in the store and in memory. Every
// form and word keeps its number. No abstract may be analysed or counted meanwhile.
func (all *Vocabularies) EraseUnused(store *storage.Store) error {
	for _, lang := range all.Languages() {
		v := all.Of(lang)
		forms, isChanged := v.withoutUnused()
		if !isChanged {
			continue
		}
		batch := store.NewBatch()
		batch.DeleteForms(lang)
		const formsPerKey = 10_000
		for first := 0; first < len(forms); first += formsPerKey {
			batch.PutForms(lang, uint32(first), storedForms(forms[first:min(first+formsPerKey, len(forms))]))
		}
		if err := batch.Commit(); err != nil {
			return err
		}
		v.replaceForms(forms)
	}
	return nil
}

func storedForms(words []text.Word) (forms []storage.Form) {
	for _, w := range words {
		forms = append(forms, storage.Form{Text: w.Form, Lemma: w.Lemma, Key: w.Key, Tag: uint8(w.Tag)})
	}
	return forms
}

// withoutUnused returns a copy of the forms in which those are erased. Words are numbered by their distinct keys, so
// a word that has lost all its forms gets a key of its own.
func (v *Vocabulary) withoutUnused() (forms []text.Word, isChanged bool) {
	v.mu.RLock()
	defer v.mu.RUnlock()
	isUsed := make([]bool, len(v.words))
	for _, link := range v.links {
		isUsed[link.word] = isUsed[link.word] || link.count != 0
	}
	forms = slices.Clone(v.forms)
	for id, link := range v.links {
		if link.count != 0 {
			continue
		}
		w := &forms[id]
		if w.Form, w.Lemma = erased, erased; !isUsed[link.word] {
			w.Key = erased + strconv.Itoa(int(link.word))
		}
		isChanged = isChanged || *w != v.forms[id]
	}
	return forms, isChanged
}

// replaceForms takes over forms that are stored, and that differ from the present ones only in their texts.
func (v *Vocabulary) replaceForms(forms []text.Word) {
	next := newVocabulary(v.Profile.Lang, forms)
	for _, w := range forms {
		next.add(w, v.Profile.Fold(w.Form))
	}
	v.mu.Lock()
	defer v.mu.Unlock()
	for id := range next.links {
		next.links[id].count = v.links[id].count
	}
	for number := range next.words {
		next.words[number].frequency = v.words[number].frequency
	}
	v.forms, v.links, v.words, v.byKey, v.byForm = next.forms, next.links, next.words, next.byKey, next.byForm
	v.byCharacter = next.byCharacter
	v.written = len(forms)
	v.analyzers.Store(next.analyzers.Load()) // the old ones remember the numbers of the erased forms
}
