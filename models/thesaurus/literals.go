package thesaurus

import (
	"slices"
	"strings"

	"bilex/models"
)

// Labels returns a concept's terms in a language as SKOS states them: no tag has two preferred
// labels, or one text twice. A term without a Literal is preferred if none before it is.
func Labels(c models.Concept, lang models.Lang) (labels []models.Literal) {
	stated := map[string][]models.Literal{}
	for _, l := range c.Literals {
		if l.Property.IsLabel() && l.Lang == lang {
			stated[l.Text] = append(stated[l.Text], l)
		}
	}
	hasPreferred, has := map[string]bool{}, map[[2]string]bool{}
	for _, term := range c.Terms[lang] {
		own := stated[term]
		if own == nil {
			own = []models.Literal{{Property: labelProperty(len(hasPreferred) == 0), Lang: lang, Text: term}}
		}
		for _, l := range own {
			tag := strings.ToLower(l.LanguageTag())
			if has[[2]string{tag, term}] {
				continue
			}
			has[[2]string{tag, term}] = true
			l.Property = labelProperty(l.Property == models.PrefLabel && !hasPreferred[tag] && !slices.Contains(c.Forbidden[lang], term))
			if l.Property == models.PrefLabel {
				hasPreferred[tag] = true
			}
			labels = append(labels, l)
		}
	}
	return labels
}

func labelProperty(preferred bool) models.Property {
	if preferred {
		return models.PrefLabel
	}
	return models.AltLabel
}

// Notes returns a concept's definitions and scope notes in a language.
func Notes(c models.Concept, lang models.Lang) []models.Literal {
	notes := slices.DeleteFunc(slices.Clone(c.Literals), func(l models.Literal) bool { return l.Property.IsLabel() || l.Lang != lang })
	if len(notes) == 0 && c.Definitions[lang] != "" {
		return []models.Literal{{Property: models.Definition, Lang: lang, Text: c.Definitions[lang]}}
	}
	return notes
}

// soleTag returns the regional tag that every term in a language has, or "" if there is no such tag.
func soleTag(concepts []models.Concept, lang models.Lang) (tag string) {
	for _, c := range concepts {
		if len(c.Terms[lang]) == 0 {
			continue
		}
		for _, l := range Labels(c, lang) {
			if l.Tag == "" || tag != "" && !strings.EqualFold(l.Tag, tag) {
				return ""
			}
			tag = l.Tag
		}
	}
	return tag
}
