package ctl

import (
	"math"
	"strings"

	"github.com/urfave/cli/v2"

	"bilex/models/answer"
	"bilex/storage/refusal"
)

func examplesCommand() *cli.Command {
	return &cli.Command{
		Name:      "examples",
		ArgsUsage: "SOURCE [TARGET]",
		Usage:     "show the aligned sentences that contain a term, or a pair of terms",
		Description: "A term is found in any inflection, and inside compounds. Quote a term of several words.\n" +
			"If there are more sentences than the page shows, standard error says where the next page starts.",
		Flags: pairFlags(
			numberFlag("top", "show `N` sentence pairs", "20"),
			textFlag("start", "continue at `PLACE`, which the previous page named", ""),
			switchFlag("all", "show every page"),
			formatFlag(),
		),
		Action: action(runExamples),
	}
}

func runExamples(c *call) error {
	if c.NArg() < 1 || c.NArg() > 2 {
		return refusal.Mistakef("examples takes a term and perhaps its translation, "+
			"each in quotes if it has several words: see `%s --help`", c.Command.HelpName)
	} else if c.Bool("all") && c.IsSet("top") {
		return refusal.Mistake("--all and --top each say how many to show: give one of them")
	}
	q := answer.ConcordanceQuery{
		Pair:   c.options().Pair,
		Source: c.Args().Get(0),
		Target: c.Args().Get(1),
		Top:    c.Int("top"),
		Start:  c.String("start"),
	}
	if c.Bool("all") {
		q.Top = math.MaxInt32
	}
	found, err := c.concordance(q)
	if err != nil {
		return err
	} else if len(found.Examples) == 0 {
		remark("no aligned sentence (%s) has %s: check the spelling and --from",
			found.Pair, strings.Join(c.Args().Slice(), " with "))
	} else if found.Next != "" {
		remark("there are more: add --start %s for the next page, or --all", found.Next)
	}
	t := newTable("document", "source", "target")
	for _, e := range found.Examples {
		t.add(e.Document, e.Source.Join("", ""), e.Target.Join("", ""))
	}
	return c.print(found, t, func() {
		for _, e := range found.Examples {
			source, target := e.Source.Join("«", "»"), e.Target.Join("«", "»")
			c.printf("%s\n  %s\n  %s\n", plain(e.Document), plain(source), plain(target))
		}
	})
}

// concordance fetches pages from the daemon until it has q.Top sentence pairs, or all of them.
func (c *call) concordance(q answer.ConcordanceQuery) (answer.Concordance, error) {
	examples := []answer.Example{}
	for {
		page, err := c.client.Examples(c.ctx, q)
		examples = append(examples, page.Examples...)
		q.Top -= len(page.Examples)
		q.Start = page.Next
		if err != nil || page.Next == "" || q.Top <= 0 {
			page.Examples = examples
			return page, err
		}
	}
}
