package resources_test

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bilex/contrib/corpora"
	"bilex/storage/record"
	"bilex/storage/record/taxonomy"
	"bilex/watch/input"
	"bilex/watch/readtest"
	"bilex/watch/resources"
)

// These tests read published files, and compare the result with what patterns and other programs find in them.

func realResource(t *testing.T, kind record.ResourceKind, paths ...string) *record.Resource {
	t.Helper()
	var files []string
	for _, path := range paths {
		if !filepath.IsAbs(path) {
			path = corpora.Path(t, "formats/thesaurus/"+path)
		}
		content, err := os.ReadFile(path)
		if err != nil {
			t.Skip(err)
		}
		files = append(files, filepath.Base(path), string(content))
	}
	return must(resources.Read(strings.NewReader(readtest.Tarred(files...)), input.Options{}, kind))
}

// facts returns a thesaurus as sets of ids, of terms, and of links "child parent".
func facts(r *record.Resource) (ids, terms, links []string) {
	for _, c := range r.Concepts {
		ids = append(ids, c.ID)
		terms = append(terms, slices.Concat(slices.Collect(maps.Values(c.Terms))...)...)
		for _, parent := range c.Parents {
			links = append(links, c.ID+" "+parent)
		}
	}
	return ids, terms, links
}

// notesOf returns every definition and scope note of a thesaurus.
func notesOf(r *record.Resource) (notes []string) {
	for _, c := range r.Concepts {
		for lang := range c.Definitions {
			for _, note := range taxonomy.Notes(c, lang) {
				notes = append(notes, note.Text)
			}
		}
	}
	return notes
}

func TestRealDefinitions(t *testing.T) {
	inXML := readtest.Matches(`(?s)<Concept PreferredConceptYN="Y">(.*?)</Concept>`,
		readtest.RealText(t, "thesaurus/desc-samples.xml"))
	scopeNotes := readtest.Matches(`(?s)<ScopeNote>(.*?)</ScopeNote>`, strings.Join(inXML, ""))
	current := slices.DeleteFunc(strings.Split(readtest.RealText(t, "thesaurus/hp-2016-04-01.obo.gz"), "[Term]\n"),
		func(stanza string) bool { return strings.Contains(stanza, "is_obsolete: true") })
	if got, want := len(notesOf(realResource(t, record.Thesaurus, "hp-2016-04-01.obo.gz"))),
		strings.Count(strings.Join(current, ""), "\ndef: "); got != want {
		t.Errorf("OBO: got %d definitions, want %d", got, want)
	}
	for name, want := range map[string][]string{
		"desc-samples.xml":   scopeNotes,
		"mesh-samples.nt.gz": scopeNotes,
		"mesh-ascii.txt":     readtest.Matches(`(?m)^MS = (.*)`, readtest.RealText(t, "thesaurus/mesh-ascii.txt")),
		"Example_Astronomy_DCA_VALID.tbx": readtest.Matches(`(?s)<descrip type="definition">(.*?)</descrip>`,
			readtest.RealText(t, "thesaurus/Example_Astronomy_DCA_VALID.tbx")),
	} {
		sameSet(t, name, notesOf(realResource(t, record.Thesaurus, name)), want)
	}
}

func sameSet(t *testing.T, what string, got, want []string) {
	t.Helper()
	set := func(list []string) (items []string) {
		for _, item := range list {
			items = append(items, readtest.Squeezed(item))
		}
		return slices.Compact(slices.Sorted(slices.Values(items)))
	}
	if got, want := set(got), set(want); len(want) == 0 || !slices.Equal(got, want) {
		t.Errorf("%s: got %d, want %d", what, len(got), len(want))
	}
}

