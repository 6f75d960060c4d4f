// Package table reads tables: XLSX workbooks, and text whose cells are separated by tabs, semicolons, commas or bars.
// It finds the header row, and works out from it what each column holds and in which language (columns.go).
package table

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"bilex/watch/input"
)

const (
	// HeaderRows is how far down a header may stand, below a title and empty rows.
	HeaderRows = 20
	// MaxColumns is Excel's own limit.
	MaxColumns = 16384
)

// Row is a row of a table with its cells trimmed, or the reason that it cannot be read.
type Row struct {
	Cells []string
	Line  int
	Sheet string // of a workbook, as a place
	Last  bool   // it has no line end, and may still be growing
	stray bool   // it follows a quotation mark that never closed, and may be a piece of that cell
	Short bool   // it was given with fewer cells than the header
	Err   error
}

// Rows passes every row to visit, until that fails.
type Rows func(visit func(Row) error) error

var ErrNoHeader = errors.New("no header")

// body finds the first row that isHeader accepts, and visits the rows below it that are not empty,
// each with as many cells as the header. It returns errNoHeader if there is none.
func (t Rows) body(isHeader func(cells []string) bool, visit func(Row) error) error {
	width, above := 0, 0
	err := t(func(r Row) error {
		r.Short = len(r.Cells) < width
		for i, cell := range r.Cells {
			if r.Cells[i] = strings.TrimSpace(cell); !utf8.ValidString(cell) {
				r.Err = input.ProblemAt(r.Line, "it is not valid UTF-8")
			}
		}
		for len(r.Cells) > 0 && r.Cells[len(r.Cells)-1] == "" {
			r.Cells = r.Cells[:len(r.Cells)-1]
		}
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
			r.Err = input.ProblemAt(r.Line, "the row has %d cells, but the header has %d: is a separator in a cell not quoted?", len(r.Cells), width)
		case r.stray && r.Short:
			r.Err = input.ProblemAt(r.Line, "the row has too few cells: is it part of a cell above whose quotation mark is not closed?")
		}
		r.Cells = append(r.Cells, make([]string, max(0, width-len(r.Cells)))...)
		return visit(r)
	})
	if err == nil && width == 0 {
		return ErrNoHeader
	}
	return err
}

// hasContent reports whether a cell is more than a piece of the rule that Markdown draws under a header.
func hasContent(cell string) bool {
	return cell != "" && (len(cell) < 3 || strings.Trim(cell, "-:") != "")
}

// Read reads a workbook, or delimited text with whichever separator gives it a header. If none
// does, it has read nothing and returns errNoHeader.
func Read(d *input.Document, isHeader func(cells []string) bool, visit func(Row) error) error {
	if d.Book != nil {
		return readWorkbook(d.Book, isHeader, visit)
	}
	for _, separator := range "\t;,|" {
		found := false
		_ = Delimited(bufio.NewReader(bytes.NewReader(d.Head)), separator).body(func(cells []string) bool {
			found = isHeader(cells)
			return found
		}, func(Row) error { return io.EOF }) // the head may end anywhere
		if found {
			return Delimited(d.Text, separator).body(isHeader, visit)
		}
	}
	return ErrNoHeader
}

func Delimited(r *bufio.Reader, separator rune) Rows {
	if separator == '\t' {
		return func(visit func(Row) error) error { return readTabs(r, visit) }
	}
	return func(visit func(Row) error) error { return readCSV(r, separator, visit) }
}

// ReadFile reads the body of a table, whether that is a workbook or delimited text.
func ReadFile(source io.Reader, isHeader func([]string) bool, visit func(Row) error) error {
	return input.Options{}.EachMember(source, func(m input.Member) error {
		doc, err := m.Decode()
		if err != nil {
			return err
		}
		return Read(doc, isHeader, visit)
	}, func(place string, err error) error { return input.ProblemIn(place, err) })
}
