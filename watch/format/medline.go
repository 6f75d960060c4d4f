package format

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"
)

var (
	medlineTag = regexp.MustCompile(`^([A-Z][A-Z0-9]{1,3}) {0,2}[-–](?: |$)`)
	// abstractOwner is the type that PubMed writes in front of an OAB field.
	abstractOwner = regexp.MustCompile(`^(Publisher|AAMC|AIDS|KIE|NASA|PIP|plain-language-summary): `)
)

// readMEDLINE reads PubMed's tagged text, which it saves as .nbib.
func readMEDLINE(doc *document, out *sink) error {
	var record tagged
	titled, sourced, ended := false, false, true // sourced: the record before ended in SO, as all that PubMed writes do
	err := eachLine(doc.text, func(l line) error {
		tag, value := splitTag(medlineTag, l.text)
		if ended = l.ended; record.line > 0 && (tag == "PMID" || tag == "TI" && titled) {
			if err := putMEDLINE(&record, out); err != nil {
				return err
			}
			record, titled, sourced = tagged{}, false, record.first("SO") != ""
		}
		if titled = titled || tag == "TI"; record.line > 0 || tag == "PMID" || tag == "TI" {
			record.add(l, tag, value)
		}
		return nil
	})
	if err != nil {
		return err
	} else if record.first("SO", "BTI") == "" && !record.tooLong() && (sourced || !ended && record.first("STAT") != "") {
		return fmt.Errorf("line %d: the record lacks its last field, SO: %w", record.line, ErrTruncated)
	}
	return putMEDLINE(&record, out)
}

func putMEDLINE(t *tagged, out *sink) error {
	if t.tooLong() {
		return out.reject(t.line, errTooLong)
	}
	c := citation{pmid: t.first("PMID"), title: t.first("TI", "BTI"), vernacular: t.first("TT"),
		abstract: strings.Join(t.all("AB"), "\n\n"), languages: t.all("LA")}
	if !pmidPattern.MatchString(c.pmid) {
		return out.reject(t.line, errors.New("the record has no PMID"))
	}
	if date, err := time.Parse("20060102", t.first("LR")); err == nil {
		c.Revised = date.Format(time.DateOnly)
	}
	c.doi = firstDOI(t.all("LID", "AID"))
	languages := t.all("OABL")
	paired := len(languages) == len(t.all("OAB"))
	for _, f := range t.fields {
		switch last := len(c.others) - 1; {
		case f.tag == "OAB" && len(f.value) > 0:
			other := otherAbstract{text: strings.TrimSpace(string(f.value))}
			if match := abstractOwner.FindStringSubmatch(other.text); match != nil {
				other.kind, other.text = match[1], other.text[len(match[0]):]
			}
			if paired && last+1 < len(languages) {
				other.language = languages[last+1]
			}
			c.others = append(c.others, other)
		case f.tag == "OABL" && last >= 0:
			c.others[last].language = cmp.Or(c.others[last].language, string(f.value))
		}
	}
	return c.put(t.line, out)
}
