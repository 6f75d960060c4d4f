package vocabulary

import (
	"slices"
	"strings"
	"sync"

	lru "github.com/hashicorp/golang-lru/v2"

	"bilex/index/lexicon"
	"bilex/index/text"
	"bilex/storage/packed"
	"bilex/storage/record"
)

// Language is one language's names, indexed by their words. A nil Language has no names.
// It is safe for concurrent use.
//
// Its tables are packed, since maps of this size would slow every garbage collection.
type Language struct {
	profile *text.Profile
	phrases []phrase

	// A word is a lower-case form that some name has. Words are numbered in the order of their first use.
	numbers table[int32]
	byKey   table[reading]      // the words that each key leads to
	holders packed.Lists[int32] // by word: the phrases that have it

	lemmas   table[lemma]    // by the analyser's key
	meanings table[*Meaning] // by the keys of a name's words
	places   table[struct{}] // an item for each name that has one of lexicon.Places

	recent *lru.Cache[text.Word, readings] // a word is read again for each span that holds it
}

// recentWords is how many typed words a Language keeps the readings of.
const recentWords = 4096

// phrase is a name as the words that a query must have.
type phrase struct {
	Name
	words []int32
}

// lemma is how the names use a word.
type lemma struct {
	spelling string
	usage    text.Usage
}

var loaders = func() map[record.Lang]func() *Language {
	all := map[record.Lang]func() *Language{}
	for _, lang := range Languages {
		all[lang] = sync.OnceValue(func() *Language { return load(lang) })
	}
	return all
}()

// In returns the names in a language, or nil. The first call for a language indexes them.
func In(lang record.Lang) *Language {
	if load, ok := loaders[lang]; ok {
		return load()
	}
	return nil
}

// loader gathers a language's tables.
type loader struct {
	*Language
	numbered map[string]int32
	usages   map[string]lemma
}

func load(lang record.Lang) *Language {
	l := loader{&Language{profile: text.For(lang)}, map[string]int32{}, map[string]lemma{}}
	l.recent, _ = lru.New[text.Word, readings](recentWords) // it fails only for a size below one
	analyzer := l.profile.NewAnalyzers().Take()             // not a shared one, which would keep every form in its cache
	for _, meaning := range Meanings() {
		for _, name := range meaning.Names(lang) {
			tokens := analyzer.Phrase(name.Text)
			if len(tokens) == 1 && tokens[0].Tag.POS() != meaning.POS { // the row knows better than the tagger
				form := tokens[0].Form
				tokens[0].Word = &text.Word{Form: form, Lemma: form, Key: l.profile.Key(form), Tag: meaning.POS}
			}
			words := l.wordsOf(tokens)
			l.addPhrase(name, words)
			if len(words) > 1 {
				l.addPhrase(name, []*text.Word{joined(tokens)})
			}
			l.noteUsage(name, tokens)
			key := l.keyOf(tokens)
			l.meanings.add(key, meaning)
			for _, place := range lexicon.Places(key) {
				l.places.add(place, struct{}{})
			}
		}
	}
	return l.pack()
}

func (l loader) addPhrase(name Name, words []*text.Word) {
	p := phrase{Name: name, words: make([]int32, len(words))}
	for i, w := range words {
		form := strings.ToLower(w.Form)
		number, seen := l.numbered[form]
		if !seen {
			number = int32(len(l.numbered))
			l.numbered[form] = number
			l.numbers.add(form, number)
			l.addKeys(w, number)
		}
		p.words[i] = number
	}
	l.phrases = append(l.phrases, p)
}

func (l loader) pack() *Language {
	for key, own := range l.usages {
		l.lemmas.add(key, own)
	}
	l.numbers.pack()
	l.byKey.pack()
	l.lemmas.pack()
	l.meanings.pack()
	l.places.pack()
	l.holders = packed.GroupLists(len(l.numbered), func(yield func(uint32, int32)) {
		for i, p := range l.phrases {
			for _, word := range p.words {
				yield(uint32(word), int32(i))
			}
		}
	})
	return l.Language
}

// listedFrequency is the frequency given to a word of the vocabulary. One occurrence in an abstract counts as 1.
const listedFrequency = 0.6

