package ctl

import (
	"time"

	"github.com/urfave/cli/v2"

	"bilex/models/answer"
)

func reestimateCommand() *cli.Command {
	return &cli.Command{Name: "reestimate", Usage: "learn every model afresh, and wait for it",
		Description: "The daemon also does this by itself. Queries and ingestion go on meanwhile.",
		Flags:       []cli.Flag{&cli.StringFlag{Name: "model", Usage: "refit `MODEL` alone, on the stored sentence alignments", DefaultText: "all"}},
		Action:      action(runReestimate)}
}

func runReestimate(c *call) error {
	if err := c.exactly(0, "no arguments"); err != nil {
		return err
	}
	started, bar := time.Now(), newBar(1)
	err := c.client.Reestimate(c.ctx, c.options().Model, func(p answer.Progress) {
		if !onTerminal() {
			remark("%s (%d of %d)", p.Doing, p.Done+1, p.Of)
		}
		bar.ChangeMax(p.Of)
		bar.Describe(p.Doing)
		_ = bar.Set(p.Done)
	})
	if _ = bar.Finish(); err == nil {
		remark("re-estimated in %.1f s", time.Since(started).Seconds())
	}
	return err
}
