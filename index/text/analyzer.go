package text

import (
	"runtime"
	"strings"
	"unicode"
	"unicode/utf8"

	"bilex/storage/record"
)

// Version identifies the analysis. Raise it with any change to the tokens, tags, lemmas or keys
// that some text gives, new weights included: stores then rebuild what they derived.
const Version = 3

// lastChanged has the Version that last changed each language's analysis.
var lastChanged = map[record.Lang]int{"it": 2, "ja": 2, "nl": 2, "tr": 2, "zh": 2, "cs": 3, "pl": 3, "ru": 3}

// Changed reports whether another Version analysed a language differently, apart from the sentence breaks that
// MayBeCutOtherwise finds.
func Changed(version int, lang record.Lang) bool {
	return version < max(1, lastChanged[lang]) || version > Version
}

const (
	// maxWord is the length in bytes past which a token is kept but not analysed.
	// The longest chemical names in MeSH are below it.
	maxWord = 120
	// maxCached bounds an Analyzer's memory to some 20 MB.
	maxCached = 60_000
	// maxIdle is the most analysers of one language that are kept between uses.
	maxIdle = 8
	// maxFragment is the number of tokens up to which text with no full stop is tagged as a query or a term.
	maxFragment = 4
	// minPlainWord is the number of letters below which a word of an untagged language is a stop word.
	minPlainWord = 3
	// minWordInCapitals is the number of letters from which capitals alone make no acronym.
	minWordInCapitals = 6
)

// Analyzer analyses one language. It remembers the forms that it has met, and is not safe for
// concurrent use: take one from Profile.Analyzer for each goroutine.
type Analyzer struct {
	profile *Profile
	pool    *Analyzers
	model   *model // nil for a plain profile
	forms   map[string]*form
	pieces  []piece
	row     []*traits
	classes []uint8
}

// form is what an Analyzer knows of a written form.
type form struct {
	text     string
	readings []*Word
	uses     uint32
	traits   // last, since the collector reads an object up to its last pointer
}

// Analyzers keeps the analysers of one language between uses. Unlike a sync.Pool, it keeps their
// caches across garbage collections.
type Analyzers struct {
	profile *Profile
	idle    chan *Analyzer
}

// NewAnalyzers returns analysers that share no words with any others.
func (p *Profile) NewAnalyzers() *Analyzers {
	return &Analyzers{p, make(chan *Analyzer, min(runtime.NumCPU(), maxIdle))}
}

// Take returns an analyser, which the caller should Release. The first for a language loads its weights.
func (all *Analyzers) Take() *Analyzer {
	select {
	case a := <-all.idle:
		return a
	default:
		return &Analyzer{profile: all.profile, pool: all, model: all.profile.model(), forms: map[string]*form{}}
	}
}

// Forget drops the idle analysers, and with them the forms that they remember.
func (all *Analyzers) Forget() {
	for range cap(all.idle) {
		select {
		case <-all.idle:
		default:
		}
	}
}

// Analyzer takes an analyser from the language's shared pool.
func (p *Profile) Analyzer() *Analyzer { return p.shared.Take() }

// Release hands the analyser back for reuse.
func (a *Analyzer) Release() {
	select {
	case a.pool.idle <- a:
	default:
	}
}

// evict drops the forms that have been used least often recently.
func (a *Analyzer) evict() {
	for len(a.forms) > maxCached*2/3 {
		for text, f := range a.forms {
			f.uses /= 2
			if f.uses == 0 {
				delete(a.forms, text)
			}
		}
	}
}

// Sentences analyses running text.
func (a *Analyzer) Sentences(s string) []Sentence {
	if a.profile.Segmented() {
		s = closeGaps(s)
	}
	tokens, pieces := a.start(s)
	var sentences []Sentence
	for len(pieces) > 0 {
		n := a.profile.sentenceLength(pieces)
		sentences = append(sentences, a.tag(pieces[:n], tokens[:n:n]))
		pieces = pieces[n:]
		tokens = tokens[n:]
	}
	return sentences
}

