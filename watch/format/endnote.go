package format

import (
	"cmp"
	"errors"
	"regexp"
	"strings"
)

var endNoteTag = regexp.MustCompile(`^(%\S)(?: |$)`)

// readEndNote reads EndNote's tagged text, whose records have no last line.
func readEndNote(doc *document, out *sink) error {
	return references{tag: endNoteTag, opening: "%0", titles: []string{"%T", "%Q"}, original: "%(", texts: []string{"%X"}, language: "%G", ids: func(t *tagged) []string {
		return publicationIDs(accessionPMID(t.first("%M"), t.all("%~", "%W"), t.all("%U", "%Z")), firstDOI(t.all("%R", "%U")))
	}}.read(doc, out)
}

// readEndNoteXML reads the XML that EndNote, Zotero and Mendeley export.
func readEndNoteXML(doc *document, out *sink) error {
	found := false
	err := xmlScanner{records: []string{"record"}, visit: func(n *node, line int, err error) error {
		if found = true; err != nil {
			return out.reject(line, err)
		}
		texts := func(path ...string) (values []string) {
			for _, field := range n.all(path...) {
				values = append(values, field.text())
			}
			return values
		}
		d := draft{likely: n.first("language").text()}
		d.addTitle("", n.first("titles", "title").text())
		d.addTitle("", n.first("titles", "translated-title").text())
		d.addOriginalTitle(n.first("orig-pub").text())
		d.addText("", strings.Join(texts("abstract"), "\n\n"))
		links := texts("urls", "related-urls", "url")
		pmid := accessionPMID(n.first("accession-num").text(), append(texts("remote-database-name"), texts("remote-database-provider")...),
			append(texts("notes"), links...))
		d.addIDs(publicationIDs(pmid, firstDOI(append(texts("electronic-resource-num"), links...)))...)
		for _, field := range n.children {
			if field.name != "abstract" && field.name != "contributors" && field.name != "orig-pub" {
				out.noteUnread(line, field.name, field.text())
			}
		}
		return out.putDraft(line, d)
	}}.scan(doc)
	if !found {
		return cmp.Or(err, errors.New("it is XML without EndNote's <record> elements"))
	}
	return err
}
