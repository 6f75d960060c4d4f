package format

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"

	"bilex/storage/record"
)

var update = flag.Bool("update", false, "rewrite the .want files under testdata")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// describe reads abstracts, and returns a line for each record.
func describe(o Options, content []byte) (string, error) {
	var lines []string
	err := o.ReadAbstracts(bytes.NewReader(content), func(r Record) error {
		for _, warning := range r.Warnings {
			lines = append(lines, "warning: "+warning.Error())
		}
		switch {
		case r.Problem != nil:
			lines = append(lines, r.Problem.Error())
		case r.Deleted:
			lines = append(lines, fmt.Sprint("delete ", r.ID, r.Revision))
		default:
			lines = append(lines, fmt.Sprintf("%s %v %q %q %v", r.ID, r.Revision, r.Title, r.Text, r.EnglishOnly))
		}
		return nil
	})
	return strings.Join(lines, "\n"), err
}

// told is describe with the error as a last line.
func told(o Options, content string) string {
	lines, err := describe(o, []byte(content))
	if err != nil {
		lines += "\nerror: " + err.Error()
	}
	return lines
}

func samples(folder string) []string {
	return slices.DeleteFunc(must(filepath.Glob("testdata/"+folder+"/*")), func(path string) bool { return strings.HasSuffix(path, ".want") })
}

func sample(name string) string { return string(must(os.ReadFile("testdata/" + name))) }

func compareWithWant(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		must(0, os.WriteFile(path+".want", []byte(got+"\n"), 0o600))
	}
	if want := string(must(os.ReadFile(path + ".want"))); got+"\n" != want {
		t.Errorf("%s: got\n%s\nwant\n%s", path, got, want)
	}
}

func contains(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in\n%.2000s", want, got)
		}
	}
}

func gzipped(content []byte) []byte {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	must(w.Write(content))
	must(0, w.Close())
	return b.Bytes()
}

// zipped packs names and contents, which alternate.
func zipped(files ...string) string {
	var b strings.Builder
	w := zip.NewWriter(&b)
	for file := range slices.Chunk(files, 2) {
		must(must(w.Create(file[0])).Write([]byte(file[1])))
	}
	must(0, w.Close())
	return b.String()
}

func tarred(files ...string) string {
	var b strings.Builder
	w := tar.NewWriter(&b)
	for file := range slices.Chunk(files, 2) {
		must(0, w.WriteHeader(&tar.Header{Name: file[0], Size: int64(len(file[1]))}))
		must(w.Write([]byte(file[1])))
	}
	must(0, w.Close())
	return b.String()
}

func TestSamplesOfAbstracts(t *testing.T) {
	for _, path := range samples("abstracts") {
		compareWithWant(t, path, told(Options{}, string(must(os.ReadFile(path)))))
	}
}

const (
	german  = "Die Leber war bei den Kindern größer als in der Kontrollgruppe."
	english = "The liver of the children was larger than in the control group."
)

