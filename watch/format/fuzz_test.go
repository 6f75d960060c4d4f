package format

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"bilex/storage/record"
	"bilex/storage/record/taxonomy"
)

// fuzzAbstracts checks that whatever is read from the mutations of some seeds can be stored.
func fuzzAbstracts(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		_ = new(Options).ReadAbstracts(bytes.NewReader(content), func(r Record) error {
			if r.Problem != nil {
				return nil
			} else if r.ID == "" || len(r.ID) > maxID || !utf8.ValidString(r.ID) {
				t.Errorf("a record has the id %q", r.ID)
			}
			for _, sides := range []map[record.Lang]string{r.Title, r.Text} {
				for lang, text := range sides {
					if len(lang) < 2 || text == "" || !utf8.ValidString(text) {
						t.Errorf("a record has %q in %q", text, lang)
					}
				}
			}
			return nil
		})
	})
}

// checkResource checks that a resource which is accepted is whole, and that a published one has a sound hierarchy.
func checkResource(t *testing.T, content []byte, kind record.ResourceKind) {
	r, err := new(Options).ReadResource(bytes.NewReader(content), kind)
	if err != nil {
		return
	} else if r.Entries() == 0 || r.Pairs != nil && (len(r.Languages) != 2 || r.Languages[0] == r.Languages[1]) {
		t.Errorf("%d entries in %v were accepted", r.Entries(), r.Languages)
	}
	if err := taxonomy.Check(r.Concepts); err != nil && r.Notes != nil && strings.HasPrefix(r.Notes[0], "read as") {
		t.Error(err)
	}
	var entries []string
	for _, c := range r.Concepts {
		entries = append(entries, c.ID)
		for lang, terms := range c.Terms {
			entries = append(append(entries, string(lang)), terms...)
		}
	}
	for _, p := range r.Pairs {
		entries = append(entries, p[:]...)
	}
	for _, entry := range entries {
		if entry == "" || !utf8.ValidString(entry) {
			t.Errorf("an entry is %q", entry)
		}
	}
}

func fuzzResource(f *testing.F, kind record.ResourceKind, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) { checkResource(t, content, kind) })
}

func FuzzPubMed(f *testing.F) { fuzzAbstracts(f, sample("abstracts/pubmed.xml")) }

func FuzzJATS(f *testing.F) { fuzzAbstracts(f, sample("abstracts/jats.xml")) }

func FuzzTMXAndXLIFF(f *testing.F) {
	fuzzAbstracts(f, sample("abstracts/memory.tmx"), sample("abstracts/version1.xlf"), sample("abstracts/version2.xlf"))
}

func FuzzTagged(f *testing.F) {
	fuzzAbstracts(f, sample("abstracts/medline.nbib"), sample("abstracts/references.ris"), sample("abstracts/savedrecs.txt"))
}

func FuzzJSON(f *testing.F) {
	fuzzAbstracts(f, sample("abstracts/array.json"), sample("abstracts/lines.jsonl"))
}

func FuzzTablesAndText(f *testing.F) {
	fuzzAbstracts(f, sample("abstracts/table.csv"), sample("abstracts/table.tsv"), sample("abstracts/both.txt"), saved(german)["utf-16le"], saved(german)["1252"])
}

func FuzzArchives(f *testing.F) {
	fuzzAbstracts(f, zipped("1.de.txt", german), tarred("1.de.txt", german), saved(german)["gzip"], saved(german)["zstd"])
}

