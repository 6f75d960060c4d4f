package format

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"bilex/storage/record"
)

func readPubMed(doc *document, out *sink) error {
	latest := "" // deletions carry no date, but are no older than the records before them
	records := []string{"PubmedArticle", "PubmedBookArticle", "DeleteCitation", "DeleteDocument"}
	if doc.root == "MedlineCitationSet" { // as it was distributed until 2016
		records[0] = "MedlineCitation"
	}
	return xmlScanner{records: records, visit: func(n *node, line int, err error) error {
		if err != nil {
			return out.reject(line, err)
		}
		if strings.HasPrefix(n.name, "Delete") {
			for _, pmid := range n.all("PMID") {
				revision := record.Revision{Version: pmidVersion(pmid), Revised: latest}
				if err := out.withdraw(line, "pmid:"+pmid.text(), revision); err != nil {
					return err
				}
			}
			return nil
		}
		c, err := parseCitation(cmp.Or(n.first("MedlineCitation"), n.first("BookDocument"), n))
		if err != nil {
			return out.reject(line, err)
		}
		for _, id := range n.first("PubmedData", "ArticleIdList").all("ArticleId") {
			if id.attr("IdType") == "doi" {
				c.doi = id.text()
			}
		}
		latest = max(latest, c.Revised)
		return c.put(line, out)
	}}.scan(doc)
}

func pmidVersion(pmid *node) int {
	version, _ := strconv.Atoi(pmid.attr("Version"))
	return version
}

func parseCitation(n *node) (c citation, err error) {
	pmid := n.first("PMID") // a direct child: cited and commenting articles have theirs deeper down
	if c.pmid, c.Version = pmid.text(), pmidVersion(pmid); c.pmid == "" {
		return c, errors.New("the record has no PMID")
	}
	if date := n.first("DateRevised"); date != nil {
		c.Revised = fmt.Sprintf("%04s-%02s-%02s", date.first("Year").text(), date.first("Month").text(), date.first("Day").text())
	}
	article := cmp.Or(n.first("Article"), n)
	c.title = cmp.Or(article.first("ArticleTitle"), article.first("Book", "BookTitle")).text()
	c.vernacular, c.abstract = article.first("VernacularTitle").text(), sections(article.first("Abstract"))
	for _, location := range article.all("ELocationID") {
		if location.attr("EIdType") == "doi" {
			c.doi = location.text()
		}
	}
	for _, language := range article.all("Language") {
		c.languages = append(c.languages, language.text())
	}
	for _, other := range n.all("OtherAbstract") {
		c.others = append(c.others, otherAbstract{other.attr("Language"), other.attr("Type"), sections(other)})
	}
	return c, nil
}

// sections joins a structured abstract. Labels are left out: they are often English whatever the text is.
func sections(abstract *node) string {
	var paragraphs []string
	for _, section := range abstract.all("AbstractText") {
		if text := section.text(); text != "" {
			paragraphs = append(paragraphs, text)
		}
	}
	return strings.Join(paragraphs, "\n\n")
}
