package format

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"bilex/models"
)

// maxPassages bounds the titles and texts of one record. A translation memory of the EU has 24.
const maxPassages = 200

var errManyPassages = fmt.Errorf("it has more than %d titles or texts", maxPassages)

// draft is a record as its file has it, in which a title or text may name no language.
type draft struct {
	id string
	models.Revision
	titles, texts []passage
	// likely is the language of the publication, which its abstract need not be in.
	likely string
}

type passage struct {
	language string // as written
	text     string
}

func (d *draft) addTitle(language, text string) { d.titles = addPassage(d.titles, language, text) }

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

// putDraft settles the languages of a draft, and puts it.
func (s *sink) putDraft(line int, d draft) error {
	a, err := d.settle(s.fallback)
	if err != nil {
		return s.rejectOf(d.id, line, err)
	}
	return s.put(line, Record{Abstract: a})
}

func (d *draft) settle(fallback models.Lang) (a models.Abstract, err error) {
	a = models.Abstract{ID: d.id, Revision: d.Revision}
	if max(len(d.titles), len(d.texts)) > maxPassages {
		return a, errManyPassages
	}
	likely, _ := models.ParseLang(strings.Split(strings.ReplaceAll(d.likely, ",", ";"), ";")[0]) // it is only a hint
	texts, err := placePassages(d.texts, func(lang models.Lang, text string) { addSide(&a.Text, lang, text) },
		func(text string) []side { return heeding(cmp.Or(likely, fallback), splitByLanguage(text)) })
	if err != nil {
		return a, err
	}
	addTitle := func(lang models.Lang, title string) {
		if a.Title[lang] == "" {
			addSide(&a.Title, lang, title)
		}
	}
	titles, err := placePassages(d.titles, addTitle, func(title string) []side {
		return heeding(cmp.Or(likely, fallback), splitTitle(title, append(a.Languages(), likely)))
	})
	if err != nil || len(texts)+len(titles) == 0 {
		return a, err
	}
	hints := append([]models.Lang{likely, fallback}, a.Languages()...)
	if !slices.ContainsFunc(hints, func(lang models.Lang) bool { return lang != "" }) {
		return a, errUndetected
	}
	for _, text := range texts {
		addSide(&a.Text, likeliest(text, hints), text)
	}
	for _, title := range titles {
		untitled := slices.DeleteFunc(slices.Clone(hints), func(lang models.Lang) bool { return a.Title[lang] != "" })
		lang := likeliest(title, untitled)
		if lang == "" && a.Title[models.English] == "" { // a second title is a translation
			lang = models.English
		}
		if lang != "" {
			addTitle(lang, title)
		}
	}
	return a, nil
}

// side is text in a known language.
type side struct {
	lang models.Lang
	text string
}

// heeding gives a side the hinted language if detection does not know that well, and so would take
// it for a neighbour: Slovak for Czech. English, German and French have no such neighbours among journals.
func heeding(hint models.Lang, sides []side) []side {
	if _, known := new(ballot).of(hint); known || hint == "" || slices.ContainsFunc(sides, func(s side) bool { return s.lang == hint }) {
		return sides
	}
	if at := slices.IndexFunc(sides, func(s side) bool { return !slices.Contains([]models.Lang{models.English, "de", "fr"}, s.lang) }); at >= 0 {
		sides[at].lang = hint
	}
	return sides
}

// placePassages adds the passages whose language is declared or detected, and returns the others.
func placePassages(list []passage, add func(models.Lang, string), split func(string) []side) (unplaced []string, err error) {
	for _, p := range list {
		if p.language != "" {
			lang, err := models.ParseLang(p.language)
			if err != nil {
				return nil, err
			}
			add(lang, p.text)
			continue
		} else if err := checkText(p.text); err != nil {
			return nil, fmt.Errorf("the %w", err)
		}
		text := normalize(p.text)
		sides := split(text)
		for _, s := range sides {
			add(s.lang, s.text)
		}
		if sides == nil && text != "" {
			unplaced = append(unplaced, text)
		}
	}
	return unplaced, nil
}

var titleWithOriginal = regexp.MustCompile(`^([^\[\]]{10,}?)[.;]? ?\[([^\[\]]{10,})\]\.?$`)

// splitTitle detects a title's language. Databases write "Translation [Original]" and "[Translation]".
func splitTitle(title string, hints []models.Lang) []side {
	if parts := titleWithOriginal.FindStringSubmatch(title); parts != nil {
		if first, second := cmp.Or(detectBeside(parts[1], hints), models.English), detectBeside(parts[2], hints); second != "" && first != second {
			return []side{{first, parts[1]}, {second, parts[2]}}
		}
	}
	plain := plainTitle(title)
	if lang := detectBeside(plain, hints); lang != "" {
		return []side{{lang, plain}}
	} else if plain != title {
		return []side{{models.English, plain}}
	}
	return nil
}

var (
	pmidPattern = regexp.MustCompile(`^(?i:pmid:? ?|https?://(?:www\.)?(?:pubmed\.ncbi\.nlm\.nih\.gov|ncbi\.nlm\.nih\.gov/pubmed)/)?(\d{1,9})(?:\.0|/)?$`)
	doiPattern  = regexp.MustCompile(`^(?i:doi:? ?|https?://[\w.]*doi\.org/)?(10\.\d+/\S+)$`)
)

// publicationID returns the id of a publication with this PMID or else DOI, or "" if they are neither.
func publicationID(pmid, doi string) string {
	if match := pmidPattern.FindStringSubmatch(strings.TrimSpace(pmid)); match != nil {
		return "pmid:" + match[1]
	} else if match := doiPattern.FindStringSubmatch(strings.TrimSpace(doi)); match != nil {
		return "doi:" + strings.ToLower(match[1]) // DOIs ignore case, and databases differ in it
	}
	return ""
}
