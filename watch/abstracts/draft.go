package abstracts

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"bilex/storage/record"
	"bilex/storage/record/languages"
	"bilex/watch/langid"
)

// maxPassages bounds the titles and texts of one record. A translation memory of the EU has 24.
const maxPassages = 200

var errManyPassages = fmt.Errorf("it has more than %d titles or texts", maxPassages)

// draft is a record as its file has it, in which a title or text may name no language.
type draft struct {
	id       string
	otherIDs []string
	record.Revision
	titles, texts []passage
	omitted       []string
	// likely is the language of the publication, which its abstract need not be in.
	likely string
	// skipsEnglish marks a record that is EnglishOnly if it has no other language.
	skipsEnglish bool
}

type passage struct {
	language string // as written
	text     string
}

func (d *draft) addTitle(language, text string) { d.titles = addPassage(d.titles, language, text) }

// addOriginalTitle takes a field for the original publication if it reads as a title in another language than English.
// EndNote keeps PubMed's vernacular title there, and others a citation or page numbers.
func (d *draft) addOriginalTitle(text string) {
	if lang := langid.OfShortText(text); lang != "" && lang != record.English {
		d.addTitle("", text)
	}
}

func (d *draft) addText(language, text string) { d.texts = addPassage(d.texts, language, text) }

func addPassage(list []passage, language, text string) []passage {
	if slices.Contains([]string{"und", "mul", "unknown"}, strings.ToLower(language)) {
		language = ""
	}
	if p := (passage{language, strings.TrimSpace(text)}); p.text != "" && len(list) <= maxPassages && !slices.Contains(list, p) {
		return append(list, p)
	}
	return list
}

var errUndetected = errors.New("it names no language, and none can be told from its text: name it in the file, or use `bilexctl ingest --lang`")

// placement is a draft on its way to an abstract. A label of a language is evidence, which the text can overrule.
type placement struct {
	record.Abstract
	hint     record.Lang                 // the publication's language, or else the one that the user gave
	usual    []record.Lang               // the languages of the rest of the file
	moved    map[record.Lang]record.Lang // where the text of each wrong label went
	inLatin  []string                    // titles that are said to be in a language with letters of its own, and have none
	warnings []string
}

// toAbstract returns a draft's abstract, and what was put right in it.
func (d *draft) toAbstract(fallback record.Lang, usual []record.Lang) (_ record.Abstract, warnings []string, err error) {
	if max(len(d.titles), len(d.texts)) > maxPassages {
		return record.Abstract{}, nil, errManyPassages
	}
	likely, _ := record.ParseLang(strings.Split(strings.ReplaceAll(d.likely, ",", ";"), ";")[0]) // it is only a hint
	s := &placement{Abstract: record.Abstract{ID: d.id, Revision: d.Revision}, hint: cmp.Or(likely, fallback), usual: usual, moved: map[record.Lang]record.Lang{}}
	s.OtherIDs, s.Omitted = d.otherIDs, d.omitted
	texts, textErr := s.cleanPassages(d.texts, "text")
	titles, titleErr := s.cleanPassages(d.titles, "title")
	if err := cmp.Or(textErr, titleErr); err != nil {
		return s.Abstract, nil, err
	}
	unplacedTexts := s.placeTexts(texts)
	unplacedTitles := s.placeTitles(titles)
	if len(unplacedTexts)+len(unplacedTitles) > 0 {
		err = s.placeByHints(unplacedTexts, unplacedTitles, append([]record.Lang{likely, fallback}, s.Languages()...))
	}
	s.placeLatinTitles()
	for lang, text := range s.Text {
		s.Text[lang] = withTitleApart(text, s.Title[lang])
	}
	if title, rest := leadingTitle(s.Text[record.English]); title != "" && s.Title[record.English] == "" {
		s.addTitle(record.English, title)
		s.Text[record.English] = rest
	}
	return s.Abstract, s.warnings, err
}

// cleanPassages returns those that are not empty as they are stored, each with its declared language or none.
func (s *placement) cleanPassages(list []passage, what string) (sides []side, err error) {
	for _, p := range list {
		var lang record.Lang
		if p.language != "" {
			if lang, err = s.labelOf(p); err != nil {
				return nil, err
			}
		}
		if err := checkText(p.text); err != nil {
			return nil, fmt.Errorf("the %s %w", cmp.Or(string(lang), what), err)
		}
		text := plainPassage(p.text)
		if what == "text" {
			text = s.omitBoilerplate(text)
		}
		if text != "" {
			sides = append(sides, side{lang, text})
		}
	}
	return sides, nil
}

// omitBoilerplate returns a text without its boilerplate, which the abstract keeps apart.
func (s *placement) omitBoilerplate(text string) string {
	text, boilerplate := splitBoilerplate(text)
	s.Omitted = append(s.Omitted, boilerplate...)
	return text
}

// labelOf reads a passage's label. A wrong code, such as "jp" or "sp", gives way to what the text plainly shows.
func (s *placement) labelOf(p passage) (record.Lang, error) {
	const longestCode = 3
	lang, err := record.ParseLang(p.language)
	if err == nil || len(p.language) > longestCode {
		return lang, err
	} else if lang = langid.OfSentence(p.text); lang == "" {
		return "", err
	}
	s.warnings = append(s.warnings, fmt.Sprintf("%q is not a language, and its text is taken as %s", p.language, lang))
	return lang, nil
}

