package ctl

import (
	"cmp"
	"strings"

	"github.com/urfave/cli/v2"

	"bilex/daemon/api"
	"bilex/models/answer"
	"bilex/storage/record"
)

func reportCommand() *cli.Command {
	return &cli.Command{Name: "report", Usage: "list the terms that the abstracts use and the thesauri lack, best first",
		Description: "The filters hold for every format. Only text is cut short by --top.",
		Flags: pairFlags(&cli.StringFlag{Name: "since", Usage: "put first what is new since `WHEN`: 2026-01-31, 7d, or last (the last periodic report)"},
			switchFlag("all", "go on where the default list ends, to what is too unlikely to be worth reading"),
			switchFlag("new", "keep only what is new since --since, or else since the last periodic report"),
			&cli.StringFlag{Name: "kind", Usage: "keep only one `KIND`: translation, synonym, concept"},
			&cli.StringFlag{Name: "lang", Usage: "keep only the terms in `LANG`"},
			&cli.StringFlag{Name: "branch", Usage: "keep only a thesaurus, or a `PATH` in it: 'mesh > Diseases > Neoplasms'"},
			&cli.StringFlag{Name: "concept", Usage: "keep only what is for or right under the `CONCEPT` with this id or name"},
			&cli.Float64Flag{Name: "min-confidence", Usage: "keep only what has a confidence of at least `P`, from 0 to 1"},
			&cli.StringFlag{Name: "text", Usage: "keep only what has `TEXT` in its term, translation or concept"},
			switchFlag("by-concept", "put the proposals of one concept together, where the best of them stands"),
			numberFlag("top", "as text, show `N` of each kind", "10"), formatFlag("csv", "xlsx", "html")),
		Action: action(runReport)}
}

func runReport(c *call) error {
	if err := cmp.Or(c.exactly(0, "no arguments"), c.checkOutput()); err != nil {
		return err
	}
	filter := answer.ProposalFilter{Kind: record.ProposalKind(c.String("kind")), Lang: record.Lang(c.String("lang")),
		MinConfidence: c.Float64("min-confidence"), All: c.Bool("all"), Concept: c.String("concept"), Text: c.String("text")}
	if branch := c.String("branch"); branch != "" {
		filter.Branch = strings.Split(branch, record.PathSeparator)
	}
	if c.Bool("new") {
		filter.New = new(true)
	}
	if err := filter.Check(); err != nil { // here too, since JSON cannot carry a NaN
		return err
	}
	request := api.Report{Options: c.options(), Since: c.String("since"), Format: c.String("format"), Filter: filter, ByConcept: c.Bool("by-concept")}
	request.From = record.Lang(c.String("from")) // elsewhere, --lang says the same as --from
	return c.client.Report(c.ctx, request, c.out)
}
