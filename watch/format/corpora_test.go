package format

import (
	"bytes"
	"encoding/json"
	"html"
	"io"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"bilex/contrib/corpora"
	"bilex/storage/record"
	"bilex/storage/record/taxonomy"
)

// These tests read published files, and compare the result with what patterns and other programs find in them.

func realText(t *testing.T, name string) string {
	return strings.ReplaceAll(string(must(io.ReadAll(corpora.Open(t, "formats/"+name)))), "\r", "")
}

// found returns the last group of each match.
func found(pattern, text string) (list []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		list = append(list, match[len(match)-1])
	}
	return list
}

var anyTag = regexp.MustCompile(`<(?:[^<>]*="[^"]*")*[^<>]*>`)

// squeezed returns a text without markup and white space.
func squeezed(marked string) string {
	for range 3 {
		marked = html.UnescapeString(anyTag.ReplaceAllString(marked, ""))
	}
	marked = strings.NewReplacer("−", "-", "–", "-", "^", "").Replace(norm.NFKC.String(marked)) // raised numbers are compared as plain ones
	return norm.NFC.String(strings.Join(strings.Fields(strings.NewReplacer("\u200b", "", "\u00ad", "", "\u200e", "", "\ufeff", "", "\u2060", "").Replace(marked)), ""))
}

func TestRealAbstracts(t *testing.T) {
	const wrapped = `(.*(?:\n +.*)*)`
	for folder, c := range map[string]struct{ record, texts string }{
		"pubmed":  {`</Pubmed(?:Book)?Article>`, `(?s)<Abstract>\s*<AbstractText[^>/]*>(.*?)</AbstractText>`},
		"medline": {`(?m)^PMID-`, `(?m)^(?:AB|TI)  - \[?` + wrapped},
		"jats":    {`</article>`, `(?s)<(?:trans-)?abstract[ >].*?<p>(.*?)</p>`},
		"ris":     {`(?m)^ER(?: +-)? *$`, `(?m)^(?:TI|T1|AB|N2) (?: - )?` + wrapped},
		"tmx":     {`</tu>`, `(?s)<seg>(.*?)</seg>`},
		"xliff":   {`</(?:trans-)?unit>`, `(?s)<(?:source[^>]*|target(?: xml[^>]*| order[^>]*| state="[nuft][^>]*)?)>(.*?)</(?:source|target)>`},
	} {
		paths := must(filepath.Glob(corpora.Path(t, "formats/"+folder+"/*")))
		if len(paths) == 0 {
			t.Errorf("%s has no files", folder)
		}
		for _, path := range paths {
			plain, records := realText(t, folder+"/"+filepath.Base(path)), 0
			var read strings.Builder
			err := new(Options).ReadAbstracts(bytes.NewReader(must(os.ReadFile(path))), func(r Record) error {
				if r.Problem != nil && !strings.Contains(r.Problem.Cause, "neither a title nor a text") {
					return r.Problem
				} else if !r.Deleted {
					records++
				}
				for _, lang := range r.Languages() {
					read.WriteString(squeezed(html.EscapeString(r.Title[lang])) + "\n" + squeezed(html.EscapeString(r.Text[lang])) + "\n")
				}
				return nil
			})
			if want := len(found(c.record, plain)); err != nil || records != want {
				t.Errorf("%s: %d records, want %d; %v", path, records, want, err)
			}
			for _, text := range found(c.texts, plain) {
				if folder == "medline" { // brackets mark a translated title
					text = strings.TrimSuffix(strings.TrimRight(singleSpaced(text), "]."), "(author's transl)")
				}
				if strings.Contains(text, "<") && !strings.Contains(plain, "</") {
					text = html.EscapeString(text)
				}
				text = regexp.MustCompile(`(?s)<mml:annotation.*?</mml:annotation[^>]*>|(?:Copyright )?©.*|This article is protected by copyright.*`).ReplaceAllString(text, "")
				if !strings.Contains(read.String(), squeezed(text)) {
					t.Errorf("%s lacks %.200q", path, text)
				}
			}
		}
	}
}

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
	return must(new(Options).ReadResource(strings.NewReader(tarred(files...)), kind))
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
	inXML := found(`(?s)<Concept PreferredConceptYN="Y">(.*?)</Concept>`, realText(t, "thesaurus/desc-samples.xml"))
	scopeNotes := found(`(?s)<ScopeNote>(.*?)</ScopeNote>`, strings.Join(inXML, ""))
	current := slices.DeleteFunc(strings.Split(realText(t, "thesaurus/hp-2016-04-01.obo.gz"), "[Term]\n"),
		func(stanza string) bool { return strings.Contains(stanza, "is_obsolete: true") })
	if got, want := len(notesOf(realResource(t, record.Thesaurus, "hp-2016-04-01.obo.gz"))), strings.Count(strings.Join(current, ""), "\ndef: "); got != want {
		t.Errorf("OBO: got %d definitions, want %d", got, want)
	}
	for name, want := range map[string][]string{
		"desc-samples.xml":                scopeNotes,
		"mesh-samples.nt.gz":              scopeNotes,
		"mesh-ascii.txt":                  found(`(?m)^MS = (.*)`, realText(t, "thesaurus/mesh-ascii.txt")),
		"Example_Astronomy_DCA_VALID.tbx": found(`(?s)<descrip type="definition">(.*?)</descrip>`, realText(t, "thesaurus/Example_Astronomy_DCA_VALID.tbx")),
	} {
		sameSet(t, name, notesOf(realResource(t, record.Thesaurus, name)), want)
	}
}

