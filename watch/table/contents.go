package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"bilex/storage/record"
	"bilex/storage/record/languages"
	"bilex/watch/input"
	"bilex/watch/langid"
)

const (
	// half is the share of a column's values that decides what the column is.
	half = 0.5
	// longestCode is the length of a language's code, such as "ger".
	longestCode = 3
	// mostColumns bounds the columns whose language is detected.
	mostColumns = 64
)

func count[T any](values []T, test func(T) bool) (passed int) {
	for _, value := range values {
		if test(value) {
			passed++
		}
	}
	return passed
}

// share returns the share of some values that pass a test, or 0 if there are none.
func share[T any](values []T, test func(T) bool) float64 {
	return float64(count(values, test)) / float64(max(len(values), 1))
}

var (
	// missing matches what spreadsheets, in any language, and pandas, R and databases write for no value.
	missing = regexp.MustCompile(`^(?:#[\p{Lu}/0¡¿]+[!?]|#\p{Lu}/?\p{Lu}|` +
		`nan|NaN|NaT|None|NULL|<NA>|(?i:n/a)|\\N|\[\]|[-–—?.]+)$`)
	// missingOrTerm matches those that may be a term too: "null" is German, and NA is noradrenaline.
	missingOrTerm = regexp.MustCompile(`^(?i:na|n\. ?a\.|none|null|nil|undefined)$`)
)

// Nearly every value is told from a marker by its length or its first byte, which is much faster.
const (
	longestMarker = 16
	markerStarts  = `#nN<\[-–—?.`
)

// IsMissing reports whether a value is a program's way to say that there is none.
func IsMissing(value string) bool {
	return value != "" && len(value) < longestMarker && strings.IndexByte(markerStarts, value[0]) >= 0 &&
		missing.MatchString(value)
}

func mayBeMissing(value string) bool {
	return len(value) < longestMarker && (missing.MatchString(value) || missingOrTerm.MatchString(value))
}

// missingTest returns the test for missing values in a column. "NA" and the like are missing values too, unless they
// are rare in a column of terms.
func missingTest(values []string) func(string) bool {
	const termsPerDoubtful = 50
	others := slices.DeleteFunc(slices.Clone(values), mayBeMissing)
	isTerm := func(value string) bool { return !isCode(value) && !isPhrase(value) && !input.EndsSentence(value) }
	doubtful := count(values, missingOrTerm.MatchString)
	if share(others, isTerm) > half && doubtful <= 1+len(values)/termsPerDoubtful {
		return IsMissing
	}
	return mayBeMissing
}

func isPhrase(value string) bool { return input.PhraseLength(value) >= 4 }

// judgeColumns decides from the cells what the columns hold.
func (l *layout) judgeColumns(body []Row) {
	for at := range l.columns {
		values := valuesAt(body, at)
		l.isMissing = append(l.isMissing, missingTest(values))
		l.columns[at].Sample = slices.DeleteFunc(values, l.isMissing[at])
	}
	for at, c := range l.columns {
		if c.Holds == Anything && !l.isLanguage(c) {
			l.columns[at].Holds, l.columns[at].Lang = Unknown, ""
		}
	}
	l.correctLanguages()
	l.findRunningText()
}

// isLanguage doubts a header that is only a language's name or code. "No" above numbers is not Norwegian, "DE" above
// more "DE" is a value, and "MS" is an abbreviation unless it stands beside "EN" or above text that may be Malay.
func (l *layout) isLanguage(c Column) bool {
	isName := func(value string) bool { return slices.Contains(l.header, value) }
	switch {
	case len(c.Sample) > 0 && (share(c.Sample, hasLetter) == 0 || share(c.Sample, isName) >= half):
		return false
	case len(c.Name) > longestCode || langid.IsCommon(c.Lang):
		return true
	case share(c.Sample, input.IsRunningText) >= half:
		return langid.Correction(c.joined(), c.Lang) == ""
	}
	return l.columns.Has("en") || startsSmall(c.Name) && len(l.columns.Holding(Texts)) == 0
}

func (c Column) joined() string {
	var b strings.Builder
	for _, value := range c.Sample {
		if b.Len() < langid.SampleSize {
			b.WriteString(value + "\n")
		}
	}
	return b.String()
}

