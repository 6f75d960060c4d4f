package text

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/blevesearch/snowballstem"

	"bilex/storage/record"
)

// Profile holds how a language's text is analysed. Each language has one file, such as profile_de.go, with all its
// data. What the readers of files need is in storage/record/languages. The word lists are model-written.
type Profile struct {
	Lang record.Lang

	tagged   bool // has embedded weights; otherwise the profile is plain
	unspaced bool // written without spaces, and with no segmenter, so stored but not analysed

	script     *unicode.RangeTable // nil for Latin
	segment    segmenter           // nil where spaces separate the words
	subdivide  segmenter           // cuts one of those words into its parts
	simplified map[rune]rune       // characters that are read as others
	casing     unicode.SpecialCase

	abbreviations  set    // keep their full stop
	neverFinal     set    // abbreviations, with their stop, that never end a sentence
	nameInitials   string // the capitals that begin a name after any word
	openers        set    // capitalised only at the start of a sentence
	headings       set    // of structured abstracts
	clitics        set    // "l'" is cut from the front, "'s" from the end; "-se" is left out of the lemma
	dottedOrdinals bool

	groups     map[string]uint8  // function words by kind: hints for the tagger
	endings    []string          // of inflected forms, the empty one included
	irregular  map[string]string // lemmas by posKey of the form
	lemmaRules map[string]string // a lemma's ending by posKey of the form's
	particles  set               // separable and inseparable verb prefixes
	infixes    []string          // of verb forms
	stops      set               // lemmas that stay out of the models whatever their tag

	uninflected      tagSet // whose form is the lemma
	suffixApostrophe bool   // what follows an apostrophe is an ending: "EKG'de"
	verbalNouns      string // the particle after which a verb serves as a noun

	openingInfix string                       // the infix that may also open a form, with no particle before it
	umlauts      map[rune]string              // the plain vowel that a lemma may have for each
	stemmer      func(*snowballstem.Env) bool // nil leaves keys unstemmed

	capitalNouns bool
	genitives    bool

	letters     map[rune]string // how Fold writes them
	respellings []respelling
	regional    []respelling // undo those that tell two standards apart
	// plurals pairs a noun's ending with its plural's. The first match wins. Equal endings mean that it has no
	// plural.
	plurals [][2]string

	// caseEndings lists, the longest first, what a lemma may end in where the lemmatiser often guesses the wrong case.
	caseEndings []string
	variants    [][2]string // endings that a wrong lemma and the right one may differ by
	derivations []string    // a variant's ending that begins with one makes another noun, not an inflection

	compounds    bool
	joints       []string // linking elements between a compound's parts; "-e" drops that letter from the first
	seams        []string // endings that, with seamJoint, always end a part
	seamJoint    string
	seamPlural   string         // replaces seamJoint in the plural; only the published splitter uses it
	headPrefixes []string       // belong to the part that follows, so no unknown part ends in one
	onset        *regexp.Regexp // matches how a native word can begin
	roots        set            // nouns that are parts of compounds even where the corpus lacks them
	prefixes     set            // may open a compound without being words
	suffixes     set            // look like words but never head a compound

	articles        set // left out of a term's key
	clauseWords     set // keys that mark the text after a heading's comma as a clause, which Uninvert leaves in place
	pattern         termPattern
	latinLookalikes []string // endings of Latin modifiers that the language's own adjectives have too
	classCues       map[string][]classCue

	genders          map[string]Gender // that a determiner allows, or with a leading "-" that an ending suggests
	declension       map[Gender]string // an adjective's ending in the nominative, with no article
	adjectiveEndings []string          // of declined adjectives; Cite replaces them
	unmarkedPlurals  []string          // endings of nouns that look the same in the plural
	genitiveEndings  []string          // of a noun in the singular
	plainPlurals     []string          // endings of nouns whose singular is safe to guess
	dativePlural     string
	singularArticle  string // the key of the article that has no plural
	agreement        *agreement
	// possessed removes the case ending of a noun that follows its possessor, and keeps the possessive ending.
	possessed []respelling

	queryWords queryWords
	subwords   SubwordSeeds

	model  func() *model
	shared *Analyzers
}

type set map[string]bool

func words(list string) set {
	s := set{}
	for word := range strings.FieldsSeq(list) {
		s[word] = true
	}
	return s
}

// endingList reads endings separated by spaces; "-" is the empty one.
func endingList(list string) []string {
	endings := strings.Fields(list)
	if at := slices.Index(endings, "-"); at >= 0 {
		endings[at] = ""
	}
	return endings
}

