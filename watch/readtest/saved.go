package readtest

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"slices"
	"strings"

	"github.com/klauspost/compress/zstd"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

// Gzipped compresses with gzip.
func Gzipped(content []byte) []byte {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	must(w.Write(content))
	must(0, w.Close())
	return b.Bytes()
}

// Zipped packs names and contents, which alternate.
func Zipped(files ...string) string {
	var b strings.Builder
	w := zip.NewWriter(&b)
	for file := range slices.Chunk(files, 2) {
		must(must(w.Create(file[0])).Write([]byte(file[1])))
	}
	must(0, w.Close())
	return b.String()
}

// Tarred is Zipped for tar.
func Tarred(files ...string) string {
	var b strings.Builder
	w := tar.NewWriter(&b)
	for file := range slices.Chunk(files, 2) {
		must(0, w.WriteHeader(&tar.Header{Name: file[0], Size: int64(len(file[1]))}))
		must(w.Write([]byte(file[1])))
	}
	must(0, w.Close())
	return b.String()
}

// SavedAsText returns a text in the ways that people save it.
func SavedAsText(plain string) map[string]string {
	in := func(e encoding.Encoding) string { return must(e.NewEncoder().String(plain)) }
	return map[string]string{
		"gzip":              string(Gzipped([]byte(plain))),
		"zstd":              string(must(zstd.NewWriter(nil)).EncodeAll([]byte(plain), nil)),
		"zip":               Zipped("file", plain),
		"tar":               Tarred("file", plain),
		"bom":               "\ufeff" + plain,
		"1252":              in(charmap.Windows1252),
		"utf-16le":          in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"utf-16be":          in(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"utf-32le":          in(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"crlf":              strings.ReplaceAll(plain, "\n", "\r\n"),
		"cr":                strings.ReplaceAll(plain, "\n", "\r"),
		"empty lines below": plain + "\n \n",
		"no last line end":  strings.TrimRight(plain, "\n"),
		"decomposed":        norm.NFD.String(plain),
		"soft hyphens":      strings.NewReplacer("Leber", "Le\u00adber", "Übelkeit", "Übel\u00adkeit").Replace(plain),
		"entities":          strings.NewReplacer("ö", "&ouml;", "Ü", "&#220;", "ß", "&#xDF;").Replace(plain),
		"hard spaces":       strings.ReplaceAll(plain, " ", "\u00a0"),
	}
}

// SavedAsSheets returns a table in the ways that spreadsheets save it.
func SavedAsSheets(plain string) map[string]string {
	rows := must(csv.NewReader(strings.NewReader(plain)).ReadAll())
	padded := append([][]string{{"Deutsch"}, make([]string, len(rows[0])), rows[0], nil}, rows[1:]...)
	files := map[string]string{}
	for _, separator := range ",;\t" {
		var b strings.Builder
		w := csv.NewWriter(&b)
		w.Comma, w.UseCRLF = separator, true
		must(0, w.WriteAll(padded))
		files[string(separator)] = b.String()
		files["sep="+string(separator)] = "sep=" + string(separator) + "\r\n" + b.String()
	}
	book := excelize.NewFile()
	must(0, book.SetCellStr("Sheet1", "A1", "A cover sheet"))
	must(book.NewSheet("Data"))
	for i, cells := range padded {
		must(0, book.SetSheetRow("Data", must(excelize.CoordinatesToCellName(2, i+1)), &cells))
	}
	var b bytes.Buffer
	must(0, book.Write(&b))
	files["xlsx"], files["zipped xlsx"] = b.String(), Zipped("a.xlsx", b.String())
	return files
}
