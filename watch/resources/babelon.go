package resources

import (
	"errors"
	"slices"
	"strings"

	"bilex/storage/record"
	"bilex/watch/table"
)

// babelon reads the table in which translations of OBO ontologies are published.
type babelon struct {
	c                                       *collector
	subject, predicate, lang, value, status int
	list                                    *conceptList
}

func (b *babelon) isHeader(cells []string) bool {
	b.subject, b.value = table.ColumnNamed(cells, "subjectid"), table.ColumnNamed(cells, "translationvalue")
	b.predicate = table.ColumnNamed(cells, "predicateid")
	b.lang = table.ColumnNamed(cells, "translationlanguage")
	b.status = table.ColumnNamed(cells, "translationstatus")
	return b.subject >= 0 && b.value >= 0
}

func (b *babelon) read(r table.Row) error {
	if b.list == nil {
		b.list = b.c.newThesaurus()
		b.list.own = true
	}
	predicate := strings.ToLower(r.Cell(b.predicate))
	predicate = predicate[strings.LastIndexAny(predicate, ":#")+1:]
	switch {
	case r.Cell(b.subject) == "":
		return errors.New("the translation has no subject_id")
	case r.Cell(b.value) == "" || strings.EqualFold(r.Cell(b.status), "NOT_TRANSLATED"):
		b.c.omitted["rows that are not translated"]++
	case slices.Contains([]string{"", "label", "preflabel"}, predicate):
		b.list.addTagged(b.list.concept(r.Cell(b.subject)), r.Cell(b.lang), r.Cell(b.value), preferred)
	case slices.Contains([]string{"hasexactsynonym", "altlabel"}, predicate):
		b.list.addTagged(b.list.concept(r.Cell(b.subject)), r.Cell(b.lang), r.Cell(b.value), admitted)
	case slices.Contains([]string{"0000115", "iao_0000115", "definition"}, predicate):
		b.list.addNote(b.list.concept(r.Cell(b.subject)), record.Definition, r.Cell(b.lang), r.Cell(b.value))
	default:
		b.c.omitted["translations of comments and inexact synonyms"]++
	}
	return nil
}
