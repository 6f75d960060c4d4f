package resources

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"bilex/storage/record"
	"bilex/watch/input"
	"bilex/watch/langid"
)

// maxNote bounds a definition or scope note. A cell of a workbook holds 32,767 characters.
const maxNote = 32_000

// subtags matches a language tag of BCP 47 that goes on after the language.
var subtags = regexp.MustCompile(`^[A-Za-z]{2,3}((?:[-_][A-Za-z0-9]{1,8}){1,8})$`)

// regionalTag returns a file's tag for a language as RDF writes it, or "" if it names only the language.
func regionalTag(lang record.Lang, tag string) string {
	if len(tag) <= len("eng") {
		return ""
	} else if match := subtags.FindStringSubmatch(tag); match != nil {
		return string(lang) + strings.ReplaceAll(match[1], "_", "-")
	}
	return ""
}

// addNote gives a concept a definition or a scope note, in a language as the file writes it.
func (l *conceptList) addNote(to *concept, property record.Property, tag, text string) {
	if text == "" || l.c.kind != record.Thesaurus {
		return
	}
	lang, known := l.c.language(tag, "definitions")
	if !known || lang != "" && !l.c.chosen(lang) {
		return
	} else if len(text) > maxNote || !utf8.ValidString(text) {
		l.c.omitted[fmt.Sprintf("definitions that are longer than %d bytes, or not UTF-8", maxNote)]++
	} else if text = input.NormalizeTerm(text); text != "" && !l.c.isGarbled(text) && l.c.reserve(len(text)) {
		to.notes = append(to.notes, record.Literal{
			Property: property,
			Lang:     lang,
			Tag:      regionalTag(lang, tag),
			Text:     text,
		})
	}
}

// assignNoteLanguage gives a language to the notes that name none: lang if it is set, or else the detected one.
func (l *conceptList) assignNoteLanguage(lang record.Lang) {
	var unnamed []*record.Literal
	var sample []string
	for _, c := range l.concepts {
		for i, note := range c.notes {
			if note.Lang == "" {
				unnamed = append(unnamed, &c.notes[i])
				sample = append(sample, note.Text)
			}
		}
	}
	if unnamed != nil && lang == "" {
		lang = langid.Detect(strings.Join(sample[:min(len(sample), 50)], " "))
	}
	for _, note := range unnamed {
		note.Lang = lang
	}
	for _, c := range l.concepts {
		c.notes = slices.DeleteFunc(c.notes, func(note record.Literal) bool {
			return note.Lang == "" || !l.c.chosen(note.Lang)
		})
	}
	if lang == "" {
		l.c.omitted["definitions that name no language (--lang gives them one)"] += len(unnamed)
	}
}

// definitions returns each language's first definition, or else its first scope note. It also returns all the notes of
// the languages where that one text would lose something: a second note, a regional tag, or being a scope note.
func (c *concept) definitions() (first map[record.Lang]string, notes []record.Literal) {
	if len(c.notes) == 0 {
		return nil, nil
	}
	c.notes = record.Distinct(c.notes)
	first = map[record.Lang]string{}
	needsLiterals := map[record.Lang]bool{}
	for _, property := range []record.Property{record.Definition, record.ScopeNote} {
		for _, note := range c.notes {
			if note.Property != property {
				continue
			}
			needsLiterals[note.Lang] = first[note.Lang] != "" || note.Tag != "" || property == record.ScopeNote
			if first[note.Lang] == "" {
				first[note.Lang] = note.Text
			}
		}
	}
	return first, slices.DeleteFunc(slices.Clone(c.notes), func(note record.Literal) bool {
		return !needsLiterals[note.Lang]
	})
}

// labels returns a concept's labels in those languages that have a regional tag, or no preferred label.
// Its terms must be sorted by rank.
func (l *conceptList) labels(c *concept) (labels []record.Literal) {
	needsLiterals := map[record.Lang]bool{}
	for _, t := range c.terms {
		before, seen := needsLiterals[t.lang]
		needsLiterals[t.lang] = before || t.tag != "" || !seen && l.statesPreference && t.rank != preferred
	}
	seenTags := map[string]bool{}
	for _, t := range c.terms {
		if t.lang == "" || !needsLiterals[t.lang] {
			continue
		}
		label := record.Literal{Property: record.AltLabel, Lang: t.lang, Tag: t.tag, Text: t.text}
		canBePreferred := t.rank == preferred || !l.statesPreference && t.rank != deprecated
		if canBePreferred && !seenTags[label.LanguageTag()] {
			label.Property = record.PrefLabel
		}
		seenTags[label.LanguageTag()] = true
		labels = append(labels, label)
	}
	return record.Distinct(labels)
}
