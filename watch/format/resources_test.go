package format

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"bilex/storage/record"
)

func kindOf(sample string) record.ResourceKind {
	if name := filepath.Base(sample); strings.HasPrefix(name, "di") {
		return record.Dictionary
	}
	return record.Thesaurus
}

// listed reads a resource, and returns a line for each entry and note.
func listed(o Options, kind record.ResourceKind, content string) string {
	r, err := o.ReadResource(strings.NewReader(content), kind)
	if err != nil {
		return "error: " + err.Error()
	}
	lines := []string{fmt.Sprint(r.Languages)}
	for _, c := range r.Concepts {
		lines = append(lines, fmt.Sprintf("%s %v %q", c.ID, c.Parents, c.Terms))
		if c.Address != "" {
			lines = append(lines, fmt.Sprintf("  at %s in %v", c.Address, c.Schemes))
		}
		if c.Definitions != nil {
			lines = append(lines, fmt.Sprintf("  defined %q", c.Definitions))
		}
		for _, l := range c.Literals {
			lines = append(lines, fmt.Sprintf("  %s %q@%s", l.Property, l.Text, l.LanguageTag()))
		}
	}
	for _, p := range r.Pairs {
		lines = append(lines, p[0]+" = "+p[1])
	}
	return strings.Join(append(lines, r.Notes...), "\n")
}

func TestSamplesOfResources(t *testing.T) {
	for _, path := range samples("resources") {
		compareWithWant(t, path, listed(Options{}, kindOf(path), string(must(os.ReadFile(path)))))
	}
}

const (
	mrrel = "C0000002|A3|SDUI|PAR|C0000001|A1|SDUI||R1||MSH|MSH|||N||\nC0000001|A1|SDUI|CHD|C0000002|A3|SDUI||R2||MSH|MSH|||N||\n" +
		"C0000002|A6|AUI|CHD|C0000003|A7|AUI||R3||OTHER|OTHER|||N||\nC0000001|A1|SDUI|RO|C0000003|A7|SDUI||R4||MSH|MSH|||N||\n"
	mrdef = "C0000002|A6|AT1||OTHER|<p>Feeling sick.</p>|N||\nC0000002|A3|AT2||MSH|Withdrawn.|O||\nC0000002|A3|AT3||MSH|An urge to vomit.|N||\n" +
		"C0000002|A4|AT4||MSHGER|Ein flaues Gefühl.|N||\nC0000009|A9|AT5||MSH|Of no concept.|N||\n"
	mrhier = "C0000002|A3|1|A1|MSH||A1|C01.1||\nC0000003|A7|1|A3|OTHER||A1.A3|||\n"
)

func TestUMLS(t *testing.T) {
	mrconso := sample("resources/MRCONSO.RRF")
	for _, archive := range []string{tarred("a", mrconso, "b", mrrel), tarred("b", mrrel, "a", mrconso), zipped("b", mrhier, "a", mrconso, "MRSTY.RRF", "C0000001|T047|B2|Disease|AT1||\n")} {
		contains(t, listed(Options{}, record.Thesaurus, archive), "[de en fr]\nC0000001 [] ", "C0000002 [C0000001] ", "C0000003 [C0000002] ")
		contains(t, listed(Options{Sources: []string{"msh", "MSHGER", "MSHFRE"}, Languages: []record.Lang{"de", "en"}}, record.Thesaurus, archive),
			"C0000002 [C0000001] map[\"de\":[\"Übelkeit\"] \"en\":[\"Nausea\" \"Queasiness\"]]\nread as")
	}
	defined := tarred("a", mrdef, "b", mrconso)
	contains(t, listed(Options{}, record.Thesaurus, defined), `defined map["de":"Ein flaues Gefühl." "en":"Feeling sick."]`, `definition "An urge to vomit."@en`)
	contains(t, listed(Options{Sources: []string{"MSH"}}, record.Thesaurus, defined), "defined map[\"en\":\"An urge to vomit.\"]\nread as UMLS MRDEF and")
	contains(t, listed(Options{Sources: []string{"MESH"}}, record.Thesaurus, mrconso), "no source MESH, but MSH MSHFRE MSHGER OTHER")
	contains(t, listed(Options{Languages: []record.Lang{"sv"}}, record.Thesaurus, mrconso), "no terms in sv, but in de en fr")
	contains(t, listed(Options{}, record.Thesaurus, mrrel), "give MRCONSO.RRF in the same call")
}

// dictdFiles returns the index and the data of a database with these entries, of which the first is its title.
func dictdFiles(entries ...string) (index, data string) {
	number := func(n int) string {
		const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
		return string([]byte{digits[n/64], digits[n%64]})
	}
	for i, entry := range entries {
		word := strings.ToLower(strings.Fields(entry)[0])
		if i == 0 {
			word, entry = "00databaseshort", "00-database-short\n"+entry
		}
		index, data = index+word+"\t"+number(len(data))+"\t"+number(len(entry))+"\n", data+entry
	}
	return index, data
}