// letterTable reads pairs such as "ł>l".
func letterTable(list string) map[rune]string {
	letters := map[rune]string{}
	for _, pair := range rewrites(list) {
		letters[runeAt(pair[0], 0)] = pair[1]
	}
	return letters
}

func (p *Profile) isEnding(s string) bool { return slices.Contains(p.endings, s) }

func hasAnySuffix(s string, suffixes []string) bool {
	return slices.ContainsFunc(suffixes, func(suffix string) bool { return strings.HasSuffix(s, suffix) })
}

// rewrites reads pairs written "from>to", separated by spaces.
func rewrites(list string) (pairs [][2]string) {
	for pair := range strings.FieldsSeq(list) {
		from, to, _ := strings.Cut(pair, ">")
		pairs = append(pairs, [2]string{from, to})
	}
	return pairs
}

// byPOS reads "from>to" pairs for each part of speech. Without ">to", the text stays as it is.
func byPOS(lists map[Tag]string) map[string]string {
	table := map[string]string{}
	for pos, list := range lists {
		for pair := range strings.FieldsSeq(list) {
			from, to, changes := strings.Cut(pair, ">")
			if !changes {
				to = from
			}
			table[posKey(pos, from)] = to
		}
	}
	return table
}

// grouped numbers each word by the lists that it is on.
func grouped(lists ...string) map[string]uint8 {
	groups := map[string]uint8{}
	for i, list := range lists {
		for word := range strings.FieldsSeq(list) {
			groups[normalForm(word)] |= 1 << i
		}
	}
	return groups
}

var (
	builders = map[record.Lang]func() *Profile{
		"cs": czech,
		"de": german,
		"en": english,
		"es": spanish,
		"fr": french,
		"it": italian,
		"ja": japanese,
		"nl": dutch,
		"pl": polish,
		"pt": portuguese,
		"ru": russian,
		"sv": swedish,
		"tr": turkish,
		"zh": chinese,
	}
	profiles sync.Map // by record.Lang
)

// For returns the profile of a language: its own, or else the plain one.
func For(lang record.Lang) *Profile {
	if p, ok := profiles.Load(lang); ok {
		return p.(*Profile)
	}
	var p *Profile
	if build, ok := builders[lang]; ok {
		p = build()
		p.tagged = true
		for root := range maps.Clone(p.roots) {
			p.roots[p.Key(root)] = true
		}
		p.model = sync.OnceValue(func() *model { return loadModel(string(lang)) })
	} else {
		p = plain(lang)
		p.model = func() *model { return nil }
	}
	p.Lang = lang
	p.shared = p.NewAnalyzers()
	stored, _ := profiles.LoadOrStore(lang, p)
	return stored.(*Profile)
}

// Segmented reports whether the language is written without spaces, and cut into words by a segmenter.
func (p *Profile) Segmented() bool { return p.segment != nil }

// Writes reports whether a text is in the language's script. A text that mixes Latin letters with another script
// counts as being in the other.
func (p *Profile) Writes(s string) bool {
	if p.script != nil {
		isKana := func(r rune) bool { return unicode.In(r, unicode.Hiragana, unicode.Katakana) }
		inScript := func(r rune) bool { return unicode.Is(p.script, r) }
		return strings.ContainsFunc(s, inScript) && (p.script != unicode.Han || !strings.ContainsFunc(s, isKana))
	}
	notLatin := func(r rune) bool { return Ideographic(r) || unicode.Is(unicode.Cyrillic, r) }
	return !p.tagged || !strings.ContainsFunc(s, notLatin)
}

// Analysed reports whether the language's text can be cut into words.
func (p *Profile) Analysed() bool { return !p.unspaced }

// plain returns the profile of a language without one of its own. It folds case, strips simple endings and leaves
// every word untagged.
func plain(lang record.Lang) *Profile {
	return &Profile{
		unspaced:      slices.Contains([]record.Lang{"th", "lo", "km", "my", "bo"}, lang),
		abbreviations: words(latinAbbreviations),
		clauseWords:   words(headingClauseWords),
		pattern:       termPattern{before: tags(Other), longest: 3},
		respellings:   []respelling{respell("", `^(\pL{4,}?)(?:e[ns]|[aeiouyаеиоуыяйь]{0,2}s?)$`, "$1")},
	}
}

// Tagged lists the languages that have a profile of their own.
func Tagged() []record.Lang { return slices.Sorted(maps.Keys(builders)) }

// Knows reports whether the language's treebank has a form.
func (p *Profile) Knows(form string) bool {
	if !p.tagged {
		return false
	}
	_, ok := p.model().readings.Find(normalForm(p.simplify(form)))
	return ok
}
