package text

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bilex/storage/packed"
)

// lemmatiser finds a lemma from a form and its part of speech. It tries, in this order: the
// forms that it knows; the profile's rules for endings that news text lacks; a known form that
// ends a compound; and the edit that forms with the same ending took in training.
// Every map's key is a part of speech as one byte, followed by text in lower case.
type lemmatiser struct {
	Known   map[string]string
	Lemmas  map[string]bool
	Keys    map[string]uint8 // of content lemmas, without the first byte, as Usage.POS
	Edits   []edit
	Endings map[string][]editCount

	lemmaTables
}

// lemmaTables holds a lemmatiser's maps without pointers. They are faster to search, and cost the collector nothing.
type lemmaTables struct {
	knownForms  packed.Map[uint32] // positions in knownLemmas
	knownLemmas packed.Strings
	lemmas      packed.Map[bool]
	keys        packed.Map[uint8]
	endings     packed.Map[uint32] // positions in editCounts
	editCounts  packed.Lists[editCount]
}

func (l *lemmatiser) index() {
	var lemmas []string
	l.knownForms = packed.ConvertMap(l.Known, func(lemma string) uint32 {
		lemmas = append(lemmas, lemma)
		return uint32(len(lemmas) - 1)
	})
	l.knownLemmas = packed.NewStrings(lemmas)
	l.lemmas, l.keys = packed.NewMap(l.Lemmas), packed.NewMap(l.Keys)
	l.endings = packed.ConvertMap(l.Endings, func(counts []editCount) uint32 {
		l.editCounts.Add(counts...)
		return uint32(l.editCounts.Len() - 1)
	})
}

// inTreebank returns the lemma that a key of Known has.
func (l *lemmatiser) inTreebank(key string) (string, bool) {
	if id, ok := l.knownForms.Find(key); ok {
		return l.knownLemmas.At(id), true
	}
	return "", false
}

// edit turns a form into its lemma.
type edit struct {
	Infix    string // dropped from the start or the middle: "ge" of "durchgeführt"
	Umlaut   bool   // the last umlaut becomes a plain vowel
	Cut, Add string // at the end
}

type editCount struct {
	Edit  uint16
	Count uint16
}

const (
	// longestEnding is the most final letters by which an edit is guessed.
	longestEnding = 7
	// An edit applies only if it leaves minEditStem letters, finds its infix minAfterInfix bytes
	// before the stem's end or earlier, and its umlaut within the last umlautReach bytes.
	minEditStem   = 2
	minAfterInfix = 3
	umlautReach   = 7
	// A guessed edit's score is multiplied by knownLemmaFactor if it gives a known lemma. It is
	// multiplied by infixFactor if it drops an infix, since few of the counted forms had one to drop.
	knownLemmaFactor = 30
	infixFactor      = 4
)

func posKey(pos Tag, s string) string { return string(rune(pos)) + s }

func (e edit) apply(p *Profile, form string) (string, bool) {
	stem, ok := strings.CutSuffix(form, e.Cut)
	if !ok || utf8.RuneCountInString(stem) < minEditStem {
		return "", false
	}
	if e.Infix != "" {
		at := strings.LastIndex(stem[:max(0, len(stem)-minAfterInfix)], e.Infix)
		if at < 0 {
			return "", false
		}
		stem = stem[:at] + stem[at+len(e.Infix):]
	}
	if e.Umlaut {
		at := strings.LastIndexFunc(stem, func(r rune) bool { return p.umlauts[r] != "" })
		if at < 0 || len(stem)-at > umlautReach {
			return "", false
		}
		umlaut, size := utf8.DecodeRuneInString(stem[at:])
		stem = stem[:at] + p.umlauts[umlaut] + stem[at+size:]
	}
	return stem + e.Add, true
}

// Lemma returns the lemma that a form would have as some part of speech.
func (p *Profile) Lemma(form string, pos Tag) string {
	if !p.tagged {
		return form
	}
	return p.model().lemma(p, form, pos)
}

