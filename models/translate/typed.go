package translate

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bilex/index/morph"
	"bilex/index/text"
	"bilex/index/vocabulary"
	"bilex/models/evidence"
)

// readTyped analyses what somebody typed. The tagger has learned from sentences with their capitals,
// so its readings are checked against the words that the store knows.
func readTyped(d *evidence.Direction, query string) text.Sentence {
	l := d.From
	tokens := l.Phrase(query)
	for i, tagged := range l.Profile.Phrase(query) {
		if tagged.Tag == text.Pronoun && len(tagged.Form) == 1 { // in abstracts, "I" is mostly a numeral
			tokens[i] = tagged
		}
	}
	tokens = joinOpposites(l, joinCodes(l, tokens))
	if query == strings.ToUpper(query) && longCapitals.MatchString(query) {
		readWithoutCapitals(d, tokens)
	}
	settled := joinParticles(l, tokens)
	for _, span := range longestTerms(d, tokens) {
		for i := span.From; i < span.To; i++ {
			settled[i] = settled[i] || span.Len() > 1
		}
	}
	for i, token := range tokens {
		switch {
		case settled[i]:
		case !token.Tag.Content() && isDefinedAcronym(d, token.Form) &&
			(len(tokens) == 1 || query != strings.ToUpper(query)):
			tokens[i].Word = untaggedWord(l, token.Form)
		case i > 0 && tokens[i-1].Tag.Nominal() && namesKind(d, tokens[i-1], token):
			tokens[i].Word = l.Phrase(tokens[i-1].Form + " " + strings.ToUpper(token.Form))[1].Word
		case l.Profile.Negates(token.Form) || l.Profile.Asks(token.Form) || asksHow(l, tokens, i):
			tokens[i].Word = asFunctionWord(token.Word)
		default:
			tokens[i].Word = knownReading(l, token.Word)
		}
	}
	return tokens
}

// untaggedWord returns a code or an acronym as a word that is its own lemma and has no part of speech.
func untaggedWord(l morph.Language, form string) *text.Word {
	return &text.Word{Form: form, Lemma: form, Key: l.Profile.Key(form), Tag: text.Other}
}

// longCapitals matches a word that is too long for an acronym, and shortCapitals one that may be either.
var longCapitals, shortCapitals = regexp.MustCompile(`\p{Lu}{6}`), regexp.MustCompile(`^\p{Lu}{4,5}$`)

// readWithoutCapitals gives the short words of an all-capitals query their usual reading in the abstracts,
// unless they are defined acronyms.
func readWithoutCapitals(d *evidence.Direction, tokens text.Sentence) {
	for i, token := range tokens {
		usual := d.From.Vocabulary.Usual(token.Form)
		if usual != nil && shortCapitals.MatchString(token.Form) && !isDefinedAcronym(d, token.Form) {
			tokens[i].Word = usual
		}
	}
}

func asFunctionWord(w *text.Word) *text.Word {
	if !w.Tag.Content() {
		return w
	}
	return &text.Word{Form: w.Form, Lemma: w.Lemma, Key: w.Key, Tag: w.Tag | text.Stop}
}

// isDefinedAcronym reports whether the abstracts, a thesaurus or the vocabulary have a word in capitals: "ALS"
// is not "als".
func isDefinedAcronym(d *evidence.Direction, form string) bool {
	isName := func(m vocabulary.Match) bool { return m.Text == form }
	return morph.Acronym(form) && (len(d.Abbreviations[d.Pair.From].LongForms(d.Store, d.From, form)) > 0 ||
		d.Thesauri.In(d.Pair.From).Text(d.From.Profile.Key(form)) == form ||
		slices.ContainsFunc(d.From.Builtin.Find(d.From.Word(form).Tokens), isName))
}

// asksHow reports whether a token belongs to the question word before it: "wie lange".
func asksHow(l morph.Language, tokens text.Sentence, i int) bool {
	pos := tokens[i].Tag.POS()
	return i == 1 && l.Profile.Asks(tokens[0].Form) && l.Profile.Everyday(tokens[i].Key) &&
		(pos == text.Adverb || pos == text.Adjective) && i+1 < len(tokens) && !tokens[i+1].Tag.Nominal()
}

// namesKind reports whether a small letter after a noun stands for a capital: "hepatitis b".
func namesKind(d *evidence.Direction, noun, letter text.Token) bool {
	if len(letter.Form) != 1 || letter.Form < "a" || letter.Form > "z" || !letter.Space {
		return false
	}
	both := d.From.Phrase(noun.Form + " " + strings.ToUpper(letter.Form))
	functionTags := []text.Tag{text.Determiner, text.Preposition, text.Coordinator, text.Pronoun}
	functionWord := slices.Contains(functionTags, letter.Tag.POS()) && d.From.Profile.Knows(letter.Form)
	return len(both) == 2 && (!functionWord || d.Thesauri.In(d.Pair.From).Find(d.From.TermOf(both).Key) != nil)
}