// noteUsage records the words of a name. A name of one word is in its dictionary form, even if that is a plural.
func (l loader) noteUsage(name Name, tokens text.Sentence) {
	note := func(w *text.Word) {
		known := l.usages[w.Key]
		if known.spelling == "" || len(tokens) == 1 && name.Register != Abbreviation {
			known.spelling = w.Lemma
		}
		known.usage.Note(w, 0)
		known.usage.Frequency = listedFrequency
		known.usage.Headword = known.usage.Headword || len(tokens) == 1 && strings.EqualFold(w.Form, w.Lemma)
		l.usages[w.Key] = known
	}
	for _, token := range tokens {
		if token.Tag.Content() {
			note(token.Word)
		}
	}
	if form := tokens[0].Form; len(tokens) == 1 {
		note(&text.Word{Form: form, Lemma: form, Key: l.profile.Key(form), Tag: name.POS})
	}
}

// Usage returns how the names use the word with some key.
func (l *Language) Usage(key string) text.Usage {
	if l == nil {
		return text.Usage{}
	}
	return l.lemmas.first(key).usage
}

// Uses returns how many names have a word in one of its lexicon.Places.
func (l *Language) Uses(place string) int {
	if l == nil {
		return 0
	}
	return len(l.places.get(place))
}

// Spelling returns how the word with some key is written, or "".
func (l *Language) Spelling(key string) string {
	if l == nil {
		return ""
	}
	return l.lemmas.first(key).spelling
}

func (l *Language) keyOf(tokens text.Sentence) string {
	var keys []string
	for _, token := range tokens {
		if l.profile.InKey(token.Word) {
			keys = append(keys, l.profile.Flat(token.Key))
		}
	}
	return strings.Join(keys, " ")
}

// Meanings returns the meanings that have a name with the given term key.
func (l *Language) Meanings(key string) []*Meaning {
	if l == nil {
		return nil
	}
	return l.meanings.get(key)
}

// Keys lists the keys of the words in the names, sorted.
func (l *Language) Keys() []string { return l.KeysWithPrefix("") }

// KeysWithPrefix lists the keys that begin with a prefix, sorted.
func (l *Language) KeysWithPrefix(prefix string) (keys []string) {
	if l == nil {
		return nil
	}
	for id, end := l.lemmas.keys.WithPrefix(prefix); id < end; id++ {
		keys = append(keys, l.lemmas.keys.At(id))
	}
	return keys
}

// formsByLanguage holds, for each lower-case word of any name, a bit for each language that has it.
var formsByLanguage = sync.OnceValue(func() map[string]uint16 {
	forms := map[string]uint16{}
	for _, meaning := range Meanings() {
		for column, lang := range Languages {
			for _, name := range meaning.Names(lang) {
				if lang != record.English && name.isBorrowed() {
					continue
				}
				for word := range strings.FieldsFuncSeq(strings.ToLower(name.Text), isSeparator) {
					forms[word] |= 1 << column
				}
			}
		}
	}
	return forms
})

// isBorrowed reports whether a name is an English phrase, such as the German "Stroke Unit". Its words stay English.
func (n Name) isBorrowed() bool {
	isSame := func(english Name) bool { return strings.EqualFold(english.Text, n.Text) }
	return strings.Contains(n.Text, " ") && slices.ContainsFunc(n.Names(record.English), isSame)
}

// An inflected form is taken to be a word of at least shortestInflected letters and up to longestEnding more.
const (
	shortestInflected = 4
	longestEnding     = 2
)

// WordsIn counts the words of a text that occur in a language's names, ignoring case. A word that matches only
// without its ending counts half. WordsIn builds no Language, so it is cheap to call for every language.
func WordsIn(lang record.Lang, s string) (n float64) {
	column := slices.Index(Languages, lang)
	has := func(word []rune) bool { return column >= 0 && formsByLanguage()[string(word)]&(1<<column) != 0 }
	for word := range strings.FieldsFuncSeq(strings.ToLower(s), isSeparator) {
		letters := []rune(word)
		if has(letters) {
			n++
			continue
		}
		for end := len(letters) - 1; end >= max(shortestInflected, len(letters)-longestEnding); end-- {
			if has(letters[:end]) {
				n += 0.5
				break
			}
		}
	}
	return n
}
