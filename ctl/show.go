package ctl

import (
	"strings"

	"github.com/urfave/cli/v2"
)

func showCommand() *cli.Command {
	return &cli.Command{Name: "show", ArgsUsage: "ID", Usage: "print a stored abstract", Flags: []cli.Flag{formatFlag()}, Action: action(runShow)}
}

func runShow(c *call) error {
	ids, err := c.items("an abstract's id")
	if err != nil {
		return err
	}
	t := newTable("id", "lang", "title", "text")
	for _, id := range ids {
		a, err := c.client.Abstract(c.ctx, id)
		if err != nil {
			return err
		}
		for _, lang := range a.Languages() {
			t.add(a.ID, lang, a.Title[lang], a.Text[lang])
		}
		err = c.print(a, t, func() {
			c.printf("%s (%s)\n", plain(a.ID), plain(strings.Join(a.Collections, ", ")))
			for _, lang := range a.Languages() {
				c.printf("\n[%s] %s\n", lang, plain(a.Title[lang]))
				for paragraph := range strings.SplitSeq(a.Text[lang], "\n\n") {
					c.printf("%s\n", plain(paragraph))
				}
			}
		})
		if t = new(table); err != nil {
			return err
		}
	}
	return nil
}
