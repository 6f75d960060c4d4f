package taxonomy

import (
	"slices"
	"strings"

	"bilex/storage/record"
)

// Labels returns a concept's terms in a language as SKOS states them: no tag has two preferred
// labels, or one text twice. A term without a Literal is preferred if none before it is.
func Labels(c record.Concept, lang record.Lang) (labels []record.Literal) {
	stated := map[string][]record.Literal{}
	for _, l := range c.Literals {
		if l.Property.IsLabel() && l.Lang == lang {
			stated[l.Text] = append(stated[l.Text], l)
		}
	}
	hasPreferred, has := map[string]bool{}, map[[2]string]bool{}
	for _, term := range c.Terms[lang] {
		own := stated[term]
		if own == nil {
			own = []record.Literal{{Property: labelProperty(len(hasPreferred) == 0), Lang: lang, Text: term}}
		}
		for _, l := range own {
			tag := strings.ToLower(l.LanguageTag())
			if has[[2]string{tag, term}] {
				continue
			}
			has[[2]string{tag, term}] = true
			isForbidden := slices.Contains(c.Forbidden[lang], term)
			l.Property = labelProperty(l.Property == record.PrefLabel && !hasPreferred[tag] && !isForbidden)
			if l.Property == record.PrefLabel {
				hasPreferred[tag] = true
			}
			labels = append(labels, l)
		}
	}
	return labels
}

func labelProperty(preferred bool) record.Property {
	if preferred {
		return record.PrefLabel
	}
	return record.AltLabel
}

// Notes returns a concept's definitions and scope notes in a language.
func Notes(c record.Concept, lang record.Lang) []record.Literal {
	notes := slices.DeleteFunc(slices.Clone(c.Literals), func(l record.Literal) bool {
		return l.Property.IsLabel() || l.Lang != lang
	})
	if len(notes) == 0 && c.Definitions[lang] != "" {
		return []record.Literal{{Property: record.Definition, Lang: lang, Text: c.Definitions[lang]}}
	}
	return notes
}

// soleTag returns the regional tag that every term in a language has, or "" if there is no such tag.
func soleTag(concepts []record.Concept, lang record.Lang) (tag string) {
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
