package query

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"bilex/index/internal/estimate"
	"bilex/models"
)

// slot is one word of a query: the classes of target words that may stand for it, with their
// probabilities. A class is a stem or, for the subword model, an identifier.
type slot struct {
	classes map[string]float64
	weight  float64
	group   int // the segment that it comes from
}

// classIndex sorts the words in the store into classes, and keeps up with new words.
type classIndex struct {
	sync.Mutex
	language estimate.Language
	classify func(unit string) []string
	next     uint32
	keys     map[string][]string // by class
	classes  map[string][]string // by key
}

type classIndexKey struct {
	lang     models.Lang
	subwords bool
}

// classIndex returns the classes of a language: stems, or subword identifiers.
func (e *Engine) classIndex(lang models.Lang, subwords bool) *classIndex {
	x, _ := remember(e, classIndexKey{lang, subwords}, nil, func() (*classIndex, error) {
		l := e.language(lang)
		x := &classIndex{language: l, keys: map[string][]string{}, classes: map[string][]string{}}
		x.classify = func(unit string) []string { return []string{l.Profile.Stem(unit)} }
		if subwords {
			x.classify = func(unit string) []string { return identifiers(e.Subwords.Lexicons[lang].Index(unit)) }
		}
		return x, nil
	})
	x.Lock()
	defer x.Unlock()
	for end := x.language.Vocabulary.Words(); x.next < end; x.next++ {
		key := x.language.Vocabulary.Key(x.next)
		x.classes[key] = x.classesOf(key)
		for _, class := range x.classes[key] {
			x.keys[class] = append(x.keys[class], key)
		}
	}
	return x
}

// Warm builds the class indexes that another engine has needed, so that no search waits for them.
func (e *Engine) Warm(other *Engine) {
	other.mu.Lock()
	keys := slices.Collect(maps.Keys(other.memo))
	other.mu.Unlock()
	for _, key := range keys {
		if key, ok := key.(classIndexKey); ok {
			e.classIndex(key.lang, key.subwords)
		}
	}
}

// classesOf returns the classes of a key: its own, and those of its parts.
func (x *classIndex) classesOf(key string) (classes []string) {
	whole, parts := x.language.Read(key)
	for _, unit := range append(parts, whole) {
		for word := range strings.FieldsSeq(unit) {
			classes = append(classes, x.classify(word)...)
		}
	}
	slices.Sort(classes)
	return slices.Compact(classes)
}

func (x *classIndex) members(class string) []string {
	x.Lock()
	defer x.Unlock()
	return slices.Clip(x.keys[class])
}

func (x *classIndex) all() []string {
	x.Lock()
	defer x.Unlock()
	return slices.Sorted(maps.Keys(x.keys))
}

func (x *classIndex) of(key string) []string {
	x.Lock()
	defer x.Unlock()
	return x.classes[key]
}

// contentClasses returns the classes of the content words of a translation.
func (x *classIndex) contentClasses(c models.Candidate) (classes []string) {
	for word := range strings.FieldsSeq(c.Key) {
		if word == c.Key || !x.language.Profile.Grammatical(word) {
			for _, unit := range x.language.Units(word) {
				classes = append(classes, x.classify(unit)...)
			}
		}
	}
	return classes
}

// asWhole is what a term's own translations count for, beside those of its words.
const asWhole = 0.6

// slots spreads a segment's translations over one slot for each of its words. A word of a
// phrase goes to the slot whose own translations have it, and else to the first that the phrase leaves free.
func (s *segment) slots(x *classIndex, group int) []slot {
	slots := make([]slot, max(1, len(s.units)))
	for i := range slots {
		slots[i] = slot{map[string]float64{}, 1, group}
	}
	share := 1.0
	for i, list := range s.units {
		share = asWhole
		for _, c := range list {
			for _, class := range x.contentClasses(c) {
				slots[i].classes[class] += (1 - asWhole) * c.Score
			}
		}
	}
	own := make([]map[string]float64, len(slots))
	for i := range slots {
		own[i] = maps.Clone(slots[i].classes)
	}
	for _, c := range s.Translations {
		classes, taken := x.contentClasses(c), make([]bool, len(slots))
		var free []string
		for _, class := range classes {
			at := -1
			for i := range own {
				if own[i][class] > 0 && !taken[i] && (at < 0 || own[i][class] > own[at][class]) {
					at = i
				}
			}
			if at < 0 {
				free = append(free, class)
			} else {
				slots[at].classes[class], taken[at] = slots[at].classes[class]+share*c.Score, true
			}
		}
		for n, class := range slices.Backward(free) {
			at := slices.Index(taken, false)
			if at < 0 {
				at, slots, taken = len(slots), append(slots, slot{map[string]float64{}, 1, group}), append(taken, false)
			}
			slots[at].classes[class], taken[at] = slots[at].classes[class]+share*c.Score, true
			for i := 0; len(classes) == 1 && n == 0 && i < len(own); i++ { // one word for several: it fills them all
				if !taken[i] {
					slots[i].classes[class] += share * c.Score
				}
			}
		}
	}
	return slices.DeleteFunc(slots, func(s slot) bool { return len(s.classes) == 0 })
}
