package resources_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"bilex/storage/record"
	"bilex/storage/record/taxonomy"
	"bilex/watch/input"
	"bilex/watch/readtest"
	"bilex/watch/resources"
)

// checkResource checks that a resource which is accepted is whole, and that a published one has a sound hierarchy.
func checkResource(t *testing.T, content []byte, kind record.ResourceKind) {
	r, err := resources.Read(bytes.NewReader(content), input.Options{}, kind)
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

// FuzzWorkbook mutates a sheet, since a mutated archive fails its checksum.
func FuzzWorkbook(f *testing.F) {
	f.Add(`<row r="1"><c r="A1" t="inlineStr"><is><t>de</t></is></c><c r="B1" t="s"><v>0</v></c></row><row r="3">` +
		`<c t="str"><v>a</v></c><c><v>1</v></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) {
		checkResource(t, []byte(workbookOf(rows)), record.Dictionary)
	})
}

func workbookOf(rows string) string {
	const relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	const main = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	related := func(kind, target string) string {
		return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship ` +
			`Id="r" Type="` +
			relationships + "/" + kind + `" Target="` + target + `"/></Relationships>`
	}
	return readtest.Zipped("[Content_Types].xml", "", "_rels/.rels", related("officeDocument", "xl/workbook.xml"),
		"xl/workbook.xml", `<workbook`+main+` xmlns:r="`+relationships+`"><sheets><sheet name="a" sheetId="1" `+
			`r:id="r"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", related("worksheet", "worksheets/sheet1.xml"), "xl/sharedStrings.xml",
		"<sst"+main+"><si><t>en</t></si></sst>",
		"xl/worksheets/sheet1.xml", "<worksheet"+main+"><sheetData>"+rows+"</sheetData></worksheet>")
}

func TestAWorkbookNamesTheSheetOfAProblem(t *testing.T) {
	readtest.Contains(t, readtest.Resource(input.Options{}, record.Dictionary,
		workbookOf(`<row><c t="str"><v>de</v></c><c t="s"><v>0</v></c></row><row r="3"><c r="C3"><v>1</v></c></row>`)),
		`sheet "a", line 3: the row has 3 cells`)
}

func FuzzResourceTables(f *testing.F) {
	for _, seed := range []string{readtest.Sample("resources/thesaurus.csv"),
		readtest.Sample("resources/dictionary.tsv"), readtest.Sample("resources/terms.babelon.tsv"),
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
	fuzzResource(f, record.Thesaurus, readtest.Sample("resources/mesh.xml"), readtest.Sample("resources/mesh.bin"))
}

func FuzzTurtle(f *testing.F) {
	fuzzResource(f, record.Thesaurus, readtest.Sample("resources/terms.ttl"),
		readtest.Sample("resources/terms.nt"), readtest.Sample("resources/mesh.ttl"))
}

func FuzzRDFXML(f *testing.F) {
	fuzzResource(f, record.Thesaurus, readtest.Sample("resources/terms.rdf"))
}

func FuzzOBO(f *testing.F) { fuzzResource(f, record.Thesaurus, readtest.Sample("resources/terms.obo")) }

func FuzzTBX(f *testing.F) {
	fuzzResource(f, record.Thesaurus, readtest.Sample("resources/version2.tbx"),
		readtest.Sample("resources/version3.tbx"))
}

func FuzzDing(f *testing.F) {
	fuzzResource(f, record.Dictionary, readtest.Sample("resources/ding.txt"))
}

func fuzzTwoFiles(f *testing.F, kind record.ResourceKind) {
	f.Fuzz(func(t *testing.T, first, second string) {
		checkResource(t, []byte(readtest.Tarred("a", first, "b", second)), kind)
	})
}

func FuzzUMLS(f *testing.F) {
	f.Add(readtest.Sample("resources/MRCONSO.RRF"), mrrel)
	f.Add(mrhier, readtest.Sample("resources/MRCONSO.RRF"))
	fuzzTwoFiles(f, record.Thesaurus)
}

func FuzzDictd(f *testing.F) {
	f.Add(dictdFiles("Swedish-English\n", "sår /soːr/\n1. wound, sore\n2. ulcer\n"))
	fuzzTwoFiles(f, record.Dictionary)
}

func FuzzClaML(f *testing.F) {
	fuzzResource(f, record.Thesaurus, readtest.Sample("resources/claml.xml"))
}

func FuzzRF2(f *testing.F) {
	const start = "id\teffectiveTime\tactive\tmoduleId\t"
	f.Add(readtest.Sample("resources/descriptions.rf2"),
		start+"refsetId\treferencedComponentId\tacceptabilityId\na\t1\t1\t9\t5\t22\t900000000000548007\n")
	f.Add(start+"sourceId\tdestinationId\trelationshipGroup\ttypeId\tcharacteristicTypeId\tmodifierId\n"+
		"5\t1\t1\t9\t2\t1\t0\t116680003\t9\t9\n", readtest.Sample("resources/descriptions.rf2"))
	fuzzTwoFiles(f, record.Thesaurus)
}

func FuzzTopics(f *testing.F) {
	f.Add("id;query\n\"1\"\t\"\"\"akute\"\" Gicht\"\n2,Leber\n")
	f.Fuzz(func(t *testing.T, content string) {
		topics, _ := resources.ReadTopics(strings.NewReader(content))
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
		reviews, _ := resources.ReadReviewRows(strings.NewReader(content))
		entries, _ := resources.ReadGlossary(strings.NewReader(content), "", record.Pair{})
		if read := fmt.Sprint(reviews, entries); !utf8.ValidString(read) {
			t.Errorf("the rows are %q", read)
		}
	})
}