// Phrase analyses a title or a resource's term as one sentence, cut at the longest allowed.
func (a *Analyzer) Phrase(s string) Sentence {
	tokens, pieces := a.start(s)
	n := min(len(pieces), MaxSentence)
	return a.tag(pieces[:n], tokens[:n])
}

// Phrase analyses all of a term or a query as one sentence.
func (p *Profile) Phrase(s string) Sentence {
	tokens, _ := p.PhraseOfKnown(s, func(string) *Word { return nil })
	return tokens
}

// PhraseOfKnown is Phrase, but tags nothing if known has an analysis for every form. It reports whether that was so.
func (p *Profile) PhraseOfKnown(s string, known func(form string) *Word) (_ Sentence, areKnown bool) {
	a := p.Analyzer()
	defer a.Release()
	tokens, pieces := a.start(s)
	for i, piece := range pieces {
		if tokens[i] = (Token{known(piece.form), piece.space}); tokens[i].Word == nil {
			return a.tag(pieces, tokens), false
		}
	}
	return tokens, true
}

func (a *Analyzer) start(s string) (Sentence, []piece) {
	if a.profile.unspaced {
		return nil, nil
	}
	if a.profile.Segmented() {
		s = usualWidths(s)
	}
	a.pieces = a.profile.tokenize(clean(s), a.pieces[:0])
	return make(Sentence, len(a.pieces)), a.pieces
}

func (a *Analyzer) tag(pieces []piece, out Sentence) Sentence {
	if len(a.forms) > maxCached {
		a.evict()
	}
	var buffer [64]*form
	forms := buffer[:0]
	a.row = a.row[:0]
	for _, p := range pieces {
		f := a.form(p.form)
		forms = append(forms, f)
		a.row = append(a.row, &f.traits)
	}
	if a.model != nil {
		a.classes = a.model.tag(a.row, a.classes[:0])
	}
	fragment := len(pieces) > 0 && len(pieces) <= maxFragment && pieces[len(pieces)-1].form != "."
	for i, f := range forms {
		tag := f.fixed
		if !f.isFixed {
			tag = a.model.Classes[a.classes[i]]
			if i > 0 && f.word == 0 && out[i-1].Tag.Nominal() && a.profile.continuesLatin(pieces, i) {
				tag = Other
			} else if i > 0 && len(f.text) == 1 && f.text[0] >= 'A' && f.text[0] <= 'Z' && out[i-1].Tag.Nominal() &&
				pieces[i].space {
				tag = Other // "Hepatitis C", "vitamin A"
			} else if i > 0 && tag == Adjective && out[i-1].Tag == Noun && a.endsNounPhrase(pieces, i) {
				tag = Noun
			} else if tag == Verb && a.profile.verbalNouns != "" && a.profile.isVerbalNoun(pieces, out[:i]) {
				tag = Noun
			} else if f.word == 0 && !tag.Nominal() && a.profile.pattern.genitiveChains &&
				a.isUnknownNoun(f.text, tag, fragment) {
				tag = Noun
			} else if fragment && tag == ProperNoun && f.word == 0 && !isAcronym(f.text) {
				tag = Noun // the treebank's lone words are mostly names, but a query's or a thesaurus's are not
			}
		}
		out[i] = Token{a.reading(f, tag), pieces[i].space}
	}
	return out
}

func (a *Analyzer) form(s string) *form {
	f := a.forms[s]
	if f == nil {
		f = &form{text: strings.Clone(s)}
		if a.model != nil {
			f.traits = a.profile.describe(a.profile.simplify(f.text), &a.model.readings)
			a.model.prepare(&f.traits)
		} else {
			f.fixed, _ = tagByShape(s)
			f.isFixed = true
		}
		a.forms[f.text] = f
	}
	f.uses++
	return f
}

