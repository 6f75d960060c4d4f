package ctl

import "github.com/urfave/cli/v2"

func linkCommand() *cli.Command {
	return &cli.Command{
		Name:  "link",
		Usage: "print the link that opens the page and signs in",
		Description: "The daemon must run with --listen. Whoever has the link can read and change the store.\n" +
			"This does not work with --server.",
		Flags:  []cli.Flag{formatFlag()},
		Action: action(runLink),
	}
}

func runLink(c *call) error {
	if err := c.exactly(0, "no arguments"); err != nil {
		return err
	}
	link, err := c.client.Link(c.ctx)
	if err != nil {
		return err
	}
	t := newTable("url", "token")
	t.add(link.URL, link.Token)
	return c.print(link, t, func() { c.printf("%s\n", link.URL) })
}
