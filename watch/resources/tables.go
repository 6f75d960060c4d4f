package resources

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"bilex/storage/record"
	"bilex/watch/input"
	"bilex/watch/table"
)

var expected = map[record.ResourceKind]string{
	record.Dictionary: "a dictionary is Ding, dictd, TBX or a table whose header names two languages, " +
		"such as de and en (--languages chooses among more)",
	record.Reference: "a reference lexicon is a table whose header names two languages, such as de and en",
	record.Subwords:  "subwords are a table whose header has lang, subword, type and meaning",
	record.Rules:     "rules are a table whose header has from, to, letters and become",
	record.Thesaurus: "a thesaurus is MeSH, UMLS, SKOS, OBO, TBX or a table " +
		"whose header has id, parents and a column for each language",
}

// readResourceTable reads the project's own table for a kind of resource, or Babelon's.
func readResourceTable(doc *input.Document, c *collector) error {
	t := &resourceTable{c: c}
	isHeader, read := t.isPairHeader, t.readPair
	switch c.kind {
	case record.Thesaurus:
		isHeader, read = t.isConceptHeader, t.readConcept
	case record.Subwords:
		isHeader, read = subwordReader(&c.rows)
	case record.Rules:
		isHeader, read = ruleReader(&c.rows)
	}
	translations, translated := &babelon{c: c}, false
	err := table.Read(doc, table.Header{Match: func(cells []string) bool {
		translated = (c.wantsPairs() || c.kind == record.Thesaurus) && translations.isHeader(cells)
		t.lexicon = nil // each sheet has its own order of columns
		return translated || isHeader(cells)
	}}, func(r table.Row) error {
		for i, cell := range r.Cells {
			r.Cells[i] = input.NormalizeTerm(cell)
		}
		if r.Err == nil && translated {
			r.Err = translations.read(r)
		} else if r.Err == nil && c.reserve(0) {
			r.Err = read(r)
		}
		if err := input.AtLine(r.Line, cmp.Or(c.err, r.Err)); err != nil {
			return input.ProblemIn(r.Sheet, err)
		}
		return nil
	})
	if errors.Is(err, table.ErrNoHeader) {
		return fmt.Errorf("%w: %s", input.ErrUnknownFormat, expected[c.kind])
	}
	return cmp.Or(err, t.checkStrayRows())
}

// IsHeaderOf reports whether a header can only be that of a kind of resource, and not of abstracts.
func IsHeaderOf(kind record.ResourceKind, cells []string) bool {
	switch kind {
	case record.Subwords:
		isHeader, _ := subwordReader(nil)
		return isHeader(cells)
	case record.Rules:
		isHeader, _ := ruleReader(nil)
		return isHeader(cells)
	default:
		t := new(resourceTable)
		return t.isConceptHeader(cells) && t.parents >= 0 || new(babelon).isHeader(cells)
	}
}

type resourceTable struct {
	c           *collector
	id, parents int
	columns     []table.Column
	definitions []table.Column
	lexicon     *record.Resource
	list        *conceptList
	bare        []string // the ids of rows that have nothing else
}

func (t *resourceTable) findColumns(cells []string) {
	t.columns = table.TextColumns(cells, table.Anything, table.Titles, table.Texts, table.Terms, table.Synonyms)
	t.columns = slices.DeleteFunc(t.columns, func(c table.Column) bool { return c.Lang == "" })
	t.definitions = table.TextColumns(cells, table.Definitions)
	t.id = table.ColumnNamed(cells, "id", "conceptid", "meshid", "descriptorui", "ui", "cui", "code", "notation")
	t.parents = table.ColumnNamed(cells, "parents", "parent", "parentid", "parentids", "broader")
}

func (t *resourceTable) isPairHeader(cells []string) bool {
	if t.findColumns(cells); len(t.c.Languages) == 2 {
		t.columns = slices.DeleteFunc(t.columns, func(c table.Column) bool {
			return !slices.Contains(t.c.Languages, c.Lang)
		})
	}
	return len(t.columns) == 2 && t.columns[0].Lang != t.columns[1].Lang && t.parents < 0
}

func (t *resourceTable) readPair(r table.Row) error {
	if t.lexicon == nil {
		t.lexicon = t.c.newLexicon([]record.Lang{t.columns[0].Lang, t.columns[1].Lang})
	}
	source, target := r.Cells[t.columns[0].At], r.Cells[t.columns[1].At]
	if max(len(source), len(target)) > MaxTerm {
		return fmt.Errorf("an entry has more than %d bytes: are these abstracts? Then use `bilexctl ingest`", MaxTerm)
	} else if source == "" || target == "" {
		t.c.omitted["rows with an empty side"]++
	} else if t.c.isGarbled(source) || t.c.isGarbled(target) {
		return nil
	} else if t.c.reserve(len(source) + len(target) - itemCost) { // the row's itemCost is counted already
		t.lexicon.Pairs = append(t.lexicon.Pairs, [2]string{source, target})
	}
	return nil
}

func (t *resourceTable) isConceptHeader(cells []string) bool {
	t.findColumns(cells)
	return t.id >= 0 && len(t.columns) > 0
}

// readConcept reads a row of a thesaurus. A table without parents is a list of terms, and may have a row for each.
func (t *resourceTable) readConcept(r table.Row) error {
	if t.list == nil {
		t.list = t.c.newThesaurus()
		t.list.own = true
	}
	id := r.Cells[t.id]
	termless := !slices.ContainsFunc(t.columns, func(c table.Column) bool { return r.Cells[c.At] != "" })
	switch {
	case id == "":
		return errors.New("the concept has no id")
	case t.parents < 0 && termless:
		t.c.omitted["rows without a term"]++
		return nil
	case t.parents >= 0 && t.list.byID[id] != nil:
		return fmt.Errorf("the id %s stands for two concepts", id)
	case termless && r.Cell(t.parents) == "":
		t.bare = append(t.bare, id)
	}
	concept := t.list.concept(id)
	for _, parent := range splitBars(r.Cell(t.parents)) {
		t.list.addParent(concept, parent)
	}
	for _, c := range t.definitions {
		t.list.addNote(concept, record.Definition, string(cmp.Or(c.Lang, record.English)), r.Cells[c.At])
	}
	for _, c := range t.columns {
		for _, term := range splitBars(r.Cells[c.At]) {
			if len(term) > MaxTerm {
				return fmt.Errorf("a term of %s has more than %d bytes", id, MaxTerm)
			} else if c.Holds == table.Synonyms {
				t.list.addTerm(concept, c.Lang, term, admitted)
			} else {
				t.list.addTerm(concept, c.Lang, term, preferred)
			}
		}
	}
	return nil
}

// checkStrayRows refuses a thesaurus with a row that is only an id, and is no other's parent.
func (t *resourceTable) checkStrayRows() error {
	if t.bare == nil {
		return nil
	}
	parents := map[string]bool{}
	for _, c := range t.list.concepts {
		for _, id := range c.parents {
			parents[id] = true
		}
	}
	if at := slices.IndexFunc(t.bare, func(id string) bool { return !parents[id] }); at >= 0 {
		return fmt.Errorf("%.60q has no term, parent or child: is that row a note below the table?", t.bare[at])
	}
	return nil
}

func splitBars(cell string) (items []string) {
	for item := range strings.SplitSeq(cell, "|") {
		if item = strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}
