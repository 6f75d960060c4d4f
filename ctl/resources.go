package ctl

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"bilex/storage/record"
)

func resourcesCommand() *cli.Command {
	return &cli.Command{
		Name:      "resources",
		ArgsUsage: "[remove NAME]",
		Usage:     "list the imported resources, or remove one",
		Flags:     []cli.Flag{formatFlag()},
		Action:    action(runResources),
	}
}

func runResources(c *call) error {
	if c.NArg() == 2 && c.Args().First() == "remove" {
		return c.client.RemoveResource(c.ctx, c.Args().Get(1))
	}
	if err := c.exactly(0, "no arguments, or remove and a name"); err != nil {
		return err
	}
	list, err := c.client.Resources(c.ctx)
	if err != nil {
		return err
	}
	if len(list) == 0 {
		remark("there are no resources: add one with `bilexctl import`")
	}
	for _, r := range list {
		for _, e := range r.Extends {
			remark("%s adds its terms to %s of %s", r.Name, counted(e.Matched, "concept"), e.Thesaurus)
		}
		if missing := r.MissingDetails(); missing != "" {
			remark("%s", missing)
		}
	}
	return c.print(list, resourceTable(list...), nil)
}

func resourceTable(list ...record.ResourceInfo) *table {
	t := newTable("name", "kind", "languages", "entries")
	for _, r := range list {
		t.add(r.Name, r.Kind, strings.Trim(fmt.Sprint(r.Languages), "[]"), r.Entries)
	}
	return t
}
