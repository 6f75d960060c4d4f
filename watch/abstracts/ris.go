package abstracts

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"bilex/watch/input"
)

var (
	risTag          = regexp.MustCompile(`^([A-Z][A-Z0-9]) {1,2}[-–](?:\s|$)`)
	ovidTag         = regexp.MustCompile(`^(<|[A-Z][A-Z0-9])(?:\d+[. ]*>| {1,2}-(?:\s|$))`)
	webOfScienceTag = regexp.MustCompile(`^([A-Z][A-Z0-9])(?: |$)`)
	pubMedProvider  = regexp.MustCompile(`(?i)pubmed|medline|^nlm$`)
	labelledPMID    = regexp.MustCompile(`(?i)(?:^|[,;\n] ?)(?:pmid|pubmed(?: id)?|medline|mdl)[: -]+` +
		`(\d{1,9})(?:$|[,;\s])`)
)

// Web of Science has these tags for the other languages of SciELO and its other regional indexes.
var (
	regionalTitles = []string{"X1", "Y1", "Z1"}
	regionalTexts  = []string{"X4", "Y4", "Z4"}
)

// readRIS reads the export of a reference manager or a database. The ID field is not used as an id: it is mostly a
// number in one person's library, which the next export gives to another record.
func readRIS(doc *input.Document, out *sink) error {
	return references{
		tag:      risTag,
		opening:  "TY",
		closing:  "ER",
		language: "LA",
		titles:   append([]string{"TI", "T1", "TT", "OT"}, regionalTitles...),
		original: "OP",
		texts:    append([]string{"AB", "N2"}, regionalTexts...),
		ids: func(t *input.TaggedRecord) []string {
			providers := t.All("DB", "DP")
			pmid := accessionPMID(t.First("AN"), providers,
				t.All("UR", "AN", "ID", "N1", "M1", "C1", "C2", "C3", "C4", "C5", "C6", "C7", "C8"))
			if slices.Contains(providers, "Embase") || strings.HasPrefix(t.First("U2"), "L") {
				pmid = cmp.Or(t.First("C5"), pmid)
			} else if slices.Contains(providers, "Scopus") {
				pmid = cmp.Or(t.First("C2"), pmid)
			}
			return publicationIDs(cmp.Or(t.First("PM"), pmid), firstDOI(t.All("DO", "L3", "M3", "UR")))
		},
	}.read(doc, out)
}

// readOvid reads the tagged text in which Ovid exports Embase, MEDLINE and PsycINFO. A number in angle brackets begins
// each record.
func readOvid(doc *input.Document, out *sink) error {
	return references{
		tag:      ovidTag,
		opening:  "<",
		language: "LG",
		titles:   []string{"TI", "OT"},
		texts:    []string{"AB", "OA"},
		ids: func(t *input.TaggedRecord) []string {
			pmid, _, _ := strings.Cut(t.First("PM"), " ") // a link follows it
			return publicationIDs(cmp.Or(pmid, accessionPMID(t.First("UI"), t.All("DB"), nil)), firstDOI(t.All("DO")))
		},
	}.read(doc, out)
}

// accessionPMID returns a PMID that one of the fields labels or links as such. Failing that, it returns the accession
// number if one of the providers is PubMed.
func accessionPMID(accession string, providers, fields []string) string {
	for _, field := range fields {
		if match := labelledPMID.FindStringSubmatch(field); match != nil {
			return match[1]
		} else if strings.Contains(field, "/") && pmidPattern.MatchString(field) {
			return field
		}
	}
	if slices.ContainsFunc(providers, pubMedProvider.MatchString) {
		return accession
	}
	return ""
}

// readWebOfScience reads that database's plain text, which is often saved as .ris.
func readWebOfScience(doc *input.Document, out *sink) error {
	return references{
		tag:      webOfScienceTag,
		opening:  "PT",
		closing:  "ER",
		language: "LA",
		titles:   append([]string{"TI", "FT"}, regionalTitles...),
		texts:    append([]string{"AB"}, regionalTexts...),
		ids: func(t *input.TaggedRecord) []string {
			return append(publicationIDs(t.First("PM"), t.First("DI")), t.First("UT"))
		},
	}.read(doc, out)
}

// references describes a format whose records are tagged lines.
type references struct {
	tag              *regexp.Regexp
	opening, closing string
	titles, texts    []string
	original         string // the original publication, or its title
	language         string
	ids              func(*input.TaggedRecord) []string
}

func (f references) read(doc *input.Document, out *sink) error {
	var record input.TaggedRecord
	begun := false // false while only an export's banner has been read
	put := func() error {
		if !begun {
			return nil
		}
		defer func() { record, begun = input.TaggedRecord{}, false }()
		if record.TooLong() {
			return out.reject(record.Line, input.ErrTooLong)
		}
		return out.putDraft(record.Line, f.draft(&record, out))
	}
	err := input.EachLine(doc.Text, func(l input.Line) error {
		tag, value := input.SplitTag(f.tag, l.Text)
		if tag != "" && (tag == f.opening || tag == f.closing) || begun && record.StartsNextRecord(tag) {
			if err := put(); err != nil {
				return err
			}
			record = input.TaggedRecord{}
		}
		// A title or an abstract begins a record too, so that one without its first line is not lost.
		begun = begun || tag == f.opening || slices.Contains(f.titles, tag) || slices.Contains(f.texts, tag)
		if record.Line > 0 || tag != "" && tag != f.closing {
			record.Add(l, tag, value)
		}
		return nil
	})
	if err != nil {
		return err
	} else if begun && f.closing != "" {
		return fmt.Errorf("line %d: the record lacks its last line, %s: %w", record.Line, f.closing, input.ErrTruncated)
	}
	return put()
}

var startsWithYear = regexp.MustCompile(`^\W*\d{4}(?:$|[/\-. ]+(?:$|\d|\pL{3,9}\W*\d*\W*$))|^\P{L}*$`)

func (f references) draft(t *input.TaggedRecord, out *sink) draft {
	d := draft{likely: t.First(f.language)}
	d.addIDs(f.ids(t)...)
	for _, tag := range f.titles {
		for _, title := range t.All(tag) {
			// In most RIS, Y1 is a date. Only Web of Science has a title there.
			if tag != "Y1" || strings.Contains(title, " ") && !startsWithYear.MatchString(title) {
				d.addTitle("", title)
			}
		}
	}
	d.addOriginalTitle(t.First(f.original))
	for _, abstract := range t.All(f.texts...) {
		d.addText("", abstract)
	}
	for _, field := range t.Fields {
		isRead := field.Tag == f.original || slices.Contains(f.titles, field.Tag) || slices.Contains(f.texts, field.Tag)
		if len(field.Value) >= longField && !isRead {
			out.warnIfUnread(t.Line, field.Tag, string(field.Value))
		}
	}
	return d
}
