package format

import (
	"bufio"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"bilex/storage/record"
)

var (
	errUnknown = errors.New("it is not in a format that bilex reads")
	errEmpty   = fmt.Errorf("%w: it is empty", ErrTruncated)
)

// document is a member that is decoded, unless it is a workbook.
type document struct {
	member
	text *bufio.Reader
	head []byte // the start of text, trimmed
	root string // the root element, if it is XML
}

func (m member) decode() (doc *document, err error) {
	if doc = (&document{member: m}); m.book == nil {
		if doc.text, doc.head, err = decode(m.raw, m.encoding); !rdfText.Match(doc.head) {
			doc.root = rootName(doc.head)
		}
	}
	return doc, err
}

// syntax is a format that a file's start gives away. Tables and plain text are what remains.
type syntax struct {
	name  string
	roots string         // of XML
	start *regexp.Regexp // of any other text
	// A format has one of the readers, and a resource's has the kind that it is meant as.
	abstracts func(*document, *sink) error
	resource  func(*document, *collector) error
	kind      record.ResourceKind
}

// early matches a line within the first few, since exports put a banner above their records.
func early(line string) *regexp.Regexp { return regexp.MustCompile(`\A(?:.*\n){0,40}?` + line) }

var (
	rdfText = regexp.MustCompile(`\A(?:#.*\n|\s)*(?:@(?:prefix|base)\s|(?i:prefix\s+[\w.-]*:|base)\s*<|` +
		`(?:<[^\s<>]*[:#][^\s<>]*>|_:\S+)\s*(?:<[^\s<>]*[:#][^\s<>]*>|a\s))`)

	syntaxes = []syntax{
		{name: "PubMed XML", roots: "PubmedArticleSet PubmedBookArticleSet PubmedArticle PubmedBookArticle MedlineCitationSet", abstracts: readPubMed},
		{name: "JATS", roots: "article articles pmc-articleset", abstracts: readJATS},
		{name: "OAI-PMH", roots: "OAI-PMH", abstracts: readOAI},
		{name: "EndNote XML", roots: "xml", abstracts: readEndNoteXML},
		{name: "TMX", roots: "tmx", abstracts: readTMX},
		{name: "XLIFF", roots: "xliff", abstracts: readXLIFF},
		{name: "MeSH XML", roots: "DescriptorRecordSet DescriptorRecord", resource: readMeSHXML, kind: record.Thesaurus},
		{name: "ClaML", roots: "ClaML", resource: readClaML, kind: record.Thesaurus},
		{name: "RDF/XML", roots: "RDF", resource: readRDFXML, kind: record.Thesaurus},
		{name: "TBX", roots: "martif tbx TBX", resource: readTBX, kind: record.Thesaurus},
		{name: "JSON", start: regexp.MustCompile(`\A(?:\{\s*(?:["'}]|\w+\s*:|\z)|\[\s*(?:[{\]]|\z))`), abstracts: readJSON},
		{name: "MEDLINE", start: early(`PMID *[-–] *\d`), abstracts: readMEDLINE},
		{name: "Ovid", start: early(`<\d+[. ]*>\s*[A-Z]{2} {1,2}- `), abstracts: readOvid},
		{name: "RIS", start: early(`TY {1,2}[-–] |(?:TI|T1|AB|N2)  [-–] `), abstracts: readRIS},
		{name: "EndNote", start: early(`%0 \pL`), abstracts: readEndNote},
		{name: "SNOMED CT RF2", start: regexp.MustCompile(`\Aid\teffectiveTime\tactive\tmoduleId\t`), resource: readRF2, kind: record.Thesaurus},
		{name: "Web of Science", start: regexp.MustCompile(`\A(?:FN .*\n+VR .*\n+)?PT [A-Z] *\n`), abstracts: readWebOfScience},
		{name: "Turtle or N-Triples", start: rdfText, resource: readTurtle, kind: record.Thesaurus},
		{name: "MeSH ASCII", start: early(`\*NEWRECORD`), resource: readMeSHASCII, kind: record.Thesaurus},
		{name: "OBO", start: regexp.MustCompile(`\Aformat-version:|(?m:^\[Term\]\s*\n(?:.*\n){0,3}?id:)`), resource: readOBO, kind: record.Thesaurus},
		{name: "UMLS MRCONSO", start: rrf(`[A-Z]{3}\|[PSps]\|`), resource: readMRCONSO, kind: record.Thesaurus},
		{name: "UMLS MRREL", start: rrf(`\w*\|[A-Z]*\|[A-Z]+\|C\w+\|`), resource: readMRREL, kind: record.Thesaurus},
		{name: "UMLS MRHIER", start: rrf(`A\w+\|\d+\|(?:A\w+)?\|`), resource: readMRHIER, kind: record.Thesaurus},
		{name: "UMLS MRDEF", start: rrf(`A\w+\|AT\w+\|`), resource: readMRDEF, kind: record.Thesaurus},
		dictdDataSyntax, dictdIndexSyntax,
		{name: "Ding", start: regexp.MustCompile(`\A(?:#.*\n|\s)*(?:[^\t\n]+ :: [^\t\n]+(?:\s*\z|\n\s*))(?:#|\z|.* :: )`), resource: readDing, kind: record.Dictionary},
		{name: "JSON", start: early(`\{".*\}\s*(?:\n|\z)`), abstracts: readJSON},
	}
)

func rrf(afterConcept string) *regexp.Regexp {
	return regexp.MustCompile(`\A(?:CUI.*\n)?CL?\d+\|` + afterConcept)
}

// unread names what would otherwise pass for plain text.
var unread = map[string]*regexp.Regexp{
	"JSON, XML or Turtle with something in front of it: remove that": early(`\s*(?:"[\w-]+" ?: ?["{\[\d]|<\?xml|<!DOCTYPE|@prefix )`),
	"BibTeX: export the references as RIS":                           early(`@[A-Za-z]+\s*\{[^\s,]*,`),
	"RTF: save it as plain text":                                     regexp.MustCompile(`\A\{\\rtf`),
	"gettext PO: convert it to XLIFF or TMX":                         regexp.MustCompile(`\A(?:#.*\n|\s)*msg(?:id|ctxt) "`),
	"a file of UMLS other than MRCONSO, MRREL, MRHIER and MRDEF":     rrf(``),
}

// syntax returns the document's format, or nil if it may be a table or plain text.
func (d *document) syntax() (*syntax, error) {
	if d.book != nil {
		return nil, nil
	} else if len(d.head) == 0 {
		return nil, errEmpty
	}
	for i, s := range syntaxes {
		if d.root == "" && s.start != nil && s.start.Match(d.head) || slices.Contains(strings.Fields(s.roots), d.root) {
			return &syntaxes[i], nil
		}
	}
	if d.root != "" {
		return nil, fmt.Errorf("%w: it is XML with the root element <%.40s>", errUnknown, d.root)
	} else if len(d.head) < 4 || d.head[0] == '<' && !unicode.IsDigit(rune(d.head[1])) {
		return nil, ErrTruncated
	}
	for _, what := range slices.Sorted(maps.Keys(unread)) {
		if unread[what].Match(d.head) {
			return nil, fmt.Errorf("%w: it is %s", errUnknown, what)
		}
	}
	return nil, nil
}
