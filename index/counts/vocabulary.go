// Package counts turns abstracts into tokens, and keeps the exact integer counts of those: word frequencies,
// co-occurrences and postings. Removing an abstract subtracts exactly what adding it added.
package counts

import (
	"maps"
	"math"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"bilex/index/text"
	"bilex/storage"
	"bilex/storage/record"
)

// Vocabulary numbers the forms and the words (distinct keys) of one language in order of
// arrival, and knows how often each occurs. It is safe for one writer and many readers.
type Vocabulary struct {
	Profile   *text.Profile
	analyzers atomic.Pointer[text.Analyzers] // whose words are labelled with their numbers
	shrunk    atomic.Bool                    // see Shrunk

	mu         sync.RWMutex
	forms      []text.Word // only ever appended to, so a slice of it stays valid
	links      []formLinks
	words      []word
	byKey      hashIndex       // word numbers
	byForm     hashIndex       // the newest form with this folded text
	texts      strings.Builder // the newest of the blocks that hold all their strings
	written    int             // how many forms the store has
	background int64           // see BackgroundTotal

	byCharacter map[rune][]uint32 // the forms whose keys have it; only in a language without spaces
}

// formLinks chains the forms that fold alike, and those of one word, back to the oldest.
type formLinks struct {
	word, sameText, sameWord uint32
	count                    int32
	tag                      text.Tag
}

type word struct {
	newest    uint32
	frequency int32 // as a content word
}

// none ends a chain of forms, and stands for a form that has no number.
const none = ^uint32(0)

// Vocabularies holds a Vocabulary for each language.
type Vocabularies struct {
	mu    sync.Mutex
	langs map[record.Lang]*Vocabulary
}

// FreeCaches frees what speeds up the analysis of many abstracts: some 20 MB for each language and core.
func (all *Vocabularies) FreeCaches() {
	all.mu.Lock()
	defer all.mu.Unlock()
	for _, v := range all.langs {
		v.analyzers.Load().Forget()
	}
}

// Load reads the forms and their counts.
func Load(view storage.View) (*Vocabularies, error) {
	all := &Vocabularies{langs: map[record.Lang]*Vocabulary{}}
	sizes := map[record.Lang]int{}
	loaded := map[record.Lang][]text.Word{}
	err := view.Rows(storage.FormCounts, func(row storage.Row, counts []storage.Count) error {
		sizes[record.Lang(row.Name)] += len(counts)
		return nil
	})
	if err != nil {
		return nil, err
	}
	err = view.Forms(func(lang record.Lang, f storage.Form) {
		if loaded[lang] == nil { // growing it step by step would touch five times the memory
			const headroom = 8 // one form in so many may be added before the list must grow
			loaded[lang] = make([]text.Word, 0, sizes[lang]+sizes[lang]/headroom)
		}
		loaded[lang] = append(loaded[lang], text.Word{Form: f.Text, Lemma: f.Lemma, Key: f.Key, Tag: text.Tag(f.Tag)})
	})
	if err != nil {
		return nil, err
	}
	var indexing sync.WaitGroup
	for lang, forms := range loaded {
		v := newVocabulary(lang, forms)
		all.langs[lang] = v
		v.written = len(forms)
		v.shrunk.Store(sizes[lang] < len(forms))
		indexing.Go(func() {
			for _, w := range forms {
				v.add(w, v.Profile.Fold(w.Form))
			}
		})
	}
	indexing.Wait()
	return all, view.Rows(storage.FormCounts, func(row storage.Row, counts []storage.Count) error {
		all.Of(record.Lang(row.Name)).count(counts)
		return nil
	})
}

// newVocabulary returns an empty vocabulary that reuses the memory of space for its forms.
func newVocabulary(lang record.Lang, space []text.Word) *Vocabulary {
	size := len(space)
	v := &Vocabulary{
		Profile: text.For(lang),
		forms:   space[:0],
		links:   make([]formLinks, 0, size),
		words:   make([]word, 0, size),
		byKey:   newHashIndex(size),
		byForm:  newHashIndex(size),
	}
	v.analyzers.Store(v.Profile.NewAnalyzers())
	return v
}

// Of returns the vocabulary of a language, which may be empty.
func (all *Vocabularies) Of(lang record.Lang) *Vocabulary {
	all.mu.Lock()
	defer all.mu.Unlock()
	if all.langs[lang] == nil {
		all.langs[lang] = newVocabulary(lang, nil)
	}
	return all.langs[lang]
}

