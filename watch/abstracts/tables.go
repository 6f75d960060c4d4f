package abstracts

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
	"bilex/watch/input"
	"bilex/watch/langid"
	"bilex/watch/resources"
	"bilex/watch/table"
)

// sampledRows is how many rows are looked at to tell abstracts from a dictionary, whose header is the same.
const sampledRows = 50

// abstractTable reads a row as an abstract, with a column for each language's title and text.
type abstractTable struct {
	out                 *sink
	place               string
	tabular             bool // most lines have cells
	columns             []table.Column
	header              []string
	id, pmid, doi, lang int
	resource            error // set if the table is a resource

	sample            []func() error // each sends one of the first rows, once they prove to be abstracts
	sampleDone        bool
	cells, shortCells int // in the sample: all cells, and those with only a few words
}

func readAbstractTable(doc *input.Document, out *sink) error {
	t := &abstractTable{out: out, place: out.place, tabular: doc.Book != nil || looksTabular(doc.Head)}
	err := table.Read(doc, table.Header{Match: t.isHeader}, t.read)
	if t.resource != nil {
		return t.resource
	} else if errors.Is(err, table.ErrNoHeader) && t.tabular {
		return errors.New("the table has no header that names its languages: put a row such as id, de, en above it")
	} else if err == nil && !t.sampleDone && t.sample == nil {
		return fmt.Errorf("the table has a header but no rows, or %w", input.ErrTruncated)
	}
	return cmp.Or(t.flushSample(), err)
}

func (t *abstractTable) isHeader(cells []string) bool {
	for _, kind := range []record.ResourceKind{record.Thesaurus, record.Subwords, record.Rules} {
		if resources.IsHeaderOf(kind, cells) {
			t.resource = notAbstracts("a table", kind)
			return true
		}
	}
	t.header, t.columns = cells, table.TextColumns(cells, table.Anything, table.Titles, table.Texts)
	t.id = table.ColumnNamed(cells, "id", "identifier")
	t.lang = table.ColumnNamed(cells, "lang", "language", "sprache", "languageoforiginaldocument")
	t.pmid, t.doi = table.ColumnNamed(cells, "pmid", "pubmedid", "medlinepmid"), table.ColumnNamed(cells, "doi")
	// The tags of Web of Science, such as TI, AB and DE, look like language codes.
	if title, text := slices.Index(cells, "TI"), slices.Index(cells, "AB"); title >= 0 && text >= 0 {
		t.columns = []table.Column{{At: title, Holds: table.Titles}, {At: text, Holds: table.Texts}}
		for at, tag := range cells {
			if slices.Contains(regionalTitles, tag) {
				t.columns = append(t.columns, table.Column{At: at, Holds: table.Titles})
			} else if slices.Contains(regionalTexts, tag) {
				t.columns = append(t.columns, table.Column{At: at, Holds: table.Texts})
			}
		}
		t.id, t.lang = slices.Index(cells, "UT"), slices.Index(cells, "LA")
		t.pmid, t.doi = slices.Index(cells, "PM"), slices.Index(cells, "DI")
	}
	// Beside a column that is headed "abstract", the bare code of a rare language, such as "MS", means something else.
	if slices.ContainsFunc(t.columns, func(c table.Column) bool { return c.Holds == table.Texts }) {
		t.columns = slices.DeleteFunc(t.columns, func(c table.Column) bool {
			return c.Holds == table.Anything && !langid.IsCommon(c.Lang)
		})
	}
	if len(t.columns) == 0 || !t.tabular && slices.ContainsFunc(cells, isClause) {
		return false
	}
	// A row with just one text column is a title above the header, or the first line of a plain text.
	return max(t.id, t.pmid, t.doi, t.lang, table.ColumnNamed(cells, "author", "authors")) >= 0 ||
		slices.ContainsFunc(t.columns, func(c table.Column) bool {
			return c.Lang != t.columns[0].Lang || c.Holds != t.columns[0].Holds
		})
}