// placeTexts adds the texts whose language is declared or detected, and returns the others.
func (s *placement) placeTexts(texts []side) (unplaced []string) {
	var doubtful []side
	for _, t := range texts {
		if t.lang != "" && langid.ConfirmsThroughout(t.text, t.lang) {
			s.addText(t.lang, t.text)
		} else {
			doubtful = append(doubtful, t)
		}
	}
	var moved []side // they come after what is rightly declared
	for _, t := range doubtful {
		sides := s.splitText(t)
		if sides == nil {
			unplaced = append(unplaced, t.text)
		}
		for _, found := range sides {
			if len(sides) > 1 {
				found.text = s.omitBoilerplate(found.text)
			}
			if t.lang == "" || found.lang == t.lang {
				s.addText(found.lang, found.text)
			} else {
				moved = append(moved, found)
			}
		}
	}
	for _, t := range moved {
		s.addText(t.lang, t.text)
	}
	return unplaced
}

// minPartRatio says how much of a text, one in so many bytes, must be in another language for that to be cut off.
const minPartRatio = 7

// splitText returns a text by the languages that it is in, or nil if those cannot be told.
func (s *placement) splitText(t side) []side {
	if t.lang == "" {
		return preferHint(s.hint, splitByLanguage(t.text))
	}
	sides := translations(t.text)
	if slices.ContainsFunc(sides, func(part side) bool {
		return len(part.text)*minPartRatio < len(t.text) || !langid.IsRunningText(part.text)
	}) {
		sides = nil
	}
	if sides = preferHint(t.lang, sides); slices.ContainsFunc(sides, func(part side) bool { return part.lang == t.lang }) {
		return sides
	}
	if found := langid.Correction(t.text, t.lang); found != "" {
		s.moved[t.lang] = found
		s.warnings = append(s.warnings, fmt.Sprintf("the text given as %s is plainly in %s, and is taken as that", t.lang, found))
		if sides := translations(t.text); sides != nil {
			return sides
		}
		return []side{{found, t.text}}
	}
	return []side{t}
}

// addText adds a paragraph, unless the record has it already: exports repeat an abstract in several fields.
func (s *placement) addText(lang record.Lang, text string) {
	switch before := s.Text[lang]; {
	case strings.Contains(before, text):
	case before != "" && strings.Contains(text, before):
		s.Text[lang] = text
	default:
		addSide(&s.Text, lang, text)
	}
}

// addTitle makes the first in each language the title.
func (s *placement) addTitle(lang record.Lang, title string) {
	if langid.LacksScript(title, lang) {
		s.inLatin = append(s.inLatin, title)
	} else if s.Title[lang] == "" {
		addSide(&s.Title, lang, title)
	} else if s.Title[lang] != title {
		s.Omitted = append(s.Omitted, title)
	}
}

// placeLatinTitles takes a title in the wrong letters for the English one, if that is missing. Any other is a transliteration.
func (s *placement) placeLatinTitles() {
	for _, title := range s.inLatin {
		if s.Title[record.English] == "" && cmp.Or(langid.OfShortText(title), record.English) == record.English {
			s.addTitle(record.English, title)
		} else if title != s.Title[record.English] {
			s.Omitted = append(s.Omitted, title)
			s.warnings = append(s.warnings, fmt.Sprintf("the title %.40q is left out, since it is not in the letters of its language", title))
		}
	}
}

// placeTitles is placeTexts for titles.
func (s *placement) placeTitles(titles []side) (unplaced []string) {
	hints := slices.Concat(s.Languages(), []record.Lang{s.hint}, s.usual)
	var others []side // they come after what is rightly declared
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

// checkAgainstFile weighs a title's detected language against those of its file. A title without accents needs a function word to stand apart.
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

// languageOfTitle checks a title's label. Where the text under that label was in another language, less evidence is enough.
func (s *placement) languageOfTitle(t side) record.Lang {
	if lang, wasWrong := s.moved[t.lang]; wasWrong {
		return cmp.Or(langid.DetectWithHints(t.text, []record.Lang{lang, t.lang}), langid.Likeliest(t.text, []record.Lang{lang, t.lang}))
	}
	lang := langid.OfTitle(t.text, t.lang)
	if lang != t.lang {
		s.warnings = append(s.warnings, fmt.Sprintf("the title given as %s is plainly in %s, and is taken as that", t.lang, lang))
	}
	return lang
}

// placeByHints gives what is too short to detect the likeliest of its record's languages, or of its file's.
func (s *placement) placeByHints(texts, titles []string, own []record.Lang) error {
	hints := slices.Concat(own, s.usual)
	if !slices.ContainsFunc(hints, func(lang record.Lang) bool { return lang != "" }) {
		return errUndetected
	}
	for _, text := range texts {
		s.addText(langid.Likeliest(text, hints), text)
	}
	for _, title := range titles {
		s.addTitle(cmp.Or(langid.Likeliest(title, s.untitled(own)), langid.Likeliest(title, s.untitled(s.usual)), record.English), title) // a second title is a translation
	}
	return nil
}

func (s *placement) untitled(langs []record.Lang) []record.Lang {
	return slices.DeleteFunc(slices.Clone(langs), func(lang record.Lang) bool { return s.Title[lang] != "" })
}

// side is text in a known language.
type side struct {
	lang record.Lang
	text string
}

// preferHint gives a side the hinted language if detection does not know that well, and so would take
// it for a neighbour: Slovak for Czech.
func preferHint(hint record.Lang, sides []side) []side {
	hasHint := slices.ContainsFunc(sides, func(s side) bool { return s.lang == hint })
	if hint == "" || hasHint || langid.HasFunctionWords(hint) {
		return sides
	}
	if at := slices.IndexFunc(sides, func(s side) bool { return !languages.Of(s.lang).HasNoCloseRelative }); at >= 0 {
		sides[at].lang = hint
	}
	return sides
}
