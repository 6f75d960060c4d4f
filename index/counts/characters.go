package counts

import "bilex/index/text"

// indexCharacters lists the newest form under each character of its key, if the language is written without spaces.
func (v *Vocabulary) indexCharacters(id uint32) {
	if !v.Profile.Segmented() {
		return
	} else if v.byCharacter == nil {
		v.byCharacter = map[rune][]uint32{}
	}
	for _, character := range v.forms[id].Key {
		if listed := v.byCharacter[character]; len(listed) == 0 || listed[len(listed)-1] != id {
			v.byCharacter[character] = append(listed, id)
		}
	}
}

// FormsWithCharacter returns the forms whose keys contain a character. A language with spaces has none.
func (v *Vocabulary) FormsWithCharacter(character rune) []*text.Word {
	v.mu.RLock()
	defer v.mu.RUnlock()
	forms := make([]*text.Word, len(v.byCharacter[character]))
	for i, id := range v.byCharacter[character] {
		forms[i] = &v.forms[id]
	}
	return forms
}