// correctLanguages overrules a header if its column is plainly in another language.
func (l *layout) correctLanguages() {
	named, moved := l.columns.Where(func(c Column) bool { return c.Lang != "" }), map[record.Lang]record.Lang{}
	for _, c := range named[:min(len(named), mostColumns)] {
		if found := langid.Correction(c.joined(), c.Lang); found != "" && !c.isPartlyAsNamed() {
			moved[c.Lang] = found
		}
	}
	isExchanged := len(named) == 2 && AreExchanged(named[0], named[1])
	if isExchanged {
		moved[named[0].Lang], moved[named[1].Lang] = named[1].Lang, named[0].Lang
	}
	for _, c := range named {
		if lang := moved[c.Lang]; lang != "" && (isExchanged || c.readsAs(lang)) {
			l.columns[c.At].Lang = lang
			l.notes = append(l.notes,
				fmt.Sprintf("the column %.40q is plainly in %s, and is taken as that", c.Name, lang))
		}
	}
}

// isPartlyAsNamed reports whether many values are in the header's language. The others are then judged one by one.
func (c Column) isPartlyAsNamed() bool {
	const minShare = 0.25
	return share(c.firstValues(), func(value string) bool { return langid.OfSentence(value) == c.Lang }) >= minShare
}

// firstValues returns as many values as are worth detecting one by one.
func (c Column) firstValues() []string {
	const most = 20
	return c.Sample[:min(len(c.Sample), most)]
}

func (c Column) readsAs(lang record.Lang) bool {
	return langid.Likeliest(c.joined(), []record.Lang{c.Lang, lang}) == lang
}

// AreExchanged reports whether each of two columns is in the other's language. Single terms say little, so it needs
// many of them, or some with letters that only the other language has.
func AreExchanged(a, b Column) bool {
	const leastBytes = 300
	misfits := func(c Column, lang record.Lang) int {
		isForeign := func(r rune) bool {
			return r > unicode.MaxASCII && unicode.IsLetter(r) && !languages.Of(lang).HasLetter(r)
		}
		return count(c.Sample, func(value string) bool { return strings.ContainsFunc(value, isForeign) })
	}
	return a.Lang != "" && b.Lang != "" && a.Lang != b.Lang &&
		(misfits(a, a.Lang)+misfits(b, b.Lang) > 1 && misfits(a, b.Lang)+misfits(b, a.Lang) == 0 ||
			min(len(a.joined()), len(b.joined())) >= leastBytes && a.readsAs(b.Lang) && b.readsAs(a.Lang))
}

// languages returns the language of each of a column's first values, where it can be told.
func (c Column) languages() (langs []record.Lang) {
	if c.Lang != "" && len(c.Sample) > 0 {
		return []record.Lang{c.Lang}
	}
	for _, value := range c.firstValues() {
		if lang := langid.Detect(value); lang != "" {
			langs = append(langs, lang)
		}
	}
	return langs
}

func (c Column) meanLength() int { return len(strings.Join(c.Sample, "")) / max(len(c.Sample), 1) }

// findRunningText looks for abstracts and titles in the columns whose header is not understood, the longest first.
// Running text is taken for abstracts, unless a named column of abstracts has the same language or is far longer: it is
// then about funding, or a remark. Phrases are taken for titles if abstracts were guessed in their language.
func (l *layout) findRunningText() {
	const maxLengthRatio, longestTitle = 3, 300
	unknown := l.columns.Where(func(c Column) bool { return c.Holds == Unknown && share(c.Sample, isPhrase) >= half })
	if len(unknown) == 0 {
		return
	}
	slices.SortStableFunc(unknown, func(a, b Column) int { return b.meanLength() - a.meanLength() })
	known, guessed, least := map[Content][]record.Lang{}, []record.Lang{}, 0
	for _, c := range l.columns.Holding(Anything, Titles, Texts) {
		holds := Titles
		if c.Holds != Titles {
			holds, least = Texts, max(least, c.meanLength()/maxLengthRatio)
		}
		known[holds] = append(known[holds], c.languages()...)
	}
	for _, c := range unknown[:min(len(unknown), mostColumns)] {
		langs := c.languages()
		isNew := func(holds Content) bool {
			isKnown := func(lang record.Lang) bool { return slices.Contains(known[holds], lang) }
			return known[holds] == nil || len(langs) > 0 && share(langs, isKnown) < half
		}
		isText := share(c.Sample, input.IsRunningText) >= half &&
			(share(c.Sample, input.EndsSentence) >= half || c.meanLength() > longestTitle)
		if isText && isNew(Texts) && c.meanLength() >= least {
			c.Holds, guessed = Texts, append(guessed, langs...)
		} else if !isText && isNew(Titles) && len(langs) > 0 && slices.Contains(guessed, langs[0]) &&
			2*len(record.Distinct(slices.Clone(c.Sample))) > len(c.Sample) { // a journal's name recurs
			c.Holds, known[Titles] = Titles, append(known[Titles], langs...)
		} else {
			continue
		}
		if c.Guessed, c.Key = true, ""; len(slices.Compact(langs)) == 1 {
			c.Lang = langs[0]
		}
		l.columns[c.At] = c
	}
}
