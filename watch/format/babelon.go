package format

import (
	"errors"
	"slices"
	"strings"

	"bilex/storage/record"
)

// babelon reads the table in which translations of OBO ontologies are published.
type babelon struct {
	c                                       *collector
	subject, predicate, lang, value, status int
	list                                    *conceptList
}

func (b *babelon) isHeader(cells []string) bool {
	b.subject, b.value = columnNamed(cells, "subjectid"), columnNamed(cells, "translationvalue")
	b.predicate, b.lang, b.status = columnNamed(cells, "predicateid"), columnNamed(cells, "translationlanguage"), columnNamed(cells, "translationstatus")
	return b.subject >= 0 && b.value >= 0
}

func (b *babelon) read(r row) error {
	if b.list == nil {
		b.list = b.c.newThesaurus()
		b.list.own = true
	}
	predicate := strings.ToLower(r.cell(b.predicate))
	predicate = predicate[strings.LastIndexAny(predicate, ":#")+1:]
	switch {
	case r.cell(b.subject) == "":
		return errors.New("the translation has no subject_id")
	case r.cell(b.value) == "" || strings.EqualFold(r.cell(b.status), "NOT_TRANSLATED"):
		b.c.omitted["rows that are not translated"]++
	case slices.Contains([]string{"", "label", "preflabel"}, predicate):
		b.list.addTagged(b.list.concept(r.cell(b.subject)), r.cell(b.lang), r.cell(b.value), preferred)
	case slices.Contains([]string{"hasexactsynonym", "altlabel"}, predicate):
		b.list.addTagged(b.list.concept(r.cell(b.subject)), r.cell(b.lang), r.cell(b.value), admitted)
	case slices.Contains([]string{"0000115", "iao_0000115", "definition"}, predicate):
		b.list.addNote(b.list.concept(r.cell(b.subject)), record.Definition, r.cell(b.lang), r.cell(b.value))
	default:
		b.c.omitted["translations of comments and inexact synonyms"]++
	}
	return nil
}
