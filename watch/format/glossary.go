package format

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
)

// maxGlossaryRows bounds a glossary's file. Every entry is analysed whenever the glossary changes.
const maxGlossaryRows = 100_000

// GlossaryRow is an entry as a file gives it, unchecked. Its languages may be empty.
type GlossaryRow struct {
	record.GlossaryEntry
	Place string // "line 12"
}

// WriteGlossary writes a glossary as a table.
func WriteGlossary(w io.Writer, kind string, entries []record.GlossaryEntry) error {
	return WriteTable(w, kind, []string{"from", "to", "source", "target", "action"}, func(put func(...any) error) error {
		for _, e := range entries {
			if err := put(string(e.From), string(e.To), e.Source, e.Target, string(e.Action)); err != nil {
				return err
			}
		}
		return nil
	})
}

// ReadGlossary reads what WriteGlossary writes, the same in columns aligned by spaces, or two columns
// of terms, perhaps under their languages' names. A row with no action adds its pair.
func ReadGlossary(source io.Reader) (rows []GlossaryRow, err error) {
	err = Options{}.eachMember(source, func(m member) error {
		doc, err := m.decode()
		if err != nil {
			return err
		}
		return doc.glossary(func(place string, e record.GlossaryEntry) error {
			if len(rows) == maxGlossaryRows {
				return fmt.Errorf("it has more than %d entries: import it as a dictionary", maxGlossaryRows)
			}
			e.Action = cmp.Or(e.Action, record.GlossaryAdd)
			rows = append(rows, GlossaryRow{e, joinPlaces(m.place, place)})
			return nil
		})
	}, func(place string, err error) error { return within(place, err) })
	return rows, err
}

type entryVisitor func(place string, e record.GlossaryEntry) error

var jsonArrayOfObjects = regexp.MustCompile(`^\[\s*[{\]]`)

// glossary visits a file's entries. In text, the first line tells what separates the cells.
func (d *document) glossary(visit entryVisitor) error {
	first, _, _ := bytes.Cut(d.head, []byte("\n"))
	switch {
	case d.book != nil:
		return d.book.eachSheet(func(sheet table) error { return readGlossaryTable(sheet, visit) })
	case jsonArrayOfObjects.Match(d.head):
		return readGlossaryJSON(d.text, visit)
	case d.root != "":
		return errors.New("it is XML, but a glossary is a table or JSON: import TBX as a dictionary")
	}
	for _, separator := range "\t;," {
		if bytes.ContainsRune(first, separator) {
			return readGlossaryTable(delimited(d.text, separator), visit)
		}
	}
	return readGlossaryTable(aligned(d.text), visit)
}

var columnGap = regexp.MustCompile(`\t| {2,}`)

// aligned reads cells that are set apart by several spaces.
func aligned(r *bufio.Reader) table {
	return func(visit func(row) error) error {
		return eachLine(r, func(l line) error {
			if l.long {
				return problemAt(l.number, "%v", errTooLong)
			}
			return visit(row{cells: columnGap.Split(string(l.text), maxColumns), line: l.number})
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
			return within(place, readError(err))
		} else if err := visit(place, e); err != nil {
			return err
		}
	}
	if _, err := decoder.Token(); err != nil {
		return ErrTruncated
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
	c = glossaryColumns{from: columnNamed(cells, "from"), to: columnNamed(cells, "to"), source: columnNamed(cells, "source"),
		target: columnNamed(cells, "target"), action: columnNamed(cells, "action"), width: len(cells)}
	if c.source >= 0 && c.target >= 0 {
		return c, true
	}
	c = glossaryColumns{from: -1, to: -1, source: 0, target: 1, action: -1, width: 2}
	if len(cells) != c.width {
		return c, false
	}
	left, _ := parseColumn(cells[0])
	right, _ := parseColumn(cells[1])
	isCode := func(lang record.Lang) bool { return len(lang) == len(record.English) }
	// "HI" and "MI" stand for a heart attack, and not for Hindi and Maori.
	abbreviations := strings.ToUpper(cells[0]) == cells[0] && left.lang != record.English && right.lang != record.English
	if !isCode(left.lang) || !isCode(right.lang) || left.lang == right.lang || abbreviations {
		return c, false
	}
	c.pair = record.Pair{From: left.lang, To: right.lang}
	return c, true
}

func readGlossaryTable(rows table, visit entryVisitor) error {
	var c glossaryColumns
	return rows(func(r row) error {
		if r.err != nil {
			return r.err
		}
		r.cells = trimCells(r.cells)
		if len(r.cells) == 0 {
			return nil
		}
		if c.width == 0 {
			var isHeader bool
			if c, isHeader = glossaryHeader(r.cells); isHeader {
				return nil
			}
		}
		place := joinPlaces(r.sheet, fmt.Sprintf("line %d", r.line))
		e, err := c.entry(r)
		if err != nil {
			return within(place, err)
		}
		return visit(place, e)
	})
}

// trimCells drops the spaces around cells, the empty cells at the end, and the apostrophes that writeCSV adds.
func trimCells(cells []string) []string {
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
		if rest, ok := strings.CutPrefix(cells[i], "'"); ok && strings.IndexAny(rest, formulaStarts) == 0 {
			cells[i] = rest
		}
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

func (c glossaryColumns) entry(r row) (record.GlossaryEntry, error) {
	switch {
	case slices.ContainsFunc(r.cells, func(cell string) bool { return !utf8.ValidString(cell) }):
		return record.GlossaryEntry{}, errors.New("it is not valid UTF-8")
	case len(r.cells) > c.width:
		return record.GlossaryEntry{}, fmt.Errorf("the row has %d cells, not %d: quote a term that holds the separator, and give further columns a header with source and target", len(r.cells), c.width)
	case len(r.cells) <= max(c.source, c.target):
		return record.GlossaryEntry{}, errors.New("the row lacks a term: give a source and a target, with a tab between them")
	}
	r.cells = append(r.cells, make([]string, c.width-len(r.cells))...)
	pair := record.Pair{From: cmp.Or(record.Lang(r.cell(c.from)), c.pair.From), To: cmp.Or(record.Lang(r.cell(c.to)), c.pair.To)}
	return record.GlossaryEntry{Pair: pair, Source: r.cells[c.source], Target: r.cells[c.target],
		Action: record.GlossaryAction(strings.ToLower(r.cell(c.action)))}, nil
}
