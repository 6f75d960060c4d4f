// Package table reads tables: XLSX workbooks, and text whose cells are separated by tabs, semicolons, commas or bars.
// It finds the header row, and works out from it what each column holds and in which language (columns.go).
package table

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"bilex/watch/input"
)

const (
	// HeaderRows is how many rows may stand above a header, such as a title.
	HeaderRows = 20
	// maxColumns is Excel's own limit.
	maxColumns = 16384
)

// ErrNoHeader means that a file has no row that Header.Match accepts.
var ErrNoHeader = errors.New("no header")

// Header says how to find the header of a table.
type Header struct {
	// Match reports whether a row is the header. It may note where the columns are, since the rows that are
	// visited always belong to the header that it accepted last.
	Match func(cells []string) bool
	// Default, if set, is the header that is assumed where a table has none. People type such tables by hand, so
	// their cells may also be separated by several spaces.
	Default []string
}

// Row is a row below the header. It has as many cells as the header, without white space around them.
type Row struct {
	Cells []string
	Line  int
	Sheet string // such as `sheet "Data"`, in a workbook
	Err   error  // why the row cannot be read
	Short bool   // the file gave it fewer cells than the header has
	Last  bool   // it has no line end, so the file may still be being written

	afterOpenQuote bool // it follows a quotation mark that never closed, and may be part of that cell
}

// Cell returns the cell in a column, or "" if the column is -1.
func (r Row) Cell(at int) string {
	if at < 0 {
		return ""
	}
	return r.Cells[at]
}

// Place says where the row is, for messages.
func (r Row) Place() string { return input.JoinPlaces(r.Sheet, fmt.Sprintf("line %d", r.Line)) }

// rows passes each row of a sheet or a text to visit, as the file has it, until visit fails.
type rows func(visit func(Row) error) error

// Read visits the rows that are not empty: of every sheet that has a header, or of a text. The separator of a text is
// the first that gives it a header. If Read returns ErrNoHeader, it has not consumed the text.
func Read(doc *input.Document, header Header, visit func(Row) error) error {
	if doc.Book != nil {
		return readWorkbook(doc.Book, header, visit)
	}
	separators := "\t;,|"
	if header.Default != nil {
		separators = "\t;, "
	}
	for _, separator := range separators {
		if header.isIn(split(bufio.NewReader(bytes.NewReader(doc.Head)), separator)) {
			return split(doc.Text, separator).readBody(header.Match, 0, visit)
		}
	}
	firstLine, _, _ := bytes.Cut(doc.Head, []byte("\n"))
	for _, separator := range separators {
		if bytes.ContainsRune(firstLine, separator) {
			return header.readWithDefault(split(doc.Text, separator), visit)
		}
	}
	return header.readWithDefault(split(doc.Text, '\t'), visit)
}

// isIn reports whether a table has the header. Where the header is optional, only titles may stand above it, so
// that no entries are passed over.
func (h Header) isIn(table rows) (found bool) {
	_ = table.readBody(func(cells []string) bool { // any error comes again when the table is read
		found = h.Match(cells)
		return found || h.Default != nil && len(cells) > 1
	}, 0, func(Row) error { return io.EOF })
	return found
}

func (h Header) readWithDefault(table rows, visit func(Row) error) error {
	if h.Default == nil || !h.Match(h.Default) {
		return ErrNoHeader
	}
	return table.readBody(nil, len(h.Default), visit)
}

// split cuts a text into rows and cells. A space as the separator stands for several spaces.
func split(text *bufio.Reader, separator rune) rows {
	return func(visit func(Row) error) error {
		switch separator {
		case '\t':
			return readTabs(text, visit)
		case ' ':
			return readAligned(text, visit)
		}
		return readCSV(text, separator, visit)
	}
}

// readBody visits the rows below the header. width is the number of columns, or 0 while the header is still to come.
func (table rows) readBody(isHeader func(cells []string) bool, width int, visit func(Row) error) error {
	above := 0
	err := table(func(r Row) error {
		r.Short = len(r.Cells) < width
		r.trim()
		switch {
		case !slices.ContainsFunc(r.Cells, hasContent) && r.Err == nil:
			return nil
		case width == 0 && r.Err == nil && isHeader(r.Cells):
			width = len(r.Cells)
			return nil
		case width == 0 && above < HeaderRows:
			above++
			return nil
		case width == 0:
			return ErrNoHeader
		case len(r.Cells) > width:
			r.Err = input.ProblemAt(r.Line, "the row has %d cells, but the table has %d columns: "+
				"quote a cell that holds the separator, and give every column a header", len(r.Cells), width)
		case r.afterOpenQuote && r.Short:
			r.Err = input.ProblemAt(r.Line, "the row has too few cells: "+
				"is it part of a cell above whose quotation mark is not closed?")
		}
		r.Cells = append(r.Cells, make([]string, max(0, width-len(r.Cells)))...)
		return visit(r)
	})
	if err == nil && width == 0 {
		return ErrNoHeader
	}
	return err
}

// trim removes the white space around cells, the apostrophe that guards against a formula, and empty cells at the end.
func (r *Row) trim() {
	for i, cell := range r.Cells {
		if !utf8.ValidString(cell) {
			r.Err = input.AtLine(r.Line, input.ErrNotUTF8)
		}
		r.Cells[i] = strings.TrimSpace(UnguardFormulas(cell))
	}
	for len(r.Cells) > 0 && r.Cells[len(r.Cells)-1] == "" {
		r.Cells = r.Cells[:len(r.Cells)-1]
	}
}

// hasContent is false for an empty cell, and for a piece of the line that Markdown draws under a header.
func hasContent(cell string) bool {
	return cell != "" && (len(cell) < 3 || strings.Trim(cell, "-:") != "")
}
