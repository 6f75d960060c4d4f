package ctl

import (
	"cmp"

	"github.com/urfave/cli/v2"

	"bilex/daemon/api"
)

func exportCommand() *cli.Command {
	return &cli.Command{Name: "export", ArgsUsage: "lexicon|terms|sentences|thesaurus|subwords", Usage: "write what has been learned",
		Description: "Each can be a table. Lexicon and terms can also be tbx or synonyms (one file for Lucene, Solr,\nElasticsearch and OpenSearch); sentences, tmx; a thesaurus, with what was accepted, skos.",
		Flags: modelFlags(topFlag("5"), &cli.StringFlag{Name: "name", Usage: "export the thesaurus called `NAME`", DefaultText: "the only one"},
			formatFlag("csv", "xlsx", "tbx", "tmx", "skos", "synonyms", "lucene", "solr", "elasticsearch", "opensearch")), Action: action(runExport)}
}

func runExport(c *call) error {
	if err := cmp.Or(c.exactly(1, "one of "+c.Command.ArgsUsage), c.checkOutput()); err != nil {
		return err
	}
	return c.client.Export(c.ctx, api.Export{Options: c.options(), What: c.Args().First(), Name: c.String("name"), Format: c.String("format")}, c.out)
}
