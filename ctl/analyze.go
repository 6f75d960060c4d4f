package ctl

import (
	"cmp"
	"strings"

	"github.com/urfave/cli/v2"

	"bilex/storage/record"
)

func analyzeCommand() *cli.Command {
	return &cli.Command{Name: "analyze", ArgsUsage: "TEXT...", Usage: "show the tokens of a text, with lemmas, parts of speech and compound parts",
		Description: "Compounds are split by what the store knows. `units` are the words that enter the models.\n" +
			"With --method published they are split by the papers' two heuristics instead.",
		Flags: []cli.Flag{langFlag(), choice("model", "also show the steps of `MODEL`", "combined", "subword"), methodFlag(), formatFlag()}, Action: action(runAnalyze)}
}

func runAnalyze(c *call) error {
	q, err := c.question("a text")
	if err != nil {
		return err
	}
	rows, err := c.client.Analyze(c.ctx, q)
	if err != nil {
		return err
	}
	t := newTable("form", "lemma", "pos", "parts", "units", "case", "sentence")
	subwords := c.String("model") == "subword"
	if subwords {
		t.header = append(t.header[:4], "normalised", "segments", "valid", "identifiers")
	}
	for _, r := range rows {
		if s := cmp.Or(r.Subwords, new(record.Indexed)); subwords {
			t.add(r.Form, r.Lemma, r.POS, strings.Join(r.Parts, "+"), s.Normalised, strings.Join(s.Segments, " "), s.Valid, strings.Join(s.Identifiers, " "))
			continue
		}
		grammaticalCase := ""
		if r.Genitive {
			grammaticalCase = "genitive"
		}
		t.add(r.Form, r.Lemma, r.POS, strings.Join(r.Parts, "+"), strings.Join(r.Units, "+"), grammaticalCase, r.Sentence)
	}
	return c.print(rows, t, nil)
}