func TestBadRecordsCostOnlyThemselves(t *testing.T) {
	for _, c := range [][]string{
		{`{"id": 1, "text": {"DE": "Übel"}}
{"id": "b", "text": 3}
{"id": "c", "text": {"xx": "a"}}
{"id": "d", "text": {}}
{"id": "e" "text"}
{"id": "f", "text": {"de": "` + "\xe4" + `"}}
{"id": "g", "text": "Leber"}
{"text": {"de": "Herz"}}`, `1 {0 } map[] map["de":"Übel"]`, `line 2: "text" is neither a string nor an object`, `line 3: "c": "xx" is not a language`,
			`line 4: "d": it has neither`, "line 5: malformed JSON", "line 6: it is not valid UTF-8", `g {0 } map[] map["de":"Leber"]`, "hash:"},
		{`{"id": "g", "text": "Leber"}`, `line 1: "g": it names no language`},
		{"{\"id\": \"a\",\n{\"id\": \"b\", \"text\": {\"de\": \"Herz\"}}\n", "line 1: malformed JSON", `b {0 }`},
		{"[{\"id\": \"a\" \"text\"},\n7,\n{\"id\": \"b\", \"text\": {\"de\": \"Herz\"}}]", "line 1: malformed JSON", "line 2: found a JSON number", `b {0 }`},
		{"id,de,en\na,\"Herz,heart\nb,Milz,spleen\nc,\"Niere\nlinks\",kidney\nd,5\" Nadel,needle\ne,a,b,c\n", "line 2: extraneous or missing \"",
			`b {0 } map[] map["de":"Milz"`, `"de":"Niere\nlinks"`, `"de":"5\" Nadel"`, "line 7: the row has 4 cells"},
		{"id;pmid;de\n1,2E+11;;Herz\n;1.2E+07;Herz\nc;n/a;Milz\n", "line 2: the id 1,2E+11 is a number", `line 3: "1.2E+07" is not a PMID`, "c {0 }"},
		{"PMID- 1\nTI  - One.\n\nTI  - Two.\n\nPMID- 3\nTI  - Three.\n", `"One."`, "line 4: the record has no PMID", "pmid:3"},
		{"TY  - JOUR\nER  -\nTY  - JOUR\nAB  - " + german + "\nTY  - JOUR\nAB  - " + english + "\nER  -\n", "line 1: it has neither", `"de":"Die`, `"en":"The`},
		{`<tmx><body><tu><tuv xml:lang="de"><seg>a & b</seg></tuv></tu>` + "\n" + `<tu><tuv xml:lang="de"><seg>Herz</seg></tuv></tu></body></tmx>`,
			"line 1: malformed XML", `"de":"Herz"`},
		{`<xliff><file source-language="de"><trans-unit><source>Herz</source><target>xq</target></trans-unit></file></xliff>`,
			"has no target-language", `map["de":"Herz"]`},
	} {
		contains(t, told(Options{}, c[0]), c[1:]...)
	}
}

func TestWhatIsNotAbstractsSaysWhatItIs(t *testing.T) {
	for _, path := range samples("resources") {
		if name := filepath.Base(path); name != "dictionary.tsv" {
			contains(t, told(Options{}, sample("resources/"+name)), "use `bilexctl import "+string(kindOf(name)))
		}
	}
	for content, want := range map[string]string{
		"de\ten\n" + strings.Repeat("Leber\tliver\n", 12):         "use `bilexctl import dictionary",
		"1\t" + german + "\t" + english + "\n2\tHerz\theart\n":    "no header that names its languages",
		"1;\"" + german + "\";\"" + english + "\"\n2;Herz;Milz\n": "no header that names its languages",
		"@article{key,\n title = {The size of the liver}\n}":      "BibTeX",
		"<html><body>" + english + "</body></html>":               "root element <html>",
		"%PDF-1.7 " + english:                                     "it is PDF",
		"```json\n" + sample("abstracts/array.json"):              "something in front of it",
		"id,de,en\n":                             "no rows",
		"12:00:01 200 /a/1\n12:00:02 404 /a/2\n": "too few letters",
		zipped("[Content_Types].xml", "", "word/document.xml", ""): "save the document as",
	} {
		contains(t, told(Options{}, content), want)
	}
}

func TestTheNameOfAPlainText(t *testing.T) {
	for name, want := range map[string]string{"/a/123.de.txt": "123 de", "123_en.txt": "123 en", "123-pt-BR.txt.gz": "123 pt", "123.de": "123 de",
		"Heft.4.ger.abstr": "Heft.4 de", "de_123.txt": "123 de", "123 (Deutsch).TXT": "123 de", "123.eu.txt": "123 eu", "123.txt": "123 ",
		"scan_mr.txt": "scan_mr ", "patient_id.txt": "patient_id ", "de_novo.txt": "de_novo ", "10.1000.5": "10.1000.5 ", "-": " "} {
		if id, lang := nameOfText(name); id+" "+string(lang) != want {
			t.Errorf("%s: got %q and %q, want %q", name, id, lang, want)
		}
	}
}