func TestRealMeSH(t *testing.T) {
	xml, ascii := readtest.RealText(t, "thesaurus/desc-samples.xml"), readtest.RealText(t, "thesaurus/mesh-ascii.txt")
	ids, terms, links := facts(realResource(t, record.Thesaurus, "desc-samples.xml"))
	sameSet(t, "XML ids", ids, readtest.Matches(`<DescriptorRecord [^>]*>\s*<DescriptorUI>(\w+)`, xml))
	sameSet(t, "XML terms", terms, readtest.Matches(`</TermUI>\s*<String>(.*?)</String>`, xml))

	// NLM made the triples from the same records, with a program of its own.
	rdfIDs, rdfTerms, rdfLinks := facts(realResource(t, record.Thesaurus, "mesh-samples.nt.gz"))
	sameSet(t, "RDF ids", rdfIDs, ids)
	sameSet(t, "RDF terms", rdfTerms, terms)
	sameSet(t, "RDF links", rdfLinks, links)
	for _, link := range readtest.Matches(`(\w+> <\S+#broaderDescriptor> <\S+)>`,
		readtest.RealText(t, "thesaurus/mesh-samples.nt.gz")) {
		if link = regexp.MustCompile(`>.*/`).ReplaceAllString(link, " "); !slices.Contains(links, link) {
			t.Errorf("the link %s is missing", link)
		}
	}

	ids, terms, links = facts(realResource(t, record.Thesaurus, "mesh-ascii.txt"))
	sameSet(t, "ASCII ids", ids, readtest.Matches(`(?m)^UI = (.*)`, ascii))
	sameSet(t, "ASCII terms", terms, readtest.Matches(`(?m)^(?:MH|ENTRY|PRINT ENTRY) = ([^|\n]*)`, ascii))
	if want := len(readtest.Matches(`(?m)^MN = \w+\.`, ascii)); len(links) != want {
		t.Errorf("ASCII links: got %v, of %d tree numbers", links, want)
	}
}

func TestRealUMLS(t *testing.T) {
	mrconso := readtest.RealText(t, "thesaurus/MRCONSO.RRF")
	ids, terms, links := facts(realResource(t, record.Thesaurus, "MRREL.RRF", "MRCONSO.RRF"))
	sameSet(t, "ids", ids, readtest.Matches(`(?m)^C\d+`, mrconso))
	sameSet(t, "terms", terms, readtest.Matches(`(?m)^(?:[^|]*\|){14}([^|\n]*)`, mrconso))
	var want []string
	for row := range strings.Lines(readtest.RealText(t, "thesaurus/MRREL.RRF")) {
		if f := strings.Split(row, "|"); f[0] != f[4] && slices.Contains(ids, f[0]) && slices.Contains(ids, f[4]) {
			want = append(want, map[string]string{"CHD": f[4] + " " + f[0], "PAR": f[0] + " " + f[4]}[f[3]])
		}
	}
	sameSet(t, "links", links, want)
}

