package format

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"bilex/storage/record"
)

// sampledRows is how many rows tell a table of abstracts from a dictionary, which has the same header.
const sampledRows = 50

// abstractTable reads a row as an abstract, with a column for each language's title and text.
type abstractTable struct {
	out                 *sink
	place               string
	tabular             bool // most lines have cells
	columns             []column
	header              []string
	id, pmid, doi, lang int
	resource            error // the header is that of a resource

	sample         []func() error // puts the rows that are held back
	judged         bool
	cells, wordish int // in the sample
}

func readAbstractTable(doc *document, out *sink) error {
	t := &abstractTable{out: out, place: out.place, tabular: doc.book != nil || tabular(doc.head)}
	err := doc.table(t.isHeader, t.read)
	if t.resource != nil {
		return t.resource
	} else if errors.Is(err, errNoHeader) && t.tabular {
		return errors.New("the table has no header that names its languages: put a row such as id, de, en above it")
	} else if err == nil && !t.judged && t.sample == nil {
		return fmt.Errorf("the table has a header but no rows, or %w", ErrTruncated)
	}
	return cmp.Or(t.release(), err)
}

func (t *abstractTable) isHeader(cells []string) bool {
	for _, kind := range []record.ResourceKind{record.Thesaurus, record.Subwords, record.Rules} {
		if onlyResource(kind, cells) {
			t.resource = notAbstracts("a table", kind)
			return true
		}
	}
	t.header, t.columns = cells, textColumns(cells, anything, titles, texts)
	t.id, t.lang = columnNamed(cells, "id", "identifier"), columnNamed(cells, "lang", "language", "sprache", "languageoforiginaldocument")
	t.pmid, t.doi = columnNamed(cells, "pmid", "pubmedid", "medlinepmid"), columnNamed(cells, "doi")
	if title, text := slices.Index(cells, "TI"), slices.Index(cells, "AB"); title >= 0 && text >= 0 { // Web of Science's tags look like languages
		t.columns = []column{{at: title, holds: titles}, {at: text, holds: texts}}
		for at, tag := range cells {
			if slices.Contains(regionalTitles, tag) {
				t.columns = append(t.columns, column{at: at, holds: titles})
			} else if slices.Contains(regionalTexts, tag) {
				t.columns = append(t.columns, column{at: at, holds: texts})
			}
		}
		t.id, t.pmid, t.doi, t.lang = slices.Index(cells, "UT"), slices.Index(cells, "PM"), slices.Index(cells, "DI"), slices.Index(cells, "LA")
	}
	// Beside columns that are said to hold abstracts, a bare "PT" or "MS" is something else.
	if slices.ContainsFunc(t.columns, func(c column) bool { return c.holds == texts }) {
		t.columns = slices.DeleteFunc(t.columns, func(c column) bool {
			_, usual := trigramLanguages()[c.lang]
			return c.holds == anything && !usual
		})
	}
	if len(t.columns) == 0 || !t.tabular && slices.ContainsFunc(cells, clause) {
		return false
	}
	// One column alone is a title above the header, or the first line of a text.
	return max(t.id, t.pmid, t.doi, t.lang, columnNamed(cells, "author", "authors")) >= 0 ||
		slices.ContainsFunc(t.columns, func(c column) bool { return c.lang != t.columns[0].lang || c.holds != t.columns[0].holds })
}

// clause reports whether a cell is part of a sentence: "We screened by date, title, abstract, and so on" is no header.
func clause(cell string) bool {
	first, _ := utf8.DecodeRuneInString(cell)
	spaces := strings.Count(cell, " ")
	return spaces >= 5 || spaces >= 2 && (unicode.IsLower(first) || strings.HasSuffix(cell, "."))
}

var (
	rounded       = regexp.MustCompile(`^\d[.,]\d+[Ee]\+\d+$`)
	mangledNumber = regexp.MustCompile(`^[1-9]\d*(?:[.,' ]\d+)+(?:[Ee]\+\d+)?$`)
)

func (t *abstractTable) read(r row) error {
	if t.resource != nil {
		return t.resource
	} else if r.last && r.short && r.err == nil {
		return fmt.Errorf("line %d: the last row has too few cells: %w", r.line, ErrTruncated)
	}
	pmid := cmp.Or(r.cell(t.pmid), accessionPMID("", nil, []string{r.cell(t.id)}))
	d := draft{likely: r.cell(t.lang)}
	d.addIDs(append(publicationIDs(pmid, firstDOI([]string{r.cell(t.doi)})), r.cell(t.id))...)
	if r.err == nil && mangledNumber.MatchString(pmid) && !pmidPattern.MatchString(pmid) {
		r.err = fmt.Errorf("%.40q is not a PMID: format that column as text", pmid)
	} else if r.err == nil && rounded.MatchString(d.id) {
		r.err = fmt.Errorf("the id %.40s is a number that a spreadsheet has rounded: format that column as text", d.id)
	}
	for _, c := range t.columns {
		text := r.cells[c.at]
		if text == "" {
			continue
		} else if c.holds == titles {
			d.addTitle(string(c.lang), text)
		} else {
			d.addText(string(c.lang), text)
		}
		if t.cells++; !t.judged && c.holds == anything && strings.Count(text, " ") < 4 && !strings.ContainsAny(text, ".!?。") {
			t.wordish++
		}
	}
	put := func() error {
		if t.out.place = joinPlaces(t.place, r.sheet); r.err != nil {
			return t.out.reject(r.line, r.err)
		}
		t.noteLosses(r)
		return t.out.putDraft(r.line, d)
	}
	if t.judged {
		return put()
	}
	long := slices.ContainsFunc(r.cells, func(cell string) bool { return len(cell) > maxTerm })
	if t.sample = append(t.sample, put); len(t.sample) < sampledRows && !long {
		return nil
	}
	return t.release()
}

// noteLosses reports the long cells of a row that are not read, and those that a spreadsheet has cut.
func (t *abstractTable) noteLosses(r row) {
	for at, cell := range r.cells[:min(len(r.cells), len(t.header))] {
		if !slices.ContainsFunc(t.columns, func(c column) bool { return c.at == at }) {
			t.out.noteUnread(r.line, t.header[at], cell)
		} else if r.sheet != "" && cellLength(cell) == excelize.TotalCellChars {
			t.out.warn(r.line, fmt.Sprintf("the cell under %.40q is as long as a spreadsheet allows, and so has probably lost its end", t.header[at]))
		}
	}
}

// release puts the rows that were held back, unless they are a dictionary's.
func (t *abstractTable) release() error {
	sample := t.sample
	if t.sample, t.judged = nil, true; len(sample) >= 10 && t.wordish*10 >= t.cells*8 && t.cells > 0 {
		t.resource = errors.New("its cells hold words, not abstracts: use `bilexctl import dictionary FILE`, or `import thesaurus` if they are a thesaurus's terms")
		return t.resource
	}
	for _, put := range sample {
		if err := put(); err != nil {
			return err
		}
	}
	return nil
}