// lemma returns the lemma of form in its proper letter case.
func (m *model) lemma(p *Profile, form string, pos Tag) string {
	noLetters := pos >= Numeral && !strings.ContainsFunc(form, unicode.IsLetter)
	if noLetters || (p.uninflected.has(pos) || pos == Other) && Ideographic(runeAt(form, 0)) && p.Segmented() {
		return form
	}
	if at := strings.IndexAny(form, "'’"); at > 0 && p.suffixApostrophe {
		return form[:at]
	}
	if pos > Adverb {
		if lemma, ok := m.Lemmas.inTreebank(posKey(pos, normalForm(form))); ok {
			return lemma
		}
	}
	if at := strings.LastIndexByte(strings.TrimSuffix(form, "-"), '-'); at > 0 {
		return m.hyphenated(p, form[:at+1], form[at+1:], pos)
	}
	if isAcronym(form) {
		if stem, plural := strings.CutSuffix(form, "s"); plural && unicode.IsUpper(lastRune(stem)) {
			return stem
		}
		if _, known := m.Lemmas.inTreebank(posKey(pos, normalForm(form))); !known || pos <= ProperNoun {
			return form
		}
	}
	lemma := p.lower(strings.TrimSuffix(form, "-"))
	if !strings.HasSuffix(form, "-") {
		lemma = m.Lemmas.find(p, lemma, pos)
	}
	if pos == Noun && p.capitalNouns || (pos == ProperNoun || pos == Other) && unicode.IsUpper(runeAt(form, 0)) {
		return capitalize(lemma)
	}
	return lemma
}

func (m *model) hyphenated(p *Profile, front, last string, pos Tag) string {
	if p.clitics["-"+strings.ToLower(last)] { // "observou-se"
		return m.lemma(p, front[:len(front)-1], pos)
	}
	if pos != ProperNoun && (pos != Noun || !p.capitalNouns) && len(front) > 2 && !isAcronym(front[:len(front)-1]) {
		first, size := utf8.DecodeRuneInString(front)
		if !unicode.IsUpper(runeAt(front, size)) {
			front = string(unicode.ToLower(first)) + front[size:]
		}
	}
	if utf8.RuneCountInString(last) < 3 || pos == Verb && !p.capitalNouns { // "IL-2", "age-related"
		return front + last
	}
	return front + m.lemma(p, last, pos)
}

// lower is strings.ToLower, but for the language's own pairs of letters: Turkish has I and ı, İ and i.
func (p *Profile) lower(s string) string {
	if p.casing == nil {
		return strings.ToLower(s)
	}
	return strings.ToLowerSpecial(p.casing, s)
}

func capitalize(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	if size == 0 {
		return s
	}
	return string(unicode.ToUpper(first)) + s[size:]
}

func (l *lemmatiser) find(p *Profile, form string, pos Tag) string {
	if lemma, ok := l.known(p, form, pos); ok {
		return lemma
	}
	if pos == Other || pos > Adverb || strings.HasSuffix(form, ".") {
		return form
	}
	if pos == ProperNoun {
		if lemma, ok := l.known(p, form, Noun); ok {
			return lemma
		}
	}
	if lemma, ok := p.ruledLemma(form, pos); ok {
		return lemma
	}
	if p.compounds && pos != ProperNoun {
		for at := range form {
			head := form[at:]
			if at < 2 || len(head) < longPart && (pos != Verb || len(head) < shortestPart) ||
				pos == Verb && !p.particles[form[:at]] {
				continue
			}
			if lemma, ok := l.known(p, head, pos); ok && (at >= shortestPart || pos == Verb) {
				return form[:at] + lemma
			}
		}
	}
	return l.guess(p, form, pos)
}

func (l *lemmatiser) known(p *Profile, form string, pos Tag) (string, bool) {
	key := posKey(pos, normalForm(form))
	if lemma, ok := p.irregular[key]; ok {
		return lemma, true
	}
	return l.inTreebank(key)
}

// scoredEdit is an edit that fits a form's end.
type scoredEdit struct {
	id    uint16
	score float64
}

