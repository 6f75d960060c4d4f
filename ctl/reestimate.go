package ctl

import (
	"time"

	"github.com/urfave/cli/v2"

	"bilex/models/answer"
)

func reestimateCommand() *cli.Command {
	return &cli.Command{
		Name:        "reestimate",
		Usage:       "fit every model again, and wait until that is done",
		Description: "The daemon also does this by itself. Queries and ingestion go on meanwhile.",
		Flags:       []cli.Flag{textFlag("model", "refit only `MODEL`, on the stored sentence alignments", "all")},
		Action:      action(runReestimate),
	}
}

func runReestimate(c *call) error {
	if err := c.exactly(0, "no arguments"); err != nil {
		return err
	}
	return c.reestimate(c.options().Model)
}

// reestimate refits one model, or all if model is empty, and shows the progress.
func (c *call) reestimate(model answer.Model) error {
	started, bar := time.Now(), newBar(1)
	err := c.client.Reestimate(c.ctx, model, func(p answer.Progress) {
		if !onTerminal() {
			remark("%s (%d of %d)", p.Doing, p.Done+1, p.Of)
		}
		bar.ChangeMax(p.Of)
		bar.Describe(p.Doing)
		_ = bar.Set(p.Done)
	})
	_ = bar.Finish()
	if err == nil {
		remark("re-estimated in %.1f s", time.Since(started).Seconds())
	}
	return err
}