func TestDetection(t *testing.T) {
	for text, want := range map[string]record.Lang{german: "de", english: "en", "Hepatitis B": "", "12 mg": "",
		"O fígado das crianças foi maior do que no grupo de controle.": "pt", "El hígado de los niños fue mayor que en el grupo de control.": "es",
		"Le foie des enfants était plus gros que dans le groupe témoin.": "fr", "Barnens lever var större än i kontrollgruppen och inte öm.": "sv",
		"Печень у детей была больше, чем в контрольной группе.": "ru", "儿童的肝脏比对照组大 (CT, MRI)。": "zh", "小児の肝臓は対照群より大きかった。": "ja"} {
		if got := detect(text); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
	contains(t, told(Options{Lang: "de"}, "Hepatitis B"), `map["de":"Hepatitis B"]`)
	contains(t, told(Options{}, "TY  - JOUR\nLA  - slo\nAB  - Pečeň bola u detí väčšia, čo je v súlade s tým, že sa po liečbe zmenšila.\nER  -\n"), `map["sk":`)
	contains(t, told(Options{Lang: "de"}, english), `map["en":`)
}

func TestHeadersOfAbstracts(t *testing.T) {
	for _, c := range [][]string{
		{"No;Titel DE;Abstract (Portuguese, Brazil)\n1;Leber;Fígado.\n", `map["de":"Leber"] map["pt":"Fígado."]`},
		{"Title,Source title,DOI,Abstract,PT\nLeber,Heft,10.1000/A," + german + ",\n", `doi:10.1000/a {0 } map["de":"Leber"] map["de":"Die`},
		{"PT\tAU\tTI\tSO\tDE\tAB\tUT\nJ\t\tLiver\tJournal\tliver\t" + english + "\tWOS:1\n", `WOS:1 {0 } map["en":"Liver"] map["en":"The liver`},
		{"id,language,text\na,German,Leber\n", `a {0 } map[] map["de":"Leber"]`},
	} {
		contains(t, told(Options{}, c[0]), c[1])
	}
}

func TestArchives(t *testing.T) {
	files := []string{"../../7.de.txt", german, "__MACOSX/._7.de.txt", "\x00\x05", "a/scan.pdf", "%PDF-1.7", "cut.xml", "<tmx><body>",
		"inner.zip", zipped("b.jsonl.gz", string(gzipped([]byte("{\"id\": \"b\", \"text\": {\"de\": \"Herz\"}}\n{}\n")))), `en\7.txt`, english}
	for _, archive := range []string{zipped(files...), tarred(files...), string(gzipped([]byte(tarred(files...))))} {
		got := told(Options{}, archive)
		contains(t, got, `7 {0 } map[] map["de":`, "a/scan.pdf: it is not in a format", "cut.xml: the file ends too early", "b {0 }",
			"inner.zip, b.jsonl.gz, line 2: it has neither", `7 {0 } map[] map["en":`)
		if strings.Count(got, "\n") != 5 {
			t.Errorf("got\n%s", got)
		}
	}
	stop, calls := errors.New("the store has failed"), 0
	if err := new(Options).ReadAbstracts(strings.NewReader(zipped(files...)), func(Record) error { calls++; return stop }); !errors.Is(err, stop) || calls != 1 {
		t.Errorf("got %v after %d calls", err, calls)
	}
}

func TestFilesThatEndEarly(t *testing.T) {
	xml, lines := sample("abstracts/pubmed.xml"), `{"id": "a", "text": {"de": "Leber"}}`
	for _, whole := range []string{strings.TrimSpace(xml), lines, string(gzipped([]byte(xml))), string(must(zstd.NewWriter(nil)).EncodeAll([]byte(xml), nil)),
		zipped("a", lines), "[" + lines + "]", strings.TrimSpace(sample("abstracts/version2.xlf"))} {
		for n := range len(whole) {
			if _, err := describe(Options{}, []byte(whole[:n])); !errors.Is(err, ErrTruncated) {
				t.Fatalf("%d bytes of %.20q: got %v", n, whole, err)
			}
		}
	}
	for _, cut := range []string{"TY  - JOUR\nAB  - Die Le", "PMID- 1\nSTAT- MEDLINE\nAB  - The li", "id,de,en\na,\"Die Le", "id\tde\ten\na\tDie Le", tarred("a", lines)[:530]} {
		if got, err := describe(Options{}, []byte(cut)); !errors.Is(err, ErrTruncated) || strings.Contains(got, "map[") {
			t.Errorf("%.30q: got %s, %v", cut, got, err)
		}
	}
}