// FuzzWorkbook mutates a sheet, since a mutated archive fails its checksum.
func FuzzWorkbook(f *testing.F) {
	f.Add(`<row r="1"><c r="A1" t="inlineStr"><is><t>de</t></is></c><c r="B1" t="s"><v>0</v></c></row><row r="3"><c t="str"><v>a</v></c><c><v>1</v></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) {
		checkResource(t, []byte(workbookOf(rows)), record.Dictionary)
	})
}

func workbookOf(rows string) string {
	const relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	const main = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	related := func(kind, target string) string {
		return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="r" Type="` +
			relationships + "/" + kind + `" Target="` + target + `"/></Relationships>`
	}
	return zipped("[Content_Types].xml", "", "_rels/.rels", related("officeDocument", "xl/workbook.xml"),
		"xl/workbook.xml", `<workbook`+main+` xmlns:r="`+relationships+`"><sheets><sheet name="a" sheetId="1" r:id="r"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", related("worksheet", "worksheets/sheet1.xml"), "xl/sharedStrings.xml", "<sst"+main+"><si><t>en</t></si></sst>",
		"xl/worksheets/sheet1.xml", "<worksheet"+main+"><sheetData>"+rows+"</sheetData></worksheet>")
}

func TestAWorkbookNamesTheSheetOfAProblem(t *testing.T) {
	contains(t, listed(Options{}, record.Dictionary, workbookOf(`<row><c t="str"><v>de</v></c><c t="s"><v>0</v></c></row><row r="3"><c r="C3"><v>1</v></c></row>`)),
		`sheet "a", line 3: the row has 3 cells`)
}

func FuzzResourceTables(f *testing.F) {
	for _, seed := range []string{sample("resources/thesaurus.csv"), sample("resources/dictionary.tsv"), sample("resources/terms.babelon.tsv"),
		"lang\tsubword\ttype\tmeaning\nde\tleber\tstem\t#liver\n", "from\tto\tletters\tbecome\npt\tes\t\"l\nh\"\tj\n"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		for _, kind := range record.ResourceKinds() {
			checkResource(t, content, kind)
		}
	})
}

func FuzzMeSH(f *testing.F) {
	fuzzResource(f, record.Thesaurus, sample("resources/mesh.xml"), sample("resources/mesh.bin"))
}

func FuzzTurtle(f *testing.F) {
	fuzzResource(f, record.Thesaurus, sample("resources/terms.ttl"), sample("resources/terms.nt"), sample("resources/mesh.ttl"))
}

func FuzzRDFXML(f *testing.F) { fuzzResource(f, record.Thesaurus, sample("resources/terms.rdf")) }

func FuzzOBO(f *testing.F) { fuzzResource(f, record.Thesaurus, sample("resources/terms.obo")) }

func FuzzTBX(f *testing.F) {
	fuzzResource(f, record.Thesaurus, sample("resources/version2.tbx"), sample("resources/version3.tbx"))
}

func FuzzDing(f *testing.F) { fuzzResource(f, record.Dictionary, sample("resources/ding.txt")) }

func fuzzTwoFiles(f *testing.F, kind record.ResourceKind) {
	f.Fuzz(func(t *testing.T, first, second string) {
		checkResource(t, []byte(tarred("a", first, "b", second)), kind)
	})
}

func FuzzUMLS(f *testing.F) {
	f.Add(sample("resources/MRCONSO.RRF"), mrrel)
	f.Add(mrhier, sample("resources/MRCONSO.RRF"))
	fuzzTwoFiles(f, record.Thesaurus)
}

func FuzzDictd(f *testing.F) {
	f.Add(dictdFiles("Swedish-English\n", "sår /soːr/\n1. wound, sore\n2. ulcer\n"))
	fuzzTwoFiles(f, record.Dictionary)
}

func FuzzOAI(f *testing.F) { fuzzAbstracts(f, sample("abstracts/oai.xml")) }

func FuzzVendors(f *testing.F) {
	fuzzAbstracts(f, "%0 Book\n%T Leber der Kinder = Liver of the child\n%X "+german+" © 2020 A\n", "<xml><record><abstract>10<sup>3</sup><b>Die</b></abstract></record></xml>",
		"<1. >\nTI  - Die Leber\nAB  - "+german+"\nPM  - 12\n", `{"message": {"items": [{"title": ["[A b c]. (Der die)"], "abstract": "<jats:p>`+english+` (AU)</jats:p>", "abstract_inverted_index": {"a": [1]}}]}}`)
}

func FuzzClaML(f *testing.F) { fuzzResource(f, record.Thesaurus, sample("resources/claml.xml")) }

func FuzzRF2(f *testing.F) {
	const start = "id\teffectiveTime\tactive\tmoduleId\t"
	f.Add(sample("resources/descriptions.rf2"), start+"refsetId\treferencedComponentId\tacceptabilityId\na\t1\t1\t9\t5\t22\t900000000000548007\n")
	f.Add(start+"sourceId\tdestinationId\trelationshipGroup\ttypeId\tcharacteristicTypeId\tmodifierId\n5\t1\t1\t9\t2\t1\t0\t116680003\t9\t9\n", sample("resources/descriptions.rf2"))
	fuzzTwoFiles(f, record.Thesaurus)
}

func FuzzTopics(f *testing.F) {
	f.Add("id;query\n\"1\"\t\"\"\"akute\"\" Gicht\"\n2,Leber\n")
	f.Fuzz(func(t *testing.T, content string) {
		topics, _ := ReadTopics(strings.NewReader(content))
		for _, topic := range topics {
			if topic.ID == "" || strings.Contains(topic.ID, " ") {
				t.Errorf("a topic has the id %q", topic.ID)
			}
		}
	})
}

func FuzzSheets(f *testing.F) {
	f.Add("id;decision;term;by\n1,23E+11;accept;Leber;A\n")
	f.Add("from\tto\tsource\ttarget\taction\nde\ten\tLeber\tliver\tblock\n")
	f.Add(`[{"from": "de", "to": "en", "source": "Leber", "target": "liver"}]`)
	f.Fuzz(func(t *testing.T, content string) {
		reviews, _ := ReadReviewRows(strings.NewReader(content))
		entries, _ := ReadGlossary(strings.NewReader(content))
		if read := fmt.Sprint(reviews, entries); !utf8.ValidString(read) {
			t.Errorf("the rows are %q", read)
		}
	})
}
