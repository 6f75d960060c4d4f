package abstracts

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bilex/storage/record"
	"bilex/watch/langid"
)

var (
	titleWithOriginal = regexp.MustCompile(`^([^\[\]]{10,}?)[.;]?((?: ?\[[^\[\]]{10,}\])+)\.?$`)
	// Ovid ends a translated title with the language of the article.
	closingLanguage = regexp.MustCompile(` \[(\p{Lu}\p{Ll}{3,})(?:, \pL+)*\]$`)
	// A title in Latin letters may follow one in others, with no mark between them.
	scriptChange = regexp.MustCompile(`^(.*[\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}\p{Cyrillic}][.。]?) ?([A-Z][ -~]{20,})$`)
	// Catalogues set a parallel title apart with one of parallelMark. Other marks also stand inside a title.
	parallelMark = regexp.MustCompile(` (?:=|//|\|) | ?/ |\n+`)
	otherMark    = regexp.MustCompile(`[.;] \(?| \(| [-–] `)
)

// longestTitle bounds a title that is looked through for its translations.
const longestTitle = 2000

// splitTitle detects a title's language. Databases write "Translation [Original]", "[Translation]" and "Original = Translation".
func splitTitle(title string, hints []record.Lang) []side {
	if match := closingLanguage.FindStringSubmatch(title); match != nil {
		if _, err := record.ParseLang(match[1]); err == nil {
			title = strings.TrimSuffix(title, match[0])
		}
	}
	if sides := parallelTitles(title, hints); sides != nil {
		return sides
	}
	plain := plainTitle(title)
	if plain != title && !slices.ContainsFunc([]rune(plain), langid.IsNonLatinLetter) && langid.OfSentence(plain) == "" {
		return []side{{record.English, plain}}
	} else if lang := langid.DetectWithHints(plain, hints); lang != "" {
		return []side{{lang, plain}}
	}
	return nil
}

// parallelTitles returns the titles of a field that has one in each of several languages, or else nil.
func parallelTitles(title string, hints []record.Lang) []side {
	if len(title) > longestTitle {
		return nil
	}
	if sides := bracketedTitles(title, hints); sides != nil {
		return sides
	}
	sides := cutAtMarks(title, parallelMark, func(part string) record.Lang { return parallelLanguage(part, hints) })
	if sides == nil {
		sides = cutAtMarks(title, otherMark, langid.OfSentence)
	}
	if parts := scriptChange.FindStringSubmatch(title); sides == nil && parts != nil {
		if first, second := langid.OfSentence(parts[1]), langid.OfSentence(parts[2]); first != "" && second != "" && first != second {
			sides = []side{{first, parts[1]}, {second, parts[2]}}
		}
	}
	for i := range sides {
		sides[i].text = plainTitle(sides[i].text)
	}
	return sides
}

// parallelLanguage returns the language of what may be one of several titles. Among those, English is as likely as the record's own languages.
func parallelLanguage(part string, hints []record.Lang) record.Lang {
	withEnglish := append(slices.Clip(hints), record.English)
	leaders, _ := langid.CountVotes(part).Leaders()
	switch {
	case plainTitle(part) != part && langid.OfSentence(part) == "":
		return record.English
	case !strings.Contains(part, " ") && !strings.ContainsFunc(part, langid.IsNonLatinLetter):
		return ""
	case slices.Contains(leaders, record.English):
		hints = withEnglish
	}
	return cmp.Or(langid.DetectWithHints(part, hints), langid.Likeliest(part, withEnglish))
}

// bracketedTitles returns the titles of a field in which one or more originals follow their translation in brackets, or else nil.
func bracketedTitles(title string, hints []record.Lang) []side {
	parts := titleWithOriginal.FindStringSubmatch(title)
	if parts == nil {
		return nil
	}
	sides := []side{{cmp.Or(langid.DetectWithHints(parts[1], hints), record.English), parts[1]}}
	for original := range strings.SplitSeq(strings.TrimSuffix(parts[2], "]"), "]") {
		original = strings.TrimLeft(original, " [")
		lang := langid.DetectWithHints(original, hints)
		if lang == "" || lang == sides[0].lang {
			return nil
		}
		sides = append(sides, side{lang, original})
	}
	return sides
}

// cutAtMarks cuts a title at those marks where its language changes. It returns nil unless the pieces are alike in length, as translations are.
func cutAtMarks(title string, mark *regexp.Regexp, languageOf func(part string) record.Lang) (sides []side) {
	marks := mark.FindAllStringIndex(title, -1)
	if marks == nil {
		return nil
	}
	start, from, previousEnd := 0, 0, 0
	var current record.Lang
	for _, at := range append(marks, []int{len(title), len(title)}) {
		lang := languageOf(title[from:at[0]])
		if lang != "" && current != "" && lang != current {
			sides = append(sides, side{current, title[start:previousEnd]})
			start = from
		}
		current = cmp.Or(lang, current)
		previousEnd, from = at[0], at[1]
	}
	if sides == nil {
		return nil
	}
	last := title[start:]
	if title[start-1] == '(' {
		last = strings.TrimSuffix(strings.TrimSuffix(last, "."), ")")
	}
	sides = append(sides, side{current, last})
	for i, s := range sides {
		repeated := slices.ContainsFunc(sides[:i], func(other side) bool { return other.lang == s.lang })
		if repeated || 2*len(sides)*len(s.text) < len(title) {
			return nil
		}
	}
	return sides
}

// plainTitle removes the brackets that mark a translated title, and PubMed's placeholders.
func plainTitle(title string) string {
	if end := closingBracket(title); end > 0 && end >= len(title)-2 {
		title = strings.TrimSpace(strings.TrimSuffix(title[1:end], "(author's transl)"))
	}
	if slices.Contains([]string{"not available", "in process citation"}, strings.ToLower(strings.TrimSuffix(title, "."))) {
		return ""
	}
	return title
}

// closingBracket returns where the bracket that begins a text closes, or 0.
func closingBracket(text string) int {
	depth := 0
	for at, c := range []byte(text) {
		switch c {
		case '[':
			depth++
		case ']':
			depth--
		}
		if depth <= 0 {
			return at
		}
	}
	return 0
}

// leadingTitle cuts off the translated title in brackets with which a text may begin.
func leadingTitle(text string) (title, rest string) {
	const leastWords = 4 // fewer are a heading
	end := closingBracket(text)
	rest = strings.TrimLeft(text[min(end+1, len(text)):], ". \n")
	if end == 0 || rest == "" || len(strings.Fields(text[:end])) < leastWords {
		return "", text
	}
	return text[1:end], rest
}

// withTitleApart makes a paragraph of the title with which a text begins. That is its record's, or a first line that has no stop and was not merely wrapped.
func withTitleApart(text, title string) string {
	if rest, repeats := strings.CutPrefix(text, title+" "); repeats && strings.Count(title, " ") > 1 && strings.IndexFunc(rest, unicode.IsUpper) == 0 {
		return title + "\n\n" + rest
	}
	first, rest, _ := strings.Cut(text, "\n")
	second, _, _ := strings.Cut(rest, "\n")
	last, _ := utf8.DecodeLastRuneInString(first)
	next, _ := utf8.DecodeRuneInString(second)
	lastWord := first[strings.LastIndexByte(first, ' ')+1:]
	if second == "" || unicode.IsLower(next) || strings.ContainsRune(".,;-", last) || langid.IsFunctionWord(lastWord) || 2*len(second) < 3*len(first) {
		return text
	}
	return first + "\n\n" + rest
}