func sameSet(t *testing.T, what string, got, want []string) {
	t.Helper()
	set := func(list []string) (items []string) {
		for _, item := range list {
			items = append(items, squeezed(item))
		}
		return slices.Compact(slices.Sorted(slices.Values(items)))
	}
	if got, want := set(got), set(want); len(want) == 0 || !slices.Equal(got, want) {
		t.Errorf("%s: got %d, want %d", what, len(got), len(want))
	}
}

func TestRealMeSH(t *testing.T) {
	xml, ascii := realText(t, "thesaurus/desc-samples.xml"), realText(t, "thesaurus/mesh-ascii.txt")
	ids, terms, links := facts(realResource(t, record.Thesaurus, "desc-samples.xml"))
	sameSet(t, "XML ids", ids, found(`<DescriptorRecord [^>]*>\s*<DescriptorUI>(\w+)`, xml))
	sameSet(t, "XML terms", terms, found(`</TermUI>\s*<String>(.*?)</String>`, xml))

	// NLM made the triples from the same records, with a program of its own.
	rdfIDs, rdfTerms, rdfLinks := facts(realResource(t, record.Thesaurus, "mesh-samples.nt.gz"))
	sameSet(t, "RDF ids", rdfIDs, ids)
	sameSet(t, "RDF terms", rdfTerms, terms)
	sameSet(t, "RDF links", rdfLinks, links)
	for _, link := range found(`(\w+> <\S+#broaderDescriptor> <\S+)>`, realText(t, "thesaurus/mesh-samples.nt.gz")) {
		if link = regexp.MustCompile(`>.*/`).ReplaceAllString(link, " "); !slices.Contains(links, link) {
			t.Errorf("the link %s is missing", link)
		}
	}

	ids, terms, links = facts(realResource(t, record.Thesaurus, "mesh-ascii.txt"))
	sameSet(t, "ASCII ids", ids, found(`(?m)^UI = (.*)`, ascii))
	sameSet(t, "ASCII terms", terms, found(`(?m)^(?:MH|ENTRY|PRINT ENTRY) = ([^|\n]*)`, ascii))
	if want := len(found(`(?m)^MN = \w+\.`, ascii)); len(links) != want {
		t.Errorf("ASCII links: got %v, of %d tree numbers", links, want)
	}
}

func TestRealUMLS(t *testing.T) {
	mrconso := realText(t, "thesaurus/MRCONSO.RRF")
	ids, terms, links := facts(realResource(t, record.Thesaurus, "MRREL.RRF", "MRCONSO.RRF"))
	sameSet(t, "ids", ids, found(`(?m)^C\d+`, mrconso))
	sameSet(t, "terms", terms, found(`(?m)^(?:[^|]*\|){14}([^|\n]*)`, mrconso))
	var want []string
	for row := range strings.Lines(realText(t, "thesaurus/MRREL.RRF")) {
		if f := strings.Split(row, "|"); f[0] != f[4] && slices.Contains(ids, f[0]) && slices.Contains(ids, f[4]) {
			want = append(want, map[string]string{"CHD": f[4] + " " + f[0], "PAR": f[0] + " " + f[4]}[f[3]])
		}
	}
	sameSet(t, "links", links, want)
}

