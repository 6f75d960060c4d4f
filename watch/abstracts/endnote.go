package abstracts

import (
	"cmp"
	"errors"
	"regexp"
	"strings"

	"bilex/watch/input"
)

var endNoteTag = regexp.MustCompile(`^(%\S)(?: |$)`)

// readEndNote reads EndNote's tagged text, whose records have no closing tag.
func readEndNote(doc *input.Document, out *sink) error {
	return references{
		tag:      endNoteTag,
		opening:  "%0",
		titles:   []string{"%T", "%Q"},
		original: "%(",
		texts:    []string{"%X"},
		language: "%G",
		ids: func(t *input.TaggedRecord) []string {
			pmid := accessionPMID(t.First("%M"), t.All("%~", "%W"), t.All("%U", "%Z"))
			return publicationIDs(pmid, firstDOI(t.All("%R", "%U")))
		},
	}.read(doc, out)
}

// readEndNoteXML reads the XML that EndNote, Zotero and Mendeley export.
func readEndNoteXML(doc *input.Document, out *sink) error {
	found := false
	err := input.XMLScanner{Records: []string{"record"}, Visit: func(n *input.Node, line int, err error) error {
		if found = true; err != nil {
			return out.reject(line, err)
		}
		texts := func(path ...string) (values []string) {
			for _, field := range n.All(path...) {
				values = append(values, field.Text())
			}
			return values
		}
		d := draft{likely: n.First("language").Text()}
		d.addTitle("", n.First("titles", "title").Text())
		d.addTitle("", n.First("titles", "translated-title").Text())
		d.addOriginalTitle(n.First("orig-pub").Text())
		d.addText("", strings.Join(texts("abstract"), "\n\n"))
		links := texts("urls", "related-urls", "url")
		databases := append(texts("remote-database-name"), texts("remote-database-provider")...)
		pmid := accessionPMID(n.First("accession-num").Text(), databases, append(texts("notes"), links...))
		d.addIDs(publicationIDs(pmid, firstDOI(append(texts("electronic-resource-num"), links...)))...)
		for _, field := range n.Children {
			if field.Name != "abstract" && field.Name != "contributors" && field.Name != "orig-pub" {
				out.warnIfUnread(line, field.Name, field.Text())
			}
		}
		return out.putDraft(line, d)
	}}.Scan(doc)
	if !found {
		return cmp.Or(err, errors.New("it is XML without EndNote's <record> elements"))
	}
	return err
}