// knownReading returns a reading of a word that the store knows: the one that it has alone, as in a
// dictionary, or the tagger's, or one without an ending. The abstracts' own reading always stands.
func knownReading(l morph.Language, w *text.Word) *text.Word {
	if Verbatim(w) || l.Vocabulary.Usual(w.Form) != nil || !w.Tag.Content() && l.Profile.Knows(w.Form) {
		return w
	}
	alone := func(form string) *text.Word {
		tokens := l.Phrase(form)
		if len(tokens) != 1 || !tokens[0].Tag.Content() || !isKnown(l, tokens[0].Key) {
			return nil
		}
		own := &text.Word{Form: w.Form, Lemma: tokens[0].Lemma, Key: tokens[0].Key, Tag: tokens[0].Tag}
		if l.Usage(own.Key).POS == 1<<text.Noun {
			own.Tag = text.Noun
		}
		return own
	}
	if own := alone(w.Form); own != nil && (own.Key != w.Key || own.Tag == text.Noun && !w.Tag.Nominal()) {
		return own
	} else if own != nil || w.Tag.Content() && isKnown(l, w.Key) {
		return w
	}
	forms := append([]string{w.Form}, l.Profile.Uninflected(w.Form)...)
	for i, form := range forms {
		if own := alone(form); i > 0 && own != nil {
			return own
		} else if own := alone(morph.Capitalized(form)); l.Profile.CapitalNouns() && own != nil {
			return own
		}
	}
	return cmp.Or(asCompoundNoun(l, w), w)
}

// asCompoundNoun reads a new compound that was typed without its capital, such as "dialysepatienten". It returns nil
// for any other word.
func asCompoundNoun(l morph.Language, w *text.Word) *text.Word {
	noun := l.Phrase(morph.Capitalized(w.Form))
	if !l.Profile.CapitalNouns() || len(noun) != 1 || !noun[0].Tag.Nominal() {
		return nil
	}
	parts := l.Units(noun[0].Key)
	head := l.Usage(parts[len(parts)-1])
	if len(parts) == 1 || head.POS&(1<<text.Noun|1<<text.Adjective) != 1<<text.Noun {
		return nil
	}
	return &text.Word{Form: w.Form, Lemma: noun[0].Lemma, Key: noun[0].Key, Tag: text.Noun}
}

func isKnown(l morph.Language, key string) bool {
	return l.Usage(key).Frequency > 0 || l.Usage(l.Whole(key)).Frequency > 0
}

// longestCode is the most letters of a word with a digit that stays as it is, whatever its letters.
const longestCode = 10

// codeSigns stand inside the name of a mutation or a marker, and longWord matches what no code has.
const codeSigns = "_>.:+"

var longWord = regexp.MustCompile(`\p{Ll}{5}`)

// isCode reports whether a text without spaces is a number or a code: "2126_2127insA".
func isCode(s string) bool {
	return strings.ContainsFunc(s, unicode.IsDigit) &&
		(utf8.RuneCountInString(s) <= longestCode || !longWord.MatchString(s))
}

// joinCodes undoes the tokenizer's cuts inside a code.
func joinCodes(l morph.Language, tokens text.Sentence) (joined text.Sentence) {
	for from := 0; from < len(tokens); {
		to := from + 1
		for i := to; i < len(tokens) && !tokens[i].Space; i++ {
			isSign := strings.Contains(codeSigns, tokens[i].Form)
			if !isSign && tokens[i].Tag.POS() == text.Punctuation {
				break
			} else if !isSign {
				to = i + 1
			}
		}
		code := tokens[from:to].String()
		if to == from+1 || tokens[from].Tag.POS() == text.Punctuation || !isCode(code) || longWord.MatchString(code) {
			joined = append(joined, tokens[from])
			from++
			continue
		}
		joined = append(joined, text.Token{Word: untaggedWord(l, code), Space: tokens[from].Space})
		from = to
	}
	return joined
}

// joinOpposites reads "nicht kleinzelliger Lungenkrebs" as if it had its hyphen, so that it is never taken for
// its opposite.
func joinOpposites(l morph.Language, tokens text.Sentence) text.Sentence {
	for i := 0; i+1 < len(tokens); i++ {
		noun := i + 2 // that the adjective belongs to
		if l.Profile.HeadFirst() {
			noun = i - 1
		}
		modifiesNoun := noun >= 0 && noun < len(tokens) && tokens[noun].Tag.Content()
		if !l.Profile.MakesOpposite(tokens[i].Form) || !modifiesNoun || tokens[i+1].Tag.POS() != text.Adjective {
			continue
		}
		form, lemma := tokens[i].Form+"-"+tokens[i+1].Form, strings.ToLower(tokens[i].Form)+"-"+tokens[i+1].Lemma
		tokens[i].Word = &text.Word{Form: form, Lemma: lemma, Key: l.Profile.Key(lemma), Tag: text.Adjective}
		tokens = slices.Delete(tokens, i+1, i+2)
	}
	return tokens
}

// joinParticles gives a verb the prefix that ends its clause: "wacht nachts auf" is "aufwachen". It reports
// which tokens it has changed.
func joinParticles(l morph.Language, tokens text.Sentence) (changed []bool) {
	changed = make([]bool, len(tokens))
	for end, particle := range tokens {
		if !l.Profile.VerbParticle(particle.Form) || end+1 < len(tokens) && !separates(tokens[end+1]) {
			continue
		}
		for i := end - 1; i >= 0 && !separates(tokens[i]); i-- {
			lemma := tokens[i].Lemma
			if tokens[i].Tag != text.Verb {
				lemma = l.Profile.Lemma(tokens[i].Form, text.Verb)
			}
			verb := l.Term(strings.ToLower(particle.Form) + lemma).Key // as a dictionary's entry is read
			if (i == 0 || tokens[i].Form == strings.ToLower(tokens[i].Form)) && isKnown(l, verb) {
				tokens[i].Word = &text.Word{Form: tokens[i].Form, Lemma: l.Spelling(verb), Key: verb, Tag: text.Verb}
				tokens[end].Word = asFunctionWord(particle.Word)
				changed[i], changed[end] = true, true
				break
			}
		}
	}
	return changed
}
