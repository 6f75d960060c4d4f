package resources

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"bilex/storage/record"
	"bilex/watch/input"
	"bilex/watch/table"
)

// maxGlossaryRows bounds a glossary's file. Every entry is analysed whenever the glossary changes.
const maxGlossaryRows = 100_000

// GlossaryRow is an entry as a file gives it, unchecked. Its languages may be empty.
type GlossaryRow struct {
	record.GlossaryEntry
	Place string // "line 12"
}

// ReadGlossary reads what WriteGlossary writes, the same in columns aligned by spaces, or two columns
// of terms, perhaps under their languages' names. A row with no action adds its pair.
func ReadGlossary(source io.Reader) (rows []GlossaryRow, err error) {
	err = input.Options{}.EachMember(source, func(m input.Member) error {
		doc, err := m.Decode()
		if err != nil {
			return err
		}
		return readGlossaryFile(doc, func(place string, e record.GlossaryEntry) error {
			if len(rows) == maxGlossaryRows {
				return fmt.Errorf("it has more than %d entries: import it as a dictionary", maxGlossaryRows)
			}
			e.Action = cmp.Or(e.Action, record.GlossaryAdd)
			rows = append(rows, GlossaryRow{e, input.JoinPlaces(m.Place, place)})
			return nil
		})
	}, func(place string, err error) error { return input.ProblemIn(place, err) })
	return rows, err
}

type entryVisitor func(place string, e record.GlossaryEntry) error

var jsonArrayOfObjects = regexp.MustCompile(`^\[\s*[{\]]`)

// readGlossaryFile visits a file's entries. In text, the first line tells what separates the cells.
func readGlossaryFile(d *input.Document, visit entryVisitor) error {
	first, _, _ := bytes.Cut(d.Head, []byte("\n"))
	switch {
	case d.Book != nil:
		return table.EachSheet(d.Book, func(sheet table.Rows) error { return readGlossaryTable(sheet, visit) })
	case jsonArrayOfObjects.Match(d.Head):
		return readGlossaryJSON(d.Text, visit)
	case d.Root != "":
		return errors.New("it is XML, but a glossary is a table or JSON: import TBX as a dictionary")
	}
	for _, separator := range "\t;," {
		if bytes.ContainsRune(first, separator) {
			return readGlossaryTable(table.Delimited(d.Text, separator), visit)
		}
	}
	return readGlossaryTable(aligned(d.Text), visit)
}

var columnGap = regexp.MustCompile(`\t| {2,}`)

// aligned reads cells that are set apart by several spaces.
func aligned(r *bufio.Reader) table.Rows {
	return func(visit func(table.Row) error) error {
		return input.EachLine(r, func(l input.Line) error {
			if l.Long {
				return input.ProblemAt(l.Number, "%v", input.ErrTooLong)
			}
			return visit(table.Row{Cells: columnGap.Split(string(l.Text), table.MaxColumns), Line: l.Number})
		})
	}
}

func readGlossaryJSON(r io.Reader, visit entryVisitor) error {
	decoder := json.NewDecoder(r)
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

// glossaryColumns is where a table has each field of an entry, or -1.
type glossaryColumns struct {
	from, to, source, target, action int
	width                            int
	pair                             record.Pair // that the header names
}

// glossaryHeader reads a table's first row, which may be an entry already.
func glossaryHeader(cells []string) (c glossaryColumns, isHeader bool) {
	c = glossaryColumns{from: table.ColumnNamed(cells, "from"), to: table.ColumnNamed(cells, "to"), source: table.ColumnNamed(cells, "source"),
		target: table.ColumnNamed(cells, "target"), action: table.ColumnNamed(cells, "action"), width: len(cells)}
	if c.source >= 0 && c.target >= 0 {
		return c, true
	}
	c = glossaryColumns{from: -1, to: -1, source: 0, target: 1, action: -1, width: 2}
	if len(cells) != c.width {
		return c, false
	}
	left, _ := table.ParseColumn(cells[0])
	right, _ := table.ParseColumn(cells[1])
	isCode := func(lang record.Lang) bool { return len(lang) == len(record.English) }
	// "HI" and "MI" stand for a heart attack, and not for Hindi and Maori.
	abbreviations := strings.ToUpper(cells[0]) == cells[0] && left.Lang != record.English && right.Lang != record.English
	if !isCode(left.Lang) || !isCode(right.Lang) || left.Lang == right.Lang || abbreviations {
		return c, false
	}
	c.pair = record.Pair{From: left.Lang, To: right.Lang}
	return c, true
}

func readGlossaryTable(rows table.Rows, visit entryVisitor) error {
	var c glossaryColumns
	return rows(func(r table.Row) error {
		if r.Err != nil {
			return r.Err
		}
		r.Cells = trimCells(r.Cells)
		if len(r.Cells) == 0 {
			return nil
		}
		if c.width == 0 {
			var isHeader bool
			if c, isHeader = glossaryHeader(r.Cells); isHeader {
				return nil
			}
		}
		place := input.JoinPlaces(r.Sheet, fmt.Sprintf("line %d", r.Line))
		e, err := c.entry(r)
		if err != nil {
			return input.ProblemIn(place, err)
		}
		return visit(place, e)
	})
}

// trimCells drops the spaces around cells, the empty cells at the end, and the apostrophes that writeCSV adds.
func trimCells(cells []string) []string {
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
		if rest, ok := strings.CutPrefix(cells[i], "'"); ok && strings.IndexAny(rest, table.FormulaStarts) == 0 {
			cells[i] = rest
		}
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

func (c glossaryColumns) entry(r table.Row) (record.GlossaryEntry, error) {
	switch {
	case slices.ContainsFunc(r.Cells, func(cell string) bool { return !utf8.ValidString(cell) }):
		return record.GlossaryEntry{}, errors.New("it is not valid UTF-8")
	case len(r.Cells) > c.width:
		return record.GlossaryEntry{}, fmt.Errorf("the row has %d cells, not %d: quote a term that holds the separator, and give further columns a header with source and target", len(r.Cells), c.width)
	case len(r.Cells) <= max(c.source, c.target):
		return record.GlossaryEntry{}, errors.New("the row lacks a term: give a source and a target, with a tab between them")
	}
	r.Cells = append(r.Cells, make([]string, c.width-len(r.Cells))...)
	pair := record.Pair{From: cmp.Or(record.Lang(r.Cell(c.from)), c.pair.From), To: cmp.Or(record.Lang(r.Cell(c.to)), c.pair.To)}
	return record.GlossaryEntry{Pair: pair, Source: r.Cells[c.source], Target: r.Cells[c.target],
		Action: record.GlossaryAction(strings.ToLower(r.Cell(c.action)))}, nil
}
