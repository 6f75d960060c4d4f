package ctl

import (
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"bilex/models"
)

func reviewCommand() *cli.Command {
	return &cli.Command{Name: "review", ArgsUsage: "accept|reject|undo ID... | apply FILE | list", Usage: "decide on the report's proposals",
		Description: "apply reads an XLSX or CSV report in which the decision column is filled in, and perhaps term and\n" +
			"concept are corrected. All the decisions of a call are stored, or none.",
		Flags: []cli.Flag{&cli.StringFlag{Name: "term", Usage: "accept it as `TERM` instead"},
			&cli.StringFlag{Name: "parent", Aliases: []string{"concept"}, Usage: "accept it under, or for, the concept `ID` instead"},
			&cli.StringFlag{Name: "by", Usage: "record `NAME` as who decided"},
			&cli.StringFlag{Name: "note", Usage: "record `TEXT` as the reason"}, formatFlag()},
		Action: action(runReview)}
}

func runReview(c *call) error {
	decisions, err := review(c)
	if err != nil {
		return err
	}
	t := newTable("id", "action", "kind", "concept", "lang", "term", "translation", "by", "note", "status")
	for _, d := range decisions {
		t.add(d.ID, d.Action, d.Kind, d.Concept, d.Lang, d.Term, d.Translation, d.By, d.Note, d.Status)
	}
	return c.print(decisions, t, nil)
}

func review(c *call) (decisions []models.Decision, err error) {
	verb := c.Args().First()
	switch {
	case verb == "list" && c.NArg() == 1:
		return c.client.Decisions(c.ctx)
	case verb == "apply" && c.NArg() == 2:
		err = withFile(c.Args().Get(1), func(_ string, file io.Reader) error {
			decisions, err = c.client.ReviewSheet(c.ctx, file)
			return inFile(c.Args().Get(1), err)
		})
		return decisions, err
	case c.NArg() < 2 || models.OneOf("", models.Action(verb), models.Accept, models.Reject, models.Undo) != nil:
		return nil, models.Mistakef("review takes %s: see `bilexctl review --help`", c.Command.ArgsUsage)
	}
	items, err := c.items("ids")
	if err != nil {
		return nil, err
	} else if (c.IsSet("term") || c.IsSet("parent")) && (verb != string(models.Accept) || len(items) != 2) {
		return nil, models.Mistakef("--term and --parent correct one proposal that is accepted")
	}
	var reviews []models.Review
	for _, id := range items[1:] {
		reviews = append(reviews, models.Review{ID: strings.TrimSpace(id), Action: models.Action(verb), Term: c.String("term"), Concept: c.String("parent"),
			By: c.String("by"), Note: c.String("note")})
	}
	return c.client.Review(c.ctx, reviews)
}
