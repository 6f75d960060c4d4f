package resources

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"bilex/storage/record"
	"bilex/watch/input"
	"bilex/watch/table"
)

// maxGlossaryRows bounds a glossary's file. Every entry is analysed whenever the glossary changes.
const maxGlossaryRows = 100_000

// GlossaryRow is an entry as a file gives it, unchecked. Its languages may be empty.
type GlossaryRow struct {
	record.GlossaryEntry
	Place string // such as "line 12"
}

var jsonArrayOfObjects = regexp.MustCompile(`^\[\s*[{\]]`)

// ReadGlossary reads what export.WriteGlossary writes, or two columns of terms, perhaps under the names of their
// languages. A row with no action adds its pair. pair has the languages of rows that name none, as far as they are
// known.
func ReadGlossary(source io.Reader, encoding string, pair record.Pair) (rows []GlossaryRow, err error) {
	err = input.Options{Encoding: encoding}.EachDocument(source, func(doc *input.Document) error {
		read := readGlossaryTable
		if jsonArrayOfObjects.Match(doc.Head) {
			read = readGlossaryJSON
		} else if doc.Root != "" {
			return errors.New("it is XML, but a glossary is a table or JSON: import TBX as a dictionary")
		}
		texts := input.Texts{}
		err := read(doc, func(place string, e record.GlossaryEntry) error {
			if len(rows) == maxGlossaryRows {
				return fmt.Errorf("it has more than %d entries: import it as a dictionary", maxGlossaryRows)
			}
			texts.Add(langOf(string(cmp.Or(e.From, pair.From))), e.Source)
			texts.Add(langOf(string(cmp.Or(e.To, pair.To))), e.Target)
			e.Action = cmp.Or(e.Action, record.GlossaryAdd)
			rows = append(rows, GlossaryRow{e, input.JoinPlaces(doc.Place, place)})
			return nil
		})
		return cmp.Or(err, texts.CheckLetters(doc.Charset))
	})
	return rows, err
}

// langOf returns the language that a cell names, or "" if it names none.
func langOf(cell string) record.Lang {
	lang, _ := record.ParseLang(cell)
	return lang
}

type entryVisitor func(place string, e record.GlossaryEntry) error

func readGlossaryJSON(doc *input.Document, visit entryVisitor) error {
	decoder := json.NewDecoder(doc.Text)
	if _, err := decoder.Token(); err != nil {
		return err
	}
	for n := 1; decoder.More(); n++ {
		var e record.GlossaryEntry
		place := fmt.Sprintf("entry %d", n)
		if err := decoder.Decode(&e); err != nil {
			return input.ProblemIn(place, input.ReadError(err))
		} else if err := visit(place, e); err != nil {
			return err
		}
	}
	if _, err := decoder.Token(); err != nil {
		return input.ErrTruncated
	}
	return nil
}

func readGlossaryTable(doc *input.Document, visit entryVisitor) error {
	terms := []string{"source", "target"}
	columns := &table.NamedColumns{Required: terms, Optional: []string{"from", "to", "action"}}
	var pair record.Pair // that the header names
	isHeader := func(cells []string) bool {
		pair = record.Pair{}
		if source, target, ok := languageColumns(cells); ok && !columns.Match(cells) {
			pair = record.Pair{From: source.Lang, To: target.Lang}
			cells = slices.Clone(cells)
			cells[source.At], cells[target.At] = "source", "target"
		}
		return columns.Match(cells)
	}
	return table.Read(doc, table.Header{Match: isHeader, Default: terms}, func(r table.Row) error {
		if r.Err != nil {
			return input.ProblemIn(r.Sheet, r.Err)
		}
		e := record.GlossaryEntry{
			Source: columns.Cell(r, "source"),
			Target: columns.Cell(r, "target"),
			Action: record.GlossaryAction(strings.ToLower(columns.Cell(r, "action"))),
		}
		e.From = cmp.Or(record.Lang(columns.Cell(r, "from")), pair.From)
		e.To = cmp.Or(record.Lang(columns.Cell(r, "to")), pair.To)
		if e.Source == "" || e.Target == "" {
			const cause = "the row lacks a term: give a source and a target, with a tab between them"
			return record.Problem{Place: r.Place(), Cause: cause}
		}
		return visit(r.Place(), e)
	})
}

// languageColumns returns the columns of a header that are named after languages, if there are exactly two.
func languageColumns(cells []string) (left, right table.Column, ok bool) {
	named := table.TextColumns(cells, table.Anything, table.Titles, table.Texts, table.Terms)
	if named = slices.DeleteFunc(named, func(c table.Column) bool { return c.Lang == "" }); len(named) != 2 {
		return left, right, false
	}
	left, right = named[0], named[1]
	// "HI" and "MI" are two abbreviations for a heart attack, and not Hindi and Maori.
	hasEnglish := left.Lang == record.English || right.Lang == record.English
	areAbbreviations := strings.ToUpper(cells[left.At]) == cells[left.At] && !hasEnglish
	return left, right, left.Lang != right.Lang && !areAbbreviations
}
