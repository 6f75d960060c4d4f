package export

import (
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"bilex/storage/refusal"
	"bilex/watch/table"
)

// writeCSV writes UTF-8 with a byte-order mark, without which Excel garbles accents. No text can run as a formula.
// It does not use encoding/csv, which leaves a cell with a semicolon or a tab unquoted.
func writeCSV(w io.Writer, header []string, rows Rows) error {
	if _, err := io.WriteString(w, "\ufeff"+strings.Join(header, ",")+"\n"); err != nil {
		return err
	}
	texts := make([]string, len(header))
	return rows(func(cells ...any) error {
		for i, cell := range cells {
			if text, isText := cell.(string); isText {
				cell = table.GuardFormulas(text)
			}
			texts[i] = quoteCSV(cellText(cell))
		}
		_, err := io.WriteString(w, strings.Join(texts, ",")+"\n")
		return err
	})
}

func quoteCSV(text string) string {
	if strings.ContainsAny(text, ",;\"\t\r\n") || strings.HasPrefix(text, " ") {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// writeXLSX writes one sheet with a fixed header. Texts are stored as texts, never as formulas.
func writeXLSX(w io.Writer, header []string, rows Rows) (err error) {
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	sheet, err := book.NewStreamWriter("Sheet1")
	if err != nil {
		return err
	}
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	frozenHeader := &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	errs := []error{err, sheet.SetPanes(frozenHeader)}
	titles := make([]any, len(header))
	for i, name := range header {
		width := 14.0
		wide := []string{"term", "translation", "source", "target", "path", "note"}
		if slices.Contains(wide, name) || strings.HasPrefix(name, "example") {
			width = 40
		}
		titles[i], errs = excelize.Cell{StyleID: bold, Value: name}, append(errs, sheet.SetColWidth(i+1, i+1, width))
	}
	n := 0
	put := func(cells ...any) error {
		if n++; n > excelize.TotalRows {
			return refusal.Mistakef("a sheet holds %d rows, and this has more: use --format csv", excelize.TotalRows)
		}
		for i, cell := range cells {
			if text, _ := cell.(string); table.CellLength(text) > excelize.TotalCellChars {
				return refusal.Mistakef("a cell holds %d characters, and row %d has more in %s: use --format csv",
					excelize.TotalCellChars, n, header[i])
			}
		}
		return sheet.SetRow("A"+strconv.Itoa(n), cells)
	}
	if err := errors.Join(append(errs, put(titles...))...); err != nil {
		return err
	}
	if err := rows(put); err != nil {
		return err
	}
	if err := sheet.Flush(); err != nil {
		return err
	}
	return book.Write(w)
}
