// Package report writes an enrichment report in each of its formats, a page of proposals at a time.
package report

import (
	"bufio"
	"bytes"
	_ "embed"
	"encoding/json"
	"fmt"
	"html/template"
	"io"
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
	head, err := json.Marshal(models.Report{Pair: r.Head.Pair, Made: r.Head.Made, Since: r.Head.Since, Proposals: []models.Proposal{}})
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
	for _, parent := range p.Parents[min(1, len(p.Parents)):] {
		others = append(others, parent.Concept+" "+parent.Label)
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

func (r *Report) writeText(w io.Writer, top int) error {
	b := bufio.NewWriter(w)
	printf := func(format string, values ...any) { _, _ = fmt.Fprintf(b, format, values...) } // Flush returns the first error
	printf("%s open proposals for %s\n", r.amount(), r.Head.Pair)
	cut := false
	for _, s := range r.sections() {
		shown := min(top, s.Count)
		cut = cut || shown < s.Count
		printf("\n%s (%d of %d)\n", s.Title, shown, s.Count)
		err := r.each(s.filter, shown, func(p models.Proposal) error {
			relation := map[bool]string{true: "under", false: "for"}[p.Kind == models.NewConcept]
			printf("\n  %s  %.2f  %s (%s) = %s, %d×\n    %s %s %s\n", p.ID, p.Confidence, p.Term, p.Lang, p.Translation, p.Frequency, relation, p.Concept, path(p))
			for _, e := range p.Examples[:min(1, len(p.Examples))] {
				printf("    %s: %s\n      %s\n", e.Document, e.Source.Join("«", "»"), e.Target.Join("«", "»"))
			}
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
	if err := page.ExecuteTemplate(w, "head", map[string]any{"Pair": r.Head.Pair, "Made": r.Head.Made, "Amount": r.amount(), "Sections": sections}); err != nil {
		return err
	}
	for i, s := range sections {
		if err := page.ExecuteTemplate(w, "section", map[string]any{"Number": i, "Title": s.Title}); err != nil {
			return err
		}
		if err := r.each(s.filter, all, func(p models.Proposal) error { return page.ExecuteTemplate(w, "proposal", p) }); err != nil {
			return err
		}
	}
	return page.ExecuteTemplate(w, "foot", nil)
}

//go:embed report.html
var pageSource string

var page = template.Must(template.New("report").Funcs(template.FuncMap{"path": path, "otherParents": otherParents,
	"odd": func(i int) bool { return i%2 == 1 }, "percent": func(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) }}).Parse(pageSource))
