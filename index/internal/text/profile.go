package text

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/blevesearch/snowballstem"

	"bilex/models"
)

// Profile is everything that differs between languages. Its word lists are model-written.
type Profile struct {
	Lang models.Lang

	tagged   bool // has embedded weights; otherwise the profile is plain
	unspaced bool // written without spaces, so stored but not analysed

	abbreviations  set // keep their full stop
	neverFinal     set // abbreviations, with their stop, that never end a sentence
	openers        set // capitalised only at the start of a sentence
	headings       set // of structured abstracts
	clitics        set // "l'" is cut from the front, "'s" from the end; "-se" is left out of the lemma
	dottedOrdinals bool

	groups     map[string]uint8  // function words by kind: hints for the tagger
	endings    []string          // of inflected forms, the empty one included
	irregular  map[string]string // lemmas by posKey of the form
	lemmaRules map[string]string // a lemma's ending by posKey of the form's
	particles  set               // separable and inseparable verb prefixes
	infixes    []string          // of verb forms
	stops      set               // lemmas that stay out of the models whatever their tag

	openingInfix string                       // the infix that may also open a form, with no particle before it
	umlauts      map[rune]string              // the plain vowel that a lemma may have for each
	stemmer      func(*snowballstem.Env) bool // nil leaves keys unstemmed

	capitalNouns bool
	genitives    bool

	letters     map[rune]string // how Fold writes them
	respellings []respelling
	regional    []respelling // undo those that tell two standards apart
	plurals     [][2]string  // a noun's ending and its plural's; the first that fits holds, and equal ones mean that there is none

	variants    [][2]string // endings that a wrong lemma and the right one may differ by
	derivations []string    // a variant's ending that begins with one makes another noun, not an inflection

	compounds    bool
	joints       []string // between a compound's parts; "-e" drops that letter from the first
	seams        []string // endings that, with seamJoint, always end a part
	seamJoint    string
	seamPlural   string         // stands for seamJoint in the published splitter
	headPrefixes []string       // belong to the part that follows, so no unknown part ends in one
	onset        *regexp.Regexp // matches how a native word can begin
	roots        set            // nouns that are parts of compounds even where the corpus lacks them
	prefixes     set            // may open a compound without being words
	suffixes     set            // look like words but never head a compound

	articles        set // left out of a term's key
	clauseWords     set // keys that make what follows a heading's comma a clause, which is not moved to the front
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

// latinAbbreviations are common to medical prose in every language.
const latinAbbreviations = " al vs etc ca cf dr prof fig figs tab sp spp ssp approx resp vol st inc ltd "

// headingClauseWords are looked for in several languages, since a thesaurus may leave headings untranslated.
const headingClauseWords = "not nicht unspecified"

// germanicOnset matches the consonants that can open a German or Swedish word, and a vowel.
var germanicOnset = regexp.MustCompile(`^(sch[lmnrw]?|s[pt]r?|[bfgkp][lr]|[dt]r|kn|pf|ph|th|zw|[bcdfghjklmnprstvwz])[aeiouy]`)

var (
	builders = map[models.Lang]func() *Profile{
		"de": german, "en": english, "es": spanish, "fr": french, "pt": portuguese, "sv": swedish}
	profiles sync.Map // by models.Lang
)

// For returns the profile of a language: its own, or else the plain one.
func For(lang models.Lang) *Profile {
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

// Analysed reports whether the language is written with spaces, so that it has words.
func (p *Profile) Analysed() bool { return !p.unspaced }

// plain folds case, strips simple endings and leaves every word untagged.
func plain(lang models.Lang) *Profile {
	stops := map[models.Lang]string{
		"it": `del dello della dei degli delle nel nello nella nei negli nelle sul sulla sui sulle dal dalla dai dalle
			alla allo agli alle gli una uno con per tra fra che non come più sono stato stata stati state essere hanno questo questa`,
		"nl": `het een van met voor door bij aan uit over naar als dat die deze dit ook niet maar zijn was waren werd werden wordt worden
			heeft hebben kan kunnen dan tot`,
		"pl": `się nie oraz jest był była było były dla przez przy jako lub które który która tym tego ich jak`,
		"ru": `для при как что это или был была было были его она они после также`,
	}
	return &Profile{
		unspaced:      slices.Contains([]models.Lang{"zh", "ja", "th", "lo", "km", "my", "bo"}, lang),
		abbreviations: words(latinAbbreviations),
		stops:         words(stops[lang]),
		clauseWords:   words(headingClauseWords),
		pattern:       termPattern{before: tags(Other), longest: 3},
		respellings:   []respelling{respell("", `^(\pL{4,}?)(?:e[ns]|[aeiouyаеиоуыяйь]{0,2}s?)$`, "$1")},
	}
}

// Tagged lists the languages that have a profile of their own.
func Tagged() []models.Lang { return slices.Sorted(maps.Keys(builders)) }

// Knows reports whether the language's treebank has a form.
func (p *Profile) Knows(form string) bool {
	if !p.tagged {
		return p.stops[strings.ToLower(form)]
	}
	_, ok := p.model().Readings[normalForm(form)]
	return ok
}
