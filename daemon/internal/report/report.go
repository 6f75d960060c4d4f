// Package report writes an enrichment report in each of its formats, a page of proposals at a time.
package report

import (
	"bufio"
	"bytes"
	"cmp"
	_ "embed"
	"encoding/json"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"bilex/models"
	"bilex/storage/format"
)

// Formats lists what Write can write, by file ending. "text" is the default.
var Formats = []string{"text", "json", "tsv", "csv", "xlsx", "html"}

// Write writes the report. Only text is cut short, to the best top of each section.
func (r *Report) Write(w io.Writer, kind string, top int) error {
	switch kind {
	case "text":
		return r.writeText(w, top)
	case "json":
		return r.writeJSON(w)
	case "html":
		return r.writeHTML(w)
	}
	return r.writeTable(w, kind)
}

func (r *Report) writeTable(w io.Writer, kind string) error {
	header := []string{"kind", "concept", "lang", "term", "score", "id", "decision", "translation", "frequency", "new", "thesaurus", "path",
		"other_parents", "example_document", "example_source", "example_target", "confidence"}
	if kind != "tsv" {
		header = append(header, "by", "note") // for the reviewer to fill in
	}
	return format.WriteTable(w, kind, header, func(put func(...any) error) error {
		return r.each(r.filter, all, func(p models.Proposal) error {
			e := append(p.Examples[:len(p.Examples):len(p.Examples)], models.Example{})[0]
			isNew := map[bool]string{true: "new"}[p.New]
			cells := []any{string(p.Kind), p.Concept, string(p.Lang), p.Term, p.Score, p.ID, "", p.Translation, p.Frequency, isNew, p.Thesaurus,
				path(p), otherParents(p), e.Document, e.Source.Join("«", "»"), e.Target.Join("«", "»"), p.Confidence, "", ""}
			return put(cells[:len(header)]...)
		})
	})
}

// writeJSON writes a models.Report, whose last field is the list of proposals.
func (r *Report) writeJSON(w io.Writer) error {
	const end = "]}"
	head, err := json.Marshal(models.Report{Pair: r.Head.Pair, Made: r.Head.Made, Since: r.Head.Since, Brief: r.Head.Brief, Proposals: []models.Proposal{}})
	if err != nil {
		return err
	}
	if _, err := w.Write(bytes.TrimSuffix(head, []byte(end))); err != nil {
		return err
	}
	separator := ""
	err = r.each(r.filter, all, func(p models.Proposal) error {
		encoded, err := json.Marshal(p)
		if err != nil {
			return err
		}
		_, err = fmt.Fprintf(w, "%s%s", separator, encoded)
		separator = ","
		return err
	})
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(w, end)
	return err
}

func path(p models.Proposal) string { return strings.Join(p.Path, models.PathSeparator) }

func otherParents(p models.Proposal) string {
	var others []string
	for _, parent := range p.Parents {
		if parent.Concept != p.Concept {
			others = append(others, parent.Concept+" "+parent.Label)
		}
	}
	return strings.Join(others, "; ")
}

// section is the proposals of one kind that are new, or that are not.
type section struct {
	Title  string
	Count  int
	filter models.ProposalFilter
}

func (r *Report) sections() (list []section) {
	if r.byConcept && r.Counts.Total > 0 {
		return []section{{Title: "By concept", Count: r.Counts.Total, filter: r.filter}}
	}
	titles := []struct {
		kind  models.ProposalKind
		title string
	}{{models.NewTranslation, "Terms for concepts that have none"}, {models.NewSynonym, "Synonyms and variants"}, {models.NewConcept, "Concepts to add"}}
	for _, isNew := range []bool{true, false} {
		for _, t := range titles {
			s := section{Title: t.title, Count: r.Counts.Kinds[t.kind] - r.Counts.NewKinds[t.kind], filter: r.filter}
			s.filter.Kind, s.filter.New = t.kind, &isNew
			if isNew {
				s.Title += ", new since " + r.Head.Since.Local().Format(time.DateOnly)
				s.Count = r.Counts.NewKinds[t.kind]
			}
			if isWanted := r.filter.Kind == "" || r.filter.Kind == t.kind; isWanted && s.Count > 0 {
				list = append(list, s)
			}
		}
	}
	return list
}

