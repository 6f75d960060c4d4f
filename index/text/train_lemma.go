package text

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// learn records each form's commonest lemma, and counts the edits by ending. Each distinct form counts once.
func (l *lemmatiser) learn(p *Profile, bank *Treebank) {
	*l = lemmatiser{
		Known:   map[string]string{},
		Lemmas:  map[string]bool{},
		Keys:    map[string]uint8{},
		Endings: map[string][]editCount{},
	}
	counts := map[[2]string]int{}
	for _, sentence := range bank.sentences {
		for _, word := range sentence {
			key := posKey(word.tag.POS(), normalForm(word.form))
			lemma := word.lemma
			if word.tag.POS() <= Adverb {
				lemma = strings.ToLower(lemma)
			}
			if lemma == "_" || word.typo || !strings.ContainsFunc(word.form, unicode.IsLetter) ||
				strings.Contains(lemma, "|") {
				continue
			}
			counts[[2]string{key, lemma}]++
			if counts[[2]string{key, lemma}] > counts[[2]string{key, l.Known[key]}] {
				l.Known[key] = lemma
			}
		}
	}
	ids := map[edit]uint16{}
	for _, key := range slices.Sorted(maps.Keys(l.Known)) {
		pos := Tag(key[0])
		form := key[1:]
		lemma := l.Known[key]
		l.Lemmas[posKey(pos, lemma)] = true
		if pos == Noun || pos == Verb || pos == Adjective {
			l.Keys[p.Key(lemma)] |= 1 << pos
		}
		e, ok := p.shortestEdit(form, normalForm(lemma), pos)
		if !ok || pos > Adverb {
			continue
		}
		if _, seen := ids[e]; !seen {
			ids[e] = uint16(len(l.Edits))
			l.Edits = append(l.Edits, e)
		}
		letters := []rune(form)
		for n := 0; n <= min(longestEnding, len(letters)-1); n++ {
			ending := posKey(pos, string(letters[len(letters)-n:]))
			at := slices.IndexFunc(l.Endings[ending], func(c editCount) bool { return c.Edit == ids[e] })
			if at < 0 {
				at = len(l.Endings[ending])
				l.Endings[ending] = append(l.Endings[ending], editCount{Edit: ids[e]})
			}
			l.Endings[ending][at].Count++
		}
	}
}

// shortestEdit finds the edit from form to lemma that rewrites the fewest final letters.
func (p *Profile) shortestEdit(form, lemma string, pos Tag) (best edit, found bool) {
	const maxCut, maxAdd = 8, 6 // in letters; a form that needs more teaches no edit
	kinds := []edit{{}}
	if len(p.umlauts) > 0 {
		kinds = append(kinds, edit{Umlaut: true})
	}
	for _, infix := range p.infixes {
		if pos == Verb {
			kinds = append(kinds, edit{Infix: infix})
		}
	}
	for cut := len(form); cut > 0 && utf8.RuneCountInString(form[cut:]) <= maxCut; cut-- {
		if cut < len(form) && !utf8.RuneStart(form[cut]) {
			continue
		}
		for _, e := range kinds {
			e.Cut = form[cut:]
			stem, ok := e.apply(p, form)
			if ok && strings.HasPrefix(lemma, stem) && utf8.RuneCountInString(lemma[len(stem):]) <= maxAdd {
				e.Add = lemma[len(stem):]
				return e, true
			}
		}
	}
	return best, false
}
