package ctl

import (
	"fmt"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"bilex/models/answer"
	"bilex/storage/refusal"
)

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:  "verify",
		Usage: "read every checksum and count every abstract again, and fail if anything differs",
		Flags: []cli.Flag{
			switchFlag("repair", "first rebuild everything that is derived from the abstracts"),
			textFlag("backup", "read the checksums of the backup in `DIR` instead", ""),
			formatFlag(),
		},
		Action: action(runVerify),
	}
}

func (c *call) verdict() (answer.Verdict, error) {
	if !c.IsSet("backup") {
		return c.client.Verify(c.ctx, c.Bool("repair"))
	}
	if c.Bool("repair") {
		return answer.Verdict{}, refusal.Mistake("a backup is never changed, so --repair does not go with --backup")
	}
	folder, err := filepath.Abs(c.String("backup"))
	if err != nil {
		return answer.Verdict{}, err
	}
	return c.client.VerifyBackup(c.ctx, folder)
}

func runVerify(c *call) error {
	verdict, err := c.verdict()
	if err != nil {
		return err
	}
	t := newTable("fault")
	for _, fault := range verdict.Faults {
		t.add(fault)
	}
	err = c.print(verdict, t, func() {
		switch abstracts := counted(verdict.Documents, "abstract"); {
		case len(t.rows) > 0:
			c.columns(&table{rows: t.rows[:min(len(t.rows), shownFiles)]})
		case c.IsSet("backup"):
			c.printf("the backup is whole, and has %s\n", abstracts)
		default:
			c.printf("the counts agree with the %s\n", abstracts)
		}
	})
	switch faults := counted(len(verdict.Faults), "fault"); {
	case err != nil || len(verdict.Faults) == 0:
		return err
	case verdict.Damaged:
		return fmt.Errorf("found %s in your own data, which --repair cannot mend: "+
			"`bilexd --rescue` copies what can be read", faults)
	case c.IsSet("backup"):
		return fmt.Errorf("found %s, but none in your own data: the backup can be restored", faults)
	default:
		return fmt.Errorf("found %s: `bilexctl verify --repair` rebuilds the counts", faults)
	}
}
