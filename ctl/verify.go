package ctl

import (
	"fmt"

	"github.com/urfave/cli/v2"
)

func verifyCommand() *cli.Command {
	return &cli.Command{Name: "verify", Usage: "count every abstract again, and fail if the stored counts differ",
		Flags:  []cli.Flag{switchFlag("repair", "first rebuild everything that is derived from the abstracts"), formatFlag()},
		Action: action(runVerify)}
}

func runVerify(c *call) error {
	verdict, err := c.client.Verify(c.ctx, c.Bool("repair"))
	if err != nil {
		return err
	}
	t := newTable("fault")
	for _, fault := range verdict.Faults {
		t.add(fault)
	}
	err = c.print(verdict, t, func() {
		if c.columns(&table{rows: t.rows[:min(len(t.rows), shownFiles)]}); len(t.rows) == 0 {
			c.printf("the counts agree with the %s\n", counted(verdict.Documents, "abstract"))
		}
	})
	if err == nil && len(verdict.Faults) > 0 {
		return fmt.Errorf("found %s: `bilexctl verify --repair` rebuilds the counts", counted(len(verdict.Faults), "fault"))
	}
	return err
}