// Languages lists the languages that have been asked for or stored.
func (all *Vocabularies) Languages() []record.Lang {
	all.mu.Lock()
	defer all.mu.Unlock()
	return slices.Sorted(maps.Keys(all.langs))
}

// intern returns the string in kept that equals s, or else a copy of s inside a large block. Millions of separately
// allocated strings would make every garbage collection slow.
func (v *Vocabulary) intern(s string, kept ...string) string {
	const block = 256 << 10
	if at := slices.Index(kept, s); at >= 0 {
		return kept[at]
	}
	if v.texts.Len()+len(s) > v.texts.Cap() {
		v.texts.Reset()
		v.texts.Grow(block)
	}
	v.texts.WriteString(s)
	return v.texts.String()[v.texts.Len()-len(s):]
}

func (v *Vocabulary) add(w text.Word, folded string) uint32 {
	id := uint32(len(v.forms))
	w.Form = v.intern(w.Form)
	w.Lemma = v.intern(w.Lemma, w.Form)
	w.Key = v.intern(w.Key, w.Lemma)
	number, known := v.byKey.find(w.Key, v.keyOf)
	if !known {
		number = uint32(len(v.words))
		v.words = append(v.words, word{newest: none})
		v.byKey.put(w.Key, number, v.keyOf)
	}
	sameText := v.byForm.put(folded, id, v.foldedForm)
	v.forms = append(v.forms, w)
	v.links = append(v.links, formLinks{word: number, sameText: sameText, sameWord: v.words[number].newest, tag: w.Tag})
	v.words[number].newest = id
	v.indexCharacters(id)
	return id
}

func (v *Vocabulary) keyOf(word uint32) string { return v.forms[v.words[word].newest].Key }

func (v *Vocabulary) foldedForm(id uint32) string { return v.Profile.Fold(v.forms[id].Form) }

// number returns a form's number. A new form gets one if add is set, and else none.
func (v *Vocabulary) number(w *text.Word, add bool) uint32 {
	folded := v.Profile.Fold(w.Form)
	v.mu.Lock()
	defer v.mu.Unlock()
	for id, ok := v.byForm.find(folded, v.foldedForm); ok && id != none; id = v.links[id].sameText {
		if v.forms[id] == *w {
			return id
		}
	}
	if !add {
		return none
	}
	return v.add(*w, folded)
}

func (v *Vocabulary) count(counts []storage.Count) {
	v.mu.Lock()
	defer v.mu.Unlock()
	for _, c := range counts {
		if int(c.Column) >= len(v.links) {
			continue // a damaged store must still open, so that verify can say so
		}
		link := &v.links[c.Column]
		link.count += int32(c.N)
		if link.count == 0 {
			v.shrunk.Store(true)
		}
		if w := &v.words[link.word]; link.tag.Content() {
			v.background += fixedBackgroundWeight(w.frequency+int32(c.N)) - fixedBackgroundWeight(w.frequency)
			w.frequency += int32(c.N)
		}
	}
}

// Shrunk reports whether any form may have left the store with its last abstract. Until then,
// nothing that a generation has needs checking against the counts.
func (v *Vocabulary) Shrunk() bool { return v.shrunk.Load() }

// Forms returns every form by number. The caller must not change them.
func (v *Vocabulary) Forms() []text.Word {
	v.mu.RLock()
	defer v.mu.RUnlock()
	return v.forms[:len(v.forms):len(v.forms)]
}

// allLinks returns every form's links. All but their counts stay as they are.
func (v *Vocabulary) allLinks() []formLinks {
	v.mu.RLock()
	defer v.mu.RUnlock()
	return v.links
}

// Words returns how many word numbers are in use.
func (v *Vocabulary) Words() uint32 {
	v.mu.RLock()
	defer v.mu.RUnlock()
	return uint32(len(v.words))
}

// WordsAmong returns how many word numbers were in use when there were that many forms.
func (v *Vocabulary) WordsAmong(forms uint32) (words uint32) {
	v.mu.RLock()
	defer v.mu.RUnlock()
	for _, link := range v.links[:forms] {
		words = max(words, link.word+1)
	}
	return words
}

// BackgroundWeight is a frequency to the power of three quarters: the smoothing that models/context applies for PMI.
func BackgroundWeight(frequency int) float64 {
	root := math.Sqrt(float64(max(frequency, 0)))
	return root * math.Sqrt(root)
}

// backgroundUnit is the fixed-point scale for summing those weights, so that the order of adding does not matter.
const backgroundUnit = 1 << 24

func fixedBackgroundWeight(frequency int32) int64 {
	return int64(BackgroundWeight(int(frequency)) * backgroundUnit)
}

