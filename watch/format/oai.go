package format

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"time"

	"bilex/storage/record"
)

// sharedRepositories are the names that repositories keep from their software's defaults. They tell no two apart.
var sharedRepositories = []string{"ojs.pkp.sfu.ca", "ojs2.localhost", "ojs.localhost", "localhost"}

// readOAI reads a reply of OAI-PMH, with Dublin Core or JATS. A record's id is its OAI identifier, since a deletion gives no other.
func readOAI(doc *document, out *sink) error {
	repository := ""
	return xmlScanner{records: []string{"record", "error", "request"}, visit: func(n *node, line int, err error) error {
		switch {
		case err != nil:
			return out.reject(line, err)
		case n.name == "request":
			if address, err := url.Parse(n.text()); err == nil {
				repository = address.Host
			}
			return nil
		case n.name == "error" && n.attr("code") == "noRecordsMatch":
			return nil
		case n.name == "error":
			return out.reject(line, fmt.Errorf("the repository answered %.40s: %.200s", n.attr("code"), n.text()))
		}
		return putOAIRecord(n, repository, line, out)
	}}.scan(doc)
}

func putOAIRecord(n *node, repository string, line int, out *sink) error {
	header := n.first("header")
	id, stamp := header.first("identifier").text(), header.first("datestamp").text()
	if id == "" {
		return out.reject(line, errors.New("the record's header has no identifier"))
	} else if parts := strings.SplitN(id, ":", 3); len(parts) == 3 && repository != "" && slices.Contains(sharedRepositories, parts[1]) {
		id = parts[0] + ":" + repository + ":" + parts[2]
	}
	var revision record.Revision
	if date, err := time.Parse(time.DateOnly, stamp[:min(len(stamp), len(time.DateOnly))]); err == nil {
		revision.Revised = date.Format(time.DateOnly)
	}
	if header.attr("status") == "deleted" {
		return out.withdraw(line, id, revision)
	}
	var d draft
	switch article, dc := n.first("metadata", "article"), cmp.Or(n.first("metadata", "dc"), n.first("metadata", "qualifieddc")); {
	case article.first("front", "article-meta") != nil:
		d = jatsDraft(article)
	case dc != nil:
		d = dublinCore(dc)
	default:
		return out.rejectOf(id, line, errors.New("its metadata is neither Dublin Core nor JATS: harvest it as oai_dc or jats"))
	}
	others := append([]string{d.id}, d.otherIDs...)
	d.id, d.otherIDs, d.Revision = id, nil, revision
	d.addIDs(others...)
	return out.putDraft(line, d)
}

// dublinCore reads titles and descriptions. Beside an abstract, a short description is a note on the edition or the funding.
func dublinCore(dc *node) draft {
	d := draft{likely: dc.first("language").text()}
	for _, title := range slices.Concat(dc.all("title"), dc.all("alternative")) {
		d.addTitle(dublinCoreLanguage(title), title.text())
	}
	descriptions := dc.all("abstract")
	if descriptions == nil {
		descriptions = dc.all("description")
	}
	longest := 0
	for _, description := range descriptions {
		longest = max(longest, len(description.text()))
	}
	for _, description := range descriptions {
		if text := description.text(); len(text) >= min(shortText, longest/3) {
			d.addText(dublinCoreLanguage(description), text)
		}
	}
	return d
}

// dublinCoreLanguage returns an element's language, unless that is one of the placeholders that repositories write.
func dublinCoreLanguage(n *node) string {
	lang, _ := record.ParseLang(n.attr("lang"))
	return string(lang)
}
