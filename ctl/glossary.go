package ctl

import (
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"bilex/storage/record"
	"bilex/storage/refusal"
)

func glossaryCommand() *cli.Command {
	return &cli.Command{
		Name:      "glossary",
		ArgsUsage: "add|block|remove SOURCE TARGET | list",
		Usage:     "keep your own translations, which outrank all that is learned",
		Description: "add makes TARGET the first translation of SOURCE, and block keeps it from being offered.\n" +
			"remove undoes either. An entry applies at once, in both directions and in any inflection.\n" +
			"Put a term of several words in quotes.\n" +
			"`import glossary` and `export glossary` read and write the entries as a file.",
		Flags:  pairFlags(formatFlag()),
		Action: action(runGlossary),
	}
}

func runGlossary(c *call) (err error) {
	var entries []record.GlossaryEntry
	verb := record.GlossaryAction(c.Args().First())
	changes := []record.GlossaryAction{record.GlossaryAdd, record.GlossaryBlock, record.GlossaryRemove}
	switch pair := c.options().Pair; {
	case verb == "list" && c.NArg() == 1:
		entries, err = c.client.Glossary(c.ctx, pair)
	case slices.Contains(changes, verb) && c.NArg() == 3:
		entry := record.GlossaryEntry{Pair: pair, Source: c.Args().Get(1), Target: c.Args().Get(2), Action: verb}
		entries, err = c.client.ChangeGlossary(c.ctx, []record.GlossaryEntry{entry})
	default:
		err = refusal.Mistakef("glossary takes %s, with a term of several words in quotes: "+
			"see `bilexctl glossary --help`", c.Command.ArgsUsage)
	}
	if err != nil {
		return err
	}
	return c.print(entries, glossaryTable(entries), nil)
}

func glossaryTable(entries []record.GlossaryEntry) *table {
	t := newTable("from", "to", "source", "target", "action")
	for _, e := range entries {
		t.add(e.From, e.To, e.Source, e.Target, e.Action)
	}
	return t
}

func runImportGlossary(c *call) error {
	forResources := []string{"qrels", "name", "languages", "source", "lang", "separate"}
	if c.NArg() != 2 || slices.ContainsFunc(forResources, c.IsSet) {
		return refusal.Mistake("`import glossary` takes one file, and no flags but --from, --to, --encoding, " +
			"--dry-run and --format")
	}
	var entries []record.GlossaryEntry
	path, dryRun := c.Args().Get(1), c.Bool("dry-run")
	err := withFile(path, func(name string, file io.Reader) (err error) {
		entries, err = c.client.ImportGlossary(c.ctx, c.options().Pair, name, c.String("encoding"), dryRun, file)
		return inFile(path, err)
	})
	if err != nil {
		return err
	} else if dryRun {
		remark("this was a dry run: nothing is stored")
	} else {
		remark("read %s into the glossary", counted(len(entries), "pair"))
	}
	return c.print(entries, glossaryTable(entries), nil)
}