func TestRealOBOAndBabelon(t *testing.T) {
	var wantIDs, wantTerms, wantLinks []string
	for _, stanza := range strings.Split(realText(t, "thesaurus/hp-2016-04-01.obo.gz"), "[Term]\n")[1:] {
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
	wantTerms = append(wantTerms, found(`(?m)^en\tpt\t(?:[^\t]*\t){3}([^\t]*)`, realText(t, "thesaurus/hp-pt.babelon.tsv"))...)
	ids, terms, links := facts(realResource(t, record.Thesaurus, "hp-2016-04-01.obo.gz", "hp-pt.babelon.tsv"))
	sameSet(t, "ids", ids, wantIDs)
	sameSet(t, "terms", terms, wantTerms)
	sameSet(t, "links", links, wantLinks)
}

func TestRealTBX(t *testing.T) {
	for _, name := range []string{"Example_Astronomy_DCA_VALID.tbx", "Example_Astronomy_DCT_VALID.tbx"} {
		ids, terms, _ := facts(realResource(t, record.Thesaurus, name))
		sameSet(t, name, ids, found(`<conceptEntry id="(\w+)"`, realText(t, "thesaurus/"+name)))
		sameSet(t, name, terms, found(`(?s)<term>(.*?)</term>`, realText(t, "thesaurus/"+name)))
	}
}

func TestRealSKOSInEverySyntaxAgreesWithRaptor(t *testing.T) {
	path := file(t, "unesco.ttl", realText(t, "thesaurus/unesco-thesaurus.ttl.gz"))
	convert := func(syntax string) string { return outside(t, "rapper", "-q", "-i", "turtle", "-o", syntax, path) }
	triples := convert("ntriples")
	var wantTerms, wantLinks []string
	for _, literal := range found(`(?m)^\S+/concept\d+> \S+core#(?:pref|alt)Label> (".*")@`, triples) {
		var term string
		must(0, json.Unmarshal([]byte(literal), &term))
		wantTerms = append(wantTerms, term)
	}
	for _, link := range found(`(\w+> \S+core#broader> \S+)>`, triples) {
		wantLinks = append(wantLinks, link[:strings.IndexByte(link, '>')]+" "+filepath.Base(link))
	}
	for syntax, content := range map[string]string{"turtle": string(must(os.ReadFile(path))), "ntriples": triples, "rdfxml": convert("rdfxml"), "nested": convert("rdfxml-abbrev")} {
		ids, terms, links := facts(must(new(Options).ReadResource(strings.NewReader(content), record.Thesaurus)))
		sameSet(t, syntax+" ids", ids, found(`(\w+)> \S+#type> \S+core#Concept>`, triples))
		sameSet(t, syntax+" terms", terms, wantTerms)
		sameSet(t, syntax+" links", links, wantLinks)
	}
}

// The tables under dictionary/ were made from Debian's files by other means, which keep other entries.
func TestDebiansDictionariesAgreeWithTheirTables(t *testing.T) {
	for table, paths := range map[string][]string{"de-en": {"/usr/share/trans/de-en"},
		"sv-en": {"/usr/share/dictd/freedict-swe-eng.index", "/usr/share/dictd/freedict-swe-eng.dict.dz"}} {
		t.Run(table, func(t *testing.T) {
			want := must(new(Options).ReadResource(corpora.Open(t, "dictionary/"+table+".tsv.gz"), record.Dictionary))
			got, has, shared := realResource(t, record.Dictionary, paths...), map[[2]string]bool{}, 0
			for _, pair := range got.Pairs {
				has[[2]string{pair[0], strings.TrimPrefix(pair[1], "to ")}] = true
			}
			for _, pair := range want.Pairs {
				if has[[2]string{pair[0], strings.TrimPrefix(pair[1], "to ")}] {
					shared++
				}
			}
			if t.Logf("%d pairs, with %d of the table's %d", len(got.Pairs), shared, len(want.Pairs)); !slices.Equal(got.Languages, want.Languages) || shared*100 < len(want.Pairs)*85 {
				t.Errorf("in %v, too few are shared", got.Languages)
			}
		})
	}
}
