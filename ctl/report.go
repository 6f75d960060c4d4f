package ctl

import (
	"cmp"

	"github.com/urfave/cli/v2"

	"bilex/daemon/api"
)

func reportCommand() *cli.Command {
	return &cli.Command{Name: "report", Usage: "list the terms that the abstracts use and the thesauri lack, best first",
		Flags: pairFlags(&cli.StringFlag{Name: "since", Usage: "put first what is new since `WHEN`: 2026-01-31, 7d, or last (the last periodic report)"},
			numberFlag("top", "as text, show `N` of each kind", "10"), formatFlag("csv", "xlsx", "html")),
		Action: action(runReport)}
}

func runReport(c *call) error {
	if err := cmp.Or(c.exactly(0, "no arguments"), c.checkOutput()); err != nil {
		return err
	}
	return c.client.Report(c.ctx, api.Report{Options: c.options(), Since: c.String("since"), Format: c.String("format")}, c.out)
}