func TestDictd(t *testing.T) {
	entries := []string{"Swedish-English FreeDict\n", "njure /njʉːrə/ <n>\n [anat.] kidney <n>\n      \"ont i njuren\" - kidney pain\n see: {njurar}\n\n", "sår /soːr/\n1. wound, sore\n2. ulcer\n"}
	index, data := dictdFiles(entries...)
	contains(t, listed(Options{}, record.Dictionary, tarred("a", string(gzipped([]byte(data))), "b", index)), "[sv en]\nnjure = kidney\nsår = wound\nsår = sore\nsår = ulcer\nread as")
	contains(t, listed(Options{}, record.Dictionary, index), "two files")
	contains(t, listed(Options{}, record.Dictionary, tarred("a", data[:len(data)-5], "b", index)), "line 3: the index points outside")
	index, data = dictdFiles("Deutsch-español FreeDict+WikDict\n", "Leber\nhígado 2.\nein Organ\n 3.\neine Speise\n")
	contains(t, listed(Options{}, record.Dictionary, tarred("a", data, "b", index)), "[de es]\nLeber = hígado\nread as")
	index, data = dictdFiles("Words\n", entries[1])
	contains(t, listed(Options{}, record.Dictionary, tarred("a", data, "b", index)), "give --from and --to")
	contains(t, listed(Options{Languages: []record.Lang{"sv", "en"}}, record.Dictionary, tarred("a", data, "b", index)), "[sv en]")
}

func TestTranslationsJoinTheirOntologyInEitherOrder(t *testing.T) {
	obo, babelon := sample("resources/terms.obo"), sample("resources/terms.babelon.tsv")
	for _, archive := range []string{tarred("a", obo, "b", babelon, "LICENSE", english), zipped("b", babelon, "a", obo)} {
		contains(t, listed(Options{}, record.Thesaurus, archive), "[de en]\nX:1 [] map[\"en\":[\"Diseases\"]]\n", "X:2 [X:1] map[\"de\":[\"Sjögren-Syndrom\" \"Sicca-Syndrom\"]",
			`defined map["de":"Eine Krankheit." "en":"A \"dry\" disease."]`, "ids that the thesaurus lacks: 1")
	}
	contains(t, listed(Options{}, record.Thesaurus, tarred("a", sample("resources/version2.tbx"), "b", sample("resources/version3.tbx"))), "two of the files use the id c1")
}

func TestAThesaurusServesAsADictionary(t *testing.T) {
	contains(t, listed(Options{}, record.Dictionary, sample("resources/version2.tbx")), "[de en]\nKrankheit = disease\nÜbelkeit = nausea\nBrechreiz = nausea")
	contains(t, listed(Options{}, record.Dictionary, sample("resources/MRCONSO.RRF")), "of de en fr these are de and en")
	contains(t, listed(Options{Languages: []record.Lang{"fr", "en"}}, record.Dictionary, "de,en,fr\nLeber,liver,foie\n"), "[en fr]\nliver = foie")
}

func TestWhatIsExportedIsReadAgain(t *testing.T) {
	want := must(new(Options).ReadResource(strings.NewReader(sample("resources/thesaurus.csv")+"C/1 ä,B,-itis,,,\n"), record.Thesaurus))
	for _, kind := range []string{"skos", "tsv", "csv", "xlsx"} {
		var file bytes.Buffer
		must(0, WriteThesaurus(&file, kind, "name", want))
		got := must(new(Options).ReadResource(&file, record.Thesaurus))
		for i := range got.Concepts {
			got.Concepts[i].Address, got.Concepts[i].Schemes = "", nil // SKOS has given them some
		}
		if !reflect.DeepEqual(got.Concepts, want.Concepts) {
			t.Errorf("%s: got %v", kind, got)
		}
	}
}

func TestMalformedResourcesAreRefusedWhole(t *testing.T) {
	for _, c := range []struct {
		kind          record.ResourceKind
		content, want string
	}{
		{record.Dictionary, "de\ten\na\tb\nc\td\te\n", "line 3: the row has 3 cells"},
		{record.Dictionary, "Leber\tliver\n", "header names two languages"},
		{record.Dictionary, "a :: b\nc :: d\nLeber\n", `line 3: an entry has "::"`},
		{record.Dictionary, sample("abstracts/medline.nbib"), "use `bilexctl ingest"},
		{record.Thesaurus, sample("resources/ding.txt"), "use `bilexctl import dictionary"},
		{record.Thesaurus, "id\tparents\ten\n\tA\tLiver\n", "line 2: the concept has no id"},
		{record.Thesaurus, "id\tparents\ten\nA\t\tLiver\nA\t\tSpleen\n", "line 3: the id A stands for two"},
		{record.Thesaurus, "id\tparents\ten\nA\t\tLiver\nSource: MeSH\n", `"Source: MeSH" has no term`},
		{record.Thesaurus, "@prefix a: <b:c> .\n\na:b x:y a:c .\n", `line 3: malformed Turtle: the prefix "x" is not declared`},
		{record.Thesaurus, sample("resources/terms.ttl")[:400], "ends too early"},
		{record.Thesaurus, sample("resources/terms.rdf")[:600], "ends too early"},
		{record.Thesaurus, sample("resources/mesh.xml")[:600], "ends too early"},
		{record.Thesaurus, "*NEWRECORD\nMH = Liver\n", "line 1: the descriptor has no UI"},
		{record.Thesaurus, "format-version: 1.2\n[Term]\nname: liver\n", "line 2: the term has no id"},
		{record.Thesaurus, tarred("MRCONSO.RRF", sample("resources/MRCONSO.RRF")+"C0000004|ENG|P\n"), "MRCONSO.RRF, line 8: the row has 3 fields"},
		{record.Subwords, "lang\tsubword\ttype\tmeaning\nde\tleber\troot\t#liver\n", `line 2: there is no type "root"`},
		{record.Subwords, "lang\tsubword\ttype\tmeaning\nde\tleber\tstem\tliver\n", `line 2: "liver" is not an identifier`},
		{record.Rules, "from\tto\tletters\tbecome\npt\tes\tlh\tj\npt\tes\tl+h\tj\n", `line 3: "l+h" is not letters`},
	} {
		contains(t, listed(Options{}, c.kind, c.content), "error: ", c.want)
	}
}