// isClause reports whether a cell is part of a sentence. "We screened by date, title, abstract, and so on" is not a
// header.
func isClause(cell string) bool {
	first, _ := utf8.DecodeRuneInString(cell)
	spaces := strings.Count(cell, " ")
	return spaces >= 5 || spaces >= 2 && (unicode.IsLower(first) || strings.HasSuffix(cell, "."))
}

var (
	rounded       = regexp.MustCompile(`^\d[.,]\d+[Ee]\+\d+$`)
	mangledNumber = regexp.MustCompile(`^[1-9]\d*(?:[.,' ]\d+)+(?:[Ee]\+\d+)?$`)
)

func (t *abstractTable) read(r table.Row) error {
	if t.resource != nil {
		return t.resource
	} else if r.Last && r.Short && r.Err == nil {
		return fmt.Errorf("line %d: the last row has too few cells: %w", r.Line, input.ErrTruncated)
	}
	pmid := cmp.Or(r.Cell(t.pmid), accessionPMID("", nil, []string{r.Cell(t.id)}))
	d := draft{likely: r.Cell(t.lang)}
	d.addIDs(append(publicationIDs(pmid, firstDOI([]string{r.Cell(t.doi)})), r.Cell(t.id))...)
	if r.Err == nil && mangledNumber.MatchString(pmid) && !pmidPattern.MatchString(pmid) {
		r.Err = fmt.Errorf("%.40q is not a PMID: format that column as text", pmid)
	} else if r.Err == nil && rounded.MatchString(d.id) {
		r.Err = fmt.Errorf("the id %.40s is a number that a spreadsheet has rounded: format that column as text", d.id)
	}
	for _, c := range t.columns {
		text := r.Cells[c.At]
		if text == "" {
			continue
		} else if c.Holds == table.Titles {
			d.addTitle(string(c.Lang), text)
		} else {
			d.addText(string(c.Lang), text)
		}
		t.cells++
		if !t.sampleDone && c.Holds == table.Anything && strings.Count(text, " ") < 4 &&
			!strings.ContainsAny(text, ".!?。") {
			t.shortCells++
		}
	}
	put := func() error {
		if t.out.place = input.JoinPlaces(t.place, r.Sheet); r.Err != nil {
			return t.out.reject(r.Line, r.Err)
		}
		t.warnOfLostText(r)
		return t.out.putDraft(r.Line, d)
	}
	if t.sampleDone {
		return put()
	}
	long := slices.ContainsFunc(r.Cells, func(cell string) bool { return len(cell) > resources.MaxTerm })
	if t.sample = append(t.sample, put); len(t.sample) < sampledRows && !long {
		return nil
	}
	return t.flushSample()
}

// warnOfLostText reports the long cells of a row that are not read, and those that a spreadsheet has cut.
func (t *abstractTable) warnOfLostText(r table.Row) {
	for at, cell := range r.Cells[:min(len(r.Cells), len(t.header))] {
		if !slices.ContainsFunc(t.columns, func(c table.Column) bool { return c.At == at }) {
			t.out.warnIfUnread(r.Line, t.header[at], cell)
		} else if r.Sheet != "" && table.CellLength(cell) == excelize.TotalCellChars {
			t.out.warn(r.Line, fmt.Sprintf("the cell under %.40q is as long as a spreadsheet allows, "+
				"and so has probably lost its end", t.header[at]))
		}
	}
}

// flushSample sends the sampled rows, unless they look like the entries of a dictionary.
func (t *abstractTable) flushSample() error {
	sample := t.sample
	if t.sample, t.sampleDone = nil, true; len(sample) >= 10 && t.shortCells*10 >= t.cells*8 && t.cells > 0 {
		t.resource = errors.New("its cells hold words, not abstracts: use `bilexctl import dictionary FILE`, " +
			"or `import thesaurus` if they are a thesaurus's terms")
		return t.resource
	}
	for _, put := range sample {
		if err := put(); err != nil {
			return err
		}
	}
	return nil
}