// amount is the number of proposals, and of how many if the filter holds some back.
func (r *Report) amount() string {
	if r.Counts.Total < r.Counts.Open {
		return fmt.Sprintf("%d of %d", r.Counts.Total, r.Counts.Open)
	}
	return strconv.Itoa(r.Counts.Total)
}

// groupHeadings returns what gives each proposal in turn its group's title, if it is the first of that group.
func (r *Report) groupHeadings() func(models.Proposal) string {
	last := ""
	return func(p models.Proposal) string {
		title := "No parent is likely"
		if p.Concept != "" {
			title = fmt.Sprintf("%s (%s in %s)", cmp.Or(p.Path[max(0, len(p.Path)-1):]...), p.Concept, p.Thesaurus)
		}
		if !r.byConcept || title == last {
			return ""
		}
		last = title
		return title
	}
}

// asText writes a proposal with its place and its first example, each on a line of its own.
func asText(p models.Proposal) string {
	terms := fmt.Sprintf("%s (%s)", p.Term, p.Lang)
	if p.Translation != "" {
		terms += " = " + p.Translation
	}
	lines := []string{fmt.Sprintf("  %s  %.2f  %s, %d×", p.ID, p.Confidence, terms, p.Frequency), "    " + place(p)}
	for _, e := range p.Examples[:min(1, len(p.Examples))] {
		sides := slices.DeleteFunc([]string{e.Source.Join("«", "»"), e.Target.Join("«", "»")}, func(side string) bool { return side == "" })
		lines = append(lines, "    "+e.Document+": "+strings.Join(sides, "\n      "))
	}
	return strings.Join(lines, "\n") + "\n"
}

func place(p models.Proposal) string {
	switch {
	case p.Concept == "" && len(p.Parents) > 0:
		return "no parent is likely, so give one with --parent; perhaps " + otherParents(p)
	case p.Concept == "":
		return "no parent is likely, so give one with --parent"
	case p.Kind == models.NewConcept:
		return "under " + p.Concept + " " + path(p)
	}
	return "for " + p.Concept + " " + path(p)
}

func (r *Report) writeText(w io.Writer, top int) error {
	b := bufio.NewWriter(w)
	printf := func(format string, values ...any) { _, _ = fmt.Fprintf(b, format, values...) } // Flush returns the first error
	printf("%s", r.brief().text())
	printf("%s open proposals for %s\n", r.amount(), r.Head.Pair)
	cut := false
	for _, s := range r.sections() {
		shown := min(top, s.Count)
		cut = cut || shown < s.Count
		printf("\n%s (%d of %d)\n", s.Title, shown, s.Count)
		heading := r.groupHeadings()
		err := r.each(s.filter, shown, func(p models.Proposal) error {
			if title := heading(p); title != "" {
				printf("\n%s\n", title)
			}
			printf("\n%s", asText(p))
			return nil
		})
		if err != nil {
			return err
		}
	}
	if cut {
		printf("\nFor the rest use --top N, or --format html or xlsx.")
	}
	if others := r.Counts.Branches; r.Counts.Total > 0 {
		printf("\nDecide with `bilexctl review accept ID` or `review reject ID`.\n")
	} else if len(others) > 0 {
		example := others[min(1, len(others)-1)].Branch // the first is a whole thesaurus
		printf("\nOther branches have some. A branch starts with its thesaurus, as in %q.\n", strings.Join(example, models.PathSeparator))
	}
	return b.Flush()
}

func (r *Report) writeHTML(w io.Writer) error {
	sections := r.sections()
	if err := page.ExecuteTemplate(w, "head", map[string]any{"Pair": r.Head.Pair, "Made": r.Head.Made, "Amount": r.amount(), "Sections": sections, "Brief": r.brief()}); err != nil {
		return err
	}
	for i, s := range sections {
		if err := page.ExecuteTemplate(w, "section", map[string]any{"Number": i, "Title": s.Title}); err != nil {
			return err
		}
		heading := r.groupHeadings()
		err := r.each(s.filter, all, func(p models.Proposal) error {
			return cmp.Or(page.ExecuteTemplate(w, "group", heading(p)), page.ExecuteTemplate(w, "proposal", p))
		})
		if err != nil {
			return err
		}
	}
	return page.ExecuteTemplate(w, "foot", nil)
}

//go:embed report.html
var pageSource string

var page = template.Must(template.New("report").Funcs(template.FuncMap{"path": path, "otherParents": otherParents,
	"odd": func(i int) bool { return i%2 == 1 }, "percent": func(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) }}).Parse(pageSource))