// scoreEdits appends the edits that fit a form, those of its longest ending first. Each scores by how often it served
// forms with this ending, longer endings weighing more (Witten-Bell).
func (l *lemmatiser) scoreEdits(edits []scoredEdit, form string, pos Tag) []scoredEdit {
	levels := make([][]editCount, 0, longestEnding+1)
	for at, size := len(form), 1; len(levels) <= longestEnding && size > 0; at -= size {
		id, ok := l.endings.Find(posKey(pos, form[at:]))
		if !ok {
			break
		}
		levels = append(levels, l.editCounts.At(id))
		_, size = utf8.DecodeLastRuneInString(form[:at])
	}
	weight := 1.0
	for _, counts := range slices.Backward(levels) {
		total := float64(len(counts))
		for _, c := range counts {
			total += float64(c.Count)
		}
		for _, c := range counts {
			cut := l.Edits[c.Edit].Cut
			if cut != "" && !strings.HasSuffix(form, cut) {
				continue
			}
			at := slices.IndexFunc(edits, func(e scoredEdit) bool { return e.id == c.Edit })
			if at < 0 {
				at, edits = len(edits), append(edits, scoredEdit{id: c.Edit})
			}
			edits[at].score += weight * float64(c.Count) / total
		}
		weight *= float64(len(counts)) / total
	}
	return edits
}

// guess applies the edit with the best score, and prefers one that gives a known lemma.
func (l *lemmatiser) guess(p *Profile, form string, pos Tag) string {
	best, most := form, 0.0
	for _, scored := range l.scoreEdits(make([]scoredEdit, 0, 64), form, pos) {
		e, score := l.Edits[scored.id], scored.score
		if e.Infix != "" {
			score *= infixFactor
		}
		if score*knownLemmaFactor < most || e.Infix != "" && !p.infixFits(form, e.Infix) {
			continue
		}
		lemma, ok := e.apply(p, form)
		if !ok {
			continue
		}
		if l.isLemma(p, lemma, pos) {
			score *= knownLemmaFactor
		}
		if score > most || score == most && lemma < best {
			best, most = lemma, score
		}
	}
	return best
}

// isLemma reports whether lemma is known, or is a compound with a known head.
func (l *lemmatiser) isLemma(p *Profile, lemma string, pos Tag) bool {
	for at := range lemma {
		if at > 0 && (!p.compounds || pos == ProperNoun || len(lemma)-at < safePart) {
			break
		}
		key := posKey(pos, lemma[at:])
		if (at == 0 || at >= shortestPart) && (l.lemmas.Get(key) || p.irregular[key] == lemma[at:]) {
			return true
		}
	}
	return false
}

// infixFits reports whether infix opens form or follows a verb particle.
func (p *Profile) infixFits(form, infix string) bool {
	at := strings.LastIndex(form[:max(0, len(form)-minAfterInfix-1)], infix)
	return at == 0 && infix == p.openingInfix || at > 0 && p.particles[form[:at]]
}

// ruledLemma applies the profile's rule for the longest ending that has one.
func (p *Profile) ruledLemma(form string, pos Tag) (string, bool) {
	if pos == ProperNoun {
		pos = Noun
	}
	for at := range form {
		with, ok := p.lemmaRules[posKey(pos, form[at:])]
		if ok && (at > 1 || len(form) > 5 || at == 0 && len(form) > 3) {
			return form[:at] + with, true
		}
	}
	return "", false
}

// KnowsLemma reports whether the language's treebank has a noun's lemma.
func (p *Profile) KnowsLemma(noun string) bool {
	return p.tagged && p.model().Lemmas.isLemma(p, strings.ToLower(noun), Noun)
}

// Doubtful reports whether a noun's lemma is a mere guess where guesses often fail: names and
// Latin singulars end as plurals do ("Lichen", "Pseudomonas", "MEDLINE").
func (p *Profile) Doubtful(w *Word) bool {
	if !p.tagged || !w.Tag.Nominal() || w.Tag&Genitive != 0 || strings.EqualFold(w.Form, w.Lemma) {
		return false
	}
	_, ruled := p.ruledLemma(strings.ToLower(w.Form), Noun)
	name := w.Tag == ProperNoun && !p.capitalNouns || w.Form == strings.ToUpper(w.Form)
	return (name || p.capitalNouns && !ruled) && !p.KnowsLemma(w.Lemma)
}
