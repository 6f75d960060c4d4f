package format

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	// headerRows is how far down a header may stand, below a title and empty rows.
	headerRows = 20
	// maxColumns is Excel's own limit.
	maxColumns = 16384
)

// row is a row of a table with its cells trimmed, or the reason that it cannot be read.
type row struct {
	cells []string
	line  int
	sheet string // of a workbook, as a place
	last  bool   // it has no line end, and may still be growing
	stray bool   // it follows a quotation mark that never closed, and may be a piece of that cell
	short bool   // it was given with fewer cells than the header
	err   error
}

// table passes every row to visit, until that fails.
type table func(visit func(row) error) error

var errNoHeader = errors.New("no header")

// body finds the first row that isHeader accepts, and visits the rows below it that are not empty,
// each with as many cells as the header. It returns errNoHeader if there is none.
func (t table) body(isHeader func(cells []string) bool, visit func(row) error) error {
	width, above := 0, 0
	err := t(func(r row) error {
		r.short = len(r.cells) < width
		for i, cell := range r.cells {
			if r.cells[i] = strings.TrimSpace(cell); !utf8.ValidString(cell) {
				r.err = problemAt(r.line, "it is not valid UTF-8")
			}
		}
		for len(r.cells) > 0 && r.cells[len(r.cells)-1] == "" {
			r.cells = r.cells[:len(r.cells)-1]
		}
		switch {
		case !slices.ContainsFunc(r.cells, hasContent) && r.err == nil:
			return nil
		case width == 0 && r.err == nil && isHeader(r.cells):
			width = len(r.cells)
			return nil
		case width == 0 && above < headerRows:
			above++
			return nil
		case width == 0:
			return errNoHeader
		case len(r.cells) > width:
			r.err = problemAt(r.line, "the row has %d cells, but the header has %d: is a separator in a cell not quoted?", len(r.cells), width)
		case r.stray && r.short:
			r.err = problemAt(r.line, "the row has too few cells: is it part of a cell above whose quotation mark is not closed?")
		}
		r.cells = append(r.cells, make([]string, max(0, width-len(r.cells)))...)
		return visit(r)
	})
	if err == nil && width == 0 {
		return errNoHeader
	}
	return err
}

// hasContent reports whether a cell is more than a piece of the rule that Markdown draws under a header.
func hasContent(cell string) bool {
	return cell != "" && (len(cell) < 3 || strings.Trim(cell, "-:") != "")
}

// table reads a workbook, or delimited text with whichever separator gives it a header. If none
// does, it has read nothing and returns errNoHeader.
func (d *document) table(isHeader func(cells []string) bool, visit func(row) error) error {
	if d.book != nil {
		return d.book.body(isHeader, visit)
	}
	for _, separator := range "\t;,|" {
		found := false
		_ = delimited(bufio.NewReader(bytes.NewReader(d.head)), separator).body(func(cells []string) bool {
			found = isHeader(cells)
			return found
		}, func(row) error { return io.EOF }) // the head may end anywhere
		if found {
			return delimited(d.text, separator).body(isHeader, visit)
		}
	}
	return errNoHeader
}

func delimited(r *bufio.Reader, separator rune) table {
	if separator == '\t' {
		return func(visit func(row) error) error { return readTabs(r, visit) }
	}
	return func(visit func(row) error) error { return readCSV(r, separator, visit) }
}

// readTable reads the body of a table, whether that is a workbook or delimited text.
func readTable(source io.Reader, isHeader func([]string) bool, visit func(row) error) error {
	return Options{}.eachMember(source, func(m member) error {
		doc, err := m.decode()
		if err != nil {
			return err
		}
		return doc.table(isHeader, visit)
	}, func(place string, err error) error { return within(place, err) })
}

// mostCellLines bounds the lines that a quoted cell of a tab-separated table may run over.
const mostCellLines = 100

// readTabs reads tab-separated text. The project's own has no quoting, and a spreadsheet's quotes
// cells as CSV does. So a cell counts as quoted only if it is quoted properly from end to end.
func readTabs(r *bufio.Reader, visit func(row) error) error {
	var held []row // lines since a cell began with a quotation mark that has not closed
	size := 0      // of those
	flush := func() error {
		defer func() { held, size = held[:0], 0 }()
		for _, r := range held {
			for i, cell := range r.cells {
				if inner, ok := unquote(cell); ok {
					r.cells[i] = inner
				}
			}
			if err := visit(r); err != nil {
				return err
			}
		}
		return nil
	}
	err := eachLine(r, func(l line) error {
		next := row{cells: strings.SplitN(string(l.text), "\t", maxColumns+1), line: l.number, last: !l.ended}
		if l.long {
			next.cells, next.err = []string{""}, problemAt(l.number, "%v", errTooLong)
		}
		if len(held) > 0 && strings.Contains(next.cells[0], `"`) || len(held) > 0 && len(next.cells) > 1 {
			first := held[0]
			pieces := []string{first.cells[len(first.cells)-1]}
			for _, middle := range append(held[1:], next) {
				pieces = append(pieces, middle.cells[0])
			}
			cell := strings.Join(pieces, "\n")
			if _, closed := unquote(cell); closed {
				next.cells, next.line = slices.Concat(first.cells[:len(first.cells)-1], []string{cell}, next.cells[1:]), first.line
				held = held[:0]
			} else if len(next.cells) > 1 {
				if err := flush(); err != nil {
					return err
				}
			}
		}
		held, size = append(held, next), size+len(l.text)
		last := held[0].cells[len(held[0].cells)-1]
		if strings.HasPrefix(last, `"`) && strings.Count(last, `"`)%2 == 1 && len(held) < mostCellLines && size < maxRecord {
			return nil
		}
		return flush()
	})
	if err != nil {
		return err
	}
	return flush()
}

func unquote(cell string) (string, bool) {
	if len(cell) < 2 || cell[0] != '"' || cell[len(cell)-1] != '"' {
		return "", false
	}
	inner := cell[1 : len(cell)-1]
	return strings.ReplaceAll(inner, `""`, `"`), !strings.Contains(strings.ReplaceAll(inner, `""`, ""), `"`)
}
