package abstracts

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"bilex/storage/record"
	"bilex/watch/langid"
)

// addTitle sets the title of a language, unless that has one already.
func (s *placement) addTitle(lang record.Lang, title string) {
	if langid.LacksScript(title, lang) {
		s.inLatin = append(s.inLatin, title)
	} else if s.Title[lang] == "" {
		addSide(&s.Title, lang, title)
	} else if s.Title[lang] != title {
		s.Omitted = append(s.Omitted, title)
	}
}

// placeLatinTitles handles titles that lack the script of their declared language. One becomes the English title if
// that is missing. The others are transliterations, and are left out.
func (s *placement) placeLatinTitles() {
	for _, title := range s.inLatin {
		if s.Title[record.English] == "" && cmp.Or(langid.OfShortText(title), record.English) == record.English {
			s.addTitle(record.English, title)
		} else if title != s.Title[record.English] {
			s.Omitted = append(s.Omitted, title)
			s.warnf("the title %.40q is left out, since it is not in the letters of its language", title)
		}
	}
}

// placeTitles is placeTexts for titles.
func (s *placement) placeTitles(titles []side) (unplaced []string) {
	hints := slices.Concat(s.Languages(), []record.Lang{s.hint}, s.usual)
	var others []side // added last, after the titles with correct labels
	for _, t := range titles {
		if t.lang == "" {
			sides := preferHint(s.hint, s.checkAgainstFile(splitTitle(t.text, hints), hints))
			if others = append(others, sides...); sides == nil && plainTitle(t.text) != "" {
				unplaced = append(unplaced, t.text)
			}
		} else if sides := preferHint(t.lang, parallelTitles(t.text, append(hints, t.lang))); sides != nil {
			others = append(others, sides...)
		} else if lang := s.languageOfTitle(t); lang != t.lang {
			others = append(others, side{lang, t.text})
		} else {
			s.addTitle(lang, t.text)
		}
	}
	for _, t := range others {
		s.addTitle(t.lang, t.text)
	}
	return unplaced
}

// checkAgainstFile doubts a title's detected language if the rest of the file does not have it. The title then needs a
// function word of that language, or an accented letter.
func (s *placement) checkAgainstFile(sides []side, hints []record.Lang) []side {
	if len(sides) != 1 || len(s.usual) == 0 || slices.Contains(hints, sides[0].lang) {
		return sides
	}
	title := sides[0].text
	isAccented := strings.ContainsFunc(title, func(r rune) bool { return r > unicode.MaxASCII && unicode.IsLetter(r) })
	if langid.CountVotes(title).For(sides[0].lang) == 0 && !isAccented {
		return nil
	}
	return []side{{langid.Likeliest(title, append([]record.Lang{sides[0].lang}, s.usual...)), title}}
}

// languageOfTitle checks a title's label. If the text with the same label was in another language, the title may well
// be in that one too.
func (s *placement) languageOfTitle(t side) record.Lang {
	if lang, wasWrong := s.moved[t.lang]; wasWrong {
		either := []record.Lang{lang, t.lang}
		return cmp.Or(langid.DetectWithHints(t.text, either), langid.Likeliest(t.text, either))
	}
	lang := langid.OfTitle(t.text, t.lang)
	if lang != t.lang {
		s.warnf("the title given as %s is plainly in %s, and is taken as that", t.lang, lang)
	}
	return lang
}
