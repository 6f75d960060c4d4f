package abstracts

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"

	"bilex/watch/input"
)

var (
	medlineTag = regexp.MustCompile(`^([A-Z][A-Z0-9]{1,3}) {0,2}[-–](?: |$)`)
	// abstractOwner is the type that PubMed writes in front of an OAB field.
	abstractOwner = regexp.MustCompile(`^(Publisher|AAMC|AIDS|KIE|NASA|PIP|plain-language-summary): `)
)

// readMEDLINE reads PubMed's tagged text, which it saves as .nbib.
func readMEDLINE(doc *input.Document, out *sink) error {
	var record input.TaggedRecord
	// titled: this record has a TI field. sourced: the previous record had SO, which PubMed always writes last.
	// ended: the last line had a line end.
	titled, sourced, ended := false, false, true
	err := input.EachLine(doc.Text, func(l input.Line) error {
		tag, value := input.SplitTag(medlineTag, l.Text)
		if ended = l.Ended; record.Line > 0 && (tag == "PMID" || tag == "TI" && titled) {
			if err := putMEDLINE(&record, out); err != nil {
				return err
			}
			record, titled, sourced = input.TaggedRecord{}, false, record.First("SO") != ""
		}
		if titled = titled || tag == "TI"; record.Line > 0 || tag == "PMID" || tag == "TI" {
			record.Add(l, tag, value)
		}
		return nil
	})
	if err != nil {
		return err
	}
	expectsSource := sourced || !ended && record.First("STAT") != ""
	if expectsSource && record.First("SO", "BTI") == "" && !record.TooLong() {
		return fmt.Errorf("line %d: the record lacks its last field, SO: %w", record.Line, input.ErrTruncated)
	}
	return putMEDLINE(&record, out)
}

func putMEDLINE(t *input.TaggedRecord, out *sink) error {
	if t.TooLong() {
		return out.reject(t.Line, input.ErrTooLong)
	}
	c := citation{pmid: t.First("PMID"), title: t.First("TI", "BTI"), vernacular: t.First("TT"),
		abstract: strings.Join(t.All("AB"), "\n\n"), languages: t.All("LA")}
	if !pmidPattern.MatchString(c.pmid) {
		return out.reject(t.Line, errors.New("the record has no PMID"))
	}
	if date, err := time.Parse("20060102", t.First("LR")); err == nil {
		c.Revised = date.Format(time.DateOnly)
	}
	c.doi = firstDOI(t.All("LID", "AID"))
	languages := t.All("OABL")
	paired := len(languages) == len(t.All("OAB"))
	for _, f := range t.Fields {
		switch last := len(c.others) - 1; {
		case f.Tag == "OAB" && len(f.Value) > 0:
			other := otherAbstract{text: strings.TrimSpace(string(f.Value))}
			if match := abstractOwner.FindStringSubmatch(other.text); match != nil {
				other.kind, other.text = match[1], other.text[len(match[0]):]
			}
			if paired && last+1 < len(languages) {
				other.language = languages[last+1]
			}
			c.others = append(c.others, other)
		case f.Tag == "OABL" && last >= 0:
			c.others[last].language = cmp.Or(c.others[last].language, string(f.Value))
		}
	}
	return c.put(t.Line, out)
}
