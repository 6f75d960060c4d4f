package format

import (
	"bytes"
	"encoding/csv"
	"os"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"bilex/storage/record"
)

// saved returns a text in the ways that people save it.
func saved(plain string) map[string]string {
	in := func(e encoding.Encoding) string { return must(e.NewEncoder().String(plain)) }
	return map[string]string{
		"gzip": string(gzipped([]byte(plain))), "zstd": string(must(zstd.NewWriter(nil)).EncodeAll([]byte(plain), nil)),
		"zip": zipped("file", plain), "tar": tarred("file", plain), "bom": "\ufeff" + plain, "1252": in(charmap.Windows1252),
		"utf-16le": in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)), "utf-16be": in(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"crlf": strings.ReplaceAll(plain, "\n", "\r\n"), "cr": strings.ReplaceAll(plain, "\n", "\r"), "empty lines below": plain + "\n \n",
		"no last line end": strings.TrimRight(plain, "\n"), "decomposed": norm.NFD.String(plain),
		"soft hyphens": strings.NewReplacer("Leber", "Le\u00adber", "Übelkeit", "Übel\u00adkeit").Replace(plain),
		"entities":     strings.NewReplacer("ö", "&ouml;", "Ü", "&#220;", "ß", "&#xDF;").Replace(plain),
		"hard spaces":  strings.ReplaceAll(plain, " ", "\u00a0"),
	}
}

func TestSamplesAsPeopleSaveThem(t *testing.T) {
	for _, path := range append(samples("abstracts"), samples("resources")...) {
		read := func(content string) string { return listed(Options{}, kindOf(path), content) }
		if strings.Contains(path, "abstracts") {
			read = func(content string) string {
				return strings.ReplaceAll(told(Options{Name: "file"}, content), "file, line", "line")
			}
		}
		plain := string(must(os.ReadFile(path)))
		want := read(plain)
		for name, content := range saved(plain) {
			if got := read(content); got != want {
				t.Errorf("%s, %s: got\n%s", path, name, got)
			}
		}
	}
}

// sheets returns a table in the ways that spreadsheets save it.
func sheets(plain string) map[string]string {
	rows := must(csv.NewReader(strings.NewReader(plain)).ReadAll())
	padded := append([][]string{{"Deutsch"}, make([]string, len(rows[0])), rows[0], nil}, rows[1:]...)
	files := map[string]string{}
	for _, separator := range ",;\t" {
		var b strings.Builder
		w := csv.NewWriter(&b)
		w.Comma, w.UseCRLF = separator, true
		must(0, w.WriteAll(padded))
		files[string(separator)], files["sep="+string(separator)] = b.String(), "sep="+string(separator)+"\r\n"+b.String()
	}
	book := excelize.NewFile()
	must(0, book.SetCellStr("Sheet1", "A1", "A cover sheet"))
	must(book.NewSheet("Data"))
	for i, cells := range padded {
		must(0, book.SetSheetRow("Data", must(excelize.CoordinatesToCellName(2, i+1)), &cells))
	}
	var b bytes.Buffer
	must(0, book.Write(&b))
	files["xlsx"], files["zipped xlsx"] = b.String(), zipped("a.xlsx", b.String())
	return files
}

func TestTablesAsSpreadsheetsSaveThem(t *testing.T) {
	for plain, read := range map[string]func(string) string{
		sample("abstracts/table.csv"):                   func(content string) string { return told(Options{}, content) },
		sample("resources/thesaurus.csv"):               func(content string) string { return listed(Options{}, record.Thesaurus, content) },
		"de,en\nGröße,size\n\"\"\"akut\"\"; ja\",acute": func(content string) string { return listed(Options{}, record.Dictionary, content) },
	} {
		want := read(plain)
		for name, content := range sheets(plain) {
			if got := read(content); got != want || strings.Contains(got, "error") {
				t.Errorf("%q: got\n%s\nwant\n%s", name, got, want)
			}
		}
	}
}

func TestOtherCodePagesAreRefused(t *testing.T) {
	for text, e := range map[string]encoding.Encoding{"Печень": charmap.Windows1251, "Größe": charmap.CodePage850, "Läsion": charmap.Macintosh,
		"肝脏疾病": simplifiedchinese.GBK, "肝臓疾患": japanese.ShiftJIS, "간질환자": korean.EUCKR} {
		contains(t, listed(Options{}, record.Dictionary, must(e.NewEncoder().String("de\ten\n"+text+"\tliver\n"))), "line 2: byte 0x", "save the file as UTF-8")
	}
	contains(t, listed(Options{}, record.Dictionary, must(charmap.Windows1252.NewEncoder().String("de\ten\n„süß…“\tação\n"))), "„süß…“ = ação")
}

func TestLanguagesInAnySpelling(t *testing.T) {
	for _, name := range []string{"DE", "de-AT", "de_CH", "ger", "deu", "German", "Deutsch", "German (Austria)", "Swiss German", "Alemao"} {
		for _, content := range []string{"id\t%s\na\tLeber\n", `{"text": {"%s": "Leber"}}`, `<tmx><tu><tuv xml:lang="%s"><seg>Leber</seg></tuv></tu></tmx>`,
			`<xliff><file source-language="%s"><trans-unit><source>Leber</source></trans-unit></file></xliff>`, "PMID- 1\nOAB - Leber\nOABL- %s\n"} {
			contains(t, told(Options{}, strings.Replace(content, "%s", name, 1)), `map["de":"Leber"]`)
		}
	}
}

func TestNormalizeKeepsWhatOnlyLooksLikeMarkup(t *testing.T) {
	for text, want := range map[string]string{"p <0.05 and n> 3; R&D": "p <0.05 and n> 3; R&D", "a <b and c> d": "a <b and c> d",
		" O<sub>2</sub>&amp;nbsp;<I>in vivo</I>\t\x01x ": "O2 in vivo x", "<p>One.</p> <p class=x>Two.<br>Three.</p>": "One.\n\nTwo. Three."} {
		if got := normalize(text); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
