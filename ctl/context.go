package ctl

import "github.com/urfave/cli/v2"

func contextCommand() *cli.Command {
	return &cli.Command{
		Name:      "context",
		ArgsUsage: "WORD",
		Usage:     "show a word's context vector",
		Flags:     []cli.Flag{langFlag(), topFlag("30"), methodFlag(), formatFlag()},
		Action:    action(runContext),
	}
}

func runContext(c *call) error {
	q, err := c.question("a word")
	if err != nil {
		return err
	}
	neighbours, err := c.client.Context(c.ctx, q)
	if err != nil {
		return err
	}
	if len(neighbours) == 0 {
		remark("%s: no abstract has it next to other words: check the spelling and --lang", q.Queries[0])
	}
	t := newTable("word", "weight")
	for _, n := range neighbours {
		t.add(n.Word, n.Weight)
	}
	return c.print(neighbours, t, nil)
}
