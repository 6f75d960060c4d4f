package ctl

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"

	"golang.org/x/term"

	"bilex/storage/refusal"
)

// table holds rows under an optional header. A cell may be any value that fmt can print.
type table struct {
	header []string
	rows   [][]any
}

func newTable(header ...string) *table { return &table{header: header} }

func (t *table) add(cells ...any) { t.rows = append(t.rows, cells) }

// print writes a result as --format says. For json it encodes value, and for tsv it writes t.
// For text it calls text, or aligns t in columns if text is nil.
func (c *call) print(value any, t *table, text func()) error {
	switch format := c.String("format"); {
	case format == "json":
		encoder := json.NewEncoder(c.out)
		encoder.SetEscapeHTML(false)
		return encoder.Encode(value)
	case format == "tsv":
		t.write(c.out)
	case text != nil:
		text()
	default:
		c.columns(t)
	}
	return nil
}

func (c *call) columns(t *table) {
	if len(t.rows) > 0 {
		aligned := tabwriter.NewWriter(c.out, 0, 0, 2, ' ', 0)
		t.write(aligned)
		_ = aligned.Flush() // action reports a write error when it flushes c.out
	}
}

func (t *table) write(w io.Writer) {
	if t.header != nil {
		_, _ = fmt.Fprintln(w, strings.Join(t.header, "\t"))
	}
	for _, row := range t.rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			if number, ok := cell.(float64); ok {
				cells[i] = strconv.FormatFloat(number, 'g', 4, 64)
			} else {
				cells[i] = plain(fmt.Sprint(cell))
			}
		}
		_, _ = fmt.Fprintln(w, strings.Join(cells, "\t"))
	}
}

// plain replaces control characters with spaces, so that text from an abstract
// can neither break a line nor send escape sequences to the terminal.
func plain(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}

// shortened cuts a text after the given number of letters, and marks the cut.
func shortened(text string, letters int) string {
	if runes := []rune(text); len(runes) > letters {
		return string(runes[:letters]) + "…"
	}
	return text
}

func (c *call) printf(format string, args ...any) { _, _ = fmt.Fprintf(c.out, format, args...) }

// remark writes a line to standard error.
func remark(format string, args ...any) { fmt.Fprintln(os.Stderr, plain(fmt.Sprintf(format, args...))) }

// counted writes a number with its noun: "1 abstract", "2 abstracts".
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// checkOutput refuses to write an XLSX workbook to a terminal.
func (c *call) checkOutput() error {
	if c.String("format") == "xlsx" && term.IsTerminal(int(os.Stdout.Fd())) {
		return refusal.Mistakef("a workbook is not for the terminal: add > FILE.xlsx")
	}
	return nil
}