// BackgroundTotal returns the sum of every word's BackgroundWeight.
func (v *Vocabulary) BackgroundTotal() float64 {
	v.mu.RLock()
	defer v.mu.RUnlock()
	return float64(v.background) / backgroundUnit
}

// Occurrences returns how often a word occurs, as a content word or not.
func (v *Vocabulary) Occurrences(key string) int {
	if word, _, ok := v.Find(key); ok {
		return v.OccurrencesOf(word)
	}
	return 0
}

// OccurrencesOf is the sum of Occurrences for some word numbers.
func (v *Vocabulary) OccurrencesOf(words ...uint32) (n int) {
	v.mu.RLock()
	defer v.mu.RUnlock()
	for _, word := range words {
		for id := v.words[word].newest; id != none; id = v.links[id].sameWord {
			n += int(v.links[id].count)
		}
	}
	return n
}

// WordOf returns the number of a form's word.
func (v *Vocabulary) WordOf(form uint32) uint32 { return v.allLinks()[form].word }

// FormsOf returns the forms in which a word occurs as a content word, sorted.
func (v *Vocabulary) FormsOf(key string) (forms []text.Word) {
	v.mu.RLock()
	defer v.mu.RUnlock()
	if number, ok := v.byKey.find(key, v.keyOf); ok {
		for id := v.words[number].newest; id != none; id = v.links[id].sameWord {
			if v.links[id].count > 0 && v.forms[id].Tag.Content() {
				forms = append(forms, v.forms[id])
			}
		}
	}
	slices.SortFunc(forms, func(a, b text.Word) int { return strings.Compare(a.Form, b.Form) })
	return forms
}

// Written returns how often a form occurs, in any letter case.
func (v *Vocabulary) Written(form string) (n int) {
	v.mu.RLock()
	defer v.mu.RUnlock()
	for id, ok := v.byForm.find(v.Profile.Fold(form), v.foldedForm); ok && id != none; id = v.links[id].sameText {
		n += int(v.links[id].count)
	}
	return n
}

// Usage returns how the abstracts use a word.
func (v *Vocabulary) Usage(key string) (usage text.Usage) {
	v.mu.RLock()
	defer v.mu.RUnlock()
	if number, ok := v.byKey.find(key, v.keyOf); ok {
		for id := v.words[number].newest; id != none; id = v.links[id].sameWord {
			if v.links[id].count > 0 && v.forms[id].Tag.Content() {
				usage.Note(&v.forms[id], float32(v.links[id].count))
			}
		}
	}
	return usage
}

// Key returns the key of a word number.
func (v *Vocabulary) Key(word uint32) string {
	v.mu.RLock()
	defer v.mu.RUnlock()
	return v.keyOf(word)
}

// Find returns a word's number, and how often it occurs as a content word.
func (v *Vocabulary) Find(key string) (word uint32, frequency int, ok bool) {
	v.mu.RLock()
	defer v.mu.RUnlock()
	if word, ok = v.byKey.find(key, v.keyOf); ok {
		frequency = int(v.words[word].frequency)
	}
	return word, frequency, ok
}

// sameCaseWeight is how many occurrences in another letter case count as one in the case asked for.
const sameCaseWeight = 1000

// Usual returns the commonest analysis of a written form in any letter case, or nil if the abstracts lack it.
// Occurrences in exactly the given case count more, so that "ALS" is not read as "als".
func (v *Vocabulary) Usual(form string) *text.Word {
	v.mu.RLock()
	defer v.mu.RUnlock()
	var votes Votes
	for id, ok := v.byForm.find(v.Profile.Fold(form), v.foldedForm); ok && id != none; id = v.links[id].sameText {
		w := &v.forms[id]
		weight := float64(v.links[id].count)
		if w.Form == form {
			weight *= sameCaseWeight
		}
		votes.Add(w, w.Key, weight)
	}
	return votes.Winner()
}

// Spelling returns the usual spelling of a word's lemma, or "" if the abstracts lack it.
func (v *Vocabulary) Spelling(key string) string {
	v.mu.RLock()
	defer v.mu.RUnlock()
	var votes Votes
	if number, ok := v.byKey.find(key, v.keyOf); ok {
		for id := v.words[number].newest; id != none; id = v.links[id].sameWord {
			votes.Add(&v.forms[id], v.forms[id].Lemma, float64(v.links[id].count))
		}
	}
	if w := votes.Winner(); w != nil {
		return w.Lemma
	}
	return ""
}
