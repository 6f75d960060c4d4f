package export

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"bilex/storage/refusal"
)

// Rows passes each row of a table to put. A cell is a string, an int, a float64, or nil for no value.
type Rows func(put func(cells ...any) error) error

// WriteTable writes a table as tsv, csv, xlsx or json; text is tsv.
func WriteTable(w io.Writer, kind string, header []string, rows Rows) error {
	switch kind {
	case "text", "tsv":
		return writeTSV(w, header, rows)
	case "csv":
		return writeCSV(w, header, rows)
	case "xlsx":
		return writeXLSX(w, header, rows)
	case "json":
		return writeJSON(w, header, rows)
	}
	return refusal.Mistakef("this cannot be written as %s: see --help", kind)
}

func cellText(cell any) string {
	switch value := cell.(type) {
	case nil:
		return ""
	case float64:
		return strconv.FormatFloat(value, 'g', 4, 64)
	}
	return fmt.Sprint(cell)
}

var oneLine = strings.NewReplacer("\t", " ", "\n", " ", "\r", " ")

func writeTSV(w io.Writer, header []string, rows Rows) error {
	if _, err := fmt.Fprintln(w, strings.Join(header, "\t")); err != nil {
		return err
	}
	texts := make([]string, len(header))
	return rows(func(cells ...any) error {
		for i, cell := range cells {
			texts[i] = oneLine.Replace(cellText(cell))
		}
		_, err := fmt.Fprintln(w, strings.Join(texts, "\t"))
		return err
	})
}

// writeJSON writes an array with an object for each row.
func writeJSON(w io.Writer, header []string, rows Rows) error {
	before := "[\n"
	err := rows(func(cells ...any) error {
		fields := make([]string, len(cells))
		for i, cell := range cells {
			value, err := json.Marshal(cell)
			if err != nil {
				return err
			}
			fields[i] = fmt.Sprintf("%q: %s", header[i], value)
		}
		_, err := fmt.Fprintf(w, "%s{%s}", before, strings.Join(fields, ", "))
		before = ",\n"
		return err
	})
	if err != nil {
		return err
	}
	end := "\n]\n"
	if before == "[\n" {
		end = "[]\n"
	}
	_, err = io.WriteString(w, end)
	return err
}
