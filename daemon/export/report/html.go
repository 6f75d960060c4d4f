package report

import (
	"cmp"
	_ "embed"
	"fmt"
	"html/template"
	"io"

	"bilex/models/answer"
)

func (r *Report) writeHTML(w io.Writer) error {
	sections := r.sections()
	head := map[string]any{
		"Pair":     r.Head.Pair,
		"Made":     r.Head.Made,
		"Amount":   r.amount(),
		"Sections": sections,
		"Brief":    r.brief(),
	}
	if err := page.ExecuteTemplate(w, "head", head); err != nil {
		return err
	}
	for i, s := range sections {
		if err := page.ExecuteTemplate(w, "section", map[string]any{"Number": i, "Title": s.Title}); err != nil {
			return err
		}
		heading := r.groupHeadings()
		err := r.each(s.filter, all, func(p answer.Proposal) error {
			return cmp.Or(page.ExecuteTemplate(w, "group", heading(p)), page.ExecuteTemplate(w, "proposal", p))
		})
		if err != nil {
			return err
		}
	}
	return page.ExecuteTemplate(w, "foot", r.filter.All)
}

//go:embed report.html
var pageSource string

var page = template.Must(template.New("report").Funcs(template.FuncMap{"path": path, "otherParents": otherParents,
	"odd":     func(i int) bool { return i%2 == 1 },
	"percent": func(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) },
}).Parse(pageSource))