// tagByShape tags what needs no model: numbers, and marks that hold no letter. Anything else is Other.
func tagByShape(s string) (Tag, bool) {
	switch first := runeAt(s, 0); {
	case len(s) > maxWord:
		return Other | Stop, true
	case strings.ContainsFunc(s, unicode.IsLetter):
		return Other, false
	case unicode.IsNumber(first):
		return Numeral, true
	case unicode.IsPunct(first) && !strings.ContainsRune("%‰&§#", first):
		return Punctuation, true
	}
	return Symbol, true
}

func (a *Analyzer) reading(f *form, tag Tag) *Word {
	for _, w := range f.readings {
		if w.Tag&^Stop == tag&^Stop {
			return w
		}
	}
	p := a.profile
	w := &Word{Form: f.text, Lemma: f.text, Tag: tag}
	switch {
	case tag&Stop != 0:
	case a.model != nil:
		w.Lemma = a.model.lemma(p, f.text, tag.POS())
	case !isAcronym(f.text):
		w.Lemma = strings.ToLower(f.text)
	}
	w.Key = p.Key(w.Lemma)
	if tag.Content() && p.isStop(w) {
		w.Tag |= Stop
	}
	f.readings = append(f.readings, w)
	return w
}

func (p *Profile) isStop(w *Word) bool {
	if isAcronym(w.Form) { // WHO, ALS
		return false
	}
	if !p.tagged && utf8.RuneCountInString(w.Form) < minPlainWord {
		return true
	}
	return p.stops[p.simplify(strings.ToLower(w.Lemma))] ||
		p.stops[strings.ToLower(w.Form)] && strings.HasSuffix(w.Form, ".") ||
		len(w.Form) == 1 && w.Form[0] >= 'a'
}

// isAcronym reports whether s has a capital after its first letter, and is too short or too
// mixed to be an ordinary word in capitals.
func isAcronym(s string) bool {
	upper, letters, other := 0, 0, false
	for i, r := range s {
		if unicode.IsUpper(r) && i > 0 {
			upper++
		}
		if unicode.IsLetter(r) {
			letters++
		} else {
			other = true
		}
	}
	if other && strings.Contains(s, "-") {
		return false // judged part by part
	}
	return upper > 0 && (letters < minWordInCapitals || upper < letters-1 || other)
}

// isUnknownNoun overrules a tagger that has seen too few of a language's endings. A word is a noun if it has a long
// ending that the profile lists for nouns, or if it would be a conjugated verb in a query.
func (a *Analyzer) isUnknownNoun(form string, tag Tag, fragment bool) bool {
	const shortestEnding = 4 // in letters
	form = strings.ToLower(form)
	for at := range form {
		_, listed := a.profile.lemmaRules[posKey(Noun, form[at:])]
		if listed && utf8.RuneCountInString(form[at:]) >= shortestEnding {
			return true
		}
	}
	return fragment && tag == Verb && a.model.lemma(a.profile, form, Verb) != form
}

// isVerbalNoun reports whether the verb after some tokens names an action, as "治疗" does in "药物治疗的效果": it stands
// after the particle, or after a noun or nothing and before no object.
func (p *Profile) isVerbalNoun(pieces []piece, before Sentence) bool {
	i := len(before)
	if utf8.RuneCountInString(pieces[i].form) < 2 {
		return false
	}
	ends := i+1 == len(pieces) || pieces[i+1].form == p.verbalNouns || !inWord(runeAt(pieces[i+1].form, 0))
	return i > 0 && before[i-1].Form == p.verbalNouns || ends && (i == 0 || p.pattern.before.has(before[i-1].Tag))
}

// endsNounPhrase reports whether a word that can be a noun closes a run of nouns, as "joint" does
// in "the human knee joint." News text has such words mostly as adjectives.
func (a *Analyzer) endsNounPhrase(pieces []piece, i int) bool {
	last := i+1 == len(pieces) || strings.Contains(".,;)", pieces[i+1].form)
	return last && a.profile.pattern.before.has(Noun) && a.model.Lemmas.lemmas.Get(posKey(Noun, pieces[i].form))
}
