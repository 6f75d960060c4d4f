package format

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	risTag          = regexp.MustCompile(`^([A-Z][A-Z0-9]) {1,2}[-–](?:\s|$)`)
	webOfScienceTag = regexp.MustCompile(`^([A-Z][A-Z0-9])(?: |$)`)
	pubMedProvider  = regexp.MustCompile(`(?i)pubmed|medline|^nlm$`)
)

// readRIS reads the export of a reference manager or a database. Its ID field is a number in
// one person's library, which the next export uses for something else, and so is no id here.
func readRIS(doc *document, out *sink) error {
	return readReferences(doc, out, risTag, "TY", func(t *tagged) draft {
		pmid := ""
		if slices.ContainsFunc(t.all("DB", "DP"), pubMedProvider.MatchString) {
			pmid = t.first("AN")
		}
		for _, address := range t.all("UR") {
			if strings.Contains(address, "/") && pmidPattern.MatchString(address) {
				pmid = address
			}
		}
		d := reference(t.all("TI", "T1", "TT"), t.all("AB", "N2"), t.first("LA"))
		d.id = publicationID(cmp.Or(t.first("PM"), pmid), t.first("DO"))
		return d
	})
}

// readWebOfScience reads that database's plain text, which is often saved as .ris.
func readWebOfScience(doc *document, out *sink) error {
	return readReferences(doc, out, webOfScienceTag, "PT", func(t *tagged) draft {
		d := reference(t.all("TI", "FT"), t.all("AB"), t.first("LA"))
		d.id = cmp.Or(publicationID(t.first("PM"), t.first("DI")), t.first("UT"))
		return d
	})
}

func reference(titles, abstracts []string, language string) draft {
	d := draft{likely: language}
	for _, title := range titles {
		d.addTitle("", title)
	}
	for _, abstract := range abstracts {
		d.addText("", abstract)
	}
	return d
}

// readReferences reads records that run from an opening tag to ER.
func readReferences(doc *document, out *sink, pattern *regexp.Regexp, opening string, parse func(*tagged) draft) error {
	var record tagged
	put := func() error {
		defer func() { record = tagged{} }()
		if record.tooLong() {
			return out.reject(record.line, errTooLong)
		} else if record.line == 0 {
			return nil
		}
		return out.putDraft(record.line, parse(&record))
	}
	err := eachLine(doc.text, func(l line) error {
		tag, value := splitTag(pattern, l.text)
		if tag == opening || tag == "ER" {
			if err := put(); err != nil {
				return err
			}
		}
		// A title or an abstract opens a record too, so that one without its first line is not lost.
		if record.line > 0 || slices.Contains([]string{opening, "TI", "T1", "AB", "N2"}, tag) {
			record.add(l, tag, value)
		}
		return nil
	})
	if err == nil && record.line > 0 {
		return fmt.Errorf("line %d: the record lacks its last line, ER: %w", record.line, ErrTruncated)
	}
	return err
}