func TestRealOBOAndBabelon(t *testing.T) {
	var wantIDs, wantTerms, wantLinks []string
	for _, stanza := range strings.Split(readtest.RealText(t, "thesaurus/hp-2016-04-01.obo.gz"), "[Term]\n")[1:] {
		if strings.Contains(stanza, "is_obsolete: true") {
			continue
		}
		id := stanza[len("id: "):len("id: HP:0000001")]
		for line := range strings.Lines(stanza) {
			if name, ok := strings.CutPrefix(line, "name: "); ok {
				name, _, _ = strings.Cut(name, " {comment=")
				wantIDs, wantTerms = append(wantIDs, id), append(wantTerms, strings.ReplaceAll(name, `\`, ""))
			} else if synonym, _, exact := strings.Cut(line, `" EXACT`); exact {
				wantTerms = append(wantTerms, strings.ReplaceAll(synonym[len(`synonym: "`):], `\`, ""))
			} else if strings.HasPrefix(line, "is_a: ") {
				wantLinks = append(wantLinks, id+" "+strings.Fields(line)[1])
			}
		}
	}
	wantTerms = append(wantTerms, readtest.Matches(`(?m)^en\tpt\t(?:[^\t]*\t){3}([^\t]*)`,
		readtest.RealText(t, "thesaurus/hp-pt.babelon.tsv"))...)
	ids, terms, links := facts(realResource(t, record.Thesaurus, "hp-2016-04-01.obo.gz", "hp-pt.babelon.tsv"))
	sameSet(t, "ids", ids, wantIDs)
	sameSet(t, "terms", terms, wantTerms)
	sameSet(t, "links", links, wantLinks)
}

func TestRealTBX(t *testing.T) {
	for _, name := range []string{"Example_Astronomy_DCA_VALID.tbx", "Example_Astronomy_DCT_VALID.tbx"} {
		ids, terms, _ := facts(realResource(t, record.Thesaurus, name))
		sameSet(t, name, ids, readtest.Matches(`<conceptEntry id="(\w+)"`, readtest.RealText(t, "thesaurus/"+name)))
		sameSet(t, name, terms, readtest.Matches(`(?s)<term>(.*?)</term>`, readtest.RealText(t, "thesaurus/"+name)))
	}
}

func TestRealSKOSInEverySyntaxAgreesWithRaptor(t *testing.T) {
	path := readtest.TempFile(t, "unesco.ttl", readtest.RealText(t, "thesaurus/unesco-thesaurus.ttl.gz"))
	convert := func(syntax string) string {
		return readtest.RunTool(t, "rapper", "-q", "-i", "turtle", "-o", syntax, path)
	}
	triples := convert("ntriples")
	var wantTerms, wantLinks []string
	for _, literal := range readtest.Matches(`(?m)^\S+/concept\d+> \S+core#(?:pref|alt)Label> (".*")@`, triples) {
		var term string
		must(0, json.Unmarshal([]byte(literal), &term))
		wantTerms = append(wantTerms, term)
	}
	for _, link := range readtest.Matches(`(\w+> \S+core#broader> \S+)>`, triples) {
		wantLinks = append(wantLinks, link[:strings.IndexByte(link, '>')]+" "+filepath.Base(link))
	}
	for syntax, content := range map[string]string{"turtle": string(must(os.ReadFile(path))), "ntriples": triples,
		"rdfxml": convert("rdfxml"), "nested": convert("rdfxml-abbrev")} {
		ids, terms, links := facts(must(resources.Read(strings.NewReader(content), input.Options{}, record.Thesaurus)))
		sameSet(t, syntax+" ids", ids, readtest.Matches(`(\w+)> \S+#type> \S+core#Concept>`, triples))
		sameSet(t, syntax+" terms", terms, wantTerms)
		sameSet(t, syntax+" links", links, wantLinks)
	}
}

// The tables under dictionary/ were made from Debian's files by other means, which keep other entries.
func TestDebiansDictionariesAgreeWithTheirTables(t *testing.T) {
	for table, paths := range map[string][]string{"de-en": {"/usr/share/trans/de-en"},
		"sv-en": {"/usr/share/dictd/freedict-swe-eng.index", "/usr/share/dictd/freedict-swe-eng.dict.dz"}} {
		t.Run(table, func(t *testing.T) {
			want := must(resources.Read(corpora.Open(t, "dictionary/"+table+".tsv.gz"), input.Options{},
				record.Dictionary))
			got, has, shared := realResource(t, record.Dictionary, paths...), map[[2]string]bool{}, 0
			for _, pair := range got.Pairs {
				has[[2]string{pair[0], strings.TrimPrefix(pair[1], "to ")}] = true
			}
			for _, pair := range want.Pairs {
				if has[[2]string{pair[0], strings.TrimPrefix(pair[1], "to ")}] {
					shared++
				}
			}
			if t.Logf("%d pairs, with %d of the table's %d", len(got.Pairs), shared,
				len(want.Pairs)); !slices.Equal(got.Languages, want.Languages) || shared*100 < len(want.Pairs)*85 {
				t.Errorf("in %v, too few are shared", got.Languages)
			}
		})
	}
}
