package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"bilex/models"
)

// citation is a PubMed record, whichever format it came in.
type citation struct {
	models.Revision
	pmid              string
	title, vernacular string
	abstract          string
	languages         []string // of the article
	others            []otherAbstract
}

type otherAbstract struct{ language, kind, text string }

func (c *citation) put(line int, out *sink) error {
	r := Record{Abstract: models.Abstract{ID: "pmid:" + c.pmid, Revision: c.Revision}, EnglishOnly: true}
	if len(c.others) > maxPassages {
		return out.rejectOf(r.ID, line, errManyPassages)
	}
	addSide(&r.Title, models.English, plainTitle(c.title))
	addSide(&r.Text, models.English, c.abstract)
	var foreign []models.Lang // what the vernacular title may be in, likeliest first
	for _, name := range c.languages {
		if lang, err := models.ParseLang(name); err == nil && lang != models.English {
			foreign = append(foreign, lang)
		}
	}
	for _, other := range c.others {
		if other.language == "" { // the default is English, but publishers leave it at that for any language
			other.language = string(cmp.Or(detect(other.text), models.English))
		}
		lang, err := models.ParseLang(other.language)
		if err != nil {
			if err := out.reject(line, fmt.Errorf("%s: one abstract is left out: %w", r.ID, err)); err != nil {
				return err
			}
			continue
		}
		if lang != models.English {
			foreign = append(foreign, lang)
		}
		// A second abstract in one language is a summary for lay readers, not a translation.
		placeholder := strings.HasPrefix(other.text, "Abstract available from the publisher")
		if r.Text[lang] == "" && other.kind != "plain-language-summary" && !placeholder {
			addSide(&r.Text, lang, other.text)
		}
	}
	if title := plainTitle(c.vernacular); len(foreign) > 0 && title != r.Title[models.English] && !transliterated(title, foreign[0]) {
		addSide(&r.Title, foreign[0], title)
	}
	if len(r.Languages()) == 0 {
		return out.send(r) // nothing to learn from, and nothing wrong with it
	}
	return out.put(line, r)
}

// plainTitle removes the brackets that mark a translated title, and PubMed's placeholders.
func plainTitle(title string) string {
	if end := strings.LastIndexByte(title, ']'); strings.HasPrefix(title, "[") && end >= len(title)-2 {
		title = strings.TrimSpace(strings.TrimSuffix(title[1:end], "(author's transl)"))
	}
	if slices.Contains([]string{"not available", "in process citation"}, strings.ToLower(strings.TrimSuffix(title, "."))) {
		return ""
	}
	return title
}

// transliterated reports whether a title has Latin letters where its language has its own. Such
// words would never meet those of the abstracts.
func transliterated(title string, lang models.Lang) bool {
	ownScript := []models.Lang{"ru", "uk", "bg", "be", "mk", "el", "ka", "hy", "he", "ar", "fa", "zh", "ja", "ko", "th"}
	return slices.Contains(ownScript, lang) &&
		!strings.ContainsFunc(title, func(r rune) bool { return unicode.IsLetter(r) && !unicode.Is(unicode.Latin, r) })
}
