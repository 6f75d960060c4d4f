package ctl

import "github.com/urfave/cli/v2"

func placeCommand() *cli.Command {
	return &cli.Command{
		Name:      "place",
		ArgsUsage: "TERM...",
		Usage:     "rank the concepts that a new term belongs under",
		Flags:     []cli.Flag{langFlag(), topFlag("5"), methodFlag(), formatFlag()},
		Action:    action(runPlace),
	}
}

func runPlace(c *call) error {
	q, err := c.question("a term")
	if err != nil {
		return err
	}
	placed, err := c.client.Place(c.ctx, q)
	if err != nil {
		return err
	}
	t := newTable("query", "rank", "concept", "score", "label", "thesaurus")
	for _, p := range placed {
		if p.Hint != "" {
			remark("%s: %s", p.Query, p.Hint)
		}
		for i, parent := range p.Parents {
			t.add(p.Query, i+1, parent.Concept, parent.Score, parent.Label, parent.Thesaurus)
		}
	}
	return c.print(placed, t, nil)
}
