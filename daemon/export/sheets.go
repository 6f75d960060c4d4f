package export

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"bilex/storage/refusal"
	"bilex/watch/table"
)

// writeCSV writes UTF-8 with a byte-order mark, without which Excel garbles accents. A text that
// would be run as a formula gets an apostrophe in front.
func writeCSV(w io.Writer, header []string, rows Rows) error {
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	out, texts := csv.NewWriter(w), make([]string, len(header))
	if err := out.Write(header); err != nil {
		return err
	}
	err := rows(func(cells ...any) error {
		for i, cell := range cells {
			texts[i] = cellText(cell)
			if s, ok := cell.(string); ok && s != "" && strings.ContainsRune(table.FormulaStarts, rune(s[0])) {
				texts[i] = "'" + s
			}
		}
		return out.Write(texts)
	})
	out.Flush()
	return errors.Join(err, out.Error())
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
